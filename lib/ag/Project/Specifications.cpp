//===- Specifications.cpp - JastAdd files that no build names -------------===//

#include "ag/Project/Specifications.h"
#include "ag/Frontend/RelAST.h"
#include "ag/Project/Layout.h"
#include "ag/Project/Script.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"
#include <map>

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

static bool isGrammar(StringRef Path) { return hasExtension(Path, ".ast "); }

/// The node classes that a .ast or .relast file declares.
static std::vector<StringRef> getClasses(StringRef Text) {
  std::vector<ScriptToken> Tokens = scanScript(Text);
  std::vector<StringRef> Classes;
  bool AtStart = true;
  for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
    if (AtStart && Tokens[I].Kind == ScriptToken::Word &&
        (Tokens[I + 1].is(":") || Tokens[I + 1].is(";")))
      Classes.push_back(Tokens[I].Text);
    AtStart = Tokens[I].is(";") || (AtStart && Tokens[I].is("abstract"));
  }
  return Classes;
}

/// The name of the first aspect, which a stale copy still shares.
static StringRef getAspect(StringRef Text) {
  std::vector<ScriptToken> Tokens = scanScript(Text);
  for (size_t I = 1; I < Tokens.size(); ++I)
    if (Tokens[I - 1].is("aspect"))
      return Tokens[I].Text;
  return "";
}

namespace {

class Grouper {
public:
  Grouper(FileTree &Tree, Paths &Stray) : Tree(Tree), Stray(Stray) {}
  void split(StringRef Folder, ArrayRef<std::string> Files);

  std::vector<GrammarSpec> Found;

private:
  bool clash(ArrayRef<std::string> Files);
  void add(StringRef Folder, ArrayRef<std::string> Files, StringRef Label = "");
  void addSideFolders(StringRef Folder, ArrayRef<std::string> Files,
                      GrammarSpec &G);

  FileTree &Tree;
  Paths &Stray;
};

} // namespace

/// Whether two of \p Files declare one class.
bool Grouper::clash(ArrayRef<std::string> Files) {
  llvm::StringMap<const char *> Declarers;
  for (const std::string &Path : Files) {
    if (!isGrammar(Path))
      continue;
    // A file that has two paths has only one text.
    StringRef Text = Tree.read(Path);
    for (StringRef Class : getClasses(Text))
      if (Declarers.try_emplace(Class, Text.data()).first->second !=
          Text.data())
        return true;
  }
  return false;
}

/// Generated aspects belong to the specification, and so may those of tests.
/// Copies do not, nor do the grammars of tests.
void Grouper::addSideFolders(StringRef Folder, ArrayRef<std::string> Files,
                             GrammarSpec &G) {
  std::map<StringRef, Paths> Sides;
  for (const std::string &Path : Files)
    Sides[getSideFolder(Path, Folder)].push_back(Path);
  G.Files = Sides[""];
  Sides.erase("");
  for (auto &[Side, Held] : Sides) {
    Paths All = G.Files;
    llvm::append_range(All, G.Extras);
    llvm::append_range(All, Held);
    bool IsTests = getUseOfName(path::filename(Side)) == FolderUse::Tests;
    bool IsForeign = llvm::any_of(Held, isGrammar) && (IsTests || clash(All));
    for (const std::string &Path : Held) {
      bool IsCopy = llvm::any_of(G.Files, [&](StringRef Own) {
        return path::filename(Own) == path::filename(Path) &&
               !isGrammar(Path) &&
               getAspect(Tree.read(Own)) == getAspect(Tree.read(Path));
      });
      if (IsForeign || IsCopy)
        Stray.push_back(Path);
      else
        (IsTests ? G.Extras : G.Files).push_back(Path);
    }
  }
}

void Grouper::add(StringRef Folder, ArrayRef<std::string> Files,
                  StringRef Label) {
  GrammarSpec G;
  G.Syntax = "jastadd";
  G.Folder = Folder;
  G.Label = Label;
  addSideFolders(Folder, Files, G);
  // Other tools dump their syntax trees into .ast files too.
  llvm::erase_if(G.Files, [&](const std::string &Path) {
    bool IsOdd = isGrammar(Path) && getClasses(Tree.read(Path)).empty() &&
                 !Tree.read(Path).contains("::=");
    if (IsOdd)
      G.Extras.push_back(Path);
    return IsOdd;
  });
  auto HasClasses = [&](StringRef Path) {
    return isGrammar(Path) && (Tree.read(Path).contains("::=") ||
                               !getClasses(Tree.read(Path)).empty());
  };
  if (!G.Files.empty() && (llvm::any_of(G.Files, HasClasses) ||
                           llvm::any_of(G.Extras, HasClasses) ||
                           llvm::any_of(G.Files, [](StringRef P) {
                             return hasExtension(P, ".relast ");
                           }))) {
    Found.push_back(std::move(G));
    return;
  }
  llvm::append_range(Stray, G.Files);
  llvm::append_range(Stray, G.Extras);
}

void Grouper::split(StringRef Folder, ArrayRef<std::string> Files) {
  Paths Sources;
  llvm::copy_if(Files, std::back_inserter(Sources), [&](StringRef Path) {
    return getSideFolder(Path, Folder).empty();
  });
  if (!clash(Sources))
    return add(Folder, Files);

  std::map<std::string, Paths> Children;
  for (const std::string &Path : Files) {
    std::string Relative = Tree.getRelative(Path, Folder);
    auto [First, Rest] = StringRef(Relative).split('/');
    Children[Rest.empty() ? "" : joinPath(Folder, First)].push_back(Path);
  }
  Paths Own;
  for (auto &[Child, Held] : Children)
    if (!Child.empty() && llvm::any_of(Held, isGrammar) &&
        getUseOfName(path::filename(Child)) == FolderUse::Source)
      split(Child, Held);
    else
      llvm::append_range(Own, Held);
  // Grammars side by side are told apart only if each aspect is named after
  // one. Otherwise the front end says where they clash.
  std::map<StringRef, Paths> ByStem;
  for (const std::string &Path : Own)
    ByStem[path::stem(Path)].push_back(Path);
  if (!clash(Children[""]) || !llvm::all_of(ByStem, [](const auto &Group) {
        return llvm::any_of(Group.second, isGrammar);
      }))
    return add(Folder, Own);
  for (const auto &[Stem, Held] : ByStem)
    add(Folder, Held, Stem);
}

std::vector<GrammarSpec>
project::findSpecifications(FileTree &Tree, StringRef Folder,
                            ArrayRef<std::string> Files, Paths &Stray) {
  Grouper Groups(Tree, Stray);
  Groups.split(Folder, Files);
  for (GrammarSpec &G : Groups.Found) {
    llvm::erase_if(G.Files,
                   [](StringRef Path) { return !isJastAddFile(Path); });
    llvm::erase_if(G.Extras,
                   [](StringRef Path) { return !isJastAddFile(Path); });
    if (Groups.Found.size() > 1)
      G.Origin = "the JastAdd files in this folder";
  }
  return std::move(Groups.Found);
}

void project::requireRelASTOutput(FileTree &Tree, GrammarSpec &G,
                                  ArrayRef<std::string> Sources) {
  if (Sources.empty())
    return;
  llvm::StringSet<> Declared;
  for (const std::string &Path : llvm::concat<std::string>(G.Files, G.Extras))
    if (isGrammar(Path))
      for (StringRef Class : getClasses(Tree.read(Path)))
        Declared.insert(Class);
  for (const std::string &Path : Sources)
    if (isWithin(Path, G.Folder) && getSideFolder(Path, G.Folder).empty())
      for (StringRef Class : getClasses(Tree.read(Path)))
        if (!Declared.contains(Class)) {
          G.Diags.error(rangeOf(Class), RunRelASTFirst);
          return;
        }
}
