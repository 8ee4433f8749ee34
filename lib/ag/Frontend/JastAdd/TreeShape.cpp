//===- TreeShape.cpp - Which classes can be whose children ----------------===//

#include "ag/Frontend/JastAdd/TreeShape.h"
#include <numeric>

using namespace llvm;

namespace ag::jastadd {

TreeShape::TreeShape(Program &P, CallGraph &G) : P(P), G(G) {
  // Superclasses come first, so that examples use the plainest class.
  SmallVector<const Class *, 0> Concrete;
  for (const Class &C : P.Classes)
    if (C.isUser() && !C.Abstract)
      Concrete.push_back(&C);
  stable_sort(Concrete, [](const Class *A, const Class *B) {
    return A->Depth < B->Depth;
  });
  for (const Class &C : make_pointee_range(Concrete)) {
    auto Kind = C.Kind == Class::Node ? CallGraph::Class::Node
                                      : CallGraph::Class::Object;
    if (C.isa(P.List))
      Kind = CallGraph::Class::List;
    if (C.isa(P.Opt))
      Kind = CallGraph::Class::Optional;
    bool IsWritten = C.Source && C.Source->File->Kind != FileSyntax::Builtin;
    Ids[&C] = addClass(C, (C.Anonymous ? "new " : "") + C.Name.str(),
                       IsWritten ? C.Name : StringRef(), Kind);
    if (C.Kind == Class::Lambda ||
        any_of(C.Ancestors,
               [](const Class::Ancestor &A) { return A.Decl->isOpaque(); }))
      Open.push_back(Ids[&C]);
  }
  for (unsigned C = 0, End = Classes.size(); C < End; ++C)
    if (G.Classes[C].Kind != CallGraph::Class::Object)
      addSlots(C);
  addAdoptions();
  for (auto [Id, Slot] : enumerate(G.Children)) {
    auto &Users = SlotsBySet[Slot.Set];
    if (Users.empty())
      for (unsigned C : G.Sets[Slot.Set].Classes)
        Classes[C].ChildOf.push_back(Slot.Set);
    Users.push_back(Id);
  }
}

unsigned TreeShape::addClass(const Class &Decl, std::string Name,
                             StringRef Where,
                             CallGraph::Class::ClassKind Kind) {
  unsigned Id = Classes.size();
  Classes.emplace_back().Decl = &Decl;
  G.Classes.push_back({std::move(Name),
                       Where.empty() ? SMRange() : rangeOf(Where),
                       Kind,
                       !P.dispatch(Decl, *P.Rewrites).empty(),
                       {}});
  for (const Class::Ancestor &A : Decl.Ancestors)
    Under[A.Decl].push_back(Id);
  return Id;
}

unsigned TreeShape::intern(std::vector<unsigned> Members, const Twine &Name) {
  sort(Members);
  Members.erase(unique(Members), Members.end());
  auto [It, IsNew] = Interned.try_emplace(Members, G.Sets.size());
  if (IsNew)
    G.Sets.push_back({Name.str(), std::move(Members)});
  return It->second;
}

/// Leaves out the list and optional nodes that belong to one slot.
unsigned TreeShape::nodesUnder(const Class *Bound) {
  if (!Bound || !Bound->isUser())
    Bound = P.ASTNode;
  auto [It, IsNew] = NodeSets.try_emplace(Bound);
  if (!IsNew)
    return It->second;
  std::vector<unsigned> Members = Under.lookup(Bound);
  erase_if(Members, [&](unsigned C) {
    return C >= Ids.size() || G.Classes[C].Kind == CallGraph::Class::Object;
  });
  return It->second = intern(std::move(Members), Bound->Name);
}

unsigned TreeShape::setOf(const Class *Bound) {
  if (!Bound)
    Bound = P.Object;
  auto [It, IsNew] = SetsByBound.try_emplace(Bound);
  if (!IsNew)
    return It->second;
  std::vector<unsigned> Members = Under.lookup(Bound);
  if (Bound->Kind == Class::Library || Bound->Kind == Class::Interface)
    for (unsigned C : Open)
      if (const Class &Decl = *Classes[C].Decl;
          Decl.mayImplement(*Bound) && (Decl.Kind != Class::Lambda ||
                                        !Bound->Source || P.functionOf(*Bound)))
        Members.push_back(C);
  return It->second = intern(std::move(Members), Bound->Name);
}

bool TreeShape::contains(const Class *Bound, unsigned C) {
  if (!Bound || Classes[C].Decl->isa(Bound))
    return true;
  return Bound->Kind != Class::Node &&
         binary_search(G.Sets[setOf(Bound)].Classes, C);
}

unsigned TreeShape::intersect(unsigned Set, const Class *Bound) {
  auto [It, IsNew] = Intersections.try_emplace({Set, Bound}, Set);
  if (!IsNew || !Bound)
    return It->second;
  std::vector<unsigned> Members = G.Sets[Set].Classes;
  erase_if(Members, [&](unsigned C) { return !contains(Bound, C); });
  return It->second = intern(std::move(Members), Bound->Name);
}

unsigned TreeShape::addSlot(unsigned Owner, StringRef Name, unsigned Set) {
  G.Classes[Owner].Children.push_back(Slots.size());
  G.Children.push_back(
      {Name.str(), "getChild(i)", CallGraph::Child::Parsed, Owner, Set, None});
  Slots.emplace_back();
  return Slots.size() - 1;
}

/// The values of a parameterized attribute hang under one plain ASTNode.
unsigned TreeShape::addChild(unsigned Owner, StringRef Name, const Type *Child,
                             StringRef Where, bool Parameterized) {
  Child = Program::upper(Child);
  const Class *Decl = Parameterized ? P.ASTNode : Child->Decl;
  if (!Parameterized && Decl != P.List && Decl != P.Opt)
    return addSlot(Owner, Name, nodesUnder(Decl));

  std::string Title = G.Classes[Owner].Name + "." + Name.str();
  unsigned Holder = addClass(*Decl, Title, Where,
                             Decl == P.Opt ? CallGraph::Class::Optional
                                           : CallGraph::Class::List);
  unsigned Slot = addSlot(Owner, Name, intern({Holder}, Title));
  Slots[Slot].Holder = Holder;
  Classes[Holder].Home = Slot;
  if (Parameterized)
    addChild(Holder, "element", Child, Where, false);
  else
    addSlot(Holder, "element",
            nodesUnder(Child->Arguments.empty()
                           ? nullptr
                           : Program::upper(Child->Arguments[0])->Decl));
  return Slot;
}

void TreeShape::describeGetter(unsigned Slot, const Signature *Getter,
                               bool Computed) {
  unsigned Owner = G.Children[Slot].Owner;
  const Class &Decl = *Classes[Owner].Decl;
  Slots[Slot].Getter = Getter;
  ByGetter[{Owner, Getter}] = Slot;
  G.Children[Slot].Getter =
      (Getter->Name + (Getter->Parameters.empty() ? "()" : "(...)")).str();
  MethodList Definitions = P.dispatch(Decl, *Getter);
  Slots[Slot].IsOverridden = any_of(Definitions, [&](const Method *M) {
    return !M->Generated && (!Computed || M->Kind == Method::Plain);
  });
  if (!Computed)
    return;

  G.Children[Slot].Kind = CallGraph::Child::Computed;
  MethodList Attributes = P.declarations(Decl, *Getter);
  Nonterminals.insert(Attributes.begin(), Attributes.end());
  std::vector<unsigned> Built;
  for (const Method *M : Definitions) {
    if (M->Copies)
      return;
    for (const Class *Made : M->Builds)
      if (unsigned C = classOf(Made); C != None)
        Built.push_back(C);
  }
  G.Children[Slot].Built = intern(std::move(Built), "");
  if (Definitions.size() != 1 || Definitions[0]->Kind != Method::Equation ||
      Attributes[0]->Source->Circular || Slots[Slot].Holder != None)
    return;
  if (unsigned Only = classOf(Definitions[0]->Fresh);
      Only != None && !G.Classes[Only].Rewritten)
    G.Children[Slot].Set = intern({Only}, G.Classes[Only].Name);
}

void TreeShape::addSlots(unsigned C) {
  const Class &Decl = *Classes[C].Decl;
  if (G.Classes[C].Kind != CallGraph::Class::Node)
    addSlot(C, "element", nodesUnder(nullptr));
  for (const Component &Part : Decl.Components) {
    const ComponentSyntax &Syntax = *Part.Source;
    const Type *Child = Part.Child->Self;
    std::string Getter = ("get" + Syntax.Name).str();
    std::string EquationName = Getter;
    if (Syntax.Kind != ComponentSyntax::Single) {
      bool IsList = Syntax.Kind == ComponentSyntax::List;
      Child = P.objectType(IsList ? P.List : P.Opt, Child);
      Getter += IsList ? "List" : "Opt";
    }
    unsigned Slot = addChild(C, Syntax.Name, Child, Syntax.Name, false);
    Slots[Slot].EquationName = EquationName;
    if (unsigned Holder = Slots[Slot].Holder; Holder != None)
      G.Children[G.Classes[Holder].Children[0]].Getter =
          EquationName + (Syntax.Kind == ComponentSyntax::List ? "(i)" : "()");
    describeGetter(Slot, P.signature(Getter), Syntax.Nonterminal);
  }
  for (const Class::Ancestor &A : Decl.Ancestors)
    for (const Method *M : A.Decl->Attributes) {
      if (!M->Source->Nonterminal || slotOf(C, M->Sig) != None)
        continue;
      StringRef Name = M->Source->Name;
      unsigned Slot =
          addChild(C, Name, M->Result, Name, !M->Parameters.empty());
      Slots[Slot].EquationName = Name;
      Slots[Slot].IsNumbered = false;
      describeGetter(Slot, M->Sig, true);
    }
}

void TreeShape::addAdoptions() {
  sort(P.Adoptions);
  P.Adoptions.erase(unique(P.Adoptions), P.Adoptions.end());
  std::map<unsigned, std::vector<unsigned>> ChildSets;
  for (auto [Parent, Child] : P.Adoptions)
    for (unsigned C :
         Under.lookup(Parent && Parent->isUser() ? Parent : P.ASTNode))
      if (G.Classes[C].Kind != CallGraph::Class::Object)
        ChildSets[C].push_back(nodesUnder(Child));
  std::map<std::vector<unsigned>, unsigned> Unions;
  for (auto &[C, Sets] : ChildSets) {
    auto [It, IsNew] = Unions.try_emplace(Sets);
    if (IsNew) {
      std::vector<unsigned> Members;
      for (unsigned Set : Sets)
        append_range(Members, G.Sets[Set].Classes);
      It->second = intern(std::move(Members), "adopted");
    }
    unsigned Slot = addSlot(C, "adopted", It->second);
    G.Children[Slot].Kind = CallGraph::Child::Adopted;
    Slots[Slot].IsNumbered = false;
  }
}

} // namespace ag::jastadd
