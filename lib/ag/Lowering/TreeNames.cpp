//===- TreeNames.cpp - The names in a lowered call graph ------------------===//

#include "ag/Lowering/TreeNames.h"
#include "ag/Analysis/Circularity.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

static constexpr unsigned None = CallGraph::None;

TreeNames::TreeNames(const CallGraph &G) : G(G) {
  fresh(Operators, Missing, {None, "_"});
}

/// A name has no dots, which separate names in JSON, and needs no quotes.
StringRef TreeNames::fresh(llvm::StringMap<Meaning> &Taken, const Twine &Wanted,
                           Meaning Means) {
  std::string Base;
  for (char C : Wanted.str())
    if (llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C))
      Base += C;
    else if (!Base.empty() && Base.back() != '_')
      Base += '_';
  if (Base.size() > 1 && Base.back() == '_' && Wanted.str().back() != '_')
    Base.pop_back();
  if (Base.empty())
    Base = "_";
  std::string Name = Base;
  if (auto It = Taken.find(Base); It != Taken.end())
    Name += "'" + std::to_string(++It->second.Variants);
  return Taken.try_emplace(Name, std::move(Means)).first->first();
}

StringRef TreeNames::attribute(unsigned Selector, unsigned Level,
                               bool IsInherited, unsigned Narrowed) {
  StringRef &Name = ByPurpose[{Selector, Level * 2 + IsInherited, Narrowed}];
  if (Name.empty())
    Name = fresh(Attributes, G.Selectors[Selector],
                 {Selector, G.Selectors[Selector]});
  return Name;
}

StringRef TreeNames::relay(StringRef Which, StringRef Attribute) {
  StringRef &Name = Relays[{Which, Attribute}];
  if (Name.empty())
    Name = fresh(
        Attributes, Which + "_" + Attribute,
        {None,
         ("getChild(" + Which + ")." + Attributes[Attribute].Spelling).str()});
  return Name;
}

StringRef TreeNames::nonterminal(StringRef Wanted) {
  return fresh(Nonterminals, Wanted, {});
}

StringRef TreeNames::production(unsigned Class, StringRef Cell) {
  StringRef &Name = Cells[{Class, Cell}];
  const CallGraph::Class &C = G.Classes[Class];
  if (Name.empty())
    Name = fresh(Operators, Twine(C.Name) + (Cell.empty() ? "" : "_") + Cell,
                 {Class, C.Kind == CallGraph::Class::Node   ? C.Name
                         : C.Kind == CallGraph::Class::List ? "List"
                                                            : "Opt"});
  return Name;
}

StringRef TreeNames::label(unsigned Child) {
  StringRef &Name = ByChild[Child];
  const CallGraph::Child &S = G.Children[Child];
  if (!Name.empty())
    return Name;
  llvm::StringMap<Meaning> &Taken = Labels[S.Owner];
  for (StringRef Reserved : {"lhs", "loc", "head", "tail"})
    Taken.try_emplace(Reserved);
  return Name = fresh(Taken, S.Name, {Child, S.Getter + "."});
}

void TreeNames::addInstance(unsigned Vertex) {
  if (const CallGraph::Vertex &V = G.Vertices[Vertex]; V.Declared != None)
    Instances[{V.Owner, V.Selector}] = Vertex;
}

unsigned TreeNames::classOf(const Production &P) const {
  return Operators.find(P.Name)->second.Index;
}

std::string TreeNames::spellRead(const Production &P, Slot S) const {
  Occurrence O = P.describe(S);
  const std::string &Name = Attributes.find(O.Attr->Name)->second.Spelling;
  if (O.Child < 0)
    return Name;
  StringRef Label = P.Children[O.Child]->Name;
  if (Label == Head)
    return G.Children[G.Classes[classOf(P)].Children[0]].Getter + "." + Name;
  if (Label == Tail)
    return "(the later elements)." + Name;
  return Labels.find(classOf(P))->second.find(Label)->second.Spelling + Name;
}

std::string TreeNames::spellTarget(const Production &P, Slot S) const {
  return spellRead(P, S);
}

std::string TreeNames::spellAttribute(StringRef Name) const {
  Meaning Means = Attributes.lookup(Name);
  return Means.Index == None ? "" : Means.Spelling;
}

std::string TreeNames::spellProduction(const Production &P) const {
  unsigned Class = classOf(P);
  return Class == None ? P.getFullName()
                       : G.Classes[Class].getWrittenName().str();
}

std::string TreeNames::spellOperator(const Production &P) const {
  return Operators.find(P.Name)->second.Spelling;
}

SmallVector<unsigned, 2> TreeNames::instancesOf(const Production &P,
                                                const Rule &R,
                                                const Read &Item) const {
  SmallVector<unsigned, 2> Found;
  auto Add = [&](Slot S) {
    Occurrence O = P.describe(S);
    auto It = Instances.find(
        {classOf(P), Attributes.find(O.Attr->Name)->second.Index});
    if (O.Child < 0 && It != Instances.end())
      Found.push_back(It->second);
  };
  Add(R.Target);
  // A broadcast passes a node without evaluating that node's own attribute.
  if (Item.Range.isValid())
    Add(Item.Source);
  return Found;
}

std::string TreeNames::findWideChild(const Witness &W) const {
  constexpr size_t FewestClasses = 10;
  // For each node, the child of the graph that it is.
  std::vector<unsigned> Slots(W.Tree.size(), None);
  for (const Witness::Node &N : W.Tree)
    for (auto [Index, Child] : llvm::zip(N.Children, N.Prod->Children))
      if (unsigned C = classOf(*N.Prod);
          Index != Witness::AnySubtree && Child->Name != Tail)
        Slots[Index] =
            Child->Name == Head
                ? G.Classes[C].Children[0]
                : Labels.find(C)->second.find(Child->Name)->second.Index;
  for (const Witness::Step &S : W.Path) {
    if (S.Node == W.Path.front().Node || Slots[S.Node] == None)
      continue;
    const CallGraph::Child &Child = G.Children[Slots[S.Node]];
    const CallGraph::Class &Owner = G.Classes[Child.Owner];
    if (Child.Kind == CallGraph::Child::Parsed &&
        G.Sets[Child.Set].Classes.size() >= FewestClasses)
      return Owner.Kind == CallGraph::Class::Node
                 ? Owner.Name + "." + Child.Name
                 : Owner.Name;
  }
  return "";
}
