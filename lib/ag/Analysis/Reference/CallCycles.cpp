//===- CallCycles.cpp - Cycles in a reference attribute grammar -----------===//

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Analysis/Reference/Tangles.h"
#include "ag/Lowering/TreeLowering.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/DenseSet.h"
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

namespace {

class CycleFinder {
public:
  CycleFinder(const CallGraph &G, const CircularityOptions &Options)
      : G(G), Options(Options), Finder(G) {}
  CallCycles run();

private:
  /// Whether a vertex counts as one that a cycle must not pass.
  using Blame = function_ref<bool(unsigned)>;

  bool hasRole(unsigned V, OnCycle Role) const {
    return G.attributeOf(V) && G.attributeOf(V)->Role == Role;
  }
  bool isUndeclared(unsigned V) const {
    return G.attributeOf(V) && !hasRole(V, OnCycle::Iterates);
  }
  std::unique_ptr<Grammar> lower(ArrayRef<unsigned> Vertices, Lowering Mode);
  bool isExcluded(const Tangle &T);
  std::vector<Tangle> find(ArrayRef<unsigned> Vertices,
                           Doubt Most = Doubt::Foreign);
  std::vector<Tangle> keepFaulty(ArrayRef<Tangle> Tangles, Blame IsBlamed,
                                 Doubt Most = Doubt::Foreign);
  void raise(unsigned V, AttributeStatus To, unsigned TangleId);
  void record(ArrayRef<Tangle> Tangles, AttributeStatus Status);
  std::vector<unsigned> show(ArrayRef<unsigned> Certain, Lowering Mode);
  void listKnot(const Tangle &T, Blame IsBlamed, Doubt Most);
  void listPossible(ArrayRef<Tangle> Faulty, ArrayRef<unsigned> Shown);

  const CallGraph &G;
  const CircularityOptions &Options;
  TangleFinder Finder;
  std::shared_ptr<const TreeNotation> Names;
  CallCycles Result;
};

} // namespace

/// Null if the result would be past the limits of the IR.
std::unique_ptr<Grammar> CycleFinder::lower(ArrayRef<unsigned> Vertices,
                                            Lowering Mode) {
  GrammarBuilder Builder;
  Names = lowerTreeSteps(G, Vertices, Mode, Builder);
  DiagnosticList Diags;
  llvm::Expected<std::unique_ptr<Grammar>> Lowered = Builder.build(Diags);
  if (Lowered)
    return std::move(*Lowered);
  llvm::consumeError(Lowered.takeError());
  return nullptr;
}

/// Whether the exact test shows that no one tree has what a cycle needs.
bool CycleFinder::isExcluded(const Tangle &T) {
  bool HasChildren = false;
  for (unsigned V : T) {
    const CallGraph::Vertex &Each = G.Vertices[V];
    // A node and its replacement are two classes in one place of the tree.
    if (Each.Kind == CallGraph::Vertex::Rewrite)
      return false;
    if (Each.Kind != CallGraph::Vertex::Definition)
      continue;
    HasChildren = true;
    // Each cell of a lowered list would get its own copy of other children.
    const CallGraph::Class &Owner = G.Classes[G.Children[Each.Owner].Owner];
    if (Owner.Kind == CallGraph::Class::List && Owner.Children[0] != Each.Owner)
      return false;
  }
  if (!HasChildren ||
      llvm::any_of(Finder.restrict(T).Arcs,
                   [](const Subgraph::Arc &A) { return A.Step->leavesTree(); }))
    return false;
  std::unique_ptr<Grammar> Lowered = lower(T, Lowering::Superset);
  return Lowered &&
         checkCircularity(*Lowered, Options).Answer == Verdict::Noncircular;
}

std::vector<Tangle> CycleFinder::find(ArrayRef<unsigned> Vertices, Doubt Most) {
  std::vector<Tangle> Found = Finder.find(Vertices, Most);
  llvm::erase_if(Found, [&](const Tangle &T) { return isExcluded(T); });
  return Found;
}

/// The parts of \p Tangles with cycles that the evaluator cannot handle.
std::vector<Tangle> CycleFinder::keepFaulty(ArrayRef<Tangle> Tangles,
                                            Blame IsBlamed, Doubt Most) {
  std::vector<Tangle> Faulty;
  for (const Tangle &T : Tangles) {
    if (llvm::none_of(T, IsBlamed))
      continue;
    Tangle Rest = T;
    llvm::erase_if(Rest,
                   [&](unsigned V) { return hasRole(V, OnCycle::Iterates); });
    if (Rest.size() == T.size() || llvm::any_of(T, [&](unsigned V) {
          return hasRole(V, OnCycle::Fails) && IsBlamed(V);
        })) {
      Faulty.push_back(T);
      continue;
    }
    for (Tangle &Inner : find(Rest, Most))
      if (llvm::any_of(Inner, IsBlamed))
        Faulty.push_back(std::move(Inner));
  }
  return Faulty;
}

void CycleFinder::raise(unsigned V, AttributeStatus To, unsigned TangleId) {
  if (G.Vertices[V].Declared == CallGraph::None)
    return;
  for (unsigned Attribute : G.Declarations[G.Vertices[V].Declared]) {
    if (Result.Status[Attribute] >= To)
      continue;
    Result.Status[Attribute] = To;
    if (TangleId != CallGraph::None)
      Result.Evidence[Attribute] = {TangleId, V};
  }
}

void CycleFinder::record(ArrayRef<Tangle> Tangles, AttributeStatus Status) {
  for (const Tangle &T : Tangles) {
    for (unsigned V : T)
      raise(V, Status, Result.Tangles.size());
    Result.Tangles.push_back(T);
  }
}

/// Runs the exact test, and returns the instances on the cycles that it shows.
std::vector<unsigned> CycleFinder::show(ArrayRef<unsigned> Certain,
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
  // A class has a production in each nonterminal that it belongs to.
  for (Witness &W : Result.Exact.Cycles) {
    llvm::StringSet<> Classes{Names->spellProduction(W.top())};
    llvm::erase_if(W.AlsoIn, [&](const Production *P) {
      return !Classes.insert(Names->spellProduction(*P)).second;
    });
  }
  // The lowering may hold one cycle at several levels, and many ways through
  // attributes that iterate for one that does not.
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

void CycleFinder::listKnot(const Tangle &T, Blame IsBlamed, Doubt Most) {
  constexpr unsigned MostTries = 4;
  PossibleKnot Knot;
  SmallVector<unsigned> Starts;
  llvm::DenseSet<unsigned> Seen;
  bool AnyFails = llvm::any_of(
      T, [&](unsigned V) { return hasRole(V, OnCycle::Fails) && IsBlamed(V); });
  for (unsigned V : T) {
    if (!IsBlamed(V) || (AnyFails && !hasRole(V, OnCycle::Fails)))
      continue;
    unsigned Attribute = G.Declarations[G.Vertices[V].Declared][0];
    if (Seen.insert(Attribute).second && Starts.size() < MostTries)
      Starts.push_back(V);
    // Of the classes that have the attribute, its own is the plainest.
    if (StringRef(G.Attributes[Attribute].Name).split('.').first ==
        G.Classes[G.Vertices[V].Owner].Name)
      for (unsigned &Start : Starts)
        if (G.Vertices[Start].Declared == G.Vertices[V].Declared)
          Start = V;
  }
  for (unsigned V : T)
    if (IsBlamed(V))
      Seen.insert(G.Declarations[G.Vertices[V].Declared][0]);
  if (Starts.empty())
    return;
  Knot.Attributes.assign(Seen.begin(), Seen.end());
  llvm::sort(Knot.Attributes);

  Subgraph Part = Finder.restrict(T, Most);
  auto Cost = [](const CallCycle &C) {
    return std::pair(C.getWorstDoubt(), C.Steps.size());
  };
  for (unsigned Start : Starts) {
    CallCycle Cycle{Start, findExampleCycle(G, Part, Start)};
    if (Start == Starts[0] || Cost(Cycle) < Cost(Knot.Example))
      Knot.Example = std::move(Cycle);
  }
  Result.Possible.push_back(std::move(Knot));
}

void CycleFinder::listPossible(ArrayRef<Tangle> Faulty,
                               ArrayRef<unsigned> Shown) {
  llvm::DenseSet<unsigned> Reported;
  for (unsigned V : Shown)
    if (isUndeclared(V))
      Reported.insert(G.Vertices[V].Declared);
  auto IsNew = [&](unsigned V) {
    return isUndeclared(V) && G.attributeOf(V)->Accepted == Acceptance::None;
  };
  for (const Tangle &Whole : Faulty) {
    // What is left once the cycles that are shown have been dealt with.
    Tangle Rest = Whole;
    llvm::erase_if(Rest, [&](unsigned V) {
      return G.attributeOf(V) && Reported.contains(G.Vertices[V].Declared);
    });
    for (const Tangle &T :
         keepFaulty(Rest.size() == Whole.size() ? std::vector<Tangle>{Whole}
                                                : find(Rest),
                    IsNew)) {
      // Code without source ties everything together, and would hide the knots
      // that stand without it.
      if (llvm::none_of(Finder.restrict(T).Arcs, [](const Subgraph::Arc &A) {
            return A.Step->Reason == Doubt::Foreign;
          })) {
        listKnot(T, IsNew, Doubt::Foreign);
        continue;
      }
      llvm::DenseSet<unsigned> Listed;
      for (const Tangle &Inner :
           keepFaulty(find(T, Doubt::Callback), IsNew, Doubt::Callback)) {
        listKnot(Inner, IsNew, Doubt::Callback);
        for (unsigned V : Inner)
          if (G.attributeOf(V))
            Listed.insert(G.Declarations[G.Vertices[V].Declared][0]);
      }
      size_t Before = Result.Possible.size();
      listKnot(
          T,
          [&](unsigned V) {
            return IsNew(V) &&
                   !Listed.contains(G.Declarations[G.Vertices[V].Declared][0]);
          },
          Doubt::Foreign);
      if (Result.Possible.size() > Before)
        Result.Possible.back().NeedsForeignCode = true;
    }
  }

  // Classes that share their equations have the same knot, each for itself.
  auto Key = [](const PossibleKnot &K) {
    return std::tuple(K.NeedsForeignCode, K.Example.getWorstDoubt(),
                      K.Attributes.size(), ArrayRef(K.Attributes).vec());
  };
  llvm::stable_sort(Result.Possible,
                    [&](const PossibleKnot &A, const PossibleKnot &B) {
                      return Key(A) < Key(B);
                    });
  std::set<std::vector<unsigned>> Seen;
  llvm::erase_if(Result.Possible, [&](const PossibleKnot &K) {
    return !Seen.insert(K.Attributes).second;
  });
}

CallCycles CycleFinder::run() {
  Result.Status.resize(G.Attributes.size());
  Result.Evidence.resize(G.Attributes.size());
  std::vector<unsigned> Everything(G.Vertices.size());
  std::iota(Everything.begin(), Everything.end(), 0);
  auto IsUndeclared = [&](unsigned V) { return isUndeclared(V); };
  std::vector<Tangle> All = find(Everything);
  std::vector<Tangle> Faulty = keepFaulty(All, IsUndeclared);
  record(All, AttributeStatus::Declared);
  record(Faulty, AttributeStatus::Possible);

  std::vector<unsigned> Certain;
  for (const Tangle &Outer : Faulty)
    for (const Tangle &T : Finder.find(Outer, Doubt::None))
      if (llvm::any_of(T, IsUndeclared))
        llvm::append_range(Certain, T);
  llvm::sort(Certain);
  std::vector<unsigned> Shown = show(Certain, Lowering::Faults);
  Result.Needed.resize(G.Attributes.size());
  auto Need = [&](ArrayRef<unsigned> Vertices, Acceptance Level) {
    for (unsigned V : Vertices)
      if (isUndeclared(V))
        Result.Needed[G.Declarations[G.Vertices[V].Declared][0]] = Level;
  };
  for (const Tangle &T : Faulty)
    Need(T, Acceptance::Possible);
  // The cycles that are shown stand for others, which would show in their turn.
  if (!Shown.empty())
    Need(Certain, Acceptance::Shown);
  for (unsigned V : Shown)
    raise(V, AttributeStatus::Circular, CallGraph::None);
  if (llvm::any_of(G.Attributes, [](const CallGraph::Attribute &A) {
        return A.Accepted == Acceptance::Shown;
      }))
    Shown = show(Certain, Lowering::NewFaults);

  listPossible(Faulty, Shown);
  Result.Answer = !Result.Exact.Cycles.empty() ? Verdict::Circular
                  : !Result.Possible.empty()   ? Verdict::Unknown
                                               : Verdict::Noncircular;
  return std::move(Result);
}

CallCycles ag::findCallCycles(const CallGraph &G,
                              const CircularityOptions &Options) {
  return CycleFinder(G, Options).run();
}

CallCycle ag::explainAttribute(const CallGraph &G, const CallCycles &Result,
                               unsigned Attribute) {
  auto [Id, Start] = Result.Evidence[Attribute];
  return {Start, findExampleCycle(
                     G, TangleFinder(G).restrict(Result.Tangles[Id]), Start)};
}
