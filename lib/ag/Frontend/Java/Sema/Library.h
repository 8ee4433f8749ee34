//===- Library.h - What is known of Java's library --------------*- C++ -*-===//
//
/// \file
/// Library code may call any method that it knows of, on any object that it has
/// been given, at once or later. Library/ describes the parts of the library
/// that specifications commonly use, and can only say that some of this does
/// not happen. What it leaves out costs precision, never a call.
///
/// It is written as Java declarations; test/JastAdd/library.test checks them
/// against a JDK. A default method has `{}`. Each annotation is a reason for
/// leaving calls out, and without one nothing is left out.
///
/// On a parameter; with a type variable as its argument, on that part of it:
///   @Stored    nothing is called on it; at most it becomes an element
///   @Compared  only equals, hashCode and compareTo are, also of what it holds
///   @Printed   only toString and hashCode are, also of what it holds
///   @Run       only the methods of its interface are: a function is
///              applied, or a collection is read or changed
///   @Kept      the same may happen later, through an object of this family
///   @Deferred  it happens only when the result is run
///
/// On a method, for its receiver; on a class, for its methods that have none:
///   @Pure      the method runs nothing that the receiver keeps
///   @Runs      it runs that, but calls nothing on the elements
///   @Compares, @Prints  it also compares or prints the elements
///   @Writes    it also runs System.err, which the user may have replaced
///   @Defers    all this happens only when the result is run
///
/// On a class:
///   @Data      no instance holds another's object, so all methods are pure
///   @Plain     an instance keeps nothing but its elements
///   @Complete  all its supertypes and overridable methods are listed
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JAVA_SEMA_LIBRARY_H
#define AG_FRONTEND_JAVA_SEMA_LIBRARY_H

#include "ag/Frontend/Java/Sema/Program.h"

namespace ag::java {

/// One file of the description, with several package declarations in it.
struct LibraryPart {
  Family Keeps;
  StringRef Source;
  /// All names of methods that a subclass can override in any of its classes
  /// that is not @Complete, each with a space on both sides.
  StringRef Overridable;
};
ArrayRef<LibraryPart> getLibraryParts();

/// Whether the qualified name \p Path is in one of the library's packages.
bool isLibraryPackage(ArrayRef<StringRef> Path);
/// Whether \p Package is known to have \p Class, which is not described.
bool isKnownByName(StringRef Package, StringRef Class);

/// Whether \p C is a class of the library with the annotation \p Name.
bool isAnnotated(const Class &C, StringRef Name);
/// The annotation \p Name of the library's \p M, or else the default of its
/// class.
const Annotation *findAnnotation(const Method &M, StringRef Name);

/// Whether a value of type \p Ty is sure to hold no object of the user's, and
/// to be none, unless the user extends a @Data class.
bool isData(const Type *Ty);
/// Whether \p C inherits code from the library that may call its own methods.
bool inheritsLibraryCode(const Class &C);
/// Whether library code may know a method \p Name of \p C, other than Object's.
bool isKnownToLibrary(const Class &C, StringRef Name);
/// Whether \p C may have a library method \p Name that is not described.
bool mayHaveUnlisted(const Class &C, StringRef Name);
/// The type of what such a method returns, or else some other code an
/// \p Otherwise.
const Type *typeOfUnlisted(Program &P, const Type *Receiver,
                           ArrayRef<const Type *> Arguments,
                           const Type *Otherwise = nullptr);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_LIBRARY_H
