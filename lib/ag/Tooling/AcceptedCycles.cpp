//===- AcceptedCycles.cpp - The files of accepted cycles ------------------===//

#include "ag/Tooling/AcceptedCycles.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Support/Files.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace ag;

static constexpr StringLiteral Heading =
    "# Cycles that are meant. ag-opt accepts them, and reports any other.\n"
    "# 'ag-opt -accept-cycles' brings this file up to date, and keeps "
    "comments.\n"
    "ag-accepted-cycles 2\n\n";
static constexpr StringLiteral NewestVersionLine = "ag-accepted-cycles 2";

/// Where the accepted cycles of the file or folder \p Input are kept.
static std::string getAcceptedPath(llvm::vfs::FileSystem &FS, StringRef Input) {
  if (!isFolder(FS, Input))
    return (Input + ".accepted").str();
  llvm::SmallString<128> Path(Input);
  llvm::sys::path::append(Path, "cycles.accepted");
  return Path.str().str();
}

AcceptedFiles::AcceptedFiles(const SessionOptions &Options,
                             SourceManager &Sources)
    : Options(Options), Sources(Sources) {
  llvm::vfs::FileSystem &FS = Sources.getFileSystem();
  std::vector<std::string> Candidates;
  if (!Options.AcceptedPath.empty())
    Candidates = {Options.AcceptedPath};
  else
    for (const std::string &Input : Options.Inputs)
      if (Input != "-")
        Candidates.push_back(getAcceptedPath(FS, Input));
  // Sorted, so that the order of the inputs does not move the file.
  llvm::sort(Candidates);
  Candidates.erase(llvm::unique(Candidates), Candidates.end());

  bool MustExist =
      !Options.AcceptedPath.empty() && Options.Accept != AcceptMode::Update;
  for (const std::string &Path : Candidates)
    if (MustExist || FS.exists(Path))
      Paths.push_back(Path);
  if (!Candidates.empty())
    NewEntriesPath = (Paths.empty() ? Candidates : Paths).front();
}

bool AcceptedFiles::isVersion1(size_t File) const {
  return VersionLines[File].empty() || VersionLines[File][0].ends_with("1");
}

void AcceptedFiles::read(const std::string &Path, DiagnosticList &Diags) {
  std::optional<SourceFile> File = Sources.open(Path, Diags);
  StringRef Rest = File ? File->Text : "";
  // One file may have two paths, and must not be rewritten twice.
  if (llvm::any_of(Texts,
                   [&](StringRef Text) { return Text.data() == Rest.data(); }))
    Rest = "";
  Texts.push_back(Rest);
  std::vector<StringRef> &Given = VersionLines.emplace_back();
  while (!Rest.empty()) {
    StringRef Line = Rest.take_front(Rest.split('\n').first.size() + 1);
    Rest = Rest.drop_front(Line.size());
    StringRef Text = stripComment(Line);
    if (Text.empty())
      continue;
    if (StringRef Version = Text; !Version.consume_front(AcceptedFormatName)) {
      Entries.push_back({Texts.size() - 1, Line, Text});
    } else if (Version.trim() != "1" && Version.trim() != "2") {
      Diags.error(rangeOf(Text), "this ag-opt reads only versions 1 and 2 of " +
                                     AcceptedFormatName);
      return;
    } else if (Given.empty() || Given[0].back() == Text.back()) {
      Given.push_back(Text);
    } else {
      Diags.error(rangeOf(Text), "a file can have only one version")
          .note(rangeOf(Given[0]), "it is given here too");
      return;
    }
  }
}

/// Reads the files, and has \p Checker accept their entries.
std::optional<EntryReview> AcceptedFiles::review(CycleChecker &Checker,
                                                 Report &Out) {
  DiagnosticList &Diags = Out.diagnostics();
  unsigned ErrorsBefore = Diags.getNumErrors();
  for (const std::string &Path : Paths)
    read(Path, Diags);
  if (Diags.getNumErrors() == ErrorsBefore) {
    bool Upgrades = Options.Accept == AcceptMode::Update;
    auto WithVersion = [&](const Entry &E) {
      return AcceptedEntry{E.Text, !Upgrades && isVersion1(E.File)};
    };
    EntryReview Review = Checker.accept(
        llvm::to_vector(llvm::map_range(Entries, WithVersion)), Diags);
    if (Diags.getNumErrors() == ErrorsBefore)
      return Review;
  }
  Out.raise(Outcome::BadInput);
  return std::nullopt;
}

void AcceptedFiles::apply(CycleChecker &Checker, Report &Out) {
  std::optional<EntryReview> Review = review(Checker, Out);
  if (!Review)
    return;
  for (size_t File = 0; File < Paths.size(); ++File) {
    auto First =
        llvm::find_if(Entries, [&](const Entry &E) { return E.File == File; });
    if (First != Entries.end() && isVersion1(File))
      Out.diagnostics()
          .remark(rangeOf(VersionLines[File].empty() ? First->Text
                                                     : VersionLines[File][0]),
                  "this file has version 1, which lets some new cycles pass; "
                  "run ag-opt -accept-cycles to upgrade it")
          .from("accepted-cycles");
  }
  for (const EntryReview::StalePart &Part : Review->Stale)
    Out.diagnostics()
        .warning(rangeOf(Part.Text), "stale entry: " + Part.Why)
        .from("accepted-cycles");
}

/// The text of a file with its version and its entries brought up to date, and
/// all else kept.
std::string AcceptedFiles::rewrite(size_t File,
                                   const EntryReview &Review) const {
  std::vector<std::pair<StringRef, StringRef>> Changes;
  for (auto [E, Current] : llvm::zip_equal(Entries, Review.Current))
    if (E.File == File)
      Changes.emplace_back(Current.empty() ? E.Line : E.Text, Current);
  for (StringRef Line : VersionLines[File])
    Changes.emplace_back(Line, NewestVersionLine);
  llvm::sort(Changes, [](const auto &A, const auto &B) {
    return A.first.begin() < B.first.begin();
  });

  std::string New;
  const char *Copied = Texts[File].begin();
  for (auto [Old, Current] : Changes) {
    New.append(Copied, Old.begin()).append(Current);
    Copied = Old.end();
  }
  return New.append(Copied, Texts[File].end());
}

void AcceptedFiles::startFile() {
  Paths = {NewEntriesPath};
  Texts = {Heading};
  VersionLines.emplace_back();
}

/// \p Text with a version, and with \p Added if new entries go to that file.
std::string AcceptedFiles::addLines(size_t File, std::string Text,
                                    ArrayRef<std::string> Added) const {
  if (Paths[File] == NewEntriesPath && !Added.empty())
    Text += (Text.empty() || Text.back() == '\n' ? "" : "\n") +
            llvm::join(Added, "\n") + "\n";
  if (VersionLines[File].empty() && !Text.empty() &&
      Texts[File].data() != Heading.data())
    Text = NewestVersionLine.str() + "\n" + Text;
  return Text;
}

llvm::Expected<AcceptedUpdate>
AcceptedFiles::append(ArrayRef<std::string> Added) {
  DiagnosticList Diags;
  for (const std::string &Path : Paths)
    read(Path, Diags);
  if (Diags.hasErrors())
    return Diags.toError();
  if (Paths.empty())
    startFile();
  // Its entries would accept less in version 2, and these would accept more
  // in 1.
  if (isVersion1(0) &&
      (!VersionLines[0].empty() || (!Entries.empty() && Entries[0].File == 0)))
    return llvm::createStringError(
        "nothing was accepted: '" + Paths[0] +
        "' has version 1; accepting all cycles upgrades it");
  return AcceptedUpdate{{{Paths[0], addLines(0, Texts[0].str(), Added)}},
                        Paths[0] + ": " + std::to_string(Added.size()) +
                            " added"};
}

std::optional<AcceptedUpdate> AcceptedFiles::update(CycleChecker &Checker,
                                                    Report &Out) {
  std::optional<EntryReview> Review = review(Checker, Out);
  if (!Review)
    return std::nullopt;
  std::vector<std::string> Added = Checker.acceptRest(Options.Circularity);
  if (Paths.empty()) {
    if (Added.empty())
      return AcceptedUpdate{{}, "there is no cycle to accept"};
    startFile();
  }

  AcceptedUpdate Update;
  for (auto [I, Path] : llvm::enumerate(Paths)) {
    std::string New = addLines(I, rewrite(I, *Review), Added);
    if (New != Texts[I])
      Update.Files.push_back({Path, std::move(New)});
  }
  Update.Summary = NewEntriesPath + ": " + std::to_string(Added.size()) +
                   " added, " + std::to_string(Review->Stale.size()) +
                   " stale removed";
  if (llvm::any_of(Entries, [&](const Entry &E) { return isVersion1(E.File); }))
    Update.Summary += "; upgraded to version 2";
  return Update;
}
