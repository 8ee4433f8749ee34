//===- Scanner.h - The tokens of Yacc, Bison and Ox -------------*- C++ -*-===//

#ifndef AG_FRONTEND_YACC_SCANNER_H
#define AG_FRONTEND_YACC_SCANNER_H

#include "ag/Support/LLVM.h"

namespace ag {

class DiagnosticList;
class TokenList;

namespace yacc {

/// Fills and finishes \p Tokens, up to the second "%%". Returns false after an
/// error, with the tokens before it in place. \p Epilogue gets the rest.
bool scan(StringRef Source, TokenList &Tokens, StringRef &Epilogue,
          DiagnosticList &Diags);

} // namespace yacc
} // namespace ag

#endif // AG_FRONTEND_YACC_SCANNER_H
