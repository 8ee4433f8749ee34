//===- Statements.cpp - The statements of an action -----------------------===//

#include "ag/Frontend/Actions/ActionReader.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace ag;
using namespace ag::actions;

void ActionReader::readBlock(Span Rest) {
  while (Rest.size())
    Rest.Begin = readStatement(Rest);
}

/// Where the statement without a keyword ends that \p Rest begins with.
unsigned ActionReader::findEnd(Span Rest) const {
  for (unsigned I = Rest.Begin; I < Rest.End; I = Code.skip(I)) {
    if (Code[I] == ";")
      return I;
    if (I == Rest.Begin)
      continue;
    // A macro may do without its ';'.
    if (isOneOf(Code[I], {"if", "else", "for", "while", "return", "break"}) &&
        (!UsesLayout || Code.startsLine(I)))
      return I;
    char Last = Code[I - 1].back();
    if (UsesLayout && Code.startsLine(I) &&
        (Code.isWord(I) || Code.mentionAt(I)) &&
        (!StringRef("=+-*/%&|,.?:<>").contains(Last) || Code[I - 1] == "++"))
      return I;
  }
  return Rest.End;
}

/// \p Rest begins with the keyword.
ActionReader::Head ActionReader::findHead(Span Rest) const {
  unsigned First = Rest.Begin + 1;
  bool HasParentheses = First < Rest.End && Code[First] == "(";
  Head InC{HasParentheses ? Code.inside(First) : Span{First, First},
           HasParentheses ? Code.skip(First) : First, std::nullopt};
  if (HasParentheses ? !UsesLayout && Code[InC.Body] != ":"
                     : isOneOf(Code[Rest.Begin], {"else", "do", "try"}) &&
                           Code[First] != ":")
    return InC;
  for (unsigned I = First; I < Rest.End && Code[I] != "?"; I = Code.skip(I)) {
    if (Code[I] == "{")
      return {{First, I}, I, std::nullopt};
    if (Code.startsLine(I))
      break;
    if (Code[I] != ":")
      continue;
    unsigned End = I + 1;
    while (End < Rest.End && (!Code.startsLine(End) ||
                              Code.indentOf(End) > Code.indentOf(Rest.Begin)))
      End = Code.skip(End);
    return {{First, I}, I + 1, End};
  }
  return InC;
}

unsigned ActionReader::readBody(const Head &H, unsigned End) {
  if (!H.End)
    return H.Body < End ? readStatement({H.Body, End}) : End;
  readBlock({H.Body, *H.End});
  return *H.End;
}

unsigned ActionReader::readIf(Span Rest) {
  Control Outer = Around;
  unsigned JumpsBefore = NumJumps, Exit = None;
  size_t FirstSet = SetVariables.size();
  for (bool IsFirst = true;; IsFirst = false) {
    Head H = findHead(Rest);
    Sources Ignored;
    Outcomes Test = readCondition(H.Condition, Ignored);
    SMRange Range = Code.rangeOf(H.Condition);
    Out.branch(Test.True, Range, "this condition holds");
    Rest.Begin = readBody(H, Rest.End);
    Exit = Out.join(Exit, Out.Tail);
    Out.branch(Test.False, Range, "this condition is false");

    StringRef Next = Rest.size() ? Code[Rest.Begin] : "";
    if (Next == "else" && Rest.size() > 1 && Code[Rest.Begin + 1] == "if") {
      ++Rest.Begin;
    } else if (Next == "else") {
      Rest.Begin = readBody(findHead(Rest), Rest.End);
      break;
    } else if (Next != "elif") {
      // A check of what the action has just looked up seldom fails.
      bool IsUnlikely = !IsFirst;
      for (unsigned I = H.Condition.Begin; I < H.Condition.End; ++I)
        IsUnlikely |= HostVariables.count(Code[I]);
      if (Test.IsOpaque)
        Bypasses.push_back(
            {Out.append({}), FirstSet, SetVariables.size(), IsUnlikely});
      break;
    }
  }
  Out.Tail = Out.join(Exit, Out.Tail);
  // After "if (...) return;" the condition goes on controlling what follows.
  if (NumJumps == JumpsBefore)
    Around = std::move(Outer);
  return Rest.Begin;
}

/// The body is taken to run once: whether it does depends on values.
unsigned ActionReader::readLoop(Span Rest) {
  llvm::SaveAndRestore Outer(Around);
  bool IsOutermost = !ReadInLoop;
  if (IsOutermost)
    ReadInLoop.emplace();
  size_t FirstSet = SetVariables.size();
  Head H = findHead(Rest);
  Sources Ignored;
  unsigned Skipped = None;
  if (Code[Rest.Begin] == "while") {
    Outcomes Test = readCondition(H.Condition, Ignored);
    Out.Tail = Test.True;
    Skipped = Test.False;
  } else if (Code[Rest.Begin] != "do") {
    readExpression(H.Condition, Ignored);
    merge(Around.From, Ignored);
    Around.MayTestAny = true;
    Skipped = Out.Tail;
  }
  Around.IsConditional = true;
  Enclosing.emplace_back();
  unsigned End = readBody(H, Rest.End);
  unsigned Exit = Out.join(Out.Tail, Enclosing.pop_back_val().Exit);
  Out.Tail = Skipped;
  Bypasses.push_back({Out.append({}), FirstSet, SetVariables.size(), true});
  Out.Tail = Out.join(Exit, Out.Tail);
  if (!IsOutermost)
    return End;
  // One round may hand anything that it reads to the next.
  for (unsigned Var : ArrayRef(SetVariables).drop_front(FirstSet))
    assign(Var, Code.rangeOf({Rest.Begin, Rest.Begin + 1}), *ReadInLoop, false);
  ReadInLoop.reset();
  return End;
}

unsigned ActionReader::readSwitch(Span Rest) {
  llvm::SaveAndRestore Outer(Around);
  size_t FirstSet = SetVariables.size();
  Head H = findHead(Rest);
  Sources Ignored;
  readOpaqueCondition(H.Condition, Ignored);
  Enclosing.push_back({None, std::exchange(Out.Tail, None)});
  unsigned End = readBody(H, Rest.End);
  Breakable Done = Enclosing.pop_back_val();
  unsigned Exit = Out.join(Out.Tail, Done.Exit);
  Out.Tail = Done.HasDefault ? None : *Done.Cases;
  Bypasses.push_back({Out.append({}), FirstSet, SetVariables.size(), true});
  Out.Tail = Out.join(Exit, Out.Tail);
  return End;
}

/// A handler is taken to run, if at all, after all that it guards.
unsigned ActionReader::readHandler(Span Rest) {
  llvm::SaveAndRestore Conditional(Around.IsConditional, true);
  unsigned Before = Out.Tail;
  unsigned End = readBody(findHead(Rest), Rest.End);
  Out.Tail = Out.join(Before, Out.Tail);
  return End;
}

unsigned ActionReader::readJump(Span Rest) {
  StringRef Keyword = Code[Rest.Begin];
  unsigned End = findEnd(Rest);
  Sources Ignored;
  readExpression({Rest.Begin + 1, End}, Ignored);
  Breakable *Target = nullptr;
  if (Keyword == "break" || Keyword == "continue")
    Target = &Enclosing.back();
  else if (IsFunction && (Keyword == "return" || Keyword == "goto"))
    Target = &Enclosing.front();
  if (Target)
    Target->Exit = Out.join(Target->Exit, Out.Tail);
  Out.Tail = None;
  ++NumJumps;
  return End + (End < Rest.End && Code[End] == ";");
}

unsigned ActionReader::readSimple(Span Rest) {
  Span Part{Rest.Begin, findEnd(Rest)};
  Sources Ignored;
  readExpression(Part, Ignored);

  unsigned Name = Part.Begin;
  while (Name + 2 < Part.End && isOneOf(Code[Name + 1], {".", "->", "::"}))
    Name += 2;
  auto GivesUpOnAssigned = [&] {
    const llvm::DenseSet<StringRef> *Guards = Called.getGuards(Code[Name]);
    if (Guards && Guards->size() < HostVariables.size())
      return llvm::any_of(
          *Guards, [&](StringRef Word) { return HostVariables.count(Word); });
    return Guards && llvm::any_of(HostVariables, [&](const auto &Variable) {
             return Guards->contains(Variable.first);
           });
  };
  bool HasArguments = Code[Name + 1] == "(";
  if (Part.size() && Code.isWord(Name) &&
      (HasArguments ? Code.skip(Name + 1) : Name + 1) == Part.End &&
      (Called.givesUp(Code[Name], HasArguments ? Code[Name + 2] : "") ||
       (!HostVariables.empty() && GivesUpOnAssigned()))) {
    Out.Tail = None;
    ++NumJumps;
  }
  return Part.End + (Part.End < Rest.End && Code[Part.End] == ";");
}

unsigned ActionReader::readKeyword(Span Rest) {
  StringRef Word = Code[Rest.Begin];
  unsigned Second = Rest.Begin + 1;
  if (Word == "if")
    return readIf(Rest);
  if (Word == "switch")
    return readSwitch(Rest);
  if (isOneOf(Word, {"while", "for", "do"}))
    return readLoop(Rest);
  if (isOneOf(Word, {"catch", "except"}))
    return readHandler(Rest);
  if (isOneOf(Word, {"break", "continue", "return", "goto", "throw", "raise"}))
    return readJump(Rest);
  if (isOneOf(Word, {"case", "default"}) && Enclosing.back().Cases) {
    unsigned Colon = Code.find(Rest, {":", "->", ";"}), Above = Out.Tail;
    Enclosing.back().HasDefault |= Word == "default";
    Out.branch(*Enclosing.back().Cases, Code.rangeOf({Rest.Begin, Colon}),
               "this case is taken");
    Out.Tail = Out.join(Above, Out.Tail);
    return std::min(Colon + 1, Rest.End);
  }
  // A label, or a word such as "try" and "finally".
  if (Second < Rest.End && isOneOf(Code[Second], {":", "{"}))
    return Second + (Code[Second] == ":");
  // A macro such as "foreach".
  if (Code[Second] == "(" && Code.skip(Second) < Rest.End &&
      Code[Code.skip(Second)] == "{")
    return readLoop(Rest);
  return readSimple(Rest);
}

void ActionReader::closeTests(size_t First, unsigned End) {
  for (unsigned Test : ArrayRef(OpenTests).drop_front(First))
    Out.Flow.Steps[Test].Other = End;
  OpenTests.truncate(First);
}

unsigned ActionReader::readStatement(Span Rest) {
  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  if (Depth > MostDepth) {
    Sources Ignored;
    readBlindly(Rest, Ignored);
    return Rest.End;
  }
  size_t FirstTest = OpenTests.size();
  unsigned JumpsBefore = NumJumps, End = Code.skip(Rest.Begin);
  if (Code[Rest.Begin] == "{")
    readBlock(Code.inside(Rest.Begin));
  else
    End = Code.isWord(Rest.Begin) ? readKeyword(Rest) : readSimple(Rest);
  closeTests(FirstTest, NumJumps == JumpsBefore ? Out.size() : None);
  return End;
}

/// Several conditions that each set a variable are taken to cover all cases,
/// since they mostly go through the tokens that the alternative allows.
void ActionReader::presumeExhaustive() {
  // The last step must stay the last, even if it is a bypass.
  if (!Bypasses.empty())
    Out.append({});
  llvm::SaveAndRestore AtEnd(Out.Tail);
  llvm::SmallDenseMap<unsigned, unsigned> Total;
  for (unsigned Var : SetVariables)
    ++Total[Var];
  for (const Bypass &Way : Bypasses) {
    if (Way.At == None)
      continue;
    llvm::SmallMapVector<unsigned, unsigned, 2> Inside;
    for (size_t I = Way.FirstSet; I != Way.EndSet; ++I)
      ++Inside[SetVariables[I]];
    SmallVector<unsigned, 2> Next =
        std::exchange(Out.Flow.Steps[Way.At].Next, {});
    Out.Tail = Way.At;
    for (auto [Var, Count] : Inside)
      if (Way.IsUnlikely || Count < Total[Var])
        Out.append({Step::Set, Var});
    Out.Flow.Steps[Out.Tail].Next = std::move(Next);
  }
}
