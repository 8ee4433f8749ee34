//===- Frontend.cpp - Choosing a front end --------------------------------===//

#include "ag/Frontend/Language.h"
#include "ag/Frontend/RelAST.h"
#include "ag/Lowering/TreeLowering.h"
#include "ag/Support/Files.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/Path.h"

using namespace ag;

/// Where several could read a file, the first that recognizes it does.
static const Language *const Languages[] = {
    &ANTLRLanguage,   &YaccLanguage,  &JSONLanguage,
    &JastAddLanguage, &UUAGCLanguage, &NativeLanguage,
};

std::vector<StringRef> ag::getSyntaxNames() {
  std::vector<StringRef> Names;
  for (const Language *L : Languages)
    Names.push_back(L->Name);
  llvm::sort(Names);
  return Names;
}

static const Language *recognize(StringRef Text) {
  for (const Language *L : Languages)
    if (L->Recognizes(Text))
      return L;
  return nullptr;
}

static const Language *choose(const SourceFile &File) {
  SmallVector<const Language *> ByName;
  for (const Language *L : Languages)
    if (hasExtension(File.Name, L->Extensions))
      ByName.push_back(L);
  if (ByName.empty()) {
    const Language *ByContent = recognize(File.Text);
    return ByContent ? ByContent : &NativeLanguage;
  }
  for (const Language *L : ArrayRef(ByName).drop_back())
    if (L->Recognizes(File.Text))
      return L;
  return ByName.back();
}

static const Language *findLanguage(StringRef Name, DiagnosticList &Diags) {
  std::vector<std::string> Names;
  for (const Language *L : Languages) {
    if (L->Name == Name)
      return L;
    Names.push_back(quote(L->Name));
  }
  Diags.error({}, "unknown syntax " + quote(Name) + "; choose " +
                      listOf(Names, Names.size(), "or"));
  return nullptr;
}

/// Whether two languages can add to one grammar.
static bool areCompatible(const Language *A, const Language *B) {
  auto IsOurs = [](const Language *L) {
    return L == &NativeLanguage || L == &JSONLanguage;
  };
  return A == B || (IsOurs(A) && IsOurs(B));
}

static bool hasConcreteSyntax(const Language *L) {
  return llvm::is_contained(
      {&NativeLanguage, &JSONLanguage, &ANTLRLanguage, &YaccLanguage}, L);
}

/// Makes the steps of \p Calls that follow the tree the grammar's rules.
static void lowerCallGraph(std::shared_ptr<CallGraph> Calls,
                           FrontendContext &Context) {
  std::vector<unsigned> Instances;
  if (!Context.Options.JastAdd.CallsOnly)
    for (unsigned V = 0; V < Calls->Vertices.size(); ++V)
      if (Calls->attributeOf(V))
        Instances.push_back(V);
  lowerTreeSteps(*Calls, Instances, Lowering::Written, Context.Builder,
                 Context.Diags.getCancellation());
  Context.Builder.setCallGraph(std::move(Calls));
}

/// Reads \p Files as \p L. If that fails because one of them is in another
/// language, says just that.
static void readAs(const Language &L, ArrayRef<SourceFile> Files,
                   FrontendContext &Context) {
  DiagnosticList Found(Context.Diags.getCancellation());
  FrontendContext Attempt{Context.Options, Context.Sources, Found,
                          Context.Builder};
  L.Read(Files, Attempt);
  if (Context.stopIfCancelled())
    return;
  if (Attempt.Calls)
    lowerCallGraph(std::move(Attempt.Calls), Context);
  if (Found.hasErrors())
    for (const SourceFile &File : Files) {
      const Language *Other = recognize(File.Text);
      if (!Other || L.Recognizes(File.Text))
        continue;
      // One of JastAdd's many files may be too plain to be told from others.
      if (&L == &JastAddLanguage && hasExtension(File.Name, L.Extensions) &&
          (Files.size() > 1 || Other == &NativeLanguage))
        continue;
      Context.Diags.error(
          File.start(), "this looks like " + Other->Title + ", not " + L.Title +
                            "; to read it as one, pass -syntax=" + Other->Name);
      return;
    }
  for (const Diagnostic &D : Found)
    Context.Diags.add(D.Level, D.Range, "") = D;
}

llvm::Expected<std::unique_ptr<Grammar>>
ag::parseGrammar(ArrayRef<SourceFile> Files, const FrontendOptions &Options,
                 SourceManager &Sources, DiagnosticList &Diags) {
  const Language *Forced = nullptr;
  if (!Options.Syntax.empty() &&
      !(Forced = findLanguage(Options.Syntax, Diags)))
    return Diags.toError();

  llvm::MapVector<const Language *, std::vector<SourceFile>> Groups;
  llvm::DenseSet<const char *> Seen;
  bool HasYacc = llvm::any_of(Files, [](const SourceFile &File) {
    return hasExtension(File.Name, YaccLanguage.Extensions);
  });
  for (const SourceFile &File : Files) {
    // Ox is given the scanner too, whose attributes depend on nothing.
    StringRef Extension = llvm::sys::path::extension(File.Name);
    if (!Seen.insert(File.Text.data()).second ||
        (HasYacc &&
         llvm::is_contained({".l", ".ll", ".lex", ".flex"}, Extension)))
      continue;
    if (Extension == ".relast" && File.Text.contains("rel ")) {
      Diags.error(File.start(), RunRelASTFirst);
      return Diags.toError();
    }
    const Language *L = Forced ? Forced : choose(File);
    if (!Groups.empty() && !areCompatible(Groups.front().first, L)) {
      const auto &[First, FirstFiles] = Groups.front();
      Diags.error(File.start(),
                  "this is " + L->Title + ", but " + quote(FirstFiles[0].Name) +
                      " is " + First->Title + "; they cannot make one grammar");
      return Diags.toError();
    }
    Groups[L].push_back(File);
  }

  GrammarBuilder Builder;
  FrontendContext Context{Options, Sources, Diags, Builder};
  bool AllBlank = llvm::all_of(
      Files, [](const SourceFile &File) { return File.Text.ltrim().empty(); });
  if (!AllBlank)
    for (const auto &[L, Group] : Groups)
      readAs(*L, Group, Context);
  Context.stopIfCancelled();
  if (!Diags.hasErrors() && Builder.empty() && !Files.empty())
    Diags.error(Files[0].start(),
                AllBlank ? "the file is empty, so there is nothing to check"
                         : "the grammar has no productions, so there is "
                           "nothing to check");
  // After a syntax error, all that it hid would be reported as missing.
  if (llvm::Error E = Diags.toError())
    return E;
  llvm::Expected<std::unique_ptr<Grammar>> G = Builder.build(Diags);
  if (G)
    (*G)->HasConcreteSyntax = hasConcreteSyntax(Groups.front().first);
  return G;
}

/// The files under \p Folder that a folder stands for, in a fixed order.
static std::vector<std::string>
listFolder(llvm::vfs::FileSystem &FS, StringRef Folder, DiagnosticList &Diags) {
  std::vector<std::string> Paths;
  std::error_code EC = walkFolder(FS, Folder, [&](StringRef Path, auto) {
    auto IsWanted = [&](const Language *L) {
      return L->ReadsFolders && hasExtension(Path, L->Extensions);
    };
    if (llvm::any_of(Languages, IsWanted) && !isFolder(FS, Path))
      Paths.push_back(Path.str());
    return !Diags.stopIfCancelled();
  });
  if (EC)
    Diags.error({}, "cannot read " + quote(Folder) + ": " + EC.message());
  else if (Paths.empty())
    Diags.error({}, quote(Folder) + " is a folder that holds no JastAdd "
                                    "specification; name the files to check");
  llvm::sort(Paths);
  return Paths;
}

llvm::Expected<std::unique_ptr<Grammar>>
ag::readGrammar(ArrayRef<std::string> Paths, const FrontendOptions &Options,
                SourceManager &Sources, DiagnosticList &Diags) {
  llvm::vfs::FileSystem &FS = Sources.getFileSystem();
  std::vector<SourceFile> Files;
  for (const std::string &Given : Paths)
    for (const std::string &Path : isFolder(FS, Given)
                                       ? listFolder(FS, Given, Diags)
                                       : std::vector{Given})
      if (std::optional<SourceFile> File = Sources.open(Path, Diags))
        Files.push_back(*File);
  if (llvm::Error E = Diags.toError())
    return E;
  return parseGrammar(Files, Options, Sources, Diags);
}
