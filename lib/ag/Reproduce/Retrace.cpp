//===- Retrace.cpp - A seen cycle in the call graph -----------------------===//

#include "ag/Reproduce/Retrace.h"
#include "llvm/ADT/StringSet.h"
#include <queue>

using namespace ag;
using namespace ag::reproduce;
using Edge = CallGraph::Edge;
using Step = SeenCycle::Step;
using Vertex = CallGraph::Vertex;

namespace {

/// From one attribute to the next.
struct Leg {
  const Step *To;
  /// The classes of the ancestors that were asked on the way.
  SmallVector<StringRef, 2> Ancestors;
};

class Retracer {
public:
  explicit Retracer(const CallGraph &G);
  Crash run(const SeenCycle &Seen) const;

private:
  SmallVector<unsigned, 1> findInstances(const Step &S) const;
  unsigned costOf(const Edge &E, const Leg &L, const SeenCycle &Seen) const;
  std::vector<Edge> findPath(unsigned From, ArrayRef<unsigned> Targets,
                             const Leg &L, const SeenCycle &Seen) const;

  const CallGraph &G;
  /// For each attribute, the instances that it declares.
  std::vector<std::vector<unsigned>> Instances;
  llvm::StringSet<> AttributeNames;
};

} // namespace

CallCycle Crash::getCycle() const {
  CallCycle Cycle{Start, {}};
  for (const Edge &E : Edges)
    Cycle.Steps.push_back(&E);
  return Cycle;
}

Retracer::Retracer(const CallGraph &G) : G(G), Instances(G.Attributes.size()) {
  for (const CallGraph::Attribute &A : G.Attributes)
    AttributeNames.insert(A.Name);
  for (auto [Id, V] : llvm::enumerate(G.Vertices))
    if (V.Declared != CallGraph::None)
      for (unsigned Attribute : G.Declarations[V.Declared])
        Instances[Attribute].push_back(Id);
}

SmallVector<unsigned, 1> Retracer::findInstances(const Step &S) const {
  SmallVector<unsigned, 1> All, OfClass;
  for (unsigned Attribute : S.Attributes)
    for (unsigned V : Instances[Attribute]) {
      All.push_back(V);
      if (G.Classes[G.Vertices[V].Owner].Declaration == S.Class)
        OfClass.push_back(V);
    }
  // The graph has a name of its own for an anonymous class.
  return OfClass.empty() ? All : OfClass;
}

/// "f" for "refined Decl::f(int)".
static StringRef getMethodName(StringRef Selector) {
  Selector = Selector.split('(').first;
  return Selector.substr(Selector.rfind(':') + 1);
}

unsigned Retracer::costOf(const Edge &E, const Leg &L,
                          const SeenCycle &Seen) const {
  constexpr unsigned Unseen = 40;
  const Vertex &To = G.Vertices[E.To];
  bool IsSeen = true;
  if (To.Kind == Vertex::Definition && To.Range.isValid()) {
    const CallGraph::Class &Owner = G.Classes[G.Children[To.Owner].Owner];
    IsSeen = llvm::is_contained(L.Ancestors, Owner.getWrittenName());
  } else if (To.Kind == Vertex::Helper && To.Range.isValid()) {
    IsSeen = llvm::binary_search(Seen.Methods,
                                 getMethodName(G.Selectors[To.Selector]));
  } else if (To.Kind == Vertex::Instance) {
    // Only a part, or an equation that `super` calls, can be passed unseen.
    IsSeen = llvm::any_of(G.Declarations[To.Declared], [&](unsigned A) {
      return llvm::is_contained(L.To->Attributes, A);
    });
    if (!IsSeen)
      return 10 * Unseen;
  }
  // The runner would have seen an attribute give the node, but not a method.
  ArrayRef<unsigned> Through = G.Sites[E.Site].Through;
  unsigned Detour = Through.empty() ? 0 : Unseen / 2;
  for (unsigned Id : Through) {
    StringRef Name = G.References[Id].Name;
    if (Name.rsplit('.').second == L.To->Through)
      Detour = 0;
    else if (!AttributeNames.contains(Name))
      Detour = std::min(Detour, Unseen / 4);
  }
  return 1 + unsigned(E.Reason) + (IsSeen ? 0 : Unseen) + Detour;
}

/// Empty if there is none.
std::vector<Edge> Retracer::findPath(unsigned From, ArrayRef<unsigned> Targets,
                                     const Leg &L,
                                     const SeenCycle &Seen) const {
  struct Visit {
    unsigned Previous;
    const Edge *By;
  };
  std::vector<Visit> Visits{{0, nullptr}};
  llvm::DenseMap<unsigned, unsigned> Least;
  using Entry = std::pair<unsigned, unsigned>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> Cheapest;
  for (Cheapest.emplace(0, 0); !Cheapest.empty();) {
    auto [Cost, Id] = Cheapest.top();
    Cheapest.pop();
    unsigned V = Id ? Visits[Id].By->To : From;
    if (Id && llvm::is_contained(Targets, V)) {
      std::vector<Edge> Path;
      for (; Id; Id = Visits[Id].Previous)
        Path.insert(Path.begin(), *Visits[Id].By);
      return Path;
    }
    if (Id && Cost > Least[V])
      continue;
    for (const Edge &E : G.edges(V)) {
      unsigned Total = Cost + costOf(E, L, Seen);
      unsigned &Known = Least.try_emplace(E.To, ~0U).first->second;
      if (Total < Known) {
        Known = Total;
        Cheapest.emplace(Total, Visits.size());
        Visits.push_back({Id, &E});
      }
    }
  }
  return {};
}

Crash Retracer::run(const SeenCycle &Seen) const {
  // The last step is the instance that was entered twice, so it starts there.
  std::vector<Leg> Legs(1);
  for (const Step &S : Seen.Steps)
    if (S.Attributes.empty()) {
      Legs.back().Ancestors.push_back(S.Class);
    } else {
      Legs.back().To = &S;
      Legs.emplace_back();
    }
  llvm::append_range(Legs[0].Ancestors, Legs.back().Ancestors);
  Legs.pop_back();

  Crash Found;
  Found.Seen = &Seen;
  for (size_t I = 0; I < Legs.size(); ++I) {
    const Step &S = *Legs[(I + Legs.size() - 1) % Legs.size()].To;
    ArrayRef<unsigned> Vertices =
        Found.Instances.emplace_back(findInstances(S));
    unsigned Attribute = S.Attributes[0];
    if (!Vertices.empty())
      Attribute = *llvm::find_if(
          G.Declarations[G.Vertices[Vertices[0]].Declared],
          [&](unsigned A) { return llvm::is_contained(S.Attributes, A); });
    if (!llvm::is_contained(Found.Attributes, Attribute))
      Found.Attributes.push_back(Attribute);
  }
  if (llvm::any_of(Found.Instances, [](auto &Each) { return Each.empty(); }))
    return Found;

  unsigned At = Found.Start = Found.Instances[0][0];
  for (auto [I, L] : llvm::enumerate(Legs)) {
    ArrayRef<unsigned> Targets = Found.Instances[(I + 1) % Legs.size()];
    std::vector<Edge> Path = findPath(At, Targets, L, Seen);
    if (Path.empty())
      Path.emplace_back().To = Targets[0];
    At = Path.back().To;
    llvm::append_range(Found.Edges, Path);
  }
  for (Edge &E : Found.Edges) {
    E.Reason = Doubt::None;
    llvm::append_range(Found.Through, G.Sites[E.Site].Through);
  }
  llvm::sort(Found.Through);
  Found.Through.erase(llvm::unique(Found.Through), Found.Through.end());
  return Found;
}

std::vector<Crash> reproduce::retrace(const CallGraph &G,
                                      ArrayRef<SeenCycle> Cycles) {
  Retracer Finder(G);
  std::vector<Crash> Crashes;
  for (const SeenCycle &Seen : Cycles)
    Crashes.push_back(Finder.run(Seen));
  return Crashes;
}
