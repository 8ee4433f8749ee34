//===- Completeness.cpp - Missing and duplicate equations -----------------===//
//
// These are warnings, so that a specification can be checked while it is being
// written. Neither can hide a dependency.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"
#include "ag/Support/Wording.h"

using namespace llvm;

namespace ag::jastadd {

void Weaver::checkDuplicates(const WovenClass &C) {
  for (WovenMember *Member : C.Members) {
    if (Member->Role != WovenMember::Equation &&
        Member->Role != WovenMember::ChildEquation)
      continue;
    WovenMember *First = findRival(C, *Member);
    if (First == Member)
      continue;
    // Neither hides the other, so the check follows both.
    First->MayBeAbsent = Member->MayBeAbsent = true;
    warn(Member->Where, "'" + C.Syntax->Name +
                            "' already has an equation for '" + Member->Where +
                            "', which JastAdd refuses");
  }
}

void Weaver::checkSynthesized(const WovenClass &C) {
  if (!C.IsNode || C.Syntax->Flags.Abstract)
    return;
  auto HasEquation = [&](const WovenMember &Declared) {
    for (const WovenClass *Each = &C; Each; Each = Each->Super)
      for (const WovenMember *Member : named(*Each, Declared.Name))
        if (Member->Role == WovenMember::Equation &&
            haveSameSignature(*Member, Declared))
          return true;
    return false;
  };
  for (const WovenMember *Declared : withoutEquation(C))
    if (!HasEquation(*Declared) && Incomplete.insert(Declared->Attr).second)
      warn(Declared->Where, "'" + C.Syntax->Name + "' has no equation for '" +
                                Declared->Name + "', which JastAdd refuses");
}

/// The synthesized attributes of \p C that are declared without an equation.
const std::vector<const WovenMember *> &
Weaver::withoutEquation(const WovenClass &C) {
  if (auto It = Undefined.find(&C); It != Undefined.end())
    return It->second;
  std::vector<const WovenMember *> Found;
  if (C.Super)
    Found = withoutEquation(*C.Super);
  auto AddFrom = [&](const WovenClass *Declaring) {
    for (const WovenMember *Member : Declaring->Members)
      if (Member->Role == WovenMember::Declaration &&
          Member->Attr->is(InterTypeDecl::Synthesized) &&
          none_of(named(C, Member->Name), [&](const WovenMember *Other) {
            return Other->Role == WovenMember::Equation &&
                   Other->Attr == Member->Attr;
          }))
        Found.push_back(Member);
  };
  AddFrom(&C);
  for_each(allInterfaces(C), AddFrom);
  return Undefined[&C] = std::move(Found);
}

/// JastAdd only warns if some trees lack an equation, since the parser may not
/// build those. An attribute that has none at all can never be evaluated.
void Weaver::checkInherited() {
  StringMap<SmallVector<const java::MemberSyntax *, 1>> Defined;
  StringSet<> ByHand;
  for (const InterTypeDecl &Decl : Spec.InterType)
    if (StringRef Name = Decl.Member.Name;
        Decl.Kind == InterTypeDecl::ChildEquation)
      Defined[Name].push_back(&Decl.Member);
    else if (Name.consume_front("Define_"))
      ByHand.insert(Name);
  for (const Attribute &A : Out.Attributes)
    if (A.is(InterTypeDecl::Inherited) && !ByHand.contains(A.Name) &&
        none_of(Defined[A.Name], [&](const java::MemberSyntax *Equation) {
          return haveSameSignature(*Equation, A.Source->Member);
        }))
      warn(A.Source->Member.Where,
           "no class has an equation for the inherited attribute " +
               quote(A.Name));
}

} // namespace ag::jastadd
