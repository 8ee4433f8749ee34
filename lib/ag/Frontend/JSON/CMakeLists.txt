ag_add_library(AgJSONFrontend Document.cpp Reader.cpp LINK AgIR)
target_link_libraries(AgJSONFrontend PRIVATE AgParse)
