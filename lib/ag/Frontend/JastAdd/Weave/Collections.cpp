//===- Collections.cpp - Weaving contributions ----------------------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"

using namespace llvm;

namespace ag::jastadd {

using java::Code;

static bool isOnePhase(const Attribute &Collection) {
  return Collection.Source->Member.Flags.find("OnePhase");
}

/// Whether the survey for one of two collections is also that for the other.
static bool shareSurvey(const Attribute &A, const Attribute &B) {
  const java::Annotation *First =
      A.Source->Member.Flags.find("CollectionGroup");
  const java::Annotation *Second =
      B.Source->Member.Flags.find("CollectionGroup");
  return A.Source == B.Source ||
         (First && Second && First->Argument == Second->Argument);
}

/// The code that a contribution runs in the survey, and unless \p SurveyOnly
/// also when the values are combined.
const Code *Weaver::makeContribution(const InterTypeDecl &Decl,
                                     const Attribute &Collection,
                                     bool SurveyOnly) {
  if (Decl.Kind == InterTypeDecl::Survey)
    return Decl.Member.Body;
  auto Make = [&](Code::CodeKind Kind, StringRef Text,
                  ArrayRef<const Code *> Parts = {},
                  const java::TypeName *Type = nullptr) {
    Code *Made = Arena.makeCode(Kind, Text, Parts, Type);
    Made->Where = Decl.Member.Name;
    return Made;
  };
  auto ForEach = [&](const Code *Range, const Code *Body) {
    return Make(Code::ForEach, "for",
                {Make(Code::Local, "<each>", {}, Arena.simpleType("var")),
                 Range, Body});
  };
  const Code *Value = Decl.Member.Body->Parts[0];
  const Code *Condition = Decl.Member.Body->Parts[1];
  const Code *Target = Decl.Member.Body->Parts[2];
  SmallVector<const Code *> Steps{
      Condition, Decl.EachTarget ? ForEach(Target, nullptr) : Target};
  // With one phase, the contributor even makes the empty collection.
  if (isOnePhase(Collection))
    Steps.push_back(Collection.Source->Member.Body);
  if (!SurveyOnly || isOnePhase(Collection)) {
    Steps.push_back(
        Make(Code::Local, "collection", {}, Collection.Source->Member.Type));
    const Code *Add =
        Make(Code::Call, Collection.Source->Adder,
             {Make(Code::Name, "collection"),
              Decl.EachValue ? Make(Code::Name, "<each>") : Value});
    Steps.push_back(Decl.EachValue ? ForEach(Value, Add) : Add);
  }
  return Make(Code::Block, {}, Steps);
}

void Weaver::addContribution(const InterTypeDecl &Decl) {
  WovenClass *Host = findHost(Decl.Host);
  WovenClass *Target = findHost(Decl.Target);
  if (!Target)
    return;
  const Attribute *Collection = findAttribute(*Target, Decl.Member);
  if (!Collection || !Collection->is(InterTypeDecl::Collection))
    return error(Decl.Member.Name, "'" + Decl.Target +
                                       "' has no collection attribute '" +
                                       Decl.Member.Name + "'");
  WovenMember Member;
  static_cast<java::MemberSyntax &>(Member) = Decl.Member;
  Member.Role = WovenMember::Contribution;
  Member.Source = &Decl;
  Member.From = Decl.From;
  auto AddTo = [&](const Attribute &Asking) {
    Member.Name = Asking.Contributions;
    Member.Attr = &Asking;
    Member.Body = makeContribution(Decl, *Collection, &Asking != Collection);
    add(*Host, Member);
  };
  if (Collection->Source->Member.Flags.find("CollectionGroup")) {
    for (const Attribute &Other : Out.Attributes)
      if (Other.is(InterTypeDecl::Collection) &&
          shareSurvey(*Collection, Other))
        AddTo(Other);
    return;
  }
  AddTo(*Collection);
  if (Collection->Partner)
    AddTo(*Collection->Partner);
}

} // namespace ag::jastadd
