//===- UnsetReads.h - Where a rule reads its own target ---------*- C++ -*-===//
//
// An Ox rule is C code, so it mentions its target both to set it and to go on
// using it. Only a use that can come before the target is set makes the target
// depend on itself. That is a question of definite assignment, as in Java.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_YACC_UNSETREADS_H
#define AG_FRONTEND_YACC_UNSETREADS_H

#include "ag/Support/LLVM.h"
#include <optional>
#include <vector>

namespace ag::yacc {

/// The piece of C code that stands for a whole "@symbol.attribute@".
inline constexpr StringLiteral MentionPiece = "@";

/// For each mention in \p Code, whether it may read a target of the rule before
/// that is set. \p TargetOf says which of the \p NumTargets each mention is, if
/// any. Nothing if statements are nested more than limits::ParserDepth deep.
std::optional<std::vector<bool>>
findUnsetReads(ArrayRef<StringRef> Code,
               ArrayRef<std::optional<unsigned>> TargetOf, unsigned NumTargets);

} // namespace ag::yacc

#endif // AG_FRONTEND_YACC_UNSETREADS_H
