//===- Expressions.cpp - The expressions of an action ---------------------===//

#include "ag/Frontend/Actions/ActionReader.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace ag;
using namespace ag::actions;

/// The position after the mention \p At with its members and subscripts. "->"
/// is left out, because it reads the pointer.
unsigned ActionReader::skipMembers(unsigned At) const {
  for (++At;;)
    if (Code[At] == "." && Code.isWord(At + 1))
      At += 2;
    else if (Code[At] == "[")
      At = Code.skip(At);
    else
      return At;
}

bool ActionReader::isCall(unsigned Parenthesis) const {
  return Code[Parenthesis] == "(" && Code.isWord(Parenthesis - 1) &&
         !isOneOf(Code[Parenthesis - 1],
                  {"if", "else", "while", "switch", "return"});
}

/// "&x", "&(x)", "(T *) &x" or C#'s "out x", but not "a & x".
bool ActionReader::isAddressTaken(unsigned At) const {
  unsigned Before = At - 1;
  while (Code[Before] == "(" && At - Before < MostDepth)
    --Before;
  if (isOneOf(Code[Before], {"out", "ref"}))
    return true;
  return Code[Before] == "&" && Code[skipMembers(At)] != "->" &&
         (isOneOf(Code[Before - 1], {"", "(", ",", "=", "?", ":", "{"}) ||
          (Code[Before - 1] == ")" && Code[Before - 2] == "*"));
}

/// Reads a mention that is not assigned to, and adds it to \p Changed if the
/// expression may still change its value.
void ActionReader::readMention(unsigned At,
                               SmallVectorImpl<const Mention *> &Changed,
                               Sources &From) {
  const Mention &M = *Code.mentionAt(At);
  unsigned After = skipMembers(At);
  bool IsSelected = After != At + 1 || Code[After] == "->";
  bool IsArgument = (Code[At - 1] == "," || isCall(At - 1)) &&
                    isOneOf(Code[After], {",", ")"});
  if (M.Form == Mention::Context) {
    // It is passed on, or cast as in "((AddContext) _localctx).value = 1".
    if (IsArgument ? !IsSelected : Code[At - 1] == ")")
      llvm::for_each(Own, [&](unsigned Var) { set(Var); });
    return;
  }
  if (Code[Code[At - 1] == "*" ? At - 2 : At - 1] == "sizeof" ||
      (Code[At - 1] == ")" && Code[At - 2] == "void"))
    return;
  if (M.Form == Mention::Handle) {
    depend(M, From);
    return readLabel(M, /*NeedsMatch=*/IsSelected);
  }
  readLabel(M, /*NeedsMatch=*/true);

  // Only a macro, or a method or reference of C++, sets what it is given. Code
  // that assigns the variable elsewhere does not rely on that.
  bool IsReceiver = After != At + 1 && Code[After] == "(";
  bool IsOwn = llvm::is_contained(Own, M.Var);
  if (isAddressTaken(At) ||
      (Style.IsStorage && IsOwn && (IsReceiver || IsArgument) &&
       !AssignedWhole.contains(M.Var))) {
    set(M.Var);
    Changed.push_back(&M);
    return;
  }
  depend(M, From);
  if (!M.IsEarly && Code[After] != "?." && Code[After] != "??")
    readValue(M);
  if (M.Var != None && (isOneOf(Code[After], {"++", "--"}) ||
                        isOneOf(Code[At - 1], {"++", "--"}))) {
    Accumulated.insert(M.Var);
    Changed.push_back(&M);
  } else if (IsReceiver || (Code[After] == "->" && Code[After + 2] == "(")) {
    Changed.push_back(&M);
  }
}

/// Reads an expression whose outermost operators all evaluate their operands.
void ActionReader::readOperands(Span Part, Sources &From) {
  Sources Here;
  SmallVector<const Mention *> Changed;
  // What is in brackets is read in line, unless it has an order of its own.
  for (unsigned I = Part.Begin; I < Part.End; ++I) {
    if (Code.mentionAt(I)) {
      readMention(I, Changed, Here);
    } else if (Code.isWord(I) && Code[I + 1] == "(" &&
               isOneOf(Code[I], {"sizeof", "typeof", "decltype", "YY_USE",
                                 "YYUSE", "UNUSED", "Q_UNUSED"})) {
      I = Code.skip(I + 1) - 1;
    } else if (Code.isWord(I)) {
      if (auto It = HostVariables.find(Code[I]); It != HostVariables.end())
        merge(Here, It->second);
      if (Style.IsStorage && Called.setsResult(Code[I]))
        llvm::for_each(Own, [&](unsigned Var) { set(Var); });
    } else if (Span Inner = Code.inside(I);
               Inner.size() &&
               (Code[I] == "{" ||
                Code.find(Inner, {"=", "+=", "?", "&&", "||", "and", "or", "if",
                                  ";"}) != Inner.End)) {
      // Braces here may be a closure, with statements that are not followed.
      llvm::SaveAndRestore Outer(Around);
      Around.MayTestAny |= Code[I] == "{";
      readExpression(Inner, Here);
      I = Inner.End;
    }
  }
  for (const Mention *M : Changed)
    assign(M->Source, rangeOf(M->Text), Here, /*IsWhole=*/false);
  if (Code.isWord(Part.Begin) && !Here.empty() &&
      isOneOf(Code[Part.Begin + 1], {".", "->"}))
    merge(HostVariables[Code[Part.Begin]], Here);
  merge(From, Here);
}

/// All that \p Part mentions is set, and depends on all the rest.
void ActionReader::readBlindly(Span Part, Sources &From) {
  for (unsigned I = Part.Begin; I < Part.End; ++I)
    if (const Mention *M = Code.mentionAt(I))
      depend(*M, From);
  for (unsigned I = Part.Begin; I < Part.End; ++I)
    if (const Mention *M = Code.mentionAt(I);
        M && M->Form == Mention::Value && llvm::is_contained(Own, M->Var)) {
      set(M->Var);
      assign(M->Source, rangeOf(M->Text), From, /*IsWhole=*/false);
    }
}

void ActionReader::readAssignment(Span Part, unsigned Operator, Sources &From) {
  Span Left = Code.unwrap({Part.Begin, Operator});
  Span Right = Code.unwrap({Operator + 1, Part.End});
  // The target comes last, after any macro that does without its ';'.
  unsigned At = Left.End;
  for (unsigned I = Left.Begin; I < Left.End; I = Code.skip(I))
    if (Code.mentionAt(I) ||
        (Code.isWord(I) && !isOneOf(Code[I - 1], {".", "->"})))
      At = I;
  const Mention *Target = At < Left.End ? Code.mentionAt(At) : nullptr;
  if (Target && Target->Form != Mention::Value)
    Target = nullptr;
  bool IsWhole = At + 1 == Left.End && Code[At - 1] != "*";
  bool IsPlain = isOneOf(Code[Operator], {"=", ":="});
  bool Sets = Target && IsPlain &&
              (IsWhole || (Style.IsStorage && Code[At - 1] != "*" &&
                           skipMembers(At) == Left.End));

  Sources Value;
  const Mention *Copied =
      Right.size() == 1 ? Code.mentionAt(Right.Begin) : nullptr;
  if (Sets && IsWhole && Copied && Copied->Form == Mention::Value &&
      Copied->Var != None && Target->Var != None && !Copied->IsEarly &&
      !llvm::is_contained(Around.Consulted, Copied->Label) &&
      Out.Flow.Variables[Copied->Var].Role != ParserFlow::Variable::Input) {
    // To pass on what is unset does no harm until someone looks at it.
    readLabel(*Copied, /*NeedsMatch=*/true);
    depend(*Copied, Value);
    Out.append({Step::Copy, Target->Var, Copied->Var, rangeOf(Copied->Text)});
    SetVariables.push_back(Target->Var);
  } else {
    readExpression(Right, Value);
    if (Sets) {
      readOperands({Left.Begin, At}, Value);
      readOperands({At + 1, Left.End}, Value);
      set(Target->Var);
    } else if (Target || !IsWhole || !IsPlain) {
      readOperands(Left, Value);
    }
  }
  merge(From, Value);
  if (!Target) {
    if (At < Left.End) {
      merge(HostVariables[Code[At]], Value);
      merge(HostVariables[Code[At]], Around.From);
    }
    return;
  }
  if (Target->Var != None && Value.count(Target->Var) && IsWhole)
    Accumulated.insert(Target->Var);
  assign(Target->Source, rangeOf(Target->Text), Value, Sets && IsWhole);
}

/// Reads "a ? b : c", or Python's "b if a else c".
void ActionReader::readChoice(Span Part, unsigned Question, Sources &From) {
  unsigned Colon = Question + 1;
  for (unsigned Open = 1; Colon < Part.End; Colon = Code.skip(Colon)) {
    Open += Code[Colon] == "?";
    if (isOneOf(Code[Colon], {":", "else"}) && --Open == 0)
      break;
  }
  Span Condition{Part.Begin, Question}, First{Question + 1, Colon};
  if (Code[Question] == "if")
    std::swap(Condition, First);
  llvm::SaveAndRestore Outer(Around);
  Outcomes Test = readCondition(Condition, From);
  Out.Tail = Test.True;
  readExpression(First, From);
  unsigned AfterFirst = std::exchange(Out.Tail, Test.False);
  readExpression({Colon + 1, Part.End}, From);
  Out.Tail = Out.join(AfterFirst, Out.Tail);
}

void ActionReader::readExpression(Span Part, Sources &From) {
  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  if (Depth > MostDepth)
    return readBlindly(Part, From);
  for (Span Item : Code.split(Code.unwrap(Part), {",", ";"})) {
    if (!Item.size())
      continue;
    unsigned Operator =
        Code.find(Item, {"=", ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=",
                         "^=", "<<=", ">>=", "?", "if"});
    // Java's "List<?>" is no choice.
    if (Operator != Item.End && Code[Operator - 1] == "<")
      Operator = Code.find({Operator + 1, Item.End}, {"="});
    if (Operator != Item.End && isOneOf(Code[Operator], {"?", "if"})) {
      readChoice(Item, Operator, From);
    } else if (Operator != Item.End) {
      readAssignment(Item, Operator, From);
    } else if (Code.find(Item, {"&&", "||", "and", "or"}) != Item.End ||
               Code.find(Item, {"==", "!=", "===", "!==", "is"}) != Item.End) {
      llvm::SaveAndRestore Outer(Around);
      Outcomes Test = readCondition(Item, From);
      Out.Tail = Out.join(Test.True, Test.False);
    } else {
      readOperands(Item, From);
    }
  }
}

/// Reads "x", "x != null" and the like, where that asks whether x is set.
std::optional<ActionReader::Outcomes>
ActionReader::readNullTest(Span Part, Sources &From) {
  auto IsNull = [&](unsigned I) {
    return isOneOf(
        Code[I], {"null", "nullptr", "NULL", "None", "nil", "undefined", "0"});
  };
  const Mention *M = Code.mentionAt(Part.Begin);
  unsigned Last = Part.End - 1;
  if (Part.size() == 3 && IsNull(Part.Begin))
    M = Code.mentionAt(Last);
  else if (Part.size() != 1 && (Part.size() > 4 || !IsNull(Last)))
    return std::nullopt;
  StringRef Operator = Part.size() == 1 ? "!=" : Code[Part.Begin + 1];
  if (!Style.IsTestable || !M || M->Var == None ||
      !isOneOf(Operator, {"==", "===", "is", "!=", "!=="}))
    return std::nullopt;

  bool IsLabel = M->Form == Mention::Handle;
  if (!IsLabel) {
    readLabel(*M, /*NeedsMatch=*/true);
    depend(*M, From);
    merge(Around.From, From);
    if (M->Label != None)
      Around.Consulted.push_back(M->Label);
    else
      Around.MayTestAny = true;
  }
  unsigned Before = Out.Tail;
  Outcomes Test{Out.append({Step::IfSet, M->Var}), None, !IsLabel};
  Out.Tail = Before;
  Test.False = Out.append({Step::IfUnset, M->Var});
  if (Before != None)
    OpenTests.append({Test.True, Test.False});
  if (Operator[0] != '!' && Code[Last - 1] != "not")
    std::swap(Test.True, Test.False);
  return Test;
}

ActionReader::Outcomes ActionReader::readOpaqueCondition(Span Part,
                                                         Sources &From) {
  if (Code.find(Part, {"=", ":=", "?", ",", ";"}) != Part.End)
    readExpression(Part, From);
  else
    readOperands(Part, From);
  merge(Around.From, From);
  Around.IsConditional = true;
  // Results say nothing of other labels; a flag or a token's text may.
  for (unsigned I = Part.Begin; I < Part.End; ++I) {
    const Mention *M = Code.mentionAt(I);
    if (M && M->Label != None &&
        !llvm::is_contained(Around.Consulted, M->Label))
      Around.Consulted.push_back(M->Label);
    Around.MayTestAny |= M ? M->Label == None : Code.isWord(I);
  }
  return {Out.Tail, Out.Tail, true};
}

ActionReader::Outcomes ActionReader::readCondition(Span Part, Sources &From) {
  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  Part = Code.unwrap(Part);
  Around.IsConditional = true;
  if (Depth > MostDepth ||
      Code.find(Part, {"=", ":=", "?", ",", ";"}) != Part.End)
    return readOpaqueCondition(Part, From);

  for (bool IsOr : {true, false}) {
    SmallVector<Span> Operands =
        IsOr ? Code.split(Part, {"||", "or"}) : Code.split(Part, {"&&", "and"});
    if (Operands.size() == 1)
      continue;
    unsigned Decided = None;
    bool IsOpaque = false;
    for (Span Operand : Operands) {
      Outcomes Test = readCondition(Operand, From);
      Decided = Out.join(Decided, IsOr ? Test.True : Test.False);
      Out.Tail = IsOr ? Test.False : Test.True;
      IsOpaque |= Test.IsOpaque;
    }
    return {IsOr ? Decided : Out.Tail, IsOr ? Out.Tail : Decided, IsOpaque};
  }
  if (Part.size() > 1 &&
      (Code[Part.Begin] == "not" ||
       (Code[Part.Begin] == "!" && Code.skip(Part.Begin + 1) == Part.End))) {
    Outcomes Test = readCondition({Part.Begin + 1, Part.End}, From);
    return {Test.False, Test.True, Test.IsOpaque};
  }
  if (Part.size() == 1 && isOneOf(Code[Part.Begin], {"0", "false", "False"}))
    return {None, Out.Tail, false};
  if (std::optional<Outcomes> Test =
          Part.size() ? readNullTest(Part, From) : std::nullopt)
    return *Test;
  return readOpaqueCondition(Part, From);
}
