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

/// One build file, and the grammars that it states.
struct Build {
  Build(FileTree &Tree, StringRef Path, StringRef Root)
      : Tree(Tree), Path(Path), Folder(getFolder(Path)), Root(Root),
        Text(Tree.read(Path)) {}

  /// A new grammar in the folder of this file.
  GrammarSpec &add(StringRef Syntax);

  FileTree &Tree;
  std::string Path, Folder;
  /// The folder that is searched.
  std::string Root;
  StringRef Text;
  std::vector<GrammarSpec> Grammars;
  DiagnosticList Diags;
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
                     std::vector<GrammarSpec> &Stated);

/// Gives \p G one option of JastAdd's. One that is not modelled, or whose value
/// is computed (it holds a `$`), gets a warning at \p Where instead.
void addJastAddFlag(GrammarSpec &G, StringRef Flag, StringRef Where);

/// Takes options and files from a command line that runs in \p Folder.
void addJastAddArguments(GrammarSpec &G, ArrayRef<std::string> Arguments,
                         StringRef Folder, StringRef Where, FileTree &Tree);

/// Whether \p Word is JastAdd's main class or its jar. If the name of the jar
/// holds a version, that goes to \p Version.
bool namesJastAdd(StringRef Word, std::string &Version);

/// Adds the folders of uuagc's search path \p List, as seen from \p Folder.
void addSearchPath(GrammarSpec &G, StringRef List, StringRef Folder);

/// Replaces `${name}`, `$(name)` and `$name` by what \p Lookup gives. What it
/// does not know stays as it is, so a `$` in the result means "computed".
std::string
substitute(StringRef Text,
           function_ref<std::optional<std::string>(StringRef)> Lookup);

} // namespace ag::project

#endif // AG_PROJECT_BUILDS_BUILDS_H
