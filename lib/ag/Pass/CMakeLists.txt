ag_add_library(AgPass
  Analyses.cpp
  Checkers/CallEntries.cpp
  Checkers/CycleParts.cpp
  Checkers/EntrySyntax.cpp
  Checkers/ReadEntries.cpp
  Checkers/ReferenceChecker.cpp
  Checkers/TreeChecker.cpp
  CircularityPasses.cpp
  ClassifyPass.cpp
  CycleChecker.cpp
  LeftRecursionPass.cpp
  PassManager.cpp
  PassRegistry.cpp
  StructurePasses.cpp
  UnsetValuesPass.cpp
  LINK AgReport)
