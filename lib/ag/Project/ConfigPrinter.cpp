//===- ConfigPrinter.cpp - Writing .ag-opt.yaml ---------------------------===//

#include "ag/Project/Config.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/YAMLParser.h"
#include "llvm/Support/YAMLTraits.h"

using namespace ag;
using namespace ag::project;

/// YAML has no escape for a byte that is not UTF-8, nor a pattern for a
/// wildcard.
static bool isPrintable(StringRef Path) {
  return llvm::json::isUTF8(Path) && Path.find_first_of("*?") == Path.npos;
}

void project::requirePrintable(const FileTree &Tree, StringRef Folder,
                               const GrammarSpec &G, DiagnosticList &Diags) {
  for (const std::string &Path :
       llvm::concat<const std::string>(G.Files, G.Extras, G.IncludeDirs))
    if (!isPrintable(Tree.getRelative(Path, Folder)))
      Diags.error({}, quote(ConfigName) + " cannot name " + quote(Path) +
                          ": a name must be UTF-8, without '*' or '?'");
}

static std::string spell(StringRef Text) {
  bool IsPlain = !Text.empty() && llvm::isAlpha(Text[0]) &&
                 !llvm::yaml::parseBool(Text) && !llvm::yaml::isNull(Text) &&
                 llvm::all_of(Text, [](char C) {
                   return llvm::isAlnum(C) || StringRef("/._-*").contains(C);
                 });
  return IsPlain ? Text.str() : '"' + llvm::yaml::escape(Text, false) + '"';
}

static void printList(raw_ostream &OS, StringRef Key,
                      ArrayRef<std::string> Items) {
  if (Items.empty())
    return;
  OS << "    " << Key << ':';
  if (Items.size() == 1) {
    OS << " [" << spell(Items[0]) << "]\n";
    return;
  }
  OS << '\n';
  for (const std::string &Item : Items)
    OS << "      - " << spell(Item) << '\n';
}

/// Patterns for \p Files, so that a file that is added later is checked too.
/// Each pattern stands for at least as many of them as it makes \p Excludes.
static Paths toPatterns(FileTree &Tree, StringRef Folder, const Paths &Files,
                        Paths &Excludes) {
  llvm::StringSet<> Wanted, Covered;
  Wanted.insert(Files.begin(), Files.end());
  Paths Patterns;
  for (const std::string &Path : Files) {
    if (Covered.contains(Path))
      continue;
    std::string Name = "*" + llvm::sys::path::extension(Path).str();
    std::string Dir = getFolder(Path);
    Paths Matched = Tree.select(Dir, Name), Others;
    for (const std::string &Each : Matched)
      if (!Wanted.contains(Each))
        Others.push_back(Tree.getRelative(Each, Folder));
    if (2 * Others.size() >= Matched.size() ||
        !llvm::all_of(Others, isPrintable)) {
      Patterns.push_back(Tree.getRelative(Path, Folder));
      continue;
    }
    Patterns.push_back(joinPath(Tree.getRelative(Dir, Folder), Name));
    Covered.insert(Matched.begin(), Matched.end());
    llvm::append_range(Excludes, Others);
  }
  return Patterns;
}

static void printGrammar(raw_ostream &OS, FileTree &Tree, StringRef Folder,
                         const GrammarSpec &G) {
  auto Relative = [&](Paths All) {
    for (std::string &Path : All)
      Path = Tree.getRelative(Path, Folder);
    return All;
  };
  std::string Name = G.isJastAdd() ? Tree.getRelative(G.Folder, Folder) : "";
  StringRef Rest = G.Name;
  if (Name.empty() && Rest.consume_front(G.Files[0]))
    Name = Tree.getRelative(G.Files[0], Folder) + Rest.str();
  else if (Rest.consume_front(G.Folder))
    Name += Rest;
  else
    Name = Rest;
  OS << "  - name: " << spell(Name) << "\n    syntax: " << G.Syntax << '\n';

  Paths Files = G.Files, Java, Excludes;
  for (const std::string &Path : G.Extras)
    (isJastAddFile(Path) ? Files : Java).push_back(Path);
  printList(OS, "files",
            G.isJastAdd() ? toPatterns(Tree, Folder, Files, Excludes)
                          : Relative(Files));
  printList(OS, "java", toPatterns(Tree, Folder, Java, Excludes));
  printList(OS, "exclude", Excludes);
  printList(OS, "include-dirs", Relative(G.IncludeDirs));
  if (G.UUAGCSelf)
    OS << "    uuagc-self: true\n";
  if (G.UUAGCModCopy)
    OS << "    uuagc-modcopy: true\n";
  if (!G.JastAddFlags.empty())
    OS << "    jastadd-options: " << spell(llvm::join(G.JastAddFlags, " "))
       << '\n';
  if (!G.JastAddVersion.empty())
    OS << "    jastadd-version: " << spell(G.JastAddVersion) << '\n';
  if (!G.AcceptedPath.empty())
    OS << "    accepted: " << spell(Tree.getRelative(G.AcceptedPath, Folder))
       << '\n';
}

void project::printConfig(raw_ostream &OS, FileTree &Tree, StringRef Folder,
                          ArrayRef<GrammarSpec> Grammars,
                          ArrayRef<std::string> Checks) {
  OS << "# What ag-opt checks here. With this file, it reads no build file.\n"
     << "version: 1\nchecks: [" << llvm::join(Checks, ", ") << "]\ngrammars:\n";
  for (const GrammarSpec &G : Grammars)
    printGrammar(OS, Tree, Folder, G);
}
