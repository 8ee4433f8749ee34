//===- Modules.cpp - The modules of JastAdd's Gradle plugin ---------------===//

#include "ag/Project/Builds/Modules.h"
#include "ag/Support/FindValue.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetVector.h"

using namespace ag;
using namespace ag::project;

void project::requireWholeBlocks(Script Tokens, Build &B) {
  if (const ScriptToken *Brace = findLoneBrace(Tokens))
    B.fail(Brace->Text, "this brace has no partner");
}

void ModuleSet::load(StringRef Path, StringRef Where) {
  if (!B.spend(cost::Search + Path.size()))
    return;
  if (!B.Tree.isFile(Path))
    Faults.error(rangeOf(Where), "there is no file " + quote(Path))
        .note("if it is in a submodule, run 'git submodule update --init'");
  else if (Loaded.size() > limits::IncludeDepth)
    Faults.error(rangeOf(Where), "there are too many files of modules");
  else if (Loaded.insert(Path).second)
    read(scanScript(B.read(Path)), getFolder(Path));
}

void ModuleSet::read(Script Definitions, StringRef Folder) {
  requireWholeBlocks(Definitions, B);
  if (!B.spend(cost::Lookup * Definitions.size()))
    return;
  forEachStatement(Definitions, [&](Script S) {
    std::vector<StringRef> Strings = getStrings(S);
    if (Strings.empty())
      return;
    if (S[0].is("include"))
      load(joinPath(Folder, Strings[0]), Strings[0]);
    else if (S[0].is("module"))
      readModule(Strings[0], getBlock(S), Folder);
  });
}

void ModuleSet::readModule(StringRef Name, Script Body, StringRef Folder) {
  Module &M = Modules[Name];
  forEachStatement(Body, [&](Script S) {
    if (S[0].is("imports") || S[0].Text == "import")
      llvm::append_range(M.Imports, getStrings(S.drop_front()));
    if (!S[0].is("jastadd") && !S[0].is("java"))
      return;
    Part &P = S[0].is("java") ? M.Java : M.JastAdd;
    if (P.Base.empty())
      P.Base = Folder;
    forEachStatement(getBlock(S), [&](Script Line) {
      std::vector<StringRef> Strings = getStrings(Line);
      bool IsLiteral = !Strings.empty() && !Strings.back().contains('$');
      if (IsLiteral && Line[0].is("basedir"))
        P.Base = joinPath(Folder, Strings[0]);
      else if (IsLiteral && Line[0].is("include"))
        P.Includes.push_back(Strings[0].str());
      else if (IsLiteral && Line[0].is("exclude"))
        P.Excludes.push_back(Strings[0].str());
      else if (IsLiteral && Line[0].is("excludeFrom") && Strings.size() == 2)
        P.Foreign.emplace_back(Strings[0], Strings[1]);
      else if (&P == &M.JastAdd)
        Faults.error(rangeOf(Line[0].Text),
                     "only a run of the build can tell which files this "
                     "names; list them in " +
                         quote(ConfigName));
    });
  });
}

std::vector<StringRef> ModuleSet::getTops() const {
  llvm::StringSet<> Imported;
  for (const auto &[Name, M] : Modules)
    Imported.insert(M.Imports.begin(), M.Imports.end());
  std::vector<StringRef> Tops;
  for (const auto &[Name, M] : Modules)
    if (!Imported.contains(Name))
      Tops.push_back(Name);
  return Tops;
}

Paths ModuleSet::collect(ArrayRef<StringRef> Names, Part Module::*Which) const {
  llvm::StringMap<Paths> Excludes;
  for (StringRef Name : Names)
    for (auto [From, Pattern] : (Modules.find(Name)->second.*Which).Foreign)
      Excludes[From].push_back(Pattern.str());
  Paths Files;
  for (StringRef Name : Names) {
    const Part &P = Modules.find(Name)->second.*Which;
    B.spend(cost::Lookup * (P.Excludes.size() + P.Foreign.size() + 1));
    llvm::append_range(Excludes[Name], P.Excludes);
    llvm::append_range(Files, B.select(P.Base, P.Includes, Excludes[Name]));
  }
  return Files;
}

void ModuleSet::fill(StringRef Name, GrammarSpec &G) const {
  if (!B.spend(cost::Search * Faults.size()))
    return;
  G.Label = Name;
  if (!Name.empty())
    G.Origin = "module " + quote(Name) + " " + G.Origin;
  for (const Diagnostic &D : Faults)
    G.Diags.add(D.Level, D.Range, "") = D;
  llvm::SetVector<StringRef> Needed;
  Needed.insert(Name);
  for (size_t I = 0; I < Needed.size() && !G.Diags.hasErrors(); ++I)
    if (const auto *Found = findValue(Modules, Needed[I]); !Found)
      G.Diags
          .error(rangeOf(Needed[I]), "there is no module " + quote(Needed[I]))
          .note("if an outer folder defines it, check that folder");
    else if (B.spend(cost::Token * Found->Imports.size()))
      Needed.insert(Found->Imports.begin(), Found->Imports.end());
  if (G.Diags.hasErrors() || B.Failure)
    return;
  G.Files = collect(Needed.getArrayRef(), &Module::JastAdd);
  G.Extras = collect(Needed.getArrayRef(), &Module::Java);
  llvm::erase_if(G.Files, [](StringRef Path) { return !isJastAddFile(Path); });
}

/// Without a build script the options are unknown, and the defaults are strict.
void project::readModulesFile(Build &B) {
  ModuleSet Modules(B);
  Modules.load(B.Path, B.Text.take_front(0));
  for (StringRef Name : Modules.getTops()) {
    if (B.Failure)
      return;
    Modules.fill(Name, B.add("jastadd"));
    // It may be one part of a build that lies above the folder.
    if (B.Grammars.back().Diags.hasErrors() && !Modules.isIncomplete())
      B.Grammars.pop_back();
  }
}
