//===- Unions.cpp - Knuth's basic step ------------------------------------===//

#include "ag/Analysis/Circularity/Unions.h"

using namespace ag;

UnionEngine::UnionEngine(const FlowGrammar &Flow, bool Covering,
                         Budget &Allowance, CircularityStats &Stats)
    : Flow(Flow), Allowance(Allowance), Stats(Stats),
      Provenances(1, {Provenance::Seed, 0}) {
  Classes.reserve(Flow.Symbols.size());
  for (const FlowSymbol &S : Flow.Symbols)
    ClassBytes += Classes.emplace_back(S.numWords(), Covering).getBytes();
}

/// Offers \p Graph, made by \p P from the graphs in Ids, to a class.
void UnionEngine::add(unsigned Symbol, ArrayRef<Word> Graph, unsigned P) {
  GraphClass &Class = Classes[Symbol];
  size_t SizeBefore = Class.size(), BytesBefore = Class.getBytes();
  uint64_t Steps = 0;
  bool IsNew = Class.insert(Graph, now(), Steps);
  Allowance.spend(Steps);
  Provenance Made{P, unsigned(ChildIds.size())};
  if (Made.isUnion())
    Stats.Covered += SizeBefore + 1 - Class.size();
  if (!IsNew)
    return;

  Provenances.push_back(Made);
  if (Made.isUnion())
    llvm::append_range(ChildIds, Ids);
  NumAlive += Class.size() - SizeBefore;
  Stats.MostGraphsAlive = std::max(Stats.MostGraphsAlive, NumAlive);
  if (const Nonterminal *N = Flow.Symbols[Symbol].Original) {
    unsigned &Peak = Stats.PeakClassSizes[N->Id];
    Peak = std::max<unsigned>(Peak, Class.size());
  }
  ClassBytes += Class.getBytes() - BytesBefore;
  size_t Records = Provenances.size() + ChildIds.size();
  if (Records >= (1U << 31) || // Numbers must not wrap, whatever the budget.
      !Allowance.allowsBytes(ClassBytes + Records * sizeof(Provenance)))
    State = Status::OutOfBudget;
  if (Class.size() > MostGraphs)
    widen(Symbol);
}

void UnionEngine::widen(unsigned Symbol) {
  const GraphClass &Class = Classes[Symbol];
  std::vector<Word> Whole(Flow.Symbols[Symbol].numWords());
  for (unsigned Position : Class.positions())
    uniteBits(Whole.data(), Class.graphAt(Position), Whole.size());
  add(Symbol, Whole, Provenance::Widened);
}

void UnionEngine::seed(unsigned Symbol) {
  add(Symbol, std::vector<Word>(Flow.Symbols[Symbol].numWords()),
      Provenance::Seed);
}

void UnionEngine::spend(uint64_t Steps) {
  Allowance.spend(Steps);
  if (isRunning() && !Allowance.hasSteps())
    State = Status::OutOfBudget;
}

/// Forms the union of the graphs in Graphs and Ids.
void UnionEngine::form(unsigned P) {
  if (!Allowance.takeUnion()) {
    State = Status::OutOfBudget;
    return;
  }
  ++Stats.Unions;
  if (OnUnion)
    OnUnion(P, Ids);
  const FlowProduction &Shape = Flow.Productions[P];
  bool HasCycle = Union.compute(Flow, Shape, Graphs);
  Allowance.spend(Union.getWork());
  if (!HasCycle)
    return add(Shape.Lhs, Union.projection(), P);
  Provenances.push_back({P, unsigned(ChildIds.size())});
  llvm::append_range(ChildIds, Ids);
  State = Status::FoundCycle;
  std::vector<bool> IsPart = findPartsOfLast();
  for (auto [Id, Made] : llvm::enumerate(Provenances))
    if (IsPart[Id] && Made.Production == Provenance::Widened)
      State = Status::Inconclusive;
}

/// Forms a union for each combination of the cursors' ranges, the last cursor
/// moving fastest.
///
/// In a directly recursive production, a union's result may cover a graph that
/// a cursor has yet to reach or still stands on. Skipping that graph loses
/// nothing: the covering one is fresh at the next visit, and is then combined
/// with all that the covered one would have been.
void UnionEngine::formAll(unsigned P) {
  for (Cursor &C : Cursors)
    C.At = C.From;
  while (isRunning()) {
    size_t Child = 0;
    for (; Child < Cursors.size(); ++Child) {
      const Cursor &C = Cursors[Child];
      unsigned Position = C.Class->positions()[C.At];
      if (!C.Class->isAlive(Position))
        break;
      Graphs[Child] = C.Class->graphAt(Position);
      Ids[Child] = C.Class->idAt(Position);
    }
    spend(2 * Cursors.size());
    if (Child == Cursors.size()) {
      form(P);
      --Child;
    }
    for (Cursor &C : llvm::drop_begin(Cursors, Child + 1))
      C.At = C.From;
    while (++Cursors[Child].At == Cursors[Child].To) {
      Cursors[Child].At = Cursors[Child].From;
      if (Child-- == 0)
        return;
    }
  }
}

bool UnionEngine::visit(unsigned P, GraphId FreshSince) {
  const FlowProduction &Shape = Flow.Productions[P];
  GraphId Start = now();
  ++Stats.Visits;
  spend(20 * (Shape.Children.size() + 1));
  Graphs.resize(Shape.Children.size());
  Ids.resize(Shape.Children.size());
  if (Shape.Children.empty() && FreshSince == 0)
    form(P);

  // The ranges are fixed now, so what this visit adds waits for the next.
  Cursors.clear();
  for (const FlowChild &Child : Shape.Children) {
    GraphClass &Class = Classes[Child.Symbol];
    if (Class.size() == 0)
      return false;
    Class.tidy();
    size_t End = Class.positions().size();
    Cursors.push_back({&Class, Class.firstSince(FreshSince), End, 0, End, 0});
  }
  // Sort the unions by their first fresh graph: the children before that one
  // take only old graphs, and those after it take any. So none is formed twice.
  for (Cursor &C : Cursors) {
    C.From = C.Fresh;
    if (C.From < C.To)
      formAll(P);
    C.From = 0;
    C.To = C.Fresh;
    if (C.To == 0)
      break;
  }
  return now() != Start;
}

void UnionEngine::finish(unsigned P) {
  uint64_t Combinations = 1;
  for (const FlowChild &Child : Flow.Productions[P].Children)
    Combinations = llvm::SaturatingMultiply<uint64_t>(
        Combinations, Classes[Child.Symbol].size());
  Stats.FinalCombinations =
      llvm::SaturatingAdd(Stats.FinalCombinations, Combinations);
}

void UnionEngine::release(unsigned Symbol) {
  if (OnRelease)
    OnRelease(Symbol);
  GraphClass &Class = Classes[Symbol];
  NumAlive -= Class.size();
  ClassBytes -= Class.getBytes();
  Class = GraphClass(0, false);
  ClassBytes += Class.getBytes();
}

ArrayRef<GraphId> UnionEngine::partsOf(GraphId Id) const {
  auto [P, FirstChild] = Provenances[Id];
  if (!Provenances[Id].isUnion())
    return {};
  return ArrayRef(ChildIds).slice(FirstChild,
                                  Flow.Productions[P].Children.size());
}

/// The edges of \p Graph, in terms of the nonterminal that \p S was made from.
static std::vector<Dependency> listEdges(const FlowSymbol &S,
                                         ArrayRef<Word> Graph) {
  std::vector<Dependency> Edges;
  bool IsSliced = !S.KeptSyn.empty();
  for (unsigned Syn = 0; Syn < S.NumSyn; ++Syn)
    forEachBit(Graph.slice(Syn * S.stride(), S.stride()), [&](unsigned Inh) {
      Edges.emplace_back(IsSliced ? S.KeptSyn[Syn] : Syn,
                         IsSliced ? S.KeptInh[Inh] : Inh);
    });
  return Edges;
}

/// For each graph, whether the last one was made from it, at any remove.
std::vector<bool> UnionEngine::findPartsOfLast() const {
  std::vector<bool> IsPart(now());
  IsPart.back() = true;
  for (GraphId Id = now() - 1; Id > 0; --Id)
    if (IsPart[Id])
      for (GraphId Part : partsOf(Id))
        IsPart[Part] = true;
  return IsPart;
}

Derivation UnionEngine::getDerivation() const {
  assert(State == Status::FoundCycle);
  std::vector<bool> IsNeeded = findPartsOfLast();

  // Classes may have been freed, so the graphs are formed again, oldest first.
  struct Remade {
    std::vector<Word> Graph;
    int Node;
  };
  llvm::DenseMap<GraphId, Remade> Made;
  size_t MostWords = 0;
  for (const FlowSymbol &S : Flow.Symbols)
    MostWords = std::max(MostWords, S.numWords());
  std::vector<Word> Empty(MostWords);
  Closure Again;
  Derivation D;
  for (GraphId Id = 1; Id < now(); ++Id) {
    if (!IsNeeded[Id] || !Provenances[Id].isUnion())
      continue;
    if (Allowance.isCancelled())
      return {};
    const FlowProduction &Shape = Flow.Productions[Provenances[Id].Production];
    Derivation::Node Node{Shape.Original, {}, {}};
    Node.Children.assign(Shape.Original->Children.size(), Witness::AnySubtree);
    SmallVector<const Word *> Parts;
    for (auto [Child, Part] : llvm::zip(Shape.Children, partsOf(Id))) {
      auto It = Made.find(Part);
      Parts.push_back(It == Made.end() ? Empty.data()
                                       : It->second.Graph.data());
      if (It == Made.end())
        continue;
      if (Child.OriginalChild >= 0)
        Node.Children[Child.OriginalChild] = It->second.Node;
      else // A partial symbol, which is always the first child.
        Node.Children = D.Nodes[It->second.Node].Children;
    }
    Again.compute(Flow, Shape, Parts);
    if (const FlowSymbol &Lhs = Flow.Symbols[Shape.Lhs]; Lhs.Original)
      Node.Provides = listEdges(Lhs, Again.projection());
    Made[Id] = {Again.projection().vec(), int(D.Nodes.size())};
    D.Nodes.push_back(std::move(Node));
  }
  return D;
}
