//===- Comparison.cpp - A record against ag-opt's answers -----------------===//

#include "Comparison.h"
#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace ag::oracle {
namespace {

/// The ways that a path has gone, as a set of these bits.
enum Course : uint8_t { Level = 0, Descends = 1, Climbs = 2, Wanders = 3 };

class Comparer {
public:
  Comparer(const Record &Seen, const CallGraph &G, Comparison &Out);
  void checkCycles();
  void checkCalls();

private:
  /// What ag-opt has for an attribute of the record.
  struct Match {
    std::vector<unsigned> Declarations, Vertices;
  };

  Match match(const Record::Attribute &A) const;
  void checkCallsFrom(unsigned Caller, ArrayRef<const Record::Call *> Calls);
  void fail(StringRef Kind, const Twine &Reason) {
    Out.Failures.push_back({Kind, Reason.str()});
  }

  const Record &Seen;
  const CallGraph &G;
  Comparison &Out;
  std::vector<AttributeStatus> Status;
  /// By the attribute's name without its class.
  StringMap<std::vector<unsigned>> Declarations;
  /// For each declaration, the vertices of the instances that it declares.
  std::vector<std::vector<unsigned>> Instances;
  std::vector<Match> Matches;
  /// For each vertex, a bit for each course on which the search has reached it.
  std::vector<uint8_t> Reached;
};

} // namespace

/// The parameter types as the record spells them.
static std::vector<std::string> erase(StringRef Parameters) {
  std::vector<std::string> Types(!Parameters.empty());
  int Depth = 0;
  for (char C : Parameters) {
    Depth += (C == '<') - (C == '>');
    if (Depth > 0 || C == '>' || C == ' ')
      continue;
    if (C == ',')
      Types.emplace_back();
    else if (C == '.')
      Types.back().clear();
    else
      Types.back() += C;
  }
  return Types;
}

/// Keeps the items that pass \p Test, unless none does.
template <typename Predicate>
static void prefer(std::vector<unsigned> &Items, Predicate Test) {
  if (any_of(Items, Test))
    erase_if(Items, [&](unsigned Item) { return !Test(Item); });
}

Comparer::Comparer(const Record &Seen, const CallGraph &G, Comparison &Out)
    : Seen(Seen), G(G), Out(Out), Status(findCallCycles(G).Status),
      Instances(G.Attributes.size()), Reached(G.Vertices.size()) {
  for (auto [I, A] : enumerate(G.Attributes)) {
    Declarations[StringRef(A.Name).rsplit('.').second].push_back(I);
    Out.NumAttributes += !A.IsPart;
    Out.NumCleared += !A.IsPart && Status[I] <= AttributeStatus::Declared;
  }
  for (auto [V, Vertex] : enumerate(G.Vertices))
    if (Vertex.Declared != CallGraph::None)
      for (unsigned Declaration : G.Declarations[Vertex.Declared])
        Instances[Declaration].push_back(V);
  for (const Record::Attribute &A : Seen.Attributes)
    Matches.push_back(match(A));
}

Comparer::Match Comparer::match(const Record::Attribute &A) const {
  Match M{Declarations.lookup(A.Name), {}};
  erase_if(M.Declarations, [&](unsigned I) {
    const CallGraph::Attribute &Each = G.Attributes[I];
    return Each.IsPart ||
           !is_contained(A.Hosts, StringRef(Each.Name).rsplit('.').first) ||
           erase(Each.Parameters).size() != A.Parameters.size();
  });
  // A type variable is erased to its bound, so the types may differ.
  prefer(M.Declarations, [&](unsigned I) {
    return erase(G.Attributes[I].Parameters) == A.Parameters;
  });
  for (unsigned Declaration : M.Declarations)
    append_range(M.Vertices, Instances[Declaration]);
  // The graph has its own names for lists and for anonymous classes.
  bool IsKnown =
      A.IsHolder || any_of(G.Classes, [&](const CallGraph::Class &C) {
        return C.Name == A.Class;
      });
  erase_if(M.Vertices, [&](unsigned V) {
    const CallGraph::Class &Owner = G.Classes[G.Vertices[V].Owner];
    bool IsHolder = Owner.Kind == CallGraph::Class::List ||
                    Owner.Kind == CallGraph::Class::Optional;
    return IsKnown && Owner.Name != A.Class && !(A.IsHolder && IsHolder);
  });
  return M;
}

void Comparer::checkCycles() {
  std::vector<Failure> Milder;
  for (const Record::Cycle &C : Seen.Cycles) {
    StringRef Safe;
    bool IsFlagged = false;
    SmallVector<std::string> Names;
    for (int64_t A : C.Through) {
      Names.push_back(Seen.Attributes[A].spell());
      for (unsigned I : Matches[A].Declarations) {
        IsFlagged |= Status[I] > AttributeStatus::Declared;
        if (Status[I] == AttributeStatus::Safe)
          Safe = G.Attributes[I].Name;
      }
    }
    std::string Where = join(Names, " -> ") + ", for " + C.Example;
    StringRef Did = C.Kind == Record::Cycle::Thrown ? "threw" : "overflowed";
    if (C.Kind == Record::Cycle::Reentered) {
      if (!Safe.empty())
        Milder.push_back({"reentered", Safe.str() +
                                           " is safe, but is on the "
                                           "cycle " +
                                           Where});
    } else if (!Safe.empty()) {
      fail("thrown", Safe + " is safe, but JastAdd " + Did + " on " + Where);
    } else if (!IsFlagged) {
      fail("thrown", "all is declared, but JastAdd " + Did + " on " + Where);
    }
  }
  append_range(Out.Failures, Milder);
}

static unsigned getCourse(CallGraph::Move Direction) {
  switch (Direction) {
  case CallGraph::Move::Stay:
    return Level;
  case CallGraph::Move::Down:
  case CallGraph::Move::Below:
    return Descends;
  case CallGraph::Move::Up:
  case CallGraph::Move::Above:
    return Climbs;
  case CallGraph::Move::Anywhere:
    return Wanders;
  }
  llvm_unreachable("unknown move");
}

/// A bit for each course that can end in \p Where.
static unsigned getCoursesTo(Place Where) {
  static constexpr unsigned Direct[] = {1 << Level, 1 << Descends, 1 << Climbs,
                                        0, ~0U};
  return Direct[unsigned(Where)] | 1 << Wanders;
}

/// Searches breadth first, and only as far as the calls require: in a large
/// graph, most vertices reach most others.
void Comparer::checkCallsFrom(unsigned Caller,
                              ArrayRef<const Record::Call *> Calls) {
  std::vector<std::pair<unsigned, unsigned>> Queue;
  auto Expand = [&](unsigned V, unsigned SoFar) {
    for (const CallGraph::Edge &Step : G.edges(V)) {
      unsigned Now = SoFar | getCourse(Step.Direction);
      if (!(Reached[Step.To] & (1 << Now | 1 << Wanders))) {
        Reached[Step.To] |= 1 << Now;
        Queue.emplace_back(Step.To, Now);
      }
    }
  };
  for (unsigned V : Matches[Caller].Vertices)
    Expand(V, Level);
  size_t Next = 0;
  auto Reaches = [&](unsigned Callee, unsigned Courses) {
    while (none_of(Matches[Callee].Vertices,
                   [&](unsigned V) { return Reached[V] & Courses; })) {
      if (Next == Queue.size())
        return false;
      for (size_t End = Queue.size(); Next < End; ++Next)
        Expand(Queue[Next].first, Queue[Next].second);
    }
    return true;
  };

  for (const Record::Call *C : Calls) {
    auto Spell = [&] {
      return Seen.Attributes[Caller].spell() + " evaluated " +
             Seen.Attributes[C->To].spell();
    };
    if (!Reaches(C->To, ~0U)) {
      fail("call", Spell() + ", but the graph has no such path");
      continue;
    }
    for (Place Where : C->Places)
      if (!Reaches(C->To, getCoursesTo(Where)))
        fail("direction", Spell() +
                              ", but no path of the graph leads to that "
                              "node (" +
                              getPlaceName(Where) + ")");
  }
  for (auto [V, SoFar] : Queue)
    Reached[V] = 0;
}

void Comparer::checkCalls() {
  std::vector<std::vector<const Record::Call *>> ByCaller(Matches.size());
  for (const Record::Call &C : Seen.Calls)
    if (!Matches[C.To].Declarations.empty())
      ByCaller[C.From].push_back(&C);
  for (auto [Caller, Calls] : enumerate(ByCaller))
    if (Matches[Caller].Declarations.empty())
      fail("unlisted",
           Seen.Attributes[Caller].spell() + " ran, but has no status");
    else
      checkCallsFrom(Caller, Calls);
}

static std::string spellFirstError(const DiagnosticList &Diags,
                                   const SourceManager &Sources) {
  for (const Diagnostic &D : Diags) {
    if (D.Level != Severity::Error)
      continue;
    std::optional<SourcePosition> At = Sources.locate(D.Range.Start);
    if (!At)
      return D.Message;
    return (sys::path::filename(At->File) + ":" + Twine(At->Line) + ":" +
            Twine(At->Column) + ": " + D.Message)
        .str();
  }
  return "it is no JastAdd specification";
}

Comparison compare(const Record &Seen, StringRef Folder, bool GiveVersion) {
  Comparison Out;
  FrontendOptions Options;
  Options.Syntax = "jastadd";
  Options.JastAdd.FindJava = false;
  Options.JastAdd.CallsOnly = true;
  if (GiveVersion)
    Options.JastAdd.Version = Seen.Version;
  if (Error E = parseJastAddOptions(Seen.Options, Options.JastAdd)) {
    Out.Failures.push_back({"refused", toString(std::move(E))});
    return Out;
  }
  std::vector<std::string> Paths;
  for (StringRef Input : Seen.Inputs) {
    SmallString<128> Path(sys::path::is_absolute(Input) ? "" : Folder);
    sys::path::append(Path, Input);
    Paths.emplace_back(Path);
  }
  SourceManager Sources;
  DiagnosticList Diags;
  std::optional<std::unique_ptr<Grammar>> G =
      expectedToOptional(readGrammar(Paths, Options, Sources, Diags));
  if (!G || !(*G)->Calls) {
    Out.Failures.push_back({"refused", spellFirstError(Diags, Sources)});
    return Out;
  }
  Comparer C(Seen, *(*G)->Calls, Out);
  C.checkCycles();
  C.checkCalls();
  return Out;
}

} // namespace ag::oracle
