//===- FileTree.cpp - Paths, patterns and folder listings -----------------===//

#include "ag/Project/FileTree.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

/// LLVM takes the `a` of `//a/b` for a host, above which there is no `/`.
static StringRef withOneRoot(StringRef Path) {
  while (Path.starts_with("//"))
    Path = Path.drop_front();
  return Path;
}

std::string project::joinPath(StringRef Folder, StringRef Name) {
  Name = withOneRoot(Name);
  llvm::SmallString<128> Path(path::is_absolute(Name) ? ""
                                                      : withOneRoot(Folder));
  path::append(Path, Name);
  path::remove_dots(Path, /*remove_dot_dot=*/true);
  return Path.empty() ? "." : Path.str().str();
}

std::string project::getFolder(StringRef Path) { return joinPath(Path, ".."); }

bool project::isWithin(StringRef Path, StringRef Folder) {
  if (Folder == ".")
    return Path != ".." && !Path.starts_with("../") && !path::is_absolute(Path);
  return Path.consume_front(Folder) &&
         (Path.empty() || Path[0] == '/' || Folder == "/");
}

std::string project::listQuoted(ArrayRef<std::string> Items, size_t Most) {
  Paths Quoted;
  for (const std::string &Item : Items)
    Quoted.push_back(quote(Item));
  return listOf(Quoted, Most);
}

/// Matches letters and names alike. Only the last \p Star need be tried again,
/// so no pattern takes long.
template <typename Sequence, typename Item, typename Compare>
static bool matchWithStars(const Sequence &Pattern, const Sequence &Text,
                           Item Star, Compare Same) {
  size_t P = 0, T = 0, AfterStar = 0, Skipped = 0;
  while (T < Text.size()) {
    if (P < Pattern.size() && Pattern[P] == Star) {
      AfterStar = ++P;
      Skipped = T;
    } else if (P < Pattern.size() && Same(Pattern[P], Text[T])) {
      ++P;
      ++T;
    } else if (AfterStar != 0) {
      P = AfterStar;
      T = ++Skipped;
    } else {
      return false;
    }
  }
  while (P < Pattern.size() && Pattern[P] == Star)
    ++P;
  return P == Pattern.size();
}

static SmallVector<StringRef> splitNames(StringRef Path) {
  SmallVector<StringRef> Names;
  Path.split(Names, '/', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
  llvm::erase(Names, ".");
  return Names;
}

static bool matchNames(ArrayRef<StringRef> Pattern, ArrayRef<StringRef> Names) {
  return matchWithStars(
      Pattern, Names, StringRef("**"), [](StringRef Wanted, StringRef Name) {
        return matchWithStars(Wanted, Name, '*', [](char A, char B) {
          return A == '?' || A == B;
        });
      });
}

bool project::matchesAny(ArrayRef<std::string> Patterns, StringRef Path) {
  return llvm::any_of(Patterns, [&](StringRef Pattern) {
    SmallVector<StringRef> Wanted = splitNames(Pattern);
    Wanted.push_back("**");
    return !Pattern.empty() && matchNames(Wanted, splitNames(Path));
  });
}

const std::vector<FileTree::Entry> &FileTree::list(StringRef Folder) {
  auto [Listing, IsNew] = Listings.try_emplace(Folder);
  std::vector<Entry> &Entries = Listing->second;
  if (!IsNew || Diags.stopIfCancelled())
    return Entries;
  using llvm::sys::fs::file_type;
  std::error_code EC;
  for (auto It = Sources.getFileSystem().dir_begin(Folder, EC);
       !EC && It != llvm::vfs::directory_iterator(); It.increment(EC)) {
    StringRef Name = path::filename(It->path());
    if (Name.starts_with("."))
      continue;
    llvm::SmallString<128> Path(Folder == "." ? "" : Folder);
    path::append(Path, Name);
    bool IsFolder = It->type() == file_type::directory_file ||
                    (It->type() == file_type::type_unknown && isFolder(Path));
    if (IsFolder || It->type() == file_type::regular_file || isFile(Path))
      Entries.push_back({Path.str().str(), IsFolder});
  }
  if (EC)
    Unreadable.emplace_back(Folder, EC.message());
  llvm::sort(Entries,
             [](const Entry &A, const Entry &B) { return A.Path < B.Path; });
  return Entries;
}

void FileTree::walk(StringRef Folder, Paths &Out, size_t Depth,
                    function_ref<bool(StringRef)> Enters) {
  for (const Entry &E : list(Folder))
    if (!E.IsFolder)
      Out.push_back(E.Path);
    else if (Depth > 1 && (!Enters || Enters(E.Path)))
      walk(E.Path, Out, Depth - 1, Enters);
}

Paths FileTree::select(StringRef Base, ArrayRef<std::string> Includes,
                       ArrayRef<std::string> Excludes) {
  Paths Selected;
  llvm::StringMap<bool> Seen;
  for (StringRef Pattern : Includes) {
    // The names before the first wildcard say where to look.
    size_t Wildcard = Pattern.find_first_of("*?");
    size_t Fixed = Wildcard == StringRef::npos
                       ? Pattern.size()
                       : Pattern.take_front(Wildcard).rfind('/') + 1;
    std::string Start = joinPath(Base, Pattern.take_front(Fixed));
    SmallVector<StringRef> Wanted = splitNames(Pattern.drop_front(Fixed));
    if (Pattern.ends_with("/"))
      Wanted.push_back("**");
    Paths Found;
    if (Wanted.empty() && isFile(Start))
      Found.push_back(Start);
    else if (!Wanted.empty() && isFolder(Start))
      walk(Start, Found,
           llvm::is_contained(Wanted, "**") ? SIZE_MAX : Wanted.size());
    size_t Skipped = splitNames(Start).size();
    for (std::string &Path : Found)
      if (matchNames(
              Wanted,
              ArrayRef<StringRef>(splitNames(Path)).drop_front(Skipped)) &&
          (Excludes.empty() ||
           !matchesAny(Excludes, getRelative(Path, Base))) &&
          Seen.try_emplace(Path).second)
        Selected.push_back(std::move(Path));
  }
  return Selected;
}

StringRef FileTree::read(StringRef Path) {
  DiagnosticList Ignored;
  if (Path == "-" || !isFile(Path))
    return "";
  std::optional<SourceFile> File = Sources.open(Path, Ignored);
  return File ? File->Text : "";
}

std::string FileTree::peek(StringRef Path) const {
  constexpr size_t Bytes = 4096;
  auto Buffer = Sources.getFileSystem().getBufferForFile(
      Path, /*FileSize=*/-1, /*RequiresNullTerminator=*/false);
  StringRef Text = Buffer ? (*Buffer)->getBuffer() : "";
  return (Text.take_front(Bytes) + Text.take_back(Bytes)).str();
}

bool FileTree::isFile(StringRef Path) const {
  return isRegularFile(Sources.getFileSystem(), Path);
}

bool FileTree::isFolder(StringRef Path) const {
  return ag::isFolder(Sources.getFileSystem(), Path);
}

bool FileTree::isCheckout(StringRef Folder) const {
  return Sources.getFileSystem().exists(joinPath(Folder, ".git"));
}

std::string FileTree::getAbsolute(StringRef Path) const {
  llvm::SmallString<128> Absolute(withOneRoot(Path));
  // Without a working folder, the path is the best that there is.
  (void)Sources.getFileSystem().makeAbsolute(Absolute);
  return joinPath("", Absolute);
}

std::string FileTree::getRelative(StringRef Path, StringRef Folder) const {
  if (isWithin(Path, Folder))
    return Folder == "."
               ? Path.str()
               : joinPath("", Path.drop_front(Folder.size()).ltrim('/'));
  std::string To = getAbsolute(Path), Start = getAbsolute(Folder), Up;
  StringRef From = Start;
  for (; From.size() > 1 && !isWithin(To, From); From = path::parent_path(From))
    Up += "../";
  return joinPath(Up, StringRef(To).substr(From.size()).ltrim('/'));
}
