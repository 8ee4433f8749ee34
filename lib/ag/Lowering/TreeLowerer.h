//===- TreeLowerer.h - The state of one lowering ----------------*- C++ -*-===//

#ifndef AG_LOWERING_TREELOWERER_H
#define AG_LOWERING_TREELOWERER_H

#include "ag/Lowering/TreeNames.h"
#include "ag/Lowering/TreeSelection.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include <deque>

namespace ag {

class TreeLowerer {
public:
  TreeLowerer(const CallGraph &G, ArrayRef<unsigned> Vertices, Lowering Mode,
              GrammarBuilder &Builder, const CancellationToken &Cancellation)
      : G(G), Mode(Mode), Builder(Builder), Cancellation(Cancellation),
        Selected(G, Vertices, Mode, Cancellation),
        Names(std::make_shared<TreeNames>(G)) {}
  std::shared_ptr<const TreeNotation> run();

private:
  using Class = CallGraph::Class;
  using Edge = CallGraph::Edge;
  using Item = TreeSelection::Item;
  using Vertex = CallGraph::Vertex;
  static constexpr unsigned None = CallGraph::None;

  /// The attributes of the nonterminals for one set of classes.
  struct Interface {
    llvm::SetVector<StringRef> Inh;
    /// Each with the item that a parent's read leads to.
    llvm::MapVector<StringRef, unsigned> Syn;
  };

  /// What the cells of a list pass on, for one attribute of the elements.
  struct Relay {
    StringRef Previous, Earlier, First, Last, Rest;
  };

  /// A set of classes; the classes that a computed tree is made of, if this is
  /// part of one; and whether the child may be missing.
  using Key = std::tuple<unsigned, unsigned, bool>;
  /// One production of a class. A list has three, and an optional node two.
  struct Cell {
    unsigned Class;
    bool HasHead, HasTail;
    unsigned Set, Built;
    StringRef Lhs;
  };

  const Vertex &vertexOf(unsigned Id) const { return Selected.Items[Id].As; }
  ArrayRef<unsigned> itemsOf(unsigned C) const;
  bool isElement(unsigned Child) const;
  Element elementOf(const Edge &E) const;
  StringRef nameOf(unsigned Id, unsigned Child = None);
  void collectInterfaces();
  void collectRelay(const Edge &E, StringRef Attribute);
  const Interface &interfaceOf(unsigned Set);
  StringRef nonterminal(Key K);
  void addProductions(Key K, StringRef Lhs);
  void addCell(const Cell &At, StringRef Operator);
  void addChild(const Cell &At, unsigned Child, ProductionBuilder &Out);
  void addRelays(const Cell &At, ProductionBuilder &Out,
                 llvm::DenseSet<StringRef> &Defined);
  SmallVector<AttrRef> readsOf(const Cell &At, unsigned Id);
  void readElements(const Cell &At, const Edge &E, StringRef Attribute,
                    SmallVector<AttrRef> &Reads);

  const CallGraph &G;
  Lowering Mode;
  GrammarBuilder &Builder;
  const CancellationToken &Cancellation;
  TreeSelection Selected;
  std::shared_ptr<TreeNames> Names;
  std::map<unsigned, Interface> Interfaces;
  llvm::DenseSet<unsigned> Completed, Lowered;
  /// By the class of the list, and the attribute of its elements.
  std::map<unsigned, llvm::MapVector<StringRef, Relay>> Relays;
  /// The classes that have a rule with reads.
  llvm::SetVector<unsigned> Involved;
  std::map<Key, StringRef> Nonterminals;
  std::deque<Key> Pending;
};

} // namespace ag

#endif // AG_LOWERING_TREELOWERER_H
