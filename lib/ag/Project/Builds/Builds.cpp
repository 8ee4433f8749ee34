//===- Builds.cpp - What build files say about grammars -------------------===//

#include "ag/Project/Builds/Builds.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VersionTuple.h"

using namespace ag;
using namespace ag::project;
namespace path = llvm::sys::path;

GrammarSpec &Build::add(StringRef Syntax) {
  spend(cost::Grammar);
  GrammarSpec &G = Grammars.emplace_back();
  G.Syntax = Syntax;
  G.Folder = Folder;
  G.Origin = "from " + quote(Path);
  return G;
}

bool Build::spend(size_t Work) {
  if (Work > WorkLeft)
    fail(Text.take_front(0), "this build expands to too much");
  else
    WorkLeft -= Work;
  return !Failure;
}

void Build::fail(StringRef Where, const Twine &Why) {
  if (!Failure)
    Failure = Note{rangeOf(Where), Why.str()};
}

bool Build::canInclude(unsigned Depth, StringRef Where) {
  // Each of Ant's files may add a hundred frames to the stack.
  constexpr unsigned MostDepth = 20;
  if (Depth > MostDepth)
    fail(Where, "includes are nested more than " + Twine(MostDepth) + " deep");
  return !Failure;
}

StringRef Build::read(StringRef File) {
  if (!spend(cost::Search))
    return "";
  StringRef Contents = Tree.read(File);
  for (StringRef Word : {"jastadd", "uuagc", "x-agmodule"})
    IsRelevant = IsRelevant || path::filename(File).contains(Word) ||
                 Contents.contains_insensitive(Word);
  spend(Contents.size());
  return Contents;
}

Paths Build::select(StringRef Base, ArrayRef<std::string> Includes,
                    ArrayRef<std::string> Excludes) {
  if (!spend(Includes.size() * (cost::Search + cost::Token * Base.size())))
    return {};
  Paths Found = Tree.select(Base, Includes, Excludes);
  spend(Found.size() * (cost::Lookup + Excludes.size()));
  return Found;
}

void project::addJastAddFlag(GrammarSpec &G, StringRef Flag, StringRef Where) {
  auto [Name, Value] = Flag.split('=');
  bool IsComputed = Flag.contains('$');
  if (llvm::is_contained({"--o", "--license", "--grammar"}, Name) ||
      (Name == "--package" && IsComputed))
    return;
  std::string Word =
      Value.contains(' ') ? (Name + "=\"" + Value + "\"").str() : Flag.str();
  JastAddOptions Scratch;
  std::string Why = IsComputed ? quote(Flag) + " is computed by the build" : "";
  bool IsNotModelled = false;
  if (!IsComputed)
    llvm::handleAllErrors(
        parseJastAddOptions(Word, Scratch), [&](const llvm::ErrorInfoBase &E) {
          Why = E.message();
          IsNotModelled = E.convertToErrorCode() == std::errc::not_supported;
        });
  if (Why.empty()) {
    G.JastAddFlags.push_back(Word);
  } else if (IsNotModelled) {
    G.Diags.error(rangeOf(Where), Why);
  } else if (IsComputed && (Name == "--cache" || Name.contains('$'))) {
    // Of all that it could be, only this makes more cycles fail.
    G.JastAddFlags.emplace_back("--cache=all");
    G.Diags.warning(rangeOf(Where), Why)
        .note("the check allows for '--cache=all'");
  } else {
    G.Diags.warning(rangeOf(Where), Why)
        .note("the result holds for a build without this option");
  }
}

void project::addJastAddArguments(GrammarSpec &G,
                                  ArrayRef<std::string> Arguments,
                                  StringRef Folder, StringRef Where, Build &B) {
  bool IsComplete = true;
  for (StringRef Word : Arguments) {
    if (!B.spend(cost::Search + Folder.size()))
      return;
    if (Word.starts_with("--"))
      addJastAddFlag(G, Word, Where);
    else if (Word.contains('$') || Word.contains('`') ||
             (isJastAddFile(Word) && !Word.contains('*') &&
              !B.Tree.isFile(joinPath(Folder, Word))))
      IsComplete = false;
    else
      for (std::string &File : B.select(Folder, Word.str()))
        if (isJastAddFile(File))
          G.Files.push_back(std::move(File));
  }
  // Part of a specification could pass where the whole does not.
  if (!IsComplete)
    G.Files.clear();
}

bool project::namesJastAdd(StringRef Word, std::string &Version) {
  if (Word == "org.jastadd.JastAdd" || Word == "jastadd.JastAdd")
    return true;
  StringRef Name = path::filename(Word);
  if (!Name.consume_front_insensitive("jastadd") || !Name.consume_back(".jar"))
    return false;
  Name.consume_front("2");
  if (Name.consume_front("-") && !llvm::VersionTuple().tryParse(Name)) {
    Version = Name;
    return true;
  }
  return Name.empty();
}

void project::addSearchPath(GrammarSpec &G, StringRef List, StringRef Folder) {
  SmallVector<StringRef> Dirs;
  llvm::SplitString(List, Dirs, ":;");
  Paths New;
  for (StringRef Dir : Dirs)
    if (!Dir.contains('$'))
      New.push_back(joinPath(Folder, Dir));
  // uuagc puts each new path in front.
  G.IncludeDirs.insert(G.IncludeDirs.begin(), New.begin(), New.end());
}

/// The size of the reference that \p Rest starts with, after a `$`.
static size_t measureReference(StringRef Rest) {
  if (!Rest.starts_with("{") && !Rest.starts_with("("))
    return Rest.take_while([](char C) { return llvm::isAlnum(C) || C == '_'; })
        .size();
  int Depth = 0;
  for (auto [I, C] : llvm::enumerate(Rest))
    if ((Depth += (C == '{' || C == '(') - (C == '}' || C == ')')) == 0)
      return I + 1;
  return Rest.size();
}

std::string
Build::substitute(StringRef Written,
                  function_ref<std::optional<std::string>(StringRef)> Lookup) {
  // Variables that double each other would fill the memory.
  constexpr size_t MostBytes = 1 << 18;
  std::string Result;
  if (!spend(Written.size()))
    return "$";
  while (Written.contains('$')) {
    auto [Before, Rest] = Written.split('$');
    StringRef Reference =
        Rest.take_front(std::max<size_t>(measureReference(Rest), 1));
    StringRef Name = Reference;
    if (Name.size() > 1 && (Name[0] == '{' || Name[0] == '('))
      Name = Name.drop_front().drop_back();
    std::string Value = Lookup(Name).value_or(("$" + Reference).str());
    Result.append(Before).append(Value);
    if (!spend(cost::Lookup + Value.size()) || Result.size() > MostBytes)
      return "$";
    Written = Rest.drop_front(Reference.size());
  }
  return Result + Written.str();
}

namespace {

struct BuildKind {
  /// A pattern for the file's name.
  std::vector<std::string> Names;
  void (*Read)(Build &);
};

} // namespace

static bool isSameReading(const GrammarSpec &A, const GrammarSpec &B) {
  return A.Files == B.Files && !A.Diags.hasErrors() && !B.Diags.hasErrors() &&
         (!A.Files.empty() || A.Folder == B.Folder) && A.Syntax == B.Syntax &&
         A.UUAGCSelf == B.UUAGCSelf && A.UUAGCModCopy == B.UUAGCModCopy &&
         A.JastAddFlags == B.JastAddFlags;
}

std::vector<GrammarSpec> project::readBuilds(FileTree &Tree, StringRef Root,
                                             ArrayRef<std::string> Files,
                                             DiagnosticList &Diags) {
  // Where two kinds build one JastAdd specification, the earlier counts.
  const BuildKind Kinds[] = {
      {{"uuagc_options"}, readUUAGCOptions},
      {{"*.cabal"}, readCabal},
      {{"build.gradle", "build.gradle.kts"}, readGradle},
      {{"build.xml"}, readAnt},
      {{"Makefile", "makefile", "GNUmakefile"}, readMakefile},
      {{"jastadd_modules"}, readModulesFile}};
  Paths Candidates;
  for (StringRef Path : Files)
    if (!path::has_extension(Path) ||
        hasExtension(Path, ".cabal .gradle .kts .xml "))
      Candidates.push_back(Path.str());

  std::vector<GrammarSpec> All;
  llvm::SetVector<StringRef> Overruled;
  for (const BuildKind &Kind : Kinds) {
    llvm::StringSet<> Taken, Folders;
    for (const GrammarSpec &G : All)
      if (G.isJastAdd()) {
        Taken.insert(G.Files.begin(), G.Files.end());
        Folders.insert(G.Folder);
      }
    bool IsModules = Kind.Read == readModulesFile;
    for (const std::string &Path : Candidates) {
      if (!matchesAny(Kind.Names, path::filename(Path)))
        continue;
      // A build above it has said which modules count.
      if (IsModules && llvm::any_of(Folders.keys(), [&](StringRef Folder) {
            return isWithin(Path, Folder);
          }))
        continue;
      Build B(Tree, Path, Root);
      Kind.Read(B);
      if (B.Failure && B.IsRelevant)
        Diags.error(B.Failure->Range, B.Failure->Message)
            .note("to do without build files, list the grammars in " +
                  quote(ConfigName));
      if (B.Failure)
        continue;
      for (const Diagnostic &D : B.Diags)
        Diags.add(D.Level, D.Range, "") = D;
      for (GrammarSpec &G : B.Grammars) {
        llvm::sort(G.Files);
        G.Files.erase(llvm::unique(G.Files), G.Files.end());
        if (llvm::any_of(All, [&](auto &Old) { return isSameReading(Old, G); }))
          continue;
        if (G.isJastAdd() && !G.Files.empty() &&
            (Folders.contains(G.Folder) || llvm::all_of(G.Files, [&](auto &F) {
               return Taken.contains(F);
             }))) {
          if (!IsModules)
            Overruled.insert(Path);
        } else {
          All.push_back(std::move(G));
        }
      }
    }
  }
  if (!Overruled.empty())
    Diags.remark({}, "left out other builds of the same specifications, in " +
                         listQuoted(Paths(Overruled.begin(), Overruled.end())));
  return All;
}

void project::readOuterBuilds(FileTree &Tree, StringRef Root,
                              std::vector<GrammarSpec> &Stated,
                              DiagnosticList &Diags) {
  constexpr unsigned MostLevels = 5;
  std::string Absolute = Tree.getAbsolute(Root), Dir = Root.str();
  for (unsigned Up = 0; Up < MostLevels && !Tree.isCheckout(Dir); ++Up) {
    Dir = getFolder(Dir);
    DiagnosticList OfOtherFolders;
    size_t Inner = Stated.size();
    Paths Files = Tree.select(
        Dir, {"uuagc_options", "*.cabal", "?akefile", "GNUmakefile"});
    for (GrammarSpec &G : readBuilds(Tree, Dir, Files, OfOtherFolders)) {
      if (G.isJastAdd() || (!G.Files.empty() &&
                            !isWithin(Tree.getAbsolute(G.Files[0]), Absolute)))
        continue;
      for (std::string &Path : G.Files)
        Path =
            joinPath(Root, Tree.getRelative(Tree.getAbsolute(Path), Absolute));
      G.Folder = Root;
      if (llvm::none_of(ArrayRef(Stated).take_front(Inner), [&](auto &Old) {
            return !Old.isJastAdd() && Old.Files == G.Files &&
                   (!G.Files.empty() || Old.Folder == Root);
          }))
        Stated.push_back(std::move(G));
    }
    for (const Diagnostic &D : OfOtherFolders)
      if (D.Level == Severity::Error)
        Diags.add(D.Level, D.Range, "") = D;
  }
}
