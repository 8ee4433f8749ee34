//===- Routes.cpp - Calls as ways through the tree ------------------------===//

#include "ag/Frontend/JastAdd/Calls/Routes.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

using namespace llvm;

namespace ag::jastadd {

using Move = CallGraph::Move;

static bool usesIndex(const GeneratedProgram &P, const Method &M) {
  return P.memberOf(M).Role == WovenMember::ChildEquation &&
         M.ParameterVariables.back()->IsMentioned;
}

unsigned RouteTable::intern(const Selector &S) {
  auto [It, IsNew] = Ids.try_emplace(S, Selectors.size());
  if (IsNew)
    Selectors.push_back(S);
  return It->second;
}

unsigned RouteTable::withoutSiblings(unsigned Id) {
  Selector S = Selectors[Id];
  if (!S.isStep())
    return Id;
  if (S.Which >= Element::Same)
    S.Which = Element::Any;
  S.Rest = withoutSiblings(S.Rest);
  return intern(S);
}

/// Adds \p Way, which starts at `this`.
void RouteTable::finish(const Method &M, Route Way, std::vector<Route> &Out) {
  Selector First = Selectors[Way.What];
  if (const WovenMember &Member = P.memberOf(M);
      Member.Role == WovenMember::ChildEquation) {
    bool InList = Member.For == WovenMember::ComponentChild &&
                  First.Kind == Selector::Getter &&
                  First.Sig->Name == ("get" + Member.Child + "List").str();
    if (InList)
      First = Selectors[First.Rest];
    if (First.Kind == Selector::Child &&
        (InList || Member.For == WovenMember::AnyChild)) {
      if (First.Which >= Element::Same) {
        First.Rest = withoutSiblings(First.Rest);
        Way.Sibling = intern(First);
      } else if (usesIndex(P, M)) {
        // A test of the index may well keep an element from reading itself.
        Way.Reason = std::max(Way.Reason, Doubt::Index);
      }
    }
  }
  Way.What = withoutSiblings(Way.What);
  Out.push_back(Way);
}

/// Prefixes \p Way with the steps that lead to \p At. \p Whole is the call
/// itself, which is all that is left if some step is not one of the tree's.
void RouteTable::follow(const Method &M, PathId At, Route Way,
                        const Route &Whole, unsigned Budget,
                        std::vector<Route> &Out) {
  if (At == TreePaths::This)
    return finish(M, Way, Out);
  const TreePath &Step = All.Paths[At];
  if (Step.Kind == TreePath::Typed)
    return follow(M, Step.Base, Way, Whole, Budget, Out);
  if (Step.IsFar || !Budget ||
      !is_contained({TreePath::Fresh, TreePath::Either, TreePath::Child,
                     TreePath::Parent, TreePath::Getter},
                    Step.Kind))
    return Out.push_back(Whole);
  if (Step.Kind == TreePath::Fresh) {
    Way.Site = CallSite::Unknown;
    Way.Direction = Move::Anywhere;
    Way.Reason = std::max(Way.Reason, Doubt::Reference);
    Way.Exact = true;
    Way.Bound = Step.Bound;
    Way.What = withoutSiblings(Way.What);
    return Out.push_back(Way);
  }
  if (Step.Kind == TreePath::Either) {
    for (PathId Option : Step.Options)
      follow(M, Option, Way, Whole, Budget / 2, Out);
    return;
  }
  Selector S{Selector::Child, Step.Own.Which, nullptr,
             nullptr,         Way.Bound,      Way.What};
  if (Step.Kind != TreePath::Child ||
      (S.Which >= Element::Same && Step.Own.From != indexOf(P, M)))
    S.Which = Element::Any;
  // An index that no caller supplies is as good as any other.
  if (Step.Kind == TreePath::Child && S.Which == Element::Any &&
      !M.isGenerated() && !usesIndex(P, M) &&
      (M.Parameters.empty() || P.memberOf(M).Role != WovenMember::Java) &&
      !M.Sig->ByName)
    S.Which = Element::Last;
  if (Step.Kind == TreePath::Parent)
    S.Kind = Selector::Parent;
  if (Step.Kind == TreePath::Getter) {
    S.Kind = Selector::Getter;
    S.Sig = Step.Callee->Sig;
  }
  Way.What = intern(S);
  Way.Bound = Step.Bound;
  follow(M, Step.Base, Way, Whole, Budget - 1, Out);
}

/// Adds \p Whole once for each direction that its receiver may lie in.
void RouteTable::addComputed(const Method &M, const Call &C, Route Whole,
                             std::vector<Route> &Out) {
  const Places &Reached = All.Paths.placesOf(C.Receiver);
  auto DirectionOf = [](const Place &At) {
    return At.Root || At.Where > Place::Above ? Move::Anywhere
           : At.Where == Place::Self          ? Move::Stay
           : At.Where == Place::Below         ? Move::Below
                                              : Move::Above;
  };
  bool IsFar = any_of(Reached, [&](const Place &At) {
    return DirectionOf(At) == Move::Anywhere;
  });
  Whole.Reason = std::max(Whole.Reason, Doubt::Reference);
  Whole.Classes = &All.Paths.classesOf(C.Receiver);
  for (Move Direction :
       {Move::Stay, Move::Below, Move::Above, Move::Anywhere}) {
    Places Part;
    for (const Place &At : Reached)
      if (Move Own = DirectionOf(At);
          Direction == (IsFar && Own != Move::Stay ? Move::Anywhere : Own))
        Part.add(At);
    if (Part.empty())
      continue;
    Whole.Direction = Direction;
    Whole.Site = Sites.siteOf(M, C, &Part);
    Out.push_back(Whole);
  }
}

ArrayRef<Route> RouteTable::of(const Method &M) {
  constexpr unsigned LongestPath = 16;
  auto [It, IsNew] = ByMethod.try_emplace(&M);
  std::vector<Route> &Out = It->second;
  if (!IsNew)
    return Out;
  bool IsWritten = !M.isGenerated();
  for (const Call &C : All.of(M).Calls) {
    if (!All.Paths.classesOf(C.Keeper).isAny() ||
        Stated.evaluatesNothing(C.Blamed))
      continue;
    Route Way;
    Way.IsConditional = C.IsConditional;
    Way.Site = Sites.siteOf(M, C);
    Way.Reason = C.Reason;
    Way.Exact = C.Exact;
    Way.Bound = C.Bound;
    Way.What =
        C.Virtual ? virtualCall(C.Virtual)
                  : intern({Selector::Direct, Element::Any, nullptr, C.Direct});
    if (IsWritten && !C.Where.empty())
      Way.Range = rangeOf(C.Where);
    Route Whole = Way;
    Whole.Direction = Move::Anywhere;
    if (C.Direct && C.Direct->Static) {
      Out.push_back(Whole);
      continue;
    }
    size_t First = Out.size();
    follow(M, C.Receiver, Way, Whole, LongestPath, Out);
    if (none_of(drop_begin(Out, First), [&](const Route &R) {
          return R.Direction == Move::Anywhere && R.Exact == C.Exact;
        }))
      continue;

    Out.resize(First);
    addComputed(M, C, Whole, Out);
  }
  return Out;
}

static std::string spell(const Signature &Sig) {
  if (Sig.Name.starts_with("<"))
    return Sig.Name.str();
  StringRef Name = Sig.Name;
  Name.consume_front(ChildEquationPrefix);
  return (Name + "(" + Sig.spellParameters() + ")").str();
}

std::vector<std::string> RouteTable::spellings() const {
  std::vector<std::string> Names;
  for (const Selector &S : Selectors) {
    std::string Name;
    if (S.Kind == Selector::Direct)
      Name = S.Callee->Sig->Name.starts_with("<") ||
                     (S.Callee->isPrivate() && !S.Callee->Static &&
                      !S.Callee->isHidden())
                 ? spell(*S.Callee->Sig)
                 : (S.Callee->isHidden() ? "refined " : "") +
                       S.Callee->Owner->Name.str() +
                       "::" + spell(*S.Callee->Sig);
    else if (S.Sig)
      Name = spell(*S.Sig);
    else
      Name = S.Kind == Selector::Parent ? "getParent()" : "getChild(...)";
    if (S.isStep())
      Name += "." + Names[S.Rest];
    Names.push_back(std::move(Name));
  }
  return Names;
}

} // namespace ag::jastadd
