find_package(Python3 COMPONENTS Interpreter)
find_file(AG_LIT NAMES lit.py lit llvm-lit
  HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit ${LLVM_TOOLS_BINARY_DIR})
if(NOT Python3_FOUND OR NOT AG_LIT)
  message(STATUS "Python or lit was not found, so there is no 'check' target")
  return()
endif()

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND Python3::Interpreter ${AG_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR})

add_custom_target(check
  COMMAND ${CMAKE_CTEST_COMMAND} --verbose
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  USES_TERMINAL)
add_dependencies(check ag-opt ag-lsp ag-oracle-check)

# Tests build these against an installation. This target gives clang-tidy their commands.
add_library(ag-outside-sources OBJECT EXCLUDE_FROM_ALL
  ../docs/examples/generator/Binary.cpp
  ../docs/examples/generator/Generator.cpp
  ../docs/examples/plugin/Unneeded.cpp
  ../docs/examples/session/CheckUnsaved.cpp
  Install/Inputs/builder/Builder.cpp
  Install/Inputs/released/Namesakes.cpp
  Install/Inputs/released/User.cpp)
target_link_libraries(ag-outside-sources PRIVATE AgSupport)
ag_enable_warnings(ag-outside-sources)
add_subdirectory(fuzz EXCLUDE_FROM_ALL)

find_package(GTest)
if(GTest_FOUND)
  add_subdirectory(unit EXCLUDE_FROM_ALL)
else()
  message(WARNING "GoogleTest was not found, so 'check' leaves out the unit and property tests")
endif()
