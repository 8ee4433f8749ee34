//===- Sarif.cpp - Diagnostics as a SARIF 2.1.0 log -----------------------===//

#include "ag/Report/Sarif.h"
#include "ag/Report/FindingHelp.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/SourceManager.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace ag;
using llvm::json::OStream;

namespace {

struct KnownRule {
  StringLiteral Id, Description;
  /// Whether the notes of a finding follow a path, step by step.
  bool HasFlow;
};

constexpr KnownRule KnownRules[] = {
    {"circularity", "An attribute depends on itself.", true},
    {"snc", "The grammar is not strongly non-circular.", true},
    {"left-recursion", "A production can begin with itself.", true},
    {"empty-loop", "A loop can go round without matching input.", false},
    {"unset-values", "A value can be read without having been set.", true},
    {"classify", "A dependency keeps the grammar out of a class.", true},
    {"useless-cycle", "A production that no tree holds has a cycle.", true},
    {"useless-production", "No complete tree holds a production.", false},
    {"needless-circular", "A circular attribute is on no cycle.", false},
    {"unused-assumption", "An assumption has no effect.", false},
    {"accepted-cycles", "The file of accepted cycles is out of date.", false},
    {"reproduce", "How the search for a crash went.", false},
    {"why", "Why an attribute has its status.", false},
    {"input", "The input is faulty or doubtful.", false}};

class SarifWriter {
public:
  explicit SarifWriter(raw_ostream &OS) : J(OS) {}
  void write(ArrayRef<DiagnosticGroup> Groups, bool Succeeded);

private:
  void writeTool();
  void writeResult(const Diagnostic &D);
  void writeFlow(ArrayRef<Note> Steps);
  void writeMessage(StringRef Text);
  void writePlace(SMRange Range);

  OStream J;
  /// Those of the diagnostic that is being written.
  const SourceManager *Sources = nullptr;
  llvm::SetVector<StringRef> RuleIds;
  llvm::StringMap<std::string> URIs;
};

} // namespace

static const KnownRule *findRule(StringRef Id) {
  const KnownRule *It =
      llvm::find_if(KnownRules, [&](const KnownRule &R) { return R.Id == Id; });
  return It == std::end(KnownRules) ? nullptr : It;
}

/// A path below the working folder becomes relative, which is what services
/// that annotate a checkout need.
static std::string toURI(StringRef File, llvm::vfs::FileSystem &FS) {
  llvm::SmallString<128> Path(File);
  if (llvm::ErrorOr<std::string> Here = FS.getCurrentWorkingDirectory())
    llvm::sys::path::replace_path_prefix(Path, *Here + '/', "");
  llvm::sys::path::remove_dots(Path);
  std::string URI = llvm::sys::path::is_absolute(Path) ? "file://" : "";
  for (char C : Path)
    if (llvm::isAlnum(C) || StringRef("/-._~").contains(C))
      URI += C;
    else
      URI += '%' + llvm::toHex(uint8_t(C));
  return URI;
}

/// SARIF reads "{0}" as a placeholder.
static std::string doubleBraces(StringRef Text) {
  std::string Doubled;
  for (char C : Text)
    Doubled.append(C == '{' || C == '}' ? 2 : 1, C);
  return Doubled;
}

/// In a message, it also reads "[a](b)" as a link.
void SarifWriter::writeMessage(StringRef Text) {
  bool HasLink = Text.contains("](");
  std::string Plain;
  for (char C : doubleBraces(toValidUTF8(Text))) {
    if (HasLink && (C == '[' || C == ']' || C == '\\'))
      Plain += '\\';
    Plain += C;
  }
  J.attributeObject("message", [&] { J.attribute("text", Plain); });
}

void SarifWriter::writePlace(SMRange Range) {
  std::optional<SourcePosition> Start = Sources->locate(Range.Start);
  if (!Start)
    return;
  std::string &URI = URIs[Start->File];
  if (URI.empty())
    URI = toURI(Start->File, Sources->getFileSystem());
  J.attributeObject("physicalLocation", [&] {
    J.attributeObject("artifactLocation", [&] { J.attribute("uri", URI); });
    J.attributeObject("region", [&] {
      J.attribute("startLine", Start->Line);
      J.attribute("startColumn", Start->Column);
      std::optional<SourcePosition> End = Sources->locate(Range.End);
      if (!End || End->File != Start->File)
        End = Start;
      J.attribute("endLine", End->Line);
      J.attribute("endColumn", End->Column);
    });
  });
}

void SarifWriter::writeFlow(ArrayRef<Note> Steps) {
  auto WriteSteps = [&] {
    for (const Note &Step : Steps)
      J.object([&] {
        J.attributeObject("location", [&] {
          writePlace(Step.Range);
          writeMessage(Step.Message);
        });
      });
  };
  J.attributeArray("codeFlows", [&] {
    J.object([&] {
      J.attributeArray("threadFlows", [&] {
        J.object([&] { J.attributeArray("locations", WriteSteps); });
      });
    });
  });
}

void SarifWriter::writeResult(const Diagnostic &D) {
  StringRef Id = getKindOf(D);
  J.attribute("ruleId", Id);
  J.attribute("level",
              D.Level == Severity::Remark ? "note" : getSeverityName(D.Level));

  // A flow runs from the first note that has a place to the last. Other notes
  // without one join the message.
  auto HasPlace = [](const Note &N) { return N.Range.isValid(); };
  ArrayRef<Note> Flow;
  if (const KnownRule *Known = findRule(Id); Known && Known->HasFlow)
    Flow = ArrayRef(D.Notes).drop_until(HasPlace);
  while (!Flow.empty() && !HasPlace(Flow.back()))
    Flow = Flow.drop_back();
  std::string Message = D.Message;
  SmallVector<const Note *> Related;
  for (const Note &N : D.Notes) {
    if (!Flow.empty() && &N >= Flow.begin() && &N < Flow.end())
      continue;
    if (HasPlace(N))
      Related.push_back(&N);
    else
      Message += '\n' + N.Message;
  }

  // A cycle can be exponentially long, and a log that holds it too large to
  // load.
  constexpr size_t MostSteps = 10'000;
  if (Flow.size() > MostSteps)
    Message += "\nthe code flow shows the first " + std::to_string(MostSteps) +
               " of " + std::to_string(Flow.size()) + " steps";

  writeMessage(Message);
  J.attributeArray("locations", [&] {
    if (D.Range.isValid())
      J.object([&] { writePlace(D.Range); });
  });
  if (!Flow.empty())
    writeFlow(Flow.take_front(MostSteps));
  if (!Related.empty())
    J.attributeArray("relatedLocations", [&] {
      for (size_t I = 0; I < Related.size(); ++I)
        J.object([&] {
          J.attribute("id", I);
          writePlace(Related[I]->Range);
          writeMessage(Related[I]->Message);
        });
    });
}

void SarifWriter::writeTool() {
  J.attribute("name", "ag-opt");
  J.attribute("version", AG_VERSION);
  J.attributeArray("rules", [&] {
    for (StringRef Id : RuleIds)
      J.object([&] {
        J.attribute("id", Id);
        if (const KnownRule *Known = findRule(Id))
          J.attributeObject("shortDescription",
                            [&] { J.attribute("text", Known->Description); });
        if (!findHelpSection(Id).empty())
          J.attributeObject("help", [&] {
            J.attribute("text", doubleBraces(getHelpText(Id)));
            J.attribute("markdown", doubleBraces(getHelpMarkdown(Id)));
          });
      });
  });
}

void SarifWriter::write(ArrayRef<DiagnosticGroup> Groups, bool Succeeded) {
  for (const DiagnosticGroup &Group : Groups)
    for (const Diagnostic &D : *Group.Diags)
      RuleIds.insert(getKindOf(D));
  auto WriteRun = [&] {
    J.attributeObject(
        "tool", [&] { J.attributeObject("driver", [&] { writeTool(); }); });
    J.attributeArray("invocations", [&] {
      J.object([&] { J.attribute("executionSuccessful", Succeeded); });
    });
    J.attribute("columnKind", "unicodeCodePoints");
    J.attributeArray("results", [&] {
      for (const DiagnosticGroup &Group : Groups) {
        Sources = Group.Sources;
        for (const Diagnostic &D : *Group.Diags)
          J.object([&] { writeResult(D); });
      }
    });
  };
  J.object([&] {
    J.attribute("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/"
                           "errata01/os/schemas/sarif-schema-2.1.0.json");
    J.attribute("version", "2.1.0");
    J.attributeArray("runs", [&] { J.object(WriteRun); });
  });
}

void ag::printSarif(raw_ostream &OS, ArrayRef<DiagnosticGroup> Groups,
                    bool Succeeded) {
  SarifWriter(OS).write(Groups, Succeeded);
  OS << '\n';
}
