//===- Namesakes.cpp - A plugin written for release 0.1 -------------------===//
//
// Its analyses have no Key, and the names of two of ag-opt's own. It stands for
// code that users have: do not bring it up to date.
//
//===----------------------------------------------------------------------===//

#include "ag/Pass/Analyses.h"
#include "ag/Pass/Plugin.h"
#include "ag/Report/Report.h"

using namespace ag;

namespace {

struct CountProductions {
  using Result = size_t;
  static constexpr StringLiteral Name = "flow";
  Result run(const Grammar &G, AnalysisManager &) const {
    return G.Productions.size();
  }
};

struct DescribeSNC {
  using Result = std::string;
  static constexpr StringLiteral Name = "snc";
  Result run(const Grammar &, AnalysisManager &AM) const {
    return AM.getResult<SNCAnalysis>().holds() ? "holds" : "fails";
  }
};

struct NamesakesPass {
  PreservedAnalyses run(Grammar &, AnalysisManager &AM, Report &Out) {
    Out.listing() << "cached: " << AM.isCached<SNCAnalysis>()
                  << AM.isCached<CircularityAnalysis>()
                  << AM.isCached<UsefulAnalysis>()
                  << AM.isCached<LeftRecursionAnalysis>()
                  << ", own: " << AM.isCached<CountProductions>();
    Out.listing() << "; flow: " << AM.getResult<CountProductions>()
                  << "; snc: " << AM.getResult<DescribeSNC>() << "; budget: "
                  << AM.getResult<CircularityAnalysis>().MaxUnions << '\n';
    return PreservedAnalyses::none()
        .preserve<CountProductions>()
        .preserve<UsefulAnalysis>();
  }
};

} // namespace

extern "C" PassPluginInfo agGetPassPluginInfo() {
  return {PluginAPIVersion, [](PassRegistry &Registry) {
            Registry.add<NamesakesPass>("namesakes", "Print what is cached");
          }};
}
