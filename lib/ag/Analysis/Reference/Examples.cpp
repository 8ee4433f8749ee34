//===- Examples.cpp - A cycle to show for a component ---------------------===//

#include "ag/Analysis/Reference/Examples.h"
#include <queue>

using namespace ag;

namespace {

using Move = CallGraph::Move;
/// Where a walk is, relative to its start.
struct Position {
  /// Two stacks of children, as nodes of a trie in which 0 is empty: those that
  /// it has climbed out of, and those that it has gone down into since.
  unsigned Climbed = 0, Entered = 0;
  /// After a jump along a reference, the stacks no longer say where the start
  /// is. A walk that has gone both up and down may then be back at it.
  bool HasJumped = false, WentUp = false, WentDown = false;
  /// It has come down where it climbed. The climb may have begun deeper, since
  /// a request does not say which nodes it passes.
  bool IsBack = false;
  bool HasKey = false;

  bool mayBeAtStart() const {
    return HasJumped ? WentUp && WentDown : !Climbed && (!Entered || IsBack);
  }
  uint64_t key() const {
    return uint64_t(Climbed) << 33 | uint64_t(Entered) << 5 | HasKey << 4 |
           IsBack << 3 | HasJumped << 2 | WentUp << 1 | uint64_t(WentDown);
  }
};

/// How closely an example must fit a tree. The first is the most convincing;
/// each later one is a fallback that is cheaper to search for.
enum class Rigour {
  Retraced, ///< Every step up or down fits.
  Matched,  ///< It has a jump, and comes up where it went down.
  Jumping,  ///< It has a jump.
  Any,
};

class CycleSearch {
public:
  CycleSearch(const CallGraph &G, const Subgraph &Part,
              function_ref<bool(const CallGraph::Edge &)> IsKey,
              uint64_t CodeCost)
      : G(G), Part(Part), IsKey(IsKey), CodeCost(CodeCost) {}
  CallCycle findBest(ArrayRef<unsigned> Starts);

private:
  std::vector<const CallGraph::Edge *> run(unsigned Start, Rigour Wanted);
  unsigned push(unsigned Stack, unsigned Child);
  bool advance(Position &At, const CallGraph::Edge &Step, Rigour Wanted);

  const CallGraph &G;
  const Subgraph &Part;
  function_ref<bool(const CallGraph::Edge &)> IsKey;
  /// What each equation or method adds to the cost of a walk.
  uint64_t CodeCost;
  /// The cost of the best cycle so far.
  uint64_t BestCost = ~uint64_t(0);
  /// For each node of the trie, the rest of its stack, and the top.
  std::vector<std::pair<unsigned, unsigned>> Stacks{{0, CallGraph::None}};
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> StackIds;
};

} // namespace

unsigned CycleSearch::push(unsigned Stack, unsigned Child) {
  auto [It, IsNew] = StackIds.try_emplace({Stack, Child}, Stacks.size());
  if (IsNew)
    Stacks.emplace_back(Stack, Child);
  return It->second;
}

/// Fails if \p Step does not fit the way that the walk has come.
bool CycleSearch::advance(Position &At, const CallGraph::Edge &Step,
                          Rigour Wanted) {
  if (Step.leavesTree()) {
    At = {0, 0, true, At.WentUp || Step.Direction != Move::Below,
          At.WentDown || Step.Direction != Move::Above};
  } else if (Step.Direction == Move::Down) {
    At.WentDown = true;
    if (!At.Entered && Stacks[At.Climbed].second == Step.Child) {
      At.Climbed = Stacks[At.Climbed].first;
      At.IsBack = true;
    } else if (Wanted != Rigour::Jumping) {
      At.Entered = push(At.Entered, Step.Child);
    }
  }
  const CallGraph::Vertex &To = G.Vertices[Step.To];
  if (To.Kind != CallGraph::Vertex::Definition)
    return true;
  At.WentUp = true;
  while (At.Entered) {
    auto [Rest, Child] = Stacks[At.Entered];
    At.Entered = Rest;
    unsigned Answer = G.answersTo(To.Selector)[Child];
    if (Answer == CallGraph::None ||
        G.Vertices[Answer].Kind != CallGraph::Vertex::Request)
      return Child == To.Owner;
  }
  if (!At.HasJumped && Wanted == Rigour::Retraced)
    At.Climbed = push(At.Climbed, To.Owner);
  return true;
}

/// Finds nothing if that would take too long, or be no better than before.
std::vector<const CallGraph::Edge *> CycleSearch::run(unsigned Start,
                                                      Rigour Wanted) {
  const size_t MostStates =
      std::min<size_t>(2000 + 50 * Part.Arcs.size(), 10'000);
  struct State {
    unsigned Node, Previous;
    const CallGraph::Edge *Step;
    Position At;
  };
  std::vector<State> States{{Start, CallGraph::None, nullptr, {}}};
  using Entry = std::pair<uint64_t, unsigned>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> Cheapest;
  Cheapest.emplace(0, 0);
  // The least cost at which each state has been reached.
  llvm::DenseMap<std::pair<unsigned, uint64_t>, uint64_t> Costs;
  uint64_t CycleCost = BestCost;
  auto IsGoal = [&](unsigned Node, const Position &At) {
    return Node == Start && At.mayBeAtStart() && (!IsKey || At.HasKey) &&
           (At.HasJumped || Wanted == Rigour::Retraced ||
            Wanted == Rigour::Any);
  };
  while (!Cheapest.empty() &&
         (Wanted >= Rigour::Jumping || States.size() < MostStates)) {
    auto [Cost, Id] = Cheapest.top();
    Cheapest.pop();
    State Here = States[Id];
    if (Id && IsGoal(Here.Node, Here.At)) {
      BestCost = Cost;
      std::vector<const CallGraph::Edge *> Cycle;
      for (; Id; Id = States[Id].Previous)
        Cycle.push_back(States[Id].Step);
      std::reverse(Cycle.begin(), Cycle.end());
      return Cycle;
    }
    if (Id && Cost > Costs[{Here.Node, Here.At.key()}])
      continue;
    auto It = llvm::partition_point(
        Part.Arcs, [&](const Subgraph::Arc &A) { return A.From < Here.Node; });
    for (; It != Part.Arcs.end() && It->From == Here.Node; ++It) {
      // What the user wrote counts, and more so the more doubtful it is. If
      // missing source is what is asked for, that would only delay the search.
      bool IsKeyStep = IsKey && IsKey(*It->Step);
      Doubt Reason = IsKeyStep && It->Step->Reason == Doubt::Foreign
                         ? Doubt::None
                         : It->Step->Reason;
      uint64_t Sum = Cost + 1 + 2 * It->Step->Range.isValid() +
                     It->Step->IsConditional + 2 * unsigned(Reason) +
                     CodeCost * G.Vertices[It->Step->To].Range.isValid();
      Position Next = Here.At;
      if (Sum >= CycleCost ||
          (Wanted != Rigour::Any && !advance(Next, *It->Step, Wanted)))
        continue;
      Next.HasKey = Here.At.HasKey || IsKeyStep;
      auto [Known, IsNew] = Costs.try_emplace({It->To, Next.key()}, Sum);
      if (!IsNew && Known->second <= Sum)
        continue;
      Known->second = Sum;
      if (IsGoal(It->To, Next))
        CycleCost = Sum;
      Cheapest.emplace(Sum, States.size());
      States.push_back({It->To, Id, It->Step, Next});
    }
  }
  return {};
}

CallCycle CycleSearch::findBest(ArrayRef<unsigned> Starts) {
  // In a large knot, the search for a walk that fits the tree would run out.
  constexpr size_t MostArcs = 50'000;
  CallCycle Best{Starts.front(), {}};
  for (Rigour Wanted :
       {Rigour::Retraced, Rigour::Matched, Rigour::Jumping, Rigour::Any}) {
    if (Wanted == Rigour::Retraced && Part.Arcs.size() > MostArcs)
      continue;
    for (unsigned Start : Starts)
      if (auto Steps = run(Part.find(Start), Wanted); !Steps.empty())
        Best = {Start, std::move(Steps)};
    if (!Best.Steps.empty())
      break;
  }
  return Best;
}

CallCycle
ag::findExampleCycle(const CallGraph &G, const Subgraph &Part, unsigned Start,
                     function_ref<bool(const CallGraph::Edge &)> IsKey) {
  return CycleSearch(G, Part, IsKey, /*CodeCost=*/0).findBest(Start);
}

CallCycle ag::findShortestCallCycle(const CallGraph &G, const Subgraph &Part,
                                    ArrayRef<unsigned> Starts) {
  // More than the doubts of any walk add up to, so those only break ties.
  constexpr uint64_t CodeCost = 1 << 20;
  return CycleSearch(G, Part, nullptr, CodeCost).findBest(Starts);
}
