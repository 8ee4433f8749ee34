ag_add_executable(ag-opt ag-opt/ag-opt.cpp ag-opt/Heap.cpp LINK AgDriver)
# Plugins find the library in the program that loads them.
set_target_properties(ag-opt PROPERTIES ENABLE_EXPORTS ON)

ag_add_executable(ag-lsp ag-lsp/ag-lsp.cpp LINK AgServer)

# Loading the C++ library takes a tenth of a small run. The program exports what it has of it,
# so a plugin that loads the shared one still sees a single state.
if(AG_STATIC_CXX_LIBRARY AND NOT AG_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" AG_HAS_STATIC_CXX_LIBRARY)
  if(AG_HAS_STATIC_CXX_LIBRARY AND ANTLR4_LIBRARY MATCHES "\\.a$")
    target_link_options(ag-opt PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()

set(man_template ${CMAKE_CURRENT_SOURCE_DIR}/ag-opt/ag-opt.1.in)
set(man_script ${PROJECT_SOURCE_DIR}/cmake/MakeManPage.cmake)
set_property(TARGET ag-opt APPEND PROPERTY LINK_DEPENDS ${man_template} ${man_script})
add_custom_command(TARGET ag-opt POST_BUILD
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:ag-opt> -DVERSION=${PROJECT_VERSION}
          -DTEMPLATE=${man_template} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/ag-opt.1 -P ${man_script}
  VERBATIM)

add_subdirectory(ag-runner)

# For developers and the tests; it is not installed.
add_subdirectory(ag-oracle EXCLUDE_FROM_ALL)
