//===- ParseStatements.cpp - Parsing statements ---------------------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace ag::java {

const Code *Parser::parseBlock() {
  StringRef Brace = peek().Text;
  Parts Statements;
  expect("{");
  while (!is("}") && !atEnd())
    Statements.push_back(parseStatement());
  expect("}");
  return make(Code::Block, Brace, Statements);
}

bool Parser::atLocal() const {
  unsigned After = skipType(Position);
  return After && isName(After);
}

const Code *Parser::parseInitializer() {
  if (!is("{"))
    return parseExpression();
  Nesting Level(*this);
  StringRef Brace = take();
  Parts Elements;
  accept(",");
  while (!is("}") && !atEnd()) {
    Elements.push_back(parseInitializer());
    if (!accept(","))
      break;
  }
  expect("}");
  return make(Code::NewArray, Brace, Elements);
}

const Code *Parser::parseLocals() {
  const TypeName *Type = parseType();
  Parts Locals;
  do {
    StringRef Name = parseName();
    const TypeName *Own = parseDimensions(Type);
    Locals.push_back(make(Code::Local, Name,
                          accept("=") ? parseInitializer() : nullptr, Own));
  } while (accept(","));
  return Locals.size() == 1 ? Locals[0]
                            : make(Code::Sequence, Locals[0]->Text, Locals);
}

const Code *Parser::parsePattern() {
  Nesting Level(*this);
  parseModifiers();
  StringRef Start = peek().Text;
  const TypeName *Type = parseType();
  Parts Variables;
  if (accept("(")) {
    if (!is(")"))
      do
        Variables.push_back(parsePattern());
      while (accept(","));
    expect(")");
  } else if (isName(Position) && !is("when") && !isTerminator(Position)) {
    Variables.push_back(make(Code::Local, take(), {}, Type));
  }
  return make(Code::Sequence, Start, Variables);
}

const Code *Parser::parseCondition() {
  expect("(");
  const Code *Condition = parseExpression();
  expect(")");
  return Condition;
}

const Code *Parser::parseIf() {
  StringRef Keyword = peek().Text;
  Parts Branches;
  // A loop, so that a long `else if` chain does not count as nesting.
  while (accept("if")) {
    Branches.push_back(parseCondition());
    Branches.push_back(parseStatement());
    if (!accept("else"))
      return make(Code::Sequence, Keyword, Branches);
  }
  Branches.push_back(parseStatement());
  return make(Code::Sequence, Keyword, Branches);
}

const Code *Parser::parseFor() {
  StringRef Keyword = take();
  auto ParseList = [&](StringRef End) {
    Parts List;
    if (!is(End))
      do
        List.push_back(parseExpression());
      while (accept(","));
    return List.size() == 1 ? List[0] : make(Code::Sequence, Keyword, List);
  };
  expect("(");
  parseModifiers();
  const Code *Start = atLocal() ? parseLocals() : ParseList(";");
  if (Start->Kind == Code::Local && accept(":")) {
    const Code *Range = parseExpression();
    expect(")");
    return make(Code::ForEach, Keyword, {Start, Range, parseStatement()});
  }
  expect(";");
  const Code *Condition = is(";") ? nullptr : parseExpression();
  expect(";");
  const Code *Step = ParseList(")");
  expect(")");
  return make(Code::For, Keyword, {Start, Condition, Step, parseStatement()});
}

const Code *Parser::parseTry() {
  StringRef Keyword = take();
  Parts Guarded;
  if (accept("(")) {
    do {
      parseModifiers();
      StringRef Start = peek().Text;
      Guarded.push_back(make(Code::Resource, Start,
                             atLocal() ? parseLocals() : parseExpression()));
    } while (accept(";") && !is(")"));
    expect(")");
  }
  Guarded.push_back(parseBlock());
  Parts Clauses{make(Code::Block, Keyword, Guarded)};
  while (accept("catch")) {
    expect("(");
    parseModifiers();
    const TypeName *Type = parseType();
    for (; accept("|"); parseType())
      Type = withForm(Out.simpleType("Throwable"), TypeName::Compound);
    const Code *Caught = make(Code::Local, parseName(), {}, Type);
    expect(")");
    Clauses.push_back(make(Code::Block, Keyword, {Caught, parseBlock()}));
  }
  if (accept("finally"))
    Clauses.push_back(parseBlock());
  return make(Code::Sequence, Keyword, Clauses);
}

const Code *Parser::parseSwitch(Code::CodeKind Kind) {
  StringRef Keyword = take();
  SaveAndRestore Inside(InSwitchExpression,
                        InSwitchExpression || Kind == Code::Switch);
  Parts Body{parseCondition()};
  expect("{");
  while (!is("}") && !atEnd()) {
    if (accept("case")) {
      unsigned End = Position;
      while (at(End).Text != "->" && at(End).Text != ":" &&
             at(End).Kind != Token::End)
        End = std::max(End, at(End).Partner) + 1;
      LabelArrow = End;
      // Other labels are constants, which call nothing.
      do {
        unsigned After = skipType(Position);
        if (is("final") || (After && (isName(After) || at(After).Text == "(")))
          Body.push_back(parsePattern());
        else if (!accept("default"))
          parseConditional();
      } while (accept(","));
      if (accept("when"))
        Body.push_back(parseConditional());
    } else if (!accept("default")) {
      Body.push_back(parseStatement());
      continue;
    }
    if (!accept("->"))
      expect(":");
  }
  expect("}");
  return make(Kind, Keyword, Body);
}

/// Older code has variables and methods that are called `yield`.
bool Parser::atYield() const {
  if (!is("yield") || !InSwitchExpression)
    return false;
  return peek(1).Kind != Token::Symbol ||
         is_contained({"(", "-", "+", "!", "~"}, peek(1).Text);
}

/// Null if the statement starts with no keyword.
const Code *Parser::parseKeywordStatement() {
  StringRef Keyword = peek().Text;
  if (is("if"))
    return parseIf();
  if (is("for"))
    return parseFor();
  if (is("try"))
    return parseTry();
  if (is("switch"))
    return parseSwitch(Code::Block);
  if (accept("while") || (is("(", 1) && accept("synchronized")))
    return make(Code::Sequence, Keyword, {parseCondition(), parseStatement()});

  Parts Operands;
  if (accept("do")) {
    Operands.push_back(parseStatement());
    expect("while");
    Operands.push_back(parseCondition());
  } else if (accept("return")) {
    Operands.push_back(is(";") ? nullptr : parseExpression());
  } else if (accept("break") || accept("continue")) {
    if (!is(";"))
      parseName();
  } else if (accept("assert")) {
    Operands.push_back(parseExpression());
    if (accept(":"))
      Operands.push_back(make(
          Code::Binary, "+", {make(Code::Literal, "\"\""), parseExpression()}));
  } else if (accept("throw") || (atYield() && accept("yield"))) {
    Operands.push_back(parseExpression());
  } else {
    return nullptr;
  }
  expect(";");
  return make(Keyword == "return" ? Code::Return : Code::Sequence, Keyword,
              Operands);
}

const Code *Parser::parseStatement() {
  Nesting Level(*this);
  while (isName(Position) && is(":", 1))
    Position += 2;
  if (is("{"))
    return parseBlock();
  if (is(";") || atEnd())
    return make(Code::Sequence, take());
  if (const Code *Statement = parseKeywordStatement())
    return Statement;
  Modifiers Flags = parseModifiers();
  if (atClass()) {
    const ClassSyntax *Class = parseClass(Flags);
    return make(Code::LocalClass, Class->Name, {}, nullptr, Class);
  }
  const Code *Statement = atLocal() ? parseLocals() : parseExpression();
  expect(";");
  return Statement;
}

} // namespace ag::java
