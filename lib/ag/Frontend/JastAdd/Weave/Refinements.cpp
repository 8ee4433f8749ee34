//===- Refinements.cpp - Calls whose meaning weaving settles --------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"

using namespace llvm;

namespace ag::jastadd {

using java::BoundCall;
using java::Code;

static void forEachCall(const Code *C, function_ref<void(const Code &)> Visit);

static void forEachCall(const java::ClassSyntax &Class,
                        function_ref<void(const Code &)> Visit) {
  for (const java::MemberSyntax *Member : Class.Members)
    forEachCall(Member->Body, Visit);
  for (const java::ClassSyntax *Inner : Class.Nested)
    forEachCall(*Inner, Visit);
}

static void forEachCall(const Code *C, function_ref<void(const Code &)> Visit) {
  if (!C)
    return;
  if (C->Kind == Code::Call || C->Kind == Code::MethodRef)
    Visit(*C);
  for (const Code *Part : C->Parts)
    forEachCall(Part, Visit);
  if (C->Class)
    forEachCall(*C->Class, Visit);
}

void Weaver::bindCalls(
    WovenMember &Member,
    function_ref<std::optional<BoundCall>(const Code &)> Bind) {
  SmallVector<BoundCall> Bound(Member.BoundCalls);
  forEachCall(Member.Body, [&](const Code &Call) {
    if (std::optional<BoundCall> Meaning = Bind(Call))
      Bound.push_back(*Meaning);
  });
  Member.BoundCalls = Arena.copy(Bound);
}

/// Whether \p Qualifier is `Aspect.Class` or `Aspect.Class.getChild()`, with
/// which older specifications call what they refine.
static bool namesAspect(const Code *Qualifier, StringRef Aspect) {
  if (Qualifier && Qualifier->Kind == Code::Call)
    Qualifier = Qualifier->Parts[0];
  return Qualifier && Qualifier->Kind == Code::Field &&
         Qualifier->Parts[0]->Kind == Code::Name &&
         Qualifier->Parts[0]->Text == Aspect;
}

void Weaver::refine(WovenMember &Refining, const WovenMember *Original) {
  bindCalls(Refining, [&](const Code &Call) -> std::optional<BoundCall> {
    if (Call.Text == "refined")
      return BoundCall{&Call, Original, Call.Parts[0] != nullptr};
    if (Call.Text == Refining.Source->Member.Name &&
        namesAspect(Call.Parts[0], Refining.Source->RefinedAspect))
      return BoundCall{&Call, Original, false};
    return std::nullopt;
  });
}

void Weaver::applyRefinements(WovenClass &C) {
  std::vector<WovenMember> Waiting = std::move(Refinements[&C]);
  // One refinement may refine another, so each round can enable the next.
  auto Apply = [&](WovenMember &Refining, bool ByFile) {
    StringRef Aspect = Refining.Source->RefinedAspect;
    SmallVector<WovenMember *, 1> Originals;
    for (WovenMember *Each : named(C, Refining.Name))
      if (areRivals(*Each, Refining) && !Each->IsGenerated &&
          (ByFile ? Each->From.FileStem : Each->From.Name) == Aspect)
        Originals.push_back(Each);
    for (WovenMember *Original : Originals) {
      WovenMember &Added = add(C, Refining);
      Added.In = Original->In;
      Added.MayBeAbsent = Original->MayBeAbsent;
      Original->IsHidden = true;
      refine(Added, Original);
    }
    return !Originals.empty();
  };
  // What is left refines a method or a constructor that JastAdd generates.
  auto ApplyToGenerated = [&](WovenMember &Refining) {
    for (const WovenClass *Owner = &C; Owner && C.IsNode;
         Owner = Owner->Super) {
      SmallVector<WovenMember *, 1> Fitting;
      for (WovenMember *Each : named(*Owner, Refining.Name))
        if (Each->IsGenerated && Each->Kind == Refining.Kind &&
            Each->Parameters.size() == Refining.Parameters.size())
          Fitting.push_back(Each);
      if (Fitting.empty())
        continue;
      auto *Same = find_if(
          Fitting, [&](WovenMember *M) { return areRivals(*M, Refining); });
      WovenMember *Original = Same == Fitting.end() ? Fitting[0] : *Same;
      Original->IsHidden |= Owner == &C && Same != Fitting.end();
      refine(add(C, Refining), Original);
      return true;
    }
    if (Refining.Kind != java::MemberSyntax::Constructor)
      return false;
    refine(add(C, Refining), nullptr);
    return true;
  };
  for (size_t Before = ~size_t(0); Waiting.size() < Before;) {
    Before = Waiting.size();
    erase_if(Waiting, [&](WovenMember &Each) { return Apply(Each, false); });
    // Older specifications name the file instead of the aspect.
    if (Waiting.size() == Before)
      erase_if(Waiting, [&](WovenMember &Each) { return Apply(Each, true); });
    auto RefinesWaiting = [&](const WovenMember &Each) {
      return any_of(Waiting, [&](const WovenMember &Other) {
        return &Other != &Each && areRivals(Each, Other) &&
               Other.From.Name == Each.Source->RefinedAspect;
      });
    };
    if (Waiting.size() == Before)
      for (auto It = Waiting.begin(); It != Waiting.end(); ++It)
        if (!RefinesWaiting(*It) && ApplyToGenerated(*It)) {
          Waiting.erase(It);
          break;
        }
    if (Waiting.size() == Before && !Waiting.empty()) {
      const InterTypeDecl &Stuck = *Waiting.front().Source;
      StringRef Name = Stuck.Member.Name;
      if (all_of(Waiting, RefinesWaiting))
        error(Name, "the refinements of '" + Name + "' refine each other");
      else
        for (const WovenMember &Each : Waiting)
          if (!RefinesWaiting(Each))
            error(Each.Where, "aspect '" + Each.Source->RefinedAspect +
                                  "' has no definition of '" + Stuck.Host +
                                  "." + Each.Where + "' to refine");
    }
  }
}

bool isEvaluatorMethod(StringRef Name) {
  return any_of(ArrayRef<StringRef>{"Define_", "canDefine_", "survey_",
                                    "collect_contributors_", "contributeTo_"},
                [&](StringRef Prefix) { return Name.starts_with(Prefix); });
}

/// JastAdd replaces the first name with the second, which also works.
static bool continuesSurvey(StringRef Call, StringRef Collection) {
  return Call == "collectContributions" ||
         (Call.consume_front("collect_contributors_") &&
          Call.consume_back(Collection) && Call.ends_with("_"));
}

/// Code that takes part in a survey or in the search for an equation hands
/// control back to generated code. What that does is counted with the
/// attribute.
void Weaver::bindEvaluatorCalls(WovenMember &Member) {
  bool IsSurvey = Member.Source && Member.Source->Kind == InterTypeDecl::Survey;
  if (!IsSurvey &&
      !(Member.Role == WovenMember::Java && isEvaluatorMethod(Member.Name)))
    return;
  bindCalls(Member, [&](const Code &Call) -> std::optional<BoundCall> {
    const Code *Qualifier = Call.Parts[0];
    bool OnSuper = Qualifier && Qualifier->Kind == Code::Super;
    if (IsSurvey ? !continuesSurvey(Call.Text, Member.Source->Member.Name)
                 : Call.Text != Member.Name ||
                       (Call.Text.contains("Define_") && !OnSuper))
      return std::nullopt;
    return BoundCall{&Call, nullptr, Qualifier != nullptr};
  });
}

} // namespace ag::jastadd
