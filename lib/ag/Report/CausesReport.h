//===- CausesReport.h - The findings in a reference grammar -----*- C++ -*-===//

#ifndef AG_REPORT_CAUSESREPORT_H
#define AG_REPORT_CAUSESREPORT_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Report/Report.h"

namespace ag {

/// What to do about a real cycle of this kind.
StringRef spellFix(Cause::CauseKind Kind);

/// The shown cycles and the causes of a result, in the order of a report.
class FindingList {
public:
  FindingList(const CallGraph &G, const CallCycles &Result);

  /// Leaves it to the caller to tell of a cause, or else of a shown cycle,
  /// before all others. Returns the assumption that would settle it, if any.
  std::string takeOver(const Cause *Possible, const Witness *Shown);
  /// These two leave out what has been taken over.
  void diagnose(Report &Out) const;
  /// Such as "1 cycle and 2 causes of possible cycles".
  std::string spellCounts() const;
  /// Writes the member "causes".
  void write(llvm::json::OStream &J) const;

  struct Finding {
    Cause::CauseRank Rank;
    /// One of these two is set.
    const Cause *Possible;
    const Witness *Shown;
    /// The assumption that would settle it, if any.
    std::string Remedy;
  };

  ArrayRef<Finding> all() const { return Findings; }

private:
  void diagnoseShown(ArrayRef<Finding> Run, bool IsBrief, Report &Out) const;
  void diagnoseCause(const Finding &F, bool IsBrief, Report &Out) const;

  const CallGraph &G;
  const CallCycles &Result;
  std::vector<Finding> Findings;
  size_t NumTakenOver = 0;
};

} // namespace ag

#endif // AG_REPORT_CAUSESREPORT_H
