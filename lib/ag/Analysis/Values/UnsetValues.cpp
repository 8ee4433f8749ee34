//===- UnsetValues.cpp - Values that are read before they exist -----------===//

#include "ag/Analysis/Values/UnsetValues.h"
#include "ag/Analysis/Values/ShortestInputs.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include <map>

using namespace ag;
using Step = ParserFlow::Step;
using Variable = ParserFlow::Variable;

namespace {

/// The labels that must be set (true) or unset, for tests to lead to the read.
using Conditions = std::map<unsigned, bool>;

/// If Var is unset before the step At, a read can see that.
struct State {
  unsigned At, Var;
  /// An index into Search::AllConditions.
  unsigned Given;
  /// The state that comes next at run time; None at the read.
  unsigned Next;
  /// That of the whole input, but for what comes before At in its routine.
  InputCost Cost;
  /// How Next is reached.
  enum { Follows, Returns, Enters } Move = Follows;
  /// For Returns, the call.
  unsigned Call = ParserFlow::None;
};

class Search {
public:
  explicit Search(const ParserFlow &Flow);
  UnsetValues run(const CancellationToken &Cancellation);

private:
  void add(const State &New);
  void addReads();
  unsigned intern(Conditions Given);
  bool controls(unsigned Test, unsigned Var) const;
  std::optional<unsigned> passTest(unsigned Test, const State &After);
  void stepBack(unsigned At, unsigned From);
  void leaveRoutine(unsigned From);
  void findTurn(ArrayRef<unsigned> Path, UnsetValue &Result) const;
  UnsetValue describe(unsigned Clear, unsigned First) const;

  const ParserFlow &Flow;
  ShortestInputs Inputs;
  /// For each variable, the steps that use it, in order.
  std::vector<SmallVector<unsigned, 2>> Uses;
  std::vector<State> States;
  CostQueue Queue;
  std::vector<Conditions> AllConditions = {{}};
  std::map<Conditions, unsigned> ConditionIndex = {{{}, 0}};
  /// For a step and a variable, the conditions that have been followed.
  llvm::DenseMap<std::pair<unsigned, unsigned>, SmallVector<unsigned, 1>> Seen;
  /// From a step that clears, to the state after it.
  std::map<unsigned, unsigned> Found;
};

} // namespace

Search::Search(const ParserFlow &Flow)
    : Flow(Flow), Inputs(Flow), Uses(Flow.Variables.size()) {
  for (auto [I, S] : llvm::enumerate(Flow.Steps)) {
    if (S.Var != ParserFlow::None)
      Uses[S.Var].push_back(I);
    if (S.Does == Step::Copy)
      Uses[S.Other].push_back(I);
  }
}

void Search::add(const State &New) {
  InputCost Total = addCosts(Inputs.before(New.At), New.Cost);
  if (Total == NoInput)
    return;
  Queue.emplace(Total, States.size());
  States.push_back(New);
}

void Search::addReads() {
  for (auto [I, S] : llvm::enumerate(Flow.Steps)) {
    // Bison's default action has a Text, and does not show that anyone reads.
    bool IsHandedOut = S.Does == Step::Copy && S.Text.empty() &&
                       Flow.Variables[S.Var].Role == Variable::Output;
    if ((S.Does == Step::Read || IsHandedOut) && Inputs.before(I) != NoInput)
      add({unsigned(I), IsHandedOut ? S.Other : S.Var, 0, ParserFlow::None,
           addCosts(Inputs.after(I), Inputs.around(Inputs.routineOf(I)))});
  }
}

unsigned Search::intern(Conditions Given) {
  auto [It, IsNew] = ConditionIndex.try_emplace(Given, AllConditions.size());
  if (IsNew)
    AllConditions.push_back(std::move(Given));
  return It->second;
}

/// A test that has no say over \p Var is passed either way, so that a row of
/// them does not multiply the states.
bool Search::controls(unsigned Test, unsigned Var) const {
  const auto *Use = llvm::upper_bound(Uses[Var], Test);
  return Flow.Steps[Test].Other == ParserFlow::None ||
         (Use != Uses[Var].end() && *Use < Flow.Steps[Test].Other);
}

/// The conditions before \p Test, unless it rules \p After out.
std::optional<unsigned> Search::passTest(unsigned Test, const State &After) {
  constexpr size_t MostConditions = 64;
  const Step &S = Flow.Steps[Test];
  bool IsSet = S.Does == Step::IfSet;
  if (S.Var == After.Var)
    return IsSet ? std::nullopt : std::optional(After.Given);
  if (Flow.Variables[S.Var].Role != Variable::Label ||
      !controls(Test, After.Var))
    return After.Given;
  Conditions Given = AllConditions[After.Given];
  if (Given.try_emplace(S.Var, IsSet).first->second != IsSet ||
      Given.size() > MostConditions)
    return std::nullopt;
  return intern(std::move(Given));
}

/// Goes from the state \p From to before the step \p At that precedes it.
void Search::stepBack(unsigned At, unsigned From) {
  const Step &S = Flow.Steps[At];
  const State After = States[From];
  State New{At, After.Var, After.Given, From,
            addCosts(After.Cost, Inputs.of(At))};
  if (Inputs.before(At) == NoInput)
    return;
  if (S.Does == Step::IfSet || S.Does == Step::IfUnset) {
    std::optional<unsigned> Given = passTest(At, After);
    if (!Given)
      return;
    New.Given = *Given;
  } else if (S.Does == Step::Copy && S.Var == After.Var) {
    New.Var = S.Other;
  } else if (S.Does == Step::Clear && S.Var == After.Var) {
    // This is where the alternative begins, so no label is set.
    if (llvm::none_of(AllConditions[After.Given],
                      [](const auto &Entry) { return Entry.second; }))
      Found.try_emplace(At, From);
    return;
  } else if (S.Does == Step::Set && S.Var == After.Var) {
    return;
  } else if (S.Does == Step::Set && AllConditions[After.Given].count(S.Var)) {
    Conditions Given = AllConditions[After.Given];
    if (!Given.extract(S.Var).mapped())
      return;
    New.Given = intern(std::move(Given));
  }
  for (ParserFlow::Binding B : S.Bindings)
    if (B.Own == After.Var && Flow.Variables[B.Callee].Role != Variable::Input)
      return add({Flow.Routines[S.Other].Exit, B.Callee, 0, From,
                  addCosts(After.Cost, Inputs.before(At)), State::Returns, At});
  add(New);
}

/// Goes from the entry of a routine to before each call, to follow an input.
void Search::leaveRoutine(unsigned From) {
  const State Entry = States[From];
  unsigned Routine = Inputs.routineOf(Entry.At);
  InputCost Inside = Entry.Cost - std::min(Entry.Cost, Inputs.around(Routine));
  for (unsigned Call : Inputs.callers(Routine))
    for (ParserFlow::Binding B : Flow.Steps[Call].Bindings)
      if (B.Callee == Entry.Var && Inputs.before(Call) != NoInput)
        add({Call, B.Own, 0, From,
             addCosts(addCosts(Inside, Inputs.after(Call)),
                      Inputs.around(Inputs.routineOf(Call))),
             State::Enters});
}

/// \p Path leads from the gap to where its variable is last needed.
void Search::findTurn(ArrayRef<unsigned> Path, UnsetValue &Result) const {
  // The steps from which there is a way to the end of Path that sets it.
  unsigned Var = Flow.Steps[Result.Clear].Var;
  llvm::DenseSet<unsigned> Reaches, Sets;
  std::vector<unsigned> Setters;
  auto Spread = [&](std::vector<unsigned> Pending,
                    llvm::DenseSet<unsigned> &Visited) {
    for (size_t I = 0; I != Pending.size(); ++I)
      for (unsigned At : Inputs.predecessors(Pending[I])) {
        const Step &S = Flow.Steps[At];
        if (!Visited.insert(At).second || At == Result.Clear)
          continue;
        Pending.push_back(At);
        if (S.Var == Var && (S.Does == Step::Set || S.Does == Step::Copy))
          Setters.push_back(At);
      }
  };
  // Other alternatives share the exit, so start from this one's own ends.
  std::vector<unsigned> Ends = {Path.back()};
  if (Result.IsReturned) {
    Ends = {Result.Clear};
    for (size_t I = 0; I != Ends.size(); ++I)
      for (unsigned At : Flow.Steps[Ends[I]].Next)
        if (At != Path.back() && Reaches.insert(At).second)
          Ends.push_back(At);
    for (unsigned At : Ends)
      if (const Step &S = Flow.Steps[At];
          S.Var == Var && (S.Does == Step::Set || S.Does == Step::Copy))
        Setters.push_back(At);
  } else {
    Spread(Ends, Reaches);
  }
  Spread(Setters, Sets);
  Result.CanBeSet = Sets.contains(Result.Clear);
  const auto *Turn =
      llvm::find_if(Path, [&](unsigned At) { return !Sets.contains(At); });
  if (Result.CanBeSet)
    Turn = std::find_if(Turn, Path.end(), [&](unsigned At) {
      return Flow.Steps[At].Does != Step::IfSet &&
             Flow.Steps[At].Does != Step::IfUnset;
    });
  if (Result.CanBeSet && Turn != Path.end() &&
      Flow.Steps[*Turn].Does == Step::Pass && Flow.Steps[*Turn].Range.isValid())
    Result.Turn = *Turn;
}

UnsetValue Search::describe(unsigned Clear, unsigned First) const {
  UnsetValue Result;
  Result.Clear = Clear;
  ShortestInputs::Sentence Input(Inputs);
  Input.prependBefore(Clear);
  unsigned Outermost = Inputs.routineOf(Clear);
  // The calls that lead down to the read.
  std::vector<unsigned> Open, Path;
  bool IsOwn = true;
  const State *S = &States[First];
  for (;; S = &States[S->Next]) {
    if (IsOwn)
      Path.push_back(S->At);
    if (S->Next == ParserFlow::None)
      break;
    if (S->Move == State::Returns) {
      Result.IsReturned |= IsOwn;
      Input.prependBefore(S->Call);
      Outermost = Inputs.routineOf(S->Call);
    } else if (S->Move == State::Enters) {
      Open.push_back(S->At);
    } else {
      Input.append(S->At);
      if (S->Var != States[S->Next].Var)
        Result.Copies.push_back(S->At);
    }
    IsOwn &= S->Move == State::Follows && S->Var == States[S->Next].Var;
  }
  Result.Read = S->At;
  Input.appendAfter(S->At);
  for (unsigned Call : llvm::reverse(Open))
    Input.appendAfter(Call);
  Result.Root = Input.enclose(Outermost);
  Result.Input = Input.spell(UnsetValue::MostTokens + 1);
  if ((Result.IsTruncated = Result.Input.size() > UnsetValue::MostTokens))
    Result.Input.pop_back();
  findTurn(Path, Result);
  return Result;
}

UnsetValues Search::run(const CancellationToken &Cancellation) {
  // Past this many, further combinations of tests at one step are dropped.
  constexpr size_t MostCombinations = 64;
  UnsetValues Result;
  addReads();
  for (size_t Round = 0; !Queue.empty(); ++Round) {
    if (States.size() > UnsetValues::MostStates ||
        (Round % 1024 == 0 && Cancellation.isCancelled())) {
      Result.IsComplete = false;
      break;
    }
    unsigned Index = Queue.top().second;
    Queue.pop();
    const State S = States[Index];
    SmallVectorImpl<unsigned> &Followed = Seen[{S.At, S.Var}];
    if (llvm::is_contained(Followed, S.Given) ||
        llvm::is_contained(Followed, 0) || Followed.size() == MostCombinations)
      continue;
    Followed.push_back(S.Given);
    for (unsigned Previous : Inputs.predecessors(S.At))
      stepBack(Previous, Index);
    if (Flow.Variables[S.Var].Role == Variable::Input &&
        S.At == Flow.Routines[Inputs.routineOf(S.At)].Entry)
      leaveRoutine(Index);
  }
  for (auto [Clear, First] : Found) {
    if (Cancellation.isCancelled()) {
      Result.IsComplete = false;
      break;
    }
    Result.Found.push_back(describe(Clear, First));
  }
  return Result;
}

UnsetValues ag::findUnsetValues(const ParserFlow &Flow,
                                const CancellationToken &Cancellation) {
  return Search(Flow).run(Cancellation);
}
