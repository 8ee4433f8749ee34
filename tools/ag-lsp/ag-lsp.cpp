//===- ag-lsp.cpp - A language server for attribute grammars --------------===//

#include "ag/Server/Server.h"

int main(int Argc, char **Argv) { return ag::lsp::serverMain(Argc, Argv); }
