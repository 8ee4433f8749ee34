//===- StructurePasses.cpp - Passes on the context-free structure ---------===//

#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/Report.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

static void warnAboutOwnCycle(const Notation &Spelling, const Production &P,
                              DiagnosticList &Diags) {
  std::vector<Slot> Cycle = findShortCycle(getRuleGraph(P));
  if (Cycle.empty())
    return;
  Diagnostic &D =
      Diags
          .warning(P.Definitions[Cycle[0]]->Range,
                   quote(Spelling.spellTarget(P, Cycle[0])) +
                       " depends on itself, but no complete tree holds " +
                       quote(Spelling.spellProduction(P)))
          .from("useless-cycle");
  for (auto [I, Target] : llvm::enumerate(ArrayRef(Cycle).take_front(10))) {
    Slot Source = Cycle[(I + 1) % Cycle.size()];
    D.note(P.Definitions[Target]->findRead(Source)->Range,
           quote(Spelling.spellTarget(P, Target)) + " reads " +
               quote(Spelling.spellRead(P, Source)));
  }
}

PreservedAnalyses UselessProductionsPass::run(Grammar &G, AnalysisManager &AM,
                                              Report &Out) {
  const UsefulProductions &Useful = AM.getResult<UsefulAnalysis>();
  // What would be useful once the left recursion is mended.
  std::optional<UsefulProductions> Mended;
  if (ChecksLeftRecursion && G.HasConcreteSyntax &&
      Useful.all().size() != G.Productions.size()) {
    std::vector<const Nonterminal *> Recursive;
    for (const auto &Cycle : AM.getResult<LeftRecursionAnalysis>().Cycles)
      for (const LeftRecursion::Step &Step : Cycle)
        Recursive.push_back(Step.Prod->Lhs);
    Mended.emplace(G, Recursive);
  }
  for (const Production &P : G.Productions) {
    if (Useful.contains(P) || P.Lhs->isAnonymous())
      continue;
    if (Mended && Mended->contains(P)) {
      warnAboutOwnCycle(*G.Spelling, P, Out.diagnostics());
      continue;
    }
    auto Stuck = llvm::find_if(P.Children, [&](const Symbol *Child) {
      return !Useful.isProductive(*Child->Type);
    });
    std::string Why =
        Stuck == P.Children.end()
            ? "no complete tree from a root reaches " + quote(P.Lhs->Name)
        : (*Stuck)->Type->isAnonymous()
            ? "a subrule derives no finite tree"
            : quote((*Stuck)->Spelling) + " derives no finite tree";
    Out.diagnostics()
        .warning(P.Range, "production " +
                              quote(G.Spelling->spellProduction(P)) +
                              " is useless: " + Why)
        .from("useless-production");
    warnAboutOwnCycle(*G.Spelling, P, Out.diagnostics());
  }
  return PreservedAnalyses::all();
}

namespace {

/// Spells the numbers that Delta uses.
class Names {
public:
  Names(const Grammar &G, AnalysisManager &AM)
      : G(G), Useful(AM.getResult<UsefulAnalysis>().all()) {}

  std::string productions(ArrayRef<unsigned> Numbers) const {
    return llvm::join(
        llvm::map_range(Numbers,
                        [&](unsigned P) { return Useful[P]->getFullName(); }),
        " ");
  }
  std::string symbols(ArrayRef<unsigned> Numbers) const {
    if (Numbers.empty())
      return "-";
    return llvm::join(
        llvm::map_range(Numbers,
                        [&](unsigned N) { return G.Nonterminals[N].Name; }),
        " ");
  }

private:
  const Grammar &G;
  ArrayRef<const Production *> Useful;
};

struct PrintDeltaPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    const Delta &D = AM.getResult<DeltaAnalysis>();
    Names Spell(G, AM);
    Out.listing() << "Delta:\n";
    for (unsigned P = 0; P < D.getNumProductions(); ++P)
      Out.listing() << "  " << Spell.productions(P) << " ->"
                    << (D.successors(P).empty() ? "" : " ")
                    << Spell.productions(D.successors(P)) << '\n';
    return PreservedAnalyses::all();
  }
};

struct PrintPartitionPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    const Partition &Parts = AM.getResult<PartitionAnalysis>();
    Names Spell(G, AM);
    Out.listing() << "Partition of Delta:\n";
    for (unsigned I = 0; I < Parts.size(); ++I)
      Out.listing() << "  " << I + 1 << ": "
                    << Spell.productions(Parts.productions(I))
                    << "; dead: " << Spell.symbols(Parts.dead(I)) << '\n';
    return PreservedAnalyses::all();
  }
};

struct PrintGammaPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    const GammaPartition &Gamma = AM.getResult<GammaAnalysis>();
    Names Spell(G, AM);
    Out.listing() << "Partition of Gamma:\n";
    for (auto [Rank, Part] : llvm::enumerate(Gamma.components()))
      Out.listing() << "  " << Rank + 1 << ": " << Spell.symbols(Part.Members)
                    << "\n    entry points: " << Spell.symbols(Part.EntryPoints)
                    << "\n    static order: "
                    << Spell.symbols(Gamma.getStaticOrder(Rank))
                    << "\n    priority " << Rank + 1 << ": "
                    << Spell.symbols(Part.Freed) << '\n';
    return PreservedAnalyses::all();
  }
};

} // namespace

void ag::registerStructurePasses(PassRegistry &Registry) {
  Registry.add<PrintDeltaPass>(
      "print-delta", "Print Delta, the graph of which productions feed which");
  Registry.add<PrintPartitionPass>(
      "print-partition",
      "Print Delta's components in processing order, with the\n"
      "nonterminals that are no longer needed after each");
  Registry.add<PrintGammaPass>(
      "print-gamma", "Print the components of Gamma, with their entry points,\n"
                     "priorities and static order");
}
