//===- Weaver.h - The steps of weaving --------------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_WEAVE_WEAVER_H
#define AG_FRONTEND_JASTADD_WEAVE_WEAVER_H

#include "ag/Frontend/JastAdd/Weave/WovenProgram.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include <map>

namespace ag::jastadd {

/// Whether two members have one name and spell their parameters' types alike,
/// which is how JastAdd tells attributes apart.
bool haveSameSignature(const java::MemberSyntax &A,
                       const java::MemberSyntax &B);
/// Whether two members define the same thing, so that a class has one only.
bool areRivals(const WovenMember &A, const WovenMember &B);

class Weaver {
public:
  Weaver(Specification &Spec, const JastAddOptions &Options, WovenProgram &Out)
      : Spec(Spec), Arena(Spec.Arena), Options(Options), Out(Out) {}
  void run();

private:
  using Interfaces = llvm::SmallSetVector<WovenClass *, 4>;

  // Weaver.cpp: the classes.
  WovenClass &declare(const java::ClassSyntax &Syntax, AspectName From);
  void addBody(WovenClass &C, const java::ClassSyntax &Body, AspectName From);
  void declareClass(const ClassDecl &Decl);
  void linkNodeClass(WovenClass &C, unsigned Depth);
  void addComponents(WovenClass &C, ArrayRef<Component> Own);
  void finish(WovenClass &C);
  WovenClass *findHost(StringRef Name);
  WovenMember &add(WovenClass &Host, const WovenMember &Member);
  /// The members of \p C itself that are called \p Name.
  ArrayRef<WovenMember *> named(const WovenClass &C, StringRef Name) const;
  void error(StringRef Where, const Twine &Message) {
    Out.Errors.push_back({Where, Message.str()});
  }
  void warn(StringRef Where, const Twine &Message) {
    Out.Warnings.push_back({Where, Message.str()});
  }

  // GeneratedMembers.cpp: what JastAdd adds by itself.
  void declarePredefined();
  void addGenerated(WovenClass &C, const WovenMember &Member);
  void addAccessors(WovenClass &C, const Component &Part);
  void addGeneratedMembers(WovenClass &C);

  // Attributes.cpp: declarations and equations.
  void addInterType(const InterTypeDecl &Decl);
  void addAttribute(WovenClass &Host, WovenMember Member);
  const Attribute *findAttribute(const WovenClass &C,
                                 const java::MemberSyntax &Like);
  void applyCaching(const InterTypeDecl &Decl);
  void bindEquation(WovenClass &Host, WovenMember &Equation);
  void bindChildEquation(WovenClass &Host, WovenMember &Equation);
  bool findChild(const WovenClass &Host, WovenMember &Equation);

  // Collections.cpp: contributions.
  void addContribution(const InterTypeDecl &Decl);
  const java::Code *makeContribution(const InterTypeDecl &Decl,
                                     const Attribute &Collection,
                                     bool SurveyOnly);

  // Interfaces.cpp: copying the members of interfaces into node classes.
  Interfaces directInterfaces(const WovenClass &C) const;
  const Interfaces &allInterfaces(const WovenClass &C);
  Versions versionsThatCopy(const WovenClass &C, WovenClass &From,
                            const WovenMember &Member);
  WovenMember *findRival(const WovenClass &C, const WovenMember &Member) const;
  void copyInterfaceMembers(WovenClass &C);

  // Refinements.cpp: calls whose meaning weaving settles.
  void applyRefinements(WovenClass &C);
  void refine(WovenMember &Refining, const WovenMember *Original);
  void bindCalls(
      WovenMember &Member,
      function_ref<std::optional<java::BoundCall>(const java::Code &)> Bind);
  void bindEvaluatorCalls(WovenMember &Member);

  // Completeness.cpp: what JastAdd itself would complain of.
  void checkDuplicates(const WovenClass &C);
  void checkSynthesized(const WovenClass &C);
  const std::vector<const WovenMember *> &withoutEquation(const WovenClass &C);
  void checkInherited();

  Specification &Spec;
  java::SyntaxArena &Arena;
  const JastAddOptions &Options;
  WovenProgram &Out;
  llvm::StringMap<WovenClass *> ByName;
  llvm::StringSet<> MissingHosts;
  llvm::DenseMap<std::pair<const WovenClass *, StringRef>,
                 SmallVector<WovenMember *, 1>>
      MembersByName;
  /// The node classes whose superclass and components are yet to be added.
  llvm::DenseMap<const WovenClass *, const ClassDecl *> Unlinked;
  /// Refinements wait here until their class has all that they can refine.
  llvm::DenseMap<const WovenClass *, std::vector<WovenMember>> Refinements;
  llvm::DenseMap<const WovenClass *, std::unique_ptr<Interfaces>> Supertypes;
  llvm::StringMap<SmallVector<const Attribute *, 1>> AttributesByName;
  /// The members that each node class gets again, with its own type.
  const java::ClassSyntax *CopyMethods = nullptr;
  std::map<const WovenClass *, std::vector<const WovenMember *>> Undefined;
  /// The attributes that have been warned of for want of an equation.
  llvm::DenseSet<const Attribute *> Incomplete;
  /// The definitions that the user has been told are not in every version.
  llvm::DenseSet<const InterTypeDecl *> Remarked;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_WEAVE_WEAVER_H
