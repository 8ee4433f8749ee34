//===- GeneratedProgram.h - Woven classes, with their types -----*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_GENERATEDPROGRAM_H
#define AG_FRONTEND_JASTADD_CALLS_GENERATEDPROGRAM_H

#include "ag/Frontend/JastAdd/Weave/WovenProgram.h"
#include "ag/Frontend/Java/Sema/Program.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSet.h"
#include <set>

namespace ag::jastadd {

using java::Class;
using java::Method;
using java::MethodList;
using java::Signature;
using java::Type;

/// Joins the Java front end's view of a woven program with the weaver's, and
/// answers the questions that need both.
class GeneratedProgram {
public:
  /// Check Java.Errors before anything else.
  GeneratedProgram(const WovenProgram &Woven, java::SyntaxArena &Arena,
                   const JastAddOptions &Options);

  bool isNode(const Class &C) const { return C.isa(ASTNode); }
  /// What \p M stands for. A method of any other class is plain Java.
  const WovenMember &memberOf(const Method &M) const {
    return M.Id < Members.size() && Members[M.Id] ? *Members[M.Id] : Plain;
  }
  /// The class of the specification that is called \p Name, or null.
  const Class *declared(StringRef Name) const { return Declared.lookup(Name); }
  /// The children and tokens of the node class \p C.
  ArrayRef<const Component *> componentsOf(const Class &C) const;
  /// The method that declares \p A in its own class.
  const Method &declarationOf(const Attribute &A) const {
    return *Declarations[A.Id];
  }
  /// Whether the evaluator is sure to make the value of \p A a child.
  bool makesChild(const Attribute &A) const;
  /// The methods of \p C itself that declare attributes.
  ArrayRef<const Method *> attributesOf(const Class &C) const;

  /// The methods that a call of \p Sig may run on an instance of \p C.
  MethodList dispatch(const Class &C, const Signature &Sig) const;
  /// The methods called \p Name that the user wrote, in any class.
  ArrayRef<const Method *> written(StringRef Name) const;
  /// Whether the user defines \p Sig for some instance of \p Bound.
  bool isOverridden(const Signature &Sig, const Class *Bound) const;
  /// Whether some class gets one of its children by a method of this name.
  bool isChildGetter(StringRef Name) const {
    return ChildGetters.contains(Name);
  }
  bool hasRewrites() const;
  /// Whether some instance of \p C has a superclass in the library, with code
  /// that may call its methods.
  bool mayInheritLibraryCode(const Class &C) const;
  /// Whether \p C has subclasses with instances, and all of them are nodes.
  bool isOnlyImplementedByNodes(const Class &C) const;
  /// Whether some class implements the abstract \p M by such code.
  bool mayRunLibraryCode(const Method &M) const;
  /// The methods of node classes by which the user has replaced those of
  /// \p Names, for some instance of \p Bound.
  MethodList overridesOf(ArrayRef<StringRef> Names, const Class *Bound) const;
  /// Whether no instance of \p C can be a child.
  bool isRoot(const Class &C) const;
  /// The evaluator's methods for \p Attribute that the user has written.
  SmallVector<const Signature *, 0> overriddenEvaluators(StringRef Attribute);

  const WovenProgram &Woven;
  const JastAddOptions &Options;
  java::Program Java;
  Class *ASTNode = nullptr, *List = nullptr, *Opt = nullptr;
  const Signature *Rewrites = nullptr;

private:
  void index(const WovenClass &From);

  const WovenMember Plain;
  std::vector<const WovenMember *> Members;
  std::vector<const Method *> Declarations;
  llvm::DenseMap<const Class *, const WovenClass *> Origins;
  llvm::DenseMap<const Class *, SmallVector<const Method *, 0>> Attributes;
  llvm::StringMap<const Class *> Declared;
  /// Filled as names are asked for, after Sema has declared all local classes.
  mutable llvm::StringMap<SmallVector<const Method *, 1>> Written;
  mutable std::optional<llvm::DenseSet<const Class *>> AboveLibraryCode;
  mutable llvm::DenseMap<const Class *, bool> OnlyAboveNodes;
  llvm::StringSet<> ChildGetters;
  std::set<StringRef> Evaluators;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_GENERATEDPROGRAM_H
