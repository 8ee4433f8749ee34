//===- Server.h - The whole of ag-lsp, as a function ------------*- C++ -*-===//

#ifndef AG_SERVER_SERVER_H
#define AG_SERVER_SERVER_H

namespace ag::lsp {

/// Serves one client on standard input and output. Returns the exit status.
int serverMain(int Argc, const char *const *Argv);

} // namespace ag::lsp

#endif // AG_SERVER_SERVER_H
