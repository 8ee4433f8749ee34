//===- Discovery.cpp - The grammars in a folder ---------------------------===//

#include "ag/Project/Discovery.h"
#include "ag/Project/Builds/Builds.h"
#include "ag/Project/Includes.h"
#include "ag/Project/JavaFiles.h"
#include "ag/Project/Layout.h"
#include "ag/Project/Specifications.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

namespace {

class Discovery {
public:
  Discovery(FileTree &Tree, StringRef Root, const Paths &All,
            function_ref<bool(StringRef)> IsExcluded,
            const SearchOptions &Options)
      : Tree(Tree), Root(Root), All(All), IsExcluded(IsExcluded),
        Options(Options) {}

  /// Finds the grammars that begin at one of \p Files.
  void run(const Paths &Files);

  std::vector<GrammarSpec> Found;
  DiagnosticList Diags;
  /// The files that are in some grammar.
  llvm::StringSet<> Claimed;
  /// Files of our languages that are in none, and were looked at.
  Paths Stray;

private:
  void takeStated(std::vector<GrammarSpec> Stated, IncludeGraph &Includes);
  void findMainFiles(const Paths &Files, IncludeGraph &Includes);
  void findSingleFiles(const Paths &Files);
  void findJastAdd(const Paths &Files);
  void addJava();
  void add(GrammarSpec G);

  FileTree &Tree;
  StringRef Root;
  const Paths &All;
  function_ref<bool(StringRef)> IsExcluded;
  const SearchOptions &Options;
  /// What builds say about the grammars of a folder, without naming files.
  /// Inner folders come first.
  std::vector<GrammarSpec> Defaults;
  /// The language and folder of each build that does name files.
  std::vector<std::pair<std::string, std::string>> Built;
};

} // namespace

/// Beside a build that names its files, other files are often dead.
void Discovery::add(GrammarSpec G) {
  G.IsTentative |= llvm::any_of(Built, [&](const auto &Build) {
    return Build.first == G.Syntax && !G.Files.empty() &&
           isWithin(G.Files[0], Build.second);
  });
  if (G.IsTentative && G.isJastAdd() && G.Label.empty())
    G.Label = Tree.getRelative(getFolder(G.Files[0]), G.Folder);
  Claimed.insert(G.Files.begin(), G.Files.end());
  Claimed.insert(G.Extras.begin(), G.Extras.end());
  Found.push_back(std::move(G));
}

void Discovery::takeStated(std::vector<GrammarSpec> Stated,
                           IncludeGraph &Includes) {
  for (GrammarSpec &G : Stated) {
    if (G.Files.empty() && !G.Diags.hasErrors()) {
      Defaults.push_back(std::move(G));
      continue;
    }
    bool HadFiles = !G.Files.empty();
    llvm::erase_if(G.Files, IsExcluded);
    llvm::erase_if(G.Extras, IsExcluded);
    if (HadFiles && G.Files.empty())
      continue;
    Paths Reached = G.isJastAdd() ? G.Files : Includes.complete(G);
    Claimed.insert(Reached.begin(), Reached.end());
    Built.emplace_back(G.Syntax, G.Folder);
    Found.push_back(std::move(G));
  }
  llvm::stable_sort(Defaults, [](const GrammarSpec &A, const GrammarSpec &B) {
    return B.Folder != A.Folder &&
           (B.Folder == "." ||
            (A.Folder != "." && A.Folder.size() > B.Folder.size()));
  });
}

void Discovery::findMainFiles(const Paths &Files, IncludeGraph &Includes) {
  for (GrammarSpec &Main : Includes.findMains(Files, Claimed, Stray)) {
    // A pattern rule gives the options. Each that differs is a reading.
    std::vector<GrammarSpec> Readings;
    for (const GrammarSpec &Rule : Defaults)
      if (Rule.Syntax == Main.Syntax && isWithin(Main.Files[0], Rule.Folder) &&
          (Readings.empty() || Readings[0].Folder == Rule.Folder)) {
        GrammarSpec &G = Readings.emplace_back(Rule);
        G.Files = Main.Files;
        G.Origin =
            "a main file, since no other includes it; options " + Rule.Origin;
        G.IsTentative = Readings.size() > 1;
      }
    bool IsInferred = Readings.empty();
    if (IsInferred)
      Readings.push_back(std::move(Main));
    for (GrammarSpec &G : Readings) {
      GrammarSpec Probe = G;
      Paths Reached = Includes.complete(IsInferred ? Probe : G);
      Claimed.insert(Reached.begin(), Reached.end());
      if (IsInferred && G.Syntax == "uuagc" && Includes.needsSelf(Reached)) {
        G.UUAGCSelf = true;
        G.Origin += "; it reads 'self' without declaring it";
      }
      add(std::move(G));
    }
  }
}

/// Happy's grammars begin with Haskell, or have directives that Yacc lacks.
static bool isHappy(StringRef Text) {
  Text = Text.ltrim();
  return Text.starts_with("{") || Text.starts_with("--") ||
         Text.starts_with(">") || Text.contains("%tokentype");
}

void Discovery::findSingleFiles(const Paths &Files) {
  for (const std::string &Path : Files) {
    GrammarSpec G;
    if (hasExtension(Path, ".y .yy .ypp .yxx .y++ ")) {
      // oxout.y is what Ox makes of a grammar.
      if (path::stem(Path) != "oxout" && !isHappy(Tree.read(Path)))
        G.Syntax = "yacc";
    } else if (hasExtension(Path, ".json ")) {
      // Not through the tree, which would keep every data file in memory.
      if (Tree.peek(Path).find("\"ag-grammar\"") != std::string::npos)
        G.Syntax = "json";
    }
    if (G.Syntax.empty())
      continue;
    G.Folder = getFolder(Path);
    G.Files = {Path};
    add(std::move(G));
  }
}

void Discovery::findJastAdd(const Paths &Files) {
  auto IsBuilt = [&](StringRef Path) {
    return llvm::any_of(Built, [&](const auto &Build) {
      return Build.first == "jastadd" && isWithin(Path, Build.second);
    });
  };
  Paths Left, RelAST;
  for (const std::string &Path : All)
    if (hasExtension(Path, ".relast "))
      RelAST.push_back(Path);
  for (const std::string &Path : All)
    if ((isJastAddFile(Path) || hasExtension(Path, ".relast ")) &&
        !Claimed.contains(Path) && (isJastAddFile(Path) || !IsBuilt(Path)))
      Left.push_back(Path);

  auto IsSource = [&](StringRef P) { return getSideFolder(P, Root).empty(); };
  // A build's copies must not join with the aspects that it passes over.
  llvm::erase_if(Left, [&](StringRef Path) {
    return Files.size() < All.size() && !IsSource(Path) && IsBuilt(Path);
  });
  auto Search = [&](StringRef Folder, const GrammarSpec *Rule) {
    auto Outside =
        std::stable_partition(Left.begin(), Left.end(),
                              [&](StringRef P) { return isWithin(P, Folder); });
    Paths Inside(Left.begin(), Outside);
    Left.erase(Left.begin(), Outside);
    for (GrammarSpec &G : findSpecifications(Tree, Folder, Inside, Stray)) {
      // Output and tests alone make no specification beside others.
      if (Files.size() < All.size() && !G.Files.empty() &&
          llvm::none_of(G.Files, IsSource) &&
          llvm::none_of(RelAST, [&](StringRef P) {
            return isWithin(P, G.Folder) && IsSource(P);
          }))
        continue;
      if (Rule) {
        G.JastAddFlags = Rule->JastAddFlags;
        G.JastAddVersion = Rule->JastAddVersion;
        G.Diags = Rule->Diags;
        G.Origin = "the JastAdd files in this folder; options " + Rule->Origin;
      }
      add(std::move(G));
    }
  };
  for (const GrammarSpec &Rule : Defaults)
    if (Rule.isJastAdd())
      Search(Rule.Folder, &Rule);
  if (Files.size() < All.size()) {
    Search(Root, nullptr);
  } else {
    // All is searched, so a folder of tests is a root like any other.
    Paths Before = Stray, Rest = Left;
    size_t Count = Found.size();
    Search(Root, nullptr);
    if (Found.size() == Count) {
      Stray = Before;
      for (Left = Rest; !Left.empty();) {
        std::string Side = getSideFolder(Left[0], Root).str();
        Search(Side.empty() ? Root : StringRef(Side), nullptr);
      }
    }
  }
  for (GrammarSpec &G : Found)
    if (G.isJastAdd() && !G.IsTentative)
      requireRelASTOutput(Tree, G, RelAST);
}

void Discovery::addJava() {
  Paths Folders;
  for (const GrammarSpec &G : Found)
    if (G.isJastAdd() && !G.IsTentative)
      Folders.push_back(G.Folder);
  for (GrammarSpec &G : Found) {
    if (!G.isJastAdd())
      continue;
    addJavaOfFolder(Tree, G, All, Folders);
    removeDuplicateJava(Tree, G);
  }
}

void Discovery::run(const Paths &Files) {
  IncludeGraph Includes(Tree, Files, Options.IncludeDirs);
  std::vector<GrammarSpec> Stated = readBuilds(Tree, Root, Files, Diags);
  if (llvm::any_of(Files,
                   [](StringRef P) { return hasExtension(P, ".ag .lag "); }))
    readOuterBuilds(Tree, Root, Stated, Diags);
  takeStated(std::move(Stated), Includes);
  findMainFiles(Files, Includes);
  findSingleFiles(Files);
  findJastAdd(Files);
  addJava();
}

static bool isPlainParser(FileTree &Tree, const GrammarSpec &G) {
  return G.Syntax == "antlr" ||
         (G.Syntax == "yacc" && !Tree.read(G.Files[0]).contains("@attributes"));
}

/// Parsers without attributes are bystanders where there are real attribute
/// grammars. Beside a lone JastAdd specification they are left out, so that
/// such a folder has the report of a single grammar.
static void demoteParsers(FileTree &Tree, std::vector<GrammarSpec> &Found,
                          const SearchOptions &Options, DiagnosticList &Diags) {
  auto IsParser = [&](const GrammarSpec &G) { return isPlainParser(Tree, G); };
  size_t Others = Found.size() - llvm::count_if(Found, IsParser);
  if (Options.ChecksParsers || !Options.Syntax.empty() || Others == 0)
    return;
  Paths Parsers;
  for (GrammarSpec &G : Found)
    if (IsParser(G)) {
      G.IsTentative = true;
      Parsers.push_back(G.Files[0]);
    }
  if (Parsers.empty() || Others > 1 ||
      !llvm::find_if_not(Found, IsParser)->isJastAdd())
    return;
  llvm::erase_if(Found, IsParser);
  Diags.remark({}, "left out the parsers " + listQuoted(Parsers));
}

std::vector<GrammarSpec>
project::discover(FileTree &Tree, StringRef Root,
                  function_ref<bool(StringRef)> IsExcluded,
                  const SearchOptions &Options, DiagnosticList &Diags) {
  Paths All, Sources;
  Tree.walk(Root, All, SIZE_MAX, [&](StringRef Folder) {
    return !IsExcluded(Folder) && path::filename(Folder) != "node_modules";
  });
  llvm::erase_if(All, IsExcluded);
  // What such a folder holds could close a cycle.
  for (const auto &[Folder, Why] : std::exchange(Tree.Unreadable, {}))
    if (isWithin(Folder, Root) && getSideFolder(Folder + "/", Root).empty())
      Diags.error({}, "cannot read " + quote(Folder) + ": " + Why);
  llvm::copy_if(All, std::back_inserter(Sources), [&](StringRef Path) {
    return getSideFolder(Path, Root).empty();
  });

  std::optional<Discovery> D(std::in_place, Tree, Root, All, IsExcluded,
                             Options);
  D->run(Sources);
  if (D->Found.empty() && Sources.size() < All.size())
    D.emplace(Tree, Root, All, IsExcluded, Options).run(All);
  for (const Diagnostic &Each : D->Diags)
    Diags.add(Each.Level, Each.Range, "") = Each;

  Paths Sides, Unused;
  for (const std::string &Path : All)
    if (StringRef Side = getSideFolder(Path, Root);
        !Side.empty() && !D->Found.empty() && !D->Claimed.contains(Path) &&
        hasExtension(Path, ".ag .lag .ast .jrag .jadd .y .g4 ") &&
        (Sides.empty() || Sides.back() != Side))
      Sides.push_back(Side.str());
  if (!Sides.empty())
    Diags.remark({}, "left out tests and build output, in " +
                         listQuoted(Sides) +
                         "; name such a folder to check it");
  llvm::copy_if(D->Stray, std::back_inserter(Unused), [&](StringRef Path) {
    return getSideFolder(Path, Root).empty() || D->Found.empty();
  });
  if (!Unused.empty())
    Diags.warning({}, "no grammar was found to hold " + listQuoted(Unused));
  if (D->Found.empty() && llvm::any_of(All, [](StringRef Path) {
        return hasExtension(Path, ".cag ");
      }))
    Diags.remark({}, "ag-opt does not read .cag files; run Shuffle first, as "
                     "the build does, and check the .ag files that it makes");
  demoteParsers(Tree, D->Found, Options, Diags);
  return std::move(D->Found);
}
