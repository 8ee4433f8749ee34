ag_add_library(AgTooling
  AcceptedCycles.cpp
  Emit.cpp
  Session.cpp
  LINK AgFrontend AgPass)
