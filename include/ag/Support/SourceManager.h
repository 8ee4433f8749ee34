//===- SourceManager.h - The text that locations point into -----*- C++ -*-===//

#ifndef AG_SUPPORT_SOURCEMANAGER_H
#define AG_SUPPORT_SOURCEMANAGER_H

#include "ag/Support/LLVM.h"
#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace ag {

class DiagnosticList;

/// A loaded file. Its text is UTF-8 with "\n" line ends, holds no NUL, and is
/// followed by one, so a scanner may always look one byte ahead.
struct SourceFile {
  StringRef Name;
  StringRef Text;

  /// An empty range at the start of the file.
  SMRange start() const { return rangeOf(Text.take_front(0)); }
};

struct SourcePosition {
  StringRef File;
  /// Both count from 1; columns count characters.
  unsigned Line, Column;
  StringRef LineText;
};

/// Owns all source text. It must outlive every grammar and diagnostic that
/// points into it.
class SourceManager {
public:
  /// Reads from the real file system.
  SourceManager();
  explicit SourceManager(llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files);
  ~SourceManager();

  /// Front ends look for files only here, so that they see unsaved buffers.
  llvm::vfs::FileSystem &getFileSystem() const;

  /// Reads and decodes \p Path; "-" is standard input. A file is loaded once,
  /// however its path is spelled, so Text.data() identifies it. A failure is
  /// reported at \p From.
  std::optional<SourceFile> open(StringRef Path, DiagnosticList &Diags,
                                 SMRange From = {});

  /// Decodes a copy of \p Bytes as a file called \p Name.
  std::optional<SourceFile> add(StringRef Name, StringRef Bytes,
                                DiagnosticList &Diags);

  void setIncludeDirs(std::vector<std::string> Dirs);
  ArrayRef<std::string> getIncludeDirs() const;

  /// Looks for \p Name beside \p Includer, then in the include directories.
  std::optional<std::string> findInclude(StringRef Name,
                                         const SourceFile &Includer) const;

  /// The paths of all files that open() has read, in the order of loading.
  ArrayRef<std::string> getOpenedPaths() const;

  /// Where \p Loc is, unless it points into no file.
  std::optional<SourcePosition> locate(SMLoc Loc) const;

private:
  struct Impl;
  std::unique_ptr<Impl> State;
};

} // namespace ag

#endif // AG_SUPPORT_SOURCEMANAGER_H
