//===- Verifier.cpp - Well-formedness of the IR ---------------------------===//

#include "ag/IR/Verifier.h"
#include "ag/IR/FiniteTrees.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/MapVector.h"

using namespace ag;

static void reportMissing(const Production &P, const Notation &Spelling,
                          DiagnosticList &Diags) {
  constexpr size_t MostNamed = 20;
  std::vector<std::string> Missing;
  auto Require = [&](Slot First, size_t Count) {
    for (Slot S = First; S < First + Count; ++S)
      if (!P.Definitions[S])
        Missing.push_back(Missing.size() > MostNamed
                              ? ""
                              : quote(Spelling.spellTarget(P, S)));
  };
  Require(P.synSlot(0), P.Lhs->Syn.size());
  for (const Symbol *Child : P.Children)
    Require(Child->inhSlot(0), Child->Type->Inh.size());
  Require(P.localSlot(0), P.Locals.size());
  if (!Missing.empty())
    Diags.error(P.Range, (Missing.size() == 1 ? "missing equation for "
                                              : "missing equations for ") +
                             listOf(Missing, MostNamed) + " in " +
                             quote(Spelling.spellProduction(P)));
}

void ag::verifyProduction(const Production &P, const Notation &Spelling,
                          DiagnosticList &Diags, bool ReportMissing) {
  for (const Rule &R : P.Rules) {
    auto Subject = [&] {
      return quote(Spelling.spellTarget(P, R.Target)) + " in " +
             quote(Spelling.spellProduction(P));
    };
    if (Occurrence O = P.describe(R.Target); O.isInput())
      Diags
          .error(R.Range, "cannot define " + Subject() + ": it is an input, " +
                              (O.Child < 0 ? "inherited from the parent"
                                           : "synthesized by the child"))
          .note(O.Attr->Range, quote(O.Attr->Name) + " is declared here");
    else if (P.Definitions[R.Target] != &R)
      Diags.error(R.Range, "duplicate equation for " + Subject())
          .note(P.Definitions[R.Target]->Range, "the other equation is here");
  }
  if (ReportMissing)
    reportMissing(P, Spelling, Diags);
}

void ag::verifyRoots(const Grammar &G, DiagnosticList &Diags) {
  if (llvm::none_of(G.Nonterminals,
                    [](const Nonterminal &N) { return N.Productions.empty(); }))
    return;
  std::vector<bool> IsProductive = findProductive(G);
  auto HasTree = [&](const Nonterminal *N) { return IsProductive[N->Id]; };
  std::vector<const Nonterminal *> Roots = G.Roots;
  if (Roots.empty()) {
    llvm::append_range(Roots, llvm::make_pointer_range(G.Nonterminals));
    // Nobody has asked for a tree of any one of these.
    if (llvm::any_of(Roots, HasTree))
      return;
  }
  Severity Level =
      llvm::any_of(Roots, HasTree) ? Severity::Warning : Severity::Error;

  // The nonterminals without a tree, each with a root that is left without one.
  llvm::MapVector<const Nonterminal *, const Nonterminal *> RootOf;
  for (const Nonterminal *Root : Roots)
    if (!HasTree(Root))
      RootOf.insert({Root, Root});
  for (size_t I = 0; I < RootOf.size(); ++I) {
    auto [N, Root] = RootOf.begin()[I];
    for (const Production *P : N->Productions)
      for (const Symbol *Child : P->Children)
        if (!HasTree(Child->Type))
          RootOf.insert({Child->Type, Root});
    if (!N->Productions.empty())
      continue;
    std::string Effect = G.Roots.empty() ? "the grammar"
                         : Root == N     ? "this root"
                                         : "the root " + quote(Root->Name);
    Diags.add(Level, N->Range,
              quote(N->Name) + " has no production, so " + Effect +
                  " has no tree; is a file missing?");
  }
}
