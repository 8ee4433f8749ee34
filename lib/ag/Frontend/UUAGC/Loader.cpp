//===- Loader.cpp - Following UUAGC's includes ----------------------------===//

#include "ag/Frontend/UUAGC/Loader.h"
#include "ag/Frontend/Parse/IncludeStack.h"
#include "ag/Frontend/UUAGC/Reader.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Files.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::uuagc;
namespace path = llvm::sys::path;

namespace {

class Loader {
public:
  Loader(SourceManager &Sources, DiagnosticList &Diags)
      : Sources(Sources), Diags(Diags), Includes(Sources, Diags) {}

  /// Appends the declarations of \p File, and of what it includes, to \p All.
  void load(const SourceFile &File, std::vector<Declaration> &All);

private:
  void visit(const SourceFile &File);
  std::optional<std::string> find(StringRef Name) const;

  SourceManager &Sources;
  DiagnosticList &Diags;
  IncludeStack Includes;
  /// The declarations of each file, in the order of first mention.
  std::vector<std::vector<Declaration>> Visited;
};

} // namespace

/// Looks beside each open file, innermost first, then in the -I directories,
/// then in the current one. Each is also tried with the extension ".ag".
std::optional<std::string> Loader::find(StringRef Name) const {
  SmallVector<StringRef> Dirs;
  for (const SourceFile &File : llvm::reverse(Includes.files()))
    Dirs.push_back(path::parent_path(File.Name));
  llvm::append_range(Dirs, Sources.getIncludeDirs());
  Dirs.push_back("");
  for (StringRef Dir : Dirs) {
    llvm::SmallString<128> Path(path::is_absolute(Name) ? "" : Dir);
    path::append(Path, Name);
    if (!isRegularFile(Sources.getFileSystem(), Path))
      path::replace_extension(Path, "ag");
    if (isRegularFile(Sources.getFileSystem(), Path))
      return Path == "-" ? "./-" : Path.str().str();
  }
  return std::nullopt;
}

void Loader::visit(const SourceFile &File) {
  Includes.visit(File, [&] {
    SourceUnit Unit = readUnit(File, Diags);
    Visited.push_back(std::move(Unit.Declarations));
    for (StringRef Name : Unit.Includes)
      if (!Diags.hasErrors())
        if (auto Included = Includes.load(Name, rangeOf(Name), find(Name)))
          visit(*Included);
  });
}

void Loader::load(const SourceFile &File, std::vector<Declaration> &All) {
  visit(File);
  // uuagc puts each file in front of all that it has read so far.
  for (std::vector<Declaration> &Unit : llvm::reverse(Visited))
    llvm::move(Unit, std::back_inserter(All));
  Visited.clear();
}

std::vector<Declaration> uuagc::loadDeclarations(ArrayRef<SourceFile> Files,
                                                 SourceManager &Sources,
                                                 DiagnosticList &Diags) {
  std::vector<Declaration> All;
  Loader Includes(Sources, Diags);
  for (const SourceFile &File : Files)
    Includes.load(File, All);
  return All;
}
