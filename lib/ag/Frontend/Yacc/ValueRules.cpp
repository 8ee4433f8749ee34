//===- ValueRules.cpp - Bison's values as attributes ----------------------===//
//
// A token's value is a constant. That of a mid-rule action is a local of the
// production that holds it.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/Actions/Versions.h"
#include "ag/Frontend/Yacc/Values.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/FindValue.h"

using namespace ag;
using namespace ag::actions;
using namespace ag::yacc;

namespace {

class RuleWriter {
public:
  RuleWriter(const Specification &Spec, const Values &All,
             GrammarBuilder &Builder)
      : Spec(Spec), All(All), Builder(Builder) {}

  void declareAttributes();
  void addRules(const Alternative &A, const AlternativeValues &Here);

private:
  /// A grammar that does nothing with values has none to check.
  bool hasAttribute(StringRef Symbol, const NonterminalValues &N) const {
    return N.IsAssigned || N.IsRead || Spec.Tags.count(Symbol) ||
           (N.HasValue && UsesValues);
  }
  StringRef nameOf(unsigned Var) const { return All.Flow->Variables[Var].Name; }

  const Specification &Spec;
  const Values &All;
  GrammarBuilder &Builder;
  bool UsesValues = false;
};

} // namespace

void RuleWriter::declareAttributes() {
  UsesValues = llvm::any_of(All.Nonterminals, [](const auto &Entry) {
    return Entry.second.IsAssigned || Entry.second.IsRead;
  });
  for (const auto &[Symbol, N] : All.Nonterminals) {
    if (hasAttribute(Symbol, N))
      Builder.addAttribute(Symbol, AttrKind::Synthesized,
                           {ResultName, rangeOf(Symbol)},
                           Spec.Tags.lookup(Symbol));
    for (auto [Depth, Var] : N.Inputs)
      Builder.addAttribute(Symbol, AttrKind::Inherited,
                           {nameOf(Var), rangeOf(Symbol)});
  }
}

void RuleWriter::addRules(const Alternative &A, const AlternativeValues &Here) {
  const NonterminalValues &Lhs = All.Nonterminals.find(A.Lhs.Text)->second;
  Versions Rules(Builder.extendProduction(A.Lhs.Text, Here.Operator));
  for (auto [Depth, Var] : Lhs.Inputs)
    Rules.Current[Var] = AttrRef::lhs(nameOf(Var));

  llvm::SmallDenseMap<StringRef, unsigned, 8> Seen = {{A.Lhs.Text, 1}};
  for (auto [I, Part] : llvm::enumerate(A.Rhs)) {
    if (Part.Kind != Origin::Named) {
      Rules.apply(Here.Actions.find(I)->second,
                  [&](unsigned Var, SMRange Range) {
                    return Rules.addLocal(nameOf(Var), Range);
                  });
      continue;
    }
    const auto *Values = findValue(All.Nonterminals, Part.Text);
    if (!Values)
      continue;
    AttrRef Child = AttrRef::child(Part.Text, {}, rangeOf(Part.Text));
    Child.Ordinal = ++Seen[Part.Text];
    for (auto [Depth, Var] : Values->Inputs) {
      Child.Attribute = nameOf(Var);
      Rules.copy(Child, Depth < I ? Here.First + I - 1 - Depth
                                  : Lhs.Inputs.at(Depth - I));
    }
    Child.Attribute = ResultName;
    if (hasAttribute(Part.Text, *Values))
      Rules.Current[Here.First + I] = Child;
  }
  if (!hasAttribute(A.Lhs.Text, Lhs))
    return;

  if (auto First = Rules.Current.find(Here.First);
      !A.Rhs.empty() && First != Rules.Current.end() &&
      (!Spec.UsesVariants || A.Action.empty()))
    Rules.Current.insert({Lhs.Result, AttrRef(First->second)});
  if (auto Final = Here.Actions.find(A.Rhs.size()); Final != Here.Actions.end())
    if (const auto *It = Final->second.find(Lhs.Result);
        It != Final->second.end())
      return Rules.define(AttrRef::lhs(ResultName, It->second.Range),
                          It->second.From);
  Rules.copy(AttrRef::lhs(ResultName, A.Range), Lhs.Result);
}

void yacc::lowerValues(const Specification &Spec, const Values &All,
                       GrammarBuilder &Builder, DiagnosticList &Diags) {
  RuleWriter Writer(Spec, All, Builder);
  Writer.declareAttributes();
  for (auto [A, Here] : llvm::zip_equal(Spec.Alternatives, All.Alternatives))
    if (!Diags.stopIfCancelled())
      Writer.addRules(A, Here);
}
