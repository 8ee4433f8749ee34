//===- Grammar.h - The IR: productions and semantic rules -------*- C++ -*-===//
//
/// \file
/// A Grammar holds nonterminals with their attributes, and productions with
/// their rules. Of a rule it keeps what matters to evaluation order: which
/// attribute occurrence it defines, and which it reads.
///
/// The occurrences of a production are numbered; such a number is a *slot*:
///
///   left side's inh, its syn | first child's inh, its syn | ... | locals
///
/// Inputs (the left side's inh, each child's syn) are defined elsewhere in the
/// tree. Every other slot has exactly one rule.
///
/// GrammarBuilder makes grammars. Their shape never changes afterwards, so
/// pointers into one last as long as it does.
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_GRAMMAR_H
#define AG_IR_GRAMMAR_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/Allocator.h"
#include <memory>
#include <string>
#include <vector>

namespace ag {

struct CallGraph;
struct Production;
struct ParserFlow;
using Slot = unsigned;

enum class AttrKind { Inherited, Synthesized, Local };

struct Attribute {
  StringRef Name;
  /// As the user wrote it, or empty; never interpreted.
  StringRef Type;
  SMRange Range;
};

/// What a nonterminal stands for. All but Named are anonymous: a front end made
/// them for a part of one production's right side.
enum class Origin { Named, Group, Optional, Action, Predicate };

struct Nonterminal {
  /// Its position in Grammar::Nonterminals.
  unsigned Id = 0;
  StringRef Name;
  SMRange Range;
  std::vector<Attribute> Inh, Syn;
  std::vector<const Production *> Productions;
  Origin MadeFor = Origin::Named;

  bool isAnonymous() const { return MadeFor != Origin::Named; }
  unsigned getNumAttributes() const { return Inh.size() + Syn.size(); }
};

enum class SymbolKind { Nonterminal, Token, Literal };

/// An item on a production's right side.
struct Symbol {
  SymbolKind Kind = SymbolKind::Nonterminal;
  /// Unique within the production: the label if there is one, else "X", "X$2"
  /// where X is ambiguous, or "$3" for a literal in third place.
  StringRef Name;
  bool IsLabelled = false;
  /// The nonterminal's or token's name, or the literal with its quotes.
  StringRef Spelling;
  SMRange Range;
  /// For a nonterminal: which one, and the slot of its first attribute.
  const Nonterminal *Type = nullptr;
  Slot FirstSlot = 0;

  Slot inhSlot(unsigned Index) const { return FirstSlot + Index; }
  Slot synSlot(unsigned Index) const {
    return FirstSlot + Type->Inh.size() + Index;
  }
};

struct Read {
  Slot Source = 0;
  /// The user accepts cycles through this read, so analyses do not follow it.
  bool IsLazy = false;
  SMRange Range;
  /// The user added this read to a rule that may otherwise be derived, as
  /// UUAGC's AUGMENT does.
  bool IsAdded = false;
};

struct Rule {
  Slot Target = 0;
  /// In source order. A slot may be read more than once.
  std::vector<Read> Reads;
  /// The target as written; for a derived rule, what it was derived from.
  SMRange Range;
  /// Empty if the user wrote the rule, else its kind, such as "copy rule".
  StringRef DerivedAs;
  /// The defining expression, where the front end keeps it. It encloses the
  /// ranges of the reads.
  SMRange Expression;

  /// The first read of \p Source, or null.
  const Read *findRead(Slot Source) const;
};

/// What a slot stands for.
struct Occurrence {
  AttrKind Kind;
  /// An index into Production::Children; -1 for the left side and for locals.
  int Child;
  /// The attribute's position among its owner's attributes of this kind.
  unsigned Index;
  const Attribute *Attr;

  bool isInput() const {
    return Kind == (Child < 0 ? AttrKind::Inherited : AttrKind::Synthesized);
  }
};

struct Production {
  /// Its position in Grammar::Productions.
  unsigned Id = 0;
  /// The operator, unique among the productions of Lhs.
  StringRef Name;
  SMRange Range;
  const Nonterminal *Lhs = nullptr;
  std::vector<Symbol> Rhs;
  /// The nonterminals of Rhs.
  std::vector<const Symbol *> Children;
  std::vector<Attribute> Locals;
  std::vector<Rule> Rules;
  /// For each slot, the rule that defines it; null for inputs.
  std::vector<const Rule *> Definitions;
  /// Rhs begins with Lhs, and the parser generator rewrites that as a loop.
  bool BecomesLoop = false;

  /// "Nonterminal.Operator".
  std::string getFullName() const;

  unsigned getNumSlots() const { return Definitions.size(); }
  Slot inhSlot(unsigned Index) const { return Index; }
  Slot synSlot(unsigned Index) const { return Lhs->Inh.size() + Index; }
  Slot localSlot(unsigned Index) const {
    return getNumSlots() - Locals.size() + Index;
  }
  Occurrence describe(Slot S) const;
};

/// How messages spell things, so that each user reads their own language. The
/// defaults are those of the .ag language.
class Notation {
public:
  virtual ~Notation();
  /// \p S as the target of a rule.
  virtual std::string spellTarget(const Production &P, Slot S) const;
  /// \p S in an expression.
  virtual std::string spellRead(const Production &P, Slot S) const;
  /// The attribute or local that the IR calls \p Name, without an owner. Empty
  /// for one that only the front end knows of.
  virtual std::string spellAttribute(StringRef Name) const;
  virtual std::string spellProduction(const Production &P) const;
  /// \p P as a node of an example tree.
  virtual std::string spellOperator(const Production &P) const;
  /// What users of this language should know of a left-recursive cycle through
  /// \p P, if anything. A direct cycle holds no other production.
  virtual std::string explainLeftRecursion(const Production &P,
                                           bool IsDirect) const;
  /// The name of this language's parser generator if its parsers work bottom
  /// up, and so handle left recursion. Else empty.
  virtual StringRef getBottomUpGenerator() const;
};

struct Grammar {
  Grammar() = default;
  Grammar(const Grammar &) = delete;
  Grammar &operator=(const Grammar &) = delete;

  std::vector<Nonterminal> Nonterminals;
  std::vector<Production> Productions;
  /// As declared. If there are none, every nonterminal is a root.
  std::vector<const Nonterminal *> Roots;
  std::shared_ptr<const Notation> Spelling;
  /// False if productions describe only trees, and not the text they match.
  bool HasConcreteSyntax = true;
  /// For a reference attribute grammar, all its dependencies; the productions
  /// then hold only those that follow the tree for certain. Else null.
  std::shared_ptr<CallGraph> Calls;
  /// For a parser whose actions are host code, the order in which they set and
  /// read values. Else null.
  std::shared_ptr<const ParserFlow> Values;
  /// Owns the names.
  llvm::BumpPtrAllocator Allocator;

  /// Whether the productions hold every dependency. If not, a cycle in them is
  /// real, but the lack of one proves nothing.
  bool hasCompleteProductions() const { return !Calls; }

  /// These search linearly, and return null if there is no such name.
  const Nonterminal *findNonterminal(StringRef Name) const;
  const Production *findProduction(StringRef Lhs, StringRef Name) const;
};

} // namespace ag

#endif // AG_IR_GRAMMAR_H
