ag_add_executable(ag-oracle-check
  ag-oracle-check.cpp
  Comparison.cpp
  Record.cpp
  LINK AgFrontend AgAnalysis)
