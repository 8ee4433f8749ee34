//===- UnsetValuesReport.cpp - Unset values, for users --------------------===//

#include "ag/Report/UnsetValuesReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using Step = ParserFlow::Step;

static const ParserFlow::Variable &getMissing(const ParserFlow &Flow,
                                              const UnsetValue &Value) {
  return Flow.Variables[Flow.Steps[Value.Clear].Var];
}

static bool isLabel(const ParserFlow &Flow, const UnsetValue &Value) {
  return getMissing(Flow, Value).Role == ParserFlow::Variable::Label;
}

/// The error, which stands where the user most likely has to make a change.
static Diagnostic &startFinding(const Grammar &G, const NamedUnsetValue &Found,
                                DiagnosticList &Diags) {
  const ParserFlow &Flow = *G.Values;
  const UnsetValue &Value = *Found.Value;
  std::string Name = quote(getMissing(Flow, Value).Name);
  std::string Where = quote(G.Spelling->spellProduction(*Found.Prod));
  if (Value.IsReturned)
    return Diags.error(
        Found.Prod->Range,
        Where + (Value.CanBeSet ? " does not always set " : " never sets ") +
            Name + ", which is read later");
  // A value that is copied first is read there, as far as its owner can see.
  unsigned Use = Value.Copies.empty() ? Value.Read : Value.Copies.front();
  return Diags.error(Flow.Steps[Use].Range,
                     Name + (Value.CanBeSet ? " can be" : " is") +
                         " read without having been " +
                         (isLabel(Flow, Value) ? "matched" : "set") + ", in " +
                         Where);
}

static void writeFinding(const Grammar &G, const NamedUnsetValue &Found,
                         Report &Out) {
  constexpr size_t MostCopies = 3;
  const ParserFlow &Flow = *G.Values;
  const UnsetValue &Value = *Found.Value;
  Diagnostic &D =
      startFinding(G, Found, Out.diagnostics()).from("unset-values");
  if (const ParserFlow::Gap &Reason = Flow.Gaps[Flow.Steps[Value.Clear].Other];
      !Reason.Why.empty())
    D.note(Reason.Range, Reason.Why);
  else if (!Value.IsReturned)
    D.note(Found.Prod->Range, "this alternative starts without it");
  if (Value.Turn != ParserFlow::None)
    D.note(Flow.Steps[Value.Turn].Range,
           "it stays unset if " + Flow.Steps[Value.Turn].Text);

  ArrayRef<unsigned> Copies = Value.Copies;
  if (!Value.IsReturned && !Copies.empty())
    Copies = Copies.drop_front();
  size_t NumShown = Out.folds() && Copies.size() > MostCopies ? MostCopies - 1
                                                              : Copies.size();
  for (unsigned Copy : Copies.take_front(NumShown)) {
    const Step &S = Flow.Steps[Copy];
    D.note(S.Range, "it is passed on " +
                        (S.Text.empty() ? Twine("here") : "by " + S.Text));
  }
  if (NumShown != Copies.size())
    D.note("and " + Twine(Copies.size() - NumShown) +
           " more times; -unfold shows them");
  if (const Step &Read = Flow.Steps[Value.Read];
      Value.IsReturned || !Value.Copies.empty())
    D.note(Read.Range, "it is read here");

  std::string Root = quote(Flow.Routines[Value.Root].Name);
  D.note(Value.Input.empty()
             ? "for example when " + Root + " parses the empty input"
             : "for example when " + Root +
                   " parses: " + llvm::join(Value.Input, " ") +
                   (Value.IsTruncated ? " ..." : ""));
}

static void writeJSON(const ParserFlow &Flow, const NamedUnsetValue &Found,
                      llvm::json::OStream &J) {
  const UnsetValue &Value = *Found.Value;
  J.attribute("kind", Value.IsReturned       ? "result"
                      : isLabel(Flow, Value) ? "label"
                                             : "local");
  J.attribute("production", Found.Prod->getFullName());
  J.attribute("value", getMissing(Flow, Value).Name);
  J.attribute("root", Flow.Routines[Value.Root].Name);
  J.attribute("input", llvm::json::Array(Value.Input));
  if (Value.IsTruncated)
    J.attribute("truncated", true);
  J.attribute("entry", Found.Entry);
}

void ag::reportUnsetValues(const Grammar &G, ArrayRef<NamedUnsetValue> Findings,
                           bool IsComplete, Report &Out) {
  auto New = llvm::make_filter_range(
      Findings, [](const NamedUnsetValue &Found) { return !Found.IsAccepted; });
  for (const NamedUnsetValue &Found : New)
    writeFinding(G, Found, Out);

  size_t NumNew = std::distance(New.begin(), New.end());
  size_t NumAccepted = Findings.size() - NumNew;
  std::string Accepted =
      NumAccepted ? ", apart from " + std::to_string(NumAccepted) + " accepted"
                  : "";
  if (!G.Values)
    Out.addVerdict(Outcome::Passed, "no unset values: only the actions of "
                                    "ANTLR and Bison are checked for them");
  else if (NumNew)
    Out.addVerdict(Outcome::Failed,
                   "unset: " + countOf(NumNew, "value") +
                       " can be read without having been set" + Accepted +
                       (IsComplete ? "" : "; there may be more"));
  else if (IsComplete)
    Out.addVerdict(Outcome::Passed, "no unset values found" + Accepted);
  else
    Out.addVerdict(Outcome::Undecided,
                   "unknown: the search for unset values stopped after " +
                       countOf(UnsetValues::MostStates, "state"));

  Out.addSection("unset_values", [&](llvm::json::OStream &J) {
    if (!IsComplete)
      J.attribute("truncated", true);
    J.attribute("accepted", int64_t(NumAccepted));
    J.attributeArray("findings", [&] {
      for (const NamedUnsetValue &Found : New)
        J.object([&] { writeJSON(*G.Values, Found, J); });
    });
  });
}
