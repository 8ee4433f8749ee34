//===- BaseAnalyses.h - Analyses without a manager --------------*- C++ -*-===//

#ifndef AG_ANALYSIS_BASEANALYSES_H
#define AG_ANALYSIS_BASEANALYSES_H

#include "ag/Analysis/Circularity.h"
#include "ag/Analysis/Flow.h"
#include "ag/Analysis/Useful.h"

namespace ag {

/// Computes and owns what CircularityInputs refers to.
struct BaseAnalyses {
  explicit BaseAnalyses(const Grammar &G,
                        const CancellationToken &Cancellation = {})
      : G(G), Useful(G), D(Delta::of(G, Useful)), Parts(D),
        Flow(FlowGrammar::of(G, Useful)), SNC(Flow, D, Parts, Cancellation) {}

  CircularityInputs inputs() const { return {G, Useful, D, Parts, Flow, SNC}; }

  const Grammar &G;
  UsefulProductions Useful;
  Delta D;
  Partition Parts;
  FlowGrammar Flow;
  SNCResult SNC;
};

} // namespace ag

#endif // AG_ANALYSIS_BASEANALYSES_H
