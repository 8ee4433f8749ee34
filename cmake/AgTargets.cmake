# Compiler settings, and the functions that declare libraries and parsers.

string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
if(AG_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    set(AG_LIBFUZZER ON)
    add_compile_options(-fsanitize=fuzzer-no-link)
  endif()
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # LLVMSupport names Z3 and zstd, which we never call; loading them would slow every start.
  add_link_options(LINKER:--as-needed)
endif()

# Turns on the warnings that all hand-written code must pass.
function(ag_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${AG_WERROR}>:-Werror>)
  # GCC raises this one falsely inside llvm::SmallDenseMap; LLVM's own build turns it off too.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endfunction()

# ag_add_library(NAME source... [LINK library...])
function(ag_add_library name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_library(${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>)
  target_link_libraries(${name} PUBLIC ${ARG_LINK})
  ag_enable_warnings(${name})
endfunction()

# ag_add_executable(NAME source... [LINK library...])
function(ag_add_executable name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(${name} ${ARG_UNPARSED_ARGUMENTS}
    $<$<BOOL:${AG_SANITIZE}>:${PROJECT_SOURCE_DIR}/cmake/SanitizerOptions.cpp>)
  target_link_libraries(${name} PRIVATE ${ARG_LINK})
  ag_enable_warnings(${name})
endfunction()

# Generates grammar/<parser>.g4 into <target>, as class ag::generated::<parser> in "<parser>.h".
function(ag_add_parser target parser)
  set(grammar ${PROJECT_SOURCE_DIR}/grammar/${parser}.g4)
  set(out ${PROJECT_BINARY_DIR}/generated)
  set(defer ${PROJECT_SOURCE_DIR}/cmake/DeferParserTables.cmake)
  add_custom_command(OUTPUT ${out}/${parser}.cpp ${out}/${parser}.h
    COMMAND ${ANTLR4_EXECUTABLE} -Dlanguage=Cpp -Werror -no-listener -package ag::generated
            -o ${out} ${parser}.g4
    COMMAND ${CMAKE_COMMAND} -DFILE=${out}/${parser}.cpp -DPARSER=${parser} -P ${defer}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/grammar
    DEPENDS ${grammar} ${defer}
    COMMENT "Generating ${parser}")
  target_sources(${target} PRIVATE ${out}/${parser}.cpp)
  set_source_files_properties(${out}/${parser}.cpp PROPERTIES COMPILE_OPTIONS -w)
  target_include_directories(${target} SYSTEM PRIVATE ${out})
  target_link_libraries(${target} PRIVATE AgParse ANTLR4::Runtime)
endfunction()
