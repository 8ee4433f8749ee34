//===- LLVM.h - LLVM's vocabulary types, in our namespace -------*- C++ -*-===//

#ifndef AG_SUPPORT_LLVM_H
#define AG_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SMLoc.h"

namespace ag {

using llvm::ArrayRef;
using llvm::function_ref;
using llvm::MutableArrayRef;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::SMLoc;
using llvm::SMRange;
using llvm::StringLiteral;
using llvm::StringRef;
using llvm::Twine;

/// The source range of \p Text, which must be a slice of a source file.
inline SMRange rangeOf(StringRef Text) {
  return {SMLoc::getFromPointer(Text.begin()),
          SMLoc::getFromPointer(Text.end())};
}

/// The source text that \p Range covers.
inline StringRef textOf(SMRange Range) {
  const char *Begin = Range.Start.getPointer();
  return {Begin, size_t(Range.End.getPointer() - Begin)};
}

} // namespace ag

#endif // AG_SUPPORT_LLVM_H
