//===- AspectReader.cpp - Parsing a file of aspects -----------------------===//

#include "ag/Frontend/JastAdd/Parse/Reader.h"

#include "ag/Frontend/JastAdd/Parse/DeclarationScanner.h"
#include <JastAddParser.h>

namespace ag::jastadd {

using java::Code;
using java::MemberSyntax;
using T = generated::JastAddParser;

namespace {

class AspectReader {
public:
  AspectReader(java::Parser &Java, StringRef FileStem, Specification &Out,
               DiagnosticList &Diags)
      : Java(Java), Out(Out), From{{}, FileStem}, Scanner(Java, Tokens),
        Declarations(Tokens, getGlossary(), Diags) {}

  void readAspects();

private:
  bool readAspectMember();
  void readClass(java::Modifiers Flags);
  void readJavaMember();
  bool readInterfaceAttribute(const java::ClassSyntax &Class);
  InterTypeDecl &add(InterTypeDecl::DeclKind Kind, StringRef Host,
                     StringRef Name);
  InterTypeDecl &add(InterTypeDecl::DeclKind Kind, T::MemberContext &Node);
  const Code *returning(const antlr4::Token *Piece);
  void read(T::AttributeContext &Node);
  void read(T::CollectionContext &Node);
  void read(T::EquationContext &Node);
  void read(T::RewriteContext &Node);
  void read(T::ContributionContext &Node);
  void read(T::SupertypesContext &Node);

  java::Parser &Java;
  Specification &Out;
  AspectName From;
  /// Those before the declaration that is being read.
  ArrayRef<java::Annotation> Annotations;
  TokenList Tokens;
  DeclarationScanner Scanner;
  Parser<T> Declarations;
};

} // namespace

InterTypeDecl &AspectReader::add(InterTypeDecl::DeclKind Kind, StringRef Host,
                                 StringRef Name) {
  InterTypeDecl &Decl = Out.InterType.emplace_back();
  Decl.Kind = Kind;
  Decl.Host = Host;
  Decl.From = From;
  Decl.Member.Name = Decl.Member.Where = Name;
  Decl.Member.Flags.Access = java::Visibility::Public;
  Decl.Member.Flags.Annotations = Annotations;
  return Decl;
}

InterTypeDecl &AspectReader::add(InterTypeDecl::DeclKind Kind,
                                 T::MemberContext &Node) {
  InterTypeDecl &Decl = add(Kind, textOf(Node.host), textOf(Node.name));
  Decl.Member.Parameters = Scanner.codeOf(Node.parameters)->Parts;
  return Decl;
}

/// A block as it is, and an expression as a statement that returns it.
const Code *AspectReader::returning(const antlr4::Token *Piece) {
  const Code *Body = Scanner.codeOf(Piece);
  return asToken(Piece).Type == T::BLOCK
             ? Body
             : Java.make(Code::Return, Body->Text, Body);
}

void AspectReader::read(T::AttributeContext &Node) {
  InterTypeDecl &Attribute =
      add(asToken(Node.kind).Type == T::SYN ? InterTypeDecl::Synthesized
                                            : InterTypeDecl::Inherited,
          *Node.what);
  Attribute.Member.Type = Scanner.codeOf(Node.type)->Type;
  for (const antlr4::Token *Flag : Node.flags) {
    Attribute.Lazy |= asToken(Flag).Type == T::LAZY;
    Attribute.Nonterminal |= asToken(Flag).Type == T::NTA;
  }
  if (T::CircularContext *Circular = Node.circular()) {
    Attribute.Circular = true;
    Attribute.Member.Body = returning(Circular->bottom);
  }
  if (T::BodyContext *Body = Node.body())
    add(InterTypeDecl::Equation, *Node.what).Member.Body =
        returning(Body->code);
}

void AspectReader::read(T::CollectionContext &Node) {
  InterTypeDecl &Attribute = add(InterTypeDecl::Collection, *Node.what);
  MemberSyntax &Member = Attribute.Member;
  Member.Type = Scanner.codeOf(Node.type)->Type;
  if (Annotations.empty())
    Member.Flags.Annotations = Scanner.LateAnnotations;
  Attribute.Circular = Node.isCircular || Member.Flags.find("Circular");
  Attribute.Adder = Node.adder ? textOf(Node.adder) : "add";
  Attribute.Target = textOf(Node.root);
  Member.Body = Node.fresh
                    ? Scanner.codeOf(Node.fresh)
                    : Java.make(Code::New, textOf(Node.type), {}, Member.Type);
}

void AspectReader::read(T::EquationContext &Node) {
  InterTypeDecl &Equation = add(InterTypeDecl::Equation, *Node.what);
  MemberSyntax &Member = Equation.Member;
  if (Node.name) {
    Equation.Kind = InterTypeDecl::ChildEquation;
    Equation.Child = Member.Name;
    Equation.Index =
        Member.Parameters.empty() ? "childIndex" : Member.Parameters[0]->Text;
    Member.Name = Member.Where = textOf(Node.name);
    Member.Parameters = Scanner.codeOf(Node.parameters)->Parts;
  }
  Equation.Refines = Node.aspect;
  Equation.RefinedAspect = textOf(Node.aspect);
  Member.Body = returning(Node.body()->code);
}

void AspectReader::read(T::RewriteContext &Node) {
  StringRef Host = textOf(Node.host);
  for (T::RewriteClauseContext *Clause : Node.clauses) {
    MemberSyntax &Rule = add(InterTypeDecl::Rewrite, Host, Host).Member;
    Rule.Body =
        Java.make(Code::Sequence, textOf(Clause->to),
                  {Scanner.codeOf(Clause->condition), returning(Clause->code)});
  }
}

void AspectReader::read(T::ContributionContext &Node) {
  auto Add = [&](InterTypeDecl::DeclKind Kind, const Code *Body) {
    InterTypeDecl &Decl = add(Kind, *Node.what);
    Decl.Target = std::exchange(Decl.Host, textOf(Node.host));
    Decl.EachValue = Node.eachValue;
    Decl.EachTarget = Node.eachTarget;
    Decl.Member.Body = Body;
  };
  if (Node.survey)
    Add(InterTypeDecl::Survey, Scanner.codeOf(Node.survey));
  for (T::ContributedContext *Each : Node.values)
    Add(InterTypeDecl::Contribution,
        Java.make(Code::Sequence, textOf(Node.host),
                  {Scanner.codeOf(Each->value), Scanner.codeOf(Each->condition),
                   Scanner.codeOf(Node.target)}));
}

void AspectReader::read(T::SupertypesContext &Node) {
  for (const antlr4::Token *Type : Node.types)
    add(InterTypeDecl::Implements, textOf(Node.host), textOf(Type))
        .Member.Type = Scanner.codeOf(Type)->Type;
}

static void refuseOldSyntax(java::Parser &Java, unsigned Ahead,
                            StringRef Form) {
  Java.fail(
      Java.peek(Ahead).Text,
      "'" + Form +
          "' is syntax from before JastAdd 2.2, which ag-opt does not read");
}

/// An interface may declare attributes in its body, without its own name.
bool AspectReader::readInterfaceAttribute(const java::ClassSyntax &Class) {
  if (Class.Kind == java::ClassSyntax::Interface && Java.is("sons"))
    refuseOldSyntax(Java, 0, "sons");
  if (Class.Kind != java::ClassSyntax::Interface || From.Name.empty() ||
      !(Java.is("syn") || Java.is("inh")))
    return false;
  InterTypeDecl &Attribute =
      add(Java.take() == "syn" ? InterTypeDecl::Synthesized
                               : InterTypeDecl::Inherited,
          Class.Name, {});
  MemberSyntax &Member = Attribute.Member;
  Attribute.IsInBody = true;
  Attribute.Lazy = Java.accept("lazy");
  Java.accept("final");
  Member.Type = Java.parseType();
  Member.Name = Member.Where = Java.parseName();
  Java.parseParameters(Member);
  if (Java.accept("circular")) {
    Attribute.Circular = true;
    Java.expect("[");
    Member.Body = Java.make(Code::Return, Member.Name, Java.parseExpression());
    Java.expect("]");
  }
  Java.expect(";");
  return true;
}

void AspectReader::readClass(java::Modifiers Flags) {
  Out.Classes.push_back({ClassDecl::Aspect, Java.parseClass(Flags), {}, From});
}

/// Reads a class, or a Java member whose name starts with its host's.
void AspectReader::readJavaMember() {
  InterTypeDecl Decl;
  Decl.From = From;
  if (Java.accept("refine")) {
    Decl.Refines = true;
    // Only a refinement of a generated method names no aspect.
    unsigned Start = Java.position();
    Java.parseModifiers();
    if (Java.position() == Start && !java::isPrimitiveName(Java.peek().Text) &&
        !Java.is("<"))
      Decl.RefinedAspect = Java.parseName();
    else
      Java.seek(Start);
  }
  MemberSyntax &Member = Decl.Member;
  Member.Flags = Java.parseModifiers();
  if (Java.atClass())
    return readClass(Member.Flags);
  Member.TypeParameters = Java.parseTypeParameters();
  if (Java.is(".", 1) && Java.is("(", 3))
    Member.Kind = MemberSyntax::Constructor;
  else if (Java.isName(Java.position()))
    Member.Type = Java.parseType();
  else
    Java.expected("a declaration");
  Decl.Host = Java.parseName();
  if (!Java.accept("."))
    Java.expected("'.' and the name of a member");
  if (Java.Error)
    return;
  if (Java.is("(", 1)) {
    Member.Name = Java.parseName();
    Java.parseMethodRest(Member);
    Out.InterType.push_back(Decl);
    return;
  }
  std::vector<const MemberSyntax *> Fields;
  Java.parseFields(Member, Fields);
  for (const MemberSyntax *Field : Fields)
    Out.InterType.emplace_back(Decl).Member = *Field;
}

/// Names the old form `refine A ... to refine B ...`, if the parser is at one.
static void refuseChainedRefinement(java::Parser &Java) {
  constexpr unsigned LongestHeader = 200;
  for (unsigned I = 1; Java.is("refine") && I < LongestHeader &&
                       !Java.is("{", I) && !Java.is(";", I);
       ++I)
    if (Java.is("to", I) && Java.is("refine", I + 1))
      refuseOldSyntax(Java, I, "refine ... to refine ...");
}

bool AspectReader::readAspectMember() {
  refuseChainedRefinement(Java);
  Annotations = Java.parseAnnotations();
  if (!Scanner.atDeclaration()) {
    readJavaMember();
    return true;
  }
  Scanner.scanDeclaration();
  T::DeclarationContext *Node =
      Java.Error ? nullptr : Declarations.parse(&T::declaration);
  if (!Node)
    return false;
  if (auto *Attribute = Node->attribute())
    read(*Attribute);
  else if (auto *Equation = Node->equation())
    read(*Equation);
  else if (auto *Collection = Node->collection())
    read(*Collection);
  else if (auto *Rewrite = Node->rewrite())
    read(*Rewrite);
  else if (auto *Contribution = Node->contribution())
    read(*Contribution);
  else if (auto *Supertypes = Node->supertypes())
    read(*Supertypes);
  else if (auto *Caching = Node->caching())
    add(textOf(Caching->keyword) == "cache" ? InterTypeDecl::Cache
                                            : InterTypeDecl::Uncache,
        *Caching->what);
  return true;
}

void AspectReader::readAspects() {
  Java.ParseExtraMember = [this](const java::ClassSyntax &Class) {
    return readInterfaceAttribute(Class);
  };
  Java.parseImports();
  while (!Java.atEnd()) {
    if (Java.accept(";"))
      continue;
    java::Modifiers Flags = Java.parseModifiers();
    if (Java.atClass()) {
      readClass(Flags);
      continue;
    }
    Java.expect("aspect");
    From.Name = Java.parseName();
    Java.expect("{");
    while (!Java.atEnd() && !Java.accept("}"))
      if (!Java.accept(";") && !readAspectMember())
        return;
    From.Name = {};
  }
}

void readAspects(java::Parser &Java, StringRef FileStem, Specification &Out,
                 DiagnosticList &Diags) {
  AspectReader(Java, FileStem, Out, Diags).readAspects();
}

} // namespace ag::jastadd
