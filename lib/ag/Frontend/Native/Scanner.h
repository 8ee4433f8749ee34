//===- Scanner.h - The tokens of the .ag language ---------------*- C++ -*-===//

#ifndef AG_FRONTEND_NATIVE_SCANNER_H
#define AG_FRONTEND_NATIVE_SCANNER_H

#include "ag/Support/LLVM.h"
#include <vector>

namespace ag {

class DiagnosticList;
class TokenList;

namespace native {

/// Something that an expression may depend on: "x", "x.a", or one choice of an
/// upward reference "{X.a, Y.b}". All are slices of the source.
struct Mention {
  StringRef Owner, Attribute;
  bool IsLazy = false;
  /// For an upward reference, the whole of it; its choices are adjacent.
  StringRef Upward;
  /// It may be part of something else, as "x.a" is in "2x.a" and "p -> x.a". So
  /// it only matters if the production has a child or a local of that name.
  bool IsDoubtful = false;
};

/// Scans a file one declaration at a time, so that memory does not grow with
/// its size.
class Scanner {
public:
  /// \p Source must be followed by a NUL.
  Scanner(StringRef Source, DiagnosticList &Diags)
      : Source(Source), Next(Source.begin()), Diags(Diags) {}

  /// Replaces \p Tokens with those up to the next ';' outside all brackets, or
  /// with none at the end of the file. Returns false after an error.
  bool scanDeclaration(TokenList &Tokens);

  struct Expression {
    ArrayRef<Mention> Mentions;
    /// An attribute that it selects from a computed value, if there is one.
    StringRef Member;
  };
  /// The declaration's expressions, one for each call, in order.
  Expression takeExpression();

private:
  friend class ExpressionScanner;

  /// Scans the next token into Text, and returns its type; Token::EndOfFile at
  /// the end, and 0 after an error.
  unsigned advance();
  bool scanExpression(TokenList &Tokens);

  /// These return the token's type, or 0 after an error.
  unsigned scanToken();
  unsigned scanNumber();
  unsigned scanWord();
  unsigned scanQuoted(unsigned Type, StringRef What);
  unsigned scanOperator();
  unsigned classifyWord(StringRef Word) const;
  unsigned fail(const char *Start, const Twine &Message);

  const char *skipTrivia(const char *From) const;
  /// The length of the character at \p At if a name may hold it, else 0.
  unsigned nameCharacter(const char *At) const;

  StringRef Source;
  const char *Next;
  DiagnosticList &Diags;
  /// The type and text of the last token.
  unsigned Previous = 0;
  StringRef Text;
  int Braces = 0, Parentheses = 0;

  std::vector<Mention> Mentions;
  /// For each expression, where its mentions end, and its member.
  std::vector<std::pair<size_t, StringRef>> Expressions;
  size_t NumTaken = 0;
};

} // namespace native
} // namespace ag

#endif // AG_FRONTEND_NATIVE_SCANNER_H
