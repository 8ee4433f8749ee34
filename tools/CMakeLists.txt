ag_add_executable(ag-opt ag-opt/ag-opt.cpp ag-opt/Heap.cpp LINK AgDriver)
# Plugins find the library in the program that loads them.
set_target_properties(ag-opt PROPERTIES ENABLE_EXPORTS ON)

set(man_template ${CMAKE_CURRENT_SOURCE_DIR}/ag-opt/ag-opt.1.in)
set(man_script ${PROJECT_SOURCE_DIR}/cmake/MakeManPage.cmake)
set_property(TARGET ag-opt APPEND PROPERTY LINK_DEPENDS ${man_template} ${man_script})
add_custom_command(TARGET ag-opt POST_BUILD
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:ag-opt> -DVERSION=${PROJECT_VERSION}
          -DTEMPLATE=${man_template} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/ag-opt.1 -P ${man_script}
  VERBATIM)

# For developers and the tests; it is not installed.
add_subdirectory(ag-oracle EXCLUDE_FROM_ALL)
