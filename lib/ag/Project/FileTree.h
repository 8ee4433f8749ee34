//===- FileTree.h - Paths, patterns and folder listings ---------*- C++ -*-===//

#ifndef AG_PROJECT_FILETREE_H
#define AG_PROJECT_FILETREE_H

#include "ag/Support/Diagnostic.h"
#include "ag/Support/Files.h"
#include "ag/Support/SourceManager.h"
#include "llvm/ADT/StringMap.h"

namespace ag::project {

using Paths = std::vector<std::string>;

/// \p Name as seen from \p Folder, without dots that can be removed. All paths
/// in a project have this form, so they compare as strings.
std::string joinPath(StringRef Folder, StringRef Name);
std::string getFolder(StringRef Path);
/// Whether \p Path is \p Folder, or lies below it.
bool isWithin(StringRef Path, StringRef Folder);
inline bool isJastAddFile(StringRef Path) {
  return hasExtension(Path, ".ast .jrag .jadd ");
}
/// The first few of \p Items, quoted, for a message.
std::string listQuoted(ArrayRef<std::string> Items, size_t Most = 3);

/// Whether \p Path, or a folder above it, matches a pattern as Ant and Gradle
/// write them: `*` and `?` stay within a name, and `**` is any folders.
bool matchesAny(ArrayRef<std::string> Patterns, StringRef Path);

/// Lists each folder once. Names that start with a dot are skipped, and a walk
/// follows no symbolic link to a folder.
class FileTree {
public:
  FileTree(SourceManager &Sources, DiagnosticList &Diags)
      : Sources(Sources), Diags(Diags) {}

  /// Appends the files that are at most \p Depth names below \p Folder, in
  /// order. It passes over the folders that \p Enters refuses.
  void walk(StringRef Folder, Paths &Out, size_t Depth = SIZE_MAX,
            function_ref<bool(StringRef)> Enters = nullptr);

  /// The files below \p Base that match one of \p Includes, and none of
  /// \p Excludes.
  Paths select(StringRef Base, ArrayRef<std::string> Includes,
               ArrayRef<std::string> Excludes = {});

  /// Empty if there is no such text file. A check that needs it will say why.
  StringRef read(StringRef Path);
  /// The first and last few kilobytes of a file, which is not kept.
  std::string peek(StringRef Path) const;
  bool isFile(StringRef Path) const;
  bool isFolder(StringRef Path) const;
  /// Whether \p Folder is the top of a Git checkout.
  bool isCheckout(StringRef Folder) const;
  std::string getAbsolute(StringRef Path) const;
  /// The way from \p Folder to \p Path.
  std::string getRelative(StringRef Path, StringRef Folder) const;

  /// The folders that could not be listed, each with the reason.
  std::vector<std::pair<std::string, std::string>> Unreadable;

private:
  struct Entry {
    std::string Path;
    bool IsFolder;
  };
  const std::vector<Entry> &list(StringRef Folder);

  SourceManager &Sources;
  DiagnosticList &Diags;
  llvm::StringMap<std::vector<Entry>> Listings;
};

} // namespace ag::project

#endif // AG_PROJECT_FILETREE_H
