ag_add_library(AgYaccFrontend
  Attributes.cpp
  Lowering.cpp
  OxMacros.cpp
  OxSection.cpp
  OxText.cpp
  Reader.cpp
  Scanner.cpp
  UnsetReads.cpp
  LINK AgIR)
ag_add_parser(AgYaccFrontend YaccParser)
