//===- Reader.cpp - ANTLR grammars and their imports ----------------------===//

#include "ag/Frontend/ANTLR/Scanner.h"
#include "ag/Frontend/Language.h"
#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

#include "ag/Frontend/ANTLR/Lowering.h"

using namespace ag;
using T = generated::G4Parser;

static constexpr Term TokenTerms[] = {
    {T::RULE_REF, "a name"},   {T::TOKEN_REF, "a name"},
    {T::GRAMMAR, "'grammar'"}, {T::SEMICOLON, "';'"},
    {T::COLON, "':'"},         {T::RPAREN, "')'"},
    {T::STRING, "a string"},   {T::ARGUMENTS, "'[...]'"},
    {T::ACTION, "'{...}'"}};
static constexpr Term RuleTerms[] = {
    {T::RuleHeader, "the declaration 'grammar Name;'"},
    {T::RulePrequel, "a declaration"},
    {T::RuleDefinition, "a rule"},
    {T::RuleCommand, "a lexer command"}};
static constexpr Glossary Words{TokenTerms, RuleTerms};

namespace {

/// One file, read up to its first rule.
struct Unit {
  SourceFile File;
  TokenList Tokens;
  size_t FirstRule = 0;
  std::vector<Unit *> Imports;
  bool IsMerged = false;
};

class Reader {
public:
  explicit Reader(FrontendContext &Context)
      : Context(Context), Diags(Context.Diags), Rules(Context.Builder, Diags) {}

  void run(ArrayRef<SourceFile> Files);

private:
  Unit *enqueue(const SourceFile &File);
  bool readPrequel(Unit &U);
  bool import(StringRef Name, Unit &From);
  bool readRules(Unit &U, llvm::DenseSet<StringRef> &Overriding);

  FrontendContext &Context;
  DiagnosticList &Diags;
  g4::Lowering Rules;
  std::deque<Unit> Units;
  llvm::DenseMap<const char *, Unit *> ByText;
  /// The rules in the grammar so far. Each key is its rule's name in place.
  llvm::DenseSet<StringRef> Defined;
};

} // namespace

Unit *Reader::enqueue(const SourceFile &File) {
  Unit *&U = ByText[File.Text.data()];
  if (!U) {
    U = &Units.emplace_back();
    U->File = File;
  }
  return U;
}

bool Reader::import(StringRef Name, Unit &From) {
  std::string FileName = (Name + ".g4").str();
  std::optional<std::string> Path =
      Context.Sources.findInclude(FileName, From.File);
  if (!Path) {
    Diags.error(rangeOf(Name),
                "cannot find " + quote(FileName) + "; name its folder with -I");
    return false;
  }
  std::optional<SourceFile> File =
      Context.Sources.open(*Path, Diags, rangeOf(Name));
  if (File)
    From.Imports.push_back(enqueue(*File));
  return File.has_value();
}

bool Reader::readPrequel(Unit &U) {
  if (!g4::scan(U.File.Text, U.Tokens, Diags))
    return false;
  Parser<T> Syntax(U.Tokens, Words, Diags);
  if (!Syntax.parse(&T::header))
    return false;
  while (llvm::is_contained({T::SETTINGS, T::IMPORT, T::AT},
                            U.Tokens.peek().Type)) {
    T::PrequelContext *Node = Syntax.parse(&T::prequel);
    if (!Node)
      return false;
    if (Node->action)
      Rules.addMembers(*Node->action);
    for (T::IdentifierContext *Name : Node->imports)
      if (!import(asToken(Name->start).Text, U))
        return false;
  }
  U.FirstRule = U.Tokens.index();
  return true;
}

/// Adds the rules of \p U, but for those in \p Overriding, which they join.
bool Reader::readRules(Unit &U, llvm::DenseSet<StringRef> &Overriding) {
  U.IsMerged = true;
  U.Tokens.seek(U.FirstRule);
  Parser<T> Syntax(U.Tokens, Words, Diags);
  // The grammar's labels hold all that is needed.
  Syntax.setBuildParseTree(false);
  llvm::DenseSet<StringRef> Own;
  auto Define = [&](llvm::DenseSet<StringRef> &Names, StringRef Name) {
    auto [Other, IsNew] = Names.insert(Name);
    // Two of the given grammars may import the same file.
    if (Other->data() != Name.data())
      Diags.error(rangeOf(Name), "rule " + quote(Name) + " is defined twice")
          .note(rangeOf(*Other), "the other definition is here");
    return IsNew;
  };
  while (!U.Tokens.atEnd()) {
    T::DefinitionContext *Node = Syntax.parse(&T::definition);
    if (!Node)
      return false;
    if (!Node->name)
      continue;
    StringRef Name = asToken(Node->name).Text;
    if (Define(Own, Name) && Overriding.insert(Name).second &&
        Define(Defined, Name))
      Rules.addRule(*Node, U.Tokens);
  }
  return true;
}

/// \p Root and all that it imports, depth first: the order in which rules
/// override one another. As in ANTLR, imports may form a cycle.
static std::vector<Unit *> listImported(Unit *Root) {
  llvm::SetVector<Unit *, std::vector<Unit *>> Order;
  for (SmallVector<Unit *> Stack = {Root}; !Stack.empty();)
    if (Unit *U = Stack.pop_back_val(); Order.insert(U))
      llvm::append_range(Stack, llvm::reverse(U->Imports));
  return Order.takeVector();
}

void Reader::run(ArrayRef<SourceFile> Files) {
  for (const SourceFile &File : Files)
    enqueue(File);
  for (size_t I = 0; I != Units.size(); ++I)
    if (!readPrequel(Units[I]))
      return;

  // A given file that another imports is read only as that import. An importer
  // reaches more files than what it imports, so it comes first.
  std::vector<std::pair<size_t, Unit *>> Roots;
  for (const SourceFile &File : Files)
    Roots.emplace_back(listImported(enqueue(File)).size(), enqueue(File));
  llvm::sort(Roots, [](const auto &A, const auto &B) {
    return std::pair(B.first, A.second->File.Name) <
           std::pair(A.first, B.second->File.Name);
  });
  for (Unit *Root : llvm::make_second_range(Roots)) {
    if (Root->IsMerged)
      continue;
    llvm::DenseSet<StringRef> Overriding;
    for (Unit *U : listImported(Root))
      if (!readRules(*U, Overriding))
        return;
  }
  Rules.finish();
}

static void readFiles(ArrayRef<SourceFile> Files, FrontendContext &Context) {
  Reader(Context).run(Files);
}

static bool recognizes(StringRef Text) {
  StringRef Start = Text.drop_front(skipCTrivia(Text.data()) - Text.data());
  if (!Start.starts_with("grammar") && !Start.starts_with("parser") &&
      !Start.starts_with("lexer"))
    return false;
  DiagnosticList Ignored;
  TokenList Tokens;
  g4::scan(Text, Tokens, Ignored);
  return Parser<T>(Tokens, Words, Ignored).parse(&T::header);
}

const Language ag::ANTLRLanguage = {"antlr", "an ANTLR grammar", ".g4 ",
                                    recognizes, readFiles};
