//===- Depfile.cpp - A Make rule for what was read ------------------------===//

#include "ag/Driver/Depfile.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <set>

using namespace ag;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static void printForMake(raw_ostream &OS, StringRef Path) {
  for (char C : Path) {
    if (C == ' ' || C == '#')
      OS << '\\';
    else if (C == '$')
      OS << '$';
    OS << C;
  }
}

static std::string getAbsolute(StringRef Path) {
  llvm::SmallString<128> Full(Path);
  (void)fs::make_absolute(Full); // If that fails, the path is still right.
  path::remove_dots(Full);
  return Full.str().str();
}

void ag::printDepfile(raw_ostream &OS, const DriverOptions &Options,
                      const project::Project &P,
                      ArrayRef<project::CheckedGrammar> Grammars) {
  std::set<std::string> Needed;
  auto Need = [&](StringRef Path) {
    return *Needed.insert(getAbsolute(Path)).first;
  };
  std::vector<std::string> Read = P.Sources.getOpenedPaths();
  for (const project::CheckedGrammar &C : Grammars)
    llvm::append_range(Read, C.Result->getSources().getOpenedPaths());
  for (const std::string &Plugin : Options.Plugins)
    Need(Plugin);
  for (std::string &File : Read)
    File = Need(File);
  // A folder's time changes when it gains or loses a file.
  for (const std::string &Input : Options.Run.Inputs) {
    if (!fs::is_directory(Input))
      continue;
    std::string Folder = Need(Input);
    for (StringRef File : Read)
      if (File.starts_with(Folder))
        while ((File = path::parent_path(File)).size() > Folder.size())
          Need(File);
  }

  printForMake(OS, Options.DepfileTarget);
  OS << ':';
  for (const std::string &Path : Needed)
    printForMake(OS << " \\\n  ", Path);
  OS << '\n';
  // With a rule of its own, a file that is gone does not stop Make.
  for (const std::string &Path : Needed) {
    printForMake(OS, Path);
    OS << ":\n";
  }
}
