//===- Values.cpp - From Bison's actions to a parser's flow ---------------===//

#include "ag/Frontend/Yacc/Values.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/FindValue.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::actions;
using namespace ag::yacc;

namespace {

class ValueReader {
public:
  explicit ValueReader(const Specification &Spec)
      : Spec(Spec), Out(*All.Flow) {}

  Values run(DiagnosticList &Diags);

private:
  /// A nonterminal on a right side.
  struct Site {
    unsigned Call, Alternative, Position;
  };

  void readAlternative(const Alternative &A);
  void readAction(StringRef Braces, unsigned Position, unsigned Own);
  std::optional<Mention> readMention(StringRef Text, unsigned Position,
                                     unsigned Own);
  unsigned findNumbered(int Number, unsigned Position);
  unsigned findNamed(StringRef Name, unsigned Position, unsigned Own);
  unsigned getInput(StringRef Symbol, unsigned Depth);
  void bindInputs();
  void trustWritesBelow();

  const Specification &Spec;
  Values All;
  FlowBuilder Out;
  Helpers Called;
  std::vector<unsigned> NumAlternatives;
  std::vector<SmallVector<Site, 2>> Sites;
  /// The inputs that are not yet bound: a nonterminal, and a depth.
  std::vector<std::pair<StringRef, unsigned>> NewInputs;
  /// From an input to the variables that it stands for.
  llvm::DenseMap<unsigned, SmallVector<unsigned>> Suppliers;

  // The alternative being read, and the positions of its names.
  const Alternative *Current = nullptr;
  llvm::SmallDenseMap<StringRef, unsigned, 8> Positions;
};

} // namespace

unsigned ValueReader::getInput(StringRef Symbol, unsigned Depth) {
  auto [It, IsNew] =
      All.Nonterminals.find(Symbol)->second.Inputs.emplace(Depth, 0);
  if (IsNew) {
    It->second =
        Out.addVariable("$" + Twine(-int(Depth)), ParserFlow::Variable::Input);
    NewInputs.emplace_back(Symbol, Depth);
  }
  return It->second;
}

/// \p Position counts the symbols before the action.
unsigned ValueReader::findNumbered(int Number, unsigned Position) {
  constexpr int Lowest = -255;
  if (Number < Lowest || Number > int(Position))
    return None;
  if (Number <= 0)
    return getInput(Current->Lhs.Text, -Number);
  StringRef Symbol = Spec.canonical(Current->Rhs[Number - 1].Text);
  if (auto *Values = findValue(All.Nonterminals, Symbol))
    Values->IsRead = true;
  else
    All.ReadTokens.insert(Symbol);
  return All.Alternatives.back().First + Number - 1;
}

unsigned ValueReader::findNamed(StringRef Name, unsigned Position,
                                unsigned Own) {
  if (auto It = Positions.find(Name); It != Positions.end())
    return It->second == Position ? Own
                                  : findNumbered(It->second + 1, Position);
  const Item &Lhs = Current->Lhs;
  return Name == (Lhs.Alias.empty() ? Lhs.Text : Lhs.Alias) ? Own : None;
}

std::optional<Mention>
ValueReader::readMention(StringRef Text, unsigned Position, unsigned Own) {
  StringRef Rest = Text;
  if (Text[0] == 'y' && namesResult(takeWord(Text)))
    return Mention{takeWord(Text), Mention::Value, Own, None, false, Own};
  if (!Rest.consume_front("$"))
    return std::nullopt;
  for (unsigned Open = Rest.consume_front("<"); Open && !Rest.empty();) {
    if (Rest.consume_front("->"))
      continue;
    Open += (Rest[0] == '<') - (Rest[0] == '>');
    Rest = Rest.drop_front();
  }
  unsigned Var = None;
  if (Rest.consume_front("$")) {
    Var = Own;
  } else if (Rest.consume_front("[")) {
    StringRef Name = Rest.split(']').first;
    Var = findNamed(Name, Position, Own);
    Rest = Rest.substr(Name.size() + 1);
  } else if (int Number; !Rest.consumeInteger(10, Number)) {
    Var = findNumbered(Number, Position);
  } else if (StringRef Name = takeWord(Rest); !Name.empty()) {
    Var = findNamed(Name, Position, Own);
    Rest = Rest.drop_front(Name.size());
  }
  return Mention{
      Text.drop_back(Rest.size()), Mention::Value, Var, None, false, Var};
}

void ValueReader::readAction(StringRef Braces, unsigned Position,
                             unsigned Own) {
  bool IsPredicate = Braces.consume_front("%?");
  HostCode Code(Braces.ltrim().drop_front().drop_back(), [&](StringRef Text) {
    return readMention(Text, Position, Own);
  });
  AlternativeValues &Here = All.Alternatives.back();
  if (Position == Current->Rhs.size())
    for (unsigned I = 0; I < Code.size(); ++I)
      Here.MentionsResult |= Code.mentionAt(I)
                                 ? Code.mentionAt(I)->Var == Own
                                 : Code.isWord(I) && Called.setsResult(Code[I]);
  ActionReader Reader(Code, Own,
                      {/*IsStorage=*/true, /*IsTestable=*/Spec.UsesVariants},
                      Called, Out);
  Here.Actions[Position] =
      IsPredicate ? Reader.readPredicate() : Reader.readAction();
}

void ValueReader::readAlternative(const Alternative &A) {
  NonterminalValues &Lhs = All.Nonterminals.find(A.Lhs.Text)->second;
  AlternativeValues &Here = All.Alternatives.emplace_back(
      AlternativeValues{std::to_string(++NumAlternatives[Lhs.Routine]),
                        unsigned(Out.Flow.Variables.size())});
  Current = &A;
  Positions.clear();
  for (auto [I, Part] : llvm::enumerate(A.Rhs)) {
    Out.addVariable("$" + Twine(I + 1));
    Positions.try_emplace(Part.Alias.empty() ? Part.Text : Part.Alias, I);
  }

  Out.Tail = Out.Flow.Routines[Lhs.Routine].Entry;
  for (auto [I, Part] : llvm::enumerate(A.Rhs)) {
    unsigned Var = Here.First + I;
    if (Part.Kind != Origin::Named) {
      Out.clear(Var, {Here.Operator, Lhs.Routine,
                      "its value is the '$$' of this mid-rule action",
                      rangeOf(Part.Text.take_front(1))});
      readAction(Part.Text, I, Var);
    } else if (const auto *Found = findValue(All.Nonterminals, Part.Text)) {
      const NonterminalValues &Child = *Found;
      unsigned Call = Out.append(
          {Step::Call, None, Child.Routine, {}, {}, {{Var, Child.Result}}});
      Sites[Child.Routine].push_back(
          {Call, unsigned(All.Alternatives.size() - 1), unsigned(I)});
    } else {
      Out.append({Step::Match, None, None, {}, Part.Text});
    }
  }
  Here.Default = Out.append({});
  if (!A.Action.empty())
    readAction(A.Action, A.Rhs.size(), Lhs.Result);
  Lhs.IsAssigned |= Here.MentionsResult;
  Out.link(Out.Tail, Out.Flow.Routines[Lhs.Routine].Exit);
}

/// What lies below a nonterminal is a symbol before it, or lies below its
/// parent.
void ValueReader::bindInputs() {
  while (!NewInputs.empty()) {
    auto [Symbol, Depth] = NewInputs.back();
    NewInputs.pop_back();
    unsigned Input = getInput(Symbol, Depth);
    for (Site S : Sites[All.Nonterminals.find(Symbol)->second.Routine]) {
      const Alternative &A = Spec.Alternatives[S.Alternative];
      unsigned Own =
          Depth < S.Position
              ? All.Alternatives[S.Alternative].First + S.Position - 1 - Depth
              : getInput(A.Lhs.Text, Depth - S.Position);
      Suppliers[Input].push_back(Own);
      if (S.Call != None)
        Out.Flow.Steps[S.Call].Bindings.push_back({Own, Input});
    }
  }
}

/// An action may set a value further down the stack, through "$0". That value
/// is then taken to be set from the start.
void ValueReader::trustWritesBelow() {
  llvm::DenseSet<unsigned> Written;
  std::vector<unsigned> Pending;
  for (const Step &S : Out.Flow.Steps)
    if ((S.Does == Step::Set || S.Does == Step::Copy) && Suppliers.count(S.Var))
      Pending.push_back(S.Var);
  if (Pending.empty())
    return;
  for (size_t I = 0; I != Pending.size(); ++I)
    if (unsigned Var = Pending[I]; Written.insert(Var).second)
      llvm::append_range(Pending, Suppliers.lookup(Var));
  for (Step &S : Out.Flow.Steps) {
    if (S.Does == Step::Clear && Written.contains(S.Var))
      S.Does = Step::Set;
    llvm::erase_if(S.Bindings, [&](ParserFlow::Binding B) {
      return Written.contains(B.Own);
    });
  }
}

Values ValueReader::run(DiagnosticList &Diags) {
  Out.Flow.ErrorToken = "error";
  for (StringRef Text : Spec.HostCode)
    Called.addCode(Text);
  for (const Alternative &A : Spec.Alternatives)
    if (!All.Nonterminals.count(A.Lhs.Text))
      All.Nonterminals.insert(
          {A.Lhs.Text, {Out.addRoutine(A.Lhs.Text), Out.addVariable("$$")}});
  for (StringRef Start : Spec.Starts)
    if (const auto *Root = findValue(All.Nonterminals, Start)) {
      Out.Flow.Routines[Root->Routine].IsRoot = true;
      Out.Flow.Variables[Root->Result].Role = ParserFlow::Variable::Output;
    }
  NumAlternatives.resize(All.Nonterminals.size());
  Sites.resize(All.Nonterminals.size());
  for (const Alternative &A : Spec.Alternatives) {
    if (Diags.stopIfCancelled())
      return std::move(All);
    readAlternative(A);
  }
  bindInputs();
  trustWritesBelow();
  applyDefaults(Spec, All);
  return std::move(All);
}

Values yacc::readValues(const Specification &Spec, DiagnosticList &Diags) {
  return ValueReader(Spec).run(Diags);
}
