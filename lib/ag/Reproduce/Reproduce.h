//===- Reproduce.h - Running the user's evaluator ---------------*- C++ -*-===//
//
/// \file
/// -reproduce extends the check for cycles. It hands what that suspects to the
/// runner in tools/ag-runner (Plan.h, Runner.h), and gets back the cycles that
/// were seen (Observations.h). Each is found again in the call graph
/// (Retrace.h), put down to a finding (Blame.h), and reported in its place.
///
/// This runs code of the user, so only the driver links it, and no session has
/// it unless it is given the passes of addToCheck().
//
//===----------------------------------------------------------------------===//

#ifndef AG_REPRODUCE_REPRODUCE_H
#define AG_REPRODUCE_REPRODUCE_H

#include "ag/Pass/PassRegistry.h"
#include "ag/Project/Project.h"
#include "ag/Reproduce/Options.h"

namespace ag::reproduce {

/// A copy of \p Passes in which "circularity" also runs the classes of \p Spec.
PassRegistry addToCheck(const PassRegistry &Passes, Options Asked,
                        const project::GrammarSpec &Spec,
                        std::function<void(const Twine &)> ShowProgress);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_REPRODUCE_H
