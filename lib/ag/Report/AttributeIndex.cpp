//===- AttributeIndex.cpp - A check's result, by attribute ----------------===//

#include "ag/Report/AttributeIndex.h"
#include "ag/Analysis/Reference/Examples.h"
#include "ag/Report/CallText.h"
#include "ag/Report/CausesReport.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/DenseSet.h"

using namespace ag;
using Dependency = AttributeIndex::Dependency;
static constexpr unsigned None = Trace::None;

StringRef AttributeIndex::explainStatus(unsigned Id) const {
  static constexpr StringLiteral Meanings[] = {
      "It is proved to be on no cycle.",
      "It is only on cycles that are declared circular.",
      "It may be on a cycle: none was shown with a tree, and none was "
      "excluded.",
      "It is on a cycle that is shown with a tree."};
  return Meanings[unsigned(Entries[Id].Status)];
}

void AttributeIndex::addFinding(Trace Cycle) {
  if (Cycle.Steps.empty())
    return;
  unsigned Id = Findings.size();
  FindingsAt[Cycle.Steps[0].Text.Range.Start.getPointer()].push_back(Id);
  const Trace &Added = Findings.emplace_back(std::move(Cycle));
  for (const Trace::Step &S : Added.Steps)
    if (S.Entry != None && !Added.Tree.empty()) {
      unsigned &Best = ShortestShown.try_emplace(S.Entry, Id).first->second;
      if (Added.Steps.size() < Findings[Best].Steps.size())
        Best = Id;
    }
}

const Trace *AttributeIndex::findShown(unsigned Id) const {
  auto It = ShortestShown.find(Id);
  return It == ShortestShown.end() ? nullptr : &Findings[It->second];
}

std::pair<const Trace *, size_t>
AttributeIndex::findTrace(const Diagnostic &D) const {
  auto IsSame = [](const Trace::Step &S, const Note &N) {
    return S.Text.Range.Start == N.Range.Start && S.Text.Message == N.Message;
  };
  std::pair<const Trace *, size_t> Longest;
  if (D.Check == "circularity")
    for (size_t I = 0; I < D.Notes.size() && !Longest.first; ++I)
      for (unsigned Id : FindingsAt.lookup(D.Notes[I].Range.Start.getPointer()))
        if (const std::vector<Trace::Step> &Steps = Findings[Id].Steps;
            I + Steps.size() <= D.Notes.size() &&
            (!Longest.first || Steps.size() > Longest.first->Steps.size()) &&
            std::equal(Steps.begin(), Steps.end(), D.Notes.begin() + I, IsSame))
          Longest = {&Findings[Id], I};
  return Longest;
}

static Trace::Step traceRead(const Grammar &G, const Production &P,
                             const Rule &Reader, const Read &Item) {
  return {describeRead(*G.Spelling, P, Reader, Item),
          G.Spelling->spellTarget(P, Reader.Target),
          G.Spelling->spellProduction(P)};
}

/// A trace for each of \p Cycles, in their order.
static std::vector<Trace> traceWitnesses(
    const Grammar &G, ArrayRef<Witness> Cycles,
    function_ref<unsigned(const Production &, const Rule &)> EntryOf) {
  std::vector<Trace> Traces;
  for (const Witness &W : Cycles) {
    Trace &T = Traces.emplace_back();
    for (const Witness::Step &S : W.Path) {
      const Production &P = W.productionAt(S);
      Trace::Step &Step =
          T.Steps.emplace_back(traceRead(G, P, *S.Reader, *S.Reads));
      Step.Entry = EntryOf(P, *S.Reader);
      Step.Node = W.IsTruncated ? None : S.Node;
      Step.IsCopy = W.isCopy(S) && !S.Reader->DerivedAs.empty();
    }
    if (W.IsTruncated)
      continue;
    for (const Witness::Node &N : W.Tree)
      T.Tree.push_back({G.Spelling->spellProduction(*N.Prod), "", None});
    for (auto [Id, N] : llvm::enumerate(W.Tree))
      for (auto [Symbol, Child] : llvm::zip(N.Prod->Children, N.Children))
        if (Child != Witness::AnySubtree) {
          T.Tree[Child].ChildName = Symbol->Name;
          T.Tree[Child].Parent = Id;
        }
  }
  for (auto [Id, Group] : llvm::enumerate(groupAlike(Cycles)))
    for (const Witness *W : Group)
      Traces[W - Cycles.data()].Group = Id;
  return Traces;
}

namespace {

/// Keeps one dependency for each pair, and prefers one that may be on a cycle.
class DependencySet {
public:
  void insert(Dependency D) {
    auto [It, IsNew] = Ids.try_emplace({D.From, D.To}, Items.size());
    if (IsNew)
      Items.push_back(D);
    else if (D.MayBeOnCycle && !Items[It->second].MayBeOnCycle)
      Items[It->second] = D;
  }
  std::vector<Dependency> take() { return std::move(Items); }

private:
  std::vector<Dependency> Items;
  llvm::DenseMap<std::pair<unsigned, unsigned>, size_t> Ids;
};

/// An entry is an attribute of a nonterminal, or a local of a production.
class TreeIndex final : public AttributeIndex {
public:
  TreeIndex(const Grammar &G, ArrayRef<Witness> Cycles,
            ArrayRef<RuleRead> Suspect, ArrayRef<RuleRead> Accepted);
  std::vector<Dependency> findDependencies() const override;
  Trace traceThrough(unsigned Id) const override;

private:
  void addEntries(StringRef Owner, StringRef Kind, ArrayRef<Attribute> List);
  unsigned entryOf(const Production &P, Slot S) const {
    return EntryOf.lookup(P.describe(S).Attr);
  }

  const Grammar &G;
  llvm::DenseMap<const Attribute *, unsigned> EntryOf;
  /// The reads that may be on a cycle, as a graph and by their ends.
  Digraph OnCycles;
  llvm::DenseMap<Digraph::Edge, RuleRead> ReadBetween;
};

/// The first entries are CallGraph::Attributes. Each of the others is a piece
/// of code, with all its vertices: a method, or an equation for a child.
class CallIndex final : public AttributeIndex {
public:
  CallIndex(const CallGraph &G, const CallCycles &Result);
  std::vector<Dependency> findDependencies() const override;
  Trace traceThrough(unsigned Id) const override;

private:
  void addEntries();
  Trace trace(const CallCycle &Cycle) const;

  const CallGraph &G;
  const CallCycles &Result;
  /// For each vertex; None for one that nobody wrote.
  std::vector<unsigned> EntryOf;
  /// For each entry of an attribute, an index into CallGraph::Attributes.
  std::vector<unsigned> AttributeOf;
};

} // namespace

void TreeIndex::addEntries(StringRef Owner, StringRef Kind,
                           ArrayRef<Attribute> List) {
  for (const Attribute &A : List) {
    std::string Name = G.Spelling->spellAttribute(A.Name);
    EntryOf[&A] = Entries.size();
    Entries.push_back(
        {(Owner + "." + (Name.empty() ? A.Name : Name)).str(), Kind, A.Range});
    Entries.back().Declared = &A;
  }
}

TreeIndex::TreeIndex(const Grammar &G, ArrayRef<Witness> Cycles,
                     ArrayRef<RuleRead> Suspect, ArrayRef<RuleRead> Accepted)
    : G(G) {
  for (const Nonterminal &N : G.Nonterminals) {
    addEntries(N.Name, "inherited", N.Inh);
    addEntries(N.Name, "synthesized", N.Syn);
  }
  for (const Production &P : G.Productions)
    addEntries(G.Spelling->spellProduction(P), "local", P.Locals);

  std::vector<Digraph::Edge> Edges;
  for (bool AreAccepted : {true, false})
    for (RuleRead Which : AreAccepted ? Accepted : Suspect) {
      Digraph::Edge Ends{entryOf(*Which.Prod, Which.Reader->Target),
                         entryOf(*Which.Prod, Which.Source)};
      if (ReadBetween.try_emplace(Ends, Which).second)
        Edges.push_back(Ends);
      for (unsigned Id : {Ends.first, Ends.second}) {
        Entries[Id].Status = AttributeStatus::Possible;
        Entries[Id].IsAccepted = AreAccepted;
      }
    }
  OnCycles = Digraph(Entries.size(), Edges);
  for (Trace &T :
       traceWitnesses(G, Cycles, [&](const Production &P, const Rule &R) {
         return entryOf(P, R.Target);
       })) {
    for (const Trace::Step &S : T.Steps) {
      Entries[S.Entry].Status = AttributeStatus::Circular;
      Entries[S.Entry].IsAccepted = false;
    }
    addFinding(std::move(T));
  }
}

std::vector<Dependency> TreeIndex::findDependencies() const {
  DependencySet Found;
  auto Add = [&](const Production &P, const Rule &R, const Read &Item,
                 bool MayBeOnCycle) {
    Found.insert({entryOf(P, R.Target), entryOf(P, Item.Source),
                  Item.Range.isValid() ? Item.Range : R.Range, MayBeOnCycle});
  };
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        Add(P, R, Item, false);
  for (const auto &[Ends, Which] : ReadBetween)
    Add(*Which.Prod, *Which.Reader, *Which.Reader->findRead(Which.Source),
        true);
  return Found.take();
}

Trace TreeIndex::traceThrough(unsigned Id) const {
  if (const Trace *Shown = findShown(Id))
    return *Shown;
  // A list hands an attribute on to its tail, which is no cycle. So the cycle
  // must both go down and come up, or else stay within one production.
  struct State {
    unsigned Entry, Kinds, Previous;
  };
  enum : unsigned { Down = 1, Up = 2 };
  std::vector<State> States{{Id, 0, None}};
  llvm::DenseSet<std::pair<unsigned, unsigned>> Seen;
  for (unsigned At = 0; At < States.size(); ++At) {
    State Here = States[At];
    if (At && Here.Entry == Id && Here.Kinds != Down && Here.Kinds != Up) {
      Trace T;
      for (; At; At = States[At].Previous) {
        unsigned From = States[States[At].Previous].Entry;
        auto [P, R, Source] = ReadBetween.lookup({From, States[At].Entry});
        Trace::Step &S =
            T.Steps.emplace_back(traceRead(G, *P, *R, *R->findRead(Source)));
        S.Entry = From;
      }
      std::reverse(T.Steps.begin(), T.Steps.end());
      return T;
    }
    for (unsigned To : OnCycles.successors(Here.Entry)) {
      RuleRead Which = ReadBetween.lookup({Here.Entry, To});
      Occurrence Read = Which.Prod->describe(Which.Source);
      unsigned Kinds = Here.Kinds;
      if (Read.isInput())
        Kinds |= Read.Child < 0 ? Up : Down;
      if (Seen.insert({To, Kinds}).second)
        States.push_back({To, Kinds, At});
    }
  }
  return {};
}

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

CallIndex::CallIndex(const CallGraph &G, const CallCycles &Result)
    : G(G), Result(Result) {
  addEntries();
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
      addFinding(std::move(T));
    }
  }
}

Trace CallIndex::trace(const CallCycle &Cycle) const {
  Trace T;
  for (CallLeg &Leg : describeLegs(G, Cycle))
    T.Steps.push_back({std::move(Leg.Text), spellPlainly(G, Leg.From), "",
                       EntryOf[Leg.From], None, Leg.IsCertain});
  return T;
}

Trace CallIndex::traceThrough(unsigned Id) const {
  if (Entries[Id].Status == AttributeStatus::Safe)
    return {};
  if (const Trace *Shown = findShown(Id))
    return *Shown;
  auto [Part, Start] = Result.Evidence[AttributeOf[Id]];
  return trace(findExampleCycle(G, Result.Components[Part], Start));
}

std::vector<Dependency> CallIndex::findDependencies() const {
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
ag::indexTreeGrammar(const Grammar &G, ArrayRef<Witness> Cycles,
                     ArrayRef<RuleRead> Suspect, ArrayRef<RuleRead> Accepted) {
  return std::make_unique<TreeIndex>(G, Cycles, Suspect, Accepted);
}

std::unique_ptr<AttributeIndex> ag::indexCallGraph(const CallGraph &G,
                                                   const CallCycles &Result) {
  return std::make_unique<CallIndex>(G, Result);
}
