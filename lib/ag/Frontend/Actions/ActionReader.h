//===- ActionReader.h - What an action does with values ---------*- C++ -*-===//
//
// One walk over an action yields two things: its steps in the parser's flow,
// and what each variable that it assigns then depends on. The walk knows
// statements and the operators that decide what runs, but no types. Where it
// cannot tell, it takes a value to be set, and a dependency to exist.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ACTIONS_ACTIONREADER_H
#define AG_FRONTEND_ACTIONS_ACTIONREADER_H

#include "ag/Frontend/Actions/Helpers.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace ag::actions {

/// Values that variables had when the action began, each with a place where it
/// is read. The place is invalid for a value that is merely kept.
using Sources = llvm::SmallMapVector<unsigned, SMRange, 2>;

struct Assignment {
  SMRange Range;
  Sources From;
};

/// For each variable that an action may assign, what it depends on afterwards.
using Assignments = llvm::SmallMapVector<unsigned, Assignment, 1>;

/// How a parser generator treats values.
struct Conventions {
  /// A variable is storage, which code can fill member by member or hand to a
  /// macro. Otherwise it holds a reference or a number.
  bool IsStorage = false;
  /// An unset variable is null or zero, so code can test for that.
  bool IsTestable = false;
};

class ActionReader {
public:
  /// \p Own are the variables that \p Code can reach without mentioning them.
  ActionReader(const HostCode &Code, ArrayRef<unsigned> Own, Conventions Style,
               Helpers &Called, FlowBuilder &Out);

  // Call one of these, once. Each appends the steps of the code.
  Assignments readAction();
  Assignments readPredicate();
  /// Returns what each of the expressions between commas depends on.
  std::vector<Sources> readArguments();

  /// The variables that the code computes from their own earlier value.
  llvm::SmallDenseSet<unsigned> Accumulated;

  /// Whether the body of a helper has a way to its end.
  static bool canComplete(StringRef Body, bool IsFunction, Helpers &Called);

private:
  /// Where control goes after a condition.
  struct Outcomes {
    unsigned True, False;
    /// Whether it does more than test which labels are matched.
    bool IsOpaque;
  };
  /// What the conditions around the current code say.
  struct Control {
    Sources From;
    bool IsConditional = false;
    /// Whether they may test a label in a way that is not understood.
    bool MayTestAny = false;
    /// The labels whose results they read.
    SmallVector<unsigned, 2> Consulted;
  };
  /// The head of a compound statement.
  struct Head {
    Span Condition;
    unsigned Body;
    /// Where the body ends, if its indentation says so.
    std::optional<unsigned> End;
  };
  /// The way past an "if" without "else", or a "switch" without "default".
  struct Bypass {
    unsigned At;
    /// The part of SetVariables that the statement made.
    size_t FirstSet, EndSet;
    /// Whether the statement alone probably covers all cases.
    bool IsUnlikely;
  };
  /// A loop or a switch, or the action itself.
  struct Breakable {
    unsigned Exit = None;
    /// For a switch, the step from which its cases start.
    std::optional<unsigned> Cases = {};
    bool HasDefault = false;
  };

  // Statements.cpp. Each reads the statement that Rest begins with, and returns
  // the position after it.
  void readBlock(Span Rest);
  unsigned readStatement(Span Rest);
  unsigned readKeyword(Span Rest);
  unsigned readIf(Span Rest);
  unsigned readLoop(Span Rest);
  unsigned readSwitch(Span Rest);
  unsigned readHandler(Span Rest);
  unsigned readJump(Span Rest);
  unsigned readSimple(Span Rest);
  unsigned readBody(const Head &H, unsigned End);
  Head findHead(Span Rest) const;
  unsigned findEnd(Span Rest) const;
  void closeTests(size_t First, unsigned End);
  void presumeExhaustive();

  // Expressions.cpp. Each adds to From what the value of Part depends on.
  void readExpression(Span Part, Sources &From);
  void readAssignment(Span Part, unsigned Operator, Sources &From);
  void readChoice(Span Part, unsigned Question, Sources &From);
  void readOperands(Span Part, Sources &From);
  void readBlindly(Span Part, Sources &From);
  void readMention(unsigned At, SmallVectorImpl<const Mention *> &Changed,
                   Sources &From);
  /// Also narrows Around to the code that the condition controls.
  Outcomes readCondition(Span Part, Sources &From);
  Outcomes readOpaqueCondition(Span Part, Sources &From);
  std::optional<Outcomes> readNullTest(Span Part, Sources &From);
  unsigned skipMembers(unsigned At) const;
  bool isCall(unsigned Parenthesis) const;
  bool isAddressTaken(unsigned At) const;

  // ActionReader.cpp.
  void depend(const Mention &M, Sources &From);
  void readLabel(const Mention &M, bool NeedsMatch);
  void readValue(const Mention &M);
  void set(unsigned Var);
  void assign(unsigned Var, SMRange Range, const Sources &From, bool IsWhole);
  static void merge(Sources &Into, const Sources &From);

  /// Code that is nested more deeply is read blindly.
  static constexpr unsigned MostDepth = 200;

  const HostCode &Code;
  ArrayRef<unsigned> Own;
  Conventions Style;
  Helpers &Called;
  FlowBuilder &Out;
  /// Whether a line's end can end a statement.
  bool UsesLayout = true;
  bool IsFunction = false;
  /// The variables that stand alone on the left of some '='.
  llvm::SmallDenseSet<unsigned> AssignedWhole;

  unsigned Depth = 0;
  Control Around;
  SmallVector<Breakable> Enclosing;
  unsigned NumJumps = 0;
  /// The tests whose statements have not ended yet.
  SmallVector<unsigned> OpenTests;
  SmallVector<Bypass> Bypasses;
  /// The variable of each step that sets one.
  SmallVector<unsigned> SetVariables;
  Assignments Assigned;
  /// The host language's variables that the code assigns, with their sources.
  llvm::SmallDenseMap<StringRef, Sources> HostVariables;
  /// All that has been read since the outermost loop began.
  std::optional<Sources> ReadInLoop;
};

} // namespace ag::actions

#endif // AG_FRONTEND_ACTIONS_ACTIONREADER_H
