//===- ReadEntries.h - Entries that name the reads of a rule ----*- C++ -*-===//

#ifndef AG_PASS_CHECKERS_READENTRIES_H
#define AG_PASS_CHECKERS_READENTRIES_H

#include "ag/IR/LazyReads.h"
#include "ag/Pass/CycleChecker.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace ag {

/// What an entry says of its reads.
enum class ReadVerb {
  Reads,   ///< They are lazy.
  Needs,   ///< They may be on an accepted cycle.
  Derives, ///< So may all that the rules read which nobody wrote.
};

/// Needs, or Derives if nobody wrote \p Which.
ReadVerb getStrictVerb(RuleRead Which);

/// Converts between the reads of a grammar, and entries of accepted cycles such
/// as "X.P: x.a reads x.b, loc.t".
class ReadEntries {
public:
  explicit ReadEntries(const Grammar &G);

  struct Meaning {
    ReadVerb Verb = ReadVerb::Reads;
    std::vector<RuleRead> Found;
    /// The names that the grammar does not have.
    std::vector<EntryReview::StalePart> Missing;
  };
  /// Nothing if \p Entry is malformed.
  std::optional<Meaning> find(StringRef Entry) const;

  /// An entry in which find() finds \p Reads. They are all of one rule, or for
  /// Derives of one production.
  std::string spell(ReadVerb Verb, ArrayRef<RuleRead> Reads) const;
  /// Likewise for any reads, in which those of a rule and of a production stand
  /// together. Productions that say the same share an entry, unless it is lazy.
  std::vector<std::string> spellAll(ReadVerb Verb,
                                    ArrayRef<RuleRead> Reads) const;
  /// What entries call \p P.
  std::string spellProduction(const Production &P) const;

private:
  bool isReadBack(StringRef Plain, ReadVerb Verb,
                  ArrayRef<RuleRead> Reads) const;

  /// For each production, its name in an entry: "Cons", or
  /// "(list ',' item)" for one that is known only by its position.
  std::vector<std::string> Operators;
  llvm::StringMap<const Production *> ByFullName;
  /// "A.B.C" may be the full name of two productions; these keys are unique.
  llvm::DenseMap<std::pair<StringRef, StringRef>, const Production *>
      ByLhsAndName;
};

} // namespace ag

#endif // AG_PASS_CHECKERS_READENTRIES_H
