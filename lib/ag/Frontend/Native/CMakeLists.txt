ag_add_library(AgNativeFrontend Expression.cpp Reader.cpp Scanner.cpp LINK AgIR)
target_link_libraries(AgNativeFrontend PRIVATE AgParse)
