ag_add_library(AgANTLRFrontend
  AttributeRules.cpp
  Attributes.cpp
  Declarations.cpp
  Lowering.cpp
  Reader.cpp
  Scanner.cpp
  LINK AgActions)
ag_add_parser(AgANTLRFrontend G4Parser)
