ag_add_library(AgReport
  AttributeIndex.cpp
  AttributeIndexOfCalls.cpp
  AttributeIndexOfTrees.cpp
  CallCyclesReport.cpp
  CallText.cpp
  CausesReport.cpp
  CircularityReport.cpp
  ClassReport.cpp
  Dot.cpp
  FindingHelp.cpp
  JastAddConfig.cpp
  LeftRecursionReport.cpp
  NewStepsReport.cpp
  Page.cpp
  PlanPrinter.cpp
  Report.cpp
  Sarif.cpp
  StatsReport.cpp
  UnsetValuesReport.cpp
  WhyReport.cpp
  WitnessText.cpp
  LINK AgAnalysis)
set_property(SOURCE Sarif.cpp PROPERTY COMPILE_DEFINITIONS AG_VERSION="${PROJECT_VERSION}")

set(page_scripts data.js dom.js drawings.js source.js help.js detail.js main.js)
list(TRANSFORM page_scripts PREPEND Page/)
set(page_assets ${PROJECT_BINARY_DIR}/generated/PageAssets.inc)
set(embed ${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake)
add_custom_command(OUTPUT ${page_assets}
  COMMAND ${CMAKE_COMMAND} -DSTYLE=Page/page.css "-DSCRIPTS=${page_scripts}" -DOUTPUT=${page_assets} -P ${embed}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS Page/page.css ${page_scripts} ${embed}
  VERBATIM)

set(findings ${PROJECT_SOURCE_DIR}/docs/findings.md)
set(findings_manual ${PROJECT_BINARY_DIR}/generated/FindingsManual.inc)
set(embed_text ${PROJECT_SOURCE_DIR}/cmake/EmbedText.cmake)
add_custom_command(OUTPUT ${findings_manual}
  COMMAND ${CMAKE_COMMAND} -DINPUT=${findings} -DNAME=FindingsManual -DOUTPUT=${findings_manual} -P ${embed_text}
  DEPENDS ${findings} ${embed_text}
  VERBATIM)
target_sources(AgReport PRIVATE ${page_assets} ${findings_manual})
set_property(SOURCE FindingHelp.cpp Page.cpp PROPERTY INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/generated)
