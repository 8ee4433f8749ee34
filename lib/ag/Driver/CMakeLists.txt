ag_add_library(AgDriver
  Depfile.cpp
  Driver.cpp
  Options.cpp
  PassTimer.cpp
  Plugins.cpp
  LINK AgProject AgReproduce ${CMAKE_DL_LIBS})
target_compile_definitions(AgDriver PRIVATE AG_VERSION="${PROJECT_VERSION}")
