//===- ProjectReport.h - One report for all grammars ------------*- C++ -*-===//

#ifndef AG_PROJECT_PROJECTREPORT_H
#define AG_PROJECT_PROJECTREPORT_H

#include "ag/Project/Check.h"

namespace ag::project {

/// Prints as a Report does. That of a single grammar has the same form.
class ProjectReport {
public:
  /// Adds a remark to each of \p Grammars on where it was taken from.
  ProjectReport(const Project &P, MutableArrayRef<CheckedGrammar> Grammars,
                ReportFormat Format);

  /// The worst of all.
  Outcome getOutcome() const;
  void printDiagnostics(raw_ostream &OS) const;
  /// Listings and verdicts; with several grammars, a line for each.
  void printText(raw_ostream &OS) const;
  void printDocument(raw_ostream &OS) const;

private:
  const Project &P;
  ArrayRef<CheckedGrammar> Grammars;
  ReportFormat Format;
};

} // namespace ag::project

#endif // AG_PROJECT_PROJECTREPORT_H
