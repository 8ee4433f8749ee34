//===- TreeLowering.cpp - From a call graph to productions ----------------===//

#include "ag/Lowering/TreeLowerer.h"

using namespace ag;

ArrayRef<unsigned> TreeLowerer::itemsOf(unsigned C) const {
  auto It = Selected.ByClass.find(C);
  return It == Selected.ByClass.end() ? ArrayRef<unsigned>()
                                      : ArrayRef(It->second);
}

bool TreeLowerer::isElement(unsigned Child) const {
  const Class &Owner = G.Classes[G.Children[Child].Owner];
  return Owner.Kind != Class::Node && Owner.Children[0] == Child;
}

/// The attribute for item \p Id, as read through \p Child if there is one.
StringRef TreeLowerer::nameOf(unsigned Id, unsigned Child) {
  const Vertex &V = vertexOf(Id);
  bool IsInherited = V.Kind == Vertex::Request || V.Kind == Vertex::Definition;
  bool IsNarrowed =
      V.Kind == Vertex::Choice && V.Owner != G.Children[Child].Set;
  return Names->attribute(V.Selector, Selected.Items[Id].Level, IsInherited,
                          IsNarrowed ? V.Owner : None);
}

void TreeLowerer::collectInterfaces() {
  // First, so that inherited attributes get the plain names.
  for (unsigned Id = 0; Id < Selected.Items.size(); ++Id)
    if (vertexOf(Id).Kind == Vertex::Request)
      nameOf(Id);
  for (const Item &From : Selected.Items)
    for (auto [E, To] : From.Steps) {
      if (E->Direction != CallGraph::Move::Down)
        continue;
      StringRef Attribute = nameOf(To, E->Child);
      Interfaces[G.Children[E->Child].Set].Syn.insert({Attribute, To});
      if (isElement(E->Child) &&
          G.Classes[G.Children[E->Child].Owner].Kind == Class::List)
        collectRelay(*E, Attribute);
    }
}

/// A set from G.Sets.size() on stands for one class that is no one's child.
static ArrayRef<unsigned> membersOf(const CallGraph &G, const unsigned &Set,
                                    unsigned &Storage) {
  if (Set < G.Sets.size())
    return G.Sets[Set].Classes;
  Storage = Set - G.Sets.size();
  return Storage;
}

const TreeLowerer::Interface &TreeLowerer::interfaceOf(unsigned Set) {
  Interface &Face = Interfaces[Set];
  if (!Completed.insert(Set).second)
    return Face;
  unsigned Only = 0;
  for (unsigned C : membersOf(G, Set, Only)) {
    for (unsigned Id : itemsOf(C))
      if (vertexOf(Id).Kind == Vertex::Request)
        Face.Inh.insert(nameOf(Id));
    if (auto It = Relays.find(C); It != Relays.end())
      for (const auto &[Attribute, R] : It->second) {
        for (StringRef Name : {R.Previous, R.Earlier})
          if (!Name.empty())
            Face.Inh.insert(Name);
        for (StringRef Name : {R.First, R.Last, R.Rest})
          if (!Name.empty())
            Face.Syn.insert({Name, None});
      }
  }
  return Face;
}

StringRef TreeLowerer::nonterminal(Key K) {
  auto [It, IsNew] = Nonterminals.try_emplace(K);
  if (!IsNew)
    return It->second;
  unsigned Set = std::get<0>(K);
  It->second = Names->nonterminal(Set < G.Sets.size()
                                      ? G.Sets[Set].Name
                                      : G.Classes[Set - G.Sets.size()].Name);
  Pending.push_back(K);
  const Interface &Face = interfaceOf(Set);
  for (StringRef Name : Face.Inh)
    Builder.addAttribute(It->second, AttrKind::Inherited, Name);
  for (const auto &Entry : Face.Syn)
    Builder.addAttribute(It->second, AttrKind::Synthesized, Entry.first);
  return It->second;
}

SmallVector<AttrRef> TreeLowerer::readsOf(const Cell &At, unsigned Id) {
  SmallVector<AttrRef> Reads;
  for (auto [E, Callee] : Selected.Items[Id].Steps) {
    size_t First = Reads.size();
    unsigned To = Callee;
    if (E->Direction != CallGraph::Move::Down) {
      // An inherited attribute is the request that it makes.
      if (const auto &Steps = Selected.Items[To].Steps;
          vertexOf(To).Kind == Vertex::Instance && Steps.size() == 1 &&
          vertexOf(Steps[0].second).Kind == Vertex::Request &&
          vertexOf(Steps[0].second).Selector == vertexOf(To).Selector)
        To = Steps[0].second;
      StringRef Name = nameOf(To);
      Reads.push_back(vertexOf(To).Kind == Vertex::Request ||
                              interfaceOf(At.Set).Syn.count(Name)
                          ? AttrRef::lhs(Name, E->Range)
                          : AttrRef::local(Name, E->Range));
    } else if (isElement(E->Child)) {
      readElements(At, *E, nameOf(To, E->Child), Reads);
    } else {
      Reads.push_back(AttrRef::child(Names->label(E->Child),
                                     nameOf(To, E->Child), E->Range));
    }
    // Making all reads of a circular attribute lazy accepts every cycle through
    // it. An inherited one has no rule here, so the read of it is lazy instead.
    auto Iterates = [&](unsigned Of) {
      const auto *Attribute = G.attributeOf(Selected.Items[Of].Vertex);
      return Attribute && Attribute->Role == OnCycle::Iterates;
    };
    if (Mode == Lowering::Written &&
        (Iterates(Id) || (To != Callee && Iterates(Callee))))
      for (AttrRef &Made : llvm::drop_begin(Reads, First))
        Made.IsLazy = true;
  }
  return Reads;
}

void TreeLowerer::addChild(const Cell &At, unsigned Child,
                           ProductionBuilder &Out) {
  const CallGraph::Child &S = G.Children[Child];
  bool IsComputed = S.Kind == CallGraph::Child::Computed;
  unsigned Built = !showsFaults(Mode) ? None : IsComputed ? S.Built : At.Built;
  // A computed tree need not end, so it must be possible to leave it out.
  bool MayBeMissing = Mode == Lowering::Superset || IsComputed || Built != None;
  StringRef Label =
      isElement(Child) ? StringRef(TreeNames::Head) : Names->label(Child);
  Out.addChild(Label, nonterminal({S.Set, Built, MayBeMissing}));

  llvm::DenseMap<StringRef, unsigned> Definitions;
  if (auto It = Selected.ByChild.find(Child); It != Selected.ByChild.end())
    for (unsigned Id : It->second)
      Definitions[nameOf(Id)] = Id;
  for (StringRef Name : interfaceOf(S.Set).Inh) {
    auto It = Definitions.find(Name);
    if (It == Definitions.end()) {
      Out.addRule(AttrRef::child(Label, Name), {}, TreeNames::Unused);
      continue;
    }
    SMRange Range = vertexOf(It->second).Range;
    Out.addRule(AttrRef::child(Label, Name, Range), readsOf(At, It->second),
                Range.isValid() ? "" : TreeNames::Broadcast);
  }
}

void TreeLowerer::addCell(const Cell &At, StringRef Operator) {
  const Class &C = G.Classes[At.Class];
  ProductionBuilder Out = Builder.addProduction(
      At.Lhs, {Names->production(At.Class, Operator), C.Range});
  const Interface &Face = interfaceOf(At.Set);
  llvm::DenseSet<StringRef> Defined;
  // A rewrite may replace the node before it is asked anything, so a cycle
  // through its equations would be no proof.
  if (!showsFaults(Mode) || !C.Rewritten) {
    for (unsigned Child : C.Children)
      if (G.Children[Child].Kind != CallGraph::Child::Adopted &&
          (At.HasHead || !isElement(Child)))
        addChild(At, Child, Out);
    if (C.Kind == Class::List && At.HasHead)
      addRelays(At, Out, Defined);
    for (unsigned Id : itemsOf(At.Class)) {
      const Vertex &V = vertexOf(Id);
      if (V.Kind == Vertex::Request)
        continue;
      StringRef Name = nameOf(Id);
      bool IsShared = Face.Syn.count(Name);
      if (!IsShared)
        Out.addLocal({Name, V.Range});
      Out.addRule(IsShared ? AttrRef::lhs(Name, V.Range)
                           : AttrRef::local(Name, V.Range),
                  readsOf(At, Id), V.Range.isValid() ? "" : TreeNames::Step);
      Defined.insert(Name);
    }
  }

  // Every production must define all synthesized attributes. The rest are
  // choices, which pass on this class's member, or belong to other classes.
  for (const auto &[Name, Id] : Face.Syn) {
    if (Defined.contains(Name))
      continue;
    SmallVector<AttrRef, 1> Reads;
    auto Consider = [&](unsigned Member) {
      StringRef Own = nameOf(Member);
      if (vertexOf(Member).Owner == At.Class && Defined.contains(Own))
        Reads.push_back(Face.Syn.count(Own) ? AttrRef::lhs(Own)
                                            : AttrRef::local(Own));
    };
    if (Id != None && vertexOf(Id).Kind == Vertex::Choice) {
      // A choice's steps are in the order of their classes.
      const auto &Steps = Selected.Items[Id].Steps;
      auto It = llvm::partition_point(Steps, [&](const auto &Step) {
        return vertexOf(Step.second).Owner < At.Class;
      });
      if (It != Steps.end())
        Consider(It->second);
    }
    Out.addRule(AttrRef::lhs(Name), Reads,
                Reads.empty() ? TreeNames::Unused : TreeNames::Step);
  }
}

void TreeLowerer::addProductions(Key K, StringRef Lhs) {
  auto [Set, Built, MayBeMissing] = K;
  unsigned Only = 0;
  ArrayRef<unsigned> Members = membersOf(G, Set, Only);
  bool HasNode = false;
  for (unsigned C : Members) {
    if (Cancellation.isCancelled())
      return;
    Class::ClassKind Kind = G.Classes[C].Kind;
    if (Built != None && Members.size() > 1 &&
        !llvm::binary_search(G.Sets[Built].Classes, C))
      continue;
    // A class without any reads is as good as the production Missing below.
    if (Mode == Lowering::Superset && !Involved.contains(C))
      continue;
    if (Built == None)
      Lowered.insert(C);
    HasNode = true;
    addCell({C, false, false, Set, Built, Lhs},
            Kind == Class::Node ? "" : "Empty");
    if (Kind != Class::Node)
      addCell({C, true, false, Set, Built, Lhs}, "One");
    if (Kind == Class::List)
      addCell({C, true, true, Set, Built, Lhs}, "More");
  }
  if (HasNode && !MayBeMissing)
    return;
  ProductionBuilder Out = Builder.addProduction(Lhs, TreeNames::Missing);
  for (const auto &Entry : interfaceOf(Set).Syn)
    Out.addRule(AttrRef::lhs(Entry.first), {}, TreeNames::Unused);
}

std::shared_ptr<const TreeNotation> TreeLowerer::run() {
  if (Cancellation.isCancelled())
    return Names;
  collectInterfaces();
  for (const Item &Each : Selected.Items)
    Names->addInstance(Each.Vertex);
  for (const auto &Entry : Selected.ByClass)
    Involved.insert(Entry.first);
  for (const auto &Entry : Selected.ByChild)
    Involved.insert(G.Children[Entry.first].Owner);
  std::vector<unsigned> Wanted(Involved.begin(), Involved.end());
  if (Mode != Lowering::Superset) {
    Wanted.clear();
    for (auto [Id, C] : llvm::enumerate(G.Classes))
      if (C.Kind == Class::Node && C.Range.isValid())
        Wanted.push_back(Id);
  }

  // Any node can be the root of an example, but a list only comes with its
  // owner.
  for (unsigned C : Wanted)
    for (unsigned Child : G.Classes[C].Children)
      if (G.Children[Child].Kind == CallGraph::Child::Parsed &&
          Mode != Lowering::Superset)
        nonterminal({G.Children[Child].Set, None, false});
  auto Drain = [&] {
    for (; !Pending.empty(); Pending.pop_front())
      addProductions(Pending.front(), Nonterminals[Pending.front()]);
  };
  Drain();
  for (unsigned C : Wanted)
    if (!Lowered.contains(C)) {
      nonterminal({G.Sets.size() + C, None, false});
      Drain();
    }
  for (const auto &[K, Name] : Nonterminals) {
    unsigned Only = 0;
    ArrayRef<unsigned> Members = membersOf(G, std::get<0>(K), Only);
    if (Mode != Lowering::Superset && std::get<1>(K) == None &&
        (Members.size() != 1 || G.Classes[Members[0]].Kind == Class::Node))
      Builder.addRoot(Name);
  }
  Builder.setNotation(Names);
  return Names;
}

std::shared_ptr<const TreeNotation>
ag::lowerTreeSteps(const CallGraph &G, ArrayRef<unsigned> Vertices,
                   Lowering Mode, GrammarBuilder &Builder,
                   const CancellationToken &Cancellation) {
  return TreeLowerer(G, Vertices, Mode, Builder, Cancellation).run();
}
