//===- Comparison.h - A record against ag-opt's answers ---------*- C++ -*-===//

#ifndef AG_ORACLE_COMPARISON_H
#define AG_ORACLE_COMPARISON_H

#include "Record.h"

namespace ag::oracle {

struct Failure {
  /// One of the words in docs/oracle.md.
  StringRef Kind;
  std::string Reason;
};

struct Comparison {
  unsigned NumAttributes = 0;
  /// Those that are safe or declared.
  unsigned NumCleared = 0;
  /// The gravest kinds come first.
  std::vector<Failure> Failures;
};

/// Analyzes the specification of \p Seen, whose folder is \p Folder, and lists
/// the answers that the record contradicts.
Comparison compare(const Record &Seen, StringRef Folder, bool GiveVersion);

} // namespace ag::oracle

#endif // AG_ORACLE_COMPARISON_H
