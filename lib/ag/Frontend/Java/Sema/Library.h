//===- Library.h - What is known of Java's library --------------*- C++ -*-===//
//
/// \file
/// The part of Java's library that
/// specifications commonly use. What is missing here costs only precision.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JAVA_SEMA_LIBRARY_H
#define AG_FRONTEND_JAVA_SEMA_LIBRARY_H

#include "ag/Frontend/Java/Sema/Program.h"

namespace ag::java {

/// Java source that gives the types of common library methods.
llvm::StringRef librarySource();

/// Whether the library's package \p Package is known to have \p Class.
bool isInLibraryPackage(llvm::StringRef Package, llvm::StringRef Class);
/// Whether instances of the library's \p Class never hold other objects.
bool isInertClass(llvm::StringRef Class);

/// Whether the library's \p Class is an interface that closures often
/// implement.
bool isLibraryInterface(llvm::StringRef Class);
/// Whether a value of type \p Ty is a number, a string, a file or an input
/// stream, and so has no way to any other object.
bool isPlainData(const Type *Ty);
/// Whether the qualified name \p Path is in one of the library's packages.
bool isLibraryPackage(ArrayRef<StringRef> Path);
/// Whether \p C is a collection of the library, or a class that serves them.
bool isContainer(const Class &C);
/// Whether methods of the library other than Object's may run on a \p C.
bool inheritsLibraryCode(const Class &C);
/// Whether \p C may inherit a library method \p Name that is not described.
bool mayHaveUnlisted(const Class &C, StringRef Name);
/// The type of what such a method returns, or else \p Otherwise.
const Type *typeOfUnlisted(Program &P, const Type *Receiver,
                           ArrayRef<const Type *> Arguments,
                           const Type *Otherwise);

/// What a library method does with its receiver and its arguments.
enum LibraryTrait : unsigned {
  /// Is done with a lazy receiver, such as a stream, when it returns.
  Finishes = 1 << 0,
  /// Runs its last argument, and does not keep it.
  Invokes = 1 << 1,
  /// Keeps its receiver and its arguments in its result, and nowhere else.
  Combines = 1 << 2,
  /// On a container, treats the arguments as mere elements or keys.
  Stores = 1 << 3,
  /// On a sequence, compares no elements.
  Positional = 1 << 4,
  /// Turns objects into text.
  Prints = 1 << 5,
  /// On a container, compares the elements that it already has.
  Compares = 1 << 6,
  /// On a container, reads the elements of its argument, and does not keep it.
  Drains = 1 << 7,
};
unsigned traitsOf(llvm::StringRef Method);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_LIBRARY_H
