//===- Specifications.h - JastAdd files that no build names -----*- C++ -*-===//

#ifndef AG_PROJECT_SPECIFICATIONS_H
#define AG_PROJECT_SPECIFICATIONS_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"

namespace ag::project {

/// Groups those of \p Files that are JastAdd's into specifications. All below
/// \p Folder make one, unless two declare the same node class; then each
/// subfolder is tried by itself. \p Stray gets the files that are in none.
std::vector<GrammarSpec> findSpecifications(FileTree &Tree, StringRef Folder,
                                            ArrayRef<std::string> Files,
                                            Paths &Stray);

/// Gives \p G an error if one of the .relast files \p Sources in its folder
/// declares a class that its .ast files lack.
void requireRelASTOutput(FileTree &Tree, GrammarSpec &G,
                         ArrayRef<std::string> Sources);

} // namespace ag::project

#endif // AG_PROJECT_SPECIFICATIONS_H
