//===- Files.cpp - Questions to a virtual file system ---------------------===//

#include "ag/Support/Files.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

using namespace ag;
using llvm::sys::fs::file_type;
using llvm::vfs::FileSystem;
namespace path = llvm::sys::path;

bool ag::isRegularFile(FileSystem &FS, const Twine &Path) {
  llvm::ErrorOr<llvm::vfs::Status> Status = FS.status(Path);
  return Status && Status->isRegularFile();
}

bool ag::isFolder(FileSystem &FS, const Twine &Path) {
  llvm::ErrorOr<llvm::vfs::Status> Status = FS.status(Path);
  return Status && Status->isDirectory();
}

// vfs::recursive_directory_iterator passes over a folder that it cannot open,
// and what that holds could close a cycle.
std::error_code ag::walkFolder(FileSystem &FS, StringRef Folder,
                               function_ref<bool(StringRef, file_type)> Visit) {
  std::vector<std::string> Pending{Folder.str()};
  std::error_code EC;
  while (!Pending.empty() && !EC) {
    std::string Current = std::move(Pending.back());
    Pending.pop_back();
    for (llvm::vfs::directory_iterator It = FS.dir_begin(Current, EC), End;
         !EC && It != End; It.increment(EC)) {
      StringRef Name = path::filename(It->path());
      if (Name.starts_with("."))
        continue;
      // Some file systems list absolute paths; keep the caller's spelling.
      llvm::SmallString<128> Path(Current);
      path::append(Path, Name);
      if (!Visit(Path, It->type()))
        return {};
      if (It->type() == file_type::directory_file)
        Pending.emplace_back(Path);
    }
  }
  return EC;
}

bool ag::hasExtension(StringRef Path, StringRef Extensions) {
  StringRef Extension = llvm::sys::path::extension(Path);
  return Extension.size() > 1 && Extensions.contains(Extension.lower() + " ");
}
