//===- Cabal.cpp - uuagc_options, and the same in a Cabal file ------------===//
//
// uuagc's Cabal plugin reads entries of two forms:
//
//   file: "src/Types.ag" with "common" options: data, self, module "Types"
//   class: "common" options: modcopy
//
//===----------------------------------------------------------------------===//

#include "ag/Project/Builds/Builds.h"
#include "ag/Project/Script.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::project;

namespace {

struct Entry {
  bool IsClass;
  StringRef Name;
  std::vector<StringRef> Classes = {}, Options = {};
};

/// What a Cabal file says about all grammars of its package.
struct Package {
  llvm::SetVector<std::string, Paths, llvm::StringSet<>> SourceDirs;
  std::vector<Entry> Entries;
};

} // namespace

static void readEntries(StringRef Text, std::vector<Entry> &Entries) {
  std::vector<ScriptToken> Tokens = scanScript(Text, "--");
  bool InClasses = false, HasEntry = false;
  for (size_t I = 0; I < Tokens.size(); ++I) {
    const ScriptToken &T = Tokens[I];
    if ((T.is("file") || T.is("class")) && I + 2 < Tokens.size() &&
        Tokens[I + 2].isString()) {
      Entries.push_back({T.is("class"), Tokens[I += 2].Text});
      HasEntry = true;
    } else if (T.is("with") || T.is("options")) {
      InClasses = T.is("with");
    } else if (HasEntry && T.isString() == InClasses) {
      (InClasses ? Entries.back().Classes : Entries.back().Options)
          .push_back(T.Text);
    }
  }
}

static void readPackage(StringRef Rest, StringRef Folder, Package &Out) {
  auto IndentOf = [](StringRef Text) { return Text.find_first_not_of(" \t"); };
  while (!Rest.empty()) {
    StringRef Start = Rest;
    auto [Key, Value] = Rest.split('\n').first.split(':');
    Rest = Rest.split('\n').second;
    Key = Key.trim();
    bool IsDirs = Key.equals_insensitive("hs-source-dirs");
    if (!IsDirs && !Key.equals_insensitive("x-agmodule") &&
        !Key.equals_insensitive("x-agclass"))
      continue;
    // A field goes on while lines are indented further.
    for (; !Rest.empty() && (IndentOf(Rest) > IndentOf(Start) ||
                             Rest.ltrim(" \t").starts_with("\n"));
         Rest = Rest.split('\n').second)
      if (Value.data())
        Value = StringRef(Value.data(),
                          Rest.split('\n').first.end() - Value.data());
    if (!IsDirs) {
      readEntries(Value, Out.Entries);
      continue;
    }
    SmallVector<StringRef> Dirs;
    llvm::SplitString(Value, Dirs, " \t\n,\"");
    for (StringRef Dir : Dirs)
      Out.SourceDirs.insert(joinPath(Folder, Dir));
  }
}

static void addGrammars(Build &B, ArrayRef<Entry> Entries, const Package &P) {
  for (const Entry &E : Entries) {
    if (E.IsClass)
      continue;
    std::string Path = joinPath(B.Folder, E.Name);
    if (!B.Tree.isFile(Path)) {
      B.Diags.warning(rangeOf(E.Name), "there is no file " + quote(Path));
      continue;
    }
    if (!B.spend(P.Entries.size() * (E.Classes.size() + 1) +
                 cost::Search * P.SourceDirs.size()))
      return;
    std::vector<StringRef> Options = E.Options;
    for (const Entry &Class : P.Entries)
      if (Class.IsClass && llvm::is_contained(E.Classes, Class.Name) &&
          B.spend(cost::Token * Class.Options.size()))
        llvm::append_range(Options, Class.Options);
    GrammarSpec &G = B.add("uuagc");
    G.Files = {Path};
    G.UUAGCSelf = llvm::is_contained(Options, "self");
    G.UUAGCModCopy = llvm::is_contained(Options, "modcopy");
    for (const std::string &Dir : P.SourceDirs)
      if (B.Tree.isFolder(Dir))
        G.IncludeDirs.push_back(Dir);
    G.IncludeDirs.push_back(B.Folder);
  }
}

void project::readUUAGCOptions(Build &B) {
  Package P;
  for (const std::string &Cabal : B.Tree.select(B.Folder, {"*.cabal"}))
    readPackage(B.Tree.read(Cabal), B.Folder, P);
  std::vector<Entry> Entries;
  readEntries(B.Text, Entries);
  if (Entries.empty() && !scanScript(B.Text, "--").empty())
    B.Diags.warning(rangeOf(B.Text.take_front(0)),
                    "no entry here has the form 'file: \"...\" options: ...'");
  llvm::append_range(P.Entries, Entries);
  addGrammars(B, Entries, P);
}

void project::readCabal(Build &B) {
  Package P;
  readPackage(B.Text, B.Folder, P);
  addGrammars(B, P.Entries, P);
}
