//===- Gradle.cpp - Runs of JastAdd in a Gradle script --------------------===//
//
// A script runs JastAdd either through the plugin's modules, or in a task with
// files and options of its own.
//
//===----------------------------------------------------------------------===//

#include "ag/Project/Builds/Modules.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/VersionTuple.h"

using namespace ag;
using namespace ag::project;

namespace {

class GradleReader {
public:
  explicit GradleReader(Build &B) : B(B), Modules(B) {}
  void run();

private:
  void readSettings(Script Tokens);
  void readPluginSetting(Script S);
  void readTask(Script Task);
  bool readFileTree(Script Call, GrammarSpec &G);
  void addFlags(Script Tokens, GrammarSpec &G);
  std::string expand(StringRef Text) const;
  Script takePaid(Script Rest);

  Build &B;
  /// The scripts of outer projects, outermost first, and then this one.
  std::deque<std::vector<ScriptToken>> Scripts;
  std::string RootDir, Version;
  /// The value of each `name = value`.
  llvm::StringMap<Script> Variables;

  ModuleSet Modules;
  bool HasModules = false, ReplacesOptions = false;
  llvm::SetVector<StringRef> Targets;
  std::vector<Script> Options;
  StringRef Package;
};

} // namespace

std::string GradleReader::expand(StringRef Text) const {
  return B.substitute(Text, [&](StringRef Name) -> std::optional<std::string> {
    Name.consume_front("project.");
    if (Name == "projectDir")
      return ".";
    if (Name == "buildDir")
      return "build";
    if (Name == "rootDir" || Name == "rootProject.projectDir")
      return B.Tree.getRelative(RootDir, B.Folder);
    Script Value = Variables.lookup(Name);
    if (Value.size() == 1 && Value[0].isString() && !Value[0].IsConditional)
      return Value[0].Text.str();
    return std::nullopt;
  });
}

/// Statements that start at each token of a chain such as `a = b = c` overlap.
Script GradleReader::takePaid(Script Rest) {
  Script Statement = B.Failure ? Rest.take_front() : takeStatement(Rest);
  B.spend(cost::Token * Statement.size());
  return Statement;
}

void GradleReader::readPluginSetting(Script S) {
  std::vector<StringRef> Strings = getStrings(S);
  if (S[0].is("modules") && !S[1].is(".")) {
    HasModules = true;
    if (Script Block = getBlock(S); !Block.empty())
      return Modules.read(Block, B.Folder);
    bool FromRoot =
        llvm::any_of(S, [](auto &T) { return T.is("rootProject"); });
    for (StringRef Path : Strings)
      Modules.load(joinPath(FromRoot ? RootDir : B.Folder, expand(Path)), Path);
  } else if (S[0].is("module") && S.size() > 2 && S[1].is("=") &&
             S[2].isString()) {
    Targets.insert(S[2].Text);
  } else if (S[0].is("astPackage") && !Strings.empty()) {
    Package = Strings[0];
  } else if (S[0].is("jastaddOptions") || S[0].is("extraJastAddOptions")) {
    // Even under a condition: JastAdd's own defaults are the stricter.
    ReplacesOptions |= S[0].is("jastaddOptions") && S[1].is("=");
    Options.push_back(S);
  }
}

void GradleReader::readSettings(Script Tokens) {
  for (size_t I = 0; I + 2 < Tokens.size(); ++I)
    if (Tokens[I].Kind == ScriptToken::Word && Tokens[I + 1].is("=") &&
        !Tokens[I + 2].is("="))
      Variables[Tokens[I].Text] = takePaid(Tokens.drop_front(I + 2));
  for (size_t I = 0; I < Tokens.size(); ++I) {
    const ScriptToken &T = Tokens[I];
    if (T.isString()) {
      std::string Text = expand(T.Text);
      StringRef Rest = Text;
      std::vector<StringRef> Next =
          getStrings(Tokens.drop_front(I + 1).take_front(4));
      // Earlier plugins left the visit check on, or had other rewrites.
      if (llvm::VersionTuple Plugin;
          Rest.consume_front("org.jastadd:jastaddgradle:") &&
          !Plugin.tryParse(Rest)) {
        ReplacesOptions |= Plugin < llvm::VersionTuple(1, 10, 2);
        continue;
      }
      if (T.Text == "jastadd" && Next.size() == 1)
        Rest = Next[0]; // name: 'jastadd', version: '2.3.5'
      else if (!Rest.consume_front("org.jastadd:jastadd:"))
        continue;
      if (!llvm::VersionTuple().tryParse(Rest))
        Version = Rest;
    } else if (T.Kind == ScriptToken::Word &&
               (I == 0 || T.StartsLine ||
                Tokens[I - 1].Kind == ScriptToken::Symbol) &&
               (T.Text.starts_with("module") || T.Text.ends_with("Options") ||
                T.is("astPackage"))) {
      if (Script S = takePaid(Tokens.drop_front(I)); S.size() > 1)
        readPluginSetting(S);
    }
  }
}

void GradleReader::addFlags(Script Tokens, GrammarSpec &G) {
  if (!B.spend(cost::Token * Tokens.size()))
    return;
  for (auto [I, T] : llvm::enumerate(Tokens)) {
    if (!T.isString() || !T.Text.starts_with("--") || !B.spend(cost::Search))
      continue;
    bool IsContinued = I + 1 < Tokens.size() && Tokens[I + 1].is("+");
    if (T.IsConditional)
      G.Diags.warning(rangeOf(T.Text), "only some builds have this option")
          .note("the result holds for a build without it");
    else
      addJastAddFlag(
          G, expand(T.Text) + (IsContinued && T.Text.ends_with("=") ? "$" : ""),
          T.Text);
  }
}

/// Reads `fileTree(dir: 'a', include: '*.b')` and its other spellings. Returns
/// false if its folder is computed.
bool GradleReader::readFileTree(Script Call, GrammarSpec &G) {
  Paths Dir, Includes, Excludes, *Into = &Dir;
  for (const ScriptToken &T : Call.drop_front()) {
    if (T.is("fileTree"))
      break;
    if (T.isString() && !T.Text.starts_with("--"))
      Into->push_back(expand(T.Text));
    else if (T.Text.starts_with("include"))
      Into = &Includes;
    else if (T.Text.starts_with("exclude"))
      Into = &Excludes;
    else if (T.is("dir"))
      Into = &Dir;
  }
  if (Dir.size() != 1 || StringRef(Dir[0]).contains('$'))
    return false;
  if (Includes.empty())
    Includes = {"**"};
  for (std::string &Path :
       B.select(joinPath(B.Folder, Dir[0]), Includes, Excludes))
    if (isJastAddFile(Path))
      G.Files.push_back(std::move(Path));
  return true;
}

void GradleReader::readTask(Script Task) {
  GrammarSpec &G = B.add("jastadd");
  G.JastAddVersion = Version;
  if (Task[0].is("task") && Task.size() > 1)
    G.Label = Task[1].Text;
  // The task, and the values of the variables that it mentions.
  std::vector<Script> Parts = {Task};
  llvm::StringSet<> Seen;
  bool IsComplete = true;
  for (size_t P = 0; P < Parts.size() && !B.Failure; ++P) {
    Script Part = Parts[P];
    addFlags(Part, G);
    const ScriptToken *TreeEnd = Part.begin();
    for (auto [I, T] : llvm::enumerate(Part)) {
      if (T.is("fileTree")) {
        Script Call = takePaid(Part.drop_front(I));
        IsComplete &= readFileTree(Call, G);
        TreeEnd = Call.end();
      } else if (T.isString() && &T >= TreeEnd && !T.Text.starts_with("--") &&
                 isJastAddFile(T.Text)) {
        Paths Named = B.select(B.Folder, expand(T.Text));
        IsComplete &= !Named.empty();
        llvm::append_range(G.Files, Named);
      } else if (Script Value = Variables.lookup(T.Text);
                 T.Kind == ScriptToken::Word && !Value.empty() &&
                 !(I + 1 < Part.size() &&
                   (Part[I + 1].is("=") || Part[I + 1].is(":"))) &&
                 !T.is("args") && !(I > 0 && Part[I - 1].is(".")) &&
                 (Value.begin() < Task.begin() ||
                  Value.begin() >= Task.end()) &&
                 Seen.insert(T.Text).second) {
        Parts.push_back(Value);
      }
    }
  }
  if (!IsComplete)
    G.Files.clear();
}

void GradleReader::run() {
  if (!B.Text.contains_insensitive("jastadd"))
    return;
  RootDir = B.Folder;
  requireWholeBlocks(Scripts.emplace_back(scanScript(B.Text)), B);
  auto IsRoot = [&](StringRef Dir) {
    return !B.Tree.select(Dir, {"settings.gradle*"}).empty();
  };
  for (std::string Dir = B.Folder; Dir != B.Root && !IsRoot(Dir);) {
    Dir = getFolder(Dir);
    if (IsRoot(Dir))
      RootDir = Dir;
    for (const std::string &Path :
         B.Tree.select(Dir, {"build.gradle", "build.gradle.kts"})) {
      // Only these blocks reach the projects below.
      std::vector<ScriptToken> Outer = scanScript(B.Tree.read(Path));
      forEachStatement(Outer, [&](Script S) {
        if (S[0].is("subprojects") || S[0].is("allprojects") || S[0].is("ext"))
          Scripts.push_front(S.vec());
      });
    }
  }
  for (Script Tokens : Scripts)
    readSettings(Tokens);

  Script Own = Scripts.back();
  bool IsTemplate = false;
  forEachStatement(Own, [&](Script S) {
    IsTemplate |= S[0].is("subprojects");
    if (!S[0].is("import") && !S[0].is("dependencies") &&
        !S[0].is("buildscript") && !getBlock(S).empty() &&
        llvm::any_of(S,
                     [&](const ScriptToken &T) {
                       return T.is("JastAddTask") ||
                              (T.isString() && namesJastAdd(T.Text, Version));
                     }) &&
        (S[0].Text.starts_with("task") || S[0].is("val")))
      readTask(S);
  });

  if (!HasModules || (Targets.empty() && IsTemplate))
    return;
  std::vector<StringRef> Names =
      Targets.empty() ? Modules.getTops() : Targets.getArrayRef().vec();
  if (Names.empty() && Modules.isIncomplete())
    Names = {""};
  for (StringRef Name : Names) {
    GrammarSpec &G = B.add("jastadd");
    G.JastAddVersion = Version;
    Modules.fill(Name, G);
    if (!ReplacesOptions)
      G.JastAddFlags.assign(std::begin(PluginOptions), std::end(PluginOptions));
    for (Script S : Options) {
      if (B.Failure)
        return;
      addFlags(S, G);
      for (const ScriptToken &T : S.drop_front())
        if (T.Kind == ScriptToken::Word && !T.IsConditional &&
            !T.Text.ends_with("ddOptions"))
          addFlags(Variables.lookup(T.Text), G);
    }
    if (!Package.empty())
      addJastAddFlag(G, "--package=" + expand(Package), Package);
  }
}

void project::readGradle(Build &B) { GradleReader(B).run(); }
