//===- ClassFolders.h - Where builds leave their classes --------*- C++ -*-===//

#ifndef AG_REPRODUCE_CLASSFOLDERS_H
#define AG_REPRODUCE_CLASSFOLDERS_H

#include "ag/Project/Project.h"

namespace ag::reproduce {

/// The folders that the build of \p Spec may have run in, the likeliest first.
std::vector<std::string> findBuildFolders(const project::GrammarSpec &Spec);

/// The class path of the first of \p Folders that has been built.
llvm::Expected<std::string> findClassPath(ArrayRef<std::string> Folders);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_CLASSFOLDERS_H
