//===- Plan.h - Static evaluation plans -------------------------*- C++ -*-===//
//
/// \file
/// A parent evaluates a child in *visits*: each hands down some inherited
/// attributes and takes back some synthesized ones. A *protocol* is one way to
/// divide a nonterminal's attributes into visits. For each production of the
/// nonterminal it has a *sequence*, which says what to do in each visit, and
/// which protocol each child follows.
///
/// Running all visits of a root's protocol computes each attribute instance of
/// a tree once, after all that it reads. Lazy reads are not waited for.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_PLAN_H
#define AG_ANALYSIS_PLAN_H

#include "ag/IR/Grammar.h"
#include "llvm/Support/Error.h"

namespace ag {

struct EvaluationPlan {
  struct Visit {
    /// Positions in Nonterminal::Inh and Nonterminal::Syn.
    std::vector<unsigned> Inh, Syn;
  };

  struct Step {
    /// The rule to evaluate. If null, the step makes the visit numbered
    /// ChildVisit to Production::Children[Child].
    const Rule *Evaluate = nullptr;
    unsigned Child = 0, ChildVisit = 0;
  };

  struct Sequence {
    const Production *Prod = nullptr;
    /// For each of Prod->Children, an index into Protocols.
    std::vector<unsigned> ChildProtocols;
    /// The steps of each visit.
    std::vector<std::vector<Step>> Visits;
  };

  struct Protocol {
    const Nonterminal *Type = nullptr;
    /// At least one. Each attribute is in exactly one.
    std::vector<Visit> Visits;
    /// One for each production of Type that a complete tree can hold.
    std::vector<Sequence> Sequences;
  };

  /// Whether the grammar passes Kastens' test. No nonterminal then has more
  /// than one protocol.
  bool IsOrdered = false;
  std::vector<Protocol> Protocols;
  /// For each root that derives a finite tree, an index into Protocols.
  std::vector<unsigned> Roots;
};

/// Fails if \p G is not SNC, has reference attributes, or needs so many
/// protocols that planning passes its limit. The plan points into \p G.
llvm::Expected<EvaluationPlan> planEvaluation(const Grammar &G);

} // namespace ag

#endif // AG_ANALYSIS_PLAN_H
