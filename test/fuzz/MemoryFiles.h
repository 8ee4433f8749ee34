//===- MemoryFiles.h - A project that lies in memory ------------*- C++ -*-===//

#ifndef AG_TEST_FUZZ_MEMORYFILES_H
#define AG_TEST_FUZZ_MEMORYFILES_H

#include "ag/Support/LLVM.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace ag::test {

/// A file system whose working folder, /p, holds a small circular grammar in
/// each language. An input then needs to hold only the file that is under test.
class MemoryFiles : public llvm::vfs::OverlayFileSystem {
public:
  MemoryFiles();
  /// Creates or replaces a file.
  void write(StringRef Path, StringRef Text);
  /// Writes the files of \p Input. A line "//--- NAME" starts each.
  void writeAll(StringRef Input);
};

} // namespace ag::test

#endif // AG_TEST_FUZZ_MEMORYFILES_H
