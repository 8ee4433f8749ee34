//===- Report.cpp - What a run has to say ---------------------------------===//

#include "ag/Report/Report.h"
#include "ag/Report/Page.h"
#include "ag/Report/Sarif.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/SourceManager.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::json::OStream;

/// Nobody reads more diagnostics of one severity than this on a terminal.
static constexpr unsigned MostPrinted = 200;

void Report::addVerdict(Outcome Result, const Twine &Line) {
  raise(Result);
  listing() << Line << '\n';
}

void Report::addSection(StringRef Key,
                        function_ref<void(OStream &)> WriteMembers) {
  if (Format != ReportFormat::JSON)
    return;
  llvm::erase_if(Sections, [&](const auto &S) { return S.first == Key; });
  llvm::raw_string_ostream OS(Sections.emplace_back(Key.str(), "").second);
  OS.SetBuffered();
  OStream J(OS);
  J.object([&] { WriteMembers(J); });
  OS.flush();
}

void Report::printDiagnostics(raw_ostream &OS,
                              const SourceManager &Sources) const {
  unsigned Counts[3] = {};
  for (const Diagnostic &D : Diags) {
    // A document holds the findings; bad input is also shown where people look.
    if (Format != ReportFormat::Text && !D.Check.empty())
      continue;
    if (++Counts[int(D.Level)] <= MostPrinted || !Folds)
      printDiagnostic(OS, D, Sources);
  }
  for (Severity Level : {Severity::Remark, Severity::Warning, Severity::Error})
    if (unsigned Count = Counts[int(Level)]; Count > MostPrinted && Folds)
      OS << "note: "
         << countOf(Count - MostPrinted, "more " + getSeverityName(Level).str())
         << " left out; -unfold shows all\n";
}

static void writeMessage(OStream &J, SMRange Range, StringRef Message,
                         const SourceManager &Sources) {
  J.attribute("message", toValidUTF8(Message));
  if (std::optional<SourcePosition> At = Sources.locate(Range.Start)) {
    J.attribute("file", toValidUTF8(At->File));
    J.attribute("line", At->Line);
    J.attribute("column", At->Column);
  }
}

static void writeDiagnostic(OStream &J, const Diagnostic &D,
                            const SourceManager &Sources) {
  J.attribute("severity", getSeverityName(D.Level));
  if (!D.Check.empty())
    J.attribute("check", D.Check);
  writeMessage(J, D.Range, D.Message, Sources);
  J.attributeArray("notes", [&] {
    for (const Note &N : D.Notes)
      J.object([&] { writeMessage(J, N.Range, N.Message, Sources); });
  });
}

void ag::writeReportMembers(OStream &J, const Report *Checks,
                            ArrayRef<DiagnosticGroup> Groups) {
  J.attribute("format", "ag-report");
  J.attribute("version", 1);
  if (Checks)
    for (const auto &[Key, Text] : Checks->getSections()) {
      J.attributeBegin(Key);
      J.rawValue(Text);
      J.attributeEnd();
    }
  J.attributeArray("diagnostics", [&] {
    for (const DiagnosticGroup &Group : Groups)
      for (const Diagnostic &D : *Group.Diags)
        J.object([&] { writeDiagnostic(J, D, *Group.Sources); });
  });
}

void Report::printDocument(raw_ostream &OS,
                           const SourceManager &Sources) const {
  DiagnosticGroup Own{&Diags, &Sources};
  if (Format == ReportFormat::SARIF)
    return printSarif(OS, Own, Worst != Outcome::BadInput);
  if (Format == ReportFormat::HTML)
    return printPage(OS, PageGrammar{"", Worst, Listing, {Own}});
  OStream J(OS);
  J.object([&] { writeReportMembers(J, this, Own); });
  OS << '\n';
}
