//===- Harness.h - One input, from a front end to the reports ---*- C++ -*-===//

#ifndef AG_TEST_FUZZ_HARNESS_H
#define AG_TEST_FUZZ_HARNESS_H

#include "ag/Support/LLVM.h"

namespace ag::test {

/// Aborts unless \p Holds.
void require(bool Holds, const Twine &Otherwise);
void requireJSON(StringRef Text);

/// Reads \p Input as \p Syntax, and runs every check on it. Aborts if a result
/// is not what it claims to be. A line "//--- NAME" starts another file, as for
/// split-file.
void fuzzOneInput(StringRef Syntax, StringRef Input);

} // namespace ag::test

#endif // AG_TEST_FUZZ_HARNESS_H
