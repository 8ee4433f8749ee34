//===- Versions.h - Rules for variables that change -------------*- C++ -*-===//
//
// An attribute has one rule, but code may assign a variable many times. So each
// action that assigns one defines a new local of the production, and a read
// means the latest. "$v = $v + 1" thus reads one local and defines another.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ACTIONS_VERSIONS_H
#define AG_FRONTEND_ACTIONS_VERSIONS_H

#include "ag/Frontend/Actions/ActionReader.h"
#include "ag/IR/Builder.h"
#include "llvm/Support/StringSaver.h"

namespace ag::actions {

/// The occurrence that holds each variable's value at one point of a
/// production. A variable without one depends on nothing.
class Versions {
public:
  using Occurrences = llvm::SmallDenseMap<unsigned, AttrRef, 4>;

  explicit Versions(ProductionBuilder Production) : Production(Production) {}

  /// Defines \p Target from the current values of \p From.
  void define(const AttrRef &Target, const Sources &From,
              StringRef DerivedAs = {});
  /// Defines \p Target as the current value of \p Var.
  void copy(const AttrRef &Target, unsigned Var);
  /// Defines a new version of each variable that an action assigns. \p Choose
  /// gives its occurrence, or nothing for a variable that does not matter.
  void apply(const Assignments &Action,
             function_ref<std::optional<AttrRef>(unsigned, SMRange)> Choose);
  /// Declares a local, whose name is \p Name with "'1" or the like.
  AttrRef addLocal(StringRef Name, SMRange Range);

  ProductionBuilder Production;
  Occurrences Current;

private:
  llvm::BumpPtrAllocator Allocator;
  unsigned NumLocals = 0;
};

} // namespace ag::actions

#endif // AG_FRONTEND_ACTIONS_VERSIONS_H
