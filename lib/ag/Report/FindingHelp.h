//===- FindingHelp.h - The manual's section on a finding --------*- C++ -*-===//
//
/// \file
/// The program holds docs/findings.md, so that a report can explain its
/// findings without a network or an installed manual.
//
//===----------------------------------------------------------------------===//

#ifndef AG_REPORT_FINDINGHELP_H
#define AG_REPORT_FINDINGHELP_H

#include "ag/Support/Diagnostic.h"

namespace ag {

/// The check that found \p D, or "input".
inline StringRef getKindOf(const Diagnostic &D) {
  return D.Check.empty() ? StringRef("input") : StringRef(D.Check);
}

/// The Markdown under the heading \p Kind; empty for a plugin's own kind.
StringRef findHelpSection(StringRef Kind);

/// The same to be read outside the manual, where its links lead nowhere. They
/// become the names of pages.
std::string getHelpMarkdown(StringRef Kind);
/// Likewise, without markup.
std::string getHelpText(StringRef Kind);

} // namespace ag

#endif // AG_REPORT_FINDINGHELP_H
