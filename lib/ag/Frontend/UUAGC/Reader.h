//===- Reader.h - From one UUAGC file to its declarations -------*- C++ -*-===//

#ifndef AG_FRONTEND_UUAGC_READER_H
#define AG_FRONTEND_UUAGC_READER_H

#include "ag/Frontend/UUAGC/Syntax.h"
#include "ag/Support/SourceManager.h"

namespace ag::uuagc {

/// Parses \p File up to its first syntax error. Includes are only listed.
SourceUnit readUnit(const SourceFile &File, DiagnosticList &Diags);

/// Lists the includes of \p File without parsing it, which is much faster.
/// Returns whether it has a DATA or TYPE declaration.
bool scanOutline(const SourceFile &File, std::vector<StringRef> &Includes);

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_READER_H
