//===- CallSite.h - What a call passes on -----------------------*- C++ -*-===//
//
/// \file
/// A cycle comes back to the same node with the same arguments. So there is
/// none where each time round makes one of them smaller in some order. A site
/// says, as a size-change graph does, which values a call makes smaller. It
/// also says which references the call goes through, so that a finding can name
/// them.
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_REFERENCE_CALLSITE_H
#define AG_IR_REFERENCE_CALLSITE_H

#include "ag/Support/LLVM.h"
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ag {

/// The orders in which a value can be smaller than another, as a set.
using Orders = uint16_t;

/// A node is smaller if it comes earlier in such a walk of the tree.
constexpr Orders Preorder = 1, ReversePreorder = 2, Postorder = 4,
                 ReversePostorder = 8;
/// A node is smaller if it is nearer to the root, or was made earlier.
constexpr Orders ByDepth = 16, ByAge = 32;
/// The value of an integer, or the length of a string, list or array.
constexpr Orders BySize = 64, ReverseBySize = 128;
constexpr unsigned NumOrders = 8;
constexpr Orders AllOrders = (1 << NumOrders) - 1;

/// What a step to a descendant makes smaller, and what one to an ancestor does.
constexpr Orders Downwards = ReversePreorder | Postorder;
constexpr Orders Upwards = Preorder | ReversePostorder | ByDepth;

/// An attribute, method, token or field whose value a call is made on.
struct Reference {
  /// Such as "ClassDecl.superclass".
  std::string Name;
  llvm::SMRange Range;
  bool IsField = false;
  /// Its value comes from an attribute that is given a name, so the user's
  /// input decides where it leads.
  bool IsLookup = false;
  /// It is a token that only constructors set, so it leads to an older node.
  bool IsOlder = false;
};

/// The steps that lead from one value to another, in any order and number.
struct Trail {
  /// Sorted indices of references.
  SmallVector<unsigned, 2> References;
  /// It also takes steps to a parent, or to a child.
  bool Climbs = false, Descends = false;
  /// It may take no step at all.
  bool MayBeEmpty = true;

  void add(unsigned Reference) {
    auto *It = llvm::lower_bound(References, Reference);
    if (It == References.end() || *It != Reference)
      References.insert(It, Reference);
  }
  void add(const Trail &Other) {
    Climbs |= Other.Climbs;
    Descends |= Other.Descends;
    for (unsigned Reference : Other.References)
      add(Reference);
  }
  bool includes(const Trail &Other) const {
    return Climbs >= Other.Climbs && Descends >= Other.Descends &&
           std::includes(References.begin(), References.end(),
                         Other.References.begin(), Other.References.end());
  }
};

/// How a variable of the callee comes from one of the caller. Variable 0 is the
/// receiver, and the parameters follow.
struct ValueFlow {
  static constexpr unsigned MostVariables = 8;

  uint8_t From = 0, To = 0;
  /// The orders in which it is no larger, and those in which it is smaller.
  Orders Keeps = 0, Lowers = 0;
  /// The caller tests the variable, or its type has a least value.
  bool IsBounded = false;
  /// If it passes a reference, how it goes.
  std::optional<Trail> Steps;
};

/// What is known of the receiver and the arguments of a call, beyond the
/// direction of its edge.
struct CallSite {
  /// The first two of a graph: nothing is known, or all arguments are passed on
  /// as they are.
  static constexpr unsigned Unknown = 0, PassesOn = 1;
  static std::vector<CallSite> predefined() {
    std::vector<CallSite> Sites(2);
    for (uint8_t I = 1; I < ValueFlow::MostVariables; ++I)
      Sites[PassesOn].Flows.push_back({I, I, AllOrders, 0, false, {}});
    return Sites;
  }

  std::vector<ValueFlow> Flows;
  /// The references that yield the receiver, each as the last on its way. If
  /// none does, those that lead from a parameter to the argument in its place.
  SmallVector<unsigned, 1> Through;
  /// The receiver is not found by steps along the edges of the tree.
  bool IsComputed = false;
  /// The call is only made if its caller is already running on the same node,
  /// with other arguments.
  bool IsOnlyWhenNested = false;
  /// The class without source that is called, if that is known.
  std::string Missing;
};

} // namespace ag

#endif // AG_IR_REFERENCE_CALLSITE_H
