//===- SizeChange.cpp - Calls that make something smaller -----------------===//

#include "ag/Analysis/Reference/SizeChange.h"
#include <numeric>

using namespace ag;
using Move = CallGraph::Move;

static constexpr unsigned NumVariables = ValueFlow::MostVariables;

SizeChange::Effect SizeChange::effectOf(const ValueFlow &Flow,
                                        unsigned Order) const {
  auto Along = [&](Orders Wanted) {
    return (Flow.Lowers & Wanted) == Wanted  ? Effect::Lowers
           : (Flow.Keeps & Wanted) == Wanted ? Effect::Keeps
                                             : Effect::Unknown;
  };
  if (Order < NumOrders)
    return Along(1 << Order);
  const Trail &Allowed = *Assumed[Order - NumOrders];
  if (!Flow.Steps)
    return std::max({Along(Downwards | Upwards),
                     Allowed.Descends ? Along(Downwards) : Effect::Unknown,
                     Allowed.Climbs ? Along(Upwards) : Effect::Unknown});
  if (!Allowed.includes(*Flow.Steps))
    return Effect::Unknown;
  return Flow.Steps->MayBeEmpty ? Effect::Keeps : Effect::Lowers;
}

/// Visits the flows of \p A that keep \p Order, and says whether they lower it.
template <typename Visitor>
void SizeChange::forEachFlow(const Subgraph::Arc &A, unsigned Order,
                             Visitor Visit) const {
  static const ValueFlow Same{0, 0, AllOrders, 0, false, {}},
      Down{0, 0, Downwards, Downwards, false, {}},
      Up{0, 0, Upwards, Upwards, false, {}};
  auto Try = [&](const ValueFlow &Flow) {
    if (Effect Has = effectOf(Flow, Order); Has != Effect::Unknown)
      Visit(Flow, Has == Effect::Lowers);
  };
  if (Move To = A.Step->Direction; To != Move::Anywhere)
    Try(To == Move::Stay                        ? Same
        : To == Move::Down || To == Move::Below ? Down
                                                : Up);
  for (const ValueFlow &Flow : G.Sites[A.Step->Site].Flows)
    Try(Flow);
}

/// A quick test, which most orders fail at once in a large graph.
bool SizeChange::mayDescend(const Subgraph &Part, unsigned Order) const {
  bool AnyLowers = false;
  for (const Subgraph::Arc &A : Part.Arcs) {
    bool Keeps = false;
    forEachFlow(A, Order, [&](const ValueFlow &, bool Lowers) {
      Keeps = true;
      AnyLowers |= Lowers;
    });
    if (!Keeps)
      return false;
  }
  return AnyLowers;
}

/// The largest sets of variables such that, on every arc, each of the callee's
/// is no larger than one of the caller's.
std::vector<SizeChange::Variables>
SizeChange::findCarriers(const Subgraph &Part, unsigned Order) const {
  std::vector<Variables> Carriers(Part.Vertices.size(), Variables(~0U));
  std::vector<unsigned> First = Part.findFirstArcs();
  std::vector<unsigned> Changed(Carriers.size());
  std::iota(Changed.begin(), Changed.end(), 0);
  while (!Changed.empty()) {
    unsigned From = Changed.back();
    Changed.pop_back();
    for (unsigned I = First[From]; I < First[From + 1]; ++I) {
      const Subgraph::Arc &A = Part.Arcs[I];
      Variables Fed = 0;
      forEachFlow(A, Order, [&](const ValueFlow &Flow, bool) {
        Fed |= (Carriers[From] >> Flow.From & 1) << Flow.To;
      });
      if (!(Carriers[A.To] & ~Fed))
        continue;
      Carriers[A.To] &= Fed;
      if (!Carriers[A.To])
        return {};
      Changed.push_back(A.To);
    }
  }
  return Carriers;
}

/// The arcs that lower \p Order, for some choice of variables.
llvm::BitVector SizeChange::findDescents(const Subgraph &Part,
                                         unsigned Order) const {
  std::vector<Variables> Carriers = findCarriers(Part, Order);
  if (Carriers.empty())
    return {};
  // A variable that stays the same would hide one that shrinks. So each group
  // that is fed by no other is tried by itself.
  std::vector<Digraph::Edge> Feeds;
  auto IdOf = [](unsigned Node, unsigned Variable) {
    return Node * NumVariables + Variable;
  };
  auto Carries = [&](const Subgraph::Arc &A, const ValueFlow &Flow) {
    return (Carriers[A.From] >> Flow.From) & (Carriers[A.To] >> Flow.To) & 1;
  };
  for (const Subgraph::Arc &A : Part.Arcs)
    forEachFlow(A, Order, [&](const ValueFlow &Flow, bool) {
      if (Carries(A, Flow))
        Feeds.emplace_back(IdOf(A.From, Flow.From), IdOf(A.To, Flow.To));
    });
  Components Groups(Digraph(IdOf(Carriers.size(), 0), Feeds));
  llvm::BitVector IsFed(Groups.size());
  for (auto [From, To] : Feeds)
    if (Groups.componentOf(From) != Groups.componentOf(To))
      IsFed.set(Groups.componentOf(To));

  // Each such group has a variable at every vertex.
  for (unsigned Variable = 0; Variable < NumVariables; ++Variable) {
    unsigned Group = Groups.componentOf(IdOf(0, Variable));
    if (IsFed[Group] || !Groups.hasCycle(Group))
      continue;
    llvm::BitVector Descends(Part.Arcs.size());
    // A number that nothing tests has no cycle either, but may well overflow
    // the stack.
    bool IsBounded =
        Order >= NumOrders || !(1 << Order & (BySize | ReverseBySize));
    for (auto [I, A] : llvm::enumerate(Part.Arcs)) {
      Variables Kept = 0, Lowered = 0;
      forEachFlow(A, Order, [&, &A = A](const ValueFlow &Flow, bool Lowers) {
        if (!Carries(A, Flow) ||
            Groups.componentOf(IdOf(A.To, Flow.To)) != Group)
          return;
        Kept |= 1 << Flow.To;
        Lowered |= Lowers << Flow.To;
        IsBounded |= Flow.IsBounded;
      });
      Descends[I] = Kept == Lowered;
    }
    if (IsBounded && Descends.any())
      return Descends;
  }
  return {};
}

std::vector<Subgraph> SizeChange::narrow(Subgraph Whole,
                                         Subgraph::VertexFilter IsWanted) {
  std::vector<Subgraph> Settled, Pending;
  Pending.push_back(std::move(Whole));
  while (!Pending.empty()) {
    Subgraph Part = std::move(Pending.back());
    Pending.pop_back();
    llvm::BitVector Descends;
    unsigned Order = 0;
    for (; Order < NumOrders + Assumed.size(); ++Order)
      if (mayDescend(Part, Order) &&
          !(Descends = findDescents(Part, Order)).empty())
        break;
    if (Descends.empty()) {
      Settled.push_back(std::move(Part));
      continue;
    }
    if (Order >= NumOrders)
      Used.set(Order - NumOrders);
    for (Subgraph &Piece : Part.split(
             [&](const Subgraph::Arc &A) {
               return !Descends[&A - Part.Arcs.data()];
             },
             IsWanted))
      Pending.push_back(std::move(Piece));
  }
  return Settled;
}
