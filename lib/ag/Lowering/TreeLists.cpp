//===- TreeLists.cpp - Lowering what reads the elements of a list ---------===//
//
// A list is a chain of cells, each with a head and a tail. What is read of
// earlier elements is inherited along the chain, and what is read of later ones
// is synthesized.
//
//===----------------------------------------------------------------------===//

#include "ag/Lowering/TreeLowerer.h"

using namespace ag;

Element TreeLowerer::elementOf(const Edge &E) const {
  bool IsLoose = E.Which == Element::Any ||
                 (Mode == Lowering::Superset && E.Which < Element::Same);
  return IsLoose ? Element::All : E.Which;
}

void TreeLowerer::collectRelay(const Edge &E, StringRef Attribute) {
  Relay &R = Relays[G.Children[E.Child].Owner][Attribute];
  Element Which = elementOf(E);
  if (Which == Element::Previous)
    R.Previous = Names->relay("previous", Attribute);
  if (Which == Element::Earlier || Which == Element::All)
    R.Earlier = Names->relay("earlier", Attribute);
  if (Which == Element::Next)
    R.First = Names->relay("first", Attribute);
  if (Which == Element::Last)
    R.Last = Names->relay("last", Attribute);
  if (Which == Element::Later || Which == Element::All)
    R.Rest = Names->relay("any", Attribute);
}

void TreeLowerer::readElements(const Cell &At, const Edge &E,
                               StringRef Attribute,
                               SmallVector<AttrRef> &Reads) {
  Element Which = elementOf(E);
  Relay R;
  if (G.Classes[At.Class].Kind == Class::List)
    R = Relays[At.Class][Attribute];
  if (At.HasHead && Which <= Element::Same &&
      (Which != Element::Last || !At.HasTail))
    Reads.push_back(AttrRef::child(TreeNames::Head, Attribute, E.Range));
  StringRef Before, After;
  if (Which == Element::Previous)
    Before = R.Previous;
  if (Which == Element::Earlier || Which == Element::All)
    Before = R.Earlier;
  if (Which == Element::Next || Which == Element::Last)
    After = Which == Element::Next ? R.First : R.Last;
  if (Which == Element::Later || Which == Element::All)
    After = R.Rest;
  if (!Before.empty())
    Reads.push_back(AttrRef::lhs(Before, E.Range));
  if (!After.empty() && At.HasTail)
    Reads.push_back(AttrRef::child(TreeNames::Tail, After, E.Range));
}

void TreeLowerer::addRelays(const Cell &At, ProductionBuilder &Out,
                            llvm::DenseSet<StringRef> &Defined) {
  llvm::DenseMap<StringRef, SmallVector<AttrRef, 2>> ToTail;
  for (const auto &[Attribute, R] : Relays[At.Class]) {
    AttrRef Head = AttrRef::child(TreeNames::Head, Attribute);
    ToTail[R.Previous] = {Head};
    ToTail[R.Earlier] = {Head, AttrRef::lhs(R.Earlier)};
    for (StringRef Name : {R.First, R.Last, R.Rest}) {
      if (Name.empty())
        continue;
      SmallVector<AttrRef, 2> Reads;
      if (Name != R.Last || !At.HasTail)
        Reads.push_back(Head);
      if (Name != R.First && At.HasTail)
        Reads.push_back(AttrRef::child(TreeNames::Tail, Name));
      Out.addRule(AttrRef::lhs(Name), Reads, TreeNames::ListRule);
      Defined.insert(Name);
    }
  }
  if (!At.HasTail)
    return;
  // The rest is a list of the same class, whatever else this cell could be.
  unsigned Only = At.Set < G.Sets.size() && G.Sets[At.Set].Classes.size() == 1
                      ? At.Set
                      : G.Sets.size() + At.Class;
  Out.addChild(TreeNames::Tail, nonterminal({Only, At.Built, false}));
  for (StringRef Name : interfaceOf(Only).Inh) {
    SmallVector<AttrRef, 2> Reads = ToTail.lookup(Name);
    if (Reads.empty())
      Reads.push_back(AttrRef::lhs(Name));
    Out.addRule(AttrRef::child(TreeNames::Tail, Name), Reads,
                TreeNames::ListRule);
  }
}
