//===- Modules.h - The modules of JastAdd's Gradle plugin -------*- C++ -*-===//

#ifndef AG_PROJECT_BUILDS_MODULES_H
#define AG_PROJECT_BUILDS_MODULES_H

#include "ag/Project/Builds/Builds.h"
#include "ag/Project/Script.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace ag::project {

/// The modules that jastadd_modules files define. Each names some files, and
/// imports other modules, from which it may exclude files.
class ModuleSet {
public:
  explicit ModuleSet(Build &B) : B(B) {}

  /// Reads the file \p Path, which \p Where names.
  void load(StringRef Path, StringRef Where);
  /// Reads definitions whose paths start from \p Folder.
  void read(Script Definitions, StringRef Folder);

  /// The modules that no other imports.
  std::vector<StringRef> getTops() const;
  /// Gives \p G the files of the module \p Name, or an error.
  void fill(StringRef Name, GrammarSpec &G) const;

  /// Whether a file of definitions was not found.
  bool isIncomplete() const { return Faults.hasErrors(); }

private:
  struct Part {
    std::string Base;
    Paths Includes, Excludes;
    /// Pairs of a module and a pattern.
    std::vector<std::pair<StringRef, StringRef>> Foreign;
  };
  struct Module {
    std::vector<StringRef> Imports;
    Part JastAdd, Java;
  };
  void readModule(StringRef Name, Script Body, StringRef Folder);
  Paths collect(ArrayRef<StringRef> Names, Part Module::*Which) const;

  Build &B;
  llvm::MapVector<StringRef, Module> Modules;
  llvm::StringSet<> Loaded;
  DiagnosticList Faults;
};

/// Fails \p B if the blocks of a script are broken, so that it could seem to
/// name only some of its files.
void requireWholeBlocks(Script Tokens, Build &B);

/// What the plugin gives JastAdd unless `jastaddOptions` is set.
inline constexpr StringLiteral PluginOptions[] = {
    "--rewrite=cnta", "--safeLazy", "--visitCheck=false"};

} // namespace ag::project

#endif // AG_PROJECT_BUILDS_MODULES_H
