//===- Config.cpp - Reading .ag-opt.yaml ----------------------------------===//
//
// Keep docs/schemas/ag-opt-config.schema.json and ConfigPrinter.cpp in step.
//
//===----------------------------------------------------------------------===//

#include "ag/Project/Config.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Frontend/JastAdd/Options.h"
#include "ag/IR/Reference/Assumption.h"
#include "ag/Project/JavaFiles.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

using namespace ag;
using namespace ag::project;
namespace yaml = llvm::yaml;

namespace {

/// A string of the file, with its place.
struct Scalar {
  std::string Text;
  SMRange Range;
};

class ConfigReader {
public:
  ConfigReader(FileTree &Tree, Config &Out, DiagnosticList &Diags)
      : Tree(Tree), Out(Out), Folder(getFolder(Out.Path)), Diags(Diags) {}
  void read(const SourceFile &File);

private:
  struct Field {
    StringLiteral Key;
    function_ref<void(yaml::Node *)> Read;
  };
  /// A grammar whose patterns are not expanded yet.
  struct Entry {
    GrammarSpec G;
    SMRange Range;
    std::vector<Scalar> Files, Java;
    Paths Excludes;
  };

  void fail(SMRange Range, const Twine &Why);
  void readFields(yaml::Node *N, ArrayRef<Field> Fields);
  Scalar readScalar(yaml::Node *N);
  std::vector<Scalar> readScalars(yaml::Node *N);
  Paths readStrings(yaml::Node *N);
  Paths readChecks(yaml::Node *N);
  Paths readAssumptions(yaml::Node *N);
  bool readBool(yaml::Node *N);
  void readEntry(yaml::Node *N);
  void expand(Entry &E);

  FileTree &Tree;
  Config &Out;
  std::string Folder;
  DiagnosticList &Diags;
  std::vector<Entry> Entries;
  /// The start of the key that is being read.
  SMRange LastKey;
  bool HasFailed = false;
};

} // namespace

/// LLVM's parser is not made to go on after an error, so only the first counts.
void ConfigReader::fail(SMRange Range, const Twine &Why) {
  if (!std::exchange(HasFailed, true))
    Diags.error(Range, Why);
}

Scalar ConfigReader::readScalar(yaml::Node *N) {
  llvm::SmallString<64> Storage;
  if (auto *S = llvm::dyn_cast_or_null<yaml::ScalarNode>(N)) {
    StringRef Text = S->getValue(Storage);
    // The system would take a path to end there.
    if (Text.contains('\0'))
      fail(rangeOf(S->getRawValue()), "a string cannot hold a null character");
    return {Text.str(), rangeOf(S->getRawValue())};
  }
  if (auto *S = llvm::dyn_cast_or_null<yaml::BlockScalarNode>(N))
    return {S->getValue().trim().str(), LastKey};
  fail(LastKey, "expected a string here; quote one that starts with '*'");
  return {};
}

std::vector<Scalar> ConfigReader::readScalars(yaml::Node *N) {
  std::vector<Scalar> Items;
  auto *List = llvm::dyn_cast_or_null<yaml::SequenceNode>(N);
  if (!List)
    return {readScalar(N)};
  for (yaml::Node &Item : *List)
    if (Items.push_back(readScalar(&Item)); HasFailed)
      break;
  return Items;
}

Paths ConfigReader::readStrings(yaml::Node *N) {
  Paths Strings;
  for (Scalar &S : readScalars(N))
    Strings.push_back(std::move(S.Text));
  return Strings;
}

/// Plugins add passes, so the names are tested only when they are used.
Paths ConfigReader::readChecks(yaml::Node *N) {
  Paths Names;
  for (Scalar &S : readScalars(N)) {
    Out.CheckPlaces.try_emplace(S.Text, S.Range);
    Names.push_back(std::move(S.Text));
  }
  return Names;
}

Paths ConfigReader::readAssumptions(yaml::Node *N) {
  Paths Lines;
  for (Scalar &S : readScalars(N)) {
    if (llvm::Expected<AssumptionSyntax> Line = parseAssumption(S.Text); !Line)
      fail(S.Range, toString(Line.takeError()));
    Lines.push_back(std::move(S.Text));
  }
  return Lines;
}

bool ConfigReader::readBool(yaml::Node *N) {
  Scalar S = readScalar(N);
  if (S.Text != "true" && S.Text != "false")
    fail(S.Range, "expected 'true' or 'false'");
  return S.Text == "true";
}

void ConfigReader::readFields(yaml::Node *N, ArrayRef<Field> Fields) {
  auto *Map = llvm::dyn_cast_or_null<yaml::MappingNode>(N);
  if (!Map)
    return fail(LastKey, "expected keys such as " + quote(Fields[0].Key + ":"));
  llvm::StringSet<> Seen;
  for (yaml::KeyValueNode &Pair : *Map) {
    Scalar Key = readScalar(Pair.getKey());
    if (HasFailed)
      return;
    LastKey = Key.Range;
    const Field *Known = llvm::find_if(
        Fields, [&](const Field &F) { return F.Key == Key.Text; });
    if (Known == Fields.end()) {
      Suggester Closest(Key.Text);
      for (const Field &F : Fields)
        Closest.consider(F.Key);
      return fail(Key.Range, "unknown key " + quote(Key.Text) + Closest.hint());
    }
    if (!Seen.insert(Key.Text).second)
      return fail(Key.Range, quote(Key.Text) + " is given twice");
    Known->Read(Pair.getValue());
    if (HasFailed)
      return;
  }
}

void ConfigReader::readEntry(yaml::Node *Node) {
  Entry &E = Entries.emplace_back();
  GrammarSpec &G = E.G;
  using N = yaml::Node *;
  readFields(
      Node,
      {{"files", [&](N V) { E.Files = readScalars(V); }},
       {"name", [&](N V) { G.Name = G.Label = readScalar(V).Text; }},
       {"java", [&](N V) { E.Java = readScalars(V); }},
       {"exclude", [&](N V) { E.Excludes = readStrings(V); }},
       {"checks", [&](N V) { G.Checks = readChecks(V); }},
       {"assume", [&](N V) { G.Assumptions = readAssumptions(V); }},
       {"uuagc-self", [&](N V) { G.UUAGCSelf = readBool(V); }},
       {"uuagc-modcopy", [&](N V) { G.UUAGCModCopy = readBool(V); }},
       {"accepted",
        [&](N V) { G.AcceptedPath = joinPath(Folder, readScalar(V).Text); }},
       {"include-dirs",
        [&](N V) {
          for (const std::string &Dir : readStrings(V))
            G.IncludeDirs.push_back(joinPath(Folder, Dir));
        }},
       {"syntax",
        [&](N V) {
          Scalar S = readScalar(V);
          std::vector<StringRef> Known = getSyntaxNames();
          if (!llvm::is_contained(Known, G.Syntax = S.Text))
            fail(S.Range, "the languages are " +
                              listQuoted(Paths(Known.begin(), Known.end()), 9));
        }},
       {"jastadd-options",
        [&](N V) {
          for (const Scalar &S : readScalars(V)) {
            JastAddOptions Scratch;
            if (llvm::Error Fault = parseJastAddOptions(S.Text, Scratch))
              fail(S.Range, toString(std::move(Fault)));
            G.JastAddFlags.push_back(S.Text);
          }
        }},
       {"jastadd-version", [&](N V) {
          Scalar S = readScalar(V);
          G.JastAddVersion = S.Text;
          if (!isJastAddVersion(S.Text))
            fail(S.Range, "expected a version such as 2.3.5");
        }}});
  E.Range = LastKey;
  if (E.Files.empty())
    fail(LastKey, "this grammar has no 'files'");
}

void ConfigReader::expand(Entry &E) {
  GrammarSpec &G = E.G;
  llvm::append_range(E.Excludes, Out.Excludes);
  auto Select = [&](ArrayRef<Scalar> Patterns, StringRef InFolder,
                    Paths &Into) {
    for (const Scalar &S : Patterns) {
      bool IsFolder = Tree.isFolder(joinPath(Folder, S.Text));
      std::string Pattern = IsFolder ? S.Text + "/**" : S.Text;
      auto IsUnwanted = [&](StringRef Path) {
        return IsFolder && !hasExtension(Path, InFolder);
      };
      if (llvm::all_of(Tree.select(Folder, Pattern), IsUnwanted))
        G.Diags.error(S.Range, IsFolder ? "this folder holds no such file; "
                                          "only JastAdd's and Java are taken"
                                        : "no file matches this");
      for (std::string &Path : Tree.select(Folder, Pattern, E.Excludes))
        if (!IsUnwanted(Path) && !llvm::is_contained(Into, Path))
          Into.push_back(std::move(Path));
    }
  };
  Select(E.Files, ".ast .jrag .jadd ", G.Files);
  Select(E.Java, ".java ", G.Extras);
  if (G.Files.empty() && !G.Diags.hasErrors())
    return; // All of it is excluded.
  if (G.Syntax.empty() && llvm::any_of(G.Files, isJastAddFile))
    G.Syntax = "jastadd";
  G.Folder = Folder;
  G.Origin = "from " + quote(Out.Path);
  removeDuplicateJava(Tree, G);
  Out.Grammars.push_back(std::move(G));
}

void ConfigReader::read(const SourceFile &File) {
  LastKey = File.start();
  llvm::SourceMgr Manager;
  Manager.setDiagHandler(
      [](const llvm::SMDiagnostic &D, void *Reader) {
        static_cast<ConfigReader *>(Reader)->fail(
            {D.getLoc(), D.getLoc()}, "bad YAML: " + D.getMessage());
      },
      this);
  // The parser reads the text in place, so its places are ours.
  yaml::Stream Stream(File.Text, Manager);
  yaml::document_iterator Document = Stream.begin();
  bool HasVersion = false;
  using N = yaml::Node *;
  readFields(Document->getRoot(),
             {{"version",
               [&](N V) {
                 HasVersion = true;
                 if (Scalar S = readScalar(V); S.Text != "1")
                   fail(S.Range,
                        "this ag-opt reads only version 1 of this file");
               }},
              {"checks", [&](N V) { Out.Checks = readChecks(V); }},
              {"exclude", [&](N V) { Out.Excludes = readStrings(V); }},
              {"assume", [&](N V) { Out.Assumptions = readAssumptions(V); }},
              {"grammars", [&](N V) {
                 auto *List = llvm::dyn_cast_or_null<yaml::SequenceNode>(V);
                 if (!List)
                   return fail(LastKey, "expected a list of grammars");
                 for (yaml::Node &Item : *List)
                   if (readEntry(&Item); HasFailed)
                     return;
               }}});
  if (!HasVersion)
    fail(File.start(), "the file needs 'version: 1'");
  if (!HasFailed && ++Document != Stream.end())
    fail(File.start(), "the file holds more than one YAML document");
  if (HasFailed)
    return;
  for (Entry &E : Entries)
    expand(E);
  if (!Entries.empty() && Out.Grammars.empty())
    fail(Entries[0].Range, "every file of every grammar is excluded");
}

void Config::applyTo(GrammarSpec &G) const {
  if (G.Checks.empty())
    G.Checks = Checks;
  for (const std::string &Name : G.Checks)
    G.CheckPlaces[Name] = CheckPlaces.lookup(Name);
  G.Assumptions.insert(G.Assumptions.begin(), Assumptions.begin(),
                       Assumptions.end());
  G.AssumptionsPath = Path;
}

bool Config::excludes(const FileTree &Tree, StringRef File) const {
  return !Excludes.empty() &&
         matchesAny(Excludes, Tree.getRelative(File, getFolder(Path)));
}

std::optional<Config> project::findConfig(FileTree &Tree, StringRef Folder,
                                          SourceManager &Sources,
                                          DiagnosticList &Diags) {
  std::string Dir = Folder.str();
  for (; !Tree.isFile(joinPath(Dir, ConfigName)); Dir = getFolder(Dir))
    if (std::string Absolute = Tree.getAbsolute(Dir);
        Absolute == "/" || Absolute[0] != '/')
      return std::nullopt;
  Config Found;
  Found.Path = joinPath(Dir, ConfigName);
  if (std::optional<SourceFile> File = Sources.open(Found.Path, Diags))
    ConfigReader(Tree, Found, Diags).read(*File);
  return Found;
}
