ag_add_library(AgIR
  Builder.cpp
  FiniteTrees.cpp
  Grammar.cpp
  JSONPrinter.cpp
  LazyReads.cpp
  Printer.cpp
  Reference/Assumption.cpp
  Resolver.cpp
  RuleResolver.cpp
  UpwardReferences.cpp
  Verifier.cpp
  LINK AgSupport)
