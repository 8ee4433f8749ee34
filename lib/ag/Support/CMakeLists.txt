ag_add_library(AgSupport
  Diagnostic.cpp
  DiagnosticPrinter.cpp
  Digraph.cpp
  Encoding.cpp
  Files.cpp
  OutputFile.cpp
  Parallel.cpp
  SourceManager.cpp
  Wording.cpp
  LINK LLVMSupport)
target_include_directories(AgSupport SYSTEM PUBLIC "$<BUILD_INTERFACE:${LLVM_INCLUDE_DIRS}>")
