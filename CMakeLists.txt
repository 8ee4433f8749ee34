cmake_minimum_required(VERSION 3.20)
# LLVM's package file runs C compile checks, hence C.
project(ag-opt VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "A static checker for attribute grammars")

option(AG_WERROR "Treat compiler warnings as errors" OFF)
option(AG_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(AG_STATIC_CXX_LIBRARY "Link the C++ library into ag-opt, which then starts faster" ON)
option(AG_UNITY_BUILD "Compile each library as one file, with precompiled headers" ON)
option(AG_BUILD_TESTS "Provide the 'check' target" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# A plugin built for another plugin API is refused only after its static constructors have run.
# They must call its own inline functions, since ours may assume other layouts.
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# A library need not wait for the libraries that it will be linked with.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(AG_RUNNER share/ag-opt/ag-runner.jar)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(AgFindLLVM)
include(AgFindANTLR)
include(AgTargets)

add_subdirectory(grammar)
add_subdirectory(lib/ag)
add_subdirectory(tools)
include(AgInstall)
if(AG_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
