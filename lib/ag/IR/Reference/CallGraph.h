//===- CallGraph.h - Who evaluates what, and where in the tree --*- C++ -*-===//
//
/// \file
/// The IR of a reference attribute grammar. Productions cannot say that a rule
/// reads a node which is found at run time, so this graph says it instead.
///
/// A vertex stands for one computation on any object of one class. An edge says
/// that the computation may start another, how the object of the second lies
/// relative to the first, and what, if anything, makes the step uncertain.
/// Every nested evaluation at run time follows a path of this graph. The steps
/// that follow the tree can be lowered to productions; see Lowering/.
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_REFERENCE_CALLGRAPH_H
#define AG_IR_REFERENCE_CALLGRAPH_H

#include "ag/IR/Reference/Assumption.h"
#include "llvm/ADT/DenseMap.h"
#include <cstdint>
#include <string>
#include <vector>

namespace ag {

/// Why a step may not happen as the graph has it, the mildest reason first.
enum class Doubt : uint8_t {
  None,
  Parameter,  ///< The arguments may differ each time round.
  Index,      ///< Which child is meant depends on a value.
  Parent,     ///< The step goes through getParent().
  Overload,   ///< More than one definition may be meant.
  Reference,  ///< The receiver is computed.
  Collection, ///< Any node may contribute.
  Rewrite,    ///< Reaching a node may rewrite it.
  Untyped,    ///< The receiver's type is not known.
  Callback,   ///< Library code may call back.
  Foreign,    ///< The callee's source is not among the inputs.
};

/// Which elements of a list are meant. Those from Same on are relative to the
/// element whose inherited attribute is being defined.
enum class Element : uint8_t {
  Any,
  All,
  First,
  Last,
  Same,
  Previous,
  Earlier,
  Next,
  Later,
};

/// What the evaluator does with an attribute that is on a cycle.
enum class OnCycle : uint8_t {
  Iterates,  ///< It is declared circular.
  Tolerates, ///< It works, provided that another one on the cycle iterates.
  Fails,
};

/// Which cycles the user has chosen to live with.
enum class Acceptance : uint8_t { None, Possible, Shown };

struct CallGraph {
  static constexpr unsigned None = ~0U;

  /// An attribute as declared.
  struct Attribute {
    /// Such as "Expr.type".
    std::string Name;
    /// Such as "String, int".
    std::string Parameters;
    llvm::SMRange Range;
    OnCycle Role = OnCycle::Fails;
    /// A cycle is accepted if all its attributes are accepted or iterate.
    Acceptance Accepted = Acceptance::None;
    /// A part of another attribute, whose name it has, with a role of its own.
    bool IsPart = false;

    /// With the parameters, if there are any.
    std::string getFullName() const {
      return Parameters.empty() ? Name : Name + "(" + Parameters + ")";
    }
  };

  /// A class that can have instances. The node that holds a list or an optional
  /// child has a class of its own for each place where it occurs.
  struct Class {
    enum ClassKind : uint8_t { Node, List, Optional, Object };

    /// For a list or an optional node, its owner's name, a dot, and the
    /// child's.
    std::string Name;
    llvm::SMRange Range;
    ClassKind Kind = Node;
    /// Instances may be replaced, so no example tree can rely on one.
    bool Rewritten = false;
    std::vector<unsigned> Children;
    /// The sets of those children that an instance can be.
    SmallVector<unsigned, 2> ChildOf = {};
    /// An instance may take for its parent a node that does not hold it.
    bool IsStray = false;
    /// The name of its Java class.
    std::string Declaration = {};
    /// It is predefined, or the abstract grammar declares it.
    bool IsGenerated = false;

    /// The name of the class that the user knows this one by.
    StringRef getWrittenName() const {
      return StringRef(Name).split('.').first;
    }
  };

  struct ClassSet {
    std::string Name;
    /// Sorted.
    std::vector<unsigned> Classes;
    /// The children that have this set.
    std::vector<unsigned> Children = {};
  };

  /// A place for a child.
  struct Child {
    enum ChildKind : uint8_t {
      Parsed,
      Computed, ///< A nonterminal attribute.
      Adopted,  ///< The child knows its parent, but not the other way round.
    };

    std::string Name;
    /// How code gets the child, such as "getLeft()".
    std::string Getter;
    ChildKind Kind = Parsed;
    unsigned Owner = None;
    /// The set of classes that the child may have.
    unsigned Set = None;
    /// For a computed child, the set of classes that its equation is seen to
    /// build; None if it copies other trees.
    unsigned Built = None;
  };

  enum class Move : uint8_t {
    Stay,
    Down, ///< To the child in Edge::Child.
    Up,   ///< To the parent.
    Below,
    Above,
    Anywhere,
  };

  struct Edge {
    unsigned To = None;
    unsigned Child = None;
    /// The call in the source; invalid for a step that nobody wrote.
    llvm::SMRange Range;
    Move Direction = Move::Stay;
    Element Which = Element::Any;
    Doubt Reason = Doubt::None;
    /// The code may skip the call.
    bool IsConditional = false;
    /// An index into Sites.
    unsigned Site = CallSite::Unknown;

    bool leavesTree() const { return Direction >= Move::Below; }
    bool goesLike(const Edge &Other) const {
      return To == Other.To && Direction == Other.Direction &&
             Child == Other.Child && Which == Other.Which;
    }
  };

  struct Vertex {
    enum VertexKind : uint8_t {
      Instance,   ///< An attribute of an object of class Owner.
      Helper,     ///< A method, or other code that may be re-entered.
      Rewrite,    ///< The rewrite rules of class Owner.
      Request,    ///< A node asks its ancestors for a value; see Answers.
      Definition, ///< The answer to a request from the child Owner.
      Choice,     ///< One of several vertices; Owner is their set of classes.
    };

    VertexKind Kind = Helper;
    unsigned Owner = None;
    /// What is computed, as an index into Selectors. A request and its
    /// definitions share one.
    unsigned Selector = None;
    /// For an instance, an index into Declarations.
    unsigned Declared = None;
    unsigned FirstEdge = 0, NumEdges = 0;
    /// The equation, if there is one.
    llvm::SMRange Range;
  };

  /// An attribute of one concrete class.
  struct Instance {
    unsigned Class;
    /// An index into Declarations.
    unsigned Declared;
    unsigned Vertex;
  };

  /// The name by which a generator's configuration can say that an attribute or
  /// an equation is on no cycle.
  struct ConfigKey {
    /// Such as "lang.ast.Expr" and "lookup".
    std::string Class, Name;
    std::vector<std::string> ParameterNames;
    /// The instances whose code may change if it says so.
    std::vector<unsigned> Vertices;
  };

  std::vector<Attribute> Attributes;
  /// Lists of attributes that declare one instance. The first decides how it is
  /// evaluated; the others are the declarations that it overrides.
  std::vector<std::vector<unsigned>> Declarations;
  std::vector<Class> Classes;
  std::vector<ClassSet> Sets;
  std::vector<Child> Children;
  std::vector<std::string> Selectors;
  std::vector<Vertex> Vertices;
  std::vector<Edge> Edges;
  /// Most nodes only pass a request on. So all classes that can lead to the
  /// same definitions share one request, and only a child for which something
  /// is done has a definition. This gives, by selector and child, that
  /// definition; or the request of the child's owner; or None, if nothing
  /// follows.
  llvm::DenseMap<unsigned, std::vector<unsigned>> Answers;
  std::vector<Instance> Instances;
  /// For each method, by the start of its range, the set of the classes that
  /// inherit it. Only those that it may be called on have a vertex.
  llvm::DenseMap<const char *, unsigned> Heirs;
  /// Empty unless the front end was asked for them.
  std::vector<ConfigKey> ConfigKeys;
  std::vector<CallSite> Sites = CallSite::predefined();
  std::vector<Reference> References;
  std::vector<Assumption> Assumptions;
  /// The evaluator treats a rewrite as an attribute that is declared circular.
  bool RewritesIterate = false;
  /// The classes that an attribute may call, but whose source is not among the
  /// inputs.
  std::vector<std::string> ForeignClasses;

  llvm::ArrayRef<Edge> edges(unsigned V) const {
    return llvm::ArrayRef(Edges).slice(Vertices[V].FirstEdge,
                                       Vertices[V].NumEdges);
  }
  ArrayRef<unsigned> answersTo(unsigned Selector) const {
    return Answers.find(Selector)->second;
  }
  /// The attribute that governs \p V, or null if it is not an instance.
  const Attribute *attributeOf(unsigned V) const {
    unsigned Declared = Vertices[V].Declared;
    return Declared == None ? nullptr : &Attributes[Declarations[Declared][0]];
  }
};

} // namespace ag

#endif // AG_IR_REFERENCE_CALLGRAPH_H
