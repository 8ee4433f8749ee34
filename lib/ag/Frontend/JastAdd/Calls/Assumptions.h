//===- Assumptions.h - What the user has stated -----------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_ASSUMPTIONS_H
#define AG_FRONTEND_JASTADD_CALLS_ASSUMPTIONS_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"

namespace ag::jastadd {

/// Relates the user's assumptions to a program and its call graph.
class Assumptions {
public:
  Assumptions(const GeneratedProgram &P, CallGraph &G) : P(P), G(G) {}

  /// Adds the line \p Text, which is at \p Range. One that names something
  /// unknown gets a warning, and is left out.
  void add(StringRef Text, SMRange Range, DiagnosticList &Diags);
  /// Fills in trails and vertices, once the graph is whole. \p Runs says
  /// whether a vertex is the member of that name, on an instance of that class.
  void finish(function_ref<bool(unsigned, const Class &, StringRef)> Runs);

  /// These count the assumption as applied.
  bool evaluatesNothing(const Class *C);
  /// Takes those out of \p Classes that the child \p Name of \p Owner never
  /// holds. \p DeclOf gives the declaration of each.
  void restrictChild(const Class &Owner, StringRef Name,
                     std::vector<unsigned> &Classes,
                     function_ref<const Class *(unsigned)> DeclOf);

private:
  struct Restriction {
    unsigned Id;
    const Class *Owner;
    std::string Child;
    SmallVector<const Class *> Held;
  };

  struct Member {
    unsigned Id;
    const Class *Owner;
    std::string Name;
    /// The name that the graph has for it as a reference.
    std::string Reference;
  };

  llvm::Expected<Member> findMember(StringRef Name) const;
  llvm::Expected<Restriction> findChild(StringRef Name,
                                        ArrayRef<StringRef> Held) const;

  const GeneratedProgram &P;
  CallGraph &G;
  /// By the class's name.
  llvm::StringMap<unsigned> Harmless;
  std::vector<Restriction> Restrictions;
  /// The subjects of the assumptions about cycles.
  std::vector<Member> Members;
};

/// The declaration of \p M that all others override. It names a reference.
const Method &findFirstDeclaration(const GeneratedProgram &P, const Method &M);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_ASSUMPTIONS_H
