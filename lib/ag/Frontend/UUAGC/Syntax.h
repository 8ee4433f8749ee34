//===- Syntax.h - UUAGC declarations, as written ----------------*- C++ -*-===//
//
// What the parser keeps of UUAGC source: the parts that bear on dependencies.
// A name with no range beside it is a slice of a source file, and so is its
// own location. Only the constructors that TYPE implies are not.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_UUAGC_SYNTAX_H
#define AG_FRONTEND_UUAGC_SYNTAX_H

#include "ag/Support/LLVM.h"
#include <optional>
#include <string>
#include <vector>

namespace ag::uuagc {

/// `Owner.Name`, or a bare name if Owner is empty.
struct Reference {
  StringRef Owner, Name;
  SMRange Range;
  /// Its `@` ends an operator, as in `1+@k.a`, so uuagc does not see it.
  bool IsInOperator = false;
  /// It stands in an AUGMENT, AROUND or MERGE.
  bool IsAdded = false;
};

/// All that matters of a piece of Haskell: its `@` references.
using Expression = std::vector<Reference>;

/// One step of a set expression.
struct SetStep {
  enum StepKind { Named, All, Path, Union, Difference, Intersection };
  StepKind Kind;
  StringRef Text = {};   ///< The name, the `*`, or the start of a path.
  StringRef Target = {}; ///< The end of a path.
  size_t Operands = 0;   ///< How many sets an operator takes.
};

/// A set of nonterminals or of constructors, in postfix order.
using SetExpr = SmallVector<SetStep, 1>;

struct Field {
  std::string Name;
  StringRef Type; ///< Empty for a type in braces or a type variable.
  SMRange Range;
};

/// `USE {Operator} {Unit}`.
struct UseClause {
  Expression Operator, Unit;
};

/// Whether an attribute has the type SELF. Among lower-case keywords, uuagc
/// 0.9.39 takes `SELF` for the keyword, and 0.9.56 for the name of a type.
enum class SelfType { No, Yes, InOldVersions };

struct AttributeDecl {
  SmallVector<StringRef, 1> Names;
  bool IsInherited = false, IsSynthesized = false;
  SelfType Self = SelfType::No;
  std::optional<UseClause> Use;
};

/// `pattern = expression`.
struct RuleDecl {
  struct Target {
    Reference Ref;
    /// In `a@(b, c)`, the index of `a` for all three.
    size_t Outermost;
  };
  SmallVector<Target, 1> Targets;
  Expression Reads;
  bool Overrides = false; ///< Written with `:=`.
};

/// `loc.Name : Type`, `inst.Name : Type` or `loc.Name : UNIQUEREF Type`.
struct Signature {
  enum SignatureKind { Local, Instance, Unique };
  SignatureKind Kind;
  StringRef Name, Type;
};

/// A function applied to a synthesized attribute (AUGMENT), to a child
/// (AROUND), or to the children that a new one stands for (MERGE).
struct Modifier {
  enum ModifierKind { Augment, Around, Merge };
  ModifierKind Kind;
  StringRef Name;
  Expression Reads;
  StringRef Type = {};
  std::vector<StringRef> Sources = {};
};

/// One `| Constructors ...` of a DATA declaration.
struct DataAlternative {
  SetExpr Constructors;
  std::vector<Field> Fields;
};

/// One `| Constructors ...` of a SEM declaration.
struct SemAlternative {
  SetExpr Constructors;
  std::vector<RuleDecl> Rules;
  std::vector<Signature> Signatures;
  std::vector<Modifier> Modifiers;
};

struct Declaration {
  /// ATTR is a Sem without rules. A Mention is DERIVING, WRAPPER or NOCATAS,
  /// which only name nonterminals.
  enum DeclKind { Data, Synonym, Sem, Set, SetExtension, Mention };
  DeclKind Kind = Mention;
  StringRef Name; ///< Of a synonym or a set.
  SetExpr Nonterminals;
  std::vector<AttributeDecl> Attributes;
  /// For a synonym, the alternatives that it stands for.
  std::vector<DataAlternative> Alternatives;
  std::vector<SemAlternative> Semantics;
};

struct SourceUnit {
  std::vector<Declaration> Declarations;
  std::vector<StringRef> Includes;
};

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_SYNTAX_H
