//===- CycleChecker.h - Check, explain and accept cycles --------*- C++ -*-===//
//
/// \file
/// A tree grammar has all its dependencies in its productions, and the exact
/// test decides it. A reference grammar has them in a call graph, and its
/// answer can only be bounded. Passes and emitters use both through
/// CycleChecker.
///
/// A checker has no state of its own. Results stay in the AnalysisManager, and
/// a checker that changes the grammar drops those that no longer hold.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_CYCLECHECKER_H
#define AG_PASS_CYCLECHECKER_H

#include "ag/Analysis/Findings.h"
#include "ag/Pass/PassManager.h"
#include "llvm/Support/Error.h"

namespace ag {

class AttributeIndex;
class DiagnosticList;
struct Trace;

/// A line of a file of accepted cycles.
struct AcceptedEntry {
  /// A slice of a source file.
  StringRef Text;
  /// In version 1, an entry accepts every cycle through its reads or among its
  /// attributes. From then on, a cycle's other reads or calls must be listed.
  bool IsVersion1 = false;
};

/// How the entries of a file of accepted cycles fit today's grammar.
struct EntryReview {
  /// A part of an entry that accepts nothing.
  struct StalePart {
    StringRef Text;
    std::string Why;
  };

  /// The lines that should replace each entry; empty if all of it is stale.
  std::vector<std::string> Current;
  std::vector<StalePart> Stale;
};

class CycleChecker {
public:
  /// The checker for the kind of grammar that \p G is.
  static std::unique_ptr<CycleChecker> create(Grammar &G, AnalysisManager &AM);
  /// Sets the exact test's options, for every kind of grammar.
  static void configure(AnalysisManager &AM, const CircularityOptions &Options);
  virtual ~CycleChecker();

  /// Adds findings, a verdict and the section "circularity" to \p Out.
  virtual void check(Report &Out) = 0;
  /// Says why each attribute that \p Names stand for is safe or suspect.
  virtual void explain(ArrayRef<std::string> Names, Report &Out) = 0;

  /// Accepts the cycles that \p Entries name. A malformed one is an error in \p
  /// Diags, and the result is then empty.
  virtual EntryReview accept(ArrayRef<AcceptedEntry> Entries,
                             DiagnosticList &Diags) = 0;
  /// Accepts all cycles that are left, and returns their entries.
  virtual std::vector<std::string>
  acceptRest(const CircularityOptions &Options) = 0;
  /// The entries that would accept \p Cycle, a finding of createIndex(). It is
  /// an error if they would accept the cycle of another finding too.
  virtual llvm::Expected<std::vector<std::string>>
  listEntriesFor(const Trace &Cycle) = 0;

  /// Prints the attributes that are on no cycle, as JastAdd's configuration.
  virtual void emitJastAddConfig(raw_ostream &OS, Report &Out) = 0;

  /// Whether getFindings() has its answer at hand.
  virtual bool hasChecked() = 0;
  /// What check() reports. It lasts until the grammar is changed.
  virtual CycleFindings getFindings() = 0;
  /// The same by attribute, for browsing. It lasts as long.
  virtual std::unique_ptr<AttributeIndex> createIndex() = 0;
  /// Whether what holds for the productions holds for the grammar.
  bool hasCompleteProductions() const { return G.hasCompleteProductions(); }

protected:
  CycleChecker(Grammar &G, AnalysisManager &AM) : G(G), AM(AM) {}

  Grammar &G;
  AnalysisManager &AM;
};

} // namespace ag

#endif // AG_PASS_CYCLECHECKER_H
