//===- TreeShape.cpp - Which classes can be whose children ----------------===//

#include "ag/Frontend/JastAdd/Calls/TreeShape.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

TreeShape::TreeShape(Summaries &All, Assumptions &Stated, CallGraph &G)
    : All(All), P(All.P), Stated(Stated), G(G) {
  // Superclasses come first, so that examples use the plainest class.
  SmallVector<const Class *, 0> Concrete;
  for (const Class &C : P.Java.Classes)
    if (C.isInput() && !C.Abstract)
      Concrete.push_back(&C);
  stable_sort(Concrete, [](const Class *A, const Class *B) {
    return A->Depth < B->Depth;
  });
  DenseSet<const java::ClassSyntax *> Generated;
  for (const WovenClass &C : P.Woven.Classes)
    if (C.IsNode)
      Generated.insert(C.Syntax);
  for (const Class &C : make_pointee_range(Concrete)) {
    auto Kind = P.isNode(C) ? CallGraph::Class::Node : CallGraph::Class::Object;
    if (C.isa(P.List))
      Kind = CallGraph::Class::List;
    if (C.isa(P.Opt))
      Kind = CallGraph::Class::Optional;
    bool IsWritten = C.Source && !C.Source->IsGenerated;
    Ids[&C] = addClass(C, (C.Anonymous ? "new " : "") + C.Name.str(),
                       IsWritten ? C.Name : StringRef(), Kind);
    G.Classes.back().IsGenerated = Generated.contains(C.Source);
    if (C.Kind == Class::Lambda || java::inheritsLibraryCode(C) ||
        any_of(C.Ancestors, [](const Class *A) { return A->isOpaque(); }))
      Open.push_back(Ids[&C]);
  }
  for (unsigned C = 0, End = Classes.size(); C < End; ++C)
    if (G.Classes[C].Kind != CallGraph::Class::Object)
      addChildren(C);
  addAdoptions();
  for (const Class *Bound : All.Strays)
    for (unsigned C :
         Under.lookup(Bound && Bound->isInput() ? Bound : P.ASTNode))
      G.Classes[C].IsStray = true;
  for (auto [Id, Child] : enumerate(G.Children)) {
    auto &Users = G.Sets[Child.Set].Children;
    if (Users.empty())
      for (unsigned C : G.Sets[Child.Set].Classes)
        G.Classes[C].ChildOf.push_back(Child.Set);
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
  G.Classes.back().Declaration = Decl.Name;
  for (const Class *Ancestor : Decl.Ancestors)
    Under[Ancestor].push_back(Id);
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

/// Leaves out the list and optional nodes that are one particular child.
unsigned TreeShape::nodesUnder(const Class *Bound) {
  if (!Bound || !Bound->isInput())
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
    Bound = P.Java.Object;
  auto [It, IsNew] = SetsByBound.try_emplace(Bound);
  if (!IsNew)
    return It->second;
  std::vector<unsigned> Members = Under.lookup(Bound);
  if (Bound->Origin == Class::Library || Bound->Kind == Class::Interface)
    for (unsigned C : Open)
      if (P.Java.mayImplement(*Classes[C].Decl, *Bound))
        Members.push_back(C);
  erase_if(Members, [&](unsigned C) {
    const Class *Decl = Classes[C].Decl;
    return All.Unrelated.contains(Decl) &&
           (Bound == P.Java.Object || !Decl->isa(Bound));
  });
  return It->second = intern(std::move(Members), Bound->Name);
}

bool TreeShape::contains(const Class *Bound, unsigned C) {
  if (!Bound || Classes[C].Decl->isa(Bound))
    return true;
  return !P.isNode(*Bound) && binary_search(G.Sets[setOf(Bound)].Classes, C);
}

unsigned TreeShape::intersect(unsigned Set, const Class *Bound) {
  auto [It, IsNew] = Intersections.try_emplace({Set, Bound}, Set);
  if (!IsNew || !Bound)
    return It->second;
  std::vector<unsigned> Members = G.Sets[Set].Classes;
  erase_if(Members, [&](unsigned C) { return !contains(Bound, C); });
  return It->second = intern(std::move(Members), Bound->Name);
}

bool TreeShape::contains(const ClassUnion &Union, unsigned C) {
  return Union.isAny() || any_of(Union.members(), [&](ClassUnion::Member Each) {
           return Each.getInt() ? Classes[C].Decl == Each.getPointer()
                                : contains(Each.getPointer(), C);
         });
}

unsigned TreeShape::narrow(unsigned Set, const ClassUnion &Union) {
  if (Union.isAny())
    return Set;
  auto [It, IsNew] = Narrowed.try_emplace({Set, Union.members().vec()});
  if (!IsNew)
    return It->second;
  std::vector<unsigned> Members = G.Sets[Set].Classes;
  erase_if(Members, [&](unsigned C) { return !contains(Union, C); });
  bool IsCone = Union.members().size() == 1 && !Union.members()[0].getInt();
  return It->second =
             intern(std::move(Members),
                    IsCone ? Union.members()[0].getPointer()->Name : "");
}

unsigned TreeShape::addChild(unsigned Owner, StringRef Name, unsigned Set) {
  G.Classes[Owner].Children.push_back(Children.size());
  G.Children.push_back(
      {Name.str(), "getChild(i)", CallGraph::Child::Parsed, Owner, Set, None});
  Children.emplace_back();
  return Children.size() - 1;
}

/// The values of a parameterized attribute hang under one plain ASTNode.
unsigned TreeShape::addTypedChild(unsigned Owner, StringRef Name,
                                  const Type *Ty, StringRef Where,
                                  bool Parameterized) {
  Ty = Ty->upper();
  const Class *Decl = Parameterized ? P.ASTNode : Ty->Decl;
  if (!Parameterized && Decl != P.List && Decl != P.Opt)
    return addChild(Owner, Name, nodesUnder(Decl));

  std::string Title = G.Classes[Owner].Name + "." + Name.str();
  unsigned Holder = addClass(*Decl, Title, Where,
                             Decl == P.Opt ? CallGraph::Class::Optional
                                           : CallGraph::Class::List);
  std::vector<unsigned> Members;
  if (!Parameterized)
    copy_if(G.Sets[nodesUnder(Decl)].Classes, std::back_inserter(Members),
            [&](unsigned C) { return Classes[C].Decl != Decl; });
  Members.push_back(Holder);
  unsigned Child = addChild(Owner, Name, intern(Members, Title));
  Children[Child].HasSubclasses = Members.size() > 1;
  Children[Child].Holder = Holder;
  Classes[Holder].Home = Child;
  if (Parameterized)
    addTypedChild(Holder, "element", Ty, Where, false);
  else
    addChild(Holder, "element",
             nodesUnder(Ty->Arguments.empty()
                            ? nullptr
                            : Ty->Arguments[0]->upperClass()));
  return Child;
}

void TreeShape::describeGetter(unsigned Child, const Signature *Getter,
                               bool Computed) {
  unsigned Owner = G.Children[Child].Owner;
  const Class &Decl = *Classes[Owner].Decl;
  Children[Child].Getter = Getter;
  ByGetter[{Owner, Getter}] = Child;
  G.Children[Child].Getter =
      (Getter->Name + (Getter->Parameters.empty() ? "()" : "(...)")).str();
  MethodList Definitions = P.dispatch(Decl, *Getter);
  Children[Child].IsOverridden = any_of(Definitions, [&](const Method *M) {
    const WovenMember &Member = P.memberOf(*M);
    return !M->isGenerated() &&
           (!Computed || Member.Role != WovenMember::Equation ||
            !P.makesChild(*Member.Attr) || All.of(*M).MovesNodes);
  });
  if (!Computed)
    return;

  G.Children[Child].Kind = CallGraph::Child::Computed;
  for (const Method *M : Definitions)
    Nonterminals.insert(P.memberOf(*M).Attr);
  std::vector<unsigned> Built;
  for (const Method *M : Definitions) {
    if (All.of(*M).Copies)
      return;
    for (const Class *Made : All.of(*M).Builds)
      if (unsigned C = classOf(Made); C != None)
        Built.push_back(C);
  }
  G.Children[Child].Built = intern(std::move(Built), "");
  if (Definitions.size() != 1 || Children[Child].Holder != None ||
      Children[Child].IsOverridden)
    return;
  const WovenMember &Only = P.memberOf(*Definitions[0]);
  if (unsigned Fresh = classOf(All.of(*Definitions[0]).Fresh);
      Only.Role == WovenMember::Equation && !Only.Attr->iterates() &&
      Fresh != None && !G.Classes[Fresh].Rewritten)
    G.Children[Child].Set = intern({Fresh}, G.Classes[Fresh].Name);
}

/// Applies what the user has stated about \p Child, or about its elements.
void TreeShape::restrict(unsigned Child) {
  unsigned Holder = Children[Child].Holder;
  unsigned &Set =
      G.Children[Holder == None ? Child : G.Classes[Holder].Children[0]].Set;
  std::vector<unsigned> Members = G.Sets[Set].Classes;
  Stated.restrictChild(*Classes[G.Children[Child].Owner].Decl,
                       G.Children[Child].Name, Members,
                       [&](unsigned C) { return Classes[C].Decl; });
  if (Members.size() < G.Sets[Set].Classes.size())
    Set = intern(std::move(Members), G.Children[Child].Name);
}

void TreeShape::addChildren(unsigned C) {
  const Class &Decl = *Classes[C].Decl;
  if (G.Classes[C].Kind != CallGraph::Class::Node)
    addChild(C, "element", nodesUnder(nullptr));
  for (const Component *Part : P.componentsOf(Decl)) {
    if (Part->Kind == Component::Token) {
      if (Part->Nonterminal)
        for (const Method *M :
             P.dispatch(Decl, *P.Java.signature(getterOf(*Part))))
          Tokens.insert(P.memberOf(*M).Attr);
      continue;
    }
    const Type *Ty = P.declared(Part->Type->Path[0])->Self;
    bool IsList = Part->Kind == Component::List;
    if (Part->Kind != Component::Single)
      Ty = P.Java.objectType(IsList ? P.List : P.Opt, Ty);
    unsigned Child = addTypedChild(C, Part->Name, Ty, Part->Name, false);
    if (unsigned Holder = Children[Child].Holder; Holder != None)
      G.Children[G.Classes[Holder].Children[0]].Getter =
          ("get" + Part->Name + (IsList ? "(i)" : "()")).str();
    describeGetter(Child, P.Java.signature(getterOf(*Part)), Part->Nonterminal);
    restrict(Child);
  }
  for (const Class *Ancestor : Decl.Ancestors)
    for (const Method *M : P.attributesOf(*Ancestor)) {
      const Attribute &A = *P.memberOf(*M).Attr;
      if (!A.Source->Nonterminal)
        continue;
      Nonterminals.insert(&A);
      // The value of an inherited one is not given a parent.
      if (!A.is(InterTypeDecl::Synthesized) || childOf(C, M->Sig) != None)
        continue;
      unsigned Child = addTypedChild(C, M->Where, M->Result, M->Where,
                                     !M->Parameters.empty());
      Children[Child].IsNumbered = false;
      describeGetter(Child, M->Sig, true);
    }
}

void TreeShape::addAdoptions() {
  sort(All.Adoptions);
  All.Adoptions.erase(unique(All.Adoptions), All.Adoptions.end());
  std::map<unsigned, std::vector<unsigned>> ChildSets;
  for (auto [Parent, Adopted] : All.Adoptions)
    for (unsigned C :
         Under.lookup(Parent && Parent->isInput() ? Parent : P.ASTNode))
      if (G.Classes[C].Kind != CallGraph::Class::Object)
        ChildSets[C].push_back(nodesUnder(Adopted));
  // A node that a rewrite has replaced keeps its parent, which then takes it
  // for none of its children.
  for (unsigned C = 0; C < G.Classes.size() && P.hasRewrites(); ++C) {
    if (G.Classes[C].Kind != CallGraph::Class::Node)
      continue;
    std::vector<unsigned> Replaced;
    for (unsigned Child : G.Classes[C].Children)
      copy_if(G.Sets[G.Children[Child].Set].Classes,
              std::back_inserter(Replaced),
              [&](unsigned Each) { return G.Classes[Each].Rewritten; });
    if (!Replaced.empty())
      ChildSets[C].push_back(intern(std::move(Replaced), "replaced"));
  }
  std::map<std::vector<unsigned>, unsigned> Unions;
  for (auto &[C, Sets] : ChildSets) {
    auto [It, IsNew] = Unions.try_emplace(Sets);
    if (IsNew) {
      std::vector<unsigned> Members;
      for (unsigned Set : Sets)
        append_range(Members, G.Sets[Set].Classes);
      It->second = intern(std::move(Members), "adopted");
    }
    unsigned Child = addChild(C, "adopted", It->second);
    G.Children[Child].Kind = CallGraph::Child::Adopted;
    Children[Child].IsNumbered = false;
  }
}

} // namespace ag::jastadd
