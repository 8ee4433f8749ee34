//===- ParseExpressions.cpp - Parsing expressions -------------------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace ag::java {

const Code *Parser::make(Code::CodeKind Kind, StringRef Text,
                         ArrayRef<const Code *> Parts, const TypeName *Type,
                         const ClassSyntax *Class) {
  const Code *Node = Out.makeCode(Kind, Text, Parts, Type, Class);
  if (Node->Height > MaxNesting)
    failTooDeep(peek().Text);
  Tallest = std::max(Tallest, Node->Height);
  return Node;
}

/// Joins the pieces of `>>`, `>=` and their like; \p Length counts them.
StringRef Parser::peekOperator(unsigned &Length) const {
  StringRef Text = peek().Text;
  for (Length = 1; Text.ends_with(">") && Text[0] == '>' &&
                   (is(">", Length) || is("=", Length)) &&
                   peek(Length).Text.begin() == Text.end();
       ++Length)
    Text = StringRef(Text.data(), Text.size() + 1);
  return Text;
}

/// Zero for what is no binary operator. The bitwise ones need not be told
/// apart.
static unsigned precedenceOf(StringRef Operator) {
  return StringSwitch<unsigned>(Operator)
      .Case("||", 1)
      .Case("&&", 2)
      .Cases("|", "^", "&", 3)
      .Cases("==", "!=", 4)
      .Cases("<", ">", "<=", ">=", "instanceof", 5)
      .Cases("<<", ">>", ">>>", 6)
      .Cases("+", "-", 7)
      .Cases("*", "/", "%", 8)
      .Default(0);
}

const Code *Parser::parseExpression() {
  Nesting Level(*this);
  const Code *Left = parseConditional();
  unsigned Length = 0;
  StringRef Operator = peekOperator(Length);
  if (peek().Kind != Token::Symbol || !Operator.ends_with("=") ||
      Operator == "::=")
    return Left;
  Position += Length;
  return make(Code::Assign, Operator, {Left, parseExpression()});
}

const Code *Parser::parseConditional() {
  const Code *Condition = parseBinary(1);
  if (!is("?"))
    return Condition;
  Nesting Level(*this);
  StringRef Mark = take();
  const Code *Then = parseExpression();
  expect(":");
  return make(Code::Conditional, Mark, {Condition, Then, parseConditional()});
}

const Code *Parser::parseBinary(unsigned Precedence) {
  const Code *Left = parseUnary();
  for (;;) {
    unsigned Length = 0;
    StringRef First = peekOperator(Length);
    unsigned Level = precedenceOf(First);
    if (Level < Precedence)
      return Left;
    Parts Operands{Left};
    for (StringRef Next = First; precedenceOf(Next) == Level;
         Next = peekOperator(Length)) {
      Position += Length;
      Operands.push_back(Next == "instanceof" ? parsePattern()
                                              : parseBinary(Level + 1));
    }
    Left = make(Code::Binary, First, Operands);
  }
}

bool Parser::atCast() const {
  unsigned After = skipType(Position + 1);
  while (After && at(After).Text == "&")
    After = skipType(After + 1);
  if (After != peek().Partner)
    return false;
  if (isPrimitiveName(peek(1).Text))
    return true;
  const Token &Next = at(After + 1);
  if (Next.Kind == Token::Symbol)
    return Next.Text == "(" || Next.Text == "!" || Next.Text == "~";
  return Next.Kind != Token::End && Next.Text != "instanceof" &&
         !isTerminator(After + 1);
}

const Code *Parser::parseUnary() {
  if (is("!") || is("-") || is("+") || is("~") || is("++") || is("--")) {
    Nesting Level(*this);
    StringRef Operator = take();
    return make(Code::Unary, Operator, parseUnary());
  }
  unsigned Arrow = (is("(") ? peek().Partner : Position) + 1;
  if (at(Arrow).Text == "->" && Arrow != LabelArrow)
    return parseLambda();
  if (is("(") && atCast()) {
    Nesting Level(*this);
    StringRef Open = take();
    const TypeName *Type = parseIntersection();
    expect(")");
    return make(Code::Cast, Open, parseUnary(), Type);
  }
  return parseSuffixes(parsePrimary());
}

const Code *Parser::parseLambda() {
  Parts Pieces;
  if (!is("(")) {
    Pieces.push_back(make(Code::Local, parseName()));
  } else if (is(",", 2) || is(")", 2)) {
    take();
    do
      Pieces.push_back(make(Code::Local, parseName()));
    while (accept(","));
    expect(")");
  } else {
    MemberSyntax Header;
    parseParameters(Header);
    append_range(Pieces, Header.Parameters);
  }
  StringRef Arrow = take();
  Pieces.push_back(is("{") ? parseBlock()
                           : make(Code::Return, Arrow, parseExpression()));
  return make(Code::Lambda, Arrow, Pieces);
}

void Parser::parseArguments(Parts &Into) {
  expect("(");
  if (!is(")"))
    do
      Into.push_back(parseExpression());
    while (accept(","));
  expect(")");
}

const Code *Parser::parseNew() {
  take();
  if (is("<"))
    (void)parseTypeArguments();
  StringRef Name = peek().Text;
  TypeName Type = *parseType();
  Parts Operands;
  if (!Type.Dimensions && !is("[")) {
    parseArguments(Operands);
    ClassSyntax *Body = nullptr;
    if (is("{")) {
      Body = &newClass(Name);
      parseClassBody(*Body);
    }
    return make(Code::New, Name, Operands, Out.make(Type), Body);
  }
  while (accept("[")) {
    if (++Type.Dimensions > MaxNesting)
      failTooDeep(Name);
    if (!is("]"))
      Operands.push_back(parseExpression());
    expect("]");
  }
  if (is("{"))
    Operands.push_back(parseInitializer());
  return make(Code::NewArray, Name, Operands, Out.make(Type));
}

const Code *Parser::parsePrimary() {
  StringRef Text = peek().Text;
  if (is("(")) {
    return parseCondition();
  }
  if (is("new"))
    return parseNew();
  if (is("switch"))
    return parseSwitch(Code::Switch);
  if (is("<")) // Type arguments of this(...) or super(...).
    (void)parseTypeArguments();
  if (peek().Kind == Token::Symbol || atEnd()) {
    expected("an expression");
    return make(Code::Literal, "null");
  }
  if (peek().Kind != Token::Word || is("null") || is("true") || is("false"))
    return make(Code::Literal, take());
  if (is("(", 1) && (isName(Position) || is("this") || is("super"))) {
    Text = take();
    Parts Operands{nullptr};
    parseArguments(Operands);
    return make(Code::Call, Text, Operands);
  }
  if (is("this") || is("super"))
    return make(Text == "this" ? Code::This : Code::Super, take());
  if (!isName(Position))
    expected("an expression");
  // What can only be a type: `List<T>::size`, `int[].class`.
  if (unsigned After = skipType(Position)) {
    StringRef Last = at(After - 1).Text;
    if ((Last == ">" || Last == "]") && at(After).Text == "::") {
      const TypeName *Type = parseType();
      expect("::");
      return make(Code::MethodRef, take(), nullptr, Type);
    }
    if (at(After).Text == "." && at(After + 1).Text == "class") {
      Position = After + 1;
      return make(Code::Literal, take());
    }
  }
  return make(Code::Name, take());
}

const TypeName *Parser::asType(const Code *Name) {
  if (Name->Kind != Code::Name && Name->Kind != Code::Field)
    fail(peek().Text, "expected the name of a class before the dot");
  return Out.simpleType(Name->Text);
}

/// Null unless the call has type arguments.
const TypeName *Parser::parseCallTypeArguments() {
  return is("<") ? Out.make(TypeName{{}, parseTypeArguments()}) : nullptr;
}

const Code *Parser::parseSuffixes(const Code *Base) {
  for (;;) {
    if (is("[")) {
      StringRef Open = take();
      Base = make(Code::Subscript, Open, {Base, parseExpression()});
      expect("]");
    } else if (is("++") || is("--")) {
      Base = make(Code::Unary, take(), Base);
    } else if (accept("::")) {
      if (is("<"))
        (void)parseTypeArguments();
      Base = make(Code::MethodRef, is("new") ? take() : parseName(), Base);
    } else if (!accept(".")) {
      return Base;
    } else if (is("new")) {
      StringRef Keyword = peek().Text;
      Base = make(Code::InnerNew, Keyword, {Base, parseNew()});
    } else if ((is("this") || is("super")) && !is("(", 1)) {
      const TypeName *Outer = asType(Base);
      Code::CodeKind Kind = is("this") ? Code::This : Code::Super;
      Base = make(Kind, take(), {}, Outer);
    } else {
      const TypeName *Explicit = parseCallTypeArguments();
      StringRef Name = is("super") ? take() : parseName();
      Parts Operands{Base};
      bool IsCall = is("(");
      if (IsCall)
        parseArguments(Operands);
      Base = make(IsCall ? Code::Call : Code::Field, Name, Operands, Explicit);
    }
  }
}

} // namespace ag::java
