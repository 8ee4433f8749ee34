//===- CallCyclesTest.cpp - The reference analysis against trees ----------===//

#include "ag/Analysis/Reference/CallCycles.h"
#include "CallsInTrees.h"
#include "Dice.h"
#include "RandomCallGraph.h"
#include "ag/Analysis/Reference/Examples.h"
#include "ag/Support/Digraph.h"
#include "gtest/gtest.h"

using namespace ag;
using namespace ag::test;

namespace {

/// The attributes that the graph has on a cycle if moves are ignored.
std::vector<bool> findOnPlainCycles(const CallGraph &G) {
  std::vector<Digraph::Edge> Edges;
  for (unsigned V = 0; V < G.Vertices.size(); ++V)
    for (const CallGraph::Edge &E : G.edges(V))
      Edges.emplace_back(V, E.To);
  Components Parts(Digraph(G.Vertices.size(), Edges));
  std::vector<bool> IsOnCycle(G.Attributes.size());
  for (auto [Id, V] : llvm::enumerate(G.Vertices))
    if (V.Declared != CallGraph::None && Parts.hasCycle(Parts.componentOf(Id)))
      IsOnCycle[G.Declarations[V.Declared][0]] = true;
  return IsOnCycle;
}

void expectClosed(const CallGraph &G, const CallCycle &Cycle) {
  ASSERT_FALSE(Cycle.Steps.empty());
  unsigned At = Cycle.Start;
  for (const CallGraph::Edge *Step : Cycle.Steps) {
    ASSERT_TRUE(G.edges(At).begin() <= Step && Step < G.edges(At).end());
    At = Step->To;
  }
  EXPECT_EQ(At, Cycle.Start);
}

struct Share {
  unsigned Part = 0, Whole = 0;

  void count(bool IsPart) {
    Part += IsPart;
    ++Whole;
  }
  /// Fails also if the share rests on too few cases.
  void expectAtLeast(unsigned Percent, StringRef What) const {
    EXPECT_GT(Whole, 20U) << What.str();
    EXPECT_GE(100 * Part, Percent * Whole) << What.str();
  }
};

/// How often the analysis says the best that the trees allow. The trees are few
/// and small, so even an exact analysis would not always do so.
struct Precision {
  Share Safe, Declared, Circular;

  void check(const CallGraph &G, unsigned NumTrees) {
    CallCycles Result = findCallCycles(G);
    std::vector<Sighting> Worst(G.Attributes.size());
    for (unsigned I = 0; I < NumTrees; ++I)
      searchRandomTree(G, I, Worst);
    for (const Witness &W : Result.Exact.Cycles) {
      std::vector<Sighting> InThisTree(Worst.size());
      searchShownTree(G, W, InThisTree);
      EXPECT_TRUE(llvm::is_contained(InThisTree, Sighting::CertainFaultyCycle))
          << "an example tree has no cycle";
    }
    // The result leaves out cycles that have one remedy with another.
    if (Result.Lowered) {
      CircularityResult All = checkCircularity(*Result.Lowered);
      for (const Witness &W : All.Cycles)
        searchShownTree(G, W, Worst);
    }

    std::vector<bool> IsOnPlainCycle = findOnPlainCycles(G);
    ASSERT_EQ(Worst.size(), Result.Status.size());
    for (size_t I = 0; I < Worst.size(); ++I) {
      Sighting Seen = Worst[I];
      AttributeStatus Status = Result.Status[I];
      const std::string &Name = G.Attributes[I].Name;
      EXPECT_TRUE(Seen == Sighting::NoCycle || Status != AttributeStatus::Safe)
          << Name << " is on a cycle";
      EXPECT_TRUE(Seen < Sighting::FaultyCycle ||
                  Status >= AttributeStatus::Possible)
          << Name << " is on a faulty cycle";
      EXPECT_TRUE(Status != AttributeStatus::Circular ||
                  Seen == Sighting::CertainFaultyCycle)
          << "no tree shows " << Name << " to be circular";
      if (Seen == Sighting::NoCycle && IsOnPlainCycle[I])
        Safe.count(Status == AttributeStatus::Safe);
      if (Seen == Sighting::Cycle)
        Declared.count(Status == AttributeStatus::Declared);
    }
    Sighting Overall = *llvm::max_element(Worst);
    EXPECT_TRUE(Overall < Sighting::FaultyCycle ||
                Result.Answer != Verdict::Noncircular);
    EXPECT_EQ(Result.Answer == Verdict::Circular,
              llvm::is_contained(Result.Status, AttributeStatus::Circular));
    if (Overall == Sighting::CertainFaultyCycle)
      Circular.count(Result.Answer == Verdict::Circular);
  }
};

TEST(CallCycles, AgreeWithTrees) {
  Precision Seen;
  for (unsigned Seed = 0; Seed < scaled(500); ++Seed) {
    CallGraph G = makeRandomCallGraph(Seed);
    Seen.check(G, 25);
    ASSERT_FALSE(HasFailure()) << "seed " << Seed << ":\n" << print(G);
  }
  Seen.Safe.expectAtLeast(65, "safe");
  Seen.Declared.expectAtLeast(80, "declared");
  Seen.Circular.expectAtLeast(95, "circular");
}

TEST(CallCycles, AgreeWithTreesBeyondOneWordOfRequests) {
  Precision Seen;
  for (unsigned Seed = 0; Seed < scaled(12); ++Seed) {
    Seen.check(makeRandomCallGraph(Seed, /*Copies=*/40), 6);
    ASSERT_FALSE(HasFailure()) << "seed " << Seed;
  }
  Seen.Safe.expectAtLeast(40, "safe");
}

using Class = CallGraph::Class;
using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;

struct RingStep {
  Vertex::VertexKind Kind;
  unsigned Owner, Selector;
  /// The way on to the next vertex; downwards, it is to child 0.
  Move Direction = Move::Stay;
  Element Which = Element::Any;
};

/// Gives \p G one ring of calls. All its instances are of one attribute.
void addRing(CallGraph &G, ArrayRef<RingStep> Steps) {
  constexpr unsigned None = CallGraph::None;
  G.Selectors = {"a()", "b()", "c()", "s()", "t()", "u()"};
  G.Attributes = {{"Node.s", "", {}}};
  G.Declarations = {{0}};
  for (const auto &[Kind, Owner, Selector, Direction, Which] : Steps) {
    unsigned Id = G.Vertices.size();
    G.Vertices.push_back({Kind,
                          Owner,
                          Selector,
                          Kind == Vertex::Instance ? 0 : None,
                          Id,
                          1,
                          {}});
    G.Edges.push_back({unsigned((Id + 1) % Steps.size()),
                       Direction == Move::Down ? 0 : None,
                       {},
                       Direction,
                       Which});
  }
  indexParents(G);
}

enum : unsigned { A, B, C, S, T, U };

/// A ring that needs child 0 to have both classes at once.
void addRingOfTwoClasses(CallGraph &G, unsigned One, unsigned Other) {
  addRing(G, {{Vertex::Helper, One, T},
              {Vertex::Request, One, A, Move::Up},
              {Vertex::Definition, 0, A, Move::Down},
              {Vertex::Choice, 0, S},
              {Vertex::Instance, Other, S},
              {Vertex::Request, Other, B, Move::Up},
              {Vertex::Definition, 0, B, Move::Down},
              {Vertex::Choice, 0, T}});
}

TEST(CallCycles, ARewriteCanJoinWhatTwoClassesNeed) {
  enum : unsigned { Parent, Old, New };
  CallGraph G;
  G.Classes = {{"Parent", {}, Class::Node, false, {0}},
               {"Old", {}, Class::Node, false, {}},
               {"New", {}, Class::Node, false, {}}};
  G.Sets = {{"Child", {Old, New}}};
  G.Children = {{"child", "getChild()", CallGraph::Child::Parsed, Parent, 0}};
  addRingOfTwoClasses(G, Old, New);
  EXPECT_EQ(findCallCycles(G).Status[0], AttributeStatus::Safe);

  G.Vertices[0].Kind = Vertex::Rewrite;
  G.Classes[Old].Rewritten = true;
  EXPECT_EQ(findCallCycles(G).Status[0], AttributeStatus::Possible);
}

TEST(CallCycles, LoweringExcludesNothingAtAChildOfAListThatIsNoElement) {
  enum : unsigned { Parent, One, Other };
  CallGraph G;
  G.Classes = {{"Parent", {}, Class::Node, false, {1, 0}},
               {"One", {}, Class::Node, false, {}},
               {"Other", {}, Class::Node, false, {}}};
  G.Sets = {{"Child", {One, Other}}};
  G.Children = {{"extra", "extra()", CallGraph::Child::Parsed, Parent, 0},
                {"item", "getChild(i)", CallGraph::Child::Parsed, Parent, 0}};
  addRingOfTwoClasses(G, One, Other);
  EXPECT_EQ(findCallCycles(G).Status[0], AttributeStatus::Safe);

  G.Classes[Parent].Kind = Class::List;
  EXPECT_EQ(findCallCycles(G).Status[0], AttributeStatus::Possible);
}

TEST(CallCycles, TheFirstElementIsNotTheOneThatAsks) {
  enum : unsigned { Parent, Item, List };
  SMRange Range = rangeOf("a place");
  for (Element Which : {Element::Same, Element::First}) {
    CallGraph G;
    G.Classes = {{"Parent", Range, Class::Node, false, {1}},
                 {"Item", Range, Class::Node, false, {}},
                 {"Parent.items", Range, Class::List, false, {0}}};
    G.Sets = {{"Item", {Item}}, {"Items", {List}}};
    G.Children = {{"item", "getItem(i)", CallGraph::Child::Parsed, List, 0},
                  {"items", "getItems()", CallGraph::Child::Parsed, Parent, 1}};
    // The first element has no previous one.
    addRing(G, {{Vertex::Definition, 0, A, Move::Down, Element::Next},
                {Vertex::Instance, Item, S},
                {Vertex::Request, Item, B, Move::Up},
                {Vertex::Definition, 0, B, Move::Down, Which},
                {Vertex::Instance, Item, T},
                {Vertex::Request, Item, C, Move::Up},
                {Vertex::Definition, 0, C, Move::Down, Element::Previous},
                {Vertex::Instance, Item, U},
                {Vertex::Request, Item, A, Move::Up}});
    EXPECT_EQ(findCallCycles(G).Answer == Verdict::Circular,
              Which == Element::Same);
  }
}

TEST(CallCycles, ExamplesAreCyclesOfTheGraph) {
  unsigned NumKnots = 0;
  for (unsigned Seed = 0; Seed < scaled(100) && !HasFailure(); ++Seed) {
    SCOPED_TRACE("seed " + std::to_string(Seed));
    CallGraph G = makeRandomCallGraph(Seed);
    CallCycles Result = findCallCycles(G);
    NumKnots += Result.Possible.size();
    for (const PossibleKnot &Knot : Result.Possible)
      expectClosed(G, Knot.Example);
    for (const Cause &Each : Result.Causes)
      expectClosed(G, Each.Example);
    EXPECT_EQ(Result.Causes.empty(), Result.Possible.empty());
    for (auto [I, Status] : llvm::enumerate(Result.Status)) {
      if (Status == AttributeStatus::Safe)
        continue;
      auto [Part, Start] = Result.Evidence[I];
      CallCycle Cycle = findExampleCycle(G, Result.Components[Part], Start);
      expectClosed(G, Cycle);
      EXPECT_TRUE(llvm::is_contained(
          G.Declarations[G.Vertices[Cycle.Start].Declared], I));
    }
  }
  EXPECT_GT(NumKnots, 15U);
}

TEST(CallCycles, TheNeededAcceptanceLeavesNoFinding) {
  unsigned NumFaulty = 0;
  for (unsigned Seed = 0; Seed < scaled(150); ++Seed) {
    CallGraph G = makeRandomCallGraph(Seed);
    CallCycles Before = findCallCycles(G);
    NumFaulty += Before.Answer != Verdict::Noncircular;
    for (auto [A, Needed] : llvm::zip(G.Attributes, Before.NeededAcceptance))
      A.Accepted = Needed;
    CallCycles After = findCallCycles(G);
    ASSERT_EQ(After.Answer, Verdict::Noncircular) << "seed " << Seed;
    ASSERT_EQ(After.Status, Before.Status) << "seed " << Seed;
  }
  EXPECT_GT(NumFaulty, 50U);
}

} // namespace
