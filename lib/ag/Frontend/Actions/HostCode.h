//===- HostCode.h - Actions as words and marks ------------------*- C++ -*-===//
//
// A grammar does not say reliably what language its actions are in. So they are
// split in a way that suits C and its relatives, Python and Go alike.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ACTIONS_HOSTCODE_H
#define AG_FRONTEND_ACTIONS_HOSTCODE_H

#include "ag/Frontend/Actions/FlowBuilder.h"
#include "llvm/ADT/STLExtras.h"
#include <optional>

namespace ag::actions {

/// What a reference such as "$2" or "$left.size" means.
struct Mention {
  enum Kind {
    /// Stands for Var.
    Value,
    /// Stands for the label Var, or for a part of it that is simply null as
    /// long as the label is not matched.
    Handle,
    /// Gives access to all of the rule's own variables.
    Context
  };
  StringRef Text;
  Kind Form = Value;
  /// None for what always exists.
  unsigned Var = None;
  /// For a Value, the label through which it is reached, if any.
  unsigned Label = None;
  /// Whether there is no way for the label to be matched by now.
  bool IsEarly = false;
  /// The variable on which a read makes others depend, if any.
  unsigned Source = None;
};

/// Returns the mention that a text begins with, if any.
using MentionReader = function_ref<std::optional<Mention>(StringRef)>;

/// A range of pieces.
struct Span {
  unsigned Begin, End;

  unsigned size() const { return End > Begin ? End - Begin : 0; }
};

inline bool isOneOf(StringRef Text, std::initializer_list<StringRef> Those) {
  return llvm::is_contained(Those, Text);
}

/// The identifier that \p Text begins with.
StringRef takeWord(StringRef Text);

/// Code split into pieces: words, literals, operators and mentions.
class HostCode {
public:
  /// \p Text lies in a source file.
  explicit HostCode(StringRef Text, MentionReader ReadMention = nullptr);

  unsigned size() const { return Pieces.size(); }
  /// Empty outside the code; positions before the first wrap round.
  StringRef operator[](unsigned I) const {
    return I < size() ? Pieces[I].Text : "";
  }
  bool isWord(unsigned I) const { return I < size() && Pieces[I].IsWord; }
  const Mention *mentionAt(unsigned I) const {
    return I < size() && Pieces[I].Mentioned != None
               ? &Mentions[Pieces[I].Mentioned]
               : nullptr;
  }
  /// The piece after \p I, or after the bracket that closes it.
  unsigned skip(unsigned I) const {
    return (I < size() ? Pieces[I].Closer : I) + 1;
  }
  /// What lies between the bracket \p I and its partner.
  Span inside(unsigned I) const { return {I + 1, skip(I) - 1}; }
  bool startsLine(unsigned I) const { return Pieces[I].StartsLine; }
  /// That of the piece's line.
  unsigned indentOf(unsigned I) const { return Pieces[I].Indent; }
  SMRange rangeOf(Span Part) const;

  /// The first piece of \p Part outside brackets that is one of \p Those, or
  /// else the end of \p Part.
  unsigned find(Span Part, std::initializer_list<StringRef> Those) const;
  /// The parts between the pieces that find() would find.
  SmallVector<Span> split(Span Part,
                          std::initializer_list<StringRef> Those) const;
  /// \p Part without parentheses around it.
  Span unwrap(Span Part) const;

  /// The lines that begin with '#', without it. They yield no pieces.
  std::vector<StringRef> Directives;

private:
  struct Piece {
    StringRef Text;
    unsigned Closer, Mentioned, Indent;
    bool IsWord, StartsLine;
  };
  std::vector<Piece> Pieces;
  std::vector<Mention> Mentions;
};

} // namespace ag::actions

#endif // AG_FRONTEND_ACTIONS_HOSTCODE_H
