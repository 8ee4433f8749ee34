//===- Script.h - The tokens of build scripts -------------------*- C++ -*-===//
//
/// \file
/// Enough of Groovy, Kotlin and Java to find literals and the brackets around
/// them. Any text has tokens: what makes no sense is a symbol.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PROJECT_SCRIPT_H
#define AG_PROJECT_SCRIPT_H

#include "ag/Support/LLVM.h"
#include <vector>

namespace ag::project {

struct ScriptToken {
  enum TokenKind { Word, String, Symbol };

  bool isString() const { return Kind == String; }
  bool is(StringRef Wanted) const { return Kind != String && Text == Wanted; }

  TokenKind Kind;
  /// A slice of the source; for a string, without its quotes.
  StringRef Text;
  bool StartsLine = false;
  /// Whether an `if`, `else` or `switch` governs it.
  bool IsConditional = false;
  /// For an opening bracket, how many tokens later it is closed; else 0.
  size_t Span = 0;
};

using Script = ArrayRef<ScriptToken>;

/// \p LineComment starts a comment, as do C's block comments.
std::vector<ScriptToken> scanScript(StringRef Text,
                                    StringRef LineComment = "//");

/// A brace without a partner; null if there is none.
const ScriptToken *findLoneBrace(Script Tokens);

/// The statement that \p Rest starts with, which is never empty.
Script takeStatement(Script Rest);

/// Calls \p Visit for each statement of \p Block, but not for nested ones.
void forEachStatement(Script Block, function_ref<void(Script)> Visit);

/// What the first pair of braces in \p Statement holds.
Script getBlock(Script Statement);

/// The strings among \p Tokens.
std::vector<StringRef> getStrings(Script Tokens);

} // namespace ag::project

#endif // AG_PROJECT_SCRIPT_H
