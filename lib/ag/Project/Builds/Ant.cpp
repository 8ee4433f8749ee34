//===- Ant.cpp - Runs of JastAdd in an Ant file ---------------------------===//

#include "ag/Project/Builds/Builds.h"
#include "ag/Project/Builds/XML.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace ag;
using namespace ag::project;

namespace {

class AntReader {
public:
  explicit AntReader(Build &B) : B(B), Base(B.Folder) {}
  void run();

private:
  void load(StringRef Path, StringRef Where);
  void define(const Element &E, StringRef File);
  void defineProperty(const Element &E);
  void findRuns(const Element &E, StringRef Target);
  void readTask(const Element &E, GrammarSpec &G);
  void readJava(const Element &E, StringRef Target);
  bool addFiles(const Element &E, Paths &Out, unsigned Depth = 0);
  std::string expand(StringRef Text) const;
  std::string locate(StringRef Text) const;

  Build &B;
  std::string Base;
  std::deque<Element> Documents;
  llvm::StringSet<> Loaded, TaskNames{"jastadd"};
  /// The first value of a property stays, as in Ant.
  llvm::StringMap<std::string> Properties;
  /// The elements with an id, and those whose files a property lists.
  llvm::StringMap<const Element *> References, FileLists;
  std::string Version;
  unsigned NumOpenFiles = 0;
};

} // namespace

static Paths splitList(StringRef Text, StringRef Separators) {
  SmallVector<StringRef> Items;
  llvm::SplitString(Text, Items, Separators);
  return Paths(Items.begin(), Items.end());
}

std::string AntReader::expand(StringRef Text) const {
  // What an entity stands for counts as computed.
  std::string Marked = llvm::join(llvm::split(Text, '&'), "$&");
  return B.substitute(
      Marked, [&](StringRef Name) -> std::optional<std::string> {
        auto It = Properties.find(Name);
        return It == Properties.end() ? std::nullopt
                                      : std::optional(It->second);
      });
}

/// Properties hold absolute paths; a result is spelled as the project's are.
std::string AntReader::locate(StringRef Text) const {
  std::string Path = joinPath(B.Tree.getAbsolute(Base), expand(Text));
  if (!B.spend(cost::Search + cost::Token * (Base.size() + Path.size())))
    return "$";
  return joinPath(Base, B.Tree.getRelative(Path, Base));
}

void AntReader::defineProperty(const Element &E) {
  if (StringRef Location = E.get("location"); !Location.empty())
    Properties.try_emplace(E.get("name"), B.Tree.getAbsolute(locate(Location)));
  else if (!E.get("name").empty() && E.get("refid").empty())
    Properties.try_emplace(E.get("name"), expand(E.get("value")));
  else if (!E.get("refid").empty())
    FileLists.try_emplace(E.get("name"), &E);
  if (E.get("file").empty())
    return;
  for (StringRef Line : llvm::split(B.read(locate(E.get("file"))), '\n'))
    if (auto [Key, Value] = Line.split('='); !Key.ltrim().starts_with("#"))
      Properties.try_emplace(Key.trim(), expand(Value.trim()));
}

void AntReader::define(const Element &E, StringRef File) {
  if (!B.spend(cost::Lookup))
    return;
  if (!E.get("id").empty())
    References[E.get("id")] = &E;
  if (E.Name == "property") {
    defineProperty(E);
  } else if (E.Name == "dirname") {
    Properties.try_emplace(E.get("property"), B.Tree.getAbsolute(getFolder(
                                                  locate(E.get("file")))));
  } else if (E.Name == "pathconvert") {
    FileLists.try_emplace(E.get("property"), &E);
  } else if (E.Name == "taskdef" &&
             E.get("classname").ends_with("JastAddTask")) {
    TaskNames.insert(E.get("name"));
    for (const std::string &Jar : splitList(expand(E.get("classpath")), ":;"))
      namesJastAdd(Jar, Version);
  } else if ((E.Name == "import" || E.Name == "include") &&
             !E.get("file").empty()) {
    load(joinPath(B.Tree.getAbsolute(getFolder(File)), expand(E.get("file"))),
         E.Name);
  }
  // Ant runs targets last.
  for (bool Targets : {false, true})
    for (const Element &Child : E.Children)
      if ((Child.Name == "target") == Targets)
        define(Child, File);
}

void AntReader::load(StringRef Path, StringRef Where) {
  std::string Absolute = B.Tree.getAbsolute(Path);
  llvm::SaveAndRestore Deeper(NumOpenFiles, NumOpenFiles + 1);
  if (!Loaded.insert(Absolute).second || !B.canInclude(NumOpenFiles, Where))
    return;
  auto Fail = [&](StringRef At, const Twine &Why) { B.fail(At, Why); };
  const Element &Top =
      Documents.emplace_back(parseXML(B.read(locate(Absolute)), Fail));
  if (Documents.size() == 1) {
    Base = joinPath(B.Folder, Top.get("basedir"));
    Properties["basedir"] = B.Tree.getAbsolute(Base);
    Properties["ant.file"] = Absolute;
  }
  Properties.try_emplace(("ant.file." + Top.get("name")).str(), Absolute);
  define(Top, Path);
}

/// Appends the files that \p E stands for. Returns false if some are computed.
bool AntReader::addFiles(const Element &E, Paths &Out, unsigned Depth) {
  if (!B.spend(cost::Lookup + E.Attributes.size()))
    return false;
  if (StringRef Id = E.get("refid"); !Id.empty())
    return Depth < 4 && References.count(Id) &&
           addFiles(*References[Id], Out, Depth + 1);
  if (E.Name != "fileset")
    return llvm::all_of(E.Children, [&](const Element &Child) {
      return llvm::is_contained({"fileset", "path", "union"}, Child.Name) &&
             addFiles(Child, Out, Depth);
    });
  Paths Includes = splitList(expand(E.get("includes")), ", \t\n");
  Paths Excludes = splitList(expand(E.get("excludes")), ", \t\n");
  for (const Element &Child : E.Children) {
    if ((Child.Name != "include" && Child.Name != "exclude") ||
        !Child.get("if").empty() || !Child.get("unless").empty())
      return false;
    (Child.Name == "include" ? Includes : Excludes)
        .push_back(expand(Child.get("name")));
  }
  std::string Dir = locate(E.get("dir"));
  if (!E.get("file").empty())
    Includes = {B.Tree.getRelative(locate(E.get("file")), Dir)};
  if (StringRef(Dir + llvm::join(Includes, "")).contains('$'))
    return false;
  if (Includes.empty())
    Includes = {"**"};
  for (std::string &Path : B.select(Dir, Includes, Excludes))
    if (isJastAddFile(Path))
      Out.push_back(std::move(Path));
  return true;
}

/// The task's attributes are JastAdd's options.
void AntReader::readTask(const Element &E, GrammarSpec &G) {
  for (auto [Name, Written] : E.Attributes) {
    std::string Value = expand(Written);
    bool IsOn = llvm::is_contained({"true", "yes", "on"}, Value);
    bool IsOff = llvm::is_contained({"false", "no", "off"}, Value);
    // Only the visit check matters and is on by default.
    if (!Name.equals_insensitive("outdir") &&
        (!IsOff || Name.equals_insensitive("visitCheck")))
      addJastAddFlag(G, "--" + Name.str() + (IsOn ? "" : "=" + Value), Name);
  }
  if (!addFiles(E, G.Files))
    G.Files.clear();
}

void AntReader::readJava(const Element &E, StringRef Target) {
  if (!namesJastAdd(expand(E.get("jar")), Version) &&
      !namesJastAdd(expand(E.get("classname")), Version))
    return;
  Paths Arguments, Listed;
  for (const Element &Arg : E.Children) {
    if (Arg.Name != "arg" || Arg.Attributes.empty())
      continue;
    auto [Kind, Written] = Arg.Attributes[0];
    std::string Text = expand(Written);
    for (StringRef Word :
         Kind == "line" ? splitList(Text, " \t\n") : Paths{Text}) {
      if (!B.spend(cost::Lookup + Base.size()))
        return;
      StringRef Name = Word.trim("${}");
      const Element *List = Name.consume_front("toString:")
                                ? References.lookup(Name)
                                : FileLists.lookup(Name);
      if (Word.starts_with("--") || !List || !addFiles(*List, Listed))
        Arguments.push_back(Word.starts_with("/")
                                ? B.Tree.getRelative(Word, Base)
                                : Word.str());
    }
  }
  if (llvm::is_contained(Arguments, "--version"))
    return;
  GrammarSpec &G = B.add("jastadd");
  G.Label = Target;
  G.Files = Listed;
  addJastAddArguments(G, Arguments, locate(E.get("dir")), E.Name, B);
}

void AntReader::findRuns(const Element &E, StringRef Target) {
  if (B.Failure)
    return;
  if (TaskNames.contains(E.Name)) {
    GrammarSpec &G = B.add("jastadd");
    G.Label = Target;
    readTask(E, G);
  } else if (E.Name == "java") {
    readJava(E, Target);
  }
  for (const Element &Child : E.Children)
    findRuns(Child, E.Name == "target" ? E.get("name") : Target);
}

void AntReader::run() {
  load(B.Path, B.Text);
  for (const Element &Top : Documents)
    findRuns(Top, "");
  for (GrammarSpec &G : B.Grammars)
    G.JastAddVersion = Version;
}

void project::readAnt(Build &B) { AntReader(B).run(); }
