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

void ag::printDepfile(raw_ostream &OS, const DriverOptions &Options,
                      const SourceManager &Sources) {
  std::set<std::string> Needed;
  auto Need = [&](StringRef Path) {
    llvm::SmallString<128> Full(Path);
    (void)fs::make_absolute(Full); // If that fails, the path is still right.
    path::remove_dots(Full);
    Needed.insert(Full.str().str());
  };
  for (const std::string &Plugin : Options.Plugins)
    Need(Plugin);
  for (const std::string &File : Sources.getOpenedPaths())
    Need(File);
  // A folder's time changes when it gains or loses a file.
  for (const std::string &Input : Options.Run.Inputs) {
    if (!fs::is_directory(Input))
      continue;
    Need(Input);
    for (StringRef File : Sources.getOpenedPaths())
      if (File.starts_with(Input))
        while ((File = path::parent_path(File)).size() > Input.size())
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
