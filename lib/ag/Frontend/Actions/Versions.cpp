//===- Versions.cpp - Rules for variables that change ---------------------===//

#include "ag/Frontend/Actions/Versions.h"

using namespace ag;
using namespace ag::actions;

void Versions::define(const AttrRef &Target, const Sources &From,
                      StringRef DerivedAs) {
  SmallVector<AttrRef> Reads;
  for (auto [Var, Range] : From)
    if (auto It = Current.find(Var); It != Current.end())
      Reads.emplace_back(It->second).Range =
          Range.isValid() ? Range : Target.Range;
  Production.addRule(Target, Reads, DerivedAs);
}

void Versions::copy(const AttrRef &Target, unsigned Var) {
  Sources From;
  From[Var] = {};
  define(Target, From, Current.count(Var) ? "copy rule" : "default value");
}

void Versions::apply(
    const Assignments &Action,
    function_ref<std::optional<AttrRef>(unsigned, SMRange)> Choose) {
  // All of them read what was there before the action.
  SmallVector<std::pair<unsigned, AttrRef>> New;
  for (const auto &[Var, Assigned] : Action)
    if (std::optional<AttrRef> Target = Choose(Var, Assigned.Range)) {
      define(*Target, Assigned.From);
      New.emplace_back(Var, *Target);
    }
  for (const auto &[Var, Target] : New)
    Current[Var] = Target;
}

AttrRef Versions::addLocal(StringRef Name, SMRange Range) {
  StringRef Text =
      llvm::StringSaver(Allocator).save(Name + "'" + Twine(++NumLocals));
  Production.addLocal({Text, Range});
  return AttrRef::local(Text, Range);
}
