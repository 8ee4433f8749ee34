//===- Plan.cpp - What the runner is told ---------------------------------===//

#include "ag/Reproduce/Plan.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using Fields = std::vector<std::string>;
using Vertex = CallGraph::Vertex;

static void addRecord(std::string &Plan, const Fields &Record) {
  Plan += llvm::join(Record, "\x1F");
  Plan += '\0';
}

static const char *spell(bool Flag) { return Flag ? "1" : "0"; }

static Fields describe(const CallGraph::Attribute &A, AttributeStatus Status) {
  auto [Host, Name] = StringRef(A.Name).rsplit('.');
  // A part has no method of its own, but keeps its number.
  Fields Record{"attribute", A.IsPart ? "" : Host.str(), Name.str(),
                spell(Status >= AttributeStatus::Possible),
                spell(A.Role == OnCycle::Iterates)};
  if (!A.Parameters.empty())
    for (StringRef Type : llvm::split(A.Parameters, ", "))
      Record.push_back(Type.substr(Type.rfind('.') + 1).str());
  return Record;
}

static void addFinding(std::string &Plan, const CallGraph &G,
                       ArrayRef<unsigned> Attributes,
                       ArrayRef<unsigned> Example) {
  Fields Record{"finding"};
  for (unsigned Attribute : Attributes)
    Record.push_back(llvm::utostr(Attribute));
  addRecord(Plan, Record);

  llvm::SetVector<StringRef> Classes;
  bool PassesRewrite = false;
  for (unsigned Id : Example) {
    const Vertex &V = G.Vertices[Id];
    PassesRewrite |= V.Kind == Vertex::Rewrite;
    if (V.Kind == Vertex::Definition)
      Classes.insert(G.Classes[G.Children[V.Owner].Owner].getWrittenName());
    else if (V.Kind <= Vertex::Rewrite && V.Owner != CallGraph::None)
      Classes.insert(G.Classes[V.Owner].getWrittenName());
  }
  Record = {"example", spell(PassesRewrite)};
  for (StringRef Class : Classes)
    Record.push_back(Class.str());
  addRecord(Plan, Record);
}

/// The references that a faulty cycle may pass, less those that the proof takes
/// to lead to an older node, or that an assumption is about. A random tree may
/// tie a loop through a token only if it is among these.
static Fields findLooping(const CallGraph &G, const CallCycles &Result) {
  llvm::BitVector Looping(G.References.size());
  for (unsigned Id : Result.Faulty)
    for (const Subgraph::Arc &A : Result.Components[Id].Arcs) {
      const CallSite &Site = G.Sites[A.Step->Site];
      for (unsigned Reference : Site.Through)
        Looping.set(Reference);
      for (const ValueFlow &Flow : Site.Flows)
        if (Flow.Steps)
          for (unsigned Reference : Flow.Steps->References)
            Looping.set(Reference);
    }
  for (const Assumption &Stated : G.Assumptions)
    for (unsigned Reference : Stated.Steps.References)
      Looping.reset(Reference);
  Fields Record{"looping"};
  for (unsigned Reference : Looping.set_bits())
    if (!G.References[Reference].IsOlder)
      Record.push_back(G.References[Reference].Name);
  return Record;
}

std::string reproduce::writePlan(const CallGraph &G, const CallCycles &Result,
                                 const Options &Asked) {
  std::string Plan;
  addRecord(Plan, {"options", Asked.ClassPath, Asked.Samples, Asked.Loader,
                   llvm::utostr(Asked.Seed), llvm::utostr(Asked.Trials),
                   llvm::utostr(Asked.StallSeconds)});
  Fields Classes{"classes"};
  for (const CallGraph::Class &C : G.Classes)
    if (C.Kind == CallGraph::Class::Node && C.IsGenerated && C.Range.isValid())
      Classes.push_back(C.Name);
  addRecord(Plan, Classes);
  for (auto [A, Status] : llvm::zip(G.Attributes, Result.Status))
    addRecord(Plan, describe(A, Status));

  for (const Witness &W : Result.Exact.Cycles)
    addFinding(Plan, G, findAttributesOn(G, Result, W),
               findInstancesOn(Result, W));
  for (const Cause &C : Result.Causes) {
    std::vector<unsigned> Example;
    for (const CallGraph::Edge *Step : C.Example.Steps)
      Example.push_back(Step->To);
    addFinding(Plan, G, C.Attributes, Example);
  }

  addRecord(Plan, findLooping(G, Result));
  for (auto [Id, Stated] : llvm::enumerate(G.Assumptions)) {
    if (Stated.Kind != Assumption::HoldsOnly)
      continue;
    AssumptionSyntax Line = llvm::cantFail(parseAssumption(Stated.Text));
    auto [Owner, Child] = Line.Subjects[0].rsplit('.');
    Fields Record{"holds", llvm::utostr(Id), Owner.str(), Child.str()};
    for (StringRef Class : Line.Classes)
      Record.push_back(Class.str());
    addRecord(Plan, Record);
  }
  addRecord(Plan, {});
  return Plan;
}
