//===- CodeScanner.h - Scanning grammars with C-like actions ----*- C++ -*-===//
//
// What the scanners of parser generators' languages share: C's comments and
// quotes, and blocks of host-language code. All text must end in a NUL.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_PARSE_CODESCANNER_H
#define AG_FRONTEND_PARSE_CODESCANNER_H

#include "ag/Support/LLVM.h"

namespace ag {

class DiagnosticList;

/// The end of the blanks and comments at \p At. It stops before a comment that
/// is never closed.
const char *skipCTrivia(const char *At);

/// The end of the comment, quoted text, word or escape at \p At, or else of one
/// byte. A quote that its line does not close is one byte; an open comment runs
/// to the NUL.
const char *skipCodeUnit(const char *At);

/// A base for scanners. Its scan functions consume one token from Next, and
/// return \p Type, or 0 after an error.
class CodeScanner {
protected:
  CodeScanner(StringRef Source, DiagnosticList &Diags)
      : Source(Source), Next(Source.begin()), Diags(Diags) {}

  StringRef rest() const { return {Next, size_t(Source.end() - Next)}; }
  StringRef since(const char *Start) const {
    return {Start, size_t(Next - Start)};
  }
  bool consume(StringRef Text);

  /// Skips blanks and comments. Returns false after an error.
  bool skipTrivia();
  unsigned scanQuoted(unsigned Type);
  /// Scans from an opening bracket to the \p Close that matches it.
  unsigned scanBlock(char Close, unsigned Type);
  unsigned fail(StringRef At, const Twine &Message);
  /// Reports the character at Next, which begins no token.
  unsigned failOnCharacter();

  StringRef Source;
  const char *Next;
  DiagnosticList &Diags;
};

} // namespace ag

#endif // AG_FRONTEND_PARSE_CODESCANNER_H
