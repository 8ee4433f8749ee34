//===- Summaries.h - The calls that each method may make --------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_SUMMARIES_H
#define AG_FRONTEND_JASTADD_CALLS_SUMMARIES_H

#include "ag/Frontend/JastAdd/Calls/GeneratedProgram.h"
#include "ag/Frontend/JastAdd/Calls/TreePaths.h"

namespace ag {
class DiagnosticList;
} // namespace ag

namespace ag::jastadd {

struct Call {
  PathId Receiver = TreePaths::Anywhere;
  /// The receiver's static class; null if it may be any.
  const Class *Bound = nullptr;
  /// One of these two is set.
  const Signature *Virtual = nullptr;
  const Method *Direct = nullptr;
  Doubt Reason = Doubt::None;
  /// The receiver's class is Bound itself.
  bool Exact = false;
  StringRef Where;
  bool IsConditional = false;
  /// It is only made while the caller is running a second time on its node.
  bool IsOnlyWhenNested = false;
  /// It stands for what the library object at this path keeps.
  PathId Keeper = TreePaths::Anywhere;
  ArrayRef<Argument> Arguments = {};
  /// The method whose code has led to it, if any.
  const Method *By = nullptr;
  /// The class without source, or without description, that may make it.
  const Class *Blamed = nullptr;
};

/// What a method does, whatever the class of `this`.
struct MethodSummary {
  std::vector<Call> Calls;
  /// The node classes that the code instantiates.
  SmallVector<const Class *, 0> Builds;
  /// The class of the result, if every `return` says `new` and that class.
  const Class *Fresh = nullptr;
  /// The code copies a tree.
  bool Copies = false;
  /// It makes a node that is in the tree the child of another.
  bool MovesNodes = false;
  /// A bit for each variable whose size the code tests.
  unsigned Tested = 0;
  PathId Result = TreePaths::Nowhere;
};

class Summaries {
public:
  explicit Summaries(GeneratedProgram &P);

  MethodSummary &of(const Method &M) {
    if (M.Id >= ByMethod.size())
      ByMethod.resize(P.Java.Methods.size());
    return ByMethod[M.Id];
  }
  /// The paths that sum up what is returned by \p M; by a call of \p Sig on a
  /// \p Bound; and by the equations for an attribute, as its node sees it.
  PathId resultOf(const Method &M);
  PathId resultsOf(const Signature &Sig, const Class *Bound);
  PathId answersTo(const Attribute &Inherited);
  /// Finds the tokens that point to older nodes, as only constructors set them.
  void dateTokens();
  void solve();
  /// The methods that a call of \p Sig may run on an instance of \p C, with
  /// one that stands for any code which it inherits from outside the inputs.
  MethodList definitions(const Class &C, const Signature &Sig) const;
  /// A method that stands for work which no source shows.
  Method &addStatic(StringRef Name);

  GeneratedProgram &P;
  TreePaths Paths;
  /// Pairs of static classes that setParent() links: parent, then child.
  std::vector<std::pair<const Class *, const Class *>> Adoptions;
  /// These go into each call that is added.
  const Method *Recording = nullptr;
  const Class *Blamed = nullptr;
  /// Classes with a supertype without source that no exposed code has to do
  /// with; see Exposure.h. They are not taken for what they might extend.
  llvm::DenseSet<const Class *> Unrelated;
  /// The classes without source whose code may be handed a node.
  llvm::StringSet<> ForeignUsed;
  /// Stands for code that may evaluate any attribute of any node.
  const Method *Anything = nullptr;
  /// Names the method that stands for what a class inherits from the library.
  const Signature *Inherited = nullptr;
  ParentTrust Trust = ParentTrust::Exact;
  /// Nodes that are not the same may be equal, as the keys of a cache.
  bool ComparesNodes = false;
  /// Some code applies rewrite rules by itself, and so does not iterate them.
  bool RewritesByHand = false;
  /// The getters of tokens, each with the path of its value.
  std::vector<std::pair<const Method *, PathId>> Tokens;
  /// Those of them that only constructors set.
  llvm::DenseSet<const Method *> OlderTokens;
  /// The setters and fields of tokens that are used, and on which class.
  std::vector<std::pair<StringRef, const Class *>> TokenSetters;
  /// The classes whose generated constructor is given their parts.
  llvm::DenseSet<const Class *> Constructed;
  /// The classes whose instances may take for their parent a node that does not
  /// hold them.
  std::vector<const Class *> Strays;
  /// Surveys that stay below their root, unless that has been given a parent.
  std::vector<std::pair<const Class *, PathId>> RootSurveys;
  /// What an equation makes a child of another node.
  struct Attached {
    const Class *Bound;
    PathId At;
    StringRef Where;
    const Method *By;
  };
  std::vector<Attached> NewChildren;
  std::vector<java::SyntaxError> Warnings;

private:
  /// Stands for Object's toString(), which shows the hash code.
  const Method *DefaultText = nullptr;
  std::deque<MethodSummary> ByMethod;
  llvm::DenseMap<std::pair<const Signature *, const Class *>, PathId> Results;
  llvm::DenseMap<std::pair<StringRef, unsigned>, PathId> Answers;
};

/// Adds calls to the summary of one method.
class CallSink {
public:
  CallSink(Summaries &All, const Method &Into) : All(All), Into(Into) {}

  void addVirtual(PathId Receiver, const Class *Bound, const Signature *Sig,
                  Doubt Reason, StringRef Where) const;
  void addDirect(PathId Receiver, const Class *Bound, const Method &Callee,
                 Doubt Reason, StringRef Where) const;
  void addStatic(const Method &Callee, Doubt Reason, StringRef Where) const {
    addDirect(TreePaths::Anywhere, nullptr, Callee, Reason, Where);
  }
  /// A call of code without source, which is that of \p Missing if that is set.
  void addForeign(const Class *Missing, StringRef Where) const;
  MethodSummary &summary() const { return All.of(Into); }

  Summaries &All;
  const Method &Into;

private:
  void add(Call Made) const;
};

/// What is known of the value of an expression.
struct Value {
  const Type *Ty = nullptr;
  PathId At = TreePaths::Anywhere;
  /// The element that an integer selects; All stands for a loop's counter. From
  /// Same on, it compares the integer, or a length, with the anchor From.
  Element Index = Element::Any;
  /// For a number of children, or an index that is made from one, their parent.
  PathId Counts = TreePaths::Nowhere;
  /// It is a closure whose code has been counted as its creator's.
  bool RunsInPlace = false;
  Anchor From = NoAnchor;
  /// An integer is no less than this, if that is known and small.
  std::optional<int> Least = std::nullopt;

  const Class *upperClass() const { return Ty->upperClass(); }
};

/// If \p M is an equation for a child, the anchor that is that child's index.
inline std::optional<Anchor> indexOf(const GeneratedProgram &P,
                                     const Method &M) {
  if (P.memberOf(M).Role != WovenMember::ChildEquation)
    return std::nullopt;
  return M.Parameters.size();
}

/// Types all code of \p All's program, and sums it up. False if cancelled.
bool summarize(Summaries &All, DiagnosticList &Diags);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_SUMMARIES_H
