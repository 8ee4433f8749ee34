//===- CallCycles.cpp - Cycles in a reference attribute grammar -----------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/StringSet.h"
#include <numeric>
#include <set>

using namespace ag;

StringRef ag::getStatusName(AttributeStatus Status) {
  static constexpr StringLiteral Names[] = {"safe", "declared", "possible",
                                            "circular"};
  return Names[unsigned(Status)];
}

Doubt CallCycle::getWorstDoubt() const {
  Doubt Worst = Doubt::None;
  for (const CallGraph::Edge *Step : Steps)
    Worst = std::max(Worst, Step->Reason);
  return Worst;
}

/// Null if the result would be past the limits of the IR, or if cancelled.
std::unique_ptr<Grammar> CallCycleFinder::lower(ArrayRef<unsigned> Vertices,
                                                Lowering Mode) {
  GrammarBuilder Builder;
  Names = lowerTreeSteps(G, Vertices, Mode, Builder, Options.Cancellation);
  DiagnosticList Diags(Options.Cancellation);
  llvm::Expected<std::unique_ptr<Grammar>> Lowered = Builder.build(Diags);
  if (Lowered)
    return std::move(*Lowered);
  llvm::consumeError(Lowered.takeError());
  return nullptr;
}

/// Whether the exact test proves that no tree has a cycle within \p C. The
/// graph merges all classes that a child may have, but a tree has only one
/// there.
bool CallCycleFinder::isExcluded(const CallComponent &C) {
  bool HasChildren = false;
  for (unsigned V : C) {
    const CallGraph::Vertex &Each = G.Vertices[V];
    // Productions cannot say that a rewrite changes the class of a child.
    if (Each.Kind == CallGraph::Vertex::Rewrite)
      return false;
    if (Each.Kind != CallGraph::Vertex::Definition)
      continue;
    HasChildren = true;
    // A list is lowered to a chain of cells, each of which would get its own
    // copy of a child that is no element. Cycles through it would be lost.
    const CallGraph::Class &Owner = G.Classes[G.Children[Each.Owner].Owner];
    if (Owner.Kind == CallGraph::Class::List && Owner.Children[0] != Each.Owner)
      return false;
  }
  if (!HasChildren || isCancelled() ||
      llvm::any_of(Finder.restrict(C).Arcs,
                   [](const Subgraph::Arc &A) { return A.Step->leavesTree(); }))
    return false;
  std::unique_ptr<Grammar> Lowered = lower(C, Lowering::Superset);
  return Lowered &&
         checkCircularity(*Lowered, Options).Answer == Verdict::Noncircular;
}

std::vector<CallComponent> CallCycleFinder::find(ArrayRef<unsigned> Vertices,
                                                 Doubt Most) {
  std::vector<CallComponent> Found = Finder.find(Vertices, Most);
  llvm::erase_if(Found, [&](const CallComponent &C) { return isExcluded(C); });
  return Found;
}

/// The parts of \p Candidates that may have a faulty cycle through a suspect:
/// one on which an attribute fails, or on which none iterates.
std::vector<CallComponent>
CallCycleFinder::keepFaulty(ArrayRef<CallComponent> Candidates,
                            VertexFilter IsSuspect, Doubt Most) {
  std::vector<CallComponent> Faulty;
  for (const CallComponent &C : Candidates) {
    if (llvm::none_of(C, IsSuspect))
      continue;
    CallComponent Rest = C;
    llvm::erase_if(Rest,
                   [&](unsigned V) { return hasRole(V, OnCycle::Iterates); });
    if (Rest.size() == C.size() || isCancelled() ||
        llvm::any_of(C, [&](unsigned V) {
          return hasRole(V, OnCycle::Fails) && IsSuspect(V);
        })) {
      Faulty.push_back(C);
      continue;
    }
    for (CallComponent &Inner : find(Rest, Most))
      if (llvm::any_of(Inner, IsSuspect))
        Faulty.push_back(std::move(Inner));
  }
  return Faulty;
}

void CallCycleFinder::raise(unsigned V, AttributeStatus To,
                            unsigned ComponentId) {
  if (G.Vertices[V].Declared == CallGraph::None)
    return;
  VertexStatus[V] = std::max(VertexStatus[V], To);
  for (unsigned Attribute : G.Declarations[G.Vertices[V].Declared]) {
    if (Result.Status[Attribute] >= To)
      continue;
    Result.Status[Attribute] = To;
    if (ComponentId != CallGraph::None)
      Result.Evidence[Attribute] = {ComponentId, V};
  }
}

void CallCycleFinder::record(ArrayRef<CallComponent> Candidates,
                             AttributeStatus Status) {
  for (const CallComponent &C : Candidates) {
    for (unsigned V : C)
      raise(V, Status, Result.Components.size());
    Result.Components.push_back(C);
  }
}

/// Runs the exact test, and returns the instances on the cycles that it shows.
std::vector<unsigned> CallCycleFinder::show(ArrayRef<unsigned> Certain,
                                            Lowering Mode) {
  std::vector<unsigned> Instances;
  Result.Exact = {};
  Result.Lowered = Certain.empty() ? nullptr : lower(Certain, Mode);
  if (!Result.Lowered)
    return Instances;
  Result.Exact = checkCircularity(*Result.Lowered, Options);
  // A report starts at the first step, which had better be one that is written.
  for (Witness &W : Result.Exact.Cycles)
    std::rotate(W.Path.begin(),
                llvm::find_if(W.Path,
                              [&](const Witness::Step &S) {
                                return S.Node == W.Path.front().Node &&
                                       S.Reader->Range.isValid();
                              }),
                W.Path.end());
  // A class has a production in each nonterminal that it belongs to, but should
  // be named once.
  for (Witness &W : Result.Exact.Cycles) {
    llvm::StringSet<> Classes{Names->spellProduction(W.top())};
    llvm::erase_if(W.AlsoIn, [&](const Production *P) {
      return !Classes.insert(Names->spellProduction(*P)).second;
    });
  }
  // The lowering copies vertices (see TreeSelection), so it may hold one cycle
  // several times. And cycles that differ only in attributes that iterate have
  // one remedy. Keep one of each.
  std::set<std::set<const void *>> Seen;
  llvm::erase_if(Result.Exact.Cycles, [&](const Witness &W) {
    std::set<const void *> Reads, Undeclared;
    bool Iterates = false;
    for (const Witness::Step &S : W.Path) {
      Reads.insert(S.Reads->Range.Start.getPointer());
      for (unsigned V :
           Names->instancesOf(W.productionAt(S), *S.Reader, *S.Reads)) {
        Instances.push_back(V);
        Iterates |= !isUndeclared(V);
        if (isUndeclared(V))
          Undeclared.insert(G.attributeOf(V));
      }
    }
    return !Seen.insert(Iterates ? Undeclared : Reads).second;
  });
  return Instances;
}

CallCycles CallCycleFinder::run() {
  Result.Status.resize(G.Attributes.size());
  VertexStatus.resize(G.Vertices.size());
  Result.Evidence.resize(G.Attributes.size());
  std::vector<unsigned> Everything(G.Vertices.size());
  std::iota(Everything.begin(), Everything.end(), 0);
  auto IsUndeclared = [&](unsigned V) { return isUndeclared(V); };
  std::vector<CallComponent> All = find(Everything);
  std::vector<CallComponent> Faulty = keepFaulty(All, IsUndeclared);
  record(All, AttributeStatus::Declared);
  Result.FirstFaulty = All.size();
  record(Faulty, AttributeStatus::Possible);

  std::vector<unsigned> &Certain = Result.Certain;
  for (const CallComponent &Outer : Faulty)
    for (const CallComponent &C : Finder.find(Outer, Doubt::None))
      if (llvm::any_of(C, IsUndeclared))
        llvm::append_range(Certain, C);
  llvm::sort(Certain);
  std::vector<unsigned> Shown = show(Certain, Lowering::Faults);
  Result.NeededAcceptance.resize(G.Attributes.size());
  auto Need = [&](ArrayRef<unsigned> Vertices, Acceptance Level) {
    for (unsigned V : Vertices)
      if (isUndeclared(V))
        Result.NeededAcceptance[G.Declarations[G.Vertices[V].Declared][0]] =
            Level;
  };
  for (const CallComponent &C : Faulty)
    Need(C, Acceptance::Possible);
  // The exact test lists only independent cycles. If just those were accepted,
  // the next run would show others among the same vertices.
  if (!Shown.empty())
    Need(Certain, Acceptance::Shown);
  for (unsigned V : Shown)
    raise(V, AttributeStatus::Circular, CallGraph::None);
  if (llvm::any_of(G.Attributes, [](const CallGraph::Attribute &A) {
        return A.Accepted == Acceptance::Shown;
      }))
    Shown = show(Certain, Lowering::NewFaults);

  for (const CallGraph::Instance &Each : G.Instances)
    Result.InstanceStatus.push_back(VertexStatus[Each.Vertex]);
  listPossible(Faulty, Shown);
  Result.Answer = !Result.Exact.Cycles.empty() ? Verdict::Circular
                  : !Result.Possible.empty() || isCancelled()
                      ? Verdict::Unknown
                      : Verdict::Noncircular;
  return std::move(Result);
}

CallCycles ag::findCallCycles(const CallGraph &G,
                              const CircularityOptions &Options) {
  return CallCycleFinder(G, Options).run();
}

CallCycle ag::explainAttribute(const CallGraph &G, const CallCycles &Result,
                               unsigned Attribute) {
  auto [Id, Start] = Result.Evidence[Attribute];
  return {Start, findExampleCycle(
                     G, CallComponentFinder(G).restrict(Result.Components[Id]),
                     Start)};
}
