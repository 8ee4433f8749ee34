//===- JavaSources.cpp - Finding the Java beside a specification ----------===//

#include "ag/Frontend/JastAdd/JavaSources.h"
#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Support/Files.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using llvm::vfs::FileSystem;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace ag::jastadd {

bool isGeneratedJava(StringRef Text) {
  return Text.take_front(200).contains("generated with JastAdd");
}

static bool isWithin(StringRef Path, StringRef Folder) {
  return Path.consume_front(Folder) && !Path.empty() &&
         path::is_separator(Path[0]);
}

/// Empty if there is none below the root of the file system.
static std::string commonFolder(FileSystem &FS, ArrayRef<SourceFile> Inputs) {
  std::optional<std::string> Common;
  for (const SourceFile &File : Inputs) {
    llvm::SmallString<128> Path(File.Name);
    if (FS.makeAbsolute(Path))
      return "";
    path::remove_dots(Path, /*remove_dot_dot=*/true);
    if (!Common)
      Common = Path.str();
    while (!Common->empty() && !isWithin(Path, *Common))
      Common = path::parent_path(*Common).str();
  }
  return Common.value_or("");
}

JavaFinder::JavaFinder(FileSystem &FS, ArrayRef<SourceFile> Inputs)
    : FS(FS), Inputs(Inputs) {
  Listing.emplace([this] { listJavaFiles(); });
}

/// Lists nothing if the folder is too large to be one project's.
void JavaFinder::listJavaFiles() {
  constexpr size_t MostEntries = 50'000;
  size_t Entries = 0;
  auto Visit = [&](StringRef Path, fs::file_type Type) {
    if (Path.ends_with(".java") && Type == fs::file_type::regular_file)
      All.push_back(Path.str());
    return ++Entries <= MostEntries && !IsAbandoned;
  };
  std::string Folder = commonFolder(FS, Inputs);
  if (Folder.empty() || walkFolder(FS, Folder, Visit) || Entries > MostEntries)
    All.clear();
  llvm::sort(All);
}

/// The folder that the package of \p File starts from, or nothing.
static StringRef rootOf(FileSystem &FS, StringRef File) {
  auto Buffer = FS.getBufferForFile(File);
  std::vector<java::Token> Tokens;
  if (!Buffer || java::scan((*Buffer)->getBuffer(), Tokens) ||
      Tokens[0].Text != "package")
    return {};
  size_t End = 2;
  while (End + 2 < Tokens.size() && Tokens[End].Text == ".")
    End += 2;
  StringRef Folder = path::parent_path(File);
  for (; End > 0; End -= 2) {
    if (path::filename(Folder) != Tokens[End - 1].Text)
      return {};
    Folder = path::parent_path(Folder);
  }
  return Folder;
}

JavaFinder::RootSet JavaFinder::findRoots(const llvm::StringSet<> &Classes) {
  if (Classes.empty())
    return {};
  if (Listing)
    Listing->finish();
  Listing.reset();
  llvm::StringMap<SmallVector<StringRef, 1>> RootsByClass;
  for (const std::string &File : All) {
    if (!Classes.contains(path::stem(File)))
      continue;
    auto [Known, IsNew] = KnownRoots.try_emplace(&File);
    if (IsNew)
      Known->second = rootOf(FS, File);
    if (!Known->second.empty())
      RootsByClass[path::stem(File)].push_back(Known->second);
  }
  RootSet Roots;
  for (const auto &Entry : RootsByClass)
    if (Entry.second.size() == 1)
      Roots.insert(Entry.second[0]);
  return Roots;
}

JavaSources JavaFinder::getSources(const RootSet &Roots) const {
  if (Roots.empty())
    return {};
  llvm::ErrorOr<std::string> Here = FS.getCurrentWorkingDirectory();
  auto Shorten = [&](StringRef Path) {
    return (Here && isWithin(Path, *Here) ? Path.drop_front(Here->size() + 1)
                                          : Path)
        .str();
  };
  JavaSources Found;
  for (StringRef Root : Roots)
    Found.Roots.push_back(Shorten(Root));
  std::set<fs::UniqueID> Named;
  for (const SourceFile &File : Inputs)
    if (llvm::ErrorOr<llvm::vfs::Status> Status = FS.status(File.Name))
      Named.insert(Status->getUniqueID());
  auto IsNamed = [&](StringRef File) {
    llvm::ErrorOr<llvm::vfs::Status> Status = FS.status(File);
    return Status && Named.count(Status->getUniqueID()) != 0;
  };
  for (StringRef File : All)
    if (llvm::any_of(Roots,
                     [&](StringRef Root) { return isWithin(File, Root); }) &&
        !IsNamed(File))
      Found.Files.push_back(Shorten(File));
  return Found;
}

} // namespace ag::jastadd
