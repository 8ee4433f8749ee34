//===- AttributeIndexOfCalls.cpp - The index of a reference grammar -------===//

#include "ag/Analysis/Reference/Examples.h"
#include "ag/Report/AttributeIndexParts.h"
#include "ag/Report/CallText.h"
#include "ag/Report/CausesReport.h"
#include "ag/Report/ReproducedCycle.h"
#include "llvm/ADT/DenseSet.h"

using namespace ag;

namespace {

/// The first entries are CallGraph::Attributes. Each of the others is a piece
/// of code, with all its vertices: a method, or an equation for a child.
class CallIndex final : public AttributeIndex {
public:
  CallIndex(const CallGraph &G, const CallCycles &Result,
            ArrayRef<ReproducedCycle> Reproduced);
  std::vector<Dependency> findDependencies() const override;
  Trace traceThrough(unsigned Id) const override;

private:
  static constexpr unsigned None = Trace::None;

  void addEntries();
  void addReproduced(const ReproducedCycle &Seen);
  Trace trace(const CallCycle &Cycle) const;
  std::vector<unsigned> findStarts(unsigned Id, const Subgraph &Part) const;

  const CallGraph &G;
  const CallCycles &Result;
  /// For each vertex; None for one that nobody wrote.
  std::vector<unsigned> EntryOf;
  /// For each entry of an attribute, an index into CallGraph::Attributes.
  std::vector<unsigned> AttributeOf;
  /// For each entry that is reproduced, the first cycle with it.
  llvm::DenseMap<unsigned, Trace> FirstSeen;
};

} // namespace

void CallIndex::addEntries() {
  std::vector<unsigned> OfAttribute(G.Attributes.size(), None);
  for (auto [Id, A] : llvm::enumerate(G.Attributes)) {
    if (A.IsPart)
      continue;
    OfAttribute[Id] = Entries.size();
    AttributeOf.push_back(Id);
    Entries.push_back({A.Name + "(" + A.Parameters + ")",
                       A.Role == OnCycle::Iterates ? "declared circular" : "",
                       A.Range, Result.Status[Id],
                       A.Accepted != Acceptance::None});
    for (unsigned Stated : Result.RestsOn[Id])
      Entries.back().RestsOn.push_back(G.Assumptions[Stated].Text);
  }
  EntryOf.assign(G.Vertices.size(), None);
  llvm::DenseMap<const char *, unsigned> OfCode;
  for (auto [Id, V] : llvm::enumerate(G.Vertices)) {
    if (V.Declared != None)
      for (unsigned Attribute : llvm::reverse(G.Declarations[V.Declared]))
        if (OfAttribute[Attribute] != None)
          EntryOf[Id] = OfAttribute[Attribute];
    if (EntryOf[Id] != None || !V.Range.isValid() ||
        V.Kind == CallGraph::Vertex::Request ||
        V.Kind == CallGraph::Vertex::Choice)
      continue;
    auto [It, IsNew] =
        OfCode.try_emplace(V.Range.Start.getPointer(), Entries.size());
    EntryOf[Id] = It->second;
    if (IsNew)
      Entries.push_back({spellPlainly(G, Id),
                         V.Kind == CallGraph::Vertex::Definition ? "equation"
                         : V.Kind == CallGraph::Vertex::Rewrite  ? "rewrite"
                                                                 : "method",
                         V.Range, AttributeStatus::Safe, false,
                         /*IsAttribute=*/false});
  }
}

CallIndex::CallIndex(const CallGraph &G, const CallCycles &Result,
                     ArrayRef<ReproducedCycle> Reproduced)
    : G(G), Result(Result) {
  addEntries();
  for (const ReproducedCycle &Seen : Reproduced)
    addReproduced(Seen);
  std::vector<Trace> Shown;
  if (Result.Lowered) {
    // A lowered rule keeps the place of its equation.
    llvm::DenseMap<const char *, unsigned> EntryAt;
    for (unsigned V : Result.Certain)
      if (EntryOf[V] != None && G.Vertices[V].Range.isValid())
        EntryAt[G.Vertices[V].Range.Start.getPointer()] = EntryOf[V];
    Shown = traceWitnesses(*Result.Lowered, Result.Exact.Cycles,
                           [&](const Production &, const Rule &R) {
                             auto It = EntryAt.find(R.Range.Start.getPointer());
                             return It == EntryAt.end() ? None : It->second;
                           });
  }
  FindingList Ranked(G, Result);
  for (const auto &F : Ranked.all()) {
    if (F.Shown) {
      addFinding(std::move(Shown[F.Shown - Result.Exact.Cycles.data()]));
    } else if (F.Possible) {
      Trace T = trace(F.Possible->Example);
      T.Assumption = F.Remedy;
      T.Possible = &F.Possible->Example;
      addFinding(std::move(T));
    }
  }
}

void CallIndex::addReproduced(const ReproducedCycle &Seen) {
  CallCycle Cycle{Seen.Start, {}};
  llvm::append_range(Cycle.Steps, llvm::make_pointer_range(Seen.Edges));
  Trace T = Seen.Start == None ? Trace() : trace(Cycle);
  T.IsReproduced = true;
  for (auto [Id, Attribute] : llvm::enumerate(AttributeOf))
    if (llvm::is_contained(Seen.Attributes, Attribute)) {
      Entries[Id].IsReproduced = true;
      FirstSeen.try_emplace(Id, T);
    }
  addFinding(std::move(T));
}

Trace CallIndex::trace(const CallCycle &Cycle) const {
  Trace T;
  for (CallLeg &Leg : describeLegs(G, Cycle))
    T.Steps.push_back({std::move(Leg.Text), spellPlainly(G, Leg.From), "",
                       EntryOf[Leg.From], None, Leg.IsCertain});
  return T;
}

/// The vertices of \p Part that give the entry \p Id its status. One class
/// stands for all that share an equation.
std::vector<unsigned> CallIndex::findStarts(unsigned Id,
                                            const Subgraph &Part) const {
  std::vector<unsigned> Starts;
  llvm::DenseSet<const char *> Equations;
  for (unsigned V : Part.Vertices)
    if (const CallGraph::Vertex &Each = G.Vertices[V];
        Each.Declared != None && Result.VertexStatus[V] == Entries[Id].Status &&
        llvm::is_contained(G.Declarations[Each.Declared], AttributeOf[Id]) &&
        Equations.insert(Each.Range.Start.getPointer()).second)
      Starts.push_back(V);
  return Starts;
}

Trace CallIndex::traceThrough(unsigned Id) const {
  if (Entries[Id].Status == AttributeStatus::Safe)
    return {};
  if (const Trace *Shown = findShown(Id))
    return *Shown;
  // The check may have called it safe, and then has no evidence.
  if (Entries[Id].IsReproduced)
    return FirstSeen.lookup(Id);
  auto [Evidence, Start] = Result.Evidence[AttributeOf[Id]];
  Trace Best;
  for (unsigned C = 0; C < Result.Components.size(); ++C) {
    if (C != Evidence && Entries[Id].Status != AttributeStatus::Declared &&
        !llvm::is_contained(Result.Faulty, C))
      continue;
    std::vector<unsigned> Starts = findStarts(Id, Result.Components[C]);
    if (C == Evidence && Starts.empty())
      Starts = {Start};
    if (Starts.empty())
      continue;
    Trace T = trace(findShortestCallCycle(G, Result.Components[C], Starts));
    if (Best.Steps.empty() ||
        (!T.Steps.empty() && T.Steps.size() < Best.Steps.size()))
      Best = std::move(T);
  }
  // That search is bounded, and a finding may have done better.
  for (const Trace &T : findings())
    if (T.Steps.size() < Best.Steps.size() &&
        llvm::any_of(T.Steps,
                     [&](const Trace::Step &S) { return S.Entry == Id; }))
      Best = T;
  return Best;
}

std::vector<AttributeIndex::Dependency> CallIndex::findDependencies() const {
  std::vector<unsigned> PartOf(G.Vertices.size(), None);
  for (auto [Id, Part] : llvm::enumerate(Result.Components))
    for (unsigned V : Part.Vertices)
      PartOf[V] = Id;
  std::vector<Digraph::Edge> Members;
  for (auto [V, Id] : llvm::enumerate(EntryOf))
    if (Id != None)
      Members.emplace_back(Id, V);
  Digraph VerticesOf(std::max(Entries.size(), G.Vertices.size()), Members);

  DependencySet Found;
  struct Visit {
    unsigned To;
    SMRange Range;
  };
  std::vector<Visit> Work;
  // The last entry whose search reached each vertex, and from which component.
  std::vector<std::pair<unsigned, unsigned>> Seen(G.Vertices.size(),
                                                  {None, None});
  for (unsigned From = 0; From < Entries.size(); ++From)
    for (unsigned V : VerticesOf.successors(From)) {
      auto Follow = [&](unsigned Source, SMRange Range) {
        for (const CallGraph::Edge &E : G.edges(Source))
          if (std::pair Mark(From, PartOf[V]);
              std::exchange(Seen[E.To], Mark) != Mark)
            Work.push_back({E.To, Range.isValid() ? Range : E.Range});
      };
      Follow(V, {});
      while (!Work.empty()) {
        auto [To, Range] = Work.back();
        Work.pop_back();
        if (EntryOf[To] == None)
          Follow(To, Range);
        else
          Found.insert({From, EntryOf[To],
                        Range.isValid() ? Range : G.Vertices[To].Range,
                        PartOf[V] != None && PartOf[V] == PartOf[To]});
      }
    }
  return Found.take();
}

std::unique_ptr<AttributeIndex>
ag::indexCallGraph(const CallGraph &G, const CallCycles &Result,
                   ArrayRef<ReproducedCycle> Reproduced) {
  return std::make_unique<CallIndex>(G, Result, Reproduced);
}
