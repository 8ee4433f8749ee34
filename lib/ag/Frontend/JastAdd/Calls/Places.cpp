//===- Places.cpp - Where one value lies, as seen from another ------------===//

#include "ag/Frontend/JastAdd/Calls/Places.h"

using namespace llvm;

namespace ag::jastadd {

Element offset(Element First, Element Second) {
  if (First < Element::Same || Second < Element::Same)
    return Element::Any;
  if (First == Element::Same || Second == Element::Same)
    return std::max(First, Second);
  if ((First < Element::Next) != (Second < Element::Next))
    return Element::Any;
  return First < Element::Next ? Element::Earlier : Element::Later;
}

std::pair<Orders, Orders> Place::compareToRoot() const {
  if (Where == Self)
    return {AllOrders, 0};
  static constexpr Orders BySide[] = {0,
                                      Downwards,
                                      Upwards,
                                      Preorder | Postorder,
                                      ReversePreorder | ReversePostorder,
                                      0};
  Orders Lowers =
      BySide[Where] | (MostDepth < 0 ? ByDepth : 0) | (IsOlder ? ByAge : 0);
  return {Lowers | (MostDepth == 0 ? ByDepth : 0), Lowers};
}

bool Places::add(Place New) {
  // These bounds make every fixed point end.
  constexpr unsigned MostItems = 12;
  if (isAnywhere())
    return false;
  auto Key = [](const Place &P) {
    return std::tie(P.Where, P.Root, P.IsOlder, P.Which, P.From, P.Getter);
  };
  if (New.Where == Place::Below && New.Getter &&
      count_if(Items, [](const Place &P) { return P.Getter; }) > 2 &&
      none_of(Items, [&](const Place &P) { return Key(P) == Key(New); }))
    New = {Place::Below, New.Root, New.MostDepth};
  auto *Known =
      find_if(Items, [&](const Place &P) { return Key(P) == Key(New); });
  if (New.isAnywhere() || (Known == Items.end() && Items.size() == MostItems)) {
    Items = {Place()};
    return true;
  }
  if (Known == Items.end()) {
    Items.push_back(New);
    return true;
  }
  if (Known->MostDepth >= New.MostDepth)
    return false;
  Known->MostDepth = New.MostDepth;
  return true;
}

bool Places::add(const Places &Other) {
  bool Grew = false;
  for (const Place &Each : Other)
    Grew |= add(Each);
  return Grew;
}

static int8_t addDepths(int8_t A, int8_t B) {
  constexpr int Farthest = 4;
  if (A == Place::Unbounded || B == Place::Unbounded || A + B > Farthest)
    return Place::Unbounded;
  return int8_t(std::max(A + B, -Farthest));
}

void Places::addMove(const Place &First, const Place &Second,
                     ParentTrust Trust) {
  if (First.isAnywhere() || Second.isAnywhere() ||
      (Trust == ParentTrust::None && Second.Where == Place::Above)) {
    add(Place());
    return;
  }
  Place End{Place::Far, First.Root,
            addDepths(First.MostDepth, Second.MostDepth),
            First.IsOlder && Second.IsOlder};
  // A node with two parents has no one depth, and no one place in a walk.
  auto Add = [&](Place::Side Where) {
    Place Made = End;
    Made.Where = Where;
    if (Where == Place::Self)
      Made = Place::self(End.Root);
    else if (Trust != ParentTrust::Exact && Where > Place::Above)
      Made = {Place::Far, End.Root, Place::Unbounded, End.IsOlder};
    add(Made);
  };
  if (First.Where == Place::Self || Second.Where == Place::Self) {
    End = First.Where == Place::Self ? Second : First;
    End.Root = First.Root;
    return Add(End.Where);
  }

  bool IsAside = First.Where == Place::Before || First.Where == Place::After;
  switch (Second.Where) {
  case Place::Below:
    if (First.Where == Place::Below) {
      bool IsElement = First.Getter && First.MostDepth == 1 && !Second.Getter;
      End.Getter = First.Getter;
      End.Which = IsElement ? Second.Which : First.Which;
      End.From = IsElement ? Second.From : First.From;
      return Add(Place::Below);
    }
    if (First.Where == Place::Above && First.Which == Element::Same &&
        First.Root == 0 && Second.From == OwnIndex && !Second.Getter &&
        Second.Which > Element::Same)
      return Add(Second.Which < Element::Next ? Place::Before : Place::After);
    return Add(IsAside ? First.Where : Place::Far);
  case Place::Above:
    if (IsAside)
      Add(Place::Above);
    return Add(IsAside || First.Where == Place::Above ? First.Where
                                                      : Place::Far);
  case Place::Before:
  case Place::After:
    if (First.Where == Place::Below)
      Add(Place::Below);
    return Add(First.Where <= Place::Above || First.Where == Second.Where
                   ? Second.Where
                   : Place::Far);
  default:
    return Add(Place::Far);
  }
}

} // namespace ag::jastadd
