//===- Includes.cpp - Which file includes which ---------------------------===//

#include "ag/Project/Includes.h"
#include "ag/Frontend/Language.h"
#include "ag/Frontend/UUAGC/Reader.h"
#include "ag/Project/Layout.h"
#include "ag/Project/Script.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

struct IncludeGraph::Walk {
  GrammarSpec &G;
  StringRef Syntax;
  /// The folders of the open files, and those that were found by name.
  Paths Open = {}, Added = {};
  Paths Reached = {};
  llvm::StringSet<> Seen = {};
};

IncludeGraph::IncludeGraph(FileTree &Tree, ArrayRef<std::string> Files,
                           ArrayRef<std::string> SearchPath)
    : Tree(Tree), SearchPath(SearchPath) {
  for (const std::string &Path : Files)
    if (canHold(Path))
      ByName[path::filename(Path)].push_back(Path);
}

const IncludeGraph::Outline &IncludeGraph::getOutline(StringRef Path) {
  auto [It, IsNew] = Outlines.try_emplace(Path);
  Outline &O = It->second;
  if (!IsNew)
    return O;
  O.Text = Tree.read(Path);
  bool IsANTLR = hasExtension(Path, ".g4 ");
  if (!IsANTLR &&
      (!hasExtension(Path, ".ag ") || UUAGCLanguage.Recognizes(O.Text))) {
    O.Syntax = "uuagc";
    O.HasProductions = uuagc::scanOutline({Path, O.Text}, O.Includes);
    return O;
  }
  O.Syntax = IsANTLR ? "antlr" : "ag";
  std::vector<ScriptToken> Tokens = scanScript(O.Text);
  O.HasProductions = !IsANTLR || Tokens.empty() || !Tokens[0].is("lexer");
  for (size_t I = 0; I + 1 < Tokens.size(); I += Tokens[I].Span + 1)
    if (!IsANTLR && Tokens[I].Text == "include" && Tokens[I + 1].isString())
      O.Includes.push_back(Tokens[I + 1].Text);
    else if (IsANTLR && Tokens[I].is("import"))
      for (; I + 2 < Tokens.size() && !Tokens[I].is(";"); I += 2)
        if (!Tokens[I + 2].is("="))
          O.Includes.push_back(Tokens[I + 1].Text);
  return O;
}

/// Of files with one name, the nearest counts; a tie is an error unless their
/// texts are the same.
std::string IncludeGraph::findByName(StringRef Name, StringRef Written,
                                     Walk &W) {
  Paths Candidates;
  for (const std::string &Path : ByName.lookup(path::filename(Name)))
    if (StringRef("/" + Path).ends_with("/" + Name.str()))
      Candidates.push_back(Path);
  if (Candidates.empty())
    return "";
  Paths Nearest;
  for (std::string Dir = Tree.getAbsolute(W.Open.back()); Nearest.empty();
       Dir = getFolder(Dir)) {
    for (const std::string &Path : Candidates)
      if (Dir.size() <= 1 || isWithin(Tree.getAbsolute(Path), Dir))
        Nearest.push_back(Path);
  }
  auto Differs = [&](StringRef Path) {
    return Tree.isFile(Path) && Tree.read(Path) != Tree.read(Nearest[0]);
  };
  // The front end would stop at a folder that an earlier include has added.
  bool IsHidden = llvm::any_of(
      W.Added, [&](StringRef Dir) { return Differs(joinPath(Dir, Name)); });
  if (IsHidden || llvm::any_of(Nearest, Differs))
    W.G.Diags.error(rangeOf(Written), "this may mean " + listQuoted(Candidates))
        .note("choose with -I, or with 'include-dirs' in " + quote(ConfigName));
  else if (llvm::any_of(Candidates, Differs))
    W.G.Diags.warning(rangeOf(Written),
                      "of " + listQuoted(Candidates) +
                          ", this is taken for the nearest, " +
                          quote(Nearest[0]));
  std::string Dir = joinPath("", StringRef(Nearest[0]).drop_back(Name.size()));
  if (!llvm::is_contained(W.Added, Dir))
    W.Added.push_back(Dir);
  return Nearest[0];
}

/// Looks where the front ends do, and then by name.
void IncludeGraph::visit(const std::string &Path, Walk &W) {
  if (W.Open.size() > limits::IncludeDepth || !W.Seen.insert(Path).second)
    return;
  W.Reached.push_back(Path);
  W.Open.push_back(getFolder(Path));
  bool IsUUAGC = W.Syntax == "uuagc";
  for (StringRef Written : getOutline(Path).Includes) {
    Paths Names = {joinPath("", Written) + (W.Syntax == "antlr" ? ".g4" : "")};
    if (IsUUAGC) {
      llvm::SmallString<64> Other(Names[0]);
      path::replace_extension(Other, "ag");
      Names.emplace_back(Other);
    }
    Paths Dirs(W.Open.rbegin(), IsUUAGC ? W.Open.rend() : W.Open.rbegin() + 1);
    llvm::append_range(Dirs, SearchPath);
    llvm::append_range(Dirs, W.G.IncludeDirs);
    std::string Found;
    for (const std::string &Dir : Dirs)
      for (const std::string &Name : Names)
        if (Found.empty() && Tree.isFile(joinPath(Dir, Name)))
          Found = joinPath(Dir, Name);
    for (const std::string &Name : Names)
      if (Found.empty())
        Found = findByName(Name, Written, W);
    if (Found.empty())
      continue;
    // A search path may lead out of the folder and back into it.
    for (const std::string &Known : ByName.lookup(path::filename(Found)))
      if (Known != Found && Tree.getAbsolute(Known) == Tree.getAbsolute(Found))
        Found = Known;
    visit(Found, W);
  }
  W.Open.pop_back();
}

Paths IncludeGraph::complete(GrammarSpec &G) {
  Walk W{G, G.Syntax};
  for (const std::string &Path : G.Files)
    visit(Path, W);
  if (!W.Added.empty())
    G.Origin += "; includes found by name in " + listQuoted(W.Added);
  llvm::append_range(G.IncludeDirs, W.Added);
  return W.Reached;
}

/// A faulty file is not stray: its error must be shown.
bool IncludeGraph::isStray(ArrayRef<std::string> Files) {
  if (llvm::any_of(Files,
                   [&](auto &F) { return getOutline(F).HasProductions; }))
    return false;
  DiagnosticList Faults;
  for (const std::string &Path : Files)
    if (const Outline &O = getOutline(Path); O.Syntax == "uuagc")
      uuagc::readUnit({Path, O.Text}, Faults);
  return !Faults.hasErrors();
}

std::vector<GrammarSpec>
IncludeGraph::findMains(ArrayRef<std::string> Files,
                        const llvm::StringSet<> &Stated, Paths &Stray) {
  std::vector<std::pair<GrammarSpec, Paths>> Candidates;
  llvm::StringSet<> Included, Covered = Stated;
  for (const std::string &Path : Files) {
    if (!canHold(Path) || Stated.contains(Path))
      continue;
    GrammarSpec G;
    G.Syntax = getOutline(Path).Syntax;
    G.Folder = getFolder(Path);
    G.Files = {Path};
    G.Origin = "a main file, since no other includes it";
    Paths Reached = complete(G);
    Included.insert(Reached.begin() + 1, Reached.end());
    Candidates.emplace_back(std::move(G), std::move(Reached));
  }
  std::vector<GrammarSpec> Mains;
  // Files that include one another are left for the second round.
  for (bool IsFirstRound : {true, false})
    for (auto &[G, Reached] : Candidates) {
      if ((IsFirstRound ? Included : Covered).contains(Reached[0]))
        continue;
      Covered.insert(Reached.begin(), Reached.end());
      if (Reached.size() <= getOutline(Reached[0]).Includes.size() ||
          !isStray(Reached))
        Mains.push_back(std::move(G));
      else if (G.Syntax != "antlr")
        Stray.push_back(Reached[0]);
    }
  return Mains;
}

bool IncludeGraph::needsSelf(ArrayRef<std::string> Files) {
  auto IsNamePart = [](char C) {
    return llvm::isAlnum(C) || C == '_' || C == '\'';
  };
  bool IsRead = false;
  for (const std::string &Path : Files) {
    StringRef Text = getOutline(Path).Text;
    for (size_t At = Text.find("self"); At != Text.npos;
         At = Text.find("self", At + 1)) {
      StringRef Before = Text.take_front(At), After = Text.drop_front(At + 4);
      if ((!Before.empty() && IsNamePart(Before.back())) ||
          (!After.empty() && IsNamePart(After[0])))
        continue;
      // Haskell's `@x.self : rest` is no declaration.
      bool HasOwner = Before.consume_back(".");
      while (HasOwner && !Before.empty() && IsNamePart(Before.back()))
        Before = Before.drop_back();
      if (Before.ends_with("@"))
        IsRead |= HasOwner && !Before.ends_with("@loc");
      else if (After.ltrim().starts_with(":") ||
               After.ltrim().starts_with("USE"))
        return false;
    }
  }
  return IsRead;
}

Paths project::findIncluders(FileTree &Tree, StringRef Fragment) {
  std::string Path = joinPath("", Fragment), Root = getFolder(Path);
  // Includers lie in the package, the checkout or the working folder.
  std::string Here = Tree.getAbsolute("."), Dir = Root;
  for (unsigned Up = 0; Up < 4; ++Up, Dir = getFolder(Dir)) {
    bool IsTop =
        Tree.isCheckout(Dir) ||
        !Tree.select(Dir, {"*.cabal", "uuagc_options", ConfigName.str()})
             .empty();
    if (IsTop || Tree.getAbsolute(Dir) == Here)
      Root = Dir;
    if (IsTop)
      break;
  }
  Paths Files, Stray, Includers;
  size_t FoldersLeft = 2000; // This is only for a hint.
  Tree.walk(Root, Files, SIZE_MAX, [&](StringRef Folder) {
    return isWithin(Path, Folder) ||
           (getUseOfName(path::filename(Folder)) == FolderUse::Source &&
            FoldersLeft != 0 && --FoldersLeft != 0);
  });
  IncludeGraph Includes(Tree, Files, {});
  std::string Wanted = Tree.getAbsolute(Path);
  auto IsWanted = [&](StringRef File) {
    return Tree.getAbsolute(File) == Wanted;
  };
  for (GrammarSpec &G : Includes.findMains(Files, {}, Stray))
    if (!IsWanted(G.Files[0]) && llvm::any_of(Includes.complete(G), IsWanted))
      Includers.push_back(
          path::is_absolute(Path)
              ? G.Files[0]
              : Tree.getRelative(Tree.getAbsolute(G.Files[0]), Here));
  return Includers;
}
