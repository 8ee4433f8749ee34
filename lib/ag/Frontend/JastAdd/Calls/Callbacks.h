//===- Callbacks.h - What the library may call on an object -----*- C++ -*-===//
//
/// \file
/// The library knows no attribute, so it can only reach one through a method
/// that it knows: equals, toString, a lambda, or one that overrides its own.
/// Each class gets a method without source for each use that the library can
/// make of it, so that a use is an ordinary virtual call.
///
/// A library object may also keep what it is given, as a sorted set keeps its
/// comparator. We do not follow which object keeps what. Each family of library
/// classes has one method without source, which makes all the calls that any of
/// its objects may have been left to make.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JASTADD_CALLS_CALLBACKS_H
#define AG_FRONTEND_JASTADD_CALLS_CALLBACKS_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"
#include <array>

namespace ag::jastadd {

/// What library code does with an object, as a set.
enum Uses : unsigned {
  Compares = 1, ///< equals, hashCode and compareTo, also of what it holds.
  Prints = 2,   ///< toString and hashCode, also of what it holds.
  Runs = 4,     ///< The other methods that the library knows it to have.
  /// All of these, also on whatever they return.
  DoesAnything = 8,
  Hashes = 16, ///< hashCode alone, also of what it holds.
};

class Callbacks {
public:
  explicit Callbacks(Summaries &All);

  /// Adds the calls that the library makes if it does \p What to a value of
  /// type \p Ty, which lies at \p Path.
  void use(const CallSink &Sink, const Type *Ty, unsigned What, StringRef Where,
           PathId Path = TreePaths::Anywhere);
  /// Adds what an object of type \p Ty runs if it is one of the library's own.
  void runKept(const CallSink &Sink, const Type *Ty, StringRef Where,
               PathId Path = TreePaths::Anywhere);
  /// Adds what a `for` loop over \p Range calls, whose elements are \p Item.
  void iterate(const CallSink &Sink, const Value &Range, const Type *Item,
               StringRef Where);

  /// Adds what the library goes on to do with the result of \p M, which it has
  /// called on a \p C.
  void runResult(const CallSink &Sink, const Class &C, const Method &M);

  /// Where to add the calls that objects of a family may make later. With
  /// Family::None, it is those of classes that are not described.
  CallSink keptBy(java::Family Keeper) {
    return {All, *Kept[unsigned(Keeper)]};
  }
  /// Likewise, for an object that may be of any family.
  CallSink keptByAny() { return {All, KeptByAny}; }
  /// The methods that those calls are added to.
  MethodList keepers() const {
    MethodList Found(Kept.begin(), Kept.end());
    Found.push_back(&KeptByAny);
    return Found;
  }

  /// Gives \p C the methods that stand for each use of its instances.
  void addMethods(Class &C);

private:
  void useElements(const CallSink &Sink, const Type *Ty, unsigned What,
                   StringRef Where);
  MethodList findKnownMethods(const Class &C) const;
  void addInherited(Class &C);
  /// The nearest superclass of \p C that is the library's.
  const Type *libraryBaseOf(const Class &C);
  /// What a loop over a \p C yields.
  const Type *elementsOf(const Class &C);

  Summaries &All;
  GeneratedProgram &P;
  java::Program &Java;
  const Signature *Comparing, *Printing, *Hashing, *Running, *DoingAnything,
      *Iterating;
  std::array<const Method *, java::NumFamilies> Kept;
  const Method &KeptByAny;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_CALLBACKS_H
