//===- Assume.h - Adding an assumption to .ag-opt.yaml ----------*- C++ -*-===//

#ifndef AG_SERVER_ASSUME_H
#define AG_SERVER_ASSUME_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>

namespace ag::lsp {

/// Adds \p Line to the configuration that counts in \p Folder, or to a new one
/// there, and returns its path. The rest of the file stays as it is. If that
/// cannot be done, so does all of it.
llvm::Expected<std::string> addAssumption(StringRef Folder, StringRef Line);

} // namespace ag::lsp

#endif // AG_SERVER_ASSUME_H
