//===- CallEntries.cpp - Entries that name calls --------------------------===//
//
// Users store these names, and they are made of the graph's selectors and
// getters. test/Accepted/stored.test fails if their spelling changes.
//
//===----------------------------------------------------------------------===//

#include "ag/Pass/Checkers/CallEntries.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <map>

using namespace ag;
namespace json = llvm::json;
using Edge = CallGraph::Edge;
using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;

/// Whether \p Member is one class's own method, whatever the object's class is.
static bool isQualified(StringRef Member) {
  return Member.split('(').first.contains("::");
}

/// Only a method of the library has one.
static bool hasUnknownParameter(StringRef Selector) {
  return Selector.contains("(?") || Selector.contains(", ?");
}

std::optional<CallNames> ag::parseCallEntry(StringRef Entry) {
  json::Object Members = parseObjectEntry(Entry);
  SmallVector<StringRef> Classes, Callees;
  StringRef Member;
  if (Entry.starts_with("{")) {
    Member = Members.getString("member").value_or("");
    Classes = getNames(Members, "classes");
    Callees = getNames(Members, "calls");
  } else {
    auto [Head, List] = Entry.split(" calls ");
    Member = Head.trim();
    if (!isQualified(Member)) {
      Member.split('.').first.split(Classes, '|');
      Member = Member.split('.').second;
    }
    Callees = splitNames(List);
  }
  if (Member.empty() || Callees.empty() || llvm::is_contained(Callees, "") ||
      llvm::is_contained(Classes, "") || Classes.empty() != isQualified(Member))
    return std::nullopt;
  if (Classes.empty())
    Classes = {""};
  CallNames Names;
  for (StringRef Class : Classes)
    for (StringRef Callee : Callees)
      Names.insert({Member.str(), Class.trim().str(), Callee.str()});
  return Names;
}

static std::string spellEntry(StringRef Member, ArrayRef<StringRef> Classes,
                              ArrayRef<StringRef> Callees) {
  CallNames Names;
  for (StringRef Class : Classes)
    for (StringRef Callee : Callees)
      Names.insert({Member.str(), Class.str(), Callee.str()});
  std::string Plain =
      (isQualified(Member) ? "" : llvm::join(Classes, "|") + ".") +
      Member.str() + " calls " + llvm::join(Callees, ", ");
  if (std::optional<CallNames> Back = parseCallEntry(Plain);
      canBePlainEntry(Plain) && Back && !(*Back < Names) && !(Names < *Back))
    return Plain;
  return spellObjectEntry([&](json::OStream &J) {
    if (!isQualified(Member))
      J.attribute("classes", json::Array(Classes));
    J.attribute("member", Member);
    J.attribute("calls", json::Array(Callees));
  });
}

std::vector<std::string> ag::spellCallEntries(const CallNames &Names) {
  using List = std::vector<StringRef>;
  std::map<std::pair<StringRef, StringRef>, List> Callees;
  for (const CallName &Name : Names)
    Callees[{Name.Member, Name.Class}].emplace_back(Name.Callee);
  using Key = std::pair<StringRef, List>;
  llvm::MapVector<Key, List, std::map<Key, unsigned>> Classes;
  for (const auto &[Caller, Called] : Callees)
    Classes[{Caller.first, Called}].push_back(Caller.second);
  std::vector<std::string> Entries;
  for (const auto &[Calls, Callers] : Classes)
    Entries.push_back(spellEntry(Calls.first, Callers, Calls.second));
  return Entries;
}

/// "getLeft()." for "getLeft().<rewrite>"; nothing for other callees.
static StringRef getRewritten(StringRef Callee) {
  return Callee.consume_back("<rewrite>") ? Callee : "";
}

bool WrittenCall::isAmong(const CallNames &Accepted) const {
  return llvm::any_of(Names, [&](const CallName &Name) {
    // Any call on a node reaches it first, which may rewrite it.
    StringRef Receiver = getRewritten(Name.Callee);
    if (Receiver.empty())
      return Accepted.count(Name) != 0;
    auto It = Accepted.lower_bound({Name.Member, Name.Class, Receiver.str()});
    return It != Accepted.end() && It->Member == Name.Member &&
           It->Class == Name.Class &&
           StringRef(It->Callee).starts_with(Receiver);
  });
}

CallNames ag::chooseNames(std::vector<WrittenCall> Calls,
                          const CallNames &Listed) {
  // The names that are stale will be taken out, so nothing can rely on them.
  CallNames Kept, Added;
  for (const WrittenCall &Call : Calls)
    for (const CallName &Name : Call.Names)
      if (Listed.count(Name))
        Kept.insert(Name);
  // A name that implies another comes before it.
  auto Rank = [](const WrittenCall &Call) {
    StringRef Receiver = getRewritten(Call.Names.begin()->Callee);
    return std::pair(Receiver.empty(), Receiver.size());
  };
  llvm::stable_sort(Calls, [&](const WrittenCall &A, const WrittenCall &B) {
    return Rank(A) > Rank(B);
  });
  for (WrittenCall &Call : Calls) {
    bool MayBeImplied = !getRewritten(Call.Names.begin()->Callee).empty();
    if (!Call.isAmong(Kept) && !(MayBeImplied && Call.isAmong(Added)))
      Added.merge(Call.Preferred);
  }
  return Added;
}

namespace {

/// Where a call and its caller are written. A helper's calls may be edges of
/// the equations that use it, and each of those makes calls of its own.
using TextSpan = std::pair<const char *, const char *>;

class CallNamer {
public:
  explicit CallNamer(const CallGraph &G);

  TextSpan placeOf(unsigned From, const Edge &E) const {
    return {E.Range.Start.getPointer(),
            G.Vertices[From].Range.Start.getPointer()};
  }
  std::string spellCallee(unsigned From, const Edge &E) const;
  /// Names \p Call, which goes to \p Callee.
  void name(WrittenCall &Call, const std::string &Callee) const;

private:
  /// The edges that one place in the source makes.
  struct Site {
    std::vector<std::pair<unsigned, const Edge *>> Edges;
    /// It goes to the children of any class, as getChild(i) does.
    bool HasManyGetters = false;
    StringRef Getter;
  };

  const Site &siteOf(unsigned From, const Edge &E) const {
    return Sites.find(placeOf(From, E))->second;
  }
  CallName nameCaller(unsigned Id, const std::string &Callee) const;
  bool isAncestor(StringRef Class, const CallNames &Names) const;
  void addOlderNames(WrittenCall &Call, const std::string &Callee) const;

  const CallGraph &G;
  llvm::DenseMap<TextSpan, Site> Sites;
  llvm::StringMap<const CallGraph::ClassSet *> SetsByName;
  /// The pairs of a class and a method's selector that have a vertex.
  llvm::DenseSet<std::pair<unsigned, unsigned>> Called;
};

} // namespace

CallNamer::CallNamer(const CallGraph &G) : G(G) {
  for (unsigned V = 0; V < G.Vertices.size(); ++V)
    for (const Edge &E : G.edges(V)) {
      if (!E.Range.isValid())
        continue;
      Site &S = Sites[placeOf(V, E)];
      S.Edges.emplace_back(V, &E);
      if (E.Direction != Move::Down)
        continue;
      StringRef Getter = G.Children[E.Child].Getter;
      S.HasManyGetters |= !S.Getter.empty() && S.Getter != Getter;
      S.Getter = Getter;
    }
  for (const Vertex &V : G.Vertices)
    if (V.Kind == Vertex::Helper && V.Owner != CallGraph::None)
      Called.insert({V.Owner, V.Selector});
  for (const CallGraph::ClassSet &Set : G.Sets)
    SetsByName.try_emplace(Set.Name, &Set);
}

// The graph keeps one of two calls that go the same way. So a name must say
// where the edge goes, and not how it is written: else order would matter.
std::string CallNamer::spellCallee(unsigned From, const Edge &E) const {
  const std::string &Selector = G.Selectors[G.Vertices[E.To].Selector];
  // How the library calls back is our model of it, which may change.
  if (E.Reason == Doubt::Foreign)
    return "<no source>";
  if (E.Reason == Doubt::Callback || hasUnknownParameter(Selector))
    return "<library>";
  bool IsComputed = E.Reason == Doubt::Reference || E.Reason == Doubt::Untyped;
  const Vertex &To = G.Vertices[E.To];
  if ((To.Owner == CallGraph::None && To.Kind != Vertex::Request) ||
      (E.Direction == Move::Stay && !IsComputed))
    return Selector;
  if (E.Direction == Move::Down && !siteOf(From, E).HasManyGetters)
    return G.Children[E.Child].Getter + "." + Selector;
  return "*." + Selector;
}

CallName CallNamer::nameCaller(unsigned Id, const std::string &Callee) const {
  const Vertex &V = G.Vertices[Id];
  const std::string &Selector = G.Selectors[V.Selector];
  if (V.Kind == Vertex::Definition) {
    const CallGraph::Child &Child = G.Children[V.Owner];
    return {Child.Getter + "." + Selector,
            G.Classes[Child.Owner].getWrittenName().str(), Callee};
  }
  if (isQualified(Selector))
    return {Selector, "", Callee};
  if (V.Owner == CallGraph::None)
    return {Selector, "<static>", Callee};
  return {Selector, G.Classes[V.Owner].getWrittenName().str(), Callee};
}

/// Whether all classes of \p Names are known to extend \p Class.
bool CallNamer::isAncestor(StringRef Class, const CallNames &Names) const {
  const CallGraph::ClassSet *Set = SetsByName.lookup(Class);
  if (!Set || Set->Classes.size() < Names.size())
    return false;
  std::set<StringRef> Subclasses;
  for (unsigned C : Set->Classes)
    Subclasses.insert(G.Classes[C].getWrittenName());
  return llvm::all_of(Names, [&](const CallName &Name) {
    return Subclasses.count(Name.Class);
  });
}

void CallNamer::name(WrittenCall &Call, const std::string &Callee) const {
  const FaultyCall &First = Call.Edges.front();
  for (auto [From, E] : siteOf(First.From, *First.Step).Edges) {
    if (spellCallee(From, *E) != Callee)
      continue;
    CallName Name = nameCaller(From, Callee);
    Call.Names.insert(Name);
    // An equation that is part of a declaration has that one's class too.
    if (const CallGraph::Attribute *A = G.attributeOf(From);
        A && A->Range.Start == G.Vertices[From].Range.Start &&
        !Name.Class.empty()) {
      Name.Class = StringRef(A->Name).split('.').first;
      Call.Names.insert(Name);
      if (Call.Preferred.empty())
        Call.Preferred = {Name};
    }
  }
  for (const CallName &Name : Call.Names)
    if (Call.Preferred.empty() &&
        (Name.Class.empty() || isAncestor(Name.Class, Call.Names)))
      Call.Preferred = {Name};
  // With two, the entry still holds when one class gets an equation of its own.
  if (Call.Preferred.empty())
    Call.Preferred = {*Call.Names.begin(), *Call.Names.rbegin()};
  addOlderNames(Call, Callee);
}

/// A stored entry must still hold when the front end gets more precise. It may
/// then rule out the classes that the entry names, or find out where a
/// receiver lies.
void CallNamer::addOlderNames(WrittenCall &Call,
                              const std::string &Callee) const {
  auto [From, Step] =
      std::pair(Call.Edges.front().From, Call.Edges.front().Step);
  const Vertex &Caller = G.Vertices[From];
  bool HasUncalledHeirs = false;
  if (auto It = G.Heirs.find(Caller.Range.Start.getPointer());
      Caller.Kind == Vertex::Helper && It != G.Heirs.end())
    for (unsigned C : G.Sets[It->second].Classes)
      if (!Called.contains({C, Caller.Selector})) {
        HasUncalledHeirs = true;
        Call.Names.insert({G.Selectors[Caller.Selector],
                           G.Classes[C].getWrittenName().str(), Callee});
      }
  const std::string &Selector = G.Selectors[G.Vertices[Step->To].Selector];
  SmallVector<std::string, 2> Callees;
  if (Step->Direction == Move::Stay && G.Sites[Step->Site].IsComputed)
    Callees = {Selector, "*." + Selector};
  if (Step->Direction == Move::Down && HasUncalledHeirs)
    Callees = {"*." + Selector};
  for (const std::string &Other : Callees)
    for (CallName Name : CallNames(Call.Names)) {
      Name.Callee = Other;
      Call.Names.insert(std::move(Name));
    }
}

std::vector<WrittenCall> ag::findWrittenCalls(const CallGraph &G,
                                              const CallCycles &Result) {
  CallNamer Namer(G);
  std::vector<WrittenCall> Calls;
  std::map<std::pair<TextSpan, std::string>, size_t> Ids;
  for (const FaultyCall &Edge : findFaultyCalls(Result)) {
    auto [It, IsFirst] =
        Ids.try_emplace({Namer.placeOf(Edge.From, *Edge.Step),
                         Namer.spellCallee(Edge.From, *Edge.Step)},
                        Calls.size());
    WrittenCall &Call = IsFirst ? Calls.emplace_back() : Calls[It->second];
    Call.Edges.push_back(Edge);
    if (IsFirst)
      Namer.name(Call, It->first.second);
  }
  return Calls;
}
