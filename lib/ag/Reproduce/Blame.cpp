//===- Blame.cpp - What each crash is put down to -------------------------===//

#include "ag/Reproduce/Blame.h"

using namespace ag;
using namespace ag::reproduce;
using Status = AttributeStatus;

static size_t countShared(ArrayRef<unsigned> A, ArrayRef<unsigned> B) {
  return llvm::count_if(A,
                        [&](unsigned Id) { return llvm::is_contained(B, Id); });
}

/// Fills in Cleared, if the statuses rule out \p C: an instance on it is safe,
/// or none is worse than declared.
static void findCleared(const CallGraph &G, const CallCycles &Result,
                        const Crash &C, Culprit &Found) {
  Status Worst = Status::Safe;
  for (ArrayRef<unsigned> Vertices : C.Instances) {
    Status Own = Status::Safe;
    for (unsigned V : Vertices)
      Own = std::max(Own, Result.VertexStatus[V]);
    Worst = std::max(Worst, Own);
    if (Own == Status::Safe) {
      Found.Cleared = Vertices.empty()
                          ? C.Attributes[0]
                          : G.Declarations[G.Vertices[Vertices[0]].Declared][0];
      return;
    }
  }
  if (Worst == Status::Declared) {
    Found.Cleared = C.Attributes[0];
    Found.ClearedAs = Status::Declared;
  }
}

/// Whether \p C passes something that is stated never to need itself.
static bool takesExempt(const Crash &C, const Assumption &Stated) {
  return llvm::any_of(C.Edges, [&](const CallGraph::Edge &E) {
    return llvm::is_contained(Stated.Vertices, E.To);
  });
}

/// The assumptions that \p C is seen to break. A cycle that passes references
/// may yet close in another way, so "never loops" counts only if \p IsRuledOut,
/// or if it covers all of them.
static std::vector<unsigned> findBroken(const CallGraph &G,
                                        const CallCycles &Result,
                                        const Crash &C, bool IsRuledOut) {
  std::vector<unsigned> Broken, Relied;
  for (auto [Id, Stated] : llvm::enumerate(G.Assumptions)) {
    if (Stated.Kind == Assumption::EvaluatesNothing)
      for (StringRef Class :
           llvm::cantFail(parseAssumption(Stated.Text)).Subjects)
        if (llvm::is_contained(C.Seen->Classes,
                               Class.substr(Class.rfind('.') + 1)))
          Broken.push_back(Id);
    if (takesExempt(C, Stated))
      Broken.push_back(Id);
    if (Stated.Kind != Assumption::NeverLoops ||
        llvm::none_of(C.Attributes, [&, Id = Id](unsigned A) {
          return llvm::is_contained(Result.RestsOn[A], Id);
        }))
      continue;
    Relied.push_back(Id);
    size_t Passed = countShared(C.Through, Stated.Steps.References);
    if (Passed && (IsRuledOut || Passed == C.Through.size()))
      Broken.push_back(Id);
  }
  // The tree may break these far from the cycle, so they come second.
  if (Broken.empty())
    Broken = C.Seen->Broken;
  return Broken.empty() && IsRuledOut ? Relied : Broken;
}

/// Fills in the finding that fits \p C best, if any shares an attribute.
static void findFinding(const CallGraph &G, const CallCycles &Result,
                        const Crash &C, Culprit &Found) {
  // First by whether it names the very way round, then by how much of the cycle
  // it has, and last by how little else.
  std::tuple<bool, size_t, int> Best{false, 0, 0};
  auto IsBetter = [&](bool HasWay, ArrayRef<unsigned> Attributes, size_t Rest) {
    size_t Shared = countShared(C.Attributes, Attributes);
    std::tuple Fit{HasWay, Shared, -int(Attributes.size() + Rest)};
    return Shared && Fit > Best && (Best = Fit, true);
  };
  for (const Witness &W : Result.Exact.Cycles) {
    size_t Missed = llvm::count_if(W.Path, [&](const Witness::Step &S) {
      return S.Reads->Range.isValid() &&
             llvm::none_of(C.Edges, [&](const CallGraph::Edge &E) {
               return E.Range.Start == S.Reads->Range.Start;
             });
    });
    if (IsBetter(Missed == 0, findAttributesOn(G, Result, W), Missed))
      Found.Shown = &W;
  }
  for (const Cause &Each : Result.Causes) {
    bool IsAlong = countShared(Each.Through, C.Through) != 0;
    // A recurrence has no cycle without its reference.
    if (Each.Kind == Cause::Recurrence && !IsAlong && !C.Through.empty())
      continue;
    bool HasWay = IsAlong && (Each.Kind != Cause::Recurrence ||
                              countShared(C.Attributes, Each.Attributes) * 2 >
                                  C.Attributes.size());
    if (IsBetter(HasWay, Each.Attributes, 0)) {
      Found.Possible = &Each;
      Found.Shown = nullptr;
    }
  }
}

static Culprit findCulprit(const CallGraph &G, const CallCycles &Result,
                           const Crash &C) {
  Culprit Found;
  findCleared(G, Result, C, Found);
  bool IsRuledOut = Found.Cleared != CallGraph::None;
  // The other attributes of such a cycle may be suspect for other reasons.
  if (!IsRuledOut &&
      llvm::none_of(G.Assumptions, [&](const Assumption &Stated) {
        return takesExempt(C, Stated);
      })) {
    if (llvm::all_of(C.Attributes, [&](unsigned A) {
          return G.Attributes[A].Role == OnCycle::Iterates ||
                 G.Attributes[A].Accepted == Acceptance::Shown;
        })) {
      Found.Kind = Culprit::Accepted;
      return Found;
    }
    findFinding(G, Result, C, Found);
    if (Found.Possible || Found.Shown)
      return Found;
  }
  Found.Assumptions = findBroken(G, Result, C, IsRuledOut);
  if (!Found.Assumptions.empty()) {
    Found.Kind = Culprit::Assumption;
    Found.Cleared = CallGraph::None;
  } else if (IsRuledOut) {
    Found.Kind = Culprit::Checker;
  }
  return Found;
}

std::vector<Culprit> reproduce::blame(const CallGraph &G,
                                      const CallCycles &Result,
                                      ArrayRef<Crash> Crashes) {
  auto Simplest = llvm::to_vector(llvm::make_pointer_range(Crashes));
  llvm::stable_sort(Simplest, [](const Crash *A, const Crash *B) {
    auto Key = [](const Crash *C) {
      return std::tuple(!C->Seen->Call.empty(), C->Seen->Size,
                        C->Instances.size());
    };
    return Key(A) < Key(B);
  });
  std::vector<Culprit> Culprits;
  for (const Crash *C : Simplest) {
    Culprit Found = findCulprit(G, Result, *C);
    bool IsNamed = Found.Possible || Found.Shown || !Found.Assumptions.empty();
    auto Known = llvm::find_if(Culprits, [&](const Culprit &Each) {
      return std::tie(Each.Kind, Each.Possible, Each.Shown, Each.Assumptions) ==
                 std::tie(Found.Kind, Found.Possible, Found.Shown,
                          Found.Assumptions) &&
             (IsNamed ||
              countShared(Each.Crashes[0]->Attributes, C->Attributes) != 0);
    });
    Culprit &Home = Known == Culprits.end()
                        ? Culprits.emplace_back(std::move(Found))
                        : *Known;
    if (llvm::none_of(Home.Crashes, [&](const Crash *Earlier) {
          return countShared(C->Attributes, Earlier->Attributes) ==
                 C->Attributes.size();
        }))
      Home.Crashes.push_back(C);
  }
  llvm::stable_sort(Culprits, [](const Culprit &A, const Culprit &B) {
    return A.Kind < B.Kind;
  });
  return Culprits;
}

void reproduce::convict(ArrayRef<Culprit> Culprits, CallCycles &Result) {
  for (const Culprit &Each : Culprits) {
    if (Each.Kind != Culprit::Accepted)
      Result.Answer = Verdict::Circular;
    for (const Crash *C : Each.Crashes) {
      for (const SeenCycle::Step &S : C->Seen->Steps)
        for (unsigned Attribute : S.Attributes)
          Result.Status[Attribute] = Status::Circular;
      for (ArrayRef<unsigned> Vertices : C->Instances)
        for (unsigned V : Vertices)
          Result.VertexStatus[V] = Status::Circular;
    }
  }
  llvm::erase_if(Result.Possible, [&](const PossibleKnot &Knot) {
    return !Knot.Attributes.empty() &&
           llvm::all_of(Knot.Attributes, [&](unsigned Attribute) {
             return Result.Status[Attribute] == Status::Circular;
           });
  });
}
