//===- CycleChecker.cpp - Check, explain and accept cycles ----------------===//

#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Support/Wording.h"

using namespace ag;

CycleChecker::~CycleChecker() = default;

std::unique_ptr<CycleChecker> CycleChecker::create(Grammar &G,
                                                   AnalysisManager &AM) {
  if (G.Values)
    return createParserChecker(G, AM);
  return G.Calls ? createReferenceChecker(G, AM) : createTreeChecker(G, AM);
}

llvm::Error ag::refuseToAcceptAlso(StringRef Other) {
  return llvm::createStringError(
      "nothing was accepted: the entries for this cycle would also accept "
      "another one, through " +
      quote(Other) + "; accept that one first, or all cycles");
}

void CycleChecker::configure(AnalysisManager &AM,
                             const CircularityOptions &Options) {
  configureTreeChecker(AM, Options);
  configureReferenceChecker(AM, Options);
}
