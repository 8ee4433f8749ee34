//===- Script.cpp - The tokens of build scripts ---------------------------===//

#include "ag/Project/Script.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::project;

static bool isWordCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C);
}

/// Takes a string from \p Rest. One that is not closed ends with its line.
static StringRef takeString(StringRef &Rest) {
  bool IsLong = Rest.starts_with("'''") || Rest.starts_with("\"\"\"");
  StringRef Quote = Rest.take_front(IsLong ? 3 : 1);
  Rest = Rest.drop_front(Quote.size());
  size_t End = 0;
  // Quotes may nest within ${...}.
  for (bool InCode = false; End < Rest.size(); ++End) {
    StringRef Here = Rest.drop_front(End);
    if ((Here[0] == '\n' && !IsLong) || (!InCode && Here.starts_with(Quote)))
      break;
    if (Here[0] == '\\')
      ++End;
    InCode =
        InCode ? Here[0] != '}' : Quote[0] == '"' && Here.starts_with("${");
  }
  StringRef Text = Rest.take_front(End);
  Rest = Rest.substr(End);
  Rest.consume_front(Quote);
  return Text;
}

static void markConditional(MutableArrayRef<ScriptToken> Tokens) {
  for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
    const ScriptToken &T = Tokens[I];
    if (!T.is("if") && !T.is("else") && !T.is("switch") && !T.is("when"))
      continue;
    size_t Body = I + 1 + (Tokens[I + 1].is("(") ? Tokens[I + 1].Span + 1 : 0);
    if (Body >= Tokens.size())
      break;
    size_t Size = takeStatement(Tokens.drop_front(Body)).size();
    for (ScriptToken &Governed : Tokens.slice(Body, Size))
      Governed.IsConditional = true;
    I = Body + Size - 1;
  }
}

std::vector<ScriptToken> project::scanScript(StringRef Rest,
                                             StringRef LineComment) {
  std::vector<ScriptToken> Tokens;
  std::vector<size_t> Open;
  bool StartsLine = true;
  auto Add = [&](ScriptToken::TokenKind Kind, StringRef Text) {
    Tokens.push_back({Kind, Text, std::exchange(StartsLine, false)});
  };
  while (!Rest.empty()) {
    char C = Rest[0];
    if (llvm::isSpace(C)) {
      StartsLine |= C == '\n';
      Rest = Rest.drop_front();
    } else if (Rest.starts_with(LineComment)) {
      Rest = Rest.substr(Rest.find('\n'));
    } else if (Rest.consume_front("/*")) {
      Rest = Rest.split("*/").second;
    } else if (C == '\\' && Rest.size() > 1 &&
               StringRef("()[]{}").contains(Rest[1])) {
      Rest = Rest.drop_front(2); // Groovy's /\{/ opens nothing.
    } else if (C == '"' || C == '\'') {
      Add(ScriptToken::String, takeString(Rest));
    } else {
      bool IsWord = isWordCharacter(C);
      StringRef Text =
          IsWord ? Rest.take_while(isWordCharacter) : Rest.take_front();
      Rest = Rest.drop_front(Text.size());
      // A stray parenthesis, as in a regular expression, must not end a block.
      auto IsInBlock = [&] { return Tokens[Open.back()].is("{"); };
      while (C == '}' && !Open.empty() && !IsInBlock())
        Open.pop_back();
      if (StringRef("([{").contains(C)) {
        Open.push_back(Tokens.size());
      } else if (StringRef(")]}").contains(C) && !Open.empty() &&
                 (C == '}') == IsInBlock()) {
        Tokens[Open.back()].Span = Tokens.size() - Open.back();
        Open.pop_back();
      }
      Add(IsWord ? ScriptToken::Word : ScriptToken::Symbol, Text);
    }
  }
  markConditional(Tokens);
  return Tokens;
}

const ScriptToken *project::findLoneBrace(Script Tokens) {
  for (size_t I = 0; I < Tokens.size(); ++I) {
    const ScriptToken &T = Tokens[I];
    if (T.is("}") || (T.is("{") && T.Span == 0))
      return &T;
    if (T.is("{"))
      I += T.Span;
  }
  return nullptr;
}

Script project::takeStatement(Script Rest) {
  size_t End = Rest[0].Span + 1;
  for (; End < Rest.size(); End += Rest[End].Span + 1) {
    const ScriptToken &Last = Rest[End - 1], &Next = Rest[End];
    bool GoesOn = Last.is(",") || Last.is("=") || Last.is("+") ||
                  Next.is(".") || Next.is("+") || Next.is("{");
    if (Last.is(";") || Next.is("}") || Next.is(")") || Next.is("]") ||
        (Next.StartsLine && !GoesOn))
      break;
  }
  return Rest.take_front(End);
}

void project::forEachStatement(Script Block, function_ref<void(Script)> Visit) {
  while (!Block.empty()) {
    Script Statement = takeStatement(Block);
    Visit(Statement);
    Block = Block.drop_front(Statement.size());
  }
}

Script project::getBlock(Script Statement) {
  Script Rest =
      Statement.drop_until([](const ScriptToken &T) { return T.is("{"); });
  return Rest.empty() ? Rest : Rest.drop_front().take_front(Rest[0].Span - 1);
}

std::vector<StringRef> project::getStrings(Script Tokens) {
  std::vector<StringRef> Strings;
  for (const ScriptToken &T : Tokens)
    if (T.isString())
      Strings.push_back(T.Text);
  return Strings;
}
