//===- JastAdd.cpp - The front end for JastAdd specifications -------------===//
//
// The files are parsed (Parse/) and woven into plain Java (Weave/). The Java
// front end types that, and Calls/ sums up each method by the calls that it
// makes, and applies these summaries to every class to get the call graph.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"
#include "ag/Frontend/JastAdd/JavaSources.h"
#include "ag/Frontend/JastAdd/Parse/Reader.h"
#include "ag/Frontend/Language.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::jastadd;

static bool isJava(const SourceFile &File) {
  return File.Name.ends_with_insensitive(".java");
}

/// A folder may hold the classes that JastAdd made from the same files.
static void readUnlessGenerated(const SourceFile &File, Specification &Spec,
                                DiagnosticList &Diags) {
  if (!isJava(File) || !isGeneratedJava(File.Text))
    readFile(File, Spec, Diags);
}

namespace {

/// The stages between the syntax and the call graph. Each is there only if
/// those before it went well.
struct Stages {
  Stages(Specification &Spec, FrontendContext &Context)
      : Woven(weave(Spec, Context.Options.JastAdd)) {
    if (!Woven.Errors.empty())
      return;
    Program.emplace(Woven, Spec.Arena, Context.Options.JastAdd);
    if (Program->Java.Errors.empty())
      summarize(Calls.emplace(*Program), Context.Diags);
  }

  ArrayRef<java::SyntaxError> errors() const {
    return Program ? Program->Java.Errors : Woven.Errors;
  }

  WovenProgram Woven;
  std::optional<GeneratedProgram> Program;
  std::optional<Summaries> Calls;
};

} // namespace

/// \p Spec with the Java that its aspects call, or null if that cannot be found
/// or read. The user did not name these files, so their faults are no errors.
static std::unique_ptr<Stages> addJavaSources(Specification &Spec,
                                              const llvm::StringSet<> &Missing,
                                              ArrayRef<SourceFile> Files,
                                              FrontendContext &Context) {
  if (!Context.Options.JastAdd.FindJava || Missing.empty() ||
      Context.Sources.getOpenedPaths().size() < Files.size())
    return nullptr;
  JavaSources Found =
      findJavaSources(Context.Sources.getFileSystem(), Files, Missing);
  if (Found.Files.empty())
    return nullptr;
  DiagnosticList Faults(Context.Diags.getCancellation());
  for (const std::string &Path : Found.Files)
    if (std::optional<SourceFile> File = Context.Sources.open(Path, Faults))
      readUnlessGenerated(*File, Spec, Faults);
  std::unique_ptr<Stages> Whole;
  if (!Faults.hasErrors()) {
    Whole = std::make_unique<Stages>(Spec, Context);
    for (const java::SyntaxError &Fault : Whole->errors())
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

static void report(ArrayRef<java::SyntaxError> Problems, Severity Level,
                   DiagnosticList &Diags) {
  size_t MostShown = Level == Severity::Remark ? 3 : 20;
  for (const java::SyntaxError &Problem : Problems.take_front(MostShown))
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
  Specification Spec;
  for (const SourceFile &File : Files)
    if (!Context.stopIfCancelled())
      readUnlessGenerated(File, Spec, Diags);
  if (Diags.hasErrors())
    return;
  if (llvm::none_of(Spec.Classes, [](const ClassDecl &C) {
        return C.In == ClassDecl::AbstractGrammar;
      })) {
    Diags.error(Files[0].start(),
                "no input declares a node class; name the .ast files too");
    return;
  }

  auto Done = std::make_unique<Stages>(Spec, Context);
  report(Done->errors(), Severity::Error, Diags);
  if (Diags.hasErrors())
    return;
  if (auto Whole =
          addJavaSources(Spec, Done->Calls->ForeignUsed, Files, Context))
    Done = std::move(Whole);
  if (Diags.hasErrors())
    return;
  report(Done->Woven.Warnings, Severity::Warning, Diags);
  report(Done->Program->Java.Warnings, Severity::Warning, Diags);
  report(Done->Calls->Warnings, Severity::Warning, Diags);
  report(Done->Woven.Remarks, Severity::Remark, Diags);

  auto Calls = std::make_shared<CallGraph>();
  if (!GraphBuilder(*Done->Calls, *Calls).run(Diags)) {
    if (!Diags.hasErrors())
      Diags.error(
          Files[0].start(),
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
