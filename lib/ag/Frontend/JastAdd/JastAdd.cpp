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
#include "ag/Frontend/Java/Sema/Sema.h"
#include "ag/Frontend/Language.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SetOperations.h"

using namespace ag;
using namespace ag::jastadd;

static bool isJava(const SourceFile &File) {
  return File.Name.ends_with_insensitive(".java");
}

/// A folder may hold the classes that JastAdd made from the same files.
static void readUnlessGenerated(std::vector<SourceFile> Files,
                                Specification &Spec, DiagnosticList &Diags) {
  llvm::erase_if(Files, [](const SourceFile &File) {
    return isJava(File) && isGeneratedJava(File.Text);
  });
  readSpecification(Files, Spec, Diags);
}

namespace {

/// A woven program with its types, and room for its summaries.
struct TypedProgram {
  TypedProgram(const WovenProgram &Woven, FrontendContext &Context)
      : Program(Woven, Arena, Context.Options.JastAdd) {
    if (!Program.Java.Errors.empty())
      return;
    Calls.emplace(Program);
    java::analyzeMethods(Program.Java, Context.Diags);
  }

  /// False if cancelled.
  bool summarize(DiagnosticList &Diags) {
    return std::exchange(IsSummarized, true) ||
           jastadd::summarize(*Calls, Diags);
  }

  java::SyntaxArena Arena;
  GeneratedProgram Program;
  std::optional<Summaries> Calls;
  bool IsSummarized = false;
};

/// The stages between the syntax and the call graph.
class Stages {
public:
  Stages(Specification &Spec, FrontendContext &Context)
      : Woven(weave(Spec, Context.Options.JastAdd)), Spec(Spec),
        Context(Context), NumClasses(Spec.Classes.size()),
        NumJavaFiles(Spec.JavaFiles.size()) {
    if (Woven.Errors.empty())
      Typed.emplace(Woven, Context);
  }

  ArrayRef<java::SyntaxError> errors() const {
    return Typed ? Typed->Program.Java.Errors : Woven.Errors;
  }
  /// Adds the source trees of the missing classes that may be handed a node.
  /// The user did not name these files, so their faults are no errors.
  void addCalledJava(JavaFinder &Finder);

  WovenProgram Woven;
  std::optional<TypedProgram> Typed;

private:
  std::optional<JavaSources> addSurelyCalled(JavaFinder &Finder);
  bool add(const JavaSources &Found, DiagnosticList &Faults);
  void dropAdded();
  void typeAgain();

  Specification &Spec;
  FrontendContext &Context;
  /// Of the inputs alone.
  size_t NumClasses, NumJavaFiles;
};

} // namespace

void Stages::typeAgain() {
  updateJavaFiles(Woven, Spec, Context.Options.JastAdd);
  Typed.emplace(Woven, Context);
}

bool Stages::add(const JavaSources &Found, DiagnosticList &Faults) {
  std::vector<SourceFile> Files;
  for (const std::string &Path : Found.Files)
    if (std::optional<SourceFile> File = Context.Sources.open(Path, Faults))
      Files.push_back(*File);
  readUnlessGenerated(Files, Spec, Faults);
  if (Faults.hasErrors())
    return false;
  typeAgain();
  for (const java::SyntaxError &Fault : errors())
    Faults.error(rangeOf(Fault.Where), Fault.Message);
  return !Faults.hasErrors();
}

void Stages::dropAdded() {
  Spec.Classes.resize(NumClasses);
  Spec.JavaFiles.resize(NumJavaFiles);
  typeAgain();
}

/// Only summaries tell which classes may be handed a node, but Sema has seen
/// some of them. Their trees are mostly all, and then one set of summaries will
/// do. Otherwise this adds nothing.
std::optional<JavaSources> Stages::addSurelyCalled(JavaFinder &Finder) {
  const java::Program &Java = Typed->Program.Java;
  JavaFinder::RootSet Roots = Finder.findRoots(Java.CalledForeigners);
  JavaSources Found = Finder.getSources(Roots);
  if (Found.Files.empty())
    return std::nullopt;
  llvm::StringSet<> Missing;
  Missing.insert(Java.foreignNames().begin(), Java.foreignNames().end());
  DiagnosticList Faults(Context.Diags.getCancellation());
  if (add(Found, Faults) && Typed->summarize(Context.Diags)) {
    llvm::StringSet<> StillMissing;
    for (StringRef Name : Typed->Calls->ForeignUsed.keys())
      if (Missing.contains(Name))
        StillMissing.insert(Name);
    if (llvm::set_is_subset(Finder.findRoots(StillMissing), Roots))
      return Found;
  }
  dropAdded();
  return std::nullopt;
}

void Stages::addCalledJava(JavaFinder &Finder) {
  DiagnosticList Faults(Context.Diags.getCancellation());
  std::optional<JavaSources> Found = addSurelyCalled(Finder);
  if (!Found) {
    if (!Typed->summarize(Context.Diags))
      return;
    Found = Finder.getSources(Finder.findRoots(Typed->Calls->ForeignUsed));
    if (Found->Files.empty())
      return;
    if (!add(*Found, Faults))
      dropAdded();
  }
  for (std::string &Root : Found->Roots)
    Root = quote(Root);
  if (Faults.hasErrors())
    Context.Diags.remark({}, "left out the Java in " + listOf(Found->Roots))
        .note(Faults.begin()->Range, Faults.begin()->Message);
  else
    Context.Diags.remark({}, "also read the Java that the aspects call, in " +
                                 listOf(Found->Roots));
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

static void readAssumptions(FrontendContext &Context, Assumptions &Stated) {
  const JastAddOptions &Options = Context.Options.JastAdd;
  StringRef Source;
  if (!Options.Assumptions.empty() && !Options.AssumptionsPath.empty())
    if (std::optional<SourceFile> File =
            Context.Sources.open(Options.AssumptionsPath, Context.Diags))
      Source = File->Text;
  for (StringRef Line : Options.Assumptions) {
    size_t At = Source.find(Line);
    Stated.add(Line,
               At == StringRef::npos ? SMRange()
                                     : rangeOf(Source.substr(At, Line.size())),
               Context.Diags);
  }
}

static void readFiles(ArrayRef<SourceFile> Given, FrontendContext &Context) {
  DiagnosticList &Diags = Context.Diags;
  // In a fixed order, so that nothing depends on the order that they come in.
  std::vector<SourceFile> Files = Given;
  llvm::stable_sort(Files, [](const SourceFile &A, const SourceFile &B) {
    return A.Name < B.Name;
  });
  std::optional<JavaFinder> Finder;
  if (Context.Options.JastAdd.FindJava &&
      Context.Sources.getOpenedPaths().size() >= Files.size())
    Finder.emplace(Context.Sources.getFileSystem(), Files);
  Specification Spec;
  readUnlessGenerated(Files, Spec, Diags);
  if (Diags.hasErrors())
    return;
  if (llvm::none_of(Spec.Classes, [](const ClassDecl &C) {
        return C.In == ClassDecl::AbstractGrammar;
      })) {
    Diags.error(Files[0].start(),
                "no input declares a node class; name the .ast files too");
    return;
  }

  Stages Done(Spec, Context);
  report(Done.errors(), Severity::Error, Diags);
  if (Finder && !Diags.hasErrors())
    Done.addCalledJava(*Finder);
  Finder.reset();
  if (Diags.hasErrors() || !Done.Typed->summarize(Diags))
    return;
  report(Done.Woven.Warnings, Severity::Warning, Diags);
  report(Done.Typed->Program.Java.Warnings, Severity::Warning, Diags);
  report(Done.Typed->Calls->Warnings, Severity::Warning, Diags);
  report(Done.Woven.Remarks, Severity::Remark, Diags);
  if (const JastAddOptions &Options = Context.Options.JastAdd;
      Options.HasOptimisationConfig && !Options.ListsConfigKeys)
    Diags.remark({}, "the file of '--optimisation-config' is not read; the "
                     "result holds if -emit=jastadd-config wrote it for these "
                     "inputs");

  auto Calls = std::make_shared<CallGraph>();
  Assumptions Stated(Done.Typed->Program, *Calls);
  readAssumptions(Context, Stated);
  if (Diags.hasErrors())
    return;
  if (!GraphBuilder(*Done.Typed->Calls, Stated, *Calls).run(Diags)) {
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
