//===- Config.h - The file .ag-opt.yaml -------------------------*- C++ -*-===//

#ifndef AG_PROJECT_CONFIG_H
#define AG_PROJECT_CONFIG_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"

namespace ag::project {

struct Config {
  /// Whether \p File, or a folder above it, matches one of Excludes.
  bool excludes(const FileTree &Tree, StringRef File) const;
  /// Gives \p G what the file says of all grammars.
  void applyTo(GrammarSpec &G) const;

  std::string Path;
  std::vector<std::string> Checks, Excludes, Assumptions;
  llvm::StringMap<SMRange> CheckPlaces;
  /// If there are none, the grammars are discovered.
  std::vector<GrammarSpec> Grammars;
};

/// Reads the nearest file of that name in \p Folder or above it, if any.
std::optional<Config> findConfig(FileTree &Tree, StringRef Folder,
                                 SourceManager &Sources, DiagnosticList &Diags);

/// Adds an error for each path of \p G that no file in \p Folder can state.
void requirePrintable(const FileTree &Tree, StringRef Folder,
                      const GrammarSpec &G, DiagnosticList &Diags);

/// Prints a file for \p Folder that states \p Grammars and \p Checks.
void printConfig(raw_ostream &OS, FileTree &Tree, StringRef Folder,
                 ArrayRef<GrammarSpec> Grammars, ArrayRef<std::string> Checks);

} // namespace ag::project

#endif // AG_PROJECT_CONFIG_H
