ag_add_executable(ag-unit-tests
  AcceptedNamesTest.cpp
  BruteForce.cpp
  BudgetTest.cpp
  BuilderTest.cpp
  CallCyclesTest.cpp
  CallsInTrees.cpp
  CancellationTest.cpp
  CircularityTest.cpp
  ClassifyTest.cpp
  NewCyclesTest.cpp
  OccurrenceTest.cpp
  PassManagerTest.cpp
  PlanTest.cpp
  RandomCallGraph.cpp
  RandomGrammar.cpp
  SNCTest.cpp
  SessionTest.cpp
  UnionTest.cpp
  Workspace.cpp
  LINK AgTooling GTest::gtest_main)
add_test(NAME unit COMMAND ag-unit-tests --gtest_brief=1)
add_dependencies(check ag-unit-tests)
