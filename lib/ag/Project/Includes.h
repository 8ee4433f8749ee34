//===- Includes.h - Which file includes which -------------------*- C++ -*-===//

#ifndef AG_PROJECT_INCLUDES_H
#define AG_PROJECT_INCLUDES_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"
#include "llvm/ADT/StringSet.h"

namespace ag::project {

/// The files of the languages that have includes: UUAGC, .ag and ANTLR.
class IncludeGraph {
public:
  static bool canHold(StringRef Path) {
    return hasExtension(Path, ".ag .lag .g4 ");
  }

  /// An include that is on no search path is looked for by name in \p Files.
  /// \p SearchPath is that of the command line.
  IncludeGraph(FileTree &Tree, ArrayRef<std::string> Files,
               ArrayRef<std::string> SearchPath);

  /// Follows the includes of \p G, and adds the folders that they need to its
  /// search path. Returns the files that it reaches, its own among them.
  Paths complete(GrammarSpec &G);

  /// A grammar for each of \p Files that is no part of another, nor of
  /// \p Stated. \p Stray gets those that cannot be a grammar by themselves.
  std::vector<GrammarSpec> findMains(ArrayRef<std::string> Files,
                                     const llvm::StringSet<> &Stated,
                                     Paths &Stray);

  /// Whether \p Files read an attribute `self` that they do not declare.
  bool needsSelf(ArrayRef<std::string> Files);

private:
  struct Outline {
    StringRef Syntax, Text;
    std::vector<StringRef> Includes;
    bool HasProductions = true;
  };
  struct Walk;

  const Outline &getOutline(StringRef Path);
  void visit(const std::string &Path, Walk &W);
  std::string findByName(StringRef Name, StringRef Written, Walk &W);
  bool isStray(ArrayRef<std::string> Files);

  FileTree &Tree;
  ArrayRef<std::string> SearchPath;
  llvm::StringMap<Paths> ByName;
  llvm::StringMap<Outline> Outlines;
};

/// The main files that include \p Fragment, in the project around it.
Paths findIncluders(FileTree &Tree, StringRef Fragment);

} // namespace ag::project

#endif // AG_PROJECT_INCLUDES_H
