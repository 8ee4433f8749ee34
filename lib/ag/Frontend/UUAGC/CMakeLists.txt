ag_add_library(AgUUAGCFrontend
  Children.cpp
  DerivedRules.cpp
  Expansion.cpp
  Haskell.cpp
  Language.cpp
  Literate.cpp
  Loader.cpp
  Lowering.cpp
  Reader.cpp
  Scanner.cpp
  Sets.cpp
  Specification.cpp
  TreeReader.cpp
  WrittenRules.cpp
  LINK AgIR)
target_link_libraries(AgUUAGCFrontend PRIVATE AgParse)
