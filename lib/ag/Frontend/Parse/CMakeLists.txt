ag_add_library(AgParse CodeScanner.cpp IncludeStack.cpp Parser.cpp TokenList.cpp LINK AgSupport AgGeneratedParsers)
