//===- Overloads.h - Which of several methods a call means ------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_SEMA_OVERLOADS_H
#define AG_FRONTEND_JAVA_SEMA_OVERLOADS_H

#include "ag/Frontend/Java/Sema/Program.h"

namespace ag::java {

/// The type that \p M has for the argument at \p Position.
const Type *parameterAt(const Method &M, unsigned Position);

/// Removes the methods that Java would surely not choose for \p Arguments, in
/// code of the class \p Caller.
void narrowOverloads(MethodList &Candidates, ArrayRef<const Type *> Arguments,
                     const Class &Caller);

/// Whether no overload of \p M, seen or not, can fit \p Arguments better.
bool fitsExactly(const Method &M, ArrayRef<const Type *> Arguments);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_OVERLOADS_H
