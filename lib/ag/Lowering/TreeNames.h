//===- TreeNames.h - The names in a lowered call graph ----------*- C++ -*-===//

#ifndef AG_LOWERING_TREENAMES_H
#define AG_LOWERING_TREENAMES_H

#include "ag/Lowering/TreeLowering.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace ag {

/// Gives out names that are unique in the grammar, and remembers what each
/// stands for. The graph must outlive it.
class TreeNames final : public TreeNotation {
public:
  static constexpr StringLiteral Head = "head", Tail = "tail";
  static constexpr StringLiteral Missing = "Missing";
  /// The kinds of derived rule.
  static constexpr StringLiteral Broadcast = "broadcast", Step = "step",
                                 ListRule = "list rule", Unused = "empty rule";

  explicit TreeNames(const CallGraph &G);

  /// \p Narrowed is the set of classes that a cast leaves, or None.
  StringRef attribute(unsigned Selector, unsigned Level, bool IsInherited,
                      unsigned Narrowed);
  /// What a list passes on of its elements' \p Attribute.
  StringRef relay(StringRef Which, StringRef Attribute);
  StringRef nonterminal(StringRef Wanted);
  /// \p Cell tells the productions of a list apart.
  StringRef production(unsigned Class, StringRef Cell);
  StringRef label(unsigned Child);
  void addInstance(unsigned Vertex);

  std::string spellTarget(const Production &P, Slot S) const override;
  std::string spellRead(const Production &P, Slot S) const override;
  std::string spellAttribute(StringRef Name) const override;
  std::string spellProduction(const Production &P) const override;
  std::string spellOperator(const Production &P) const override;
  SmallVector<unsigned, 2> instancesOf(const Production &P, const Rule &R,
                                       const Read &Item) const override;

private:
  struct Meaning {
    /// A selector, or a class; None for what the lowering adds.
    unsigned Index = CallGraph::None;
    std::string Spelling;
    /// How many names were derived from this one.
    unsigned Variants = 0;
  };
  static StringRef fresh(llvm::StringMap<Meaning> &Taken, const Twine &Wanted,
                         Meaning Means);
  std::string findWideChild(const Witness &W) const override;
  unsigned classOf(const Production &P) const;

  const CallGraph &G;
  llvm::StringMap<Meaning> Attributes, Nonterminals, Operators;
  llvm::DenseMap<std::tuple<unsigned, unsigned, unsigned>, StringRef> ByPurpose;
  llvm::DenseMap<std::pair<StringRef, StringRef>, StringRef> Relays;
  llvm::DenseMap<std::pair<unsigned, StringRef>, StringRef> Cells;
  /// For each class, the labels of its children.
  llvm::DenseMap<unsigned, llvm::StringMap<Meaning>> Labels;
  llvm::DenseMap<unsigned, StringRef> ByChild;
  /// By class and selector.
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> Instances;
};

} // namespace ag

#endif // AG_LOWERING_TREENAMES_H
