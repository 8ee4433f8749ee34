//===- Attributes.cpp - From ANTLR's actions to a parser's flow -----------===//
//
// This follows the code that ANTLR generates. Each call of a rule makes a
// context, whose fields are the rule's attributes and labels. So does each
// operator of a left-recursive rule, and that one does without @init.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/ANTLR/Attributes.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Digraph.h"
#include "ag/Support/FindValue.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::actions;
using namespace ag::g4;

namespace {

class AttributeReader {
public:
  AttributeReader(ArrayRef<ParserRule> Rules, DiagnosticList &Diags)
      : Rules(Rules), Diags(Diags), Out(*All.Flow) {}

  Attributes run(ArrayRef<StringRef> Members);

private:
  void declare(const ParserRule &R);
  void markRoots();
  void markOutputs();
  bool readAlternative(const ParserRule &R, const Sequence &Outermost);
  void declareLabels(const Sequence &Outermost);
  SmallVector<StringRef, 2> getNamesSetBy(const Element &E) const;
  void readSequence(const Sequence &S);
  void readElement(const Element &E);
  void readSymbol(const Element &E);
  void readSuffix(const Element &E);
  Effects readCode(StringRef Text, Element::Kind Form);
  std::optional<Mention> readMention(StringRef Text);
  Mention readMember(const Label &L, StringRef &Rest);

  ArrayRef<ParserRule> Rules;
  DiagnosticList &Diags;
  Attributes All;
  FlowBuilder Out;
  Helpers Called;
  std::vector<Digraph::Edge> Calls;
  /// The names in "$rule::name", which other rules may set.
  llvm::DenseSet<std::pair<StringRef, StringRef>> Shared;
  SMRange FirstShared;
  /// The results that some action mentions through a label, with their rules.
  llvm::DenseSet<std::pair<unsigned, StringRef>> ReadResults;
  /// The steps that clear each declared variable.
  std::vector<std::tuple<StringRef, StringRef, unsigned>> Clears;
  size_t Size = 0;

  // The outermost alternative being read.
  unsigned RuleIndex = 0;
  const Sequence *Current = nullptr;
  SmallVector<unsigned> Own;
  /// An element for each label that the rule's @init or @after mentions.
  SmallVector<const Element *> RuleLabels;
  llvm::DenseMap<StringRef, Label> Labels;
  /// The words after '$' or a context in its code.
  llvm::DenseSet<StringRef> Mentioned;
  /// The variables of the labels that may be matched by now.
  llvm::SmallDenseSet<unsigned, 8> Matched;
  llvm::SmallDenseSet<unsigned> Accumulated;
};

} // namespace

static void forEachElement(const Sequence &S,
                           function_ref<void(const Element &)> Visit) {
  for (const Element &E : S.Elements) {
    Visit(E);
    for (const Sequence &Inner : E.Alternatives)
      forEachElement(Inner, Visit);
  }
}

/// Takes ".name" or "->name" from \p Rest, unless that calls a method.
static StringRef takeField(StringRef &Rest) {
  StringRef After = Rest;
  if (!After.consume_front(".") && !After.consume_front("->"))
    return "";
  StringRef Name = takeWord(After);
  if (Name.empty() || After.drop_front(Name.size()).starts_with("("))
    return "";
  Rest = After.drop_front(Name.size());
  return Name;
}

/// Reads what follows the label \p L in a mention.
Mention AttributeReader::readMember(const Label &L, StringRef &Rest) {
  if (L.IsList)
    return {{}, Mention::Value, None, None, false, L.Var};
  bool IsEarly = !Matched.contains(L.Var);
  Mention Whole{{}, Mention::Handle, L.Var, None, IsEarly, L.Var};
  StringRef After = Rest, Field = takeField(After);
  if (Field == "ctx") {
    Rest = After;
    Field = takeField(After);
  } else if (isOneOf(Field, {"text", "start", "stop", "type", "line", "pos",
                             "channel", "index", "int"}) &&
             (L.Callee == None ||
              !llvm::is_contained(All.Rules[L.Callee].Results, Field))) {
    Rest = After;
    Whole.Source = None;
    return Whole;
  }
  if (L.Callee == None)
    return Whole;
  ArrayRef<StringRef> Results = All.Rules[L.Callee].Results;
  const auto *It = llvm::find(Results, Field);
  if (It == Results.end())
    return Whole;
  Rest = After;
  ReadResults.insert({L.Callee, Field});
  unsigned Var = L.Results[It - Results.begin()], Source = Var;
  if (IsEarly) {
    auto [Entry, IsNew] = All.Upcoming.try_emplace(Var);
    if (IsNew)
      Entry->second = Out.addVariable(Out.Flow.Variables[Var].Name + ".");
    Source = Entry->second;
    All.Awaited[Source] = Var;
  }
  return {{}, Mention::Value, Var, L.Var, IsEarly, Source};
}

std::optional<Mention> AttributeReader::readMention(StringRef Text) {
  StringRef Rest = Text;
  bool HasDollar = Rest.consume_front("$");
  StringRef Word = takeWord(Rest);
  bool IsContext =
      HasDollar ? Word == "ctx" : isOneOf(Word, {"_localctx", "localctx"});
  if (Word.empty() || (!HasDollar && !IsContext))
    return std::nullopt;
  Rest = Rest.drop_front(Word.size());
  const RuleAttributes &Rule = All.Rules[RuleIndex];
  Mention M;
  if (IsContext) {
    StringRef After = Rest;
    Word = takeField(After);
    if (!Rule.Declared.count(Word) && !Labels.count(Word))
      return Mention{Text.drop_back(Rest.size()), Mention::Context};
    Rest = After;
  }
  if (Rest.starts_with("::") && !IsContext) {
    StringRef Name = takeWord(Rest.drop_front(2));
    Rest = Rest.drop_front(2 + Name.size());
    Shared.insert({Word, Name});
    if (!FirstShared.isValid())
      FirstShared = rangeOf(Text.drop_back(Rest.size()));
  } else if (const auto *Declared = findValue(Rule.Declared, Word)) {
    M.Var = M.Source = Declared->Var;
  } else if (auto Found = Labels.find(Word); Found != Labels.end()) {
    M = readMember(Found->second, Rest);
  }
  M.Text = Text.drop_back(Rest.size());
  return M;
}

Effects AttributeReader::readCode(StringRef Text, Element::Kind Form) {
  Effects Result;
  if (Text.empty())
    return Result;
  HostCode Code(Text, [&](StringRef Rest) { return readMention(Rest); });
  ActionReader Reader(Code, Own, {/*IsStorage=*/false, /*IsTestable=*/true},
                      Called, Out);
  if (Form == Element::Call)
    Result.Arguments = Reader.readArguments();
  else
    Result.Assigned =
        Form == Element::Action ? Reader.readAction() : Reader.readPredicate();
  Accumulated.insert(Reader.Accumulated.begin(), Reader.Accumulated.end());
  return Result;
}

/// ANTLR keeps a symbol under its label, and also under its own name, unless it
/// is a left operand or a token with a plain label.
SmallVector<StringRef, 2>
AttributeReader::getNamesSetBy(const Element &E) const {
  SmallVector<StringRef, 2> Names;
  if (!E.Label.empty())
    Names.push_back(E.Label);
  bool IsLeftOperand = Current->HasLeftOperand && &E == &Current->Elements[0];
  if ((E.Form == Element::Call && !IsLeftOperand) ||
      (E.Form == Element::Token && (E.Label.empty() || E.HasListLabel)))
    Names.push_back(E.Symbol.Text);
  llvm::erase_if(Names, [&](StringRef Name) { return !Labels.count(Name); });
  return Names;
}

void AttributeReader::readSymbol(const Element &E) {
  Effects Result = readCode(E.Code, Element::Call);
  auto Callee = E.Form == Element::Call ? All.RuleIndex.find(E.Symbol.Text)
                                        : All.RuleIndex.end();
  Step Match{Step::Match, None, None, {}, E.Symbol.Text};
  if (Callee != All.RuleIndex.end()) {
    Match = {Step::Call, None, Callee->second};
    Calls.emplace_back(RuleIndex, Callee->second);
  }
  for (StringRef Name : getNamesSetBy(E)) {
    // ANTLR refuses a label that names symbols of different kinds.
    const Label &L = Labels.find(Name)->second;
    if (L.Callee != Match.Other)
      continue;
    Result.Labels.push_back(L);
    for (auto [I, Var] : llvm::enumerate(L.Results)) {
      const RuleAttributes &Rule = All.Rules[L.Callee];
      Match.Bindings.push_back(
          {Var, Rule.Declared.find(Rule.Results[I])->second.Var});
    }
  }
  Size += Match.Bindings.size();
  if (E.Form != Element::Group)
    Out.append(std::move(Match));
  for (const Label &L : Result.Labels) {
    Out.append({Step::Set, L.Var});
    Matched.insert(L.Var);
  }
  if (!Result.Labels.empty() || !Result.Arguments.empty())
    All.OfElement[&E] = std::move(Result);
}

void AttributeReader::readSuffix(const Element &E) {
  const Sequence &Body = E.Alternatives[0];
  if (E.Form != Element::Optional && !Labels.empty())
    forEachElement(Body, [&](const Element &Inner) {
      for (StringRef Name : getNamesSetBy(Inner))
        Matched.insert(Labels.find(Name)->second.Var);
    });
  unsigned Before = Out.Tail, Start = Out.append({});
  readSequence(Body);
  if (E.Form != Element::Optional)
    Out.link(Out.Tail, Start);
  unsigned End = Out.Tail;
  if (E.Form != Element::Plus)
    Out.Tail = Out.join(
        End, Out.branch(Before, E.Symbol.Range, "this part is left out"));
}

void AttributeReader::readElement(const Element &E) {
  if (E.Form == Element::Action || E.Form == Element::Predicate) {
    if (Effects Result = readCode(E.Code, E.Form); !Result.Assigned.empty())
      All.OfElement[&E] = std::move(Result);
  } else if (E.Form == Element::Group) {
    unsigned Before = Out.Tail, End = None;
    auto MatchedBefore = Matched, MatchedAfter = Matched;
    for (const Sequence &Inner : E.Alternatives) {
      Out.branch(Before, Inner.Range, "this alternative is taken");
      Matched = MatchedBefore;
      readSequence(Inner);
      MatchedAfter.insert(Matched.begin(), Matched.end());
      End = Out.join(End, Out.Tail);
    }
    Out.Tail = End;
    Matched = std::move(MatchedAfter);
    readSymbol(E);
  } else if (E.Alternatives.empty()) {
    readSymbol(E);
  } else {
    readSuffix(E);
  }
}

void AttributeReader::readSequence(const Sequence &S) {
  for (const Element &E : S.Elements)
    if (Size <= limits::Occurrences)
      readElement(E);
}

/// Gives variables to the labels and symbols that the code mentions.
void AttributeReader::declareLabels(const Sequence &Outermost) {
  auto Declare = [&](StringRef Name, const Element &E, bool IsList,
                     const Twine &Why) {
    if (!Mentioned.contains(Name) || Labels.count(Name) ||
        Size > limits::Occurrences)
      return;
    auto Callee = All.RuleIndex.find(E.Symbol.Text);
    Label L{Out.addVariable("$" + Name, ParserFlow::Variable::Label), IsList,
            Callee == All.RuleIndex.end() ? None : Callee->second};
    if (L.Callee != None && !IsList)
      for (StringRef Result : All.Rules[L.Callee].Results)
        L.Results.push_back(Out.addVariable("$" + Name + "." + Result));
    Size += L.Results.size();
    Out.clear(L.Var, {Outermost.Operator, RuleIndex, Why.str(), rangeOf(Name)});
    Labels.try_emplace(Name, std::move(L));
  };
  forEachElement(Outermost, [&](const Element &E) {
    if (!E.Label.empty())
      Declare(E.Label, E, E.HasListLabel, "it is matched here");
    bool IsLeftOperand =
        Outermost.HasLeftOperand && &E == &Outermost.Elements[0];
    if ((E.Form == Element::Call && !IsLeftOperand) ||
        (E.Form == Element::Token && E.Label.empty()))
      Declare(E.Symbol.Text, E, false, "it is matched here");
  });
  forEachElement(Outermost, [&](const Element &E) {
    if (E.Form == Element::Call)
      Declare(E.Symbol.Text, E, false,
              "ANTLR does not keep a left operand under the name of its rule; "
              "give it a label, and read that");
    else if (E.Form == Element::Token)
      Declare(E.Symbol.Text, E, false, "this token is kept under its label");
  });
  // @init and @after see the labels of all alternatives.
  const ParserRule &R = Rules[RuleIndex];
  if (R.After.empty() && R.Init.empty())
    return;
  for (const Element *E : RuleLabels)
    Declare(E->Label, *E, E->HasListLabel,
            "only this other alternative has it");
}

/// Adds the words in \p Code that may name labels. A few too many do no harm.
static void addMentioned(StringRef Code, llvm::DenseSet<StringRef> &Words) {
  for (StringRef Lead : {"$", "ctx.", "ctx->"})
    for (StringRef Rest = Code; Rest.contains(Lead);) {
      Rest = Rest.split(Lead).second;
      Words.insert(takeWord(Rest));
    }
}

bool AttributeReader::readAlternative(const ParserRule &R,
                                      const Sequence &Outermost) {
  const RuleAttributes &Rule = All.Rules[RuleIndex];
  Size += R.Init.size() + R.After.size() + Rule.Declared.size();
  Current = &Outermost;
  Labels.clear();
  Mentioned.clear();
  Matched.clear();
  Accumulated.clear();
  addMentioned(R.Init, Mentioned);
  addMentioned(R.After, Mentioned);
  forEachElement(Outermost,
                 [&](const Element &E) { addMentioned(E.Code, Mentioned); });

  Out.Tail = Out.Flow.Routines[RuleIndex].Entry;
  size_t FirstClear = Clears.size();
  for (const auto &[Name, D] : Rule.Declared) {
    if (D.startsSet())
      continue;
    Clears.emplace_back(R.Name, Name, Out.size());
    ParserFlow::Gap Reason{Outermost.Operator, RuleIndex};
    if (Outermost.HasLeftOperand && !R.Init.empty()) {
      Reason.Why = "ANTLR does not run this @init for an operator";
      Reason.Range = rangeOf(R.Init.ltrim().take_front(1));
    }
    Out.clear(D.Var, std::move(Reason));
  }
  if (!Mentioned.empty())
    declareLabels(Outermost);
  if (!Outermost.HasLeftOperand && !R.Init.empty())
    All.OfInit[&Outermost] = readCode(R.Init, Element::Action).Assigned;
  readSequence(Outermost);
  if (!R.After.empty())
    All.OfAfter[&Outermost] = readCode(R.After, Element::Action).Assigned;
  Out.link(Out.Tail, Out.Flow.Routines[RuleIndex].Exit);

  // A counter starts from zero. In an operator, that loses the left operand's.
  for (auto [Owner, Name, At] : ArrayRef(Clears).drop_front(FirstClear))
    if (const Declaration &D = Rule.Declared.find(Name)->second;
        D.isNumber() && Accumulated.contains(D.Var) &&
        !Outermost.HasLeftOperand)
      Out.Flow.Steps[At].Does = Step::Set;

  return checkOccurrences(Size, Outermost.Range, Diags) &&
         !Diags.stopIfCancelled();
}

void AttributeReader::declare(const ParserRule &R) {
  All.RuleIndex[R.Name] = Out.addRoutine(R.Name);
  RuleAttributes &Rule = All.Rules.emplace_back();
  for (auto [Text, Form] : {std::pair(R.Parameters, Declaration::Parameter),
                            std::pair(R.Results, Declaration::Result),
                            std::pair(R.Locals, Declaration::Local)})
    for (Declaration &D : readDeclarations(Text, Form)) {
      D.Var = Out.addVariable("$" + D.Name);
      if (Rule.Declared.insert({D.Name, D}).second &&
          Form != Declaration::Local)
        (Form == Declaration::Result ? Rule.Results : Rule.Parameters)
            .push_back(D.Name);
    }
}

/// A parse may start at any rule. The likely ones are those that no other
/// calls, and the first of a set that only call each other.
void AttributeReader::markRoots() {
  Components Parts(Digraph(Rules.size(), Calls));
  std::vector<bool> IsCalled(Parts.size());
  for (auto [From, To] : Calls)
    if (Parts.componentOf(From) != Parts.componentOf(To))
      IsCalled[Parts.componentOf(To)] = true;
  for (unsigned Part = 0; Part < Parts.size(); ++Part)
    Out.Flow.Routines[Parts.members(Part).front()].IsRoot = !IsCalled[Part];
}

/// A root's results are there for its caller, and those that no action reads
/// for a visitor.
void AttributeReader::markOutputs() {
  for (auto [I, Rule] : llvm::enumerate(All.Rules))
    for (StringRef Name : Rule.Results)
      if (Out.Flow.Routines[I].IsRoot || !ReadResults.contains({I, Name}))
        Out.Flow.Variables[Rule.Declared.find(Name)->second.Var].Role =
            ParserFlow::Variable::Output;
}

Attributes AttributeReader::run(ArrayRef<StringRef> Members) {
  for (StringRef Text : Members)
    Called.addCode(Text);
  for (const ParserRule &R : Rules)
    declare(R);
  for (const ParserRule &R : Rules) {
    Own.clear();
    for (const auto &[Name, D] : All.Rules[RuleIndex].Declared)
      Own.push_back(D.Var);
    Mentioned.clear();
    addMentioned(R.Init, Mentioned);
    addMentioned(R.After, Mentioned);
    RuleLabels.clear();
    for (const Sequence &Outermost : R.Alternatives)
      forEachElement(Outermost, [&](const Element &E) {
        if (!E.Label.empty() && Mentioned.erase(E.Label))
          RuleLabels.push_back(&E);
      });
    for (const Sequence &Outermost : R.Alternatives)
      if (!readAlternative(R, Outermost))
        return std::move(All);
    ++RuleIndex;
  }
  for (auto [Owner, Name, At] : Clears)
    if (Shared.contains({Owner, Name}))
      Out.Flow.Steps[At].Does = Step::Set;
  // Every cycle passes a read of what is not matched yet.
  if (FirstShared.isValid() && !All.Upcoming.empty())
    Diags.warning(FirstShared,
                  "a cycle through " + quote(textOf(FirstShared)) +
                      " would not be seen, but -unset-values shows its cause");
  markRoots();
  markOutputs();
  return std::move(All);
}

bool g4::checkOccurrences(size_t Count, SMRange Range, DiagnosticList &Diags) {
  if (Count > limits::Occurrences)
    Diags.error(Range, "the grammar has more than " +
                           Twine(limits::Occurrences) +
                           " attribute occurrences, which is the limit");
  return Count <= limits::Occurrences;
}

Attributes g4::readAttributes(ArrayRef<ParserRule> Rules,
                              ArrayRef<StringRef> Members,
                              DiagnosticList &Diags) {
  return AttributeReader(Rules, Diags).run(Members);
}
