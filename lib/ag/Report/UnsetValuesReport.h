//===- UnsetValuesReport.h - Unset values, for users ------------*- C++ -*-===//

#ifndef AG_REPORT_UNSETVALUESREPORT_H
#define AG_REPORT_UNSETVALUESREPORT_H

#include "ag/Analysis/Values/UnsetValues.h"
#include "ag/IR/Grammar.h"
#include "ag/Report/Report.h"

namespace ag {

/// A finding, with what the grammar calls it.
struct NamedUnsetValue {
  const UnsetValue *Value;
  /// The alternative that lacks the value.
  const Production *Prod;
  /// The line that accepts it.
  std::string Entry;
  bool IsAccepted = false;
};

/// Adds an error for each finding that is not accepted, the verdict, and the
/// section "unset_values". \p G may lack a parser's flow.
void reportUnsetValues(const Grammar &G, ArrayRef<NamedUnsetValue> Findings,
                       bool IsComplete, Report &Out);

} // namespace ag

#endif // AG_REPORT_UNSETVALUESREPORT_H
