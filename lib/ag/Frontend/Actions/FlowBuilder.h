//===- FlowBuilder.h - Appending steps to a parser's flow -------*- C++ -*-===//

#ifndef AG_FRONTEND_ACTIONS_FLOWBUILDER_H
#define AG_FRONTEND_ACTIONS_FLOWBUILDER_H

#include "ag/IR/ParserFlow.h"

namespace ag::actions {

inline constexpr unsigned None = ParserFlow::None;
using Step = ParserFlow::Step;

class FlowBuilder {
public:
  explicit FlowBuilder(ParserFlow &Flow) : Flow(Flow) {}

  unsigned addRoutine(StringRef Name) {
    unsigned Entry = Flow.Steps.size();
    Flow.Steps.resize(Entry + 2);
    Flow.Routines.push_back({Name.str(), Entry, Entry + 1});
    return Flow.Routines.size() - 1;
  }
  unsigned
  addVariable(const Twine &Name,
              ParserFlow::Variable::Kind Role = ParserFlow::Variable::Value) {
    Flow.Variables.push_back({Name.str(), Role});
    return Flow.Variables.size() - 1;
  }

  /// The number that the next step will have.
  unsigned size() const { return Flow.Steps.size(); }
  void link(unsigned From, unsigned To) {
    if (From != None)
      Flow.Steps[From].Next.push_back(To);
  }
  /// Adds \p New after Tail and makes it the Tail, unless that is None.
  unsigned append(Step New) {
    if (Tail == None)
      return None;
    link(Tail, size());
    Tail = size();
    Flow.Steps.push_back(std::move(New));
    return Tail;
  }
  /// Begins a branch that a message describes as \p Text.
  unsigned branch(unsigned From, SMRange Range, StringLiteral Text) {
    Tail = From;
    return append({Step::Pass, None, None, Range, Text});
  }
  void clear(unsigned Var, ParserFlow::Gap Reason) {
    append({Step::Clear, Var, unsigned(Flow.Gaps.size())});
    Flow.Gaps.push_back(std::move(Reason));
  }
  /// A step that follows both \p A and \p B.
  unsigned join(unsigned A, unsigned B) {
    if (A == None || B == None || A == B)
      return A == None ? B : A;
    link(A, size());
    link(B, size());
    Flow.Steps.emplace_back();
    return size() - 1;
  }

  ParserFlow &Flow;
  /// The step that the next one follows; None where control cannot get.
  unsigned Tail = None;
};

} // namespace ag::actions

#endif // AG_FRONTEND_ACTIONS_FLOWBUILDER_H
