//===- TreePaths.h - Ways from `this` to an object --------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H
#define AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H

#include "ag/Frontend/Java/Sema/Entities.h"
#include "ag/IR/Reference/CallGraph.h"
#include "llvm/ADT/SmallVector.h"

namespace ag::jastadd {

/// Where an object may lie, as seen from `this`: a set of these.
using Directions = unsigned;
constexpr Directions AtSelf = 1, AtBelow = 2, AtAbove = 4, AtFar = 8;

using PathId = unsigned;

/// A way to get from `this` to an object: start at Base, and then move by Own
/// or like any one of Options.
struct TreePath {
  enum StepKind : uint8_t {
    Vague,  ///< Only the directions are known.
    Either, ///< Exactly one of Options.
    Result, ///< What Getter returns, which may be a child.
    Child,  ///< The children that Which selects.
    Parent,
    Fresh, ///< A new object, whose class is Bound.
  };

  StepKind Kind = Vague;
  Element Which = Element::Any;
  PathId Base = 0;
  Directions Own = 0;
  /// The static class of Base.
  const java::Class *Bound = nullptr;
  const java::Signature *Getter = nullptr;
  llvm::SmallVector<PathId, 2> Options;
};

/// The paths of all expressions. One may refer to another that is not finished,
/// such as that of a recursive method's result, so they are solved together.
class TreePaths {
public:
  /// Nowhere is the path of null.
  static constexpr PathId Nowhere = 0, This = 1, Anywhere = 2;

  TreePaths();

  const TreePath &operator[](PathId Id) const { return All[Id]; }
  PathId add(TreePath New);
  PathId either(PathId A, PathId B);
  /// A path that has no options until assign() gives it some.
  PathId variable(PathId Start = This);
  void assign(PathId Variable, PathId Value);
  PathId moved(PathId Base, Directions By);

  /// Computes the directions of all paths, as a least fixed point.
  void solve();
  Directions directionsOf(PathId Id) const { return Ends[Id]; }

private:
  std::vector<TreePath> All;
  std::vector<Directions> Ends;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H
