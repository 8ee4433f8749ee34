//===- Files.h - Questions to a virtual file system -------------*- C++ -*-===//

#ifndef AG_SUPPORT_FILES_H
#define AG_SUPPORT_FILES_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace ag {

/// Both follow symbolic links.
bool isRegularFile(llvm::vfs::FileSystem &FS, const Twine &Path);
bool isFolder(llvm::vfs::FileSystem &FS, const Twine &Path);

/// Calls \p Visit, until it returns false, for all that lies under \p Folder,
/// in no fixed order. Names that start with a dot are skipped, and symbolic
/// links are not followed. A folder that cannot be listed is an error.
std::error_code
walkFolder(llvm::vfs::FileSystem &FS, StringRef Folder,
           function_ref<bool(StringRef Path, llvm::sys::fs::file_type)> Visit);

/// In any case. \p Extensions has a space after each: ".ag .lag ".
bool hasExtension(StringRef Path, StringRef Extensions);

} // namespace ag

#endif // AG_SUPPORT_FILES_H
