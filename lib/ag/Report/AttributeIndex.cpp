//===- AttributeIndex.cpp - A check's result, by attribute ----------------===//

#include "ag/Report/AttributeIndexParts.h"
#include "ag/Report/CircularityReport.h"

using namespace ag;

StringRef AttributeIndex::explainStatus(unsigned Id) const {
  if (Entries[Id].IsReproduced)
    return "It is on a cycle that was seen when the compiled classes ran.";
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
    if (S.Entry != Trace::None && (Added.IsReproduced || !Added.Tree.empty())) {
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

Trace::Step ag::traceRead(const Grammar &G, const Production &P,
                          const Rule &Reader, const Read &Item) {
  return {describeRead(*G.Spelling, P, Reader, Item),
          G.Spelling->spellTarget(P, Reader.Target),
          G.Spelling->spellProduction(P)};
}

std::vector<Trace> ag::traceWitnesses(
    const Grammar &G, ArrayRef<Witness> Cycles,
    function_ref<unsigned(const Production &, const Rule &)> EntryOf) {
  std::vector<Trace> Traces;
  for (const Witness &W : Cycles) {
    Trace &T = Traces.emplace_back();
    T.Shown = &W;
    for (const Witness::Step &S : W.Path) {
      const Production &P = W.productionAt(S);
      Trace::Step &Step =
          T.Steps.emplace_back(traceRead(G, P, *S.Reader, *S.Reads));
      Step.Entry = EntryOf(P, *S.Reader);
      Step.Node = W.IsTruncated ? Trace::None : S.Node;
      Step.IsCopy = W.isCopy(S) && !S.Reader->DerivedAs.empty();
    }
    if (W.IsTruncated)
      continue;
    for (const Witness::Node &N : W.Tree)
      T.Tree.push_back({G.Spelling->spellProduction(*N.Prod), "", Trace::None});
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
