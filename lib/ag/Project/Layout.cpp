//===- Layout.cpp - What the names of folders say -------------------------===//

#include "ag/Project/Layout.h"
#include "llvm/ADT/STLExtras.h"

using namespace ag;
using namespace ag::project;

FolderUse project::getUseOfName(StringRef Name) {
  static constexpr StringLiteral Output[] = {
      "_build", "ant-bin",       "bin",   "build",     "classes",
      "dist",   "dist-newstyle", "gen",   "generated", "node_modules",
      "out",    "src-gen",       "target"};
  static constexpr StringLiteral Tests[] = {
      "fixtures",  "regress",  "regression", "rtest", "test",     "test-data",
      "testcases", "testdata", "testfiles",  "tests", "testsuite"};
  if (llvm::is_contained(Output, Name))
    return FolderUse::Output;
  return llvm::is_contained(Tests, Name) ? FolderUse::Tests : FolderUse::Source;
}

StringRef project::getSideFolder(StringRef Path, StringRef Root) {
  size_t Start = Root == "." ? 0 : Root.rtrim('/').size() + 1;
  for (size_t End; (End = Path.find('/', Start)) != Path.npos; Start = End + 1)
    if (getUseOfName(Path.slice(Start, End)) != FolderUse::Source)
      return Path.take_front(End);
  return "";
}
