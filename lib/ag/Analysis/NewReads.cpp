//===- NewReads.cpp - Showing a cycle through a new read ------------------===//
//
// The exact test finds any cycle, and most are accepted ones. So it is given a
// grammar with a copy of each attribute for each *level*: the number of lazy
// reads passed since the last new one. Every accepted cycle has a lazy read,
// and only a new read leads back to a lower level. So the cycles of that
// grammar are those that pass a new read.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/NewReads.h"
#include "ag/Analysis/Useful.h"
#include "ag/IR/Builder.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/StringSaver.h"

using namespace ag;

namespace {

/// What a read does to the level.
enum class Effect { Keeps, Raises, Resets };

/// Its nonterminals, productions and children are named by their numbers in the
/// original, and its attributes as in "3_0": by position, and by level.
class LevelledGrammar {
public:
  LevelledGrammar(const Grammar &G, unsigned NumLevels)
      : G(G), NumLevels(NumLevels), Kept(G.Nonterminals.size()) {}

  void addRead(RuleRead Which, Effect Does);
  /// The cycles that the exact test shows, as cycles of the original.
  std::vector<Witness> findCycles(const CircularityOptions &Options);

private:
  StringRef nameOf(unsigned Number) { return Names.save(Twine(Number)); }
  StringRef nameOf(unsigned Position, unsigned Level) {
    return Names.save(Twine(Position) + "_" + Twine(Level));
  }
  bool isKept(const Production &P, Slot S) const;
  AttrRef refer(const Production &P, Slot S, unsigned Level);
  void addProduction(const Production &P, GrammarBuilder &Builder);
  Witness restore(const Witness &Levelled) const;

  const Grammar &G;
  unsigned NumLevels;
  llvm::DenseMap<const Rule *, SmallVector<std::pair<Slot, Effect>, 2>> Reads;
  /// The attributes that reads touch: by nonterminal, and the locals' rules.
  std::vector<llvm::DenseSet<unsigned>> Kept;
  llvm::DenseSet<const Rule *> KeptLocals;
  llvm::BumpPtrAllocator Allocator;
  llvm::UniqueStringSaver Names{Allocator};
};

} // namespace

/// The nonterminal that has the attribute in slot \p S, and its position there.
static std::pair<unsigned, unsigned> locate(const Production &P, Slot S) {
  int Child = P.describe(S).Child;
  if (Child < 0)
    return {P.Lhs->Id, S};
  return {P.Children[Child]->Type->Id, S - P.Children[Child]->FirstSlot};
}

static bool isLocal(const Production &P, Slot S) { return S >= P.localSlot(0); }

static unsigned numberOf(StringRef Name) {
  unsigned Number = 0;
  Name.consumeInteger(10, Number);
  return Number;
}

void LevelledGrammar::addRead(RuleRead Which, Effect Does) {
  const Production &P = *Which.Prod;
  Reads[Which.Reader].emplace_back(Which.Source, Does);
  for (Slot S : {Which.Reader->Target, Which.Source})
    if (isLocal(P, S))
      KeptLocals.insert(P.Definitions[S]);
    else
      Kept[locate(P, S).first].insert(locate(P, S).second);
}

bool LevelledGrammar::isKept(const Production &P, Slot S) const {
  if (isLocal(P, S))
    return KeptLocals.contains(P.Definitions[S]);
  auto [Owner, Position] = locate(P, S);
  return Kept[Owner].contains(Position);
}

AttrRef LevelledGrammar::refer(const Production &P, Slot S, unsigned Level) {
  if (isLocal(P, S))
    return AttrRef::local(nameOf(S, Level));
  StringRef Attribute = nameOf(locate(P, S).second, Level);
  int Child = P.describe(S).Child;
  return Child < 0 ? AttrRef::lhs(Attribute)
                   : AttrRef::child(Names.save("c" + Twine(Child)), Attribute);
}

void LevelledGrammar::addProduction(const Production &P,
                                    GrammarBuilder &Builder) {
  ProductionBuilder Out =
      Builder.addProduction(nameOf(P.Lhs->Id), nameOf(P.Id));
  for (auto [I, Child] : llvm::enumerate(P.Children))
    Out.addChild(Names.save("c" + Twine(I)), nameOf(Child->Type->Id));
  for (const Rule &R : P.Rules) {
    if (!isKept(P, R.Target))
      continue;
    for (unsigned Level = 0; Level < NumLevels; ++Level) {
      SmallVector<AttrRef> Sources;
      for (auto [Source, Does] : Reads.lookup(&R)) {
        unsigned Next =
            Does == Effect::Resets ? 0 : Level + (Does == Effect::Raises);
        if (Next < NumLevels)
          Sources.push_back(refer(P, Source, Next));
      }
      if (isLocal(P, R.Target))
        Out.addLocal(nameOf(R.Target, Level));
      Out.addRule(refer(P, R.Target, Level), Sources);
    }
  }
}

/// The path may pass one instance at several levels. Such loops are left out.
Witness LevelledGrammar::restore(const Witness &Levelled) const {
  Witness W;
  for (const Witness::Node &N : Levelled.Tree)
    W.Tree.push_back({&G.Productions[numberOf(N.Prod->Name)], N.Children});
  std::vector<Witness::Step> Walk;
  size_t Start = 0;
  for (const Witness::Step &S : Levelled.Path) {
    const Production &P = *W.Tree[S.Node].Prod;
    auto Restore = [&](Slot Copy) -> Slot {
      Occurrence O = Levelled.productionAt(S).describe(Copy);
      return (O.Child < 0 ? 0 : P.Children[O.Child]->FirstSlot) +
             numberOf(O.Attr->Name);
    };
    const Rule *R = P.Definitions[Restore(S.Reader->Target)];
    Slot Source = Restore(S.Reads->Source);
    if (llvm::is_contained(Reads.lookup(R), std::pair(Source, Effect::Resets)))
      Start = Walk.size();
    Walk.push_back({S.Node, R, R->findRead(Source)});
  }

  // Starting at a new read keeps that one on the cycle.
  std::rotate(Walk.begin(), Walk.begin() + Start, Walk.end());
  llvm::DenseMap<std::pair<unsigned, const Rule *>, size_t> Places;
  for (const Witness::Step &S : Walk) {
    auto [It, IsFirst] = Places.try_emplace({S.Node, S.Reader}, W.Path.size());
    size_t Place = It->second;
    if (!IsFirst && Place == 0)
      break;
    for (; W.Path.size() > Place + 1; W.Path.pop_back())
      Places.erase({W.Path.back().Node, W.Path.back().Reader});
    W.Path.resize(Place);
    W.Path.push_back(S);
  }
  auto IsHigher = [](const Witness::Step &A, const Witness::Step &B) {
    return A.Node < B.Node;
  };
  std::rotate(W.Path.begin(), llvm::min_element(W.Path, IsHigher),
              W.Path.end());
  return W;
}

std::vector<Witness>
LevelledGrammar::findCycles(const CircularityOptions &Options) {
  GrammarBuilder Builder;
  UsefulProductions Useful(G);
  llvm::DenseSet<const Nonterminal *> Declared;
  for (const Production *P : Useful.all()) {
    if (Options.Cancellation.isCancelled())
      return {};
    const Nonterminal &N = *P->Lhs;
    if (Declared.insert(&N).second)
      for (unsigned I = 0; I < N.getNumAttributes(); ++I)
        for (unsigned Level = 0; Level < NumLevels && Kept[N.Id].contains(I);
             ++Level)
          Builder.addAttribute(nameOf(N.Id),
                               I < N.Inh.size() ? AttrKind::Inherited
                                                : AttrKind::Synthesized,
                               nameOf(I, Level));
    addProduction(*P, Builder);
  }
  for (const Nonterminal *Root : G.Roots)
    if (Declared.contains(Root))
      Builder.addRoot(nameOf(Root->Id));

  // Building fails if the copies go past the limits of the IR.
  DiagnosticList Diags(Options.Cancellation);
  std::optional<std::unique_ptr<Grammar>> Levelled =
      llvm::expectedToOptional(Builder.build(Diags));
  std::vector<Witness> Cycles;
  if (Levelled)
    for (const Witness &W : checkCircularity(**Levelled, Options).Cycles)
      if (!W.IsTruncated)
        Cycles.push_back(restore(W));
  return Cycles;
}

std::vector<std::optional<size_t>>
ag::findPassingCycles(ArrayRef<RuleRead> Reads, ArrayRef<Witness> Cycles) {
  llvm::DenseMap<std::pair<const Rule *, Slot>, std::optional<size_t>> First;
  for (auto [I, W] : llvm::enumerate(Cycles))
    for (const Witness::Step &S : W.Path)
      First.try_emplace({S.Reader, S.Reads->Source}, I);
  std::vector<std::optional<size_t>> Passing;
  for (RuleRead Which : Reads)
    Passing.push_back(First.lookup({Which.Reader, Which.Source}));
  return Passing;
}

void ag::addCyclesThrough(const Grammar &G, ArrayRef<RuleRead> New,
                          ArrayRef<RuleRead> Known,
                          const CircularityOptions &Options,
                          std::vector<Witness> &Cycles) {
  constexpr unsigned MostLevels = 8, MostRounds = 8;
  auto CountUnshown = [&] {
    return llvm::count(findPassingCycles(New, Cycles), std::nullopt);
  };
  auto Unshown = CountUnshown();
  for (unsigned Round = 0, NumLevels = 2;
       Unshown && Round < MostRounds && NumLevels <= MostLevels; ++Round) {
    LevelledGrammar Levelled(G, NumLevels);
    for (RuleRead Which : Known)
      Levelled.addRead(Which, Which.isLazy() ? Effect::Raises : Effect::Keeps);
    // A read that has its witness must not make the same cycle again.
    for (auto [Which, Cycle] : llvm::zip(New, findPassingCycles(New, Cycles)))
      Levelled.addRead(Which, Cycle ? Effect::Raises : Effect::Resets);
    size_t Before = Cycles.size();
    for (Witness &W : Levelled.findCycles(Options)) {
      Cycles.push_back(std::move(W));
      if (auto Left = CountUnshown(); std::exchange(Unshown, Left) == Left)
        Cycles.pop_back();
    }
    if (Cycles.size() == Before)
      NumLevels *= 2;
  }
}
