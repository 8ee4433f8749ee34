//===- CallText.h - Calls and their cycles in words -------------*- C++ -*-===//

#ifndef AG_REPORT_CALLTEXT_H
#define AG_REPORT_CALLTEXT_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Report/Report.h"
#include <map>

namespace ag {

/// Such as "'Add.type()'" or "the rewrite of 'Name'".
std::string spellVertex(const CallGraph &G, unsigned Vertex);
/// The same without quotes.
std::string spellPlainly(const CallGraph &G, unsigned Vertex);
/// Such as "'Decl.base()'".
std::string spellReference(const Reference &R);

/// The step from one piece of the user's code to the next.
struct CallLeg {
  unsigned From;
  Note Text;
  bool IsCertain;
};
/// What followCycle says with Detail::Full.
std::vector<CallLeg> describeLegs(const CallGraph &G, const CallCycle &Cycle);

enum class Detail {
  /// The step that makes it a cycle, and a line that names the others.
  Brief,
  /// A few steps at each end, and those that leave the tree.
  Folded,
  Full,
};

/// Adds notes to \p D for the steps of \p Cycle. The one that makes it a cycle
/// is the first that goes through \p Reference, or else the most doubtful.
void followCycle(const CallGraph &G, const CallCycle &Cycle, Detail Wanted,
                 Diagnostic &D, unsigned Reference = CallGraph::None);

/// These write members of an object of the JSON report.
void writeSteps(llvm::json::OStream &J, const CallGraph &G,
                const CallCycle &Cycle);
void writeAttribute(llvm::json::OStream &J, const CallGraph::Attribute &A,
                    AttributeStatus Status);

/// For each attribute whose classes differ in it, their names by status.
using ClassesByStatus = std::map<AttributeStatus, std::vector<std::string>>;
std::map<unsigned, ClassesByStatus>
listClassesByStatus(const CallGraph &G, const CallCycles &Result);

} // namespace ag

#endif // AG_REPORT_CALLTEXT_H
