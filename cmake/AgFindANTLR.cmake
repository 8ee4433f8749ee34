# Finds the ANTLR tool, as ANTLR4_COMMAND, and its C++ runtime, as ANTLR4::Runtime.

find_program(ANTLR4_EXECUTABLE NAMES antlr4 antlr DOC "The ANTLR 4 tool: a program, or its complete jar")
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime)
# The static runtime starts faster, and leaves the program with one dependency fewer.
find_library(ANTLR4_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime NAMES_PER_DIR)
if(NOT ANTLR4_EXECUTABLE OR NOT ANTLR4_INCLUDE_DIR OR NOT ANTLR4_LIBRARY)
  message(FATAL_ERROR "ANTLR 4 or its C++ runtime was not found. Run tools/setup.sh, or set "
    "ANTLR4_EXECUTABLE, ANTLR4_INCLUDE_DIR and ANTLR4_LIBRARY.")
endif()

set(ANTLR4_COMMAND ${ANTLR4_EXECUTABLE})
if(ANTLR4_EXECUTABLE MATCHES "\\.jar$")
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(ANTLR4_COMMAND ${Java_JAVA_EXECUTABLE} -jar ${ANTLR4_EXECUTABLE})
endif()

include(AgCheckANTLR)
ag_check_antlr("${ANTLR4_COMMAND}" ${ANTLR4_INCLUDE_DIR})

# Generated parsers include the whole runtime. Give them a list of headers without
# InterpreterDataReader.h, which they never use and which Clang before 15 rejects.
set(AG_ANTLR4_UMBRELLA_DIR ${PROJECT_BINARY_DIR}/antlr4-umbrella)
file(STRINGS ${ANTLR4_INCLUDE_DIR}/antlr4-runtime.h antlr4_headers REGEX "^#include")
list(FILTER antlr4_headers EXCLUDE REGEX "InterpreterDataReader")
list(JOIN antlr4_headers "\n" antlr4_headers)
file(CONFIGURE OUTPUT ${AG_ANTLR4_UMBRELLA_DIR}/antlr4-runtime.h CONTENT "${antlr4_headers}\n")

find_package(Threads REQUIRED)
add_library(ANTLR4::Runtime UNKNOWN IMPORTED)
set_target_properties(ANTLR4::Runtime PROPERTIES
  IMPORTED_LOCATION ${ANTLR4_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES "${AG_ANTLR4_UMBRELLA_DIR};${ANTLR4_INCLUDE_DIR}"
  INTERFACE_LINK_LIBRARIES Threads::Threads)
