//===- ReadEntries.h - Entries that name the reads of a rule ----*- C++ -*-===//

#ifndef AG_PASS_CHECKERS_READENTRIES_H
#define AG_PASS_CHECKERS_READENTRIES_H

#include "ag/IR/LazyReads.h"
#include "ag/Pass/CycleChecker.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace ag {

/// Converts between the reads of a grammar, and entries of accepted cycles such
/// as "X.P: x.a reads x.b, loc.t".
class ReadEntries {
public:
  explicit ReadEntries(const Grammar &G);

  struct Meaning {
    std::vector<RuleRead> Found;
    /// The names that the grammar does not have.
    std::vector<EntryReview::StalePart> Missing;
  };
  /// Nothing if \p Entry is malformed.
  std::optional<Meaning> find(StringRef Entry) const;

  /// An entry in which find() finds just \p Reads, which are all of one rule.
  std::string spell(ArrayRef<RuleRead> Reads) const;

private:
  llvm::StringMap<const Production *> ByFullName;
  /// "A.B.C" may be the full name of two productions; these keys are unique.
  llvm::DenseMap<std::pair<StringRef, StringRef>, const Production *>
      ByLhsAndName;
};

} // namespace ag

#endif // AG_PASS_CHECKERS_READENTRIES_H
