//===- Attributes.cpp - Weaving declarations and equations ----------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"

using namespace llvm;

namespace ag::jastadd {

using java::Code;

void Weaver::addAttribute(WovenClass &Host, WovenMember Member) {
  const InterTypeDecl &Decl = *Member.Source;
  bool IsCollection = Decl.Kind == InterTypeDecl::Collection;
  auto Declare = [&](StringRef Name, bool IsSurvey) -> Attribute & {
    Attribute &A = Out.Attributes.emplace_back();
    A.Id = Out.Attributes.size() - 1;
    A.Source = &Decl;
    A.Name = Member.Name = Name;
    A.IsSurvey = IsSurvey;
    A.Cached = IsCollection || (Options.Cache == JastAddOptions::CacheAll) ||
               (Decl.Lazy && Options.Cache != JastAddOptions::CacheNone);
    if (IsCollection)
      A.Contributions = Arena.save("<" + Decl.Host + "." + Decl.Member.Name +
                                   (IsSurvey ? "?>" : ">"));
    Member.Attr = &A;
    add(Host, Member);
    return A;
  };
  Member.Role = WovenMember::Declaration;
  if (Decl.Kind == InterTypeDecl::Synthesized) {
    Member.Flags.Abstract = true;
    Member.Body = nullptr;
  } else if (!Member.Body) {
    Member.Body = Arena.makeCode(Code::Block, {});
  }
  Attribute &Whole = Declare(Member.Name, false);
  AttributesByName[Whole.Name].push_back(&Whole);
  if (!IsCollection)
    return;
  if (!Decl.Target.empty())
    findHost(Decl.Target);
  if (Decl.Circular) {
    Member.Body = Arena.makeCode(Code::Block, {});
    Attribute &Survey = Declare(Arena.save("survey_" + Whole.Name), true);
    Survey.Partner = &Whole;
    Whole.Partner = &Survey;
  }
}

void Weaver::addInterType(const InterTypeDecl &Decl) {
  WovenClass *Host = findHost(Decl.Host);
  if (!Host)
    return;
  WovenMember Member;
  static_cast<java::MemberSyntax &>(Member) = Decl.Member;
  Member.Source = &Decl;
  Member.From = Decl.From;
  switch (Decl.Kind) {
  case InterTypeDecl::Synthesized:
  case InterTypeDecl::Inherited:
  case InterTypeDecl::Collection:
    return addAttribute(*Host, Member);
  case InterTypeDecl::Implements:
    return Host->Syntax->Interfaces.push_back(Member.Type);
  case InterTypeDecl::Contribution:
  case InterTypeDecl::Survey:
  case InterTypeDecl::Cache:
  case InterTypeDecl::Uncache:
    return; // These wait until all attributes are declared.
  case InterTypeDecl::JavaMember:
    break;
  case InterTypeDecl::Equation:
    Member.Role = WovenMember::Equation;
    break;
  case InterTypeDecl::ChildEquation: {
    Member.Role = WovenMember::ChildEquation;
    Member.Name = Arena.save(ChildEquationPrefix + Member.Name);
    Member.Child = Decl.Child;
    Member.Child.consume_front("get");
    SmallVector<const Code *> Parameters(Member.Parameters);
    Parameters.push_back(
        Arena.makeCode(Code::Local, Decl.Index, {}, Arena.simpleType("int")));
    Member.Parameters = Arena.copy(Parameters);
    break;
  }
  case InterTypeDecl::Rewrite:
    Member.Role = WovenMember::Rewrite;
    Member.Name = RewriteName;
    Member.Type = Arena.simpleType(Out.ASTNode->Syntax->Name);
    break;
  }
  if (Decl.Refines)
    Refinements[Host].push_back(Member);
  else
    add(*Host, Member);
}

/// The declaration that code in \p C means by the signature of \p Like.
const Attribute *Weaver::findAttribute(const WovenClass &C,
                                       const java::MemberSyntax &Like) {
  auto FindIn = [&](const WovenClass &Each) -> const Attribute * {
    for (const WovenMember *Member : named(Each, Like.Name))
      if (Member->Role == WovenMember::Declaration &&
          haveSameSignature(*Member, Like))
        return Member->Attr;
    return nullptr;
  };
  for (const WovenClass *Each = &C; Each; Each = Each->Super) {
    if (const Attribute *Own = FindIn(*Each))
      return Own;
    for (const WovenClass *Interface : allInterfaces(*Each))
      if (const Attribute *Copied = FindIn(*Interface))
        return Copied;
  }
  return nullptr;
}

/// JastAdd changes the declaration, even where a subclass is named, so this
/// bears on all classes that share it.
void Weaver::applyCaching(const InterTypeDecl &Decl) {
  WovenClass &Host = *findHost(Decl.Host);
  const Attribute *Found = findAttribute(Host, Decl.Member);
  if (!Found)
    return warn(Decl.Member.Name, "'" + Decl.Host + "' has no attribute '" +
                                      Decl.Member.Name +
                                      "' with these parameters");
  // Whether a class has its own copy of an interface's declaration depends on
  // the version, and which of two directives comes last on the order of the
  // files. In doubt an attribute is cached, which is the worse case.
  auto IsCache = [&](const InterTypeDecl &Other) {
    return Other.Kind == InterTypeDecl::Cache &&
           Other.Member.Name == Decl.Member.Name &&
           findAttribute(*findHost(Other.Host), Other.Member) == Found;
  };
  if (Decl.Kind == InterTypeDecl::Cache)
    Out.Attributes[Found->Id].Cached = true;
  else if (!Found->is(InterTypeDecl::Collection) &&
           (Decl.Host == Found->Source->Host ||
            findHost(Found->Source->Host)->IsNode) &&
           none_of(Spec.InterType, IsCache))
    Out.Attributes[Found->Id].Cached = false;
}

void Weaver::bindEquation(WovenClass &Host, WovenMember &Equation) {
  const Attribute *Found = findAttribute(Host, Equation);
  bool IsInterface = Host.Syntax->Kind == java::ClassSyntax::Interface;
  if (!Host.IsNode && !IsInterface &&
      (!Found || Found->Source->Host != Host.Syntax->Name))
    return warn(Equation.Where, "JastAdd ignores this equation, because '" +
                                    Host.Syntax->Name +
                                    "' is not a node class");
  // An interface may leave the declaration to the classes that implement it.
  if (IsInterface && !Found)
    return;
  if (!Found || !Found->is(InterTypeDecl::Synthesized))
    return error(Equation.Where, "'" + Host.Syntax->Name +
                                     "' has no synthesized attribute '" +
                                     Equation.Name + "' with these parameters");
  const java::MemberSyntax &Declared = Found->Source->Member;
  Equation.Attr = Found;
  Equation.Type = Declared.Type;
  if (Declared.Body && !Equation.IsHidden)
    Equation.Body =
        Arena.makeCode(Code::Sequence, {}, {Equation.Body, Declared.Body});
}

/// Settles whom \p Equation is for; false if \p Host has no such child.
bool Weaver::findChild(const WovenClass &Host, WovenMember &Equation) {
  StringRef Written = Equation.Source->Child;
  if (Written == "getChild")
    return true;
  Equation.For = WovenMember::ComponentChild;
  for (bool ByGetter : {false, true})
    for (const Component *Part : Host.Components)
      if (ByGetter ? getterOf(*Part) == Written
                   : Part->Name == Equation.Child) {
        Equation.Child = Part->Name;
        return true;
      }
  Equation.For = WovenMember::AttributeValue;
  Equation.Child = Written;
  for (const WovenClass *C = &Host; C; C = C->Super) {
    auto Declares = [&](const WovenClass *Each) {
      return any_of(named(*Each, Written), [](const WovenMember *Member) {
        return Member->Role == WovenMember::Declaration;
      });
    };
    if (Declares(C) || any_of(allInterfaces(*C), Declares))
      return true;
  }
  return false;
}

void Weaver::bindChildEquation(WovenClass &Host, WovenMember &Equation) {
  const java::MemberSyntax &Written = Equation.Source->Member;
  const Attribute *Found = nullptr;
  for (const Attribute *A : AttributesByName.lookup(Written.Name))
    if (!Found && A->is(InterTypeDecl::Inherited) &&
        haveSameSignature(A->Source->Member, Written))
      Found = A;
  if (!Host.IsNode && Host.Syntax->Kind != java::ClassSyntax::Interface)
    return warn(Equation.Where, "JastAdd ignores this equation, because '" +
                                    Host.Syntax->Name +
                                    "' is not a node class");
  if (!Found)
    return error(Written.Name, "no class has an inherited attribute '" +
                                   Written.Name + "' with these parameters");
  // An interface has its children in the classes that implement it.
  if (!Host.IsNode)
    return;
  if (!findChild(Host, Equation))
    return error(Equation.Source->Child, "'" + Host.Syntax->Name +
                                             "' has no child for '" +
                                             Equation.Source->Child + "()'");
  Equation.Attr = Found;
  Equation.Type = Found->Source->Member.Type;
}

} // namespace ag::jastadd
