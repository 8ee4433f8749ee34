//===- TreePaths.cpp - Ways from `this` to an object ----------------------===//

#include "ag/Frontend/JastAdd/Calls/TreePaths.h"
#include "ag/Support/Digraph.h"

using namespace llvm;

namespace ag::jastadd {

static constexpr PathId NumStarts =
    TreePaths::Anywhere + ValueFlow::MostVariables;

TreePaths::TreePaths() : All(NumStarts) {
  All[This].Own = Place::self();
  All[Anywhere].IsFar = true;
  for (uint8_t Number = 1; Number < ValueFlow::MostVariables; ++Number)
    All[parameter(Number)] = {TreePath::Start, true, 0, Place::self(Number)};
}

bool TreePaths::followsTree(PathId Id) const {
  while (is_contained({TreePath::Child, TreePath::Getter, TreePath::Parent},
                      All[Id].Kind))
    Id = All[Id].Base;
  return Id == This;
}

PathId TreePaths::add(TreePath New) {
  if (New.Base == Nowhere)
    return Nowhere;
  New.IsFar |= isFar(New.Base);
  All.push_back(std::move(New));
  return All.size() - 1;
}

PathId TreePaths::either(PathId A, PathId B) {
  if (A == Nowhere || A == B)
    return B;
  if (B == Nowhere)
    return A;
  TreePath Both{TreePath::Either, isFar(A) && isFar(B), This};
  Both.Options = {A, B};
  return add(std::move(Both));
}

PathId TreePaths::typed(PathId Base, const java::Class *Bound) {
  if (!Bound || !Bound->isInput() || All[Base].Kind == TreePath::Fresh)
    return Base;
  return add({TreePath::Typed, false, Base, {}, Bound});
}

PathId TreePaths::partOf(PathId Base, const java::Field *Held) {
  if (!Held && Base < NumStarts)
    return Anywhere;
  return add({TreePath::Part,
              true,
              Base == Nowhere ? Anywhere : Base,
              {},
              nullptr,
              nullptr,
              Held});
}

void TreePaths::assign(PathId Variable, PathId Value) {
  if (Value != Nowhere)
    All[Variable].Options.push_back(Value);
}

Places TreePaths::locate(const TreePath &Path, const Rules &By) const {
  Places Found;
  auto Move = [&](PathId From, const Place &Step) {
    for (const Place &First : Ends[From])
      Found.addMove(First, Step, By.Trust);
  };
  switch (Path.Kind) {
  case TreePath::Typed:
    return Ends[Path.Base];
  case TreePath::Moved:
  case TreePath::Child:
  case TreePath::Parent:
    Move(Path.Base, Path.Own);
    break;
  case TreePath::Result:
  case TreePath::Getter:
    for (Place Step : Ends[Path.Options[0]]) {
      // The callee counts elements from its own parameters.
      if (Step.Where == Place::Below) {
        bool IsGiven = Step.From && Step.From <= Path.Arguments.size();
        Argument Index = IsGiven ? Path.Arguments[Step.From - 1]
                                 : Argument{Anywhere, Element::Any, NoAnchor};
        Step.Which = offset(Index.Size, Step.Which);
        Step.From = Step.Which == Element::Any ? NoAnchor : Index.From;
      }
      Move(Step.isAnywhere() || Step.Root > Path.Arguments.size() ? Anywhere
           : Step.Root ? Path.Arguments[Step.Root - 1].At
                       : Path.Base,
           Step);
    }
    break;
  case TreePath::Inherited:
    // The node that asks is the equation's child, or lies below it.
    for (const Place &Given : Ends[Path.Base])
      for (const Place &Step : By.FromChild(*Path.Callee, Given)) {
        Found.addMove(Place::self(Step.Root), Step, By.Trust);
        if (Step.Root == 0)
          Found.addMove({Place::Above, 0, -1}, Step, By.Trust);
      }
    break;
  default:
    Found.add(Path.Own);
  }
  return Found;
}

ClassUnion TreePaths::classify(const TreePath &Path, const Rules &By) const {
  switch (Path.Kind) {
  case TreePath::Typed:
    return Classes[Path.Base].within(Path.Bound);
  case TreePath::Inherited:
    return Classes[Path.Base];
  case TreePath::Result:
  case TreePath::Getter:
    return Classes[Path.Options[0]];
  case TreePath::Moved:
    if (!Path.Options.empty() &&
        none_of(Classes[Path.Options[0]].members(), By.IsRewritten))
      return Classes[Path.Options[0]];
    return ClassUnion::any();
  case TreePath::Fresh: {
    ClassUnion Only;
    Only.add({Path.Bound, true});
    return Only;
  }
  default:
    return ClassUnion::any();
  }
}

static bool hasFixedName(const TreePath &Path) {
  return any_of(Path.Arguments,
                [](const Argument &A) { return A.IsFixedName; });
}

bool TreePaths::looksUp(const TreePath &Path, const Rules &By) const {
  return Path.Kind == TreePath::Result && !hasFixedName(Path) &&
         (LookedUp[Path.Options[0]] || By.IsLookup(*Path.Callee));
}

void TreePaths::solve(const Rules &By) {
  std::vector<Digraph::Edge> Uses;
  for (auto [Id, Path] : enumerate(All)) {
    if (Path.Base >= NumStarts)
      Uses.emplace_back(Path.Base, Id);
    for (PathId Option : Path.Options)
      Uses.emplace_back(Option, Id);
    for (const Argument &Each : Path.Arguments)
      if (Each.At >= NumStarts)
        Uses.emplace_back(Each.At, Id);
  }
  Digraph Users(All.size(), Uses);
  Ends.resize(All.size());
  Classes.resize(All.size());
  LookedUp.resize(All.size());

  std::deque<PathId> Changed;
  BitVector IsQueued(All.size());
  auto Update = [&](PathId Id, const Places &At, const ClassUnion &Of,
                    bool IsLookedUp) {
    bool Grew = Ends[Id].add(At);
    Grew |= Classes[Id].add(Of);
    Grew |= IsLookedUp && !LookedUp[Id];
    if (IsLookedUp)
      LookedUp.set(Id);
    if (Grew && !IsQueued[Id]) {
      IsQueued.set(Id);
      Changed.push_back(Id);
    }
  };
  auto IsUnion = [&](PathId Id) {
    return All[Id].Kind == TreePath::Variable ||
           All[Id].Kind == TreePath::Either;
  };
  for (PathId Id = This; Id < All.size(); ++Id) {
    const TreePath &Path = All[Id];
    if (!IsUnion(Id))
      Update(Id, locate(Path, By), classify(Path, By), looksUp(Path, By));
    else
      for (PathId Option : Path.Options)
        Update(Id, Ends[Option], Classes[Option], LookedUp[Option]);
  }
  for (; !Changed.empty(); Changed.pop_front()) {
    PathId Id = Changed.front();
    IsQueued.reset(Id);
    for (PathId User : Users.successors(Id))
      if (!IsUnion(User))
        Update(User, locate(All[User], By), classify(All[User], By),
               LookedUp[Id] && !hasFixedName(All[User]));
      else if (User != Id)
        Update(User, Ends[Id], Classes[Id], LookedUp[Id]);
  }
  EndsInLookup.clear();
  for (const TreePath &Path : All)
    EndsInLookup.push_back(looksUp(Path, By));
}

} // namespace ag::jastadd
