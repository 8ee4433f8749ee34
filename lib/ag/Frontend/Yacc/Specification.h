//===- Specification.h - A Yacc grammar as it was written -------*- C++ -*-===//
//
// Which attributes are inherited shows only once every rule has been read, so
// the reader collects them here first. Names are slices of the source unless a
// comment says otherwise.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_YACC_SPECIFICATION_H
#define AG_FRONTEND_YACC_SPECIFICATION_H

#include "ag/IR/Builder.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include <optional>

namespace ag::yacc {

/// An attribute occurrence in an Ox annotation.
struct Reference {
  /// "Expr.1.value", after macro expansion.
  std::string Text;
  SMRange Range;
};

struct Equation {
  enum class Mode { Implicit, Explicit, Mixed, Traversal };
  Mode Kind;
  SMRange Range;
  /// Those named before the code, and those in it.
  std::vector<Reference> Targets, Needs, Mentions;
  /// The words and marks of the code, with a MentionPiece for each mention.
  std::vector<StringRef> Code;
};

struct Item {
  /// A symbol, or the code of an action or a predicate.
  StringRef Text;
  StringRef Alias;
  Origin Kind = Origin::Named;
  /// The type of a mid-rule action, without its angles.
  StringRef Tag = {};
};

struct Alternative {
  Item Lhs;
  SMRange Range;
  /// Without the final action.
  std::vector<Item> Rhs;
  /// The final action or predicate, if there is one.
  StringRef Action;
  /// The text from "@{" to "@}", and what it says.
  StringRef Section;
  std::vector<Equation> Equations;
};

struct Member {
  StringRef Name, Type;
  /// The direction in which Ox supplies copy rules, if it does.
  std::optional<AttrKind> Copied;
};

struct AttributeDeclaration {
  std::vector<Member> Members;
  std::vector<StringRef> Symbols;
};

struct Specification {
  std::vector<StringRef> Tokens, Starts;
  /// From a string to the token that it is another name for.
  llvm::DenseMap<StringRef, StringRef> TokenOfString;
  std::vector<AttributeDeclaration> Attributes;
  /// The attributes that a free-standing @autoinh or @autosyn names.
  llvm::DenseMap<StringRef, AttrKind> Copied;
  std::vector<Alternative> Alternatives;

  /// The type of each symbol that has one, without its angles.
  llvm::DenseMap<StringRef, StringRef> Tags;
  /// The braces of each %union.
  std::vector<StringRef> Unions;
  /// Prologues, %code blocks and epilogues.
  std::vector<StringRef> HostCode;
  bool UsesVariants = false;

  /// A token's name for its string; otherwise \p Symbol itself.
  StringRef canonical(StringRef Symbol) const {
    StringRef Token = TokenOfString.lookup(Symbol);
    return Token.empty() ? Symbol : Token;
  }
};

void lower(const Specification &Spec, GrammarBuilder &Builder,
           DiagnosticList &Diags);

} // namespace ag::yacc

#endif // AG_FRONTEND_YACC_SPECIFICATION_H
