//===- Project.cpp - The grammars that a command line stands for ----------===//

#include "ag/Project/Project.h"
#include "ag/Project/Config.h"
#include "ag/Project/Discovery.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace ag;
using namespace ag::project;

static constexpr StringLiteral AcceptedName = "cycles.accepted";

static bool sharesFolder(const GrammarSpec &G, ArrayRef<GrammarSpec> All) {
  return llvm::count_if(All, [&](const GrammarSpec &Other) {
           return Other.isJastAdd() && !Other.IsTentative &&
                  Other.Folder == G.Folder;
         }) > (G.IsTentative ? 0 : 1);
}

/// Gives each grammar a name of its own, and a JastAdd specification a place
/// for its accepted cycles. Other grammars keep those beside their main file.
static void nameGrammars(MutableArrayRef<GrammarSpec> All) {
  llvm::StringMap<unsigned> Uses, Readings;
  for (GrammarSpec &G : All) {
    bool IsShared = G.isJastAdd() && sharesFolder(G, All);
    if (G.Name.empty() && !G.isJastAdd() && !G.Files.empty())
      G.Name = G.Files[0];
    else if (G.Name.empty())
      G.Name = G.Folder + (IsShared && !G.Label.empty() ? ":" + G.Label : "");
    std::string Stem = G.Label.empty() ? "other" : G.Label;
    if (unsigned Count = ++Uses[G.Name]; Count > 1) {
      G.Name += "#" + std::to_string(Count);
      Stem += "-" + std::to_string(Count);
    }
    // What is stale in one reading of a file may be needed in another.
    if (!G.isJastAdd() && !G.Files.empty() && G.AcceptedPath.empty())
      if (unsigned Count = ++Readings[G.Files[0]]; Count > 1)
        G.AcceptedPath = G.Files[0] + "." + std::to_string(Count) + ".accepted";
    for (char &C : Stem)
      C = llvm::isAlnum(C) ? C : '-';
    if (G.isJastAdd() && G.AcceptedPath.empty())
      G.AcceptedPath =
          joinPath(G.Folder, IsShared ? Stem + "." + AcceptedName.str()
                                      : AcceptedName.str());
  }
}

static std::vector<GrammarSpec> findInFolder(FileTree &Tree,
                                             const std::string &Root,
                                             const SearchOptions &Options,
                                             Project &P) {
  unsigned ErrorsBefore = P.Diags.getNumErrors();
  Config Settings;
  if (Options.UsesConfig)
    Settings = findConfig(Tree, Root, P.Sources, P.Diags).value_or(Config());
  if (P.Diags.getNumErrors() != ErrorsBefore)
    return {};
  std::vector<GrammarSpec> Found = std::move(Settings.Grammars);
  nameGrammars(Found);
  std::string Absolute = Tree.getAbsolute(Root);
  if (!Found.empty() && getFolder(Settings.Path) != Root)
    llvm::erase_if(Found, [&](const GrammarSpec &G) {
      return llvm::none_of(G.Files, [&](StringRef Path) {
        return isWithin(Tree.getAbsolute(Path), Absolute);
      });
    });
  if (Found.empty()) {
    // To name a folder is to want it, even if it is excluded.
    if (Settings.excludes(Tree, Root))
      Settings.Excludes.clear();
    SearchOptions Here = Options;
    Here.ChecksParsers |= llvm::any_of(Settings.Checks, isParserCheck);
    Found = discover(
        Tree, Root,
        [&](StringRef Path) { return Settings.excludes(Tree, Path); }, Here,
        P.Diags);
    llvm::stable_sort(Found, [](const GrammarSpec &A, const GrammarSpec &B) {
      auto Key = [](const GrammarSpec &G) -> const std::string & {
        return G.isJastAdd() || G.Files.empty() ? G.Folder : G.Files[0];
      };
      return Key(A) < Key(B);
    });
    nameGrammars(Found);
  }
  // A list in the folder that was named serves its only specification.
  auto IsMain = [](const GrammarSpec &G) {
    return G.isJastAdd() && !G.IsTentative;
  };
  bool HasOne = llvm::count_if(Found, IsMain) == 1;
  for (GrammarSpec &G : Found) {
    if (HasOne && IsMain(G) && !Tree.isFile(G.AcceptedPath) &&
        Tree.isFile(joinPath(Root, AcceptedName)))
      G.AcceptedPath = joinPath(Root, AcceptedName);
    Settings.applyTo(G);
    if (!Options.UsesConfig)
      requirePrintable(Tree, Root, G, P.Diags);
  }
  return Found;
}

/// The inputs as one grammar, with the options of the configured grammar that
/// has just these files.
static GrammarSpec takeNamed(FileTree &Tree, const SearchOptions &Options,
                             Project &P) {
  GrammarSpec Named;
  Paths Inputs;
  for (const std::string &Input : Options.Inputs)
    Inputs.push_back(Tree.getAbsolute(Input));
  llvm::sort(Inputs);
  std::optional<Config> Settings;
  if (Options.UsesConfig && !Inputs.empty() && Tree.isFile(Options.Inputs[0]))
    Settings =
        findConfig(Tree, getFolder(Options.Inputs[0]), P.Sources, P.Diags);
  if (Settings) {
    nameGrammars(Settings->Grammars);
    for (GrammarSpec &G : Settings->Grammars) {
      for (std::string &Path : G.Files)
        Path = Tree.getAbsolute(Path);
      llvm::sort(G.Files);
      if (G.Files == Inputs &&
          (Options.Name.empty() || Options.Name == G.Name)) {
        Named = std::move(G);
        break;
      }
    }
    Settings->applyTo(Named);
  }
  Named.Files = Options.Inputs;
  return Named;
}

/// Several folders make one grammar if JastAdd's files are spread over them.
static bool standForGrammars(FileTree &Tree, ArrayRef<std::string> Inputs) {
  if (Inputs.empty() || !llvm::all_of(Inputs, [&](StringRef Input) {
        return Input != "-" && Tree.isFolder(Input);
      }))
    return false;
  Paths Files;
  if (Inputs.size() > 1)
    for (const std::string &Input : Inputs)
      Tree.walk(joinPath("", Input), Files);
  return llvm::none_of(Files, isJastAddFile);
}

static void narrow(const SearchOptions &Options, Project &P) {
  Paths Names;
  Suggester Closest(Options.Name);
  for (const GrammarSpec &G : P.Grammars)
    Names.push_back(G.Name);
  auto Refuse = [&](const Twine &Why) {
    P.Diags.error({}, Why).note("the grammars are " + listQuoted(Names, 20));
    P.Grammars.clear();
  };
  if (!Options.Name.empty()) {
    for (const std::string &Name : Names)
      Closest.consider(Name);
    llvm::erase_if(P.Grammars, [&](auto &G) { return G.Name != Options.Name; });
    if (P.Grammars.empty())
      return Refuse("no grammar is called " + quote(Options.Name) +
                    Closest.hint());
    P.Grammars[0].IsTentative = false;
  }
  if (!Options.NeedsOne || P.Grammars.size() == 1)
    return;
  auto IsOther = [](auto &G) { return G.IsTentative || !G.isJastAdd(); };
  if (llvm::count_if(P.Grammars, IsOther) + 1 != std::ptrdiff_t(Names.size()))
    return Refuse("-emit, -why, -accepted and -reproduce need one grammar; "
                  "choose it with -grammar=NAME");
  llvm::erase_if(P.Grammars, IsOther);
  P.Diags.remark({}, "this is only for the JastAdd specification " +
                         quote(P.Grammars[0].Name) +
                         "; -grammar chooses another");
}

void project::findGrammars(const SearchOptions &Options, Project &P) {
  FileTree Tree(P.Sources, P.Diags);
  P.IsDiscovered = standForGrammars(Tree, Options.Inputs);
  if (!P.IsDiscovered) {
    GrammarSpec Named = takeNamed(Tree, Options, P);
    if (!Options.Name.empty() && Named.Name.empty())
      P.Diags.error({}, "-grammar chooses among the grammars of a folder");
    if (!P.Diags.hasErrors())
      P.Grammars.push_back(std::move(Named));
    return;
  }
  llvm::StringSet<> Seen;
  for (const std::string &Input : Options.Inputs) {
    unsigned ErrorsBefore = P.Diags.getNumErrors();
    std::vector<GrammarSpec> Found =
        findInFolder(Tree, joinPath("", Input), Options, P);
    llvm::erase_if(Found, [&](const GrammarSpec &G) {
      return !Options.Syntax.empty() && !G.Syntax.empty() &&
             G.Syntax != Options.Syntax;
    });
    if (Found.empty() && P.Diags.getNumErrors() == ErrorsBefore)
      P.Diags.error({}, quote(Input) + " is a folder that holds no grammar");
    for (GrammarSpec &G : Found)
      if (Seen.insert(G.Name).second)
        P.Grammars.push_back(std::move(G));
  }
  if (!P.Grammars.empty())
    narrow(Options, P);
}
