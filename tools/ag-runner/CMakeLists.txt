# The jar that -reproduce runs. Nothing else needs a JDK, so without one it is left out.

find_package(Java 1.8 COMPONENTS Development QUIET)
if(NOT Java_JAVAC_EXECUTABLE OR NOT Java_JAR_EXECUTABLE OR NOT Java_FOUND)
  message(WARNING "No JDK was found, so this ag-opt will refuse -reproduce")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ag/*/*.java)
set(jar ${PROJECT_BINARY_DIR}/${AG_RUNNER})
cmake_path(GET jar PARENT_PATH jar_dir)
# It must work on its users' Java. Later compilers warn that 8 is old.
if(Java_VERSION VERSION_GREATER_EQUAL 9)
  set(release --release 8 -Xlint:-options)
endif()
add_custom_command(OUTPUT ${jar}
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${CMAKE_COMMAND} -E make_directory classes ${jar_dir}
  COMMAND ${Java_JAVAC_EXECUTABLE} ${release} -encoding UTF-8 -d classes ${sources}
  COMMAND ${Java_JAR_EXECUTABLE} c0fe ${jar} ag.reproduce.Main -C classes .
  DEPENDS ${sources}
  COMMENT "Building ag-runner.jar"
  VERBATIM)
add_custom_target(ag-runner ALL DEPENDS ${jar})
add_dependencies(ag-opt ag-runner)
