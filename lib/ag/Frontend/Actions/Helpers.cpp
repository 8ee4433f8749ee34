//===- Helpers.cpp - The functions and macros that actions call -----------===//

#include "ag/Frontend/Actions/Helpers.h"
#include "ag/Frontend/Actions/ActionReader.h"
#include "ag/Support/FindValue.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace ag;
using namespace ag::actions;

/// Helpers are followed through this many others.
static constexpr unsigned MostDepth = 8;

void Helpers::addMacro(StringRef Directive) {
  Directive = Directive.ltrim();
  if (!Directive.consume_front("define"))
    return;
  StringRef Name = takeWord(Directive.ltrim());
  StringRef Body = Directive.ltrim().drop_front(Name.size());
  if (Body.starts_with("("))
    Body = Body.split(')').second;
  if (Name.empty())
    return;
  Definitions[Name].IsMacro = true;
  Definitions[Name].Bodies.push_back(Body);
}

void Helpers::addFunctions(const HostCode &Code) {
  // The first name with parameters since the last declaration ended.
  StringRef Declared;
  bool IsNoReturn = false;
  for (unsigned I = 0; I < Code.size(); ++I) {
    if (isOneOf(Code[I], {";", "{", "}"})) {
      if (IsNoReturn && !Declared.empty())
        Definitions[Declared].GivesUp = true;
      Declared = "";
      IsNoReturn = false;
    } else if (Code.isWord(I) && Code[I].contains_insensitive("noreturn")) {
      IsNoReturn = true;
    } else if (Code.isWord(I) && Code[I + 1] == "(" && Declared.empty() &&
               !Code[I].starts_with("__")) {
      Declared = Code[I];
      unsigned Body = Code.skip(I + 1);
      while (Code.isWord(Body) || Code[Body] == "," || Code[Body] == ".")
        ++Body;
      if (Code[Body] != "{")
        continue;
      Definition &D = Definitions[Declared];
      D.Bodies.push_back(textOf(Code.rangeOf({Body, Code.skip(Body)})));
      I = Code.skip(Body) - 2 + (Code.skip(Body) == Body + 1);
    }
  }
}

Helpers::Definition *Helpers::find(StringRef Name) {
  for (StringRef Text : std::exchange(Unread, {})) {
    HostCode Code(Text);
    for (StringRef Directive : Code.Directives)
      addMacro(Directive);
    addFunctions(Code);
  }
  return findValue(Definitions, Name);
}

/// A guess, which leans to giving up: that may hide a finding, but invents
/// none.
static bool isNamedToGiveUp(StringRef Name, StringRef Argument) {
  if (isOneOf(Name, {"YYACCEPT", "YYNOMEM", "YYBACKUP", "exit", "_exit", "Exit",
                     "_Exit", "err", "errx", "die", "croak", "terminate"}))
    return true;
  // These two report an error and go on.
  if (isOneOf(Name, {"yyerror", "notifyErrorListeners"}))
    return false;
  if (Name.contains_insensitive("assert"))
    return isOneOf(Argument, {"0", "false", "FALSE", "False"});
  if (isOneOf(Argument, {"ERROR", "FATAL", "PANIC"}))
    return true;
  return llvm::any_of(
      std::initializer_list<StringRef>{"abort", "error", "fatal", "longjmp",
                                       "panic", "throw", "unreachable"},
      [&](StringRef Part) { return Name.contains_insensitive(Part); });
}

bool Helpers::givesUp(StringRef Name, StringRef Argument) {
  Definition *D = find(Name);
  if (!D)
    return isNamedToGiveUp(Name, Argument);
  if (!D->GivesUp && Depth < MostDepth) {
    llvm::SaveAndRestore Deeper(Depth, Depth + 1);
    D->GivesUp = false;
    D->GivesUp = llvm::any_of(D->Bodies, [&](StringRef Body) {
      return !ActionReader::canComplete(Body, /*IsFunction=*/!D->IsMacro,
                                        *this);
    });
  }
  return D->GivesUp.value_or(false);
}

const llvm::DenseSet<StringRef> *Helpers::getGuards(StringRef Name) {
  Definition *D = find(Name);
  if (!D || !D->IsMacro)
    return nullptr;
  if (D->Guards)
    return &*D->Guards;
  llvm::DenseSet<StringRef> Guards;
  for (StringRef Body : D->Bodies) {
    HostCode Code(Body);
    for (unsigned I = 0, Next = 0; I < Code.size(); ++I)
      if (Code.isWord(I) && isOneOf(Code[I + 1], {";", "(", ""}) &&
          givesUp(Code[I], Code[I + 2]))
        for (; Next < I; ++Next)
          if (Code.isWord(Next))
            Guards.insert(Code[Next]);
  }
  return &D->Guards.emplace(std::move(Guards));
}

bool Helpers::setsResult(StringRef Name) {
  Definition *D = find(Name);
  if (!D || !D->IsMacro)
    return false;
  if (!D->SetsResult && Depth < MostDepth) {
    llvm::SaveAndRestore Deeper(Depth, Depth + 1);
    D->SetsResult = false;
    for (StringRef Body : D->Bodies) {
      HostCode Code(Body);
      for (unsigned I = 0; I < Code.size(); ++I)
        if (Code.isWord(I) && (namesResult(Code[I]) || setsResult(Code[I])))
          D->SetsResult = true;
    }
  }
  return D->SetsResult.value_or(false);
}
