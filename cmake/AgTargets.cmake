# Compiler settings, and the functions that declare libraries and programs.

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
  # LLVM 22 deprecates calls whose replacements LLVM 16 lacks, and later Clangs see one in
  # libstdc++'s own stable_sort.
  if(LLVM_VERSION_MAJOR VERSION_GREATER_EQUAL 22
     OR (CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19))
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
endfunction()

# Most of the time that one of our files takes to compile goes to headers, and to templates that
# its neighbours use too. So a target is compiled as one file, after the common headers.
function(ag_share_compilation target)
  if(AG_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_precompile_headers(${target} REUSE_FROM AgPrecompiled)
  elseif(AG_BACKPORTS)
    target_compile_options(${target} PRIVATE "SHELL:-include \"${AG_BACKPORTS}\"")
  endif()
endfunction()

if(LLVM_VERSION_MAJOR VERSION_LESS 19)
  set(AG_BACKPORTS ${PROJECT_SOURCE_DIR}/cmake/Backports.h)
endif()

if(AG_UNITY_BUILD)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/Empty.cpp CONTENT "")
  add_library(AgPrecompiled OBJECT ${PROJECT_BINARY_DIR}/generated/Empty.cpp)
  target_include_directories(AgPrecompiled SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
  target_precompile_headers(AgPrecompiled PRIVATE ${PROJECT_SOURCE_DIR}/cmake/Precompiled.h ${AG_BACKPORTS})
  ag_enable_warnings(AgPrecompiled)
endif()

# ag_add_library(NAME source... [LINK library...])
function(ag_add_library name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_library(${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>)
  target_link_libraries(${name} PUBLIC ${ARG_LINK})
  ag_enable_warnings(${name})
  ag_share_compilation(${name})
endfunction()

# ag_add_executable(NAME source... [LINK library...])
function(ag_add_executable name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(${name} ${ARG_UNPARSED_ARGUMENTS}
    $<$<BOOL:${AG_SANITIZE}>:${PROJECT_SOURCE_DIR}/cmake/SanitizerOptions.cpp>)
  target_link_libraries(${name} PRIVATE ${ARG_LINK})
  ag_enable_warnings(${name})
  ag_share_compilation(${name})
endfunction()
