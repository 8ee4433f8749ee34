//===- Page.h - The report as one page of HTML ------------------*- C++ -*-===//

#ifndef AG_REPORT_PAGE_H
#define AG_REPORT_PAGE_H

#include "ag/Report/Document.h"

namespace ag {

class AttributeIndex;

struct PageGrammar {
  std::string Name;
  Outcome Result;
  /// Verdicts and listings.
  StringRef Text;
  /// The sources of the first are those of Index.
  std::vector<DiagnosticGroup> Groups;
  /// Null if nothing has checked for cycles.
  const AttributeIndex *Index = nullptr;
};

void printPage(raw_ostream &OS, ArrayRef<PageGrammar> Grammars);

} // namespace ag

#endif // AG_REPORT_PAGE_H
