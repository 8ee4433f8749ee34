# The fuzz targets, and a test that replays each corpus. Without Clang's sanitizers a target
# has no libFuzzer, and can only replay.

ag_add_library(AgFuzzHarness Harness.cpp MemoryFiles.cpp ../unit/BruteForce.cpp
  LINK AgFrontend AgPass)
if(AG_LIBFUZZER)
  target_link_options(AgFuzzHarness INTERFACE -fsanitize=fuzzer)
else()
  target_sources(AgFuzzHarness PRIVATE Replay.cpp)
endif()

function(ag_replay target corpus)
  file(GLOB inputs CONFIGURE_DEPENDS corpus/${corpus}/*)
  add_test(NAME corpus-${corpus} COMMAND ${target} ${inputs})
  add_dependencies(check ${target})
endfunction()

foreach(syntax ag antlr jastadd json uuagc yacc)
  ag_add_executable(ag-fuzz-${syntax} Target.cpp LINK AgFuzzHarness)
  target_compile_definitions(ag-fuzz-${syntax} PRIVATE AG_FUZZ_SYNTAX="${syntax}")
  ag_replay(ag-fuzz-${syntax} ${syntax})
endforeach()

ag_add_executable(ag-fuzz-project ProjectTarget.cpp LINK AgFuzzHarness AgProject)
ag_replay(ag-fuzz-project builds)
ag_replay(ag-fuzz-project config)

# Only ELF's linkers have --wrap, which keeps this target off the disk.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(get_files _ZN4llvm3vfs17getRealFileSystemEv)
  set(write_file _ZN2ag9writeFileEN4llvm9StringRefENS0_12function_refIFvRNS0_11raw_ostreamEEEE)
  ag_add_executable(ag-fuzz-server ServerTarget.cpp LINK AgFuzzHarness AgServer)
  target_compile_definitions(ag-fuzz-server PRIVATE
    AG_GET_REAL_FILE_SYSTEM="${get_files}" AG_WRITE_FILE="${write_file}")
  target_link_options(ag-fuzz-server PRIVATE LINKER:--wrap=${get_files},--wrap=${write_file})
  ag_replay(ag-fuzz-server server)
endif()
