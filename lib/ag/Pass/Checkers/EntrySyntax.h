//===- EntrySyntax.h - A line of accepted cycles ----------------*- C++ -*-===//
//
/// \file
/// A plain entry is easy to read, but has no escapes, and a name may hold any
/// character. An entry that would not be read back in that form is written as a
/// JSON object instead.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_CHECKERS_ENTRYSYNTAX_H
#define AG_PASS_CHECKERS_ENTRYSYNTAX_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/JSON.h"

namespace ag {

/// Begins the line that gives the format's version.
inline constexpr StringLiteral AcceptedFormatName = "ag-accepted-cycles";

/// The error for an entry that version 1 does not have.
inline constexpr StringLiteral NeedsVersion2 =
    "this entry needs the line 'ag-accepted-cycles 2' in its file";

/// \p Line without its comment and the spaces around it.
StringRef stripComment(StringRef Line);

/// Whether a file that has \p Entry as a line, with or without a comment, gives
/// back the same text, and as a plain entry.
bool canBePlainEntry(StringRef Entry);

/// An entry that is a JSON object with the members that \p Write adds.
std::string spellObjectEntry(function_ref<void(llvm::json::OStream &)> Write);

/// The members of \p Entry; none if it is no JSON object.
llvm::json::Object parseObjectEntry(StringRef Entry);

/// The strings of the array \p Key, with "" for anything else in it.
SmallVector<StringRef> getNames(const llvm::json::Object &Members,
                                StringRef Key);

/// Splits at commas, but not at those inside a name such as "x.{A.a, B.b}".
SmallVector<StringRef> splitNames(StringRef List);

} // namespace ag

#endif // AG_PASS_CHECKERS_ENTRYSYNTAX_H
