//===- AbstractGrammarReader.cpp - Parsing the node classes ---------------===//

#include "ag/Frontend/JastAdd/Parse/Reader.h"

#include "ag/Frontend/JastAdd/Parse/DeclarationScanner.h"
#include <JastAddParser.h>

namespace ag::jastadd {

using T = generated::JastAddParser;

void readAbstractGrammar(java::Parser &Java, Specification &Out,
                         DiagnosticList &Diags) {
  TokenList Tokens;
  DeclarationScanner Scanner(Java, Tokens);
  Parser<T> Declarations(Tokens, getGlossary(), Diags);
  while (!Java.atEnd()) {
    Scanner.scanNodeClass();
    T::NodeClassContext *Node =
        Java.Error ? nullptr : Declarations.parse(&T::nodeClass);
    if (!Node)
      return;
    if (!Node->name)
      continue;
    java::ClassSyntax &Class = Out.Arena.newClass();
    Class.Name = textOf(Node->name);
    Class.Flags.Abstract = Node->isAbstract;
    if (Node->superclass)
      Class.Super = Out.Arena.simpleType(textOf(Node->superclass));
    ClassDecl &Decl = Out.Classes.emplace_back();
    Decl.Syntax = &Class;
    for (T::ComponentContext *Written : Node->components) {
      T::ChildContext &Child = *Written->what;
      Component &Part = Decl.Components.emplace_back();
      Part.Nonterminal = Written->slash;
      Part.Name = textOf(Child.name);
      if (Child.less) {
        Part.Kind = Component::Token;
        Part.Type = Child.type ? Scanner.codeOf(Child.type)->Type : nullptr;
        continue;
      }
      if (Child.star || Child.bracket)
        Part.Kind = Child.star ? Component::List : Component::Optional;
      Part.Type =
          Out.Arena.simpleType(textOf(Child.type ? Child.type : Child.name));
    }
  }
}

} // namespace ag::jastadd
