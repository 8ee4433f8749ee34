//===- ClassUnion.cpp - The classes that a value can have -----------------===//

#include "ag/Frontend/JastAdd/Calls/ClassUnion.h"

using namespace llvm;

namespace ag::jastadd {

using java::Class;

static bool covers(ClassUnion::Member Wide, ClassUnion::Member Narrow) {
  return Wide == Narrow ||
         (!Wide.getInt() && Narrow.getPointer()->isa(Wide.getPointer()));
}

bool ClassUnion::add(Member New) {
  constexpr unsigned MostMembers = 16;
  if (IsAny || any_of(Members, [&](Member Old) { return covers(Old, New); }))
    return false;
  erase_if(Members, [&](Member Old) { return covers(New, Old); });
  Members.push_back(New);
  if (Members.size() <= MostMembers)
    return true;
  const Class *Common = New.getPointer();
  while (Common->isInput() && any_of(Members, [&](Member Each) {
           return !Each.getPointer()->isa(Common);
         }))
    Common = Common->superclass();
  Members.clear();
  if (Common->isInput())
    Members.push_back({Common, false});
  else
    IsAny = true;
  return true;
}

bool ClassUnion::add(const ClassUnion &Other) {
  if (Other.IsAny) {
    Members.clear();
    return !std::exchange(IsAny, true);
  }
  bool Grew = false;
  for (Member Each : Other.Members)
    Grew |= add(Each);
  return Grew;
}

ClassUnion ClassUnion::within(const Class *Bound) const {
  if (!Bound || !Bound->isInput())
    return *this;
  ClassUnion Left;
  if (IsAny) {
    Left.add({Bound, false});
    return Left;
  }
  for (Member Each : Members) {
    const Class *C = Each.getPointer();
    if (!Each.getInt() && Bound->isa(C))
      Left.add({Bound, false});
    // Two classes have no instance in common, unless one extends the other.
    else if (C->isa(Bound) || Bound->Kind != Class::Plain ||
             C->Kind != Class::Plain || C->hasForeignSuperclass() ||
             Bound->hasForeignSuperclass())
      Left.add(Each);
  }
  return Left;
}

} // namespace ag::jastadd
