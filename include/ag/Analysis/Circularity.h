//===- Circularity.h - The exact circularity test ---------------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_H
#define AG_ANALYSIS_CIRCULARITY_H

#include "ag/Analysis/SNC.h"
#include "ag/Support/Cancellation.h"
#include <functional>
#include <optional>

namespace ag {

class UsefulProductions;

/// docs/algorithms.md describes these. All give the same verdict, unless the
/// budget runs out.
enum class Algorithm {
  Auto,
  Availability,
  A1,
  A2,
  A3P,
  A3S,
  A4,
  A2SS,
  A5,
  A2NTO,
  A6,
  A7
};

/// "auto", "availability", "a1", ...
StringRef getAlgorithmName(Algorithm A);
std::optional<Algorithm> parseAlgorithm(StringRef Name);

struct CircularityOptions {
  static constexpr uint64_t DefaultMaxUnions = 4'000'000;

  Algorithm Method = Algorithm::Auto;
  /// The budget. Limits on steps and on memory grow with it.
  uint64_t MaxUnions = DefaultMaxUnions;
  /// Called now and then with the unions formed so far, and the share of the
  /// budget that is spent.
  std::function<void(uint64_t Unions, double Spent)> OnProgress;
  /// A test that is cancelled stops soon, with RanOut set. It answers Circular
  /// if it has a witness by then, and otherwise Unknown.
  CancellationToken Cancellation = {};
};

/// A tree, and a cycle among its attribute instances.
struct Witness {
  static constexpr size_t MostNodes = 100'000;
  static constexpr int AnySubtree = -1;

  struct Node {
    const Production *Prod;
    /// For each of Prod->Children, a later node's index or AnySubtree.
    SmallVector<int, 2> Children;
  };
  struct Step {
    unsigned Node;
    const Rule *Reader;
    /// One of Reader's reads: what the next step defines.
    const Read *Reads;
  };

  /// Node 0 is a production of a root.
  std::vector<Node> Tree;
  /// The last step reads the first, which is at the cycle's topmost node.
  std::vector<Step> Path;
  /// If the tree would have more than MostNodes, Tree and Path hold only the
  /// topmost production and its own steps.
  bool IsTruncated = false;
  /// Other productions that top a cycle through the first step's rule.
  std::vector<const Production *> AlsoIn;

  const Production &productionAt(const Step &S) const {
    return *Tree[S.Node].Prod;
  }
  const Production &top() const { return productionAt(Path.front()); }
  /// Whether \p S only hands on an attribute under the same name.
  bool isCopy(const Step &S) const;
};

/// The figures of Belmonte's and of Jourdan and Parigot's papers.
struct CircularityStats {
  uint64_t SNCClosures = 0, Slices = 0;
  /// Selections of a production, and the unions that they formed.
  uint64_t Visits = 0, Unions = 0;
  /// Graphs that were dropped, at once or later, because another held them.
  uint64_t Covered = 0;
  /// Combinations of the final classes: the closures of a last cycle test.
  uint64_t FinalCombinations = 0;
  uint64_t MostGraphsAlive = 0;
  /// The most rounds of any component, and their sum over all productions.
  uint64_t MostRounds = 0, ProductionRounds = 0;
  /// For each nonterminal, the largest size that its class reached.
  std::vector<unsigned> PeakClassSizes;
};

enum class Verdict { Noncircular, Circular, Unknown };

StringRef getVerdictName(Verdict V);

struct CircularityResult {
  Verdict Answer = Verdict::Noncircular;
  Algorithm Method = Algorithm::Auto;
  /// Independent cycles, shortest first.
  std::vector<Witness> Cycles;
  /// Cycles that were neither shown nor excluded within the budget.
  std::vector<MergedCycle> Possible;
  /// Whether SNC holds, which is a proof by itself.
  bool IsSNC = false;
  /// Whether the budget ran out. There may then be cycles that are not listed.
  bool RanOut = false;
  uint64_t MaxUnions = 0;
  CircularityStats Stats;
};

/// The analyses that the test builds on, all of one grammar.
struct CircularityInputs {
  const Grammar &G;
  const UsefulProductions &Useful;
  const Delta &D;
  const Partition &Parts;
  const FlowGrammar &Flow;
  const SNCResult &SNC;
};

CircularityResult checkCircularity(const CircularityInputs &In,
                                   const CircularityOptions &Options);

/// The same, for a caller that has no analyses at hand.
CircularityResult checkCircularity(const Grammar &G,
                                   const CircularityOptions &Options = {});

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_H
