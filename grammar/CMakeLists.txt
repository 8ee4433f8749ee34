# Each XParser.g4 becomes the class ag::generated::XParser, in <XParser.h>.

set(out ${PROJECT_BINARY_DIR}/generated)
set(defer ${PROJECT_SOURCE_DIR}/cmake/DeferParserTables.cmake)
foreach(parser AgParser G4Parser JSONParser JastAddParser UUAGCParser YaccParser)
  list(APPEND grammars ${parser}.g4)
  list(APPEND parsers ${out}/${parser}.cpp ${out}/${parser}.h)
  list(APPEND defer_tables
    COMMAND ${CMAKE_COMMAND} -DFILE=${out}/${parser}.cpp -DPARSER=${parser} -P ${defer})
endforeach()

add_custom_command(OUTPUT ${parsers}
  COMMAND ${ANTLR4_COMMAND} -Dlanguage=Cpp -Werror -no-listener -package ag::generated -o ${out} ${grammars}
  ${defer_tables}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS ${grammars} ${defer}
  COMMENT "Generating the parsers"
  VERBATIM)

add_library(AgGeneratedParsers STATIC ${parsers})
set_target_properties(AgGeneratedParsers PROPERTIES UNITY_BUILD ${AG_UNITY_BUILD})
target_compile_options(AgGeneratedParsers PRIVATE -w)
target_include_directories(AgGeneratedParsers SYSTEM PUBLIC $<BUILD_INTERFACE:${out}>)
target_link_libraries(AgGeneratedParsers PUBLIC ANTLR4::Runtime)
