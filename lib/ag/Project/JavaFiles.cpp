//===- JavaFiles.cpp - The Java that belongs to a specification -----------===//

#include "ag/Project/JavaFiles.h"
#include "ag/Frontend/JastAdd/JavaSources.h"
#include "ag/Project/Layout.h"
#include "ag/Project/Script.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"
#include <map>

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

static bool isJava(StringRef Path) { return hasExtension(Path, ".java "); }

/// With slashes for its dots, and one at the end.
static std::string getPackage(StringRef Text) {
  std::vector<ScriptToken> Tokens = scanScript(Text.take_front(8192));
  std::string Package;
  if (!Tokens.empty() && Tokens[0].is("package"))
    for (size_t I = 1; I < Tokens.size() && !Tokens[I - 1].is(";"); I += 2)
      Package += Tokens[I].Text.str() + "/";
  return Package;
}

void project::addJavaOfFolder(FileTree &Tree, GrammarSpec &G,
                              ArrayRef<std::string> Files,
                              ArrayRef<std::string> Others) {
  llvm::StringMap<Paths> Aside;
  llvm::StringSet<> Taken;
  for (const std::string &Path : G.Extras)
    if (isJava(Path))
      Taken.insert(path::stem(Path));
  // Where modules name the Java, Gradle adds only the project's source sets.
  const llvm::StringSet<> Stated = Taken;
  std::string Scope = joinPath(G.Folder, Stated.empty() ? "" : "src");
  for (const std::string &Path : Files) {
    if (!isJava(Path) || !isWithin(Path, Scope) ||
        Stated.contains(path::stem(Path)) ||
        llvm::any_of(Others, [&](StringRef Other) {
          return !isWithin(G.Folder, Other) && isWithin(Path, Other);
        }))
      continue;
    StringRef Side = getSideFolder(Path, G.Folder);
    // A package may be called `gen` or `target`.
    bool IsPackage =
        !Side.empty() &&
        getUseOfName(path::filename(Side)) == FolderUse::Output &&
        !jastadd::isGeneratedJava(Tree.read(Path)) &&
        getFolder(Path).size() + 1 - getPackage(Tree.read(Path)).size() <
            Side.size();
    if (Side.empty() || IsPackage) {
      G.Extras.push_back(Path);
      Taken.insert(path::stem(Path));
    } else {
      Aside[path::stem(Path)].push_back(Path);
    }
  }
  if (Aside.empty())
    return;
  // An aspect may still call one of these, such as a generated parser. Its
  // whole folder comes with it, since that may hold subclasses.
  llvm::StringSet<> Wanted;
  for (const std::string &File : G.Files)
    for (const ScriptToken &T : scanScript(Tree.read(File)))
      if (auto It = Aside.find(T.Text);
          It != Aside.end() && !T.isString() && It->second.size() == 1 &&
          !Taken.contains(T.Text) &&
          !jastadd::isGeneratedJava(Tree.read(It->second[0])))
        Wanted.insert(getFolder(It->second[0]));
  for (const auto &Entry : Aside)
    for (const std::string &Path : Entry.second)
      if (Wanted.contains(getFolder(Path)))
        G.Extras.push_back(Path);
}

void project::removeDuplicateJava(FileTree &Tree, GrammarSpec &G) {
  llvm::sort(G.Extras);
  G.Extras.erase(llvm::unique(G.Extras), G.Extras.end());
  std::map<StringRef, Paths> ByStem;
  for (const std::string &Path : G.Extras)
    if (isJava(Path))
      ByStem[path::stem(Path)].push_back(Path);
  std::map<std::string, Paths> ByClass;
  for (const auto &[Stem, Files] : ByStem)
    if (Files.size() > 1)
      for (const std::string &Path : Files)
        if (StringRef Text = Tree.read(Path); !jastadd::isGeneratedJava(Text))
          ByClass[getPackage(Text) + Stem.str()].push_back(Path);
  Paths Copies, Rivals;
  for (const Paths &Files : llvm::make_second_range(ByClass))
    if (llvm::all_of(Files, [&](StringRef Path) {
          return Tree.read(Path) == Tree.read(Files[0]);
        }))
      Copies.insert(Copies.end(), Files.begin() + 1, Files.end());
    else if (llvm::none_of(Files, [&](StringRef Path) {
               return maySubclass(Tree, G, Path);
             }))
      llvm::append_range(Rivals, Files);
  if (!Rivals.empty())
    G.Diags.remark({}, "left out Java classes that are declared twice, in " +
                           listQuoted(Rivals));
  llvm::StringSet<> Removed;
  Removed.insert(Copies.begin(), Copies.end());
  Removed.insert(Rivals.begin(), Rivals.end());
  llvm::erase_if(G.Extras,
                 [&](StringRef Path) { return Removed.contains(Path); });
}

bool project::maySubclass(FileTree &Tree, const GrammarSpec &G,
                          StringRef Path) {
  std::vector<ScriptToken> Tokens = scanScript(Tree.read(Path));
  llvm::StringSet<> Supertypes;
  bool InHeader = false;
  for (auto [I, T] : llvm::enumerate(Tokens)) {
    InHeader = T.is("extends") || T.is("implements") ||
               (InHeader && !T.is("{") && !T.is(";") && !T.is(")"));
    // `new T() {` declares a subclass too.
    size_t After = I + 1 < Tokens.size() ? I + 2 + Tokens[I + 1].Span : I;
    bool IsAnonymous = I > 0 && Tokens[I - 1].is("new") &&
                       After < Tokens.size() && Tokens[After].is("{");
    if ((InHeader || IsAnonymous) && T.Kind == ScriptToken::Word)
      Supertypes.insert(T.Text);
  }
  if (Supertypes.empty())
    return false;
  for (const std::string &File :
       llvm::concat<const std::string>(G.Files, G.Extras)) {
    if (isJava(File)) {
      if (File != Path && Supertypes.contains(path::stem(File)))
        return true;
      continue;
    }
    std::vector<ScriptToken> Own = scanScript(Tree.read(File));
    for (size_t I = 0; I < Own.size(); ++I)
      if (Supertypes.contains(Own[I].Text) &&
          (I == 0 || Own[I - 1].is("class") || Own[I - 1].is("interface") ||
           (hasExtension(File, ".ast ") &&
            (Own[I - 1].is(";") || Own[I - 1].is("abstract")))))
        return true;
  }
  return false;
}
