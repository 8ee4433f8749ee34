//===- ProjectTarget.cpp - Build files, configuration, accepted cycles ----===//
//
// An input is a list of files, which are added to MemoryFiles. Its length picks
// among the ways to run.
//
//===----------------------------------------------------------------------===//

#include "Harness.h"
#include "MemoryFiles.h"
#include "ag/Project/Config.h"
#include "ag/Project/ProjectReport.h"
#include "llvm/ADT/StringSet.h"

using namespace ag;
using namespace ag::project;
using namespace ag::test;
using Files = llvm::IntrusiveRefCntPtr<MemoryFiles>;

static void requirePlaces(const DiagnosticList &Diags, const Project &P) {
  for (const Diagnostic &D : Diags)
    require(!D.Range.isValid() || P.Sources.locate(D.Range.Start),
            "this points into no file: " + D.Message);
}

static void find(StringRef Folder, Project &P) {
  SearchOptions Options;
  Options.Inputs = {Folder.str()};
  Options.UsesConfig = P.Files->exists(ConfigName);
  findGrammars(Options, P);
  require(!P.Grammars.empty() || P.Diags.hasErrors(),
          "a failure has no message");
  requirePlaces(P.Diags, P);
  for (const GrammarSpec &G : P.Grammars)
    requirePlaces(G.Diags, P);
}

/// What -init writes must state the grammars that were found.
static void checkInit(const Files &Disk, StringRef Folder, Project &P) {
  if (P.Diags.hasErrors() || llvm::any_of(P.Grammars, [](const GrammarSpec &G) {
        return G.Files.empty() || G.Diags.hasErrors();
      }))
    return;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  FileTree Tree(P.Sources, P.Diags);
  printConfig(OS, Tree, Folder, P.Grammars, {"circularity"});
  Disk->write(ConfigName, Text);
  Project Again(Disk);
  find(Folder, Again);
  require(Again.Grammars.size() == P.Grammars.size(),
          "-init lost a grammar:\n" + Text);
  for (auto [Old, New] : llvm::zip(P.Grammars, Again.Grammars)) {
    llvm::StringSet<> Stated;
    for (const std::string &Path :
         llvm::concat<std::string>(New.Files, New.Extras))
      Stated.insert(Tree.getAbsolute(Path));
    for (const std::string &Path :
         llvm::concat<std::string>(Old.Files, Old.Extras))
      require(Stated.contains(Tree.getAbsolute(Path)),
              "-init lost " + Path + ":\n" + Text);
  }
}

static std::vector<CheckedGrammar> check(Project &P, AcceptMode Accept,
                                         ReportFormat Format) {
  CheckOptions Options;
  Options.IsParallel = false;
  Options.Common.Accept = Accept;
  Options.Common.Format = Format;
  Options.Common.Circularity.MaxUnions = 2000;
  auto Checked = llvm::expectedToOptional(checkGrammars(P, Options));
  if (!Checked)
    return {};
  ProjectReport Out(P, *Checked, Format);
  Out.printDiagnostics(llvm::nulls());
  std::string Document;
  llvm::raw_string_ostream OS(Document);
  if (Format == ReportFormat::Text) {
    Out.printText(OS);
  } else {
    Out.printDocument(OS);
    requireJSON(Document);
  }
  return std::move(*Checked);
}

/// What -accept-cycles writes must be read without an error.
static void checkUpdate(const Files &Disk, const CheckedGrammar &C) {
  const AcceptedUpdate *Update =
      C.Result ? C.Result->getAcceptedUpdate() : nullptr;
  if (!Update || Update->Files.size() != 1 ||
      !Disk->exists(Update->Files[0].Path))
    return;
  const AcceptedUpdate::File &New = Update->Files[0];
  Disk->write(New.Path, New.Text);
  Project P(Disk);
  P.Grammars = {C.Spec};
  for (const CheckedGrammar &Again :
       check(P, AcceptMode::Apply, ReportFormat::Text))
    require(Again.getOutcome() != Outcome::BadInput ||
                C.getOutcome() == Outcome::BadInput,
            "cannot read back:\n" + New.Text);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  Files Disk(new MemoryFiles);
  Disk->writeAll({reinterpret_cast<const char *>(Data), Size});
  StringRef Folder = Size % 5 ? "." : "/p";
  Project P(Disk);
  find(Folder, P);
  // Checking takes far longer than finding, and tells little about builds.
  if (!Disk->exists(ConfigName))
    checkInit(Disk, Folder, P);
  else
    for (const CheckedGrammar &C :
         check(P, Size % 2 ? AcceptMode::Update : AcceptMode::Apply,
               ReportFormat(Size % 3)))
      checkUpdate(Disk, C);
  return 0;
}
