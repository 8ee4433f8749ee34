//===- OrderGraph.h - What must come first in one production ----*- C++ -*-===//
//
/// \file
/// Edges lead from a node to what it waits for. Besides a node for each slot,
/// each output has an *exit*: the moment when its value leaves the production.
/// What is known of the rest of the tree attaches to inputs and exits, so a
/// rule that reads an output waits only for its value. That has the effect of
/// Bochmann normal form.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_ORDERING_ORDERGRAPH_H
#define AG_ANALYSIS_ORDERING_ORDERGRAPH_H

#include "ag/Analysis/Classify.h"
#include "ag/Analysis/Plan.h"
#include "ag/Support/Digraph.h"

namespace ag {

/// One attribute of a nonterminal needs another of the opposite kind. Both are
/// numbered with the inherited attributes first.
using Need = Digraph::Edge;

/// Divides the attributes of \p N into visits as Kastens does, each as late as
/// the acyclic \p Needs allow.
std::vector<EvaluationPlan::Visit> divideIntoVisits(const Nonterminal &N,
                                                    ArrayRef<Need> Needs);

class OrderGraph {
public:
  /// An *owner* is an index into Production::Children, or this.
  static constexpr int Lhs = -1;

  /// Begins with the rules of \p P.
  explicit OrderGraph(const Production &P);

  const Nonterminal &typeOf(int Owner) const {
    return Owner == Lhs ? *P.Lhs : *P.Children[Owner]->Type;
  }
  Slot firstSlotOf(int Owner) const {
    return Owner == Lhs ? 0 : P.Children[Owner]->FirstSlot;
  }

  void addNeeds(int Owner, ArrayRef<Need> Needs);
  /// Makes \p Owner follow \p Visits. Owners must be given from left to right.
  void addVisits(int Owner, ArrayRef<EvaluationPlan::Visit> Visits);
  /// Drops all but the rules.
  void reset();

  /// Returns whether the graph is acyclic. The queries below follow this call.
  bool sort();
  size_t size() const { return Graph.size() + Graph.getNumEdges(); }

  /// Which outputs of \p Owner wait for which of its inputs, leaving out what
  /// only follows by way of another of its inputs.
  std::vector<Need> findNeeds(int Owner) const;

  /// The steps of each visit, once all owners have theirs. A step is put off
  /// until a visit needs it.
  std::vector<std::vector<EvaluationPlan::Step>> getSteps() const;

  /// A short cycle, if sort() failed. Its steps have no Via.
  Blame findCycle() const;

private:
  /// For a child, making this visit; for the left side, returning from it.
  struct Event {
    int Owner;
    unsigned Visit;
  };

  /// The input or exit of an attribute.
  unsigned nodeOf(int Owner, unsigned Attr) const;
  bool sortFrom(unsigned Root);

  const Production &P;
  /// Nodes are the slots, then an exit for each, then the events.
  unsigned NumSlots;
  std::vector<Event> Events;
  std::vector<Digraph::Edge> Edges;
  size_t NumRuleEdges;

  Digraph Graph;
  std::vector<unsigned> Sorted, Position;
};

} // namespace ag

#endif // AG_ANALYSIS_ORDERING_ORDERGRAPH_H
