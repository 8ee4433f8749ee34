//===- Assumptions.cpp - What the user has stated -------------------------===//

#include "ag/Frontend/JastAdd/Calls/Assumptions.h"
#include "ag/IR/Reference/Assumption.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"

using namespace llvm;

namespace ag::jastadd {

const Method &findFirstDeclaration(const GeneratedProgram &P, const Method &M) {
  const Method *First = &M;
  for (const Class *Ancestor : M.Owner->Ancestors)
    for (const Method *Other : Ancestor->named(M.Sig->Name))
      if (Ancestor->isInput() && Other->Sig == M.Sig && !Other->isHidden() &&
          P.memberOf(*Other).Role <= WovenMember::Declaration)
        First = Other;
  return *First;
}

Expected<Assumptions::Member> Assumptions::findMember(StringRef Name) const {
  auto [Owner, Own] = Name.rsplit('.');
  Suggester Closest(Own);
  for (const Class &C : P.Java.Classes) {
    if (C.Name != Owner || !C.isInput())
      continue;
    for (const Class *Ancestor : C.Ancestors) {
      ArrayRef<Method *> Found = Ancestor->named(Own);
      const Class *First =
          Found.empty() ? Ancestor : findFirstDeclaration(P, *Found[0]).Owner;
      if (!Found.empty() || Ancestor->Fields.count(Own))
        return Member{unsigned(G.Assumptions.size()), &C, Own.str(),
                      (First->Name + "." + Own).str()};
      for (const auto &Entry : Ancestor->Methods)
        Closest.consider(Entry.first);
    }
  }
  return createStringError("no attribute, method or field is called " +
                           quote(Name) + Closest.hint());
}

Expected<Assumptions::Restriction>
Assumptions::findChild(StringRef Name, ArrayRef<StringRef> Held) const {
  auto [Owner, Child] = Name.rsplit('.');
  Restriction Found{
      unsigned(G.Assumptions.size()), P.declared(Owner), Child.str(), {}};
  if (!Found.Owner ||
      none_of(P.componentsOf(*Found.Owner), [&](const Component *Part) {
        return Part->Name == Found.Child && Part->Kind != Component::Token;
      }))
    return createStringError("the abstract grammar has no child " +
                             quote(Name));
  for (StringRef Each : Held)
    if (!Found.Held.emplace_back(P.declared(Each)))
      return createStringError("no class is called " + quote(Each));
  return Found;
}

void Assumptions::add(StringRef Text, SMRange Range, DiagnosticList &Diags) {
  Expected<AssumptionSyntax> Line = parseAssumption(Text);
  if (!Line)
    return void(Diags.error(Range, toString(Line.takeError())));
  auto Skip = [&](Error Why) {
    Diags
        .warning(Range, "the assumption " + quote(Text) +
                            " is not used: " + toString(std::move(Why)))
        .from("unused-assumption");
  };
  Assumption Made{Line->Kind, Text.str(), Range, {}};
  if (Line->Kind == Assumption::HoldsOnly) {
    Expected<Restriction> Child = findChild(Line->Subjects[0], Line->Classes);
    if (!Child)
      return Skip(Child.takeError());
    Restrictions.push_back(std::move(*Child));
  }
  SmallVector<Member> Named;
  for (StringRef Subject : Line->Subjects) {
    if (Line->Kind == Assumption::EvaluatesNothing)
      Harmless.try_emplace(Subject.substr(Subject.rfind('.') + 1),
                           G.Assumptions.size());
    if (!Made.isAboutCycles())
      continue;
    Made.Steps.Climbs |= Subject == ParentStep;
    Made.Steps.Descends |= Subject == ChildStep;
    if (Subject == ParentStep || Subject == ChildStep)
      continue;
    Expected<Member> Found = findMember(Subject);
    if (!Found)
      return Skip(Found.takeError());
    Named.push_back(std::move(*Found));
  }
  append_range(Members, Named);
  G.Assumptions.push_back(std::move(Made));
}

void Assumptions::finish(
    function_ref<bool(unsigned, const Class &, StringRef)> Runs) {
  for (const Member &Each : Members) {
    Assumption &Stated = G.Assumptions[Each.Id];
    if (Stated.Kind == Assumption::NeverLoops) {
      for (auto [Id, Known] : enumerate(G.References))
        if (Known.Name == Each.Reference)
          Stated.Steps.add(Id);
      continue;
    }
    for (unsigned V = 0; V < G.Vertices.size(); ++V)
      if (Runs(V, *Each.Owner, Each.Name))
        Stated.Vertices.push_back(V);
  }
}

bool Assumptions::evaluatesNothing(const Class *C) {
  auto It = C && !C->isInput() ? Harmless.find(C->Name) : Harmless.end();
  if (It == Harmless.end())
    return false;
  return G.Assumptions[It->second].IsApplied = true;
}

void Assumptions::restrictChild(const Class &Owner, StringRef Name,
                                std::vector<unsigned> &Classes,
                                function_ref<const Class *(unsigned)> DeclOf) {
  for (const Restriction &Each : Restrictions) {
    if (Each.Child != Name || !Owner.isa(Each.Owner))
      continue;
    size_t Before = Classes.size();
    erase_if(Classes, [&](unsigned C) {
      return none_of(Each.Held,
                     [&](const Class *Held) { return DeclOf(C)->isa(Held); });
    });
    G.Assumptions[Each.Id].IsApplied |= Classes.size() < Before;
  }
}

} // namespace ag::jastadd
