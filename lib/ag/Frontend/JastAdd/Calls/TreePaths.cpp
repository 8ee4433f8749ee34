//===- TreePaths.cpp - Ways from `this` to an object ----------------------===//

#include "ag/Frontend/JastAdd/Calls/TreePaths.h"
#include <numeric>

using namespace llvm;

namespace ag::jastadd {

TreePaths::TreePaths() : All(3) {
  for (TreePath &Fixed : All)
    Fixed.Base = This;
  All[This].Own = AtSelf;
  All[Anywhere].Own = AtFar;
}

PathId TreePaths::add(TreePath New) {
  if (New.Base == Nowhere)
    return Nowhere;
  if (New.Base == Anywhere)
    return Anywhere;
  All.push_back(std::move(New));
  return All.size() - 1;
}

PathId TreePaths::either(PathId A, PathId B) {
  if (A == Nowhere || A == B)
    return B;
  if (B == Nowhere)
    return A;
  return add(
      {TreePath::Either, Element::Any, This, 0, nullptr, nullptr, {A, B}});
}

PathId TreePaths::moved(PathId Base, Directions By) {
  return add({TreePath::Vague, Element::Any, Base, By, nullptr, nullptr, {}});
}

PathId TreePaths::variable(PathId Start) { return moved(Start, 0); }

void TreePaths::assign(PathId Variable, PathId Value) {
  if (Value != Nowhere)
    All[Variable].Options.push_back(Value);
}

/// Where a move by \p First and then by \p Second can end.
static Directions compose(Directions First, Directions Second) {
  if (!First || !Second)
    return 0;
  Directions Moves = (First | Second) & ~AtSelf;
  if (((First & AtBelow) && (Second & AtAbove)) ||
      ((First & AtAbove) && (Second & AtBelow)))
    Moves |= AtFar;
  return Moves | (First & Second & AtSelf);
}

void TreePaths::solve() {
  std::vector<SmallVector<PathId, 2>> Continued(All.size());
  std::vector<SmallVector<PathId, 2>> Chosen(All.size());
  std::vector<Directions> Moves(All.size());
  for (PathId Id = 0; Id < All.size(); ++Id) {
    Moves[Id] = All[Id].Own;
    Continued[All[Id].Base].push_back(Id);
    for (PathId Option : All[Id].Options)
      Chosen[Option].push_back(Id);
  }
  Ends.assign(All.size(), 0);
  Ends[This] = AtSelf;
  SmallVector<PathId> Changed{This};
  auto Update = [&](PathId Id) {
    Directions New = compose(Ends[All[Id].Base], Moves[Id]);
    if (std::exchange(Ends[Id], New) != New)
      Changed.push_back(Id);
  };
  while (!Changed.empty()) {
    PathId Id = Changed.pop_back_val();
    for (PathId User : Continued[Id])
      Update(User);
    for (PathId User : Chosen[Id]) {
      Moves[User] |= Ends[Id];
      Update(User);
    }
  }
}

} // namespace ag::jastadd
