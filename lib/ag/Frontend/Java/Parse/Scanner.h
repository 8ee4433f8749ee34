//===- Scanner.h - Java's tokens --------------------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_PARSE_SCANNER_H
#define AG_FRONTEND_JAVA_PARSE_SCANNER_H

#include "ag/Support/LLVM.h"
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ag::java {

/// The deepest nesting of brackets, and of Java statements and expressions.
constexpr unsigned MaxNesting = 500;
/// The longest chain of supertypes.
constexpr unsigned MaxInheritanceDepth = 250;

struct Token {
  enum TokenKind : uint8_t { Word, Number, String, Char, Symbol, End };

  llvm::StringRef Text;
  /// For an opening bracket, the index of the one that closes it.
  unsigned Partner = 0;
  TokenKind Kind = End;
};

struct SyntaxError {
  llvm::StringRef Where;
  std::string Message;
};

/// Appends the tokens of \p Source and an End token, and pairs the brackets.
/// A `>` is always a token of its own, because it may close type arguments.
std::optional<SyntaxError> scan(llvm::StringRef Source,
                                std::vector<Token> &Tokens);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_PARSE_SCANNER_H
