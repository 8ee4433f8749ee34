//===- Defaults.cpp - What "$$" holds before the action -------------------===//
//
// Bison's parsers copy $1 to $$ before every action, unless they use variants.
// That is worth something only if $1 has a value, and one of the right type.
// The scanner is not read, so whether a token has one is judged from the
// grammar.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/Yacc/Ox.h"
#include "ag/Frontend/Yacc/Values.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Digraph.h"
#include "ag/Support/FindValue.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::actions;
using namespace ag::yacc;

namespace {

class Defaults {
public:
  Defaults(const Specification &Spec, Values &All);
  void run();

private:
  NonterminalValues *findNonterminal(const Item &Part) {
    return findValue(All.Nonterminals, Part.Text);
  }
  StringRef tagOf(const Item &Part) const {
    return Part.Kind == Origin::Named
               ? Spec.Tags.lookup(Spec.canonical(Part.Text))
               : Part.Tag;
  }
  bool canTakeFirst(const Alternative &A) const;
  bool isKeyword(const Alternative &A);
  bool beginsWithValuedToken(const Alternative &A);
  void findValued();
  std::optional<std::string> explainVariant(const Alternative &A,
                                            const AlternativeValues &Here);
  std::optional<std::string> explainUnset(const Alternative &A);

  const Specification &Spec;
  Values &All;
  /// The C type of each member of the %union, without blanks.
  llvm::DenseMap<StringRef, std::string> Members;
  /// The tokens that make up an alternative on their own.
  llvm::DenseSet<StringRef> LoneTokens;
  /// For each nonterminal, how many of its alternatives are one token.
  llvm::DenseMap<StringRef, unsigned> NumLoneTokens;
};

} // namespace

Defaults::Defaults(const Specification &Spec, Values &All)
    : Spec(Spec), All(All) {
  DiagnosticList Ignored;
  std::string Last;
  for (StringRef Braces : Spec.Unions)
    for (const Member &M : readMembers(Braces, Ignored)) {
      Pieces Type = splitCode(M.Type);
      llvm::erase_if(Type, [](StringRef Word) {
        return isOneOf(Word, {"const", "struct", "class", "enum"});
      });
      // In "int a, b;" only the first has its type.
      if (!Type.empty())
        Last = llvm::join(Type, "");
      Members[M.Name] = Last;
    }
  for (const Alternative &A : Spec.Alternatives) {
    if (A.Rhs.size() != 1 || findNonterminal(A.Rhs[0]))
      continue;
    ++NumLoneTokens[A.Lhs.Text];
    if (A.Action.empty())
      LoneTokens.insert(Spec.canonical(A.Rhs[0].Text));
  }
}

/// Whether the bits of $1 make sense as $$.
bool Defaults::canTakeFirst(const Alternative &A) const {
  StringRef Tag = tagOf(A.Lhs), Other = tagOf(A.Rhs[0]);
  if (Tag == Other || Tag.empty() || Other.empty())
    return true;
  std::string Type = Members.lookup(Tag), OtherType = Members.lookup(Other);
  auto PointsToObject = [](StringRef Text) {
    return Text.ends_with("*") && Text != "char*";
  };
  // Grammars use a chain rule to cast a pointer to that of a base class.
  return (!Type.empty() && Type == OtherType) ||
         (A.Rhs.size() == 1 && PointsToObject(Type) &&
          PointsToObject(OtherType));
}

/// A long list of tokens, which no action gives a value, names the keywords
/// that may be identifiers. The scanner supplies their text, declared or not.
bool Defaults::isKeyword(const Alternative &A) {
  constexpr unsigned FewestKeywords = 8;
  return A.Rhs.size() == 1 && !findNonterminal(A.Rhs[0]) &&
         !findNonterminal(A.Lhs)->IsAssigned &&
         NumLoneTokens.lookup(A.Lhs.Text) >= FewestKeywords;
}

/// Without types, a token has a value if the grammar seems to count on that.
bool Defaults::beginsWithValuedToken(const Alternative &A) {
  StringRef Token = Spec.canonical(A.Rhs[0].Text);
  if (Token == All.Flow->ErrorToken)
    return false;
  if (!tagOf(A.Rhs[0]).empty() || All.ReadTokens.contains(Token))
    return true;
  if (!Spec.Tags.empty())
    return false;
  // As in "op: '+' | '-'".
  if (Token[0] == '\'' || Token[0] == '"')
    return A.Rhs.size() == 1 && !findNonterminal(A.Lhs)->IsAssigned;
  // Not so in "OPEN expr CLOSE".
  return LoneTokens.contains(Token) ||
         llvm::none_of(A.Rhs, [&](const Item &Part) {
           const NonterminalValues *N = findNonterminal(Part);
           return N && N->IsAssigned;
         });
}

void Defaults::findValued() {
  std::vector<Digraph::Edge> Copies;
  std::vector<unsigned> Pending;
  for (const Alternative &A : Spec.Alternatives) {
    NonterminalValues &Lhs = *findNonterminal(A.Lhs);
    NonterminalValues *First =
        A.Rhs.empty() ? nullptr : findNonterminal(A.Rhs[0]);
    if (First)
      Copies.emplace_back(First->Routine, Lhs.Routine);
    if (Lhs.IsAssigned || !tagOf(A.Lhs).empty() ||
        (!First && !A.Rhs.empty() &&
         (A.Rhs[0].Kind != Origin::Named || beginsWithValuedToken(A))))
      Pending.push_back(Lhs.Routine);
  }
  Digraph CopiedTo(All.Nonterminals.size(), Copies);
  for (size_t I = 0; I != Pending.size(); ++I)
    if (!std::exchange(All.Nonterminals.begin()[Pending[I]].second.HasValue,
                       true))
      llvm::append_range(Pending, CopiedTo.successors(Pending[I]));
}

/// Why the copy of $1 is no value, if it is none.
std::optional<std::string> Defaults::explainUnset(const Alternative &A) {
  if (A.Rhs.empty())
    return "";
  const Item &First = A.Rhs[0];
  if (isKeyword(A))
    return std::nullopt;
  if (!canTakeFirst(A))
    return ("the default '$$ = $1' copies a <" + tagOf(First) +
            ">, but '$$' is a <" + tagOf(A.Lhs) + ">")
        .str();
  const NonterminalValues *Child = findNonterminal(First);
  if (First.Kind != Origin::Named ||
      (Child ? Child->HasValue || Child->IsRead : beginsWithValuedToken(A)))
    return std::nullopt;
  return "the default '$$ = $1' copies this symbol, which has no value";
}

static bool isScalar(StringRef Type) {
  return Type.ends_with("*") || Type.ends_with("_t") ||
         llvm::all_of(llvm::split(Type, ' '), [](StringRef Word) {
           return isOneOf(Word, {"bool", "char", "short", "int", "long",
                                 "signed", "unsigned", "float", "double"});
         });
}

/// A variant starts as a new object. For a class that is a value, such as an
/// empty list, unless the action seems to count on the copy.
std::optional<std::string>
Defaults::explainVariant(const Alternative &A, const AlternativeValues &Here) {
  StringRef Type = tagOf(A.Lhs);
  bool CouldCopy = !A.Rhs.empty() && tagOf(A.Rhs[0]) == Type;
  if (CouldCopy && (isScalar(Type) || !Here.MentionsResult))
    return "with variants, an action does away with the default '$$ = $1'";
  return isScalar(Type) ? std::optional<std::string>("") : std::nullopt;
}

void Defaults::run() {
  findValued();
  ParserFlow &Flow = *All.Flow;
  for (auto [A, Here] : llvm::zip_equal(Spec.Alternatives, All.Alternatives)) {
    if (Here.Default == None)
      continue;
    const NonterminalValues &Lhs = *findNonterminal(A.Lhs);
    bool Copies = !Spec.UsesVariants || (A.Action.empty() && !A.Rhs.empty());
    std::optional<std::string> Why =
        Copies ? explainUnset(A) : explainVariant(A, Here);
    Step &S = Flow.Steps[Here.Default];
    S.Var = Lhs.Result;
    S.Range = A.Rhs.empty() ? A.Range : rangeOf(A.Rhs[0].Text);
    if (Why) {
      S.Does = Step::Clear;
      S.Other = Flow.Gaps.size();
      Flow.Gaps.push_back({Here.Operator, Lhs.Routine, *Why, S.Range});
    } else if (Copies) {
      S.Does = Step::Copy;
      S.Other = Here.First;
      S.Text = "the default '$$ = $1'";
    } else {
      S.Does = Step::Set;
    }
  }
}

void yacc::applyDefaults(const Specification &Spec, Values &All) {
  Defaults(Spec, All).run();
}
