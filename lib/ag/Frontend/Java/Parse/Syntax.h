//===- Syntax.h - Java as it is written -------------------------*- C++ -*-===//
//
/// \file
/// Declarations and code before any name is resolved. Code keeps only what
/// decides which methods it may call: every branch counts, so most control flow
/// is reduced to a list of parts. All text points into the source buffers, and
/// so doubles as a location.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JAVA_PARSE_SYNTAX_H
#define AG_FRONTEND_JAVA_PARSE_SYNTAX_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/Allocator.h"
#include <deque>
#include <string>
#include <vector>

namespace ag::java {

struct ClassSyntax;
struct MemberSyntax;

struct Annotation {
  StringRef Name;
  /// The first token between its parentheses, if it has any.
  StringRef Argument;
};

enum class Visibility : uint8_t { Private, Package, Protected, Public };

struct Modifiers {
  Visibility Access = Visibility::Package;
  bool Static = false, Abstract = false, Native = false, Final = false;
  ArrayRef<Annotation> Annotations;

  const Annotation *find(StringRef Name) const {
    for (const Annotation &Each : Annotations)
      if (Each.Name == Name)
        return &Each;
    return nullptr;
  }
};

struct TypeName {
  enum FormKind : uint8_t {
    Plain,      ///< Also `? extends T`, which yields the same values as T.
    Diamond,    ///< `T<>`
    LowerBound, ///< `? super T`
    Compound,   ///< `A & B` or `A | B`, written as one of its supertypes.
  };

  /// The dotted name, such as {"java", "util", "List"}.
  ArrayRef<StringRef> Path;
  ArrayRef<const TypeName *> Arguments;
  unsigned Dimensions = 0;
  FormKind Form = Plain;
  /// Those of the parameter that has this type.
  ArrayRef<Annotation> Annotations = {};

  /// Whether this is `var`, which stands for the type of a value.
  bool isInferred() const { return Path.size() == 1 && Path[0] == "var"; }
};

/// A statement or an expression. Any part may be null.
struct Code {
  enum CodeKind : uint8_t {
    Literal,     ///< Text.
    Name,        ///< Text.
    This,        ///< Type is the qualifier, if any.
    Super,       ///< Type is the qualifier, if any.
    Field,       ///< Parts[0].Text
    Call,        ///< Parts[0].<Type->Arguments>Text(Parts[1], ...)
    New,         ///< new Type(Parts) Class
    InnerNew,    ///< Parts[0].Parts[1], where that is a New.
    NewArray,    ///< Parts are the sizes or the elements.
    Subscript,   ///< Parts[0][Parts[1]]
    Cast,        ///< (Type) Parts[0]
    Unary,       ///< Text Parts[0]; also the postfix operators.
    Binary,      ///< Parts joined by operators that bind like the first, Text.
    Conditional, ///< Parts[0] ? Parts[1] : Parts[2]
    Assign,      ///< Parts[0] Text Parts[1]
    Lambda,      ///< The last part is the body; the others are Locals.
    MethodRef,   ///< Parts[0]::Text or Type::Text
    Switch,      ///< A Block in an expression; any part may be its value.
    Local,       ///< Type Text = Parts[0]. With no part, others assign it.
    LocalClass,  ///< Class.
    Return,      ///< return Parts[0]
    For,         ///< for (Parts[0]; Parts[1]; Parts[2]) Parts[3]
    ForEach,     ///< for (Parts[0] : Parts[1]) Parts[2]
    Resource,    ///< try (Parts[0])
    Sequence,    ///< Parts, in the enclosing scope.
    Block,       ///< Parts, in a scope of their own.
  };

  CodeKind Kind;
  /// The height of this tree, which bounds the recursion of every walk.
  unsigned Height = 1;
  StringRef Text;
  /// Where messages point. That is Text, except in generated code.
  StringRef Where;
  const TypeName *Type = nullptr;
  ArrayRef<const Code *> Parts;
  const ClassSyntax *Class = nullptr;
};

struct TypeParameter {
  StringRef Name;
  const TypeName *Bound = nullptr;
};

struct FileSyntax {
  std::string Package;
  /// Generated code does not say which package it will be put in. It may then
  /// be any of PossiblePackages, or any at all if there are none.
  bool IsGenerated = false, IsPackageKnown = true;
  std::vector<std::string> PossiblePackages;
  /// The capitalized names that the file uses but does not declare.
  std::vector<StringRef> FreeNames;
  /// Dotted names; an import on demand ends in "*".
  std::vector<ArrayRef<StringRef>> Imports, StaticImports;
};

/// A call whose meaning a code generator has settled, so no name is looked up.
struct BoundCall {
  const Code *Call = nullptr;
  /// A member of the caller's class; null if only the operands are evaluated.
  const MemberSyntax *Callee = nullptr;
  /// Whether what stands before the method's name is an expression.
  bool HasReceiver = false;
};

struct MemberSyntax {
  enum MemberKind : uint8_t {
    Method,
    Constructor,
    Field,       ///< Body is the initial value.
    Initializer, ///< A block.
  };

  MemberKind Kind = Method;
  bool Variadic = false;
  /// Nobody wrote this member.
  bool IsGenerated = false;
  /// No name finds this member; only a BoundCall reaches it.
  bool IsHidden = false;
  /// The member may not be there, so it does not hide what it overrides.
  bool MayBeAbsent = false;
  Modifiers Flags;
  StringRef Name;
  /// Where messages point. That is Name, except in generated code.
  StringRef Where;
  const TypeName *Type = nullptr;
  ArrayRef<TypeParameter> TypeParameters;
  ArrayRef<const Code *> Parameters;
  const Code *Body = nullptr;
  ArrayRef<BoundCall> BoundCalls;
};

struct ClassSyntax {
  enum ClassKind : uint8_t { Plain, Interface, Enum };

  ClassKind Kind = Plain;
  /// Nobody wrote this class, though it may have members that somebody did.
  bool IsGenerated = false;
  /// The height of the tallest code in the body.
  unsigned Height = 0;
  Modifiers Flags;
  const FileSyntax *File = nullptr;
  StringRef Name;
  ArrayRef<TypeParameter> TypeParameters;
  const TypeName *Super = nullptr;
  SmallVector<const TypeName *, 1> Interfaces;
  std::vector<const MemberSyntax *> Members;
  std::vector<const ClassSyntax *> Nested;
};

/// Owns the syntax of all files.
class SyntaxArena {
public:
  FileSyntax &newFile() { return Files.emplace_back(); }
  ClassSyntax &newClass() { return Classes.emplace_back(); }

  template <typename T> T *make(const T &Value) {
    static_assert(std::is_trivially_destructible_v<T>);
    return new (Memory.Allocate<T>()) T(Value);
  }
  template <typename Range> auto copy(const Range &Values) {
    using T = typename Range::value_type;
    return ArrayRef<T>(ArrayRef<T>(Values).copy(Memory));
  }
  StringRef save(const Twine &Text) {
    return StringRef(Text.str()).copy(Memory);
  }

  const TypeName *simpleType(StringRef Name) {
    return make(TypeName{copy(ArrayRef(Name)), {}});
  }
  Code *makeCode(Code::CodeKind Kind, StringRef Text,
                 ArrayRef<const Code *> Parts = {},
                 const TypeName *Type = nullptr,
                 const ClassSyntax *Class = nullptr) {
    Code Node{Kind, 1, Text, Text, Type, copy(Parts), Class};
    for (const Code *Part : Parts)
      if (Part)
        Node.Height = std::max(Node.Height, Part->Height + 1);
    if (Class)
      Node.Height = std::max(Node.Height, Class->Height + 1);
    return make(Node);
  }

private:
  std::deque<FileSyntax> Files;
  std::deque<ClassSyntax> Classes;
  llvm::BumpPtrAllocator Memory;
};

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_PARSE_SYNTAX_H
