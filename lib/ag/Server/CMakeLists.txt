ag_add_library(AgServer
  Assume.cpp
  Checking.cpp
  Features.cpp
  JastAddNavigator.cpp
  Server.cpp
  Text.cpp
  Transport.cpp
  TreeNavigator.cpp
  Workspace.cpp
  LINK AgProject AgJastAddFrontend)
target_compile_definitions(AgServer PRIVATE AG_VERSION="${PROJECT_VERSION}")
