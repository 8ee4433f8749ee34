//===- Weaver.cpp - The classes of a specification ------------------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"

using namespace llvm;

namespace ag::jastadd {

static bool haveSameType(const java::Code *A, const java::Code *B) {
  return A->Type->Path == B->Type->Path &&
         A->Type->Dimensions == B->Type->Dimensions;
}

bool haveSameSignature(const java::MemberSyntax &A,
                       const java::MemberSyntax &B) {
  return A.Name == B.Name && equal(A.Parameters, B.Parameters, haveSameType);
}

bool areRivals(const WovenMember &A, const WovenMember &B) {
  return A.Kind == B.Kind && A.Role == B.Role && !A.IsHidden && !B.IsHidden &&
         A.Kind != java::MemberSyntax::Initializer &&
         A.Role < WovenMember::Contribution && haveSameSignature(A, B) &&
         (A.Role != WovenMember::ChildEquation || A.Child == B.Child);
}

std::string getterOf(const Component &Part) {
  StringRef Holder = Part.Kind == Component::List       ? "List"
                     : Part.Kind == Component::Optional ? "Opt"
                                                        : "";
  return ("get" + Part.Name + Holder).str();
}

WovenMember &Weaver::add(WovenClass &Host, const WovenMember &Member) {
  WovenMember *Added = Arena.make(Member);
  Host.Members.push_back(Added);
  MembersByName[{&Host, Member.Name}].push_back(Added);
  return *Added;
}

ArrayRef<WovenMember *> Weaver::named(const WovenClass &C,
                                      StringRef Name) const {
  auto It = MembersByName.find({&C, Name});
  return It == MembersByName.end() ? ArrayRef<WovenMember *>()
                                   : ArrayRef(It->second);
}

WovenClass *Weaver::findHost(StringRef Name) {
  WovenClass *Host = ByName.lookup(Name);
  if (!Host && MissingHosts.insert(Name).second)
    error(Name, "no input declares the class '" + Name + "'");
  return Host;
}

void Weaver::addBody(WovenClass &C, const java::ClassSyntax &Body,
                     AspectName From) {
  for (const java::MemberSyntax *Written : Body.Members) {
    WovenMember Member;
    static_cast<java::MemberSyntax &>(Member) = *Written;
    Member.From = From;
    add(C, Member);
  }
  append_range(C.Syntax->Nested, Body.Nested);
  append_range(C.Syntax->Interfaces, Body.Interfaces);
}

WovenClass &Weaver::declare(const java::ClassSyntax &Syntax, AspectName From) {
  WovenClass &C = Out.Classes.emplace_back();
  C.Syntax = &(Arena.newClass() = Syntax);
  C.Syntax->File = Out.File;
  C.Syntax->Members.clear();
  C.Syntax->Nested.clear();
  C.Syntax->Interfaces.clear();
  addBody(C, Syntax, From);
  Out.TopLevel.push_back(C.Syntax);
  ByName[Syntax.Name] = &C;
  return C;
}

void Weaver::declareClass(const ClassDecl &Decl) {
  const java::ClassSyntax &Syntax = *Decl.Syntax;
  bool IsNode = Decl.In == ClassDecl::AbstractGrammar;
  WovenClass *Old = ByName.lookup(Syntax.Name);
  if (!Old) {
    WovenClass &C = declare(Syntax, Decl.From);
    C.IsNode = IsNode;
    if (IsNode)
      Unlinked[&C] = &Decl;
    return;
  }
  if (IsNode && Old->IsNode && Old->Syntax->IsGenerated) {
    // An abstract grammar may restate a predefined class, but not change it.
    if (!Decl.Components.empty() ||
        (Syntax.Super && Syntax.Super->Path[0] != Out.ASTNode->Syntax->Name))
      error(
          Syntax.Name,
          "class '" + Syntax.Name +
              "' is predefined; if the build renames JastAdd's own, pass that "
              "option with -jastadd-options");
    return;
  }
  if (IsNode || Old->Syntax->Kind != Syntax.Kind)
    return error(Syntax.Name, "class '" + Syntax.Name + "' is declared twice");
  // An aspect adds to a class by declaring it again.
  addBody(*Old, Syntax, Decl.From);
  if (Syntax.Super && !Old->IsNode)
    Old->Syntax->Super = Syntax.Super;
  if (!Syntax.TypeParameters.empty())
    Old->Syntax->TypeParameters = Syntax.TypeParameters;
}

/// A component that is declared again moves to its new place, and computed
/// children come after all others.
void Weaver::addComponents(WovenClass &C, ArrayRef<Component> Own) {
  StringSet<> Names;
  for (const Component &Part : Own)
    if (!Names.insert(Part.Name).second)
      error(Part.Name, "'" + C.Syntax->Name + "' has two children called '" +
                           Part.Name + "'");
  for (const Component *Inherited : C.Super->Components)
    if (!Names.contains(Inherited->Name))
      C.Components.push_back(Inherited);
  for (const Component &Part : Own) {
    C.Components.push_back(&Part);
    if (Part.Kind == Component::Token)
      continue;
    StringRef Name = Part.Type->Path[0];
    if (WovenClass *Child = findHost(Name); Child && !Child->IsNode)
      error(Name, "'" + Name + "' is not a node class");
  }
  std::stable_partition(
      C.Components.begin(), C.Components.end(),
      [](const Component *Part) { return !Part->Nonterminal; });
}

void Weaver::linkNodeClass(WovenClass &C, unsigned Depth) {
  auto It = Unlinked.find(&C);
  if (It == Unlinked.end())
    return;
  const ClassDecl &Decl = *It->second;
  Unlinked.erase(It);
  WovenClass *Root = ByName[Out.ASTNode->Syntax->Name];
  if (!C.Syntax->Super)
    C.Syntax->Super = Arena.simpleType(Root->Syntax->Name);
  StringRef Name = C.Syntax->Super->Path[0];
  WovenClass *Super = findHost(Name);
  if (Super && Depth < java::MaxInheritanceDepth)
    linkNodeClass(*Super, Depth + 1);
  unsigned Above = 0;
  for (const WovenClass *Each = Super; Each; Each = Each->Super)
    ++Above;

  C.Super = Root;
  if (!Super)
    return;
  if (!Super->IsNode)
    error(Name, "'" + Name + "' is not a node class");
  else if (std::max(Depth, Above) >= java::MaxInheritanceDepth)
    error(Name, "inheritance is more than " + Twine(java::MaxInheritanceDepth) +
                    " classes deep");
  else if (Super == &C || (Super != Root && !Super->Super))
    error(Name, "class '" + C.Syntax->Name + "' inherits from itself");
  else
    C.Super = Super;
  addComponents(C, Decl.Components);
}

void Weaver::finish(WovenClass &C) {
  bool IsInterface = C.Syntax->Kind == java::ClassSyntax::Interface;
  // An equation that is left without an attribute is one that JastAdd drops.
  erase_if(C.Members, [&](const WovenMember *Member) {
    return Member->Role > WovenMember::Declaration &&
           (IsInterface ||
            (!Member->Attr && Member->Role != WovenMember::Rewrite));
  });
  // What an aspect adds to an interface runs in the classes that got a copy.
  for (WovenMember *Member : C.Members) {
    if (!IsInterface || !Member->Source)
      continue;
    Member->Flags.Static = Member->Kind == java::MemberSyntax::Field;
    if (!Member->Flags.Static) {
      Member->Body = nullptr;
      Member->Flags.Abstract = true;
    }
  }
  C.Syntax->Members.assign(C.Members.begin(), C.Members.end());
}

/// The steps are in JastAdd's order, on which their outcome depends.
void Weaver::run() {
  Out.File = &Arena.newFile();
  declarePredefined();
  for (auto In : {ClassDecl::AbstractGrammar, ClassDecl::Aspect})
    for (const ClassDecl &Decl : Spec.Classes)
      if (Decl.In == In)
        declareClass(Decl);
  for (WovenClass &C : Out.Classes)
    linkNodeClass(C, 0);
  if (!Out.Errors.empty())
    return;

  for (bool InBody : {true, false})
    for (const InterTypeDecl &Decl : Spec.InterType)
      if (Decl.IsInBody == InBody)
        addInterType(Decl);
  if (!Out.Errors.empty())
    return;
  for (const InterTypeDecl &Decl : Spec.InterType)
    if (Decl.Kind == InterTypeDecl::Contribution ||
        Decl.Kind == InterTypeDecl::Survey)
      addContribution(Decl);
  for (WovenClass &C : Out.Classes) {
    checkDuplicates(C);
    if (!C.IsNode)
      applyRefinements(C);
  }
  for (WovenClass &C : Out.Classes)
    if (C.IsNode) {
      copyInterfaceMembers(C);
      addGeneratedMembers(C);
    }
  for (const InterTypeDecl &Decl : Spec.InterType)
    if (Decl.Kind == InterTypeDecl::Cache ||
        Decl.Kind == InterTypeDecl::Uncache)
      applyCaching(Decl);
  for (WovenClass &C : Out.Classes)
    if (C.IsNode)
      applyRefinements(C);

  for (WovenClass &C : Out.Classes) {
    for (WovenMember *Member : C.Members) {
      if (Member->Role == WovenMember::Equation)
        bindEquation(C, *Member);
      if (Member->Role == WovenMember::ChildEquation)
        bindChildEquation(C, *Member);
      bindEvaluatorCalls(*Member);
    }
  }
  if (!Out.Errors.empty())
    return;
  for (WovenClass &C : Out.Classes)
    checkSynthesized(C);
  checkInherited();

  for (WovenClass &C : Out.Classes)
    finish(C);
}

WovenProgram weave(Specification &Spec, const JastAddOptions &Options) {
  WovenProgram Out;
  Weaver(Spec, Options, Out).run();
  updateJavaFiles(Out, Spec, Options);
  return Out;
}

} // namespace ag::jastadd
