//===- Interfaces.cpp - Copying what aspects add to interfaces ------------===//
//
// JastAdd copies such a member into each node class that implements the
// interface. Before 2.4.0 that meant the classes that name the interface, and a
// copy overrode what the superclass has. Since then it includes those that name
// a subinterface, and an equation for a child yields to those of classes.
// The research build in between copies to both, and its copies never yield.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/Weave/Weaver.h"
#include "llvm/Support/VersionTuple.h"

using namespace llvm;

namespace ag::jastadd {

Weaver::Interfaces Weaver::directInterfaces(const WovenClass &C) const {
  Interfaces Found;
  for (const java::TypeName *Name : C.Syntax->Interfaces)
    if (WovenClass *Interface = ByName.lookup(Name->Path[0]);
        Interface && Name->Path.size() == 1 &&
        Interface->Syntax->Kind == java::ClassSyntax::Interface)
      Found.insert(Interface);
  return Found;
}

/// Those that \p C names, and theirs, but not those of its superclass. Each
/// comes before those that it extends.
const Weaver::Interfaces &Weaver::allInterfaces(const WovenClass &C) {
  std::unique_ptr<Interfaces> &Known = Supertypes[&C];
  if (Known)
    return *Known;
  Interfaces Reached = directInterfaces(C);
  DenseMap<const WovenClass *, unsigned> NumExtending;
  for (size_t I = 0; I < Reached.size(); ++I)
    for (WovenClass *Next : directInterfaces(*Reached[I])) {
      Reached.insert(Next);
      ++NumExtending[Next];
    }
  Known = std::make_unique<Interfaces>();
  for (WovenClass *Each : Reached)
    if (!NumExtending.lookup(Each))
      Known->insert(Each);
  for (size_t I = 0; I < Known->size(); ++I)
    for (WovenClass *Next : directInterfaces(*(*Known)[I]))
      if (--NumExtending[Next] == 0)
        Known->insert(Next);
  return *Known;
}

/// The member that \p C was itself given in place of \p Member, if any.
WovenMember *Weaver::findRival(const WovenClass &C,
                               const WovenMember &Member) const {
  for (WovenMember *Own : named(C, Member.Name))
    if (areRivals(*Own, Member) &&
        (!Own->Source || Own->Source->Host == C.Syntax->Name))
      return Own;
  return nullptr;
}

/// Only that build takes a configuration.
static bool isResearchBuild(const JastAddOptions &Options) {
  return Options.HasOptimisationConfig || Options.ListsConfigKeys;
}

Versions Weaver::versionsThatCopy(const WovenClass &C, WovenClass &From,
                                  const WovenMember &Member) {
  if (findRival(C, Member))
    return Versions(0);
  bool Before = directInterfaces(C).contains(&From) ||
                (Member.Attr && Member.Role == WovenMember::Declaration &&
                 Member.Attr->is(InterTypeDecl::Collection));
  bool Since = none_of(allInterfaces(C), [&](WovenClass *Nearer) {
    const WovenMember *Rival = findRival(*Nearer, Member);
    return Rival && Rival->Source && Rival->Body &&
           allInterfaces(*Nearer).contains(&From);
  });
  if (Member.Role == WovenMember::ChildEquation) {
    Before |= isResearchBuild(Options);
    WovenMember Default = Member;
    Default.Child = "Child";
    Since &= !findRival(C, Default) &&
             !(C.Super && allInterfaces(*C.Super).contains(&From));
    for (const WovenClass *Super = C.Super; Super; Super = Super->Super)
      Since &= !findRival(*Super, Member);
    // A build between releases may be the research build, or may not.
    Before |= !Since && !Options.Version.empty() &&
              VersionTuple().tryParse(Options.Version);
  }
  return Versions((Before ? Before240 : 0) | (Since ? Since240 : 0));
}

static Versions versionsOf(const JastAddOptions &Options) {
  VersionTuple Number;
  // A build between releases, such as 2.3.5-52, may follow either.
  if (isResearchBuild(Options) || Number.tryParse(Options.Version))
    return AllVersions;
  return Number < VersionTuple(2, 4) ? Before240 : Since240;
}

void Weaver::copyInterfaceMembers(WovenClass &C) {
  const Versions Wanted = versionsOf(Options);
  size_t First = C.Members.size();
  DenseMap<const java::MemberSyntax *, const WovenMember *> Copies;
  for (WovenClass *Interface : allInterfaces(C))
    for (WovenMember *Member : Interface->Members) {
      if (!Member->Source ||
          (Member->Kind == java::MemberSyntax::Method && !Member->Body))
        continue;
      unsigned In = Member->IsHidden
                        ? Wanted
                        : versionsThatCopy(C, *Interface, *Member) & Wanted;
      if (!In)
        continue;
      WovenMember &Copy = add(C, *Member);
      Copy.In = In == Wanted ? AllVersions : Versions(In);
      Copies[Member] = &Copy;
    }

  for (WovenMember *Copy : drop_begin(C.Members, First)) {
    SmallVector<java::BoundCall> Calls(Copy->BoundCalls);
    for (java::BoundCall &Call : Calls)
      Call.Callee = Copies.lookup(Call.Callee);
    Copy->BoundCalls = Arena.copy(Calls);

    auto HasRival = [&](const WovenClass &Other) {
      return any_of(named(Other, Copy->Name), [&](const WovenMember *Member) {
        return Member != Copy && areRivals(*Member, *Copy);
      });
    };
    // If nothing can stand in for a method, a version that does not copy it
    // makes code that does not compile.
    bool IsDispensable = Copy->Role == WovenMember::ChildEquation;
    for (const WovenClass *Each = &C; Each; Each = Each->Super)
      IsDispensable |= HasRival(*Each);
    if (!IsDispensable)
      Copy->In = AllVersions;
    Copy->MayBeAbsent = Copy->In != AllVersions || HasRival(C);
    if (Copy->In != AllVersions && !isResearchBuild(Options) &&
        Remarked.insert(Copy->Source).second)
      Out.Remarks.push_back(
          {Copy->Where,
           ("JastAdd " +
            Twine(Copy->In == Since240 ? "since 2.4.0 gives"
                                       : "before 2.4.0 gave") +
            " '" + C.Syntax->Name +
            "' this definition, and other versions do not; the answer allows "
            "for both, unless -jastadd-version picks one")
               .str()});
  }
}

} // namespace ag::jastadd
