//===- RelAST.h - The preprocessor that must run first ----------*- C++ -*-===//

#ifndef AG_FRONTEND_RELAST_H
#define AG_FRONTEND_RELAST_H

#include "ag/Support/LLVM.h"

namespace ag {

/// The error for a .relast file. Relations become methods that call attributes,
/// and those differ with RelAST's version and options.
inline constexpr StringLiteral RunRelASTFirst =
    "run RelAST first, as the build does, and check the .ast and .jadd files "
    "that it makes of this grammar";

} // namespace ag

#endif // AG_FRONTEND_RELAST_H
