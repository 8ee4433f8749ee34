//===- Entities.h - Types, classes and their members ------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_SEMA_ENTITIES_H
#define AG_FRONTEND_JAVA_SEMA_ENTITIES_H

#include "ag/Frontend/Java/Parse/Syntax.h"
#include "llvm/ADT/CachedHashString.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

namespace ag::java {

struct Class;
struct Expr;
struct Variable;

/// A name that is looked for in class after class, and so is hashed only once.
using HashedName = llvm::CachedHashStringRef;

struct Type {
  enum TypeKind : uint8_t {
    Primitive,
    Null,
    Object,
    Array,
    Variable,
    /// `? super T`
    LowerBound,
    /// Java has a type here that we could not work out. It is a subtype of the
    /// argument, if there is one, and it is not that of a class without source.
    Unknown,
  };

  TypeKind Kind = Unknown;
  /// The number of types that this one is made of.
  unsigned Size = 1;
  Class *Decl = nullptr;
  /// Of a primitive type (empty for "some number") or a variable.
  StringRef Name;
  /// The type arguments, or an array's element. For the other kinds, the upper
  /// bound and then any lower bound.
  ArrayRef<const Type *> Arguments;

  /// The type that all values of this one have; for most, this one itself.
  const Type *upper() const;
  Class *upperClass() const { return upper()->Decl; }
  /// Whether Java chooses overloads and fields by upper().
  bool isExact() const;
};

/// Where the names of types are looked up.
struct Scope {
  const Scope *Parent = nullptr;
  const FileSyntax *File = nullptr;
  /// A class whose member classes are visible.
  Class *Owner = nullptr;
  /// Type variables and local classes.
  SmallVector<std::pair<StringRef, const Type *>, 0> Types;
};

/// What a virtual call looks for.
struct Signature {
  explicit Signature(HashedName Key) : Name(Key.val()), Key(Key) {}

  StringRef Name;
  HashedName Key;
  /// The erased types; null matches any. Equal types have one address.
  SmallVector<const Type *, 2> Parameters;
  /// Only the name is known, and perhaps the number of arguments.
  bool ByName = false, AnyArity = false;

  bool isExact() const {
    return !ByName && !llvm::is_contained(Parameters, nullptr);
  }
  /// Such as "String, int".
  std::string spellParameters() const;
};

/// The names of the methods that have none in the source.
constexpr StringLiteral ConstructorName = "<new>";
constexpr StringLiteral InitializerName = "<initializer>";
constexpr StringLiteral LambdaName = "<lambda>";

struct Field {
  const Type *Ty = nullptr;
  const Class *Owner = nullptr;
  const MemberSyntax *Source = nullptr;
};

/// Also a constructor, the body of a lambda, or code that initializes a field.
struct Method {
  /// Its position in Program::Methods.
  unsigned Id = 0;
  bool Static = false;
  /// Its class has no code for it.
  bool Abstract = false;
  /// From its source, since every lookup asks.
  bool Variadic = false, Hidden = false, Private = false;
  Class *Owner = nullptr;
  /// Null if the source does not declare it.
  const MemberSyntax *Source = nullptr;
  const Signature *Sig = nullptr;
  Scope Names;
  SmallVector<const Type *, 2> Parameters;
  const Type *Result = nullptr;
  /// Where messages point; empty if nobody wrote it.
  StringRef Where;

  /// Sema sets these.
  ArrayRef<const Variable *> ParameterVariables;
  const Expr *Body = nullptr;

  bool isVariadic() const { return Variadic; }
  bool isGenerated() const { return Source && Source->IsGenerated; }
  bool isHidden() const { return Hidden; }
  bool isPrivate() const { return Private; }
  bool accepts(unsigned Arguments) const {
    return Arguments == Parameters.size() ||
           (isVariadic() && Arguments + 1 >= Parameters.size());
  }
  /// Whether a call that looks for \p Wanted may mean this method.
  bool matches(const Signature &Wanted) const;
  /// The parameter that takes the argument at \p Position.
  unsigned parameterFor(unsigned Position) const {
    return std::min<unsigned>(Position, Parameters.size() - 1);
  }
};

using MethodList = SmallVector<const Method *, 2>;

/// The methods of a class, in groups of one name, in the order of declaration.
class MethodTable {
public:
  void add(Method &M) {
    auto [It, IsNew] = Positions.try_emplace(M.Sig->Key, Groups.size());
    if (IsNew)
      Groups.push_back({M.Sig->Name, {}});
    Groups[It->second].second.push_back(&M);
  }
  ArrayRef<Method *> lookup(HashedName Name) const {
    auto It = Positions.find(Name);
    return It == Positions.end() ? ArrayRef<Method *>()
                                 : ArrayRef(Groups[It->second].second);
  }

  auto begin() const { return Groups.begin(); }
  auto end() const { return Groups.end(); }
  bool empty() const { return Groups.empty(); }

private:
  SmallVector<std::pair<StringRef, SmallVector<Method *, 1>>, 0> Groups;
  llvm::DenseMap<HashedName, unsigned> Positions;
};

/// Classes of the library whose instances may wrap one another. What any of
/// them keeps to call later, all of them may call.
enum class Family : uint8_t {
  None,
  Containers,
  Functions,
  Streams,
  Files,
  Throwables
};
constexpr unsigned NumFamilies = 6;

struct Class {
  enum ClassKind : uint8_t { Plain, Interface, Lambda };
  enum OriginKind : uint8_t {
    Input,
    Library, ///< Part of Java's own library.
    Foreign, ///< Neither, so nothing but its name is known.
  };
  enum LinkState : uint8_t { Unlinked, Linking, Linked };

  /// Its position in Program::Classes.
  unsigned Id = 0;
  ClassKind Kind = Plain;
  OriginKind Origin = Input;
  LinkState State = Unlinked;
  bool Abstract = false;
  bool Anonymous = false;
  /// For a class of the library; see Library.h.
  bool IsData = false;
  Family Keeps = Family::None;
  StringRef Name;
  /// Null for a lambda, and for a class that is only known by its name.
  const ClassSyntax *Source = nullptr;
  Class *Outer = nullptr;
  Scope Names;
  /// Its raw type.
  const Type *Self = nullptr;
  SmallVector<const Type *, 1> Variables;
  const Type *Super = nullptr;
  SmallVector<const Type *, 1> Interfaces;
  /// The length of the longest chain of supertypes.
  unsigned Depth = 0;
  /// This class, its superclasses from the nearest on, and its interfaces.
  SmallVector<const Class *, 4> Ancestors;
  llvm::StringMap<Class *> Nested;
  llvm::StringMap<Field> Fields;
  MethodTable Methods;

  bool isa(const Class *Other) const {
    return llvm::is_contained(Ancestors, Other);
  }
  bool isInput() const { return Origin == Input; }
  /// Whether nothing is known of its members and its supertypes.
  bool isOpaque() const { return !isInput() && !Source; }
  bool mayBeInterface() const { return Kind == Interface || isOpaque(); }
  const Class *superclass() const { return Super ? Super->Decl : nullptr; }
  const Class &outermost() const { return Outer ? Outer->outermost() : *this; }
  const Class *foreignAncestor() const;
  /// Whether this is, or extends, a class without source.
  bool hasForeignSuperclass() const;
  /// The methods that this class itself declares as \p Wanted, hidden ones too.
  ArrayRef<Method *> named(HashedName Wanted) const {
    return Methods.lookup(Wanted);
  }
  ArrayRef<Method *> named(StringRef Wanted) const {
    return named(HashedName(Wanted));
  }
};

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_ENTITIES_H
