//===- ManualLink.cpp - From a finding to the manual ----------------------===//

#include "ag/Server/ManualLink.h"
#include "ag/Report/FindingHelp.h"
#include "ag/Server/Text.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace ag;

static std::string findManual() {
  std::string Program = llvm::sys::fs::getMainExecutable(
      "ag-lsp", reinterpret_cast<void *>(&findManual));
  for (StringRef Folder : {AG_INSTALLED_DOCS, AG_SOURCE_DOCS}) {
    llvm::SmallString<128> Path = llvm::sys::path::parent_path(Program), Real;
    llvm::sys::path::append(Path, Folder, "findings.md");
    if (!llvm::sys::fs::real_path(Path, Real))
      return lsp::pathToURI(Real);
  }
  return "";
}

std::string lsp::linkToManual(StringRef Kind) {
  static const std::string Manual = findManual();
  return Manual.empty() || findHelpSection(Kind).empty()
             ? ""
             : Manual + "#" + Kind.str();
}
