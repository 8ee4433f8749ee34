//===- BruteForce.cpp - Circularity by building trees ---------------------===//

#include "BruteForce.h"
#include <map>
#include <set>
#include <utility>

using namespace ag;

namespace {

struct Tree {
  const Production *Prod;
  std::vector<std::shared_ptr<const Tree>> Children;
};
using TreePtr = std::shared_ptr<const Tree>;

/// All that a context can see of a tree: whether it has a cycle, and else which
/// of its root's attributes reach which.
using Behaviour = std::pair<bool, std::set<std::pair<unsigned, unsigned>>>;

/// The attribute instances of a whole tree, with what each reads.
class Instances {
public:
  explicit Instances(const Tree &Root) : Lhs(*Root.Prod->Lhs) {
    Reads.resize(Lhs.getNumAttributes());
    add(Root, 0);
  }

  Behaviour observe() {
    States.resize(Reads.size());
    Needs.resize(Reads.size());
    for (unsigned I = 0; I < Reads.size(); ++I)
      if (!visit(I))
        return {true, {}};
    Behaviour Seen{false, {}};
    for (unsigned Syn = Lhs.Inh.size(); Syn < Lhs.getNumAttributes(); ++Syn)
      for (unsigned Inh = 0; Inh < Lhs.Inh.size(); ++Inh)
        if (Needs[Syn] >> Inh & 1)
          Seen.second.emplace(Syn, Inh);
    return Seen;
  }

private:
  /// Adds \p Node, whose left side's instances begin at \p First.
  void add(const Tree &Node, unsigned First) {
    const Production &P = *Node.Prod;
    unsigned Own = P.Lhs->getNumAttributes(), Rest = Reads.size();
    Reads.resize(Rest + P.getNumSlots() - Own);
    auto InstanceOf = [&](Slot S) {
      return S < Own ? First + S : Rest + S - Own;
    };
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        if (!Item.IsLazy)
          Reads[InstanceOf(R.Target)].push_back(InstanceOf(Item.Source));
    for (auto [Symbol, Child] : llvm::zip(P.Children, Node.Children))
      add(*Child, InstanceOf(Symbol->FirstSlot));
  }

  bool visit(unsigned I) {
    if (States[I] != Unseen)
      return States[I] == Done;
    States[I] = Open;
    Needs[I] = I < Lhs.Inh.size() ? 1U << I : 0;
    for (unsigned Source : Reads[I]) {
      if (!visit(Source))
        return false;
      Needs[I] |= Needs[Source];
    }
    States[I] = Done;
    return true;
  }

  enum State { Unseen, Open, Done };
  const Nonterminal &Lhs;
  std::vector<std::vector<unsigned>> Reads;
  std::vector<State> States;
  std::vector<unsigned> Needs;
};

} // namespace

static bool isRoot(const Grammar &G, const Nonterminal *N) {
  return G.Roots.empty() || llvm::is_contained(G.Roots, N);
}

// Two trees that behave alike can replace each other anywhere. So it is enough
// to keep one of each behaviour, and to build on those until none is new.
std::optional<bool> test::isCircularByBruteForce(const Grammar &G,
                                                 size_t MostTrees) {
  std::vector<std::map<Behaviour, TreePtr>> Known(G.Nonterminals.size());
  std::set<std::pair<const Production *, std::vector<TreePtr>>> Built;
  for (bool Changed = true; std::exchange(Changed, false);)
    for (const Production &P : G.Productions) {
      std::vector<std::vector<TreePtr>> Choices = {{}};
      for (const Symbol *Child : P.Children) {
        if (Choices.size() * Known[Child->Type->Id].size() > MostTrees)
          return std::nullopt;
        for (const std::vector<TreePtr> &Start : std::exchange(Choices, {}))
          for (const auto &Subtree : Known[Child->Type->Id])
            Choices.emplace_back(Start).push_back(Subtree.second);
      }
      for (const std::vector<TreePtr> &Children : Choices) {
        if (!Built.emplace(&P, Children).second)
          continue;
        if (Built.size() > MostTrees)
          return std::nullopt;
        auto Whole = std::make_shared<const Tree>(Tree{&P, Children});
        Behaviour Seen = Instances(*Whole).observe();
        if (Seen.first && isRoot(G, P.Lhs))
          return true;
        Changed |= Known[P.Lhs->Id].emplace(Seen, Whole).second;
      }
    }
  return false;
}

static bool derivesFiniteTree(const Grammar &G, const Nonterminal *Start) {
  std::set<const Nonterminal *> Finite;
  for (size_t Round = 0; Round < G.Nonterminals.size(); ++Round)
    for (const Production &P : G.Productions)
      if (llvm::all_of(P.Children,
                       [&](auto *C) { return Finite.count(C->Type); }))
        Finite.insert(P.Lhs);
  return Finite.count(Start);
}

static std::string findTreeFault(const Grammar &G, const Witness &W) {
  if (W.Tree.empty() || !isRoot(G, W.Tree[0].Prod->Lhs))
    return "the tree does not start at a root";
  std::vector<unsigned> Parents(W.Tree.size());
  for (auto [I, Node] : llvm::enumerate(W.Tree))
    for (auto [Symbol, Child] :
         llvm::zip_equal(Node.Prod->Children, Node.Children)) {
      if (Child == Witness::AnySubtree) {
        if (!derivesFiniteTree(G, Symbol->Type))
          return "a hole cannot be filled";
      } else if (size_t(Child) <= I ||
                 W.Tree[Child].Prod->Lhs != Symbol->Type) {
        return "a child does not fit its parent";
      } else {
        ++Parents[Child];
      }
    }
  if (size_t(llvm::count(Parents, 1)) != W.Tree.size() - 1)
    return "the nodes do not form a tree";
  return "";
}

std::string test::findWitnessFault(const Grammar &G, const Witness &W) {
  if (std::string Fault = findTreeFault(G, W); !Fault.empty())
    return Fault;
  // An instance goes by its slot in the lowest node that has it.
  auto InstanceOf = [&](unsigned Node, Slot S) {
    const Production &P = *W.Tree[Node].Prod;
    int Child = P.describe(S).Child;
    if (Child < 0 || W.Tree[Node].Children[Child] == Witness::AnySubtree)
      return std::pair(Node, S);
    return std::pair(unsigned(W.Tree[Node].Children[Child]),
                     S - P.Children[Child]->FirstSlot);
  };
  std::set<std::pair<unsigned, Slot>> Passed;
  for (auto [I, Step] : llvm::enumerate(W.Path)) {
    const Witness::Step &Next = W.Path[(I + 1) % W.Path.size()];
    if (W.productionAt(Step).Definitions[Step.Reader->Target] != Step.Reader ||
        Step.Reader->findRead(Step.Reads->Source) != Step.Reads ||
        Step.Reads->IsLazy)
      return "a step is no strict read of its production";
    if (InstanceOf(Step.Node, Step.Reads->Source) !=
        InstanceOf(Next.Node, Next.Reader->Target))
      return "a step does not read what the next defines";
    if (!Passed.insert(InstanceOf(Step.Node, Step.Reader->Target)).second)
      return "the cycle passes an instance twice";
  }
  return W.Path.empty() ? "the path is empty" : "";
}

bool test::listsAllCycles(Grammar &G, const CircularityResult &Result) {
  std::vector<std::pair<Rule *, std::vector<Read>>> Saved;
  for (const Witness &W : Result.Cycles)
    for (Rule &R : G.Productions[W.top().Id].Rules)
      if (&R == W.Path.front().Reader)
        Saved.emplace_back(&R, std::exchange(R.Reads, {}));
  bool IsCircular = isCircularByBruteForce(G).value_or(false);
  for (auto &[R, Reads] : llvm::reverse(Saved))
    R->Reads = std::move(Reads);
  return !IsCircular;
}
