//===- TreePaths.h - Ways from `this` to an object --------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H
#define AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H

#include "ag/Frontend/JastAdd/Calls/ClassUnion.h"
#include "ag/Frontend/JastAdd/Calls/Places.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace ag::jastadd {

using PathId = unsigned;

/// What is known of an argument, whatever its type.
struct Argument {
  PathId At;
  /// How its size compares with that of the variable From.
  Element Size;
  Anchor From;
  /// It is a string that the specification spells out.
  bool IsFixedName = false;
};

/// A way to get an object, most often by one step from Base.
struct TreePath {
  enum StepKind : uint8_t {
    Start,    ///< Null, `this`, a parameter, or any object at all.
    Variable, ///< Any of Options, which grow as the code is walked.
    Either,   ///< Exactly one of Options.
    Typed,    ///< Base, which is a Bound.
    Moved,    ///< What lies at Own. Its classes are those of any Options.
    Child,    ///< The children that Own selects.
    Parent,
    Result,    ///< What Callee returns; Options has the sum of its results.
    Getter,    ///< Likewise, where Callee may return a child.
    Inherited, ///< Base is what the equation Callee gives a child.
    Part,      ///< The field Held; or else an element, or a view of Base.
    Fresh,     ///< A new object, whose class is Bound.
  };

  StepKind Kind = Start;
  /// It does not start at `this`, or it passes an object that is no node.
  bool IsFar = false;
  PathId Base = 0;
  Place Own = {};
  /// The static class of Base.
  const java::Class *Bound = nullptr;
  const java::Method *Callee = nullptr;
  const java::Field *Held = nullptr;
  ArrayRef<Argument> Arguments = {};
  SmallVector<PathId, 2> Options = {};
};

/// The paths of all expressions. One may refer to another that is not finished,
/// such as that of a recursive method's result, so they are solved together.
class TreePaths {
public:
  /// Nowhere is the path of null. The parameters follow these.
  static constexpr PathId Nowhere = 0, This = 1, Anywhere = 2;

  TreePaths();

  const TreePath &operator[](PathId Id) const { return All[Id]; }
  bool isFar(PathId Id) const { return All[Id].IsFar; }
  /// Whether \p Id takes only steps along the edges of the tree.
  bool followsTree(PathId Id) const;

  PathId add(TreePath New);
  /// The variable with this \p Number, as in a ValueFlow.
  static PathId parameter(unsigned Number) {
    return Number < ValueFlow::MostVariables ? Anywhere + Number : Anywhere;
  }
  PathId either(PathId A, PathId B);
  PathId typed(PathId Base, const java::Class *Bound);
  /// A path that has no options until assign() gives it some.
  PathId variable() { return add({TreePath::Variable, false, This}); }
  void assign(PathId Variable, PathId Value);
  PathId moved(PathId Base, Place By) {
    return add({TreePath::Moved, false, Base, By});
  }
  PathId below(PathId Base) { return moved(Base, {Place::Below}); }
  PathId partOf(PathId Base, const java::Field *Held = nullptr);
  ArrayRef<Argument> save(ArrayRef<Argument> Arguments) {
    return Arguments.copy(Storage);
  }

  /// What the solver must ask of the program.
  struct Rules {
    ParentTrust Trust;
    /// Where a place that \p Equation returns lies, as seen from its child.
    function_ref<Places(const java::Method &Equation, const Place &)> FromChild;
    /// Whether a rewrite may replace a node that is one of these.
    function_ref<bool(ClassUnion::Member)> IsRewritten;
    /// Whether the method finds a declaration, or the candidates for one.
    function_ref<bool(const java::Method &)> IsLookup;
  };
  /// Computes these for all paths, as a least fixed point. If it is run again,
  /// it only adds to them.
  void solve(const Rules &By);
  const Places &placesOf(PathId Id) const { return Ends[Id]; }
  const ClassUnion &classesOf(PathId Id) const { return Classes[Id]; }
  /// Whether the last step of \p Id goes wherever a name in the input says.
  bool endsInLookup(PathId Id) const { return EndsInLookup[Id]; }

private:
  Places locate(const TreePath &Path, const Rules &By) const;
  bool looksUp(const TreePath &Path, const Rules &By) const;
  ClassUnion classify(const TreePath &Path, const Rules &By) const;

  std::deque<TreePath> All;
  llvm::BumpPtrAllocator Storage;
  std::vector<Places> Ends;
  std::vector<ClassUnion> Classes;
  llvm::BitVector LookedUp, EndsInLookup;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_TREEPATHS_H
