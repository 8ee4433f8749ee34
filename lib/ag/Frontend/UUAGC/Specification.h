//===- Specification.h - Declarations, gathered by nonterminal --*- C++ -*-===//

#ifndef AG_FRONTEND_UUAGC_SPECIFICATION_H
#define AG_FRONTEND_UUAGC_SPECIFICATION_H

#include "ag/Frontend/UUAGC/Expansion.h"
#include "ag/Frontend/UUAGC/Syntax.h"
#include "llvm/ADT/MapVector.h"

namespace ag::uuagc {

struct AttributeInfo {
  SMRange Range;
  SelfType Self = SelfType::No;
  const UseClause *Use = nullptr;
};
using AttributeMap = llvm::SmallMapVector<StringRef, AttributeInfo, 2>;

/// A constructor, with all that any declaration gives it, in order.
struct Constructor {
  StringRef Name;
  SMRange Range;
  std::vector<const Field *> Fields;
  std::vector<const SemAlternative *> Semantics;
};

/// A nonterminal. It has at least one constructor.
struct DataType {
  StringRef Name;
  AttributeMap Inh, Syn;
  llvm::SmallMapVector<StringRef, Constructor, 2> Constructors;
};

using Specification = llvm::MapVector<StringRef, DataType>;

/// Expands the sets in \p Declarations, which must outlive the result. With
/// \p AddSelf, every nonterminal also gets `self : SELF`.
Specification gather(ArrayRef<Declaration> Declarations, bool AddSelf,
                     Expansion &Work);

/// The nonterminal \p Name, a slice of the source. Null after an error.
const DataType *requireType(const Specification &Types, StringRef Name,
                            Expansion &Work);

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_SPECIFICATION_H
