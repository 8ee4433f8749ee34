//===- OrderGraph.cpp - What must come first in one production ------------===//

#include "ag/Analysis/Ordering/OrderGraph.h"
#include "llvm/ADT/Sequence.h"

using namespace ag;
using Visit = EvaluationPlan::Visit;

/// Values of Position for nodes that have none yet.
static constexpr unsigned Unseen = ~0U, Open = ~1U;

std::vector<Visit> ag::divideIntoVisits(const Nonterminal &N,
                                        ArrayRef<Need> Needs) {
  // Levels count from the end: 0 is what the last visit takes back, 1 what it
  // hands down, and so on. A need joins opposite kinds, so synthesized
  // attributes stay on even levels, and inherited ones on odd levels.
  unsigned NumInh = N.Inh.size(), Highest = 0;
  Digraph Graph(N.getNumAttributes(), Needs);
  std::vector<unsigned> Level(Graph.size()), Waiting(Graph.size()), Ready;
  std::fill_n(Level.begin(), NumInh, 1);
  for (const Need &Item : Needs)
    ++Waiting[Item.second];
  for (unsigned Attr = 0; Attr < Graph.size(); ++Attr)
    if (!Waiting[Attr])
      Ready.push_back(Attr);
  for (size_t I = 0; I < Ready.size(); ++I) {
    unsigned Own = Level[Ready[I]];
    Highest = std::max(Highest, Own);
    for (unsigned Needed : Graph.successors(Ready[I])) {
      Level[Needed] = std::max(Level[Needed], Own + 1);
      if (--Waiting[Needed] == 0)
        Ready.push_back(Needed);
    }
  }
  assert(Ready.size() == Graph.size() && "the needs have a cycle");

  std::vector<Visit> Visits(Highest / 2 + 1);
  for (unsigned Attr = 0; Attr < Graph.size(); ++Attr) {
    Visit &V = Visits[Highest / 2 - Level[Attr] / 2];
    if (Attr < NumInh)
      V.Inh.push_back(Attr);
    else
      V.Syn.push_back(Attr - NumInh);
  }
  return Visits;
}

OrderGraph::OrderGraph(const Production &P) : P(P), NumSlots(P.getNumSlots()) {
  for (const Rule &R : P.Rules) {
    Edges.emplace_back(NumSlots + R.Target, R.Target);
    for (const Read &Item : R.Reads)
      if (!Item.IsLazy)
        Edges.emplace_back(R.Target, Item.Source);
  }
  NumRuleEdges = Edges.size();
}

void OrderGraph::reset() {
  Edges.resize(NumRuleEdges);
  Events.clear();
}

unsigned OrderGraph::nodeOf(int Owner, unsigned Attr) const {
  Slot S = firstSlotOf(Owner) + Attr;
  return P.Definitions[S] ? NumSlots + S : S;
}

void OrderGraph::addNeeds(int Owner, ArrayRef<Need> Needs) {
  for (auto [From, To] : Needs)
    Edges.emplace_back(nodeOf(Owner, From), nodeOf(Owner, To));
}

void OrderGraph::addVisits(int Owner, ArrayRef<Visit> Visits) {
  assert((Events.empty() || Events.back().Owner < Owner) && "out of order");
  unsigned NumInh = typeOf(Owner).Inh.size();
  // Nothing in the production waits for the end of its own last visit.
  for (unsigned I = 0; I + (Owner == Lhs) < Visits.size(); ++I) {
    unsigned Node = 2 * NumSlots + Events.size();
    Events.push_back({Owner, I});
    if (I > 0)
      Edges.emplace_back(Node, Node - 1);
    if (Owner == Lhs) {
      for (unsigned Syn : Visits[I].Syn)
        Edges.emplace_back(Node, nodeOf(Owner, NumInh + Syn));
      for (unsigned Inh : Visits[I + 1].Inh)
        Edges.emplace_back(nodeOf(Owner, Inh), Node);
    } else {
      for (unsigned Inh : Visits[I].Inh)
        Edges.emplace_back(Node, nodeOf(Owner, Inh));
      for (unsigned Syn : Visits[I].Syn)
        Edges.emplace_back(nodeOf(Owner, NumInh + Syn), Node);
    }
  }
}

bool OrderGraph::sortFrom(unsigned Root) {
  if (Position[Root] != Unseen)
    return true;
  // Each entry is a node, and the successors that it has yet to look at.
  SmallVector<std::pair<unsigned, ArrayRef<unsigned>>, 32> Stack;
  auto Enter = [&](unsigned Node) {
    Position[Node] = Open;
    Stack.emplace_back(Node, Graph.successors(Node));
  };
  for (Enter(Root); !Stack.empty();) {
    auto &[Node, Rest] = Stack.back();
    Rest =
        Rest.drop_while([&](unsigned Next) { return Position[Next] < Open; });
    if (Rest.empty()) {
      Position[Node] = Sorted.size();
      Sorted.push_back(Node);
      Stack.pop_back();
    } else if (Position[Rest.front()] == Open) {
      return false;
    } else {
      Enter(Rest.front());
    }
  }
  return true;
}

bool OrderGraph::sort() {
  Graph = Digraph(2 * NumSlots + Events.size(), Edges);
  Position.assign(Graph.size(), Unseen);
  Sorted.clear();
  // The left side's visits take what they need. Children then go from left to
  // right where they can, which also keeps the span of findNeeds short.
  for (unsigned Node = 2 * NumSlots; Node < Graph.size(); ++Node)
    if (!sortFrom(Node))
      return false;
  for (int Child = 0, End = P.Children.size(); Child < End; ++Child)
    for (unsigned Attr = 0; Attr < typeOf(Child).getNumAttributes(); ++Attr)
      if (!sortFrom(nodeOf(Child, Attr)))
        return false;
  for (const Rule &R : P.Rules)
    if (!sortFrom(NumSlots + R.Target))
      return false;
  for (Slot S = 0; S < P.Lhs->Inh.size(); ++S)
    if (!sortFrom(S))
      return false;
  return true;
}

std::vector<Need> OrderGraph::findNeeds(int Owner) const {
  unsigned NumInh = typeOf(Owner).Inh.size(), NumSyn = typeOf(Owner).Syn.size();
  auto Inh = llvm::seq(0U, NumInh), Syn = llvm::seq(NumInh, NumInh + NumSyn);
  auto Inputs = Owner == Lhs ? Inh : Syn, Outputs = Owner == Lhs ? Syn : Inh;

  // Only nodes between the first input and the last output can join the two.
  unsigned Begin = Sorted.size(), End = 0;
  for (unsigned Attr : Inputs)
    Begin = std::min(Begin, Position[nodeOf(Owner, Attr)]);
  for (unsigned Attr : Outputs)
    End = std::max(End, Position[nodeOf(Owner, Attr)] + 1);
  if (Begin >= End)
    return {};

  unsigned FirstInput = *Inputs.begin(), Stride = wordsFor(Inputs.size());
  BitMatrix Waits(End - Begin, Inputs.size());
  for (unsigned I = Begin; I < End; ++I) {
    Word *Row = Waits.row(I - Begin).data();
    if (unsigned Input = Sorted[I] - firstSlotOf(Owner) - FirstInput;
        Input < Inputs.size()) {
      setBit(Row, Input);
      continue;
    }
    for (unsigned Next : Graph.successors(Sorted[I]))
      if (Position[Next] >= Begin)
        uniteBits(Row, Waits.row(Position[Next] - Begin).data(), Stride);
  }

  std::vector<Need> Needs;
  for (unsigned Attr : Outputs)
    if (unsigned I = Position[nodeOf(Owner, Attr)]; I >= Begin)
      forEachBit(Waits.row(I - Begin), [&](unsigned Input) {
        Needs.emplace_back(Attr, FirstInput + Input);
      });
  return Needs;
}

std::vector<std::vector<EvaluationPlan::Step>> OrderGraph::getSteps() const {
  std::vector<std::vector<EvaluationPlan::Step>> Visits(1);
  for (unsigned Node : Sorted) {
    if (Node < NumSlots && P.Definitions[Node])
      Visits.back().push_back({P.Definitions[Node]});
    if (Node < 2 * NumSlots)
      continue;
    if (const Event &E = Events[Node - 2 * NumSlots]; E.Owner == Lhs)
      Visits.emplace_back();
    else
      Visits.back().push_back({nullptr, unsigned(E.Owner), E.Visit});
  }
  return Visits;
}

Blame OrderGraph::findCycle() const {
  using Reason = Blame::Reason;
  auto IsEvent = [&](unsigned Node) { return Node >= 2 * NumSlots; };
  std::vector<unsigned> Nodes = findShortCycle(Graph);
  Blame Cycle{&P, {}, /*IsCycle=*/true};
  for (size_t I = 0; I < Nodes.size(); ++I) {
    if (IsEvent(Nodes[I]))
      continue;
    size_t Next = I + 1;
    while (IsEvent(Nodes[Next % Nodes.size()]))
      ++Next;
    unsigned From = Nodes[I], To = Nodes[Next % Nodes.size()];
    if (From == NumSlots + To)
      continue; // An exit and its slot are one attribute.
    Reason Why = Next > I + 1                             ? Reason::VisitOrder
                 : From < NumSlots && P.Definitions[From] ? Reason::Rule
                                                          : Reason::Induced;
    Cycle.Steps.push_back({Why, From % NumSlots, To % NumSlots});
  }
  // Begin at a rule, where there is one.
  std::rotate(
      Cycle.Steps.begin(),
      llvm::find_if(Cycle.Steps, [](auto &S) { return S.Why == Reason::Rule; }),
      Cycle.Steps.end());
  return Cycle;
}
