//===- GraphBuilder.h - From a program to its call graph --------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_GRAPHBUILDER_H
#define AG_FRONTEND_JASTADD_CALLS_GRAPHBUILDER_H

#include "ag/Frontend/JastAdd/Calls/Routes.h"
#include "ag/Frontend/JastAdd/Calls/TreeShape.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include <unordered_map>

namespace ag::jastadd {

/// The most vertices and edges that a call graph may have together.
constexpr size_t MaxCallGraphSize = 30'000'000;

class GraphBuilder {
public:
  GraphBuilder(Summaries &All, Assumptions &Stated, CallGraph &G)
      : All(All), P(All.P), Stated(Stated), G(G), Shape(All, Stated, G),
        Routes(All, Stated, G) {}

  /// Adds every attribute of every class, and all that they can call. Fails
  /// past MaxCallGraphSize, or if cancelled.
  bool run(DiagnosticList &Diags);

private:
  using Edge = CallGraph::Edge;
  using Move = CallGraph::Move;
  using Vertex = CallGraph::Vertex;
  static constexpr unsigned None = CallGraph::None;

  static SMRange rangeOf(const Method &M);
  /// The kinds of vertex that are told apart before they are made.
  enum VertexRole : uint8_t { OnObject, Request, Definition, AnyOf };

  unsigned &entry(VertexRole Kind, unsigned Owner, unsigned What) {
    if (What >= Ids.size())
      Ids.resize(What + 1);
    auto [It, IsNew] =
        Ids[What].try_emplace(2 * (Owner + 1) + (Kind == AnyOf), Missing);
    NumIds += IsNew;
    return It->second;
  }
  unsigned addVertex(VertexRole Kind, unsigned Owner, unsigned What);
  unsigned onObject(unsigned C, unsigned What);
  unsigned anyOf(unsigned Set, unsigned What);
  unsigned declared(const Class &C, const Method &Definition);
  /// What a call runs on an object of some class.
  struct Resolution {
    MethodList Found;
    bool CallsNothing = false;
    /// Its vertex, but for the owner.
    Vertex Made;
  };
  const Resolution &resolve(unsigned C, unsigned What);
  const Resolution &resolveIn(const Class *Decl, unsigned What);

  /// An edge that nobody wrote, and that leaves the arguments as they are.
  static Edge passingOn(Doubt Reason = Doubt::None, Move To = Move::Stay) {
    return {None, None, {}, To, {}, Reason, false, CallSite::PassesOn};
  }
  void link(unsigned To, Edge Step);
  void addRoute(unsigned C, const Route &Way, Doubt Reason);
  unsigned targetOf(const Route &Way);
  void addStep(unsigned C, unsigned What, Edge Step);
  void addDown(unsigned Child, const Selector &S, Edge Step);
  void addChildren(unsigned C, const Selector &S, Edge Step, unsigned From);
  void addFallback(const Selector &S, Edge Step);
  void expandOnObject(unsigned V);
  void expandDefinition(unsigned V);
  void expandRequest(unsigned V);
  unsigned request(unsigned C, unsigned What);
  void findContexts();
  llvm::BitVector findAnswering(unsigned What);
  /// What a node does about the request of a child.
  enum class Reply { Nothing, PassesOn, Calls };
  Reply replyTo(unsigned Child, const Signature &Sig);
  void addBroadcast(unsigned What);
  void addSiblingRoutes(unsigned List, const Signature &Sig, unsigned From);
  void addChildTests(unsigned Child, const Signature &Sig);
  void addChildRewrites(unsigned C);
  void addForeign(Edge Step);
  bool rewritesElements(unsigned C, const Selector &S) const;
  bool startsIteration(const Attribute &A) const;
  void shieldSuperCalls();
  void expand(unsigned V);
  void addAttributes();
  void addOverriddenEquations();
  bool definesAttribute(const Method &M) const {
    return P.memberOf(M).definesAttribute();
  }
  ArrayRef<const Method *> childEquations(const Class &C,
                                          const Signature &Sig) const;
  using EquationTable = llvm::SmallDenseMap<const Class *, MethodList, 4>;
  const EquationTable &equationsOf(const Signature &Sig) const;
  bool mayNeedIndex(unsigned List, const Signature &Sig) const;
  /// The equations that may answer a child.
  struct Answers {
    MethodList Equations;
    /// One of them is sure to, so the request goes no further.
    bool IsSettled = false;

    Doubt doubt() const {
      return Equations.size() + !IsSettled > 1 ? Doubt::Overload : Doubt::None;
    }
  };
  enum class Match { No, Maybe, Yes };
  Match matches(const Method &Equation, unsigned Child) const;
  MethodList childTests(unsigned C) const;
  Answers equationsFor(unsigned Child, const Signature &Sig) const;
  bool leavesSiblingsToList(unsigned Child, const Signature &Sig) const;

  static constexpr unsigned Missing = None - 1;
  Summaries &All;
  GeneratedProgram &P;
  Assumptions &Stated;
  CallGraph &G;
  TreeShape Shape;
  RouteTable Routes;
  /// A table for each selector, since neighbouring edges often have the same.
  std::vector<llvm::DenseMap<unsigned, unsigned>> Ids;
  size_t NumIds = 0;
  std::deque<Resolution> Resolutions;
  llvm::DenseMap<std::pair<const Class *, unsigned>, const Resolution *>
      Resolved;
  /// For each selector, the classes that have a method of its name; with null
  /// if an interface has.
  llvm::DenseMap<unsigned, llvm::SmallPtrSet<const Class *, 4>> Declarers;
  mutable std::unordered_map<const Signature *, EquationTable> Equations;
  std::map<std::vector<unsigned>, unsigned> DeclarationIds;
  /// For each vertex, the last edge that was added to it.
  std::vector<unsigned> LastEdgeTo;
  /// For each class, whether it has any childTests().
  std::vector<bool> MayMistakeChild;
  /// Finding out which child asks may rewrite the children.
  bool GetsChildToAnswer =
      P.Options.Rewrites != JastAddOptions::Regular && P.hasRewrites();
  /// Classes that can be the same children, and find their parents alike.
  struct Context {
    unsigned Class;
    bool OverridesParent;
  };
  std::vector<Context> Contexts;
  std::vector<unsigned> ContextOf;
  /// By selector and context.
  llvm::DenseMap<unsigned, std::vector<unsigned>> Requests;
  /// The sets that some child has.
  std::vector<unsigned> ChildSets;
  /// For each set, its position in ChildSets.
  std::vector<unsigned> ChildSetIds;
  /// Where each request that has no edges yet leads.
  struct Climb {
    SmallVector<unsigned, 2> To;
    bool PassesStray = false;
  };
  llvm::DenseMap<unsigned, Climb> Climbs;
  /// The vertex whose edges are being added, and the first of these.
  unsigned Expanding = 0;
  unsigned FirstEdge = 0;
  unsigned NumSeeds = 0;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_GRAPHBUILDER_H
