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

/// The name that the graph has for the reference \p Name.
Expected<std::string> Assumptions::findReference(StringRef Name) const {
  auto [Owner, Member] = Name.rsplit('.');
  Suggester Closest(Member);
  for (const Class &C : P.Java.Classes) {
    if (C.Name != Owner || !C.isInput())
      continue;
    for (const Class *Ancestor : C.Ancestors) {
      if (ArrayRef<Method *> Found = Ancestor->named(Member); !Found.empty())
        return (findFirstDeclaration(P, *Found[0]).Owner->Name + "." + Member)
            .str();
      for (const auto &Entry : Ancestor->Methods)
        Closest.consider(Entry.first);
      if (Ancestor->Fields.contains(Member))
        return (Ancestor->Name + "." + Member).str();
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
  unsigned Id = G.Assumptions.size();
  Assumption Made{Line->Kind, Text.str(), Range, {}};
  if (Line->Kind == Assumption::HoldsOnly) {
    Expected<Restriction> Child = findChild(Line->Subjects[0], Line->Classes);
    if (!Child)
      return Skip(Child.takeError());
    Restrictions.push_back(std::move(*Child));
  }
  SmallVector<std::string> Names;
  for (StringRef Subject : Line->Subjects) {
    if (Line->Kind == Assumption::EvaluatesNothing)
      Harmless.try_emplace(Subject.substr(Subject.rfind('.') + 1), Id);
    if (Line->Kind != Assumption::NeverLoops)
      continue;
    Made.Steps.Climbs |= Subject == ParentStep;
    Made.Steps.Descends |= Subject == ChildStep;
    if (Subject == ParentStep || Subject == ChildStep)
      continue;
    Expected<std::string> Name = findReference(Subject);
    if (!Name)
      return Skip(Name.takeError());
    Names.push_back(std::move(*Name));
  }
  for (std::string &Name : Names)
    References.emplace_back(Id, std::move(Name));
  G.Assumptions.push_back(std::move(Made));
}

void Assumptions::finish() {
  for (auto [Id, Known] : enumerate(G.References))
    for (const auto &[Stated, Name] : References)
      if (Name == Known.Name)
        G.Assumptions[Stated].Steps.References.push_back(Id);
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
