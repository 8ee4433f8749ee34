ag_add_library(AgANTLRFrontend
  AttributeRules.cpp
  Attributes.cpp
  Declarations.cpp
  Lowering.cpp
  Reader.cpp
  Scanner.cpp
  LINK AgActions)
target_link_libraries(AgANTLRFrontend PRIVATE AgParse)
