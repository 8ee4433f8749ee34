ag_add_library(AgActions
  ActionReader.cpp
  Expressions.cpp
  Helpers.cpp
  HostCode.cpp
  Statements.cpp
  Versions.cpp
  LINK AgIR AgParse)
