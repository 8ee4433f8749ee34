//===- Layout.h - What the names of folders say -----------------*- C++ -*-===//

#ifndef AG_PROJECT_LAYOUT_H
#define AG_PROJECT_LAYOUT_H

#include "ag/Support/LLVM.h"
#include <string>

namespace ag::project {

/// What a folder is for, by the convention that its name follows.
enum class FolderUse { Source, Output, Tests };

FolderUse getUseOfName(StringRef Name);

/// The outermost folder of output or tests between \p Root and the file
/// \p Path, which lies below it; empty if there is none.
StringRef getSideFolder(StringRef Path, StringRef Root);

} // namespace ag::project

#endif // AG_PROJECT_LAYOUT_H
