//===- Runner.h - Starting the runner in a JVM ------------------*- C++ -*-===//

#ifndef AG_REPRODUCE_RUNNER_H
#define AG_REPRODUCE_RUNNER_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/Error.h"

namespace ag::reproduce {

/// Hands \p Plan to the runner, and returns its answer. \p OnProgress gets the
/// numbers of trials and of cycles so far.
llvm::Expected<std::string>
runRunner(StringRef Plan, function_ref<void(uint64_t, uint64_t)> OnProgress);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_RUNNER_H
