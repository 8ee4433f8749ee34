//===- CallEntries.h - Entries that name calls ------------------*- C++ -*-===//
//
/// \file
/// "Add|Sub.type() calls getLeft().type(), *.size()" accepts two calls in the
/// code that the classes Add and Sub run for type(). Where that code is
/// written, and which other classes inherit it, plays no part, so it can be
/// moved.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_CHECKERS_CALLENTRIES_H
#define AG_PASS_CHECKERS_CALLENTRIES_H

#include "ag/Analysis/Reference/NewCalls.h"
#include <set>

namespace ag {

/// One class and one callee of an entry.
struct CallName {
  /// The class is empty where the member says whose it is, as in "Util::f()".
  std::string Member, Class, Callee;

  bool operator<(const CallName &Other) const {
    return std::tie(Member, Class, Callee) <
           std::tie(Other.Member, Other.Class, Other.Callee);
  }
};

using CallNames = std::set<CallName>;

/// Nothing if \p Entry is malformed.
std::optional<CallNames> parseCallEntry(StringRef Entry);

/// As few entries as have just \p Names, with all callees of a class in one.
std::vector<std::string> spellCallEntries(const CallNames &Names);

/// A call in the source that may be on a faulty cycle.
struct WrittenCall {
  /// Any one of these accepts it.
  CallNames Names;
  /// Those of them to write to a file.
  CallNames Preferred;
  std::vector<FaultyCall> Edges;

  bool isAmong(const CallNames &Accepted) const;
};

std::vector<WrittenCall> findWrittenCalls(const CallGraph &G,
                                          const CallCycles &Result);

/// The names to add to \p Listed, so that all \p Calls are accepted.
CallNames chooseNames(std::vector<WrittenCall> Calls, const CallNames &Listed);

} // namespace ag

#endif // AG_PASS_CHECKERS_CALLENTRIES_H
