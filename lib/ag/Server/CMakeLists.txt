ag_add_library(AgServer
  Assume.cpp
  Checking.cpp
  Features.cpp
  JastAddNavigator.cpp
  ManualLink.cpp
  QuickFixes.cpp
  Server.cpp
  Text.cpp
  Transport.cpp
  TreeNavigator.cpp
  Workspace.cpp
  LINK AgProject AgJastAddFrontend)
target_compile_definitions(AgServer PRIVATE AG_VERSION="${PROJECT_VERSION}")

# The ways from the program's folder to the manual: once it is installed, and in the build tree.
file(RELATIVE_PATH installed_docs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DOCDIR})
file(RELATIVE_PATH source_docs ${PROJECT_BINARY_DIR}/bin ${PROJECT_SOURCE_DIR}/docs)
set_property(SOURCE ManualLink.cpp PROPERTY COMPILE_DEFINITIONS
  AG_INSTALLED_DOCS="${installed_docs}" AG_SOURCE_DOCS="${source_docs}")
