//===- Sites.h - What each call passes on -----------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_SITES_H
#define AG_FRONTEND_JASTADD_CALLS_SITES_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"
#include <map>

namespace ag::jastadd {

/// Fills in the sites and the references of a call graph.
class SiteTable {
public:
  SiteTable(Summaries &All, CallGraph &G) : All(All), P(All.P), G(G) {}

  /// The site of the call \p C in \p Caller. If its edge does not follow the
  /// tree, \p Receiver has the places that the edge stands for.
  unsigned siteOf(const Method &Caller, const Call &C,
                  const Places *Receiver = nullptr);

private:
  /// How a value is got, as far as one method shows it.
  struct Origin {
    Trail Steps{{}, false, false, false};
    /// A bit for each variable that it may start at; the last is for any other.
    unsigned Roots = 0;
    /// The references that come last on the way.
    SmallVector<unsigned, 1> Last;
  };

  Origin trace(PathId Value);
  unsigned referenceOf(const TreePath &Step);
  void addFlows(PathId Value, const Places &At, uint8_t To, CallSite &Site);

  Summaries &All;
  const GeneratedProgram &P;
  CallGraph &G;
  llvm::StringMap<unsigned> ReferenceIds;
  llvm::DenseMap<const void *, unsigned> ReferenceOf;
  std::map<std::vector<unsigned>, unsigned> Ids;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_SITES_H
