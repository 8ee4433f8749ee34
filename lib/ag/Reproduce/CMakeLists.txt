ag_add_library(AgReproduce
  Blame.cpp
  ClassFolders.cpp
  CrashReport.cpp
  Observations.cpp
  Plan.cpp
  Reproduce.cpp
  Retrace.cpp
  Runner.cpp
  LINK AgProject)

# The ways from the program's folder to the runner: once it is installed, and in the build tree.
file(RELATIVE_PATH data_dir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_property(SOURCE Runner.cpp PROPERTY COMPILE_DEFINITIONS
  AG_INSTALLED_RUNNER="${data_dir}/ag-opt/ag-runner.jar" AG_BUILT_RUNNER="../${AG_RUNNER}")
