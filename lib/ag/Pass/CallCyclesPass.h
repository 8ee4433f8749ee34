//===- CallCyclesPass.h - The check for reference grammars ------*- C++ -*-===//

#ifndef AG_PASS_CALLCYCLESPASS_H
#define AG_PASS_CALLCYCLESPASS_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Pass/PassManager.h"

namespace ag {

/// For a grammar that has a call graph.
struct CallCyclesAnalysis {
  using Result = CallCycles;
  static constexpr StringLiteral Name = "call-cycles";
  Result run(const Grammar &G, AnalysisManager &) const {
    return findCallCycles(*G.Calls, Options);
  }

  CircularityOptions Options;
};

/// What -circularity does for a grammar that has a call graph.
PreservedAnalyses checkCallGraph(Grammar &G, AnalysisManager &AM, Report &Out);

/// Explains the status of the attributes that are named.
struct WhyPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out);

  std::vector<std::string> Names;
};

} // namespace ag

#endif // AG_PASS_CALLCYCLESPASS_H
