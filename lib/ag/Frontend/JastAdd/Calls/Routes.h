//===- Routes.h - Calls as ways through the tree ----------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_ROUTES_H
#define AG_FRONTEND_JASTADD_CALLS_ROUTES_H

#include "ag/Frontend/JastAdd/Calls/Assumptions.h"
#include "ag/Frontend/JastAdd/Calls/Sites.h"
#include <map>
#include <tuple>

namespace ag::jastadd {

/// Something to do on an object: call a method, or take a step in the tree and
/// go on with Rest, if the node there is a Guard.
struct Selector {
  enum SelectorKind : uint8_t { Virtual, Direct, Getter, Child, Parent };

  SelectorKind Kind = Virtual;
  Element Which = Element::Any;
  const Signature *Sig = nullptr;
  const Method *Callee = nullptr;
  const Class *Guard = nullptr;
  unsigned Rest = CallGraph::None;

  bool isStep() const { return Kind >= Getter; }
  bool operator<(const Selector &Other) const {
    return std::tie(Kind, Which, Sig, Callee, Guard, Rest) <
           std::tie(Other.Kind, Other.Which, Other.Sig, Other.Callee,
                    Other.Guard, Other.Rest);
  }
};

/// One way in which a call may go, whatever the class of `this`.
struct Route {
  /// Stay, or a move that leaves the tree's edges.
  CallGraph::Move Direction = CallGraph::Move::Stay;
  Doubt Reason = Doubt::None;
  bool Exact = false;
  const Class *Bound = nullptr;
  unsigned What = CallGraph::None;
  /// In an equation for a child, a Child selector that goes to a sibling of
  /// that child. It says the same as What, only more precisely.
  unsigned Sibling = CallGraph::None;
  SMRange Range;
  bool IsConditional = false;
  unsigned Site = CallSite::Unknown;
  /// For a computed receiver, the classes that it can have.
  const ClassUnion *Classes = nullptr;
  /// Where a move that leaves the tree leads, once that has been worked out.
  mutable std::optional<unsigned> Target;
};

/// Turns the calls of each method into routes, when they are first asked for.
class RouteTable {
public:
  RouteTable(Summaries &All, Assumptions &Stated, CallGraph &G)
      : All(All), P(All.P), Stated(Stated), Sites(All, G) {}

  ArrayRef<Route> of(const Method &M);
  unsigned intern(const Selector &S);
  unsigned virtualCall(const Signature *Sig) {
    auto [It, IsNew] = VirtualIds.try_emplace(Sig);
    if (IsNew)
      It->second = intern({Selector::Virtual, Element::Any, Sig});
    return It->second;
  }
  const Selector &operator[](unsigned Id) const { return Selectors[Id]; }
  /// How messages write each selector.
  std::vector<std::string> spellings() const;

private:
  void follow(const Method &M, PathId At, Route Way, const Route &Whole,
              unsigned Budget, std::vector<Route> &Out);
  void finish(const Method &M, Route Way, std::vector<Route> &Out);
  void addComputed(const Method &M, const Call &C, Route Whole,
                   std::vector<Route> &Out);
  unsigned withoutSiblings(unsigned Id);

  Summaries &All;
  const GeneratedProgram &P;
  Assumptions &Stated;
  SiteTable Sites;
  std::deque<Selector> Selectors;
  std::map<Selector, unsigned> Ids;
  llvm::DenseMap<const Signature *, unsigned> VirtualIds;
  llvm::DenseMap<const Method *, std::vector<Route>> ByMethod;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_ROUTES_H
