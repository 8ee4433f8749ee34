//===- CycleChecker.cpp - Check, explain and accept cycles ----------------===//

#include "ag/Pass/Checkers/Checkers.h"

using namespace ag;

CycleChecker::~CycleChecker() = default;

std::unique_ptr<CycleChecker> CycleChecker::create(Grammar &G,
                                                   AnalysisManager &AM) {
  if (G.Values)
    return createParserChecker(G, AM);
  return G.Calls ? createReferenceChecker(G, AM) : createTreeChecker(G, AM);
}

void CycleChecker::configure(AnalysisManager &AM,
                             const CircularityOptions &Options) {
  configureTreeChecker(AM, Options);
  configureReferenceChecker(AM, Options);
}
