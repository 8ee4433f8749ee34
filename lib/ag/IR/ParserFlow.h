//===- ParserFlow.h - When a parser sets and reads its values ---*- C++ -*-===//
//
// The actions of ANTLR and Bison are statements, which run as the parser goes
// from left to right. Productions say what a value depends on, but not whether
// it exists by the time that it is read. A ParserFlow says that: it is the
// parser as a program, with a control-flow graph of steps for each rule.
//
// Steps, variables, routines and gaps are each numbered through the whole flow.
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_PARSERFLOW_H
#define AG_IR_PARSERFLOW_H

#include "ag/Support/LLVM.h"
#include <string>
#include <vector>

namespace ag {

struct ParserFlow {
  static constexpr unsigned None = ~0U;

  struct Variable {
    enum Kind {
      /// A value that stays in its routine, or goes to the caller.
      Value,
      /// A result that code outside the grammar may read.
      Output,
      /// A value that the caller has before the call, such as Bison's $0.
      Input,
      /// Set once the symbol that it names is matched.
      Label
    };
    /// As an action would write it.
    std::string Name;
    Kind Role = Value;
  };

  /// At a call, a variable of the caller that receives one of the callee, or
  /// that supplies it if that is an Input.
  struct Binding {
    unsigned Own, Callee;
  };

  struct Step {
    enum Kind {
      /// Does nothing. With a Text, it begins the branch that this describes.
      Pass,
      /// Matches the token Text.
      Match,
      /// Runs the routine Other.
      Call,
      /// Leaves Var without a value, for the reason in the gap Other.
      Clear,
      Set,
      /// Sets Var to the variable Other, even if that has no value.
      Copy,
      Read,
      /// Goes on only if Var is set, or only if it is not. The steps from here
      /// up to the one numbered Other are those that the test controls.
      IfSet,
      IfUnset
    };
    Kind Does = Pass;
    unsigned Var = None, Other = None;
    SMRange Range = {};
    StringRef Text = {};
    SmallVector<Binding, 0> Bindings = {};
    /// Empty where the routine ends, or gives up the parse.
    SmallVector<unsigned, 2> Next = {};
  };

  struct Routine {
    std::string Name;
    unsigned Entry = None, Exit = None;
    /// Whether parsing may start here.
    bool IsRoot = false;
  };

  /// A place where an alternative does not have a value yet.
  struct Gap {
    /// With the name of Owner, the production.
    std::string Operator;
    unsigned Owner = None;
    /// What the user may have overlooked, if anything, and where.
    std::string Why = {};
    SMRange Range = {};
  };

  std::vector<Variable> Variables;
  std::vector<Step> Steps;
  std::vector<Routine> Routines;
  std::vector<Gap> Gaps;
  /// The token that stands for a syntax error, if the language has one.
  StringRef ErrorToken;
};

} // namespace ag

#endif // AG_IR_PARSERFLOW_H
