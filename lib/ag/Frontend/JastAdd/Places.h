//===- Places.h - Where in the tree a value points --------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_PLACES_H
#define AG_FRONTEND_JASTADD_PLACES_H

#include "ag/IR/Reference/CallGraph.h"
#include "llvm/ADT/SmallVector.h"

namespace ag::jastadd {

struct Class;
struct Signature;

/// A set of directions from `this`.
using Region = unsigned;
constexpr Region AtSelf = 1, AtBelow = 2, AtAbove = 4, AtFar = 8;

using PlaceId = unsigned;

/// A way to get from `this` to an object: start at Base, and then move by Own
/// or like any one of Options.
struct Place {
  enum PlaceKind : uint8_t {
    Vague,  ///< Only the region is known.
    Either, ///< Exactly one of Options.
    Result, ///< What Getter returns, which may be a child.
    Child,  ///< The children that Which selects.
    Parent,
    Fresh, ///< A new object, whose class is Bound.
  };

  PlaceKind Kind = Vague;
  Element Which = Element::Any;
  PlaceId Base = 0;
  Region Own = 0;
  /// The static class of Base.
  const Class *Bound = nullptr;
  const Signature *Getter = nullptr;
  llvm::SmallVector<PlaceId, 2> Options;
};

class Places {
public:
  static constexpr PlaceId Nowhere = 0, This = 1, Anywhere = 2;

  Places();

  const Place &operator[](PlaceId Id) const { return All[Id]; }
  PlaceId add(Place New);
  PlaceId either(PlaceId A, PlaceId B);
  /// A place that has no options until assign() gives it some.
  PlaceId variable(Region Start = AtSelf);
  void assign(PlaceId Variable, PlaceId Value);
  PlaceId moved(PlaceId Base, Region By);

  /// Computes every region, as a least fixed point.
  void solve();
  Region regionOf(PlaceId Id) const { return Regions[Id]; }

private:
  std::vector<Place> All;
  std::vector<Region> Regions;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_PLACES_H
