//===- JastAdd.cpp - The front end for JastAdd specifications -------------===//
//
// Files become Syntax (Reader), are woven into a Program, whose code is summed
// up as calls (BodyWalker). GraphBuilder applies these to each class, and the
// steps of that graph that follow the tree become the grammar's rules.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/BodyWalker.h"
#include "ag/Frontend/JastAdd/GraphBuilder.h"
#include "ag/Frontend/JastAdd/JavaSources.h"
#include "ag/Frontend/JastAdd/Reader.h"
#include "ag/Frontend/Language.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::jastadd;

static bool isJava(const SourceFile &File) {
  return File.Name.ends_with_insensitive(".java");
}

/// A folder may hold the classes that JastAdd made from the same files.
static void readUnlessGenerated(const SourceFile &File, Syntax &Source,
                                DiagnosticList &Diags) {
  if (!isJava(File) || !isGeneratedJava(File.Text))
    readFile(File, Source, Diags);
}

static std::unique_ptr<Program> summarize(Syntax &Source,
                                          const JastAddOptions &Options) {
  auto P = std::make_unique<Program>(Source, Options);
  P->weave();
  if (P->Errors.empty())
    summarizeBodies(*P);
  return P;
}

/// \p P with the Java that it calls, or null if that cannot be found or read.
/// The user did not name these files, so their faults are no errors.
static std::unique_ptr<Program> addJavaSources(const Program &P,
                                               ArrayRef<SourceFile> Files,
                                               FrontendContext &Context) {
  if (!P.Options.FindJava || P.ForeignUsed.empty() ||
      llvm::any_of(Files, isJava) ||
      Context.Sources.getOpenedPaths().size() < Files.size())
    return nullptr;
  JavaSources Found =
      findJavaSources(Context.Sources.getFileSystem(), Files, P.ForeignUsed);
  if (Found.Files.empty())
    return nullptr;
  DiagnosticList Faults(Context.Diags.getCancellation());
  for (const std::string &Path : Found.Files)
    if (std::optional<SourceFile> File = Context.Sources.open(Path, Faults))
      readUnlessGenerated(*File, P.Source, Faults);
  std::unique_ptr<Program> Whole;
  if (!Faults.hasErrors()) {
    Whole = summarize(P.Source, P.Options);
    for (const SyntaxError &Fault : Whole->Errors)
      Faults.error(rangeOf(Fault.Where), Fault.Message);
  }
  for (std::string &Root : Found.Roots)
    Root = quote(Root);
  if (!Faults.hasErrors()) {
    Context.Diags.remark({}, "also read the Java that the aspects call, in " +
                                 listOf(Found.Roots));
    return Whole;
  }
  Context.Diags.remark({}, "left out the Java in " + listOf(Found.Roots))
      .note(Faults.begin()->Range, Faults.begin()->Message);
  return nullptr;
}

static void report(ArrayRef<SyntaxError> Problems, Severity Level,
                   DiagnosticList &Diags) {
  constexpr size_t MostShown = 20;
  for (const SyntaxError &Problem : Problems.take_front(MostShown))
    Diags.add(Level, rangeOf(Problem.Where), Problem.Message);
  if (Problems.size() > MostShown)
    Diags.add(Level, {},
              Twine(Problems.size() - MostShown) + " more are not shown");
}

static void readFiles(ArrayRef<SourceFile> Given, FrontendContext &Context) {
  DiagnosticList &Diags = Context.Diags;
  // In a fixed order, so that nothing depends on the order that they come in.
  std::vector<SourceFile> Files = Given;
  llvm::stable_sort(Files, [](const SourceFile &A, const SourceFile &B) {
    return A.Name < B.Name;
  });
  Syntax Source;
  for (const SourceFile &File : Files)
    readUnlessGenerated(File, Source, Diags);
  if (Diags.hasErrors())
    return;
  if (llvm::none_of(Source.TopLevel, [](const ClassSyntax *C) {
        return C->Kind == ClassSyntax::Node;
      })) {
    Diags.error(Files[0].start(),
                "no input declares a node class; name the .ast files too");
    return;
  }

  std::unique_ptr<Program> P = summarize(Source, Context.Options.JastAdd);
  report(P->Errors, Severity::Error, Diags);
  if (Diags.hasErrors())
    return;
  if (std::unique_ptr<Program> Whole = addJavaSources(*P, Files, Context))
    P = std::move(Whole);
  report(P->Warnings, Severity::Warning, Diags);

  auto Calls = std::make_shared<CallGraph>();
  if (!GraphBuilder(*P, *Calls).run()) {
    Diags.error(Files[0].start(),
                "the specification is too large: its classes make more than " +
                    Twine(MaxCallGraphSize) + " calls between them");
    return;
  }
  Context.Calls = std::move(Calls);
}

const Language ag::JastAddLanguage = {"jastadd",
                                      "a JastAdd specification",
                                      ".ast .jrag .jadd .java ",
                                      looksLikeSpecification,
                                      readFiles,
                                      /*ReadsFolders=*/true};
