//===- CallCycles.cpp - Cycles in a reference attribute grammar -----------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/StringSet.h"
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

/// Whether the exact test proves that no tree has a cycle within \p Part. The
/// graph merges all classes that a child may have, but a tree has only one
/// there.
bool CallCycleFinder::isExcluded(const Subgraph &Part) {
  if (isCancelled() || llvm::any_of(Part.Arcs, [](const Subgraph::Arc &A) {
        return A.Step->leavesTree();
      }))
    return false;
  bool HasChildren = false;
  for (unsigned V : Part.Vertices) {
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
  if (!HasChildren)
    return false;
  std::unique_ptr<Grammar> Lowered = lower(Part.Vertices, Lowering::Superset);
  return Lowered &&
         checkCircularity(*Lowered, Options).Answer == Verdict::Noncircular;
}

/// What is left of \p Part under the assumptions about cycles.
std::vector<Subgraph> CallCycleFinder::assume(const Subgraph &Part,
                                              llvm::BitVector &Used) {
  CallComponentFinder Assuming(G, Options.Cancellation, Trails);
  std::vector<Subgraph> Left;
  for (Subgraph &Piece : Assuming.find(Part)) {
    bool HasExempt = false;
    for (unsigned V : Piece.Vertices)
      if (auto It = Exempt.find(V); It != Exempt.end()) {
        HasExempt = true;
        Used.set(It->second);
      }
    if (!HasExempt) {
      Left.push_back(std::move(Piece));
      continue;
    }
    for (Subgraph &Rest : Assuming.find(Piece, [&](const Subgraph::Arc &A) {
           return !Exempt.count(Piece.Vertices[A.From]);
         }))
      if (!isExcluded(Rest))
        Left.push_back(std::move(Rest));
  }
  Used |= Assuming.Orders.Used;
  return Left;
}

/// What is left of \p Parts after the exact test and the user's assumptions.
/// Those come last, so that one only counts as used if it is needed.
std::vector<Subgraph> CallCycleFinder::narrow(std::vector<Subgraph> Parts) {
  llvm::erase_if(Parts, [&](const Subgraph &Part) { return isExcluded(Part); });
  if (llvm::none_of(G.Assumptions, std::mem_fn(&Assumption::isAboutCycles)))
    return Parts;
  std::vector<Subgraph> Left;
  for (const Subgraph &Part : Parts) {
    llvm::BitVector Used(G.Assumptions.size());
    for (Subgraph &Piece : assume(Part, Used))
      Left.push_back(std::move(Piece));
    Result.IsUsed |= Used;
    // The statuses are found first; later uses only shape the findings.
    if (!Result.IsRestedOn.empty())
      continue;
    for (unsigned Id : Used.set_bits())
      for (unsigned V : Part.Vertices)
        if (G.attributeOf(V))
          for (unsigned Attribute : G.Declarations[G.Vertices[V].Declared])
            if (!llvm::is_contained(Result.RestsOn[Attribute], Id))
              Result.RestsOn[Attribute].push_back(Id);
  }
  return Left;
}

std::vector<Subgraph> CallCycleFinder::findWithout(const Subgraph &Part,
                                                   VertexFilter IsLeftOut) {
  return findAmong(Part, [&](const Subgraph::Arc &A) {
    return !IsLeftOut(Part.Vertices[A.From]);
  });
}

/// The pieces of \p Part that may have a faulty cycle through a suspect: one on
/// which an attribute fails, or on which none iterates. New ones are added to
/// \p Storage.
std::vector<const Subgraph *>
CallCycleFinder::keepFaulty(const Subgraph &Part, VertexFilter IsSuspect,
                            std::deque<Subgraph> &Storage) {
  auto Iterates = [&](unsigned V) {
    return hasRole(V, OnCycle::Iterates) ||
           (G.RewritesIterate &&
            G.Vertices[V].Kind == CallGraph::Vertex::Rewrite);
  };
  if (llvm::none_of(Part.Vertices, IsSuspect))
    return {};
  if (isCancelled() || llvm::none_of(Part.Vertices, Iterates) ||
      llvm::any_of(Part.Vertices, [&](unsigned V) {
        return hasRole(V, OnCycle::Fails) && IsSuspect(V);
      }))
    return {&Part};
  std::vector<const Subgraph *> Faulty;
  for (Subgraph &Inner : findWithout(Part, Iterates))
    if (llvm::any_of(Inner.Vertices, IsSuspect))
      Faulty.push_back(&Storage.emplace_back(std::move(Inner)));
  return Faulty;
}

void CallCycleFinder::raise(unsigned V, AttributeStatus To,
                            unsigned ComponentId) {
  if (G.Vertices[V].Declared == CallGraph::None)
    return;
  Result.VertexStatus[V] = std::max(Result.VertexStatus[V], To);
  for (unsigned Attribute : G.Declarations[G.Vertices[V].Declared]) {
    if (Result.Status[Attribute] >= To)
      continue;
    Result.Status[Attribute] = To;
    if (ComponentId != CallGraph::None)
      Result.Evidence[Attribute] = {ComponentId, V};
  }
}

void CallCycleFinder::findStatuses() {
  std::deque<Subgraph> &Parts = Result.Components;
  auto Record = [&](unsigned Id, AttributeStatus Status) {
    for (unsigned V : Parts[Id].Vertices)
      raise(V, Status, Id);
  };
  for (Subgraph &Found : narrow(Finder.findAll())) {
    unsigned Id = Parts.size();
    const Subgraph &Part = Parts.emplace_back(std::move(Found));
    Record(Id, AttributeStatus::Declared);
    for (const Subgraph *Faulty : keepFaulty(
             Part, [&](unsigned V) { return isUndeclared(V); }, Parts)) {
      Id += Faulty != &Part;
      Record(Id, AttributeStatus::Possible);
      Result.Faulty.push_back(Id);
    }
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
    for (const Witness::Step &S : W.Path)
      Reads.insert(S.Reads->Range.Start.getPointer());
    for (unsigned V : findInstancesOn(Result, W)) {
      Instances.push_back(V);
      Iterates |= !isUndeclared(V);
      if (isUndeclared(V))
        Undeclared.insert(G.attributeOf(V));
    }
    return !Seen.insert(Iterates ? Undeclared : Reads).second;
  });
  return Instances;
}

CallCycles CallCycleFinder::run() {
  Result.Status.resize(G.Attributes.size());
  Result.VertexStatus.resize(G.Vertices.size());
  Result.Evidence.resize(G.Attributes.size());
  Result.RestsOn.resize(G.Attributes.size());
  Result.IsUsed.resize(G.Assumptions.size());
  for (auto [Id, Stated] : llvm::enumerate(G.Assumptions)) {
    Result.IsUsed[Id] = Stated.IsApplied;
    Trails.push_back(&Stated.Steps);
    for (unsigned V : Stated.Vertices)
      Exempt.try_emplace(V, Id);
  }
  findStatuses();
  Result.IsRestedOn = Result.IsUsed;

  std::vector<unsigned> &Certain = Result.Certain;
  for (unsigned Id : Result.Faulty)
    for (const Subgraph &Part :
         Finder.find(Result.Components[Id], [](const Subgraph::Arc &A) {
           return A.Step->Reason == Doubt::None && !A.Step->leavesTree();
         }))
      if (llvm::any_of(Part.Vertices,
                       [&](unsigned V) { return isUndeclared(V); }))
        llvm::append_range(Certain, Part.Vertices);
  llvm::sort(Certain);
  std::vector<unsigned> Shown = show(Certain, Lowering::Faults);
  Result.NeededAcceptance.resize(G.Attributes.size());
  auto Need = [&](ArrayRef<unsigned> Vertices, Acceptance Level) {
    for (unsigned V : Vertices)
      if (isUndeclared(V))
        Result.NeededAcceptance[G.Declarations[G.Vertices[V].Declared][0]] =
            Level;
  };
  for (unsigned Id : Result.Faulty)
    Need(Result.Components[Id].Vertices, Acceptance::Possible);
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

  listPossible(Shown);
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

const TreeNotation &ag::getNotation(const CallCycles &Result) {
  return static_cast<const TreeNotation &>(*Result.Lowered->Spelling);
}

std::vector<unsigned> ag::findInstancesOn(const CallCycles &Result,
                                          const Witness &W) {
  const TreeNotation &Names = getNotation(Result);
  std::vector<unsigned> Instances;
  for (const Witness::Step &S : W.Path)
    llvm::append_range(
        Instances, Names.instancesOf(W.productionAt(S), *S.Reader, *S.Reads));
  return Instances;
}

std::vector<unsigned> ag::findAttributesOn(const CallGraph &G,
                                           const CallCycles &Result,
                                           const Witness &W) {
  std::vector<unsigned> Attributes;
  for (unsigned V : findInstancesOn(Result, W))
    Attributes.push_back(G.Declarations[G.Vertices[V].Declared][0]);
  return Attributes;
}
