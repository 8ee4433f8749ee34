//===- AttributeIndexOfTrees.cpp - The index of a tree grammar ------------===//

#include "ag/Report/AttributeIndexParts.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/DenseSet.h"

using namespace ag;

namespace {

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

std::vector<AttributeIndex::Dependency> TreeIndex::findDependencies() const {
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
  std::vector<State> States{{Id, 0, Trace::None}};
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

std::unique_ptr<AttributeIndex>
ag::indexTreeGrammar(const Grammar &G, ArrayRef<Witness> Cycles,
                     ArrayRef<RuleRead> Suspect, ArrayRef<RuleRead> Accepted) {
  return std::make_unique<TreeIndex>(G, Cycles, Suspect, Accepted);
}
