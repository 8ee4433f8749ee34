//===- Types.h - Making and comparing types ---------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_SEMA_TYPES_H
#define AG_FRONTEND_JAVA_SEMA_TYPES_H

#include "ag/Frontend/Java/Sema/Entities.h"

namespace ag::java {

/// What type variables stand for.
using Bindings = llvm::SmallDenseMap<const Type *, const Type *, 4>;

class TypeContext {
public:
  explicit TypeContext(SyntaxArena &Arena);

  const Type *objectType(Class *C, ArrayRef<const Type *> Arguments = {});
  const Type *arrayOf(const Type *Item);
  const Type *primitive(StringRef Name);
  /// `? super Lower`
  const Type *superOf(const Type *Lower);
  /// Some subtype of \p Bound.
  const Type *subtypeOf(const Type *Bound);
  /// The type of a value that unknown code makes from values of \p Inputs. What
  /// comes from a class without source counts as an instance of that class.
  const Type *madeFrom(ArrayRef<const Type *> Inputs);
  /// The type of an element of \p T, where that should be an array.
  const Type *elementOf(const Type *T);
  /// A type for the values of both; null stands for no value.
  const Type *join(const Type *A, const Type *B);

  const Type *substitute(const Type *T, const Bindings &Bound);
  /// What the type variables of \p Ancestor stand for in \p T.
  Bindings bindingsOf(const Type *T, const Class &Ancestor);
  /// The type \p T of a member of \p Owner, as seen through \p Receiver. If
  /// that is raw, Java erases the arguments of \p T; here they become mere
  /// bounds.
  const Type *asMemberOf(const Type *T, const Type *Receiver,
                         const Class &Owner);
  /// Null if that depends on a type variable, or is unknown.
  const Type *erasure(const Type *T);

  SyntaxArena &Arena;
  const Type *Unknown, *Null, *Void, *Boolean, *Int;
  /// Some primitive type other than boolean.
  const Type *Number;
  /// The results of library methods that are not described, where these can
  /// only be data, or only what the library has made or kept.
  const Type *SomeData = nullptr, *SomeLibraryObject = nullptr;
  Class *Object = nullptr;

private:
  llvm::StringMap<const Type *> Primitives;
  llvm::DenseMap<const Type *, const Type *> Arrays;
};

bool areSame(const Type *A, const Type *B);

/// Whether a \p T has the members of \p Ancestor through a raw type, which
/// erases their types.
bool isRawOnTheWay(const Type *T, const Class &Ancestor);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_TYPES_H
