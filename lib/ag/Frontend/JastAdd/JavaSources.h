//===- JavaSources.h - Finding the Java beside a specification --*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_JAVASOURCES_H
#define AG_FRONTEND_JASTADD_JAVASOURCES_H

#include "ag/Support/Parallel.h"
#include "ag/Support/SourceManager.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"
#include <set>

namespace ag::jastadd {

struct JavaSources {
  /// The folders that packages start from.
  std::vector<std::string> Roots;
  /// All Java files in them, since any may hold a subclass.
  std::vector<std::string> Files;
};

/// Looks for the sources of classes in the folder that holds all inputs. That
/// folder is listed in the background, so nothing else may use the file system
/// until the first search.
class JavaFinder {
public:
  using RootSet = std::set<StringRef>;

  JavaFinder(llvm::vfs::FileSystem &FS, ArrayRef<SourceFile> Inputs);
  JavaFinder(const JavaFinder &) = delete;
  JavaFinder &operator=(const JavaFinder &) = delete;
  ~JavaFinder() { IsAbandoned = true; }

  /// A class counts only if it is in a package, and no other file has its name.
  RootSet findRoots(const llvm::StringSet<> &Classes);
  /// The inputs are not among the result.
  JavaSources getSources(const RootSet &Roots) const;

private:
  void listJavaFiles();

  llvm::vfs::FileSystem &FS;
  ArrayRef<SourceFile> Inputs;
  std::vector<std::string> All;
  /// By file.
  llvm::DenseMap<const std::string *, StringRef> KnownRoots;
  std::atomic<bool> IsAbandoned = false;
  /// Last, so that it ends before all that it uses.
  std::optional<BackgroundTask> Listing;
};

/// Whether \p Text is one of the classes that JastAdd generates.
bool isGeneratedJava(StringRef Text);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_JAVASOURCES_H
