//===- Checkers.h - The checker for each kind of grammar --------*- C++ -*-===//

#ifndef AG_PASS_CHECKERS_CHECKERS_H
#define AG_PASS_CHECKERS_CHECKERS_H

#include "ag/Pass/CycleChecker.h"

namespace ag {

std::unique_ptr<CycleChecker> createTreeChecker(Grammar &G,
                                                AnalysisManager &AM);
void configureTreeChecker(AnalysisManager &AM,
                          const CircularityOptions &Options);

/// \p G must have a parser's flow. This one accepts unset values too.
std::unique_ptr<CycleChecker> createParserChecker(Grammar &G,
                                                  AnalysisManager &AM);

/// \p G must have a call graph.
std::unique_ptr<CycleChecker> createReferenceChecker(Grammar &G,
                                                     AnalysisManager &AM);
void configureReferenceChecker(AnalysisManager &AM,
                               const CircularityOptions &Options);

struct CallCycles;
struct ReproducedCycle;
/// The result of the check on a reference grammar, for a caller that has more
/// to go by than the call graph, and changes it before it is reported.
CallCycles &amendCallCycles(AnalysisManager &AM);
/// Sets the amended result aside, for the findings and the index. Later passes
/// check the grammar afresh.
void keepAmendedCallCycles(AnalysisManager &AM,
                           std::vector<ReproducedCycle> Reproduced);

/// The error for a cycle that cannot be accepted without \p Other.
llvm::Error refuseToAcceptAlso(StringRef Other);

} // namespace ag

#endif // AG_PASS_CHECKERS_CHECKERS_H
