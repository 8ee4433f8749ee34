//===- ConfigKeys.cpp - What JastAdd's configuration can name -------------===//

#include "ag/Frontend/JastAdd/Calls/ConfigKeys.h"
#include "llvm/ADT/SetVector.h"

using namespace llvm;

namespace ag::jastadd {
namespace {

/// A name and a number of parameters. Keys have no types, so they cannot be
/// trusted to tell such attributes apart.
using Namesakes = std::pair<StringRef, size_t>;

class KeyFinder {
public:
  KeyFinder(Summaries &All, const TreeShape &Shape, const CallGraph &G);
  void addKeys(const Class &Host,
               std::vector<CallGraph::ConfigKey> &Keys) const;

private:
  bool mustKeepCode(const Attribute &A) const;
  std::vector<unsigned> findGoverned(const Class &Host, Namesakes Which) const;

  const GeneratedProgram &P;
  /// Each instance with its class, also those that only `super` reaches.
  DenseMap<Namesakes, std::vector<std::pair<unsigned, const Class *>>>
      Instances;
};

} // namespace

static Namesakes namesakesOf(const java::MemberSyntax &Member) {
  return {Member.Name, Member.Parameters.size()};
}

KeyFinder::KeyFinder(Summaries &All, const TreeShape &Shape, const CallGraph &G)
    : P(All.P) {
  for (auto [Id, V] : enumerate(G.Vertices)) {
    if (V.Declared == CallGraph::None)
      continue;
    // Only the first may be a part that the weaver does not know.
    const Attribute &A = P.Woven.Attributes[G.Declarations[V.Declared].back()];
    Instances[namesakesOf(A.Source->Member)].emplace_back(
        Id, Shape.Classes[V.Owner].Decl);
  }
}

/// Whether an entry would do harm even if \p A is on no cycle.
bool KeyFinder::mustKeepCode(const Attribute &A) const {
  const java::MemberSyntax &Member = A.Source->Member;
  // Another of the group may leave a survey behind from an early iteration.
  if (Member.Flags.find("CollectionGroup"))
    return true;
  if (!A.Source->Circular)
    return false;
  // Without iteration, the value is attached and rewritten in another way.
  if (A.Source->Nonterminal || P.isChildGetter(Member.Name))
    return true;
  // JastAdd would check a table of visits that it never creates.
  return P.Options.VisitCheck && !Member.Parameters.empty();
}

/// The instances that an entry for \p Host bears on; none if there must be no
/// entry.
std::vector<unsigned> KeyFinder::findGoverned(const Class &Host,
                                              Namesakes Which) const {
  SmallVector<const Class *> Bounds{&Host};
  for (const Class *Ancestor : Host.Ancestors)
    for (const Method *M : Ancestor->named(Which.first)) {
      const WovenMember &Member = P.memberOf(*M);
      if (Member.Role != WovenMember::Declaration ||
          namesakesOf(Member) != Which)
        continue;
      if (mustKeepCode(*Member.Attr))
        return {};
      // JastAdd does not copy such a declaration into the classes of an
      // interface. It moves it, and looks it up under the last that had it.
      if (Ancestor->Kind == Class::Interface && !Member.Source->Circular &&
          !Member.Attr->is(InterTypeDecl::Inherited))
        Bounds.push_back(Ancestor);
    }
  std::vector<unsigned> Governed;
  if (auto It = Instances.find(Which); It != Instances.end())
    for (auto [V, Owner] : It->second)
      if (any_of(Bounds, [Owner = Owner](const Class *Bound) {
            return Owner->isa(Bound);
          }))
        Governed.push_back(V);
  return Governed;
}

void KeyFinder::addKeys(const Class &Host,
                        std::vector<CallGraph::ConfigKey> &Keys) const {
  SmallSetVector<const Class *, 4> Donors;
  Donors.insert(&Host);
  for (size_t I = 0; I < Donors.size(); ++I)
    for (const Type *Interface : Donors[I]->Interfaces)
      if (const Class *Decl = Interface->upperClass())
        Donors.insert(Decl);

  // An equation need not name its parameters as the declaration does.
  std::set<std::pair<StringRef, std::vector<std::string>>> Spellings;
  for (const Class *Donor : Donors)
    for (const auto &[Name, Overloads] : Donor->Methods)
      for (const Method *M : Overloads) {
        const WovenMember &Member = P.memberOf(*M);
        if (!Member.definesAttribute() ||
            (Member.Attr && Member.Attr->IsSurvey))
          continue;
        std::vector<std::string> Parameters;
        for (const java::Code *Parameter : Member.Parameters)
          Parameters.push_back(Parameter->Text.str());
        Spellings.emplace(Name, std::move(Parameters));
      }

  std::string Package = P.Options.Package.value_or("");
  std::string Qualified =
      (Package + (Package.empty() ? "" : ".") + Host.Name).str();
  for (const auto &[Name, Parameters] : Spellings)
    if (std::vector<unsigned> Governed =
            findGoverned(Host, {Name, Parameters.size()});
        !Governed.empty())
      Keys.push_back({Qualified, Name.str(), Parameters, std::move(Governed)});
}

std::vector<CallGraph::ConfigKey>
findConfigKeys(Summaries &All, const TreeShape &Shape, const CallGraph &G) {
  const GeneratedProgram &P = All.P;
  std::map<StringRef, const Class *> Hosts;
  for (const WovenClass &C : P.Woven.Classes)
    if (C.IsNode || C.Syntax->Kind == java::ClassSyntax::Interface)
      Hosts[C.Syntax->Name] = P.declared(C.Syntax->Name);
  KeyFinder Finder(All, Shape, G);
  std::vector<CallGraph::ConfigKey> Keys;
  for (const Class *Host : make_second_range(Hosts))
    Finder.addKeys(*Host, Keys);
  return Keys;
}

} // namespace ag::jastadd
