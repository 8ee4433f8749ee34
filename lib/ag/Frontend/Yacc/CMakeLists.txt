ag_add_library(AgYaccFrontend
  Attributes.cpp
  Defaults.cpp
  Lowering.cpp
  OxMacros.cpp
  OxSection.cpp
  OxText.cpp
  Reader.cpp
  Scanner.cpp
  UnsetReads.cpp
  ValueRules.cpp
  Values.cpp
  LINK AgActions)
target_link_libraries(AgYaccFrontend PRIVATE AgParse)
