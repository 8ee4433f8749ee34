//===- ParseClasses.cpp - Parsing classes and their members ---------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace ag::java {

static MemberSyntax newMember(MemberSyntax::MemberKind Kind, StringRef Name) {
  MemberSyntax Member;
  Member.Kind = Kind;
  Member.Name = Member.Where = Name;
  Member.Flags.Access = Visibility::Public;
  return Member;
}

ClassSyntax &Parser::newClass(StringRef Name) {
  ClassSyntax &Class = Out.newClass();
  Class.File = &File;
  Class.Name = Name;
  return Class;
}

bool Parser::atClass() const {
  return is("class") || is("interface") || (is("@") && is("interface", 1)) ||
         (is("enum") && isName(Position + 1)) ||
         (is("record") && isName(Position + 1) && (is("(", 2) || is("<", 2)));
}

void Parser::parseRecordHeader(ClassSyntax &Class) {
  MemberSyntax Header;
  parseParameters(Header);
  for (const Code *Component : Header.Parameters)
    for (auto Kind : {MemberSyntax::Field, MemberSyntax::Method}) {
      MemberSyntax Member = newMember(Kind, Component->Text);
      Member.Type = Component->Type;
      if (Kind == MemberSyntax::Method)
        Member.Body =
            make(Code::Return, Member.Name, make(Code::Name, Member.Name));
      Class.Members.push_back(Out.make(Member));
    }
  // The implicit methods pass on to those of the components.
  for (StringRef Name : {"equals", "hashCode", "toString"}) {
    MemberSyntax Member = newMember(MemberSyntax::Method, Name);
    Member.Where = Class.Name;
    Parts Calls;
    Parts Operands{nullptr};
    if (Name == "equals") {
      Operands.push_back(make(Code::Literal, "null"));
      Member.Parameters =
          Out.copy(Parts{make(Code::Local, "", {}, Out.simpleType("Object"))});
    }
    for (const Code *Component : Header.Parameters) {
      Operands[0] = make(Code::Name, Component->Text);
      Calls.push_back(make(Code::Call, Name, Operands));
    }
    Member.Type = Out.simpleType(Name == "toString" ? "String" : "int");
    Member.Body = make(Code::Block, Class.Name, Calls);
    Class.Members.push_back(Out.make(Member));
  }
}

const ClassSyntax *Parser::parseClass(Modifiers Flags) {
  accept("@");
  StringRef Keyword = take();
  ClassSyntax &Class = newClass(parseName());
  Class.Flags = Flags;
  if (Keyword == "interface")
    Class.Kind = ClassSyntax::Interface;
  if (Keyword == "enum")
    Class.Kind = ClassSyntax::Enum;
  Class.TypeParameters = parseTypeParameters();
  if (Keyword == "record")
    parseRecordHeader(Class);
  if (Keyword == "class" && accept("extends"))
    Class.Super = parseType();
  if (accept(Keyword == "interface" ? "extends" : "implements"))
    do
      Class.Interfaces.push_back(parseType());
    while (accept(","));
  if (accept("permits"))
    do
      parseType();
    while (accept(","));
  parseClassBody(Class);
  return &Class;
}

void Parser::parseEnumConstants(ClassSyntax &Class) {
  for (skipAnnotations(); isName(Position); skipAnnotations()) {
    MemberSyntax Constant = newMember(MemberSyntax::Field, take());
    Constant.Flags.Static = true;
    Constant.Type = Out.simpleType(Class.Name);
    Parts Arguments;
    if (is("("))
      parseArguments(Arguments);
    ClassSyntax *Body = nullptr;
    if (is("{")) {
      Body = &newClass(Constant.Name);
      parseClassBody(*Body);
    }
    Constant.Body =
        make(Code::New, Constant.Name, Arguments, Constant.Type, Body);
    Class.Members.push_back(Out.make(Constant));
    if (!accept(","))
      break;
  }
}

void Parser::parseClassBody(ClassSyntax &Class) {
  Nesting Level(*this);
  unsigned Outside = std::exchange(Tallest, 0);
  expect("{");
  if (Class.Kind == ClassSyntax::Enum)
    parseEnumConstants(Class);
  while (!is("}") && !atEnd())
    if (!accept(";"))
      parseMember(Class);
  expect("}");
  Class.Height = Tallest;
  Tallest = std::max(Tallest, Outside);
}

void Parser::parseMember(ClassSyntax &Class) {
  Modifiers Flags = parseModifiers();
  bool InInterface = Class.Kind == ClassSyntax::Interface;
  if (InInterface && Flags.Access != Visibility::Private)
    Flags.Access = Visibility::Public;
  if (atClass()) {
    Class.Nested.push_back(parseClass(Flags));
    return;
  }
  if (ParseExtraMember && ParseExtraMember(Class))
    return;
  MemberSyntax Member;
  Member.Flags = Flags;
  Member.TypeParameters = parseTypeParameters();
  // A record's compact constructor runs whenever an initializer would.
  if (is("{") || (is(Class.Name) && is("{", 1))) {
    Member.Kind = MemberSyntax::Initializer;
    Member.Name = Member.Where = is("{") ? peek().Text : take();
    Member.Body = parseBlock();
  } else if (is("(", 1)) {
    Member.Kind = MemberSyntax::Constructor;
    Member.Name = parseName();
    parseMethodRest(Member);
  } else {
    Member.Type = parseType();
    if (!is("(", 1)) {
      Member.Flags.Static |= InInterface;
      parseFields(Member, Class.Members);
      return;
    }
    Member.Name = parseName();
    parseMethodRest(Member);
  }
  Class.Members.push_back(Out.make(Member));
}

void Parser::parseMethodRest(MemberSyntax &Member) {
  Member.Where = Member.Name;
  parseParameters(Member);
  if (Member.Type)
    Member.Type = parseDimensions(Member.Type);
  if (accept("throws"))
    do
      parseType();
    while (accept(","));
  if (accept("default"))
    while (!is(";") && !atEnd())
      take();
  if (is("{"))
    Member.Body = parseBlock();
  else if (!accept(";"))
    expected("'{' or ';'");
}

void Parser::parseFields(MemberSyntax Member,
                         std::vector<const MemberSyntax *> &Members) {
  const TypeName *Type = Member.Type;
  Member.Kind = MemberSyntax::Field;
  do {
    Member.Name = Member.Where = parseName();
    Member.Type = parseDimensions(Type);
    Member.Body = accept("=") ? parseInitializer() : nullptr;
    Members.push_back(Out.make(Member));
  } while (accept(","));
  expect(";");
}

static std::vector<StringRef> findFreeNames(ArrayRef<Token> Tokens) {
  SetVector<StringRef> Used;
  DenseSet<StringRef> Bound;
  for (auto [Before, Word] : zip(Tokens, Tokens.drop_front())) {
    if (Word.Kind != Token::Word || !isUpper(Word.Text[0]))
      continue;
    if (is_contained({"class", "interface", "enum", "record", "."},
                     Before.Text))
      Bound.insert(Word.Text);
    else
      Used.insert(Word.Text);
  }
  Used.remove_if([&](StringRef Name) { return Bound.contains(Name); });
  return {Used.begin(), Used.end()};
}

std::vector<const ClassSyntax *> Parser::parseFile() {
  File.FreeNames = findFreeNames(Tokens);
  std::vector<const ClassSyntax *> Classes;
  skipAnnotations();
  parsePackage();
  parseImports();
  if (is("module") || is("open"))
    return Classes;
  while (!atEnd()) {
    if (accept(";"))
      continue;
    Modifiers Flags = parseModifiers();
    if (!atClass())
      expected("a class");
    Classes.push_back(parseClass(Flags));
  }
  return Classes;
}

} // namespace ag::java
