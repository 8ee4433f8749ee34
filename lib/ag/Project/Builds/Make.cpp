//===- Make.cpp - Runs of uuagc and JastAdd in a Makefile -----------------===//

#include "ag/Project/Builds/Builds.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::project;

namespace {

struct Recipe {
  std::string Command, Prerequisites;
  StringRef Where;
};

class MakeReader {
public:
  explicit MakeReader(Build &B) : B(B) {}
  void run();

private:
  void readLines(StringRef Text, unsigned Depth = 1);
  void assign(StringRef Left, StringRef Value, StringRef Where);
  std::string expand(StringRef Text, StringRef Prerequisites = "",
                     unsigned Depth = 0);
  void readCommand(ArrayRef<std::string> Words, StringRef Folder,
                   StringRef Where);
  void readUUAGC(ArrayRef<std::string> Arguments, StringRef Folder,
                 StringRef Where);

  Build &B;
  llvm::StringMap<std::string> Variables;
  llvm::StringSet<> Included;
  /// The variables that are being expanded. One may refer to itself.
  llvm::StringSet<> Expanding;
  std::vector<Recipe> Recipes;
  /// The assignments that an `ifeq` or the like governs, and that were skipped.
  std::vector<StringRef> Doubtful;
  unsigned OpenConditions = 0;
};

} // namespace

static Paths splitWords(StringRef Text) {
  SmallVector<StringRef> Pieces;
  llvm::SplitString(Text, Pieces);
  Paths Words(Pieces.begin(), Pieces.end());
  for (std::string &Word : Words)
    llvm::erase_if(Word, [](char C) { return C == '"' || C == '\''; });
  return Words;
}

std::string MakeReader::expand(StringRef Text, StringRef Prerequisites,
                               unsigned Depth) {
  return B.substitute(Text, [&](StringRef Name) -> std::optional<std::string> {
    if (Depth > 20)
      return std::nullopt;
    auto Expand = [&](StringRef Inner) {
      return expand(Inner, Prerequisites, Depth + 1);
    };
    if (Name == "^" || Name == "<") {
      std::string All = Expand(Prerequisites);
      return Name == "^" ? All : llvm::getToken(All).first.str();
    }
    if (Name == "CURDIR")
      return ".";
    // The shell would expand the same patterns.
    if (Name.consume_front("wildcard "))
      return Expand(Name);
    auto It = Variables.find(Name);
    // One word, so that no part of a function's call passes for an argument.
    if (It == Variables.end() || !Expanding.insert(Name).second)
      return "$?";
    std::string Value = Expand(It->second);
    Expanding.erase(Name);
    return Value;
  });
}

void MakeReader::assign(StringRef Left, StringRef Value, StringRef Where) {
  StringRef Name = Left.rtrim(":+?!").trim();
  Name.consume_front("export ");
  Name.consume_front("override ");
  bool IsSet = Variables.count(Name);
  if (OpenConditions != 0 && (IsSet || Left.ends_with("+"))) {
    Doubtful.push_back(Where);
  } else if (Left.ends_with("+")) {
    Variables[Name] += " " + Value.str();
  } else if (Left.ends_with(":") && Value.contains(Name)) {
    std::string Now = expand(Value);
    Variables[Name] = Now;
  } else if (!Left.ends_with("?") || !IsSet) {
    Variables[Name] = Left.ends_with("!") ? "$?" : Value;
    if (OpenConditions != 0)
      Doubtful.push_back(Where);
  }
}

void MakeReader::readLines(StringRef Rest, unsigned Depth) {
  std::string Prerequisites;
  while (!Rest.empty() && B.spend(Prerequisites.size())) {
    StringRef Where = Rest.split('\n').first;
    std::string Joined;
    for (bool GoesOn = true; GoesOn;) {
      StringRef Piece;
      std::tie(Piece, Rest) = Rest.split('\n');
      GoesOn = Piece.consume_back("\\");
      Joined += Piece.str() + " ";
    }
    StringRef Line = StringRef(Joined).split('#').first.trim();
    auto [First, Others] = llvm::getToken(Line, " \t(");
    auto [Left, Right] = Line.split('=');
    if (Joined[0] == '\t') {
      Recipes.push_back({Line.ltrim("@-+").str(), Prerequisites, Where});
    } else if (llvm::is_contained({"ifeq", "ifneq", "ifdef", "ifndef"},
                                  First)) {
      ++OpenConditions;
    } else if (First == "endif") {
      OpenConditions -= OpenConditions != 0;
    } else if (First == "include" || First == "-include") {
      for (const std::string &Path :
           B.select(B.Folder, splitWords(expand(Others))))
        if (Included.insert(Path).second && B.canInclude(Depth + 1, Where))
          readLines(B.read(Path), Depth + 1);
    } else if (Line.contains('=') && !Left.rtrim(':').contains(':')) {
      assign(Left, Right.trim(), Where);
    } else if (Line.contains('=')) {
      Doubtful.push_back(Where); // It holds for some targets only.
    } else if (Line.contains(':')) {
      auto [Needed, Command] = Line.rsplit(':').second.split(';');
      Prerequisites = Needed;
      Recipes.push_back({Command.str(), Prerequisites, Where});
    }
  }
}

void MakeReader::readUUAGC(ArrayRef<std::string> Arguments, StringRef Folder,
                           StringRef Where) {
  GrammarSpec G = B.add("uuagc");
  B.Grammars.pop_back();
  Paths Mains;
  bool IsGeneral = false, NamesFile = false;
  for (size_t I = 0; I < Arguments.size(); ++I) {
    StringRef Word = Arguments[I];
    if (!B.spend(cost::Token * G.IncludeDirs.size()))
      return;
    G.UUAGCSelf |= Word == "--self";
    G.UUAGCModCopy |= Word == "--modcopy";
    if (Word.consume_front("-P"))
      addSearchPath(G,
                    Word.empty() && I + 1 < Arguments.size()
                        ? StringRef(Arguments[++I])
                        : Word,
                    Folder);
    else if (Word == "-o" || Word == "--output" || Word == ">")
      ++I;
    else if (!Word.starts_with("-") && Word.find_first_of("%$") != Word.npos)
      IsGeneral = true;
    else if (hasExtension(Word, ".ag .lag ")) {
      NamesFile = true;
      llvm::append_range(Mains, B.select(Folder, Word.str()));
    }
  }
  G.IncludeDirs.push_back(Folder.str());
  if (!NamesFile && IsGeneral)
    B.Grammars.push_back(G);
  else if (IsGeneral)
    G.Diags
        .warning(rangeOf(Where), "the build computes some of these arguments")
        .note("the result holds for a build without them");
  for (const std::string &Main : Mains)
    if (B.spend(cost::Grammar + cost::Lookup * G.IncludeDirs.size()))
      B.Grammars.emplace_back(G).Files = {Main};
}

void MakeReader::readCommand(ArrayRef<std::string> Words, StringRef Folder,
                             StringRef Where) {
  if (llvm::is_contained({"echo", "rm", "cp", "mv", "test", "["}, Words[0]))
    return;
  for (size_t I = 0; I + 1 < Words.size(); ++I) {
    if (llvm::sys::path::stem(Words[I]) == "uuagc")
      return readUUAGC(Words.drop_front(I + 1), Folder, Where);
    std::string Version;
    if (!namesJastAdd(Words[I], Version) ||
        (StringRef(Words[I]).ends_with(".jar") &&
         (I == 0 || Words[I - 1] != "-jar")))
      continue;
    GrammarSpec &G = B.add("jastadd");
    G.JastAddVersion = Version;
    return addJastAddArguments(G, Words.drop_front(I + 1), Folder, Where, B);
  }
}

void MakeReader::run() {
  readLines(B.Text);
  if (!B.IsRelevant)
    return;
  for (const Recipe &R : Recipes) {
    std::string Line = expand(R.Command, R.Prerequisites), Folder = B.Folder;
    SmallVector<StringRef> Commands;
    llvm::SplitString(Line, Commands, "&|()");
    for (StringRef Group : Commands)
      for (StringRef Command : llvm::split(Group, "; ")) {
        if (!B.spend(cost::Token * (Command.size() + Folder.size())))
          return;
        Paths Words = splitWords(Command);
        if (Words.size() == 2 && Words[0] == "cd")
          Folder = joinPath(Folder, Words[1]);
        else if (!Words.empty())
          readCommand(Words, Folder, R.Where);
      }
  }
  if (B.Grammars.empty())
    return;
  for (StringRef Line : Doubtful)
    for (StringRef Flag : {"--self", "--modcopy", "visitCheck", "--safeLazy",
                           "--rewrite", "--cache"})
      if (Line.contains_insensitive(Flag)) {
        B.Diags.warning(rangeOf(Line),
                        "this holds only in some builds; say in " +
                            quote(ConfigName) + " which options are meant");
        break;
      }
}

void project::readMakefile(Build &B) { MakeReader(B).run(); }
