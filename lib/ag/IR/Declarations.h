//===- Declarations.h - A grammar before its names are resolved -*- C++ -*-===//
//
// Private to the IR library: what GrammarBuilder collects, and the stages that
// turn it into a Grammar.
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_DECLARATIONS_H
#define AG_IR_DECLARATIONS_H

#include "ag/IR/Builder.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/StringSaver.h"
#include <deque>

namespace ag {

/// Names are interned, so the address of one's text identifies it.
using NameKey = const char *;

struct SymbolDecl {
  /// Nonterminal also stands for a name that turns out to be a declared token.
  SymbolKind Kind;
  Name Label, Spelling;
};

struct RuleDecl {
  AttrRef Target;
  ArrayRef<AttrRef> Reads;
  StringRef DerivedAs;
  SMRange Expression;
};

struct ProductionDecl {
  Name Lhs, Operator;
  /// Where a right side was given. There must be exactly one such place.
  SmallVector<SMRange, 1> Headers;
  std::vector<SymbolDecl> Rhs;
  std::vector<Attribute> Locals;
  std::vector<RuleDecl> Rules;
  bool BecomesLoop = false;
};

struct NonterminalDecl {
  Name Symbol;
  std::vector<Attribute> Inh, Syn;
  Origin MadeFor = Origin::Named;
};

struct UpwardDecl {
  /// Nonterminals, each with the attribute to read from it.
  std::vector<std::pair<Name, Name>> Choices;
  SMRange Range;
};

struct Declarations {
  /// The grammar being made. It owns the names from the start.
  std::unique_ptr<Grammar> Result = std::make_unique<Grammar>();
  llvm::UniqueStringSaver Names{Result->Allocator};
  llvm::BumpPtrAllocator Scratch;

  std::vector<NonterminalDecl> Nonterminals;
  llvm::DenseMap<NameKey, unsigned> NonterminalIds;
  std::deque<ProductionDecl> Productions;
  llvm::DenseMap<std::pair<NameKey, NameKey>, ProductionDecl *> ByFullName;
  llvm::DenseMap<NameKey, SMRange> Tokens;
  std::vector<Name> Roots;
  std::vector<UpwardDecl> Upward;

  StringRef intern(StringRef Text) {
    return Text.empty() ? StringRef() : Names.save(Text);
  }
  Name intern(Name N) { return {intern(N.Text), N.Range}; }
};

/// Each nonterminal's attributes by name.
class AttributesByName {
public:
  struct Entry {
    /// Positions among the inherited and synthesized attributes, or -1.
    int Inh = -1, Syn = -1;
  };
  Entry &operator()(const Nonterminal &N, StringRef Attr) {
    return Entries[{N.Id, Attr.data()}];
  }
  Entry lookup(const Nonterminal &N, StringRef Attr) const {
    return Entries.lookup({N.Id, Attr.data()});
  }

private:
  llvm::DenseMap<std::pair<unsigned, NameKey>, Entry> Entries;
};

/// Looking for a near miss costs a scan, so it stops after this many errors.
inline constexpr unsigned MostSuggestions = 100;

/// Rewrites upward references as inherited attributes and copy rules.
void lowerUpwardReferences(Declarations &All, DiagnosticList &Diags);

/// Fills All.Result and verifies it.
void resolveGrammar(Declarations &All, DiagnosticList &Diags);

/// Adds the rules of \p Decl to \p P, whose symbols and locals are in place.
/// Symbols of Decl.Rhs that are unknown stand in P.Rhs as tokens. Returns false
/// if some rule's target could not be resolved.
bool resolveRules(const ProductionDecl &Decl, Production &P,
                  const AttributesByName &Attributes, DiagnosticList &Diags);

} // namespace ag

#endif // AG_IR_DECLARATIONS_H
