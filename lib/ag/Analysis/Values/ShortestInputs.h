//===- ShortestInputs.h - The least input around each step ------*- C++ -*-===//
//
// Costs count tokens. They come from Knuth's generalization of Dijkstra's
// algorithm to grammars: a call is passed once its routine's cost is known.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_VALUES_SHORTESTINPUTS_H
#define AG_ANALYSIS_VALUES_SHORTESTINPUTS_H

#include "ag/IR/ParserFlow.h"
#include "ag/Support/Digraph.h"
#include <deque>
#include <queue>

namespace ag {

using InputCost = uint64_t;
inline constexpr InputCost NoInput = ~InputCost(0);

/// A shortest input can be exponentially long, so sums stop growing.
inline InputCost addCosts(InputCost A, InputCost B) {
  return A == NoInput || B == NoInput ? NoInput
                                      : std::min(A + B, InputCost(1) << 60);
}

/// Numbers, cheapest first.
using CostQueue =
    std::priority_queue<std::pair<InputCost, unsigned>,
                        std::vector<std::pair<InputCost, unsigned>>,
                        std::greater<>>;

class ShortestInputs {
public:
  explicit ShortestInputs(const ParserFlow &Flow);

  ArrayRef<unsigned> predecessors(unsigned Step) const {
    return Backward.successors(Step);
  }
  /// The steps that call \p Routine.
  ArrayRef<unsigned> callers(unsigned Routine) const {
    return Callers.successors(Routine);
  }
  /// Only for a step that has an input before() it.
  unsigned routineOf(unsigned Step) const { return Owners[Step]; }

  /// The cost of \p Step itself.
  InputCost of(unsigned Step) const;
  /// From its routine's entry up to \p Step.
  InputCost before(unsigned Step) const { return Before[Step].Cost; }
  /// From after \p Step to its routine's exit, or a penalty if the parser must
  /// give up first.
  InputCost after(unsigned Step) const;
  /// All that a root needs around one call of \p Routine.
  InputCost around(unsigned Routine) const { return Around[Routine].Cost; }

  /// An input in the making: steps that each stand for their shortest match.
  class Sentence {
  public:
    explicit Sentence(const ShortestInputs &All) : All(All) {}

    void append(unsigned Step);
    /// Puts all that leads up to \p Step in its routine in front.
    void prependBefore(unsigned Step);
    /// Appends the rest of the routine of \p Step.
    void appendAfter(unsigned Step);
    /// Completes what is a match of \p Routine. Returns the root.
    unsigned enclose(unsigned Routine);
    /// The first \p Most tokens.
    std::vector<StringRef> spell(size_t Most) const;

  private:
    const ShortestInputs &All;
    std::deque<unsigned> Steps;
    /// Whether the parser has given up, so that nothing more is matched.
    bool IsCut = false;
  };

private:
  /// The cheapest way so far, and its neighbouring step.
  struct Way {
    InputCost Cost = NoInput;
    unsigned Via = ParserFlow::None;
  };

  void findBefore();
  void findAfter();
  void findAround();

  const ParserFlow &Flow;
  Digraph Backward, Callers;
  std::vector<unsigned> Owners;
  std::vector<Way> Before, After, Around;
};

} // namespace ag

#endif // AG_ANALYSIS_VALUES_SHORTESTINPUTS_H
