//===- Analyses.h - The analyses that an AnalysisManager runs ---*- C++ -*-===//

#ifndef AG_PASS_ANALYSES_H
#define AG_PASS_ANALYSES_H

#include "ag/Analysis/Circularity.h"
#include "ag/Analysis/LeftRecursion.h"
#include "ag/Analysis/Useful.h"
#include "ag/Pass/PassManager.h"

namespace ag {

struct LeftRecursionAnalysis {
  using Result = LeftRecursion;
  static constexpr StringLiteral Name = "left-corners";
  static AnalysisKey<LeftRecursionAnalysis> Key;
  Result run(const Grammar &G, AnalysisManager &AM) const;
};

struct UsefulAnalysis {
  using Result = UsefulProductions;
  static constexpr StringLiteral Name = "useful";
  static AnalysisKey<UsefulAnalysis> Key;
  Result run(const Grammar &G, AnalysisManager &) const { return Result(G); }
};

struct SNCAnalysis {
  using Result = SNCResult;
  static constexpr StringLiteral Name = "snc";
  static AnalysisKey<SNCAnalysis> Key;
  Result run(const Grammar &G, AnalysisManager &AM) const;
};

struct CircularityAnalysis {
  using Result = CircularityResult;
  static constexpr StringLiteral Name = "circularity";
  static AnalysisKey<CircularityAnalysis> Key;
  Result run(const Grammar &G, AnalysisManager &AM) const;

  CircularityOptions Options;
};

} // namespace ag

#endif // AG_PASS_ANALYSES_H
