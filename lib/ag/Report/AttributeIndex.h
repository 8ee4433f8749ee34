//===- AttributeIndex.h - A check's result, by attribute --------*- C++ -*-===//
//
/// \file
/// A report goes from finding to finding. The page and the language server also
/// start from an attribute, and ask what it needs and which cycle it is on. The
/// index answers that alike for tree grammars and reference grammars.
//
//===----------------------------------------------------------------------===//

#ifndef AG_REPORT_ATTRIBUTEINDEX_H
#define AG_REPORT_ATTRIBUTEINDEX_H

#include "ag/Analysis/Findings.h"
#include "ag/IR/LazyReads.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/DenseMap.h"

namespace ag {

struct CallCycle;
struct CallCycles;
struct ReproducedCycle;

/// A cycle, step by step.
struct Trace {
  static constexpr unsigned None = ~0U;

  struct Step {
    /// As a note of an unfolded report has it.
    Note Text;
    /// What is computed, and in which production, if any.
    std::string Name, Production;
    /// Its entry in the index, and its node in Tree; or None.
    unsigned Entry = None, Node = None;
    bool IsCertain = true, IsCopy = false;
  };
  struct Node {
    std::string Operator, ChildName;
    /// An earlier node; None for the root.
    unsigned Parent;
  };

  std::vector<Step> Steps;
  /// Empty unless a tree is known to have the cycle.
  std::vector<Node> Tree;
  /// For a finding: the findings that are alike have one number here.
  unsigned Group = None;
  /// For a finding: a line of docs/assumptions.md that would settle it.
  std::string Assumption;
  /// For a finding of the check, the one of these that it follows.
  const Witness *Shown = nullptr;
  const CallCycle *Possible = nullptr;
  /// Whether it was seen when the user's evaluator ran.
  bool IsReproduced = false;
};

class AttributeIndex {
public:
  struct Entry {
    std::string Name;
    /// Such as "inherited"; empty if it is not known.
    StringRef Kind;
    SMRange Range;
    AttributeStatus Status = AttributeStatus::Safe;
    bool IsAccepted = false;
    /// If not, it is other code that attributes run, and has no status.
    bool IsAttribute = true;
    bool IsReproduced = false;
    /// The assumptions that its status rests on.
    std::vector<StringRef> RestsOn = {};
    /// Only in a tree grammar.
    const Attribute *Declared = nullptr;
  };
  struct Dependency {
    /// From reads or calls To, for example at Range.
    unsigned From, To;
    SMRange Range;
    bool MayBeOnCycle;
  };

  virtual ~AttributeIndex() = default;

  ArrayRef<Entry> entries() const { return Entries; }
  /// What the status of \p Id means for it, as a sentence.
  StringRef explainStatus(unsigned Id) const;
  /// One for each pair of entries.
  virtual std::vector<Dependency> findDependencies() const = 0;
  /// A cycle that is known through the entry \p Id; no steps if it
  /// is safe. Several threads may call this at once.
  virtual Trace traceThrough(unsigned Id) const = 0;

  /// The cycle of the finding \p D, and the first of its notes that are the
  /// steps; null if it has none. \p D must not be folded.
  std::pair<const Trace *, size_t> findTrace(const Diagnostic &D) const;

protected:
  void addFinding(Trace Cycle);
  ArrayRef<Trace> findings() const { return Findings; }
  /// The shortest finding that passes \p Id and is known to occur, or null.
  const Trace *findShown(unsigned Id) const;

  std::vector<Entry> Entries;

private:
  std::vector<Trace> Findings;
  /// By the place of their first step.
  llvm::DenseMap<const char *, SmallVector<unsigned, 1>> FindingsAt;
  llvm::DenseMap<unsigned, unsigned> ShortestShown;
};

/// No cycle passes a read other than \p Suspect, unless it is accepted; and no
/// accepted one passes a read other than these and \p Accepted.
std::unique_ptr<AttributeIndex> indexTreeGrammar(const Grammar &G,
                                                 ArrayRef<Witness> Cycles,
                                                 ArrayRef<RuleRead> Suspect,
                                                 ArrayRef<RuleRead> Accepted);
std::unique_ptr<AttributeIndex>
indexCallGraph(const CallGraph &G, const CallCycles &Result,
               ArrayRef<ReproducedCycle> Reproduced);

} // namespace ag

#endif // AG_REPORT_ATTRIBUTEINDEX_H
