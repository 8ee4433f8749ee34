//===- Builds.h - What build files say about grammars -----------*- C++ -*-===//
//
/// \file
/// Each reader takes the literal files and options from one kind of build file,
/// and evaluates nothing but variables. A grammar that it leaves without files
/// stands for those in its folder that no build names, and lends them its
/// options.
//
//===----------------------------------------------------------------------===//

#ifndef AG_PROJECT_BUILDS_BUILDS_H
#define AG_PROJECT_BUILDS_BUILDS_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"

namespace ag::project {

/// The work of each step, where to copy a byte costs 1.
namespace cost {
inline constexpr size_t Token = 10, Lookup = 50, Search = 500, Grammar = 10'000;
/// For a build file and all that it includes. Keep docs/limits.md in step.
inline constexpr size_t Budget = 100'000'000;
} // namespace cost

/// One build file, and the grammars that it states.
struct Build {
  Build(FileTree &Tree, StringRef Path, StringRef Root)
      : Tree(Tree), Path(Path), Folder(getFolder(Path)), Root(Root) {
    Text = read(Path);
  }

  /// A new grammar in the folder of this file.
  GrammarSpec &add(StringRef Syntax);

  /// Variables and references can multiply a small file without bound, so each
  /// step is paid for. Returns false once the reading has failed.
  bool spend(size_t Work);
  /// Gives up on this build. The first reason counts.
  void fail(StringRef Where, const Twine &Why);
  /// Fails if \p Depth included files are too many to have open at once.
  bool canInclude(unsigned Depth, StringRef Where);

  // As FileTree's, but paid for. After a failure they find nothing.
  StringRef read(StringRef File);
  Paths select(StringRef Base, ArrayRef<std::string> Includes,
               ArrayRef<std::string> Excludes = {});

  /// Replaces `${name}`, `$(name)` and `$name` by what \p Lookup gives. What it
  /// does not know stays as it is, so a `$` in the result means "computed".
  std::string
  substitute(StringRef Written,
             function_ref<std::optional<std::string>(StringRef)> Lookup);

  FileTree &Tree;
  std::string Path, Folder;
  /// The folder that is searched.
  std::string Root;
  StringRef Text;
  std::vector<GrammarSpec> Grammars;
  DiagnosticList Diags;

  std::optional<Note> Failure;
  /// Whether what was read names a generator. If not, a failure hides nothing.
  bool IsRelevant = false;
  size_t WorkLeft = cost::Budget;
};

void readUUAGCOptions(Build &B);
void readCabal(Build &B);
void readGradle(Build &B);
void readModulesFile(Build &B);
void readAnt(Build &B);
void readMakefile(Build &B);

/// The grammars that the build files among \p Files state, each once.
std::vector<GrammarSpec> readBuilds(FileTree &Tree, StringRef Root,
                                    ArrayRef<std::string> Files,
                                    DiagnosticList &Diags);

/// Adds to \p Stated what the builds above \p Root say about UUAGC's files in
/// it, unless \p Stated already covers them.
void readOuterBuilds(FileTree &Tree, StringRef Root,
                     std::vector<GrammarSpec> &Stated, DiagnosticList &Diags);

/// Gives \p G one option of JastAdd's. One that is not modelled, or whose value
/// is computed (it holds a `$`), gets a warning at \p Where instead.
void addJastAddFlag(GrammarSpec &G, StringRef Flag, StringRef Where);

/// Takes options and files from a command line that runs in \p Folder.
void addJastAddArguments(GrammarSpec &G, ArrayRef<std::string> Arguments,
                         StringRef Folder, StringRef Where, Build &B);

/// Whether \p Word is JastAdd's main class or its jar. If the name of the jar
/// holds a version, that goes to \p Version.
bool namesJastAdd(StringRef Word, std::string &Version);

/// Adds the folders of uuagc's search path \p List, as seen from \p Folder.
void addSearchPath(GrammarSpec &G, StringRef List, StringRef Folder);

} // namespace ag::project

#endif // AG_PROJECT_BUILDS_BUILDS_H
