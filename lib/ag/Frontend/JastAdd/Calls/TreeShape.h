//===- TreeShape.h - Which classes can be whose children --------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_TREESHAPE_H
#define AG_FRONTEND_JASTADD_CALLS_TREESHAPE_H

#include "ag/Frontend/JastAdd/Calls/Assumptions.h"
#include <map>

namespace ag::jastadd {

/// Fills in the classes, children and sets of a call graph, and relates them to
/// the program.
class TreeShape {
public:
  static constexpr unsigned None = CallGraph::None;

  struct ChildInfo {
    /// What returns the child; null for an element or an adopted child.
    const Signature *Getter = nullptr;
    /// The class of the list or optional node that this child is, if it is one.
    unsigned Holder = None;
    /// Declared by the abstract grammar, so that getChild(i) reaches it.
    bool IsNumbered = true;
    /// The getter may return something else, since the user has replaced it.
    bool IsOverridden = false;
    /// A list or optional node that may be of a subclass instead.
    bool HasSubclasses = false;
  };

  struct ClassInfo {
    const Class *Decl = nullptr;
    /// For a list or optional node, the one child that it can be.
    unsigned Home = None;
  };

  TreeShape(Summaries &All, Assumptions &Stated, CallGraph &G);

  /// The set of all classes under \p Bound, or of all classes if it is null.
  unsigned setOf(const Class *Bound);
  unsigned intersect(unsigned Set, const Class *Bound);
  /// Those of \p Set that are in \p Union.
  unsigned narrow(unsigned Set, const ClassUnion &Union);
  bool contains(const ClassUnion &Union, unsigned C);
  /// The classes that are known to extend \p Bound, or to be it.
  ArrayRef<unsigned> classesUnder(const Class &Bound) const {
    auto It = Under.find(&Bound);
    return It == Under.end() ? ArrayRef<unsigned>() : ArrayRef(It->second);
  }
  bool contains(const Class *Bound, unsigned C);
  /// The class of \p Decl's own instances, or None if it is abstract.
  unsigned classOf(const Class *Decl) const {
    auto It = Ids.find(Decl);
    return It == Ids.end() ? None : It->second;
  }
  /// The child of \p C that \p Getter returns, or None.
  unsigned childOf(unsigned C, const Signature *Getter) const {
    auto It = ByGetter.find({C, Getter});
    return It == ByGetter.end() ? None : It->second;
  }

  std::vector<ClassInfo> Classes;
  std::vector<ChildInfo> Children;
  /// The attributes whose values become children.
  llvm::DenseSet<const Attribute *> Nonterminals;
  /// The attributes that compute tokens, which are always cached.
  llvm::DenseSet<const Attribute *> Tokens;

private:
  unsigned addClass(const Class &Decl, std::string Name, StringRef Where,
                    CallGraph::Class::ClassKind Kind);
  unsigned addChild(unsigned Owner, StringRef Name, unsigned Set);
  unsigned addTypedChild(unsigned Owner, StringRef Name, const Type *Ty,
                         StringRef Where, bool Parameterized);
  void addChildren(unsigned C);
  void restrict(unsigned Child);
  void describeGetter(unsigned Child, const Signature *Getter, bool Computed);
  void addAdoptions();
  unsigned intern(std::vector<unsigned> Members, const Twine &Name);
  unsigned nodesUnder(const Class *Bound);

  Summaries &All;
  GeneratedProgram &P;
  Assumptions &Stated;
  CallGraph &G;
  llvm::DenseMap<const Class *, unsigned> Ids, SetsByBound, NodeSets;
  llvm::DenseMap<const Class *, std::vector<unsigned>> Under;
  /// The classes whose supertypes are not all known.
  std::vector<unsigned> Open;
  std::map<std::vector<unsigned>, unsigned> Interned;
  llvm::DenseMap<std::pair<unsigned, const Class *>, unsigned> Intersections;
  std::map<std::pair<unsigned, std::vector<ClassUnion::Member>>, unsigned>
      Narrowed;
  llvm::DenseMap<std::pair<unsigned, const Signature *>, unsigned> ByGetter;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_TREESHAPE_H
