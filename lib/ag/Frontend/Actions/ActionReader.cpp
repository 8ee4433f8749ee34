//===- ActionReader.cpp - What an action does with values -----------------===//

#include "ag/Frontend/Actions/ActionReader.h"

using namespace ag;
using namespace ag::actions;

ActionReader::ActionReader(const HostCode &Code, ArrayRef<unsigned> Own,
                           Conventions Style, Helpers &Called, FlowBuilder &Out)
    : Code(Code), Own(Own), Style(Style), Called(Called), Out(Out) {
  for (unsigned I = 0; I < Code.size(); ++I) {
    UsesLayout &= Code[I] != ";";
    if (const Mention *M = Code.mentionAt(I);
        M && M->Var != None && Code[I + 1] == "=" && Code[I - 1] != "*")
      AssignedWhole.insert(M->Var);
  }
}

Assignments ActionReader::readAction() {
  // Generated parsers have their actions in a switch.
  Enclosing.emplace_back();
  readBlock({0, Code.size()});
  Out.Tail = Out.join(Out.Tail, Enclosing.front().Exit);
  presumeExhaustive();
  return std::move(Assigned);
}

Assignments ActionReader::readPredicate() {
  Sources Ignored;
  Out.Tail = readCondition({0, Code.size()}, Ignored).True;
  return std::move(Assigned);
}

std::vector<Sources> ActionReader::readArguments() {
  std::vector<Sources> Result;
  for (Span Argument : Code.split({0, Code.size()}, {","}))
    readExpression(Argument, Result.emplace_back());
  closeTests(0, Out.size());
  return Result;
}

bool ActionReader::canComplete(StringRef Body, bool IsFunction,
                               Helpers &Called) {
  ParserFlow Scratch;
  FlowBuilder Out(Scratch);
  Out.Tail = Scratch.Routines[Out.addRoutine("")].Entry;
  HostCode Code(Body);
  ActionReader Reader(Code, {}, {}, Called, Out);
  Reader.IsFunction = IsFunction;
  Reader.readAction();
  return Out.Tail != None;
}

void ActionReader::merge(Sources &Into, const Sources &From) {
  for (auto [Var, Range] : From)
    if (SMRange &Place = Into[Var]; !Place.isValid())
      Place = Range;
}

void ActionReader::depend(const Mention &M, Sources &From) {
  if (M.Source == None)
    return;
  Sources Current;
  if (auto *It = Assigned.find(M.Source); It != Assigned.end())
    Current = It->second.From;
  else
    Current[M.Source] = {};
  for (auto &[Var, Range] : Current)
    if (!Range.isValid())
      Range = rangeOf(M.Text);
  merge(From, Current);
  if (ReadInLoop)
    merge(*ReadInLoop, Current);
}

/// A label that cannot be matched yet is a fault wherever it is used. One that
/// may be is a fault only where null would throw, and nothing may have tested.
void ActionReader::readLabel(const Mention &M, bool NeedsMatch) {
  unsigned Label = M.Form == Mention::Handle ? M.Var : M.Label;
  if (Label != None && (M.IsEarly || (NeedsMatch && !Around.MayTestAny)))
    Out.append({Step::Read, Label, None, rangeOf(M.Text)});
}

void ActionReader::readValue(const Mention &M) {
  bool MayBeTested =
      Style.IsTestable &&
      (M.Label == None ? Around.MayTestAny
                       : llvm::is_contained(Around.Consulted, M.Label));
  if (M.Var != None && !MayBeTested)
    Out.append({Step::Read, M.Var, None, rangeOf(M.Text)});
}

void ActionReader::set(unsigned Var) {
  if (Var == None)
    return;
  Out.append({Step::Set, Var});
  SetVariables.push_back(Var);
}

void ActionReader::assign(unsigned Var, SMRange Range, const Sources &From,
                          bool IsWhole) {
  if (Var == None)
    return;
  auto [It, IsNew] = Assigned.insert({Var, {Range, {}}});
  Assignment &A = It->second;
  if (IsWhole && !Around.IsConditional)
    A = {Range, {}};
  else if (IsNew)
    A.From[Var] = {};
  merge(A.From, From);
  merge(A.From, Around.From);
}
