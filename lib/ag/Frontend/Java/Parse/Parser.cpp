//===- Parser.cpp - Parsing names, types and modifiers --------------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace ag::java {

bool isPrimitiveName(StringRef Word) {
  return StringSwitch<bool>(Word)
      .Cases("int", "boolean", "void", "char", "long", true)
      .Cases("double", "float", "byte", "short", true)
      .Default(false);
}

static bool isReserved(StringRef Word) {
  return StringSwitch<bool>(Word)
      .Cases("return", "new", "this", "super", "throw", "if", "else", true)
      .Cases("for", "while", "do", "switch", "case", "default", "try", true)
      .Cases("catch", "finally", "break", "continue", "instanceof", true)
      .Cases("class", "interface", "extends", "implements", "throws", true)
      .Cases("null", "true", "false", "assert", "import", true)
      .Default(false);
}

Parser::Nesting::Nesting(Parser &Owner) : Owner(Owner) {
  if (++Owner.Depth > MaxNesting)
    Owner.failTooDeep(Owner.peek().Text);
}

void Parser::failTooDeep(StringRef Where) {
  fail(Where, "code is nested more than " + Twine(MaxNesting) + " deep");
}

void Parser::fail(StringRef Where, const Twine &Message) {
  if (!Error)
    Error = SyntaxError{Where, Message.str()};
  Position = Tokens.size() - 1;
}

void Parser::expected(const Twine &What) {
  if (atEnd())
    fail(peek().Text, "expected " + What + " before the end of the file");
  else
    fail(peek().Text,
         "expected " + What + " before '" + peek().Text.take_front(40) + "'");
}

StringRef Parser::take() {
  StringRef Text = peek().Text;
  if (!atEnd())
    ++Position;
  return Text;
}

void Parser::expect(StringRef Text) {
  if (!accept(Text))
    expected("'" + Text + "'");
}

bool Parser::isName(unsigned Index) const {
  return at(Index).Kind == Token::Word && !isReserved(at(Index).Text);
}

bool Parser::isTerminator(unsigned Index) const {
  return is_contained(Terminators, at(Index).Text);
}

StringRef Parser::parseName() {
  if (!isName(Position))
    expected("a name");
  return take();
}

unsigned Parser::skipTypeArguments(unsigned From) const {
  // The bound keeps a long chain of comparisons from being scanned again and
  // again.
  constexpr unsigned Longest = 1000;
  unsigned Open = 0;
  for (unsigned I = From; I < From + Longest; ++I) {
    StringRef Text = at(I).Text;
    if (Text == "<")
      ++Open;
    else if (Text == ">" && --Open == 0)
      return I + 1;
    else if (at(I).Kind != Token::Word &&
             (Text.size() != 1 || !StringRef(">.,?[]&@").contains(Text[0])))
      break;
  }
  return 0;
}

unsigned Parser::skipType(unsigned From) const {
  unsigned I = From;
  for (;; ++I) {
    if (!isName(I++))
      return 0;
    if (at(I).Text == "<") {
      I = skipTypeArguments(I);
      if (!I)
        return 0;
    }
    if (at(I).Text != "." || !isName(I + 1))
      break;
  }
  while (at(I).Text == "[" && at(I + 1).Text == "]")
    I += 2;
  return I;
}

const TypeName *Parser::withForm(const TypeName *Type,
                                 TypeName::FormKind Form) {
  TypeName *Changed = Out.make(*Type);
  Changed->Form = Form;
  return Changed;
}

ArrayRef<const TypeName *> Parser::parseTypeArguments() {
  SmallVector<const TypeName *, 2> Arguments;
  expect("<");
  if (accept(">"))
    return {};
  do {
    skipAnnotations();
    if (!accept("?") || accept("extends")) {
      Arguments.push_back(parseType());
      continue;
    }
    Arguments.push_back(accept("super")
                            ? withForm(parseType(), TypeName::LowerBound)
                            : Out.simpleType("Object"));
  } while (accept(","));
  expect(">");
  return Out.copy(Arguments);
}

const TypeName *Parser::parseDimensions(const TypeName *Type) {
  TypeName Array = *Type;
  for (; is("[") && is("]", 1); Position += 2)
    ++Array.Dimensions;
  if (Array.Dimensions > MaxNesting)
    failTooDeep(peek().Text);
  return Array.Dimensions == Type->Dimensions ? Type : Out.make(Array);
}

const TypeName *Parser::parseType() {
  Nesting Level(*this);
  SmallVector<StringRef, 4> Path;
  TypeName Type;
  skipAnnotations();
  if (!isName(Position))
    expected("a type");
  do {
    Path.push_back(take());
    if (is("<") && is(">", 1))
      Type.Form = TypeName::Diamond;
    Type.Arguments =
        is("<") ? parseTypeArguments() : ArrayRef<const TypeName *>();
  } while (isName(Position + 1) && accept("."));
  Type.Path = Out.copy(Path);
  return parseDimensions(Out.make(Type));
}

const TypeName *Parser::parseIntersection() {
  const TypeName *Type = parseType();
  for (; accept("&"); parseType())
    Type = withForm(Type, TypeName::Compound);
  return Type;
}

ArrayRef<TypeParameter> Parser::parseTypeParameters() {
  SmallVector<TypeParameter, 2> Parameters;
  if (!accept("<"))
    return {};
  do {
    skipAnnotations();
    TypeParameter Parameter{parseName()};
    if (accept("extends"))
      Parameter.Bound = parseIntersection();
    Parameters.push_back(Parameter);
  } while (accept(","));
  expect(">");
  return Out.copy(Parameters);
}

ArrayRef<Annotation> Parser::parseAnnotations() {
  SmallVector<Annotation> Found;
  while (is("@") && !is("interface", 1)) {
    take();
    Annotation &Next = Found.emplace_back();
    do
      Next.Name = parseName();
    while (accept("."));
    if (is("(")) {
      Next.Argument = peek(1).Text;
      Position = peek().Partner + 1;
    }
  }
  return Out.copy(Found);
}

Modifiers Parser::parseModifiers() {
  Modifiers Flags;
  SmallVector<Annotation> Annotations;
  for (;;) {
    append_range(Annotations, parseAnnotations());
    if (accept("public"))
      Flags.Access = Visibility::Public;
    else if (accept("protected"))
      Flags.Access = Visibility::Protected;
    else if (accept("private"))
      Flags.Access = Visibility::Private;
    else if (accept("static"))
      Flags.Static = true;
    else if (accept("final"))
      Flags.Final = true;
    else if (accept("abstract"))
      Flags.Abstract = true;
    else if (accept("native"))
      Flags.Native = true;
    else if (is("non") && is("-", 1) && is("sealed", 2))
      Position += 3;
    else if (is("default") || is("transient") || is("volatile") ||
             is("strictfp") || (is("synchronized") && !is("(", 1)) ||
             (is("sealed") && peek(1).Kind == Token::Word))
      take();
    else
      break;
  }
  Flags.Annotations = Out.copy(Annotations);
  return Flags;
}

void Parser::parseParameters(MemberSyntax &Member) {
  Parts Parameters;
  expect("(");
  if (!is(")"))
    do {
      Modifiers Flags = parseModifiers();
      TypeName Type = *parseType();
      Type.Annotations = Flags.Annotations;
      if (accept("...")) {
        Member.Variadic = true;
        ++Type.Dimensions;
      }
      // `C this` only gives annotations a place to stand.
      if (accept("this"))
        continue;
      StringRef Name = isName(Position) ? take() : StringRef();
      Parameters.push_back(
          make(Code::Local, Name, {}, parseDimensions(Out.make(Type))));
    } while (accept(","));
  expect(")");
  Member.Parameters = Out.copy(Parameters);
}

void Parser::parsePackage() {
  if (!accept("package"))
    return;
  File.Package = parseName();
  while (accept("."))
    File.Package += ("." + parseName()).str();
  expect(";");
}

void Parser::parseImports() {
  while (accept("import")) {
    bool Static = accept("static");
    SmallVector<StringRef> Path{parseName()};
    while (accept("."))
      Path.push_back(is("*") ? take() : parseName());
    expect(";");
    while (accept(";"))
      ;
    (Static ? File.StaticImports : File.Imports).push_back(Out.copy(Path));
  }
}

} // namespace ag::java
