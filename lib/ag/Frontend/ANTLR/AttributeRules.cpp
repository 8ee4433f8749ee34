//===- AttributeRules.cpp - ANTLR's attributes as rules -------------------===//
//
// A subrule is an anonymous nonterminal, so the variables that it uses are
// chained through it: an inherited attribute for the value before it, and a
// synthesized one for the value after. The value that a label gets at its next
// match is chained likewise, but from right to left. Only that can close a
// cycle.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/ANTLR/Attributes.h"
#include "ag/Frontend/Actions/Versions.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Limits.h"
#include "llvm/ADT/SetVector.h"
#include <map>

using namespace ag;
using namespace ag::actions;
using namespace ag::g4;

namespace {

using VariableSet = llvm::SmallSetVector<unsigned, 4>;

/// The variables that an element uses in any way, and those that it changes.
struct Interface {
  VariableSet Used, Changed;
};

/// A production whose rules are being written.
struct Frame {
  Frame(GrammarBuilder &Builder, StringRef Lhs, StringRef Operator)
      : Lhs(Lhs), Rules(Builder.extendProduction(Lhs, Operator)) {}

  StringRef Lhs;
  Versions Rules;
  /// For a result, the action that assigns it last, and so can define it.
  llvm::SmallDenseMap<unsigned, const Assignments *> Final;
};

class RuleWriter {
public:
  RuleWriter(const Attributes &All, GrammarBuilder &Builder)
      : All(All), Builder(Builder) {}

  void addAlternative(const ParserRule &R, const Sequence &Outermost);

  /// The attribute occurrences of subrules so far.
  size_t Size = 0;

private:
  StringRef nameOf(unsigned Var);
  const Effects &effectsOf(const Element &E) const {
    if (auto It = Named.find(&E); It != Named.end())
      return It->second;
    auto It = All.OfElement.find(&E);
    return It == All.OfElement.end() ? NoEffects : It->second;
  }
  void findLive(const Sequence &S);
  void addLive(const Assignments &Action);
  const Interface &describe(const Element &E);
  void addSubrule(const Element &E);
  void addProduction(const Element &Owner, StringRef Operator,
                     ArrayRef<const Element *> Elements);
  void addElements(Frame &F, ArrayRef<const Element *> Elements);
  void addAction(Frame &F, const Assignments &Action);
  void addCall(Frame &F, const Element &E, AttrRef Child);
  void lookAhead(const Element &E, AttrRef Child, Versions::Occurrences &Ahead);

  const Attributes &All;
  GrammarBuilder &Builder;
  const Effects NoEffects = {};
  llvm::BumpPtrAllocator Allocator;
  llvm::DenseMap<unsigned, StringRef> Names;

  // The outermost alternative being lowered.
  /// The variables that are results, or that something depends on.
  llvm::DenseSet<unsigned> Live;
  std::map<const Element *, Interface> Interfaces;
  /// What @init and @after do, as if they were its first and last elements.
  std::map<const Element *, Effects> Named;
};

} // namespace

/// "v" for $v, "x'n" for $x.n, "x'n'" for its next value, and "x'ctx" for $x.
StringRef RuleWriter::nameOf(unsigned Var) {
  StringRef &Name = Names[Var];
  if (!Name.empty())
    return Name;
  const ParserFlow::Variable &V = All.Flow->Variables[Var];
  std::string Text = V.Name.substr(1);
  std::replace(Text.begin(), Text.end(), '.', '\'');
  return Name = llvm::StringSaver(Allocator).save(
             Text + (V.Role == ParserFlow::Variable::Label ? "'ctx" : ""));
}

void RuleWriter::addLive(const Assignments &Action) {
  for (const auto &[Var, Assigned] : Action)
    for (auto [Source, Range] : Assigned.From)
      Live.insert(Source);
}

void RuleWriter::findLive(const Sequence &S) {
  for (const Element &E : S.Elements) {
    addLive(effectsOf(E).Assigned);
    for (const Sources &Argument : effectsOf(E).Arguments)
      for (auto [Source, Range] : Argument)
        Live.insert(Source);
    for (const Sequence &Inner : E.Alternatives)
      findLive(Inner);
  }
}

const Interface &RuleWriter::describe(const Element &E) {
  auto [It, IsNew] = Interfaces.try_emplace(&E);
  Interface &Result = It->second;
  if (!IsNew)
    return Result;
  auto Change = [&](unsigned Var) {
    return Live.contains(Var) && (Result.Changed.insert(Var), true);
  };
  auto Use = [&](const Sources &From) {
    for (auto [Source, Range] : From)
      Result.Used.insert(Source);
  };
  const Effects &Own = effectsOf(E);
  for (const auto &[Var, Assigned] : Own.Assigned)
    if (Change(Var))
      Use(Assigned.From);
  llvm::for_each(Own.Arguments, Use);
  for (const Label &L : Own.Labels) {
    if (L.Callee != None)
      Change(L.Var);
    for (unsigned Var : L.Results) {
      Change(Var);
      if (auto Next = All.Upcoming.find(Var); Next != All.Upcoming.end())
        Change(Next->second);
    }
  }
  for (const Sequence &Inner : E.Alternatives)
    for (const Element &Part : Inner.Elements) {
      Result.Used.set_union(describe(Part).Used);
      Result.Changed.set_union(describe(Part).Changed);
    }
  Result.Used.set_union(Result.Changed);
  return Result;
}

void RuleWriter::addAction(Frame &F, const Assignments &Action) {
  F.Rules.apply(Action,
                [&](unsigned Var, SMRange Range) -> std::optional<AttrRef> {
                  if (F.Final.lookup(Var) == &Action)
                    return AttrRef::lhs(nameOf(Var), Range);
                  if (!Live.contains(Var))
                    return std::nullopt;
                  return F.Rules.addLocal(nameOf(Var), Range);
                });
}

void RuleWriter::addCall(Frame &F, const Element &E, AttrRef Child) {
  auto Callee = All.RuleIndex.find(E.Symbol.Text);
  if (Callee == All.RuleIndex.end())
    return;
  const RuleAttributes &Rule = All.Rules[Callee->second];
  const Effects &Own = effectsOf(E);
  // Where the commas do not tell, each parameter may get any argument.
  Sources Any;
  for (const Sources &Argument : Own.Arguments)
    for (const auto &Source : Argument)
      Any.insert(Source);
  for (auto [I, Parameter] : llvm::enumerate(Rule.Parameters)) {
    Child.Attribute = Parameter;
    F.Rules.define(Child, Own.Arguments.size() == Rule.Parameters.size()
                              ? Own.Arguments[I]
                              : Any);
  }

  for (const Label &L : Own.Labels) {
    SmallVector<AttrRef> Results;
    for (StringRef Result : Rule.Results)
      Results.emplace_back(Child).Attribute = Result;
    for (auto [Var, Result] : llvm::zip(L.Results, Results))
      F.Rules.Current[Var] = Result;
    if (!Live.contains(L.Var))
      continue;
    // The context holds all results, and a list those of earlier matches too.
    if (auto Old = F.Rules.Current.find(L.Var);
        L.IsList && Old != F.Rules.Current.end())
      Results.push_back(Old->second);
    AttrRef Whole = F.Rules.addLocal(nameOf(L.Var), Child.Range);
    F.Rules.Production.addRule(Whole, Results, "rule for a label");
    F.Rules.Current[L.Var] = Whole;
  }
}

/// Turns \p Ahead from the upcoming values after \p E into those before it.
void RuleWriter::lookAhead(const Element &E, AttrRef Child,
                           Versions::Occurrences &Ahead) {
  if (!E.Alternatives.empty())
    for (unsigned Var : describe(E).Changed)
      if (All.Awaited.count(Var))
        (Ahead[Var] = Child).Attribute = nameOf(Var);
  for (const Label &L : effectsOf(E).Labels)
    for (auto [I, Var] : llvm::enumerate(L.Results))
      if (auto Next = All.Upcoming.find(Var); Next != All.Upcoming.end())
        (Ahead[Next->second] = Child).Attribute =
            All.Rules[L.Callee].Results[I];
}

/// Leaves the upcoming values as they are before \p Elements, and the others as
/// they are afterwards.
void RuleWriter::addElements(Frame &F, ArrayRef<const Element *> Elements) {
  llvm::SmallDenseMap<StringRef, unsigned, 8> Seen = {{F.Lhs, 1}};
  SmallVector<AttrRef> Children;
  for (const Element *E : Elements)
    Children.emplace_back(AttrRef::child(E->Symbol.Text, {}, E->Symbol.Range))
        .Ordinal = ++Seen[E->Symbol.Text];

  // For each element, the upcoming values that it uses.
  std::vector<Versions::Occurrences> Uses(Elements.size());
  Versions::Occurrences Ahead = F.Rules.Current;
  auto Select = [&](const VariableSet &Vars, Versions::Occurrences &Into) {
    for (unsigned Var : Vars)
      if (auto It = Ahead.find(Var);
          It != Ahead.end() && All.Awaited.count(Var))
        Into[Var] = It->second;
  };
  for (size_t I = Elements.size(); I-- && !All.Upcoming.empty();) {
    // The arguments of a call come before its own match.
    const Element &E = *Elements[I];
    Select(describe(E).Used, Uses[I]);
    lookAhead(E, Children[I], Ahead);
    if (E.Form == Element::Call)
      Select(describe(E).Used, Uses[I]);
  }

  for (auto [E, Child, Upcoming] : llvm::zip(Elements, Children, Uses)) {
    if (!All.Upcoming.empty())
      for (unsigned Var : describe(*E).Used)
        if (All.Awaited.count(Var))
          F.Rules.Current.erase(Var);
    F.Rules.Current.insert(Upcoming.begin(), Upcoming.end());
    if (E->Form == Element::Call)
      addCall(F, *E, Child);
    else if (E->Alternatives.empty())
      addAction(F, effectsOf(*E).Assigned);
    if (E->Alternatives.empty())
      continue;
    const Interface &Chained = describe(*E);
    for (unsigned Var : Chained.Used) {
      Child.Attribute = nameOf(Var);
      F.Rules.copy(Child, Var);
    }
    for (unsigned Var : Chained.Changed)
      (F.Rules.Current[Var] = Child).Attribute = nameOf(Var);
  }
  for (const auto &[Var, Occurrence] : Ahead)
    if (All.Awaited.count(Var))
      F.Rules.Current[Var] = Occurrence;
}

void RuleWriter::addProduction(const Element &Owner, StringRef Operator,
                               ArrayRef<const Element *> Elements) {
  const Interface &Chained = describe(Owner);
  if ((Size += Chained.Used.size()) > limits::Occurrences)
    return;
  Frame F(Builder, Owner.Symbol.Text, Operator);
  for (unsigned Var : Chained.Used)
    F.Rules.Current[Var] = AttrRef::lhs(nameOf(Var));
  addElements(F, Elements);
  for (unsigned Var : Chained.Changed)
    F.Rules.copy(AttrRef::lhs(nameOf(Var), Owner.Symbol.Range), Var);
}

static SmallVector<const Element *> listElements(const Sequence &S) {
  return SmallVector<const Element *>(llvm::make_pointer_range(S.Elements));
}

void RuleWriter::addSubrule(const Element &E) {
  if (E.Alternatives.empty())
    return;
  const Interface &Chained = describe(E);
  for (unsigned Var : Chained.Used)
    Builder.addAttribute(E.Symbol, AttrKind::Inherited,
                         {nameOf(Var), E.Symbol.Range});
  for (unsigned Var : Chained.Changed)
    Builder.addAttribute(E.Symbol, AttrKind::Synthesized,
                         {nameOf(Var), E.Symbol.Range});
  for (const Sequence &Inner : E.Alternatives) {
    for (const Element &Part : Inner.Elements)
      addSubrule(Part);
    if (E.Form == Element::Group)
      addProduction(E, Inner.Operator, listElements(Inner));
  }
  if (E.Form == Element::Group)
    return;
  // These are the productions that Lowering makes of a suffix.
  const Element *Operand = &E.Alternatives[0].Elements[0],
                *Round[] = {Operand, &E};
  addProduction(E, "1", ArrayRef(Round, E.Form == Element::Optional ? 1 : 2));
  addProduction(E, "2", ArrayRef(Round, E.Form == Element::Plus ? 1 : 0));
}

void RuleWriter::addAlternative(const ParserRule &R,
                                const Sequence &Outermost) {
  const RuleAttributes &Rule = All.Rules[All.RuleIndex.lookup(R.Name)];
  Element Init, After;
  Init.Form = After.Form = Element::Action;
  Live.clear();
  Interfaces.clear();
  Named = {{&Init, {All.OfInit.lookup(&Outermost), {}, {}}},
           {&After, {All.OfAfter.lookup(&Outermost), {}, {}}}};
  SmallVector<const Element *> Elements = listElements(Outermost);
  Elements.insert(Elements.begin(), &Init);
  Elements.push_back(&After);
  addLive(effectsOf(Init).Assigned);
  addLive(effectsOf(After).Assigned);
  findLive(Outermost);

  Frame F(Builder, R.Name, Outermost.Operator);
  for (const auto &[Name, D] : Rule.Declared) {
    if (D.Form == Declaration::Parameter)
      F.Rules.Current[D.Var] = AttrRef::lhs(Name);
    if (D.Form != Declaration::Result)
      continue;
    Live.insert(D.Var);
    F.Final[D.Var] = nullptr;
  }
  for (const Element *E : Elements) {
    for (unsigned Var : describe(*E).Changed)
      if (auto It = F.Final.find(Var); It != F.Final.end())
        It->second =
            E->Alternatives.empty() ? &effectsOf(*E).Assigned : nullptr;
    addSubrule(*E);
  }
  addElements(F, Elements);
  for (const auto &[Name, D] : Rule.Declared)
    if (D.Form == Declaration::Result && !F.Final[D.Var])
      F.Rules.copy(AttrRef::lhs(Name, Outermost.Range), D.Var);
}

void g4::lowerAttributes(ArrayRef<ParserRule> Rules, const Attributes &All,
                         GrammarBuilder &Builder, DiagnosticList &Diags) {
  if (llvm::all_of(All.Rules, [](const RuleAttributes &Rule) {
        return Rule.Declared.empty();
      }))
    return;
  RuleWriter Writer(All, Builder);
  for (auto [R, Rule] : llvm::zip_equal(Rules, All.Rules)) {
    for (const auto &[Text, D] : Rule.Declared)
      if (D.Form != Declaration::Local)
        Builder.addAttribute(R.Name,
                             D.Form == Declaration::Result
                                 ? AttrKind::Synthesized
                                 : AttrKind::Inherited,
                             Name::at(Text), D.Type);
    for (const Sequence &Outermost : R.Alternatives)
      Writer.addAlternative(R, Outermost);
    checkOccurrences(Writer.Size, rangeOf(R.Name), Diags);
    if (Diags.hasErrors() || Diags.stopIfCancelled())
      return;
  }
}
