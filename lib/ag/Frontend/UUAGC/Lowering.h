//===- Lowering.h - From one constructor to one production ------*- C++ -*-===//
//
// Follows the order of uuagc's own passes: find the children, settle which
// written rules count, derive the missing ones, and then resolve what each rule
// reads. The stages are in Children.cpp, WrittenRules.cpp, DerivedRules.cpp and
// Lowering.cpp.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_UUAGC_LOWERING_H
#define AG_FRONTEND_UUAGC_LOWERING_H

#include "ag/Frontend/UUAGC/Specification.h"
#include "ag/IR/Builder.h"

namespace ag::uuagc {

/// A rule that builds or changes a child defines a local, whose name is one of
/// these and then the child's. No local of the user's starts with a capital.
inline constexpr StringLiteral InstPrefix = "Inst_", AroundPrefix = "Around_",
                               MergePrefix = "Merge_";

class Lowering {
public:
  /// With \p ModifiedCopy, copy rules are those of `uuagc --modcopy`.
  Lowering(const Specification &Types, const DataType &Lhs,
           const Constructor &Con, bool ModifiedCopy, Expansion &Work)
      : Types(Types), Lhs(Lhs), Con(Con), ModifiedCopy(ModifiedCopy),
        Work(Work) {}

  void run(GrammarBuilder &Builder);

private:
  /// A field, or a child that a rule builds.
  struct Child {
    StringRef Name;
    SMRange Range;
    const DataType *Type = nullptr; ///< Null for a plain value.
    /// What DATA says, which differs from Type if `inst` replaces the field.
    const DataType *FieldType = nullptr;
    bool IsField = false, IsMergedAway = false;
    const Modifier *Merge = nullptr;
    /// The locals that every read of this child also reads; empty if none.
    std::string InstLocal = {}, AroundLocal = {}, MergeLocal = {};
  };

  struct Equation {
    SmallVector<Reference, 1> Targets;
    SmallVector<Reference, 1> Reads;
    StringRef DerivedAs;
  };

  /// An owner and an attribute.
  using Key = std::pair<StringRef, StringRef>;

  void addFields();
  void addInstances();
  void addMerges();
  Child *findChild(StringRef Name);
  Child *requireChild(StringRef Name, SMRange Range);
  Child *resolveOwner(const Reference &Ref, bool IsTarget);

  void addWrittenRules();
  bool resolveTarget(Reference &Target);
  void addModifiers();
  void add(Equation Rule);
  bool isDefined(StringRef Owner, StringRef Name) const {
    return Definitions.count({Owner, Name});
  }

  void addUniqueRules();
  void addDefaultRules();
  void addCopyRule(StringRef Owner, StringRef Name, StringRef Provider);
  void addUseRule(StringRef Name, const UseClause &Use,
                  ArrayRef<StringRef> Providers);
  void addSelfRules(StringRef Name, SelfType Self,
                    ArrayRef<const Child *> Fields, StringRef Provider);
  /// An occurrence in a derived rule, which is located at the constructor.
  Reference implied(StringRef Owner, StringRef Name) const {
    return {Owner, Name, Con.Range};
  }

  bool namesAttribute(const Reference &Ref);
  void resolveRead(const Reference &Ref, StringRef DerivedAs,
                   SmallVectorImpl<AttrRef> &Reads);
  void readChild(const Child &From, const Reference &Ref,
                 SmallVectorImpl<AttrRef> &Reads);
  void reportUnknown(const Reference &Ref, const DataType *Owner,
                     StringRef DerivedAs);
  std::string quotedName() const { return quote(Lhs.Name + "." + Con.Name); }

  const Specification &Types;
  const DataType &Lhs;
  const Constructor &Con;
  bool ModifiedCopy;
  Expansion &Work;

  llvm::MapVector<StringRef, Child> Children;
  /// For an attribute, the first and the last child that has it.
  using Ends = llvm::DenseMap<StringRef, std::pair<Child *, Child *>>;
  std::optional<Ends> InhEnds, SynEnds;
  std::vector<Equation> Rules;
  /// The position in Rules of each target's rule.
  llvm::DenseMap<Key, size_t> Definitions;
  std::vector<std::string> Missing;
};

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_LOWERING_H
