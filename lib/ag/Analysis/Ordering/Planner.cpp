//===- Planner.cpp - Visits that depend on the context --------------------===//
//
// Plans are made from the roots down, as Kennedy and Warren make them. Take a
// production, a protocol for its left side that respects the SNC relation, and
// the SNC relation of each child: that graph is acyclic. Children then get
// their protocols one by one. A protocol keeps the graph acyclic if it puts
// each inherited attribute after the synthesized ones that it waits for there.
//
// Two things keep plans small. A protocol that exists is reused where it fits.
// A new one also grants the *wishes* of other contexts, as far as they agree,
// and a first round of planning serves to collect these wishes.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Ordering/OrderGraph.h"
#include "ag/Analysis/Ordering/Ordering.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetVector.h"
#include <map>

using namespace ag;
using Visit = EvaluationPlan::Visit;

namespace {

/// What contexts have asked of one nonterminal's protocols, oldest first.
using Wishes = llvm::SetVector<Need>;

class Planner {
public:
  Planner(const CircularityInputs &In, MutableArrayRef<Wishes> Wished,
          const CancellationToken &Cancellation);
  llvm::Expected<EvaluationPlan> run(const KastensResult &Kastens);

private:
  /// For each attribute of a nonterminal, the visit that it belongs to.
  using Timing = std::vector<unsigned>;

  struct SymbolPlans {
    /// The SNC relation.
    std::vector<Need> Needs;
    /// Indices into Plan.Protocols, oldest first.
    std::vector<unsigned> Protocols;
    std::map<Timing, unsigned> ByTiming;
  };

  unsigned intern(const Nonterminal &N, std::vector<Visit> Visits);
  void grantWishes(const Nonterminal &N, std::vector<Need> &Needs);
  unsigned chooseProtocol(const Nonterminal &N, std::vector<Need> Context);
  bool sort(OrderGraph &Graph, unsigned Own, const EvaluationPlan::Sequence &S);
  void planSequence(unsigned Own, const Production &P);
  bool mustStop() const {
    return Work > limits::PlanningWork || Cancellation.isCancelled();
  }
  llvm::Error refuse(const Production &P) const;

  const CircularityInputs &In;
  MutableArrayRef<Wishes> Wished;
  const CancellationToken &Cancellation;
  EvaluationPlan Plan;
  std::vector<SymbolPlans> Symbols;
  /// For each protocol, its key in ByTiming.
  std::vector<const Timing *> Timings;
  uint64_t Work = 0;
};

} // namespace

Planner::Planner(const CircularityInputs &In, MutableArrayRef<Wishes> Wished,
                 const CancellationToken &Cancellation)
    : In(In), Wished(Wished), Cancellation(Cancellation),
      Symbols(In.G.Nonterminals.size()) {
  for (const Nonterminal &N : In.G.Nonterminals)
    for (unsigned Syn = 0; Syn < N.Syn.size(); ++Syn)
      forEachBit(In.SNC.getRelation(N.Id).row(Syn), [&](unsigned Inh) {
        Symbols[N.Id].Needs.emplace_back(N.Inh.size() + Syn, Inh);
      });
}

unsigned Planner::intern(const Nonterminal &N, std::vector<Visit> Visits) {
  Timing When(N.getNumAttributes());
  for (auto [I, V] : llvm::enumerate(Visits)) {
    for (unsigned Inh : V.Inh)
      When[Inh] = I;
    for (unsigned Syn : V.Syn)
      When[N.Inh.size() + Syn] = I;
  }
  SymbolPlans &S = Symbols[N.Id];
  auto [It, IsNew] = S.ByTiming.emplace(std::move(When), Timings.size());
  if (IsNew) {
    S.Protocols.push_back(It->second);
    Timings.push_back(&It->first);
    Plan.Protocols.push_back({&N, std::move(Visits), {}});
  }
  return It->second;
}

/// Adds to \p Needs each wish that leaves them acyclic.
void Planner::grantWishes(const Nonterminal &N, std::vector<Need> &Needs) {
  // Keeping the closure is cubic, and wishes only make the plan smaller.
  constexpr unsigned MostAttributes = 512;
  unsigned Size = N.getNumAttributes();
  if (Size > MostAttributes || Wished[N.Id].empty())
    return;
  BitMatrix Reaches(Size, Size);
  for (unsigned Attr = 0; Attr < Size; ++Attr)
    Reaches.set(Attr, Attr);
  auto Join = [&](unsigned From, unsigned To) {
    if (Reaches.test(From, To))
      return false;
    for (unsigned Attr = 0; Attr < Size; ++Attr)
      if (Reaches.test(Attr, From))
        uniteBits(Reaches.row(Attr).data(), Reaches.row(To).data(),
                  wordsFor(Size));
    Work += Size / 8;
    return true;
  };
  for (auto [From, To] : Needs)
    Join(From, To);
  for (auto [From, To] : Wished[N.Id])
    if (!Reaches.test(To, From) && Join(From, To))
      Needs.emplace_back(From, To);
}

unsigned Planner::chooseProtocol(const Nonterminal &N,
                                 std::vector<Need> Context) {
  // Trying every protocol would be quadratic where there are very many.
  constexpr size_t MostTried = 256;
  const SymbolPlans &S = Symbols[N.Id];
  Wished[N.Id].insert(Context.begin(), Context.end());
  for (unsigned Known : ArrayRef(S.Protocols).take_front(MostTried)) {
    const Timing &When = *Timings[Known];
    if (llvm::all_of(Context, [&](const Need &Item) {
          return When[Item.first] > When[Item.second];
        }))
      return Known;
  }
  llvm::append_range(Context, S.Needs);
  grantWishes(N, Context);
  return intern(N, divideIntoVisits(N, Context));
}

/// Children that have no protocol yet stand for their SNC relations.
bool Planner::sort(OrderGraph &Graph, unsigned Own,
                   const EvaluationPlan::Sequence &S) {
  Graph.reset();
  Graph.addVisits(OrderGraph::Lhs, Plan.Protocols[Own].Visits);
  for (auto [I, Child] : llvm::enumerate(S.Prod->Children))
    if (I < S.ChildProtocols.size())
      Graph.addVisits(I, Plan.Protocols[S.ChildProtocols[I]].Visits);
    else
      Graph.addNeeds(I, Symbols[Child->Type->Id].Needs);
  bool IsAcyclic = Graph.sort();
  // The plan of an ordered grammar is linear in size, so it needs no limit.
  Work += Plan.IsOrdered ? 0 : Graph.size();
  return IsAcyclic;
}

void Planner::planSequence(unsigned Own, const Production &P) {
  EvaluationPlan::Sequence S{&P, {}, {}};
  OrderGraph Graph(P);
  // Often each child can follow its first protocol, and one sort shows that.
  for (const Symbol *Child : P.Children) {
    ArrayRef<unsigned> Known = Symbols[Child->Type->Id].Protocols;
    if (Known.empty())
      break;
    S.ChildProtocols.push_back(Known.front());
  }
  if (!sort(Graph, Own, S)) {
    S.ChildProtocols.clear();
    sort(Graph, Own, S);
  }
  for (size_t I = S.ChildProtocols.size(); I < P.Children.size(); ++I) {
    if (mustStop())
      return;
    S.ChildProtocols.push_back(
        chooseProtocol(*P.Children[I]->Type, Graph.findNeeds(I)));
    [[maybe_unused]] bool IsAcyclic = sort(Graph, Own, S);
    assert(IsAcyclic && "the protocol was chosen to fit");
  }
  S.Visits = Graph.getSteps();
  // Each protocol after the first repeats all the nonterminal's rules, which is
  // what can fill memory. So those steps weigh more against the limit.
  if (Own != Symbols[P.Lhs->Id].Protocols.front())
    Work += 64 * (P.Rules.size() + S.Visits.size());
  Plan.Protocols[Own].Sequences.push_back(std::move(S));
}

llvm::Error Planner::refuse(const Production &P) const {
  return llvm::createStringError(
      "planning reached its limit in " + quote(P.getFullName()) + ", with " +
      countOf(Plan.Protocols.size(), "protocol") + " so far");
}

llvm::Expected<EvaluationPlan> Planner::run(const KastensResult &Kastens) {
  Plan.IsOrdered = !Kastens.Cycle;
  if (Plan.IsOrdered)
    for (const Nonterminal &N : In.G.Nonterminals)
      if (!In.D.productions(N.Id).empty())
        intern(N, Kastens.Visits[N.Id]);

  std::vector<const Nonterminal *> Roots = In.G.Roots;
  if (Roots.empty())
    llvm::append_range(Roots, llvm::make_pointer_range(In.G.Nonterminals));
  unsigned Next = 0;
  for (const Nonterminal *Root : Roots) {
    if (!In.Useful.isProductive(*Root))
      continue;
    // The caller has all inherited attributes at hand, so any protocol will do.
    Plan.Roots.push_back(chooseProtocol(*Root, {}));
    for (; Next < Plan.Protocols.size(); ++Next)
      for (unsigned P : In.D.productions(Plan.Protocols[Next].Type->Id)) {
        planSequence(Next, *In.Useful.all()[P]);
        if (mustStop())
          return refuse(*In.Useful.all()[P]);
      }
  }
  return std::move(Plan);
}

llvm::Expected<EvaluationPlan>
ag::planEvaluation(const CircularityInputs &In,
                   const CancellationToken &Cancellation) {
  if (!In.G.hasCompleteProductions())
    return llvm::createStringError(
        "no plan exists, because reference attributes do not follow the tree");
  if (!In.SNC.holds())
    return llvm::createStringError(
        "no plan exists, because the grammar is not strongly non-circular");
  KastensResult Kastens = testOrdered(In, Cancellation);
  if (Cancellation.isCancelled())
    return llvm::createStringError("planning was cancelled");
  std::vector<Wishes> Wished(In.G.Nonterminals.size());
  llvm::Expected<EvaluationPlan> First =
      Planner(In, Wished, Cancellation).run(Kastens);
  if (!First || First->IsOrdered)
    return First;
  llvm::Expected<EvaluationPlan> Second =
      Planner(In, Wished, Cancellation).run(Kastens);
  if (Second && Second->Protocols.size() < First->Protocols.size())
    return Second;
  llvm::consumeError(Second.takeError());
  return First;
}

llvm::Expected<EvaluationPlan> ag::planEvaluation(const Grammar &G) {
  return planEvaluation(BaseAnalyses(G).inputs(), {});
}
