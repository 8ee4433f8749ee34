//===- Attributes.h - Ox's attributes and their directions ------*- C++ -*-===//

#ifndef AG_FRONTEND_YACC_ATTRIBUTES_H
#define AG_FRONTEND_YACC_ATTRIBUTES_H

#include "ag/Frontend/Yacc/Specification.h"
#include "llvm/ADT/MapVector.h"

namespace ag::yacc {

struct SymbolAttribute {
  const Member *Decl = nullptr;
  /// Where a rule first defines it, and what that makes it.
  SMRange DefinedAt;
  std::optional<AttrKind> Defined;
  std::optional<AttrKind> Copied;

  AttrKind kind() const {
    return Defined.value_or(Copied.value_or(AttrKind::Synthesized));
  }
  bool isInherited() const { return kind() == AttrKind::Inherited; }
};

/// The attributes of each symbol, in the order of their declaration.
class AttributeTable {
public:
  using Entries = llvm::MapVector<StringRef, SymbolAttribute>;

  AttributeTable(const Specification &Spec, DiagnosticList &Diags);

  StringRef canonical(StringRef Symbol) const { return Spec.canonical(Symbol); }
  Entries &of(StringRef Symbol) {
    auto It = BySymbol.find(Symbol);
    return It == BySymbol.end() ? None : It->second;
  }

private:
  const Specification &Spec;
  llvm::DenseMap<StringRef, Entries> BySymbol;
  Entries None;
};

/// An attribute of the symbol at Position, where 0 is the left side.
struct Use {
  unsigned Position;
  SymbolAttribute *Attr;
  SMRange Range;

  using Key = std::pair<unsigned, const SymbolAttribute *>;
  Key key() const { return {Position, Attr}; }
};

struct Definition {
  std::vector<Use> Targets, Reads;
};

/// The symbols of one alternative, as Ox's references name them.
class Scope {
public:
  Scope(const Alternative &A, AttributeTable &Table, DiagnosticList &Diags);

  unsigned size() const { return Symbols.size(); }
  StringRef symbol(unsigned Position) const { return Symbols[Position]; }
  /// Which occurrence of its symbol that is, from 0.
  unsigned ordinal(unsigned Position) const { return Ordinals[Position]; }
  /// "Expr.1.value", or "Expr.value" where Expr occurs once.
  std::string spell(const Use &U) const;

  /// Resolves the equations, and notes what they define in the table.
  std::vector<Definition> resolveEquations();

private:
  std::optional<Use> resolve(const Reference &Ref);
  bool resolveAll(ArrayRef<Reference> Refs, std::vector<Use> &Uses);
  void define(const Use &Target);
  Definition interpret(const Equation &E, Definition Listed,
                       ArrayRef<Use> Mentions);

  const Alternative &A;
  AttributeTable &Table;
  DiagnosticList &Diags;
  std::vector<StringRef> Symbols;
  std::vector<unsigned> Ordinals;
  /// By symbol, and by Bison's [name].
  llvm::SmallDenseMap<StringRef, SmallVector<unsigned, 2>, 8> Positions;
};

} // namespace ag::yacc

#endif // AG_FRONTEND_YACC_ATTRIBUTES_H
