# Stops unless what the ANTLR tool <command> generates fits the runtime in <include_dir>. Otherwise
# the fault would show as errors in generated code, or as a crash at the first parse.
#
# ANTLR 4.10 changed the format of a parser's tables. Before it, tools and runtimes mix, and the
# headers name no version. From then on, generated code uses the internals of its own release.
function(ag_check_antlr command include_dir)
  list(JOIN command " " tool)
  execute_process(COMMAND ${command} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
  if(NOT banner MATCHES "Version (4\\.[0-9]+)")
    message(FATAL_ERROR "'${tool}' is not a working ANTLR 4 tool. Set ANTLR4_EXECUTABLE to one, or to "
      "its complete jar. It printed:\n${banner}")
  endif()
  set(tool_version ${CMAKE_MATCH_1})
  if(tool_version VERSION_LESS 4.7)
    message(FATAL_ERROR "'${tool}' is ANTLR ${tool_version}. Set ANTLR4_EXECUTABLE to 4.7 or later.")
  endif()

  set(old "4.7 to 4.9")
  set(tool_needs ${tool_version})
  if(tool_version VERSION_LESS 4.10)
    set(tool_needs ${old})
  endif()
  set(runtime_version ${old})
  if(EXISTS ${include_dir}/Version.h)
    file(READ ${include_dir}/Version.h header)
    string(REGEX MATCH "ANTLRCPP_VERSION_MAJOR +([0-9]+).*define ANTLRCPP_VERSION_MINOR +([0-9]+)" _ "${header}")
    set(runtime_version ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
  endif()

  if(NOT tool_needs STREQUAL runtime_version)
    message(FATAL_ERROR "The ANTLR tool '${tool}' is version ${tool_version}, and its parsers do not work "
      "with the C++ runtime in ${include_dir}, which is version ${runtime_version}. Either set "
      "ANTLR4_EXECUTABLE to a tool or a complete jar of version ${runtime_version}, or set "
      "ANTLR4_INCLUDE_DIR and ANTLR4_LIBRARY to a runtime of version ${tool_needs}.")
  endif()
endfunction()
