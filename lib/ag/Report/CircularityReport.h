//===- CircularityReport.h - Cycles, for people and programs ----*- C++ -*-===//

#ifndef AG_REPORT_CIRCULARITYREPORT_H
#define AG_REPORT_CIRCULARITYREPORT_H

#include "ag/Analysis/NewReads.h"
#include "ag/Report/Report.h"

namespace ag {

/// Adds an error for each of \p Cycles that follows it rule by rule. Unless
/// \p Out is unfolded, each fits a screen, and cycles that are alike share one.
/// Returns the number of errors.
size_t diagnoseWitnesses(const Grammar &G, ArrayRef<Witness> Cycles,
                         Report &Out);

/// Such as "in Page.Sheet, 'box.room' reads 'box.width'", at the read.
Note describeRead(const Notation &Spelling, const Production &P,
                  const Rule &Reader, const Read &Item);

/// Puts each cycle with the first that it is like: one with which it shares a
/// read that is no copy, or, in a long report, one closed by the same
/// attribute.
std::vector<std::vector<const Witness *>> groupAlike(ArrayRef<Witness> Cycles);

/// The tree of \p W as a term, such as "Sheet(Stretch(_))", folded to fit a
/// line or two.
std::string spellTree(const Grammar &G, const Witness &W);

/// Adds the findings of \p Result, without a verdict. Returns the number of
/// errors.
size_t diagnoseCircularity(const Grammar &G, const CircularityResult &Result,
                           Report &Out, ArrayRef<NewStep> New = {});

/// Analyses do not follow lazy reads, so a verdict says how many there are.
size_t countLazyReads(const Grammar &G);

void writeWitness(llvm::json::OStream &J, const Witness &W);
void writeMergedCycle(llvm::json::OStream &J, const MergedCycle &Cycle);

/// Adds findings, a verdict and the section "circularity". \p New are the reads
/// that have joined accepted cycles.
void reportCircularity(const Grammar &G, const CircularityResult &Result,
                       Report &Out, ArrayRef<NewStep> New = {});

/// Adds findings, a verdict and the section "snc". SNC holds if there are no
/// \p Cycles.
void reportSNC(const Grammar &G, ArrayRef<MergedCycle> Cycles, Report &Out);

/// Adds the papers' figures, as a listing or as the section
/// "circularity_stats". \p Result is the exact test's on the productions, and
/// \p Answer is the verdict on the whole grammar.
void reportStats(const CircularityInputs &In, const CircularityResult &Result,
                 Verdict Answer, uint64_t AvoidedVisits, Report &Out);

} // namespace ag

#endif // AG_REPORT_CIRCULARITYREPORT_H
