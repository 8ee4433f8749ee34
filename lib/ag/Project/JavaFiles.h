//===- JavaFiles.h - The Java that belongs to a specification ---*- C++ -*-===//
//
/// \file
/// A class without source may do anything, so leaving out a file loses only
/// precision. The exception is a subclass: without it, a call would seem to
/// have fewer targets than it has.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PROJECT_JAVAFILES_H
#define AG_PROJECT_JAVAFILES_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"

namespace ag::project {

/// Adds the Java among \p Files that lies in the folder of \p G to its extras,
/// less that of tests, build output, and the folders \p Others below it.
void addJavaOfFolder(FileTree &Tree, GrammarSpec &G,
                     ArrayRef<std::string> Files, ArrayRef<std::string> Others);

/// Removes extras that declare the same class, unless one may be a subclass.
void removeDuplicateJava(FileTree &Tree, GrammarSpec &G);

/// Whether the Java file \p Path may extend a class of \p G.
bool maySubclass(FileTree &Tree, const GrammarSpec &G, StringRef Path);

} // namespace ag::project

#endif // AG_PROJECT_JAVAFILES_H
