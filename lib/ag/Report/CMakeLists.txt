ag_add_library(AgReport
  CallCyclesReport.cpp
  CallText.cpp
  CausesReport.cpp
  CircularityReport.cpp
  ClassReport.cpp
  Dot.cpp
  JastAddConfig.cpp
  LeftRecursionReport.cpp
  NewStepsReport.cpp
  PlanPrinter.cpp
  Report.cpp
  Sarif.cpp
  StatsReport.cpp
  WhyReport.cpp
  WitnessText.cpp
  LINK AgAnalysis)
set_property(SOURCE Sarif.cpp PROPERTY COMPILE_DEFINITIONS AG_VERSION="${PROJECT_VERSION}")
