//===- Grammar.cpp - The IR: productions and semantic rules ---------------===//

#include "ag/IR/Grammar.h"

using namespace ag;

const Read *Rule::findRead(Slot Source) const {
  for (const Read &R : Reads)
    if (R.Source == Source)
      return &R;
  return nullptr;
}

std::string Production::getFullName() const {
  return (Lhs->Name + "." + Name).str();
}

Occurrence Production::describe(Slot S) const {
  if (S >= localSlot(0)) {
    unsigned Index = S - localSlot(0);
    return {AttrKind::Local, -1, Index, &Locals[Index]};
  }
  auto After = llvm::partition_point(
      Children, [S](const Symbol *C) { return C->FirstSlot <= S; });
  int Child = int(After - Children.begin()) - 1;
  const Nonterminal &Owner = Child < 0 ? *Lhs : *Children[Child]->Type;
  unsigned Index = Child < 0 ? S : S - Children[Child]->FirstSlot;
  if (Index < Owner.Inh.size())
    return {AttrKind::Inherited, Child, Index, &Owner.Inh[Index]};
  Index -= Owner.Inh.size();
  return {AttrKind::Synthesized, Child, Index, &Owner.Syn[Index]};
}

Notation::~Notation() = default;

std::string Notation::spellTarget(const Production &P, Slot S) const {
  Occurrence O = P.describe(S);
  if (O.Kind == AttrKind::Local)
    return O.Attr->Name.str();
  StringRef Owner = O.Child < 0 ? "$$" : P.Children[O.Child]->Name;
  return (Owner + "." + O.Attr->Name).str();
}

std::string Notation::spellRead(const Production &P, Slot S) const {
  return spellTarget(P, S);
}

std::string Notation::spellAttribute(StringRef Name) const {
  return Name.str();
}

std::string Notation::spellProduction(const Production &P) const {
  return P.getFullName();
}

std::string Notation::spellOperator(const Production &P) const {
  return P.Name.str();
}

std::string Notation::explainLeftRecursion(const Production &, bool) const {
  return "";
}

StringRef Notation::getBottomUpGenerator() const { return ""; }

const Nonterminal *Grammar::findNonterminal(StringRef Name) const {
  for (const Nonterminal &N : Nonterminals)
    if (N.Name == Name)
      return &N;
  return nullptr;
}

const Production *Grammar::findProduction(StringRef Lhs, StringRef Name) const {
  if (const Nonterminal *N = findNonterminal(Lhs))
    for (const Production *P : N->Productions)
      if (P->Name == Name)
        return P;
  return nullptr;
}
