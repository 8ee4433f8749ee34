//===- ManualLink.h - From a finding to the manual --------------*- C++ -*-===//

#ifndef AG_SERVER_MANUALLINK_H
#define AG_SERVER_MANUALLINK_H

#include "ag/Support/LLVM.h"
#include <string>

namespace ag::lsp {

/// The URI of the section for findings of \p Kind. It is empty if there is no
/// such section, or if the manual is not installed.
std::string linkToManual(StringRef Kind);

} // namespace ag::lsp

#endif // AG_SERVER_MANUALLINK_H
