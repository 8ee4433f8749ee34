//===- Project.h - The grammars that a command line stands for --*- C++ -*-===//
//
/// \file
/// A Session checks one grammar. A Project says which grammars there are, with
/// the files and options of each; docs/projects.md has the rules.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PROJECT_PROJECT_H
#define AG_PROJECT_PROJECT_H

#include "ag/Support/Diagnostic.h"
#include "ag/Support/SourceManager.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace ag::project {

inline constexpr StringLiteral ConfigName = ".ag-opt.yaml";

struct GrammarSpec {
  bool isJastAdd() const { return Syntax == "jastadd"; }

  std::string Name;
  /// As -syntax takes it; empty if the files decide.
  std::string Syntax;
  /// The folder of its build file, or else the one that it fills.
  std::string Folder;
  /// Tells it from other grammars of that folder: a module, or a target.
  std::string Label;
  /// Where its files and options were taken from, for a remark.
  std::string Origin;

  std::vector<std::string> Files;
  /// Files that nobody asked for, such as the Java around a specification. One
  /// that cannot be read is left out, if that hides nothing.
  std::vector<std::string> Extras;
  std::vector<std::string> IncludeDirs;
  bool UUAGCSelf = false, UUAGCModCopy = false;
  /// Each is one option that parseJastAddOptions accepts, or several.
  std::vector<std::string> JastAddFlags;
  std::string JastAddVersion;
  /// As JastAddOptions has them.
  std::vector<std::string> Assumptions;
  std::string AssumptionsPath;
  /// What to run if the command line names no pass.
  std::vector<std::string> Checks;
  /// Where the configuration names each.
  llvm::StringMap<SMRange> CheckPlaces;
  /// Its file of accepted cycles, which need not exist; empty for the default.
  std::string AcceptedPath;

  /// It may be a stray fragment, so bad input earns only a warning.
  bool IsTentative = false;
  /// With an error among these, the grammar is not read.
  DiagnosticList Diags;
};

struct Project {
  explicit Project(llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files)
      : Files(Files), Sources(std::move(Files)) {}

  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  /// What was read to find the grammars. All diagnostics here point into it.
  SourceManager Sources;
  /// Those that concern no single grammar.
  DiagnosticList Diags;
  std::vector<GrammarSpec> Grammars;
  /// Whether the grammars are those of folders, and not one that was named.
  bool IsDiscovered = false;
};

/// Whether \p Pass has a use for plain parser grammars.
inline bool isParserCheck(StringRef Pass) {
  return Pass == "left-recursion" || Pass == "unset-values";
}

struct SearchOptions {
  /// As SessionOptions has them.
  std::vector<std::string> Inputs, IncludeDirs;
  /// If not empty, only grammars of this language, or of this name, count.
  std::string Syntax, Name;
  /// If not, the grammars are for a new configuration, which must name them.
  bool UsesConfig = true;
  /// Whether a check is asked for that has a use for plain parser grammars.
  bool ChecksParsers = false;
  /// Whether the run makes sense for only one grammar, as with -emit.
  bool NeedsOne = false;
};

/// Fills \p P with the grammars that the inputs stand for. Without any, \p P
/// has an error. No build file is ever run.
void findGrammars(const SearchOptions &Options, Project &P);

} // namespace ag::project

#endif // AG_PROJECT_PROJECT_H
