ag_add_library(AgLowering
  TreeLists.cpp
  TreeLowering.cpp
  TreeNames.cpp
  TreeSelection.cpp
  LINK AgIR)
