//===- ClassUnion.h - The classes that a value can have ---------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_CLASSUNION_H
#define AG_FRONTEND_JASTADD_CALLS_CLASSUNION_H

#include "ag/Frontend/Java/Sema/Entities.h"
#include "llvm/ADT/PointerIntPair.h"

namespace ag::jastadd {

/// What is known of a value's class, beyond its static type. With no members,
/// the value is null.
class ClassUnion {
public:
  /// A class, and whether its subclasses are left out. One of the library is
  /// always exact, and keeps nothing but its elements.
  using Member = llvm::PointerIntPair<const java::Class *, 1, bool>;

  static ClassUnion any() {
    ClassUnion All;
    All.IsAny = true;
    return All;
  }

  /// These return whether the union grew.
  bool add(Member New);
  bool add(const ClassUnion &Other);
  /// Those of these that can be a \p Bound.
  ClassUnion within(const java::Class *Bound) const;

  bool isAny() const { return IsAny; }
  ArrayRef<Member> members() const { return Members; }

private:
  SmallVector<Member, 1> Members;
  bool IsAny = false;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_CLASSUNION_H
