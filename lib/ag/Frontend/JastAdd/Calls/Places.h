//===- Places.h - Where one value lies, as seen from another ----*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_PLACES_H
#define AG_FRONTEND_JASTADD_CALLS_PLACES_H

#include "ag/Frontend/Java/Sema/Entities.h"
#include "ag/IR/Reference/CallGraph.h"

namespace ag::jastadd {

/// Says what a relative Element is counted from: nothing, the variable with
/// this number, or else the index that `this` has in its parent.
using Anchor = uint8_t;
constexpr Anchor NoAnchor = 0, OwnIndex = 0xFF;

/// How far a node's parent can be trusted to be the node that holds it.
enum class ParentTrust : uint8_t {
  Exact,
  /// A node may have two, but all its ancestors by either lie above it.
  Shared,
  None,
};

/// The default is any place at all.
struct Place {
  /// Before and After are in the order of the children, and mean that neither
  /// node is above the other.
  enum Side : uint8_t { Self, Below, Above, Before, After, Far };
  static constexpr int8_t Unbounded = 127;

  Side Where = Far;
  /// The variable that it is seen from, numbered as in a ValueFlow.
  uint8_t Root = 0;
  /// Its depth, less that of the root, is at most this.
  int8_t MostDepth = Unbounded;
  /// It was made before the root was.
  bool IsOlder = false;
  /// For a place below: it is in these elements of the child that Getter
  /// returns; or in these children, if that is null. Above, Same means that it
  /// is the parent.
  Element Which = Element::Any;
  Anchor From = NoAnchor;
  const java::Signature *Getter = nullptr;

  static Place self(uint8_t Root = 0) { return {Self, Root, 0}; }
  static Place parent() { return {Above, 0, -1, false, Element::Same}; }
  static Place child(const java::Signature *Getter) {
    return {Below, 0, 1, false, Element::Any, NoAnchor, Getter};
  }
  bool isAnywhere() const {
    return Where == Far && MostDepth == Unbounded && !IsOlder;
  }
  /// The orders in which it is no larger than its root, and smaller.
  std::pair<Orders, Orders> compareToRoot() const;
};

/// A value may lie at any of these. With none, it is null.
class Places {
public:
  /// These return whether the set grew.
  bool add(Place New);
  bool add(const Places &Other);
  /// Adds where a move by \p Second ends, if it starts at \p First.
  void addMove(const Place &First, const Place &Second, ParentTrust Trust);

  bool isAnywhere() const { return !Items.empty() && Items[0].isAnywhere(); }
  bool empty() const { return Items.empty(); }
  const Place *begin() const { return Items.begin(); }
  const Place *end() const { return Items.end(); }

private:
  SmallVector<Place, 1> Items;
};

/// The elements that are \p Second from those that are \p First from an anchor.
Element offset(Element First, Element Second);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_PLACES_H
