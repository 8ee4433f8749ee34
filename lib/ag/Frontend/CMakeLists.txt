add_subdirectory(Parse)
add_subdirectory(Actions)
add_subdirectory(ANTLR)
add_subdirectory(Yacc)
add_subdirectory(Native)
add_subdirectory(JSON)
add_subdirectory(Java)
add_subdirectory(JastAdd)
add_subdirectory(UUAGC)

ag_add_library(AgFrontend Frontend.cpp LINK AgLowering)
target_link_libraries(AgFrontend PRIVATE
  AgANTLRFrontend
  AgYaccFrontend
  AgNativeFrontend
  AgJSONFrontend
  AgJastAddFrontend
  AgUUAGCFrontend
)
