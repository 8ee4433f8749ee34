//===- Page.cpp - The report as one page of HTML --------------------------===//
//
// The page is a fixed script, and data for it: a block of JSON for each
// grammar, for its dependencies and for each file, which is parsed only when it
// is shown. Page/data.js has the types. Nothing of the user's stands anywhere
// else.
//
//===----------------------------------------------------------------------===//

#include "ag/Report/Page.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Report/FindingHelp.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Parallel.h"
#include "ag/Support/SourceManager.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/SHA256.h"
#include <set>
#include <thread>

using namespace ag;
using llvm::json::OStream;

// Defines PageStyle and PageScript.
#include "PageAssets.inc"

namespace {

/// Numbers strings in the order of their first use.
struct StringTable {
  unsigned idOf(StringRef Text) {
    auto [It, IsNew] = Ids.try_emplace(Text, Items.size());
    if (IsNew)
      Items.push_back(It->first());
    return It->second;
  }

  llvm::StringMap<unsigned> Ids;
  std::vector<StringRef> Items;
};

/// The files that the page points into. Grammars share them by name.
struct FileTable {
  StringTable Names;
  std::vector<StringRef> Texts;
};

class GrammarWriter {
public:
  GrammarWriter(OStream &J, FileTable &Files) : J(J), Files(Files) {}
  void write(const PageGrammar &G);
  void writeDependencies(const PageGrammar &G);

private:
  void writeId(unsigned Id) { J.value(Id == Trace::None ? -1 : int64_t(Id)); }
  void writeString(StringRef Text) { J.value(Strings.idOf(Text)); }
  void writePlace(SMRange Range);
  void writeTrace(const Trace &T);
  void writeFinding(const Diagnostic &D, const AttributeIndex *Index);
  void writeIndex(const AttributeIndex &Index);

  OStream &J;
  FileTable &Files;
  StringTable Strings;
  const SourceManager *Sources = nullptr;
  /// Finding a place is slow among many files, and many steps share one.
  llvm::DenseMap<const char *, std::optional<SourcePosition>> Places;
};

} // namespace

/// Source text ends at a NUL, and begins where \p At has no lines before it.
static StringRef getWholeText(const SourceManager &Sources, SourcePosition At) {
  while (At.Line > 1)
    At = *Sources.locate(SMLoc::getFromPointer(At.LineText.data() - 1));
  return At.LineText.data();
}

void GrammarWriter::writePlace(SMRange Range) {
  const char *Begin = Range.Start.getPointer();
  auto [It, IsNew] = Places.try_emplace(Begin);
  if (IsNew)
    It->second = Sources->locate(Range.Start);
  const std::optional<SourcePosition> &At = It->second;
  if (!At)
    return J.value(nullptr);
  unsigned File = Files.Names.idOf(At->File);
  if (File == Files.Texts.size())
    Files.Texts.push_back(getWholeText(*Sources, *At));
  StringRef Marked(
      Begin,
      std::clamp(Range.End.getPointer(), Begin, At->LineText.end()) - Begin);
  J.array([&] {
    J.value(File);
    J.value(At->Line);
    J.value(At->Column);
    J.value(Marked.size() - llvm::count_if(Marked, isContinuationByte));
  });
}

void GrammarWriter::writeTrace(const Trace &T) {
  // More than this cannot be drawn, and would make the page slow to open.
  constexpr size_t MostSteps = 500, MostNodes = 300;
  J.object([&] {
    J.attribute("length", T.Steps.size());
    J.attribute("size", T.Tree.size());
    if (T.IsReproduced)
      J.attribute("isReproduced", true);
    J.attributeArray("steps", [&] {
      for (const Trace::Step &S : ArrayRef(T.Steps).take_front(MostSteps))
        J.array([&] {
          writeString(S.Text.Message);
          writePlace(S.Text.Range);
          writeString(S.Name);
          writeString(S.Production);
          writeId(S.Entry);
          writeId(S.Node);
          writeString(!S.IsCertain ? "uncertain" : S.IsCopy ? "copy" : "");
        });
    });
    J.attributeArray("tree", [&] {
      if (T.Tree.size() <= MostNodes)
        for (const Trace::Node &N : T.Tree)
          J.array([&] {
            writeString(N.Operator);
            writeString(N.ChildName);
            writeId(N.Parent);
          });
    });
  });
}

void GrammarWriter::writeFinding(const Diagnostic &D,
                                 const AttributeIndex *Index) {
  const Trace *Cycle = nullptr;
  size_t First = 0;
  if (Index)
    std::tie(Cycle, First) = Index->findTrace(D);
  J.attribute("severity", getSeverityName(D.Level));
  J.attribute("kind", getKindOf(D));
  J.attribute("message", toValidUTF8(D.Message));
  J.attributeBegin("place");
  writePlace(D.Range);
  J.attributeEnd();
  J.attributeArray("notes", [&] {
    for (size_t I = 0; I < D.Notes.size(); ++I)
      if (!Cycle || I < First || I >= First + Cycle->Steps.size())
        J.array([&] {
          writeString(D.Notes[I].Message);
          writePlace(D.Notes[I].Range);
        });
  });
  if (!Cycle)
    return;
  if (Cycle->Group != Trace::None)
    J.attribute("group", Cycle->Group);
  J.attributeBegin("cycle");
  writeTrace(*Cycle);
  J.attributeEnd();
}

void GrammarWriter::writeIndex(const AttributeIndex &Index) {
  ArrayRef<AttributeIndex::Entry> Entries = Index.entries();
  std::vector<Trace> Cycles(Entries.size());
  forEachInParallel(Entries.size(), std::thread::hardware_concurrency(),
                    [&](size_t Id) { Cycles[Id] = Index.traceThrough(Id); });
  J.attributeArray("entries", [&] {
    for (size_t Id = 0; Id < Entries.size(); ++Id)
      J.array([&] {
        const AttributeIndex::Entry &E = Entries[Id];
        writeString(E.Name);
        writeString(E.Kind);
        writePlace(E.Range);
        writeString(E.IsAttribute ? getStatusName(E.Status) : "");
        J.value(E.IsAccepted);
        std::string Why = E.IsAttribute ? Index.explainStatus(Id).str() : "";
        for (StringRef Line : E.RestsOn)
          Why += (" This rests on the assumption '" + Line + "'.").str();
        writeString(Why);
        if (!Cycles[Id].Steps.empty())
          writeTrace(Cycles[Id]);
      });
  });
}

void GrammarWriter::writeDependencies(const PageGrammar &G) {
  // A call may lead to hundreds of methods, so those share their place.
  llvm::MapVector<std::pair<unsigned, const char *>,
                  std::vector<AttributeIndex::Dependency>>
      ByPlace;
  if (G.Index) {
    Sources = G.Groups.front().Sources;
    for (const AttributeIndex::Dependency &D : G.Index->findDependencies())
      ByPlace[{D.From, D.Range.Start.getPointer()}].push_back(D);
  }
  for (const auto &Run : ByPlace)
    J.array([&] {
      J.value(Run.first.first);
      writePlace(Run.second.front().Range);
      for (const AttributeIndex::Dependency &D : Run.second)
        J.value(2 * D.To + D.MayBeOnCycle);
    });
}

void GrammarWriter::write(const PageGrammar &G) {
  J.attribute("text", toValidUTF8(G.Text));
  J.attributeArray("findings", [&] {
    for (const DiagnosticGroup &Group : G.Groups) {
      Sources = Group.Sources;
      for (const Diagnostic &D : *Group.Diags)
        J.object([&] { writeFinding(D, G.Index); });
    }
  });
  if (G.Index) {
    Sources = G.Groups.front().Sources;
    writeIndex(*G.Index);
  }
  J.attributeArray("strings", [&] {
    for (StringRef Text : Strings.Items)
      J.value(toValidUTF8(Text));
  });
}

/// With no '<' in it, nothing in a block can end it or begin a comment.
static void printData(raw_ostream &OS, const Twine &Id,
                      function_ref<void(OStream &)> Write) {
  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  Buffer.SetBuffered();
  OStream J(Buffer);
  Write(J);
  Buffer.flush();
  OS << R"(<script type="application/json" id=")" << Id << "\">";
  StringRef Rest = Text;
  for (size_t At; (At = Rest.find('<')) != StringRef::npos;
       Rest = Rest.drop_front(At + 1))
    OS << Rest.take_front(At) << "\\u003c";
  OS << Rest << "</script>\n";
}

static std::string allow(StringRef Code) {
  return "'sha256-" +
         llvm::encodeBase64(
             llvm::SHA256::hash({Code.bytes_begin(), Code.size()})) +
         "'";
}

void ag::printPage(raw_ostream &OS, ArrayRef<PageGrammar> Grammars) {
  OS << "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
     << R"(<meta http-equiv="Content-Security-Policy" content="default-src )"
     << "'none'; style-src " << allow(PageStyle) << "; script-src "
     << allow(PageScript) << "\">\n"
     << R"(<meta name="viewport" content="width=device-width">)"
     << "\n<title>ag-opt</title>\n<style>" << PageStyle << "</style>\n<body>\n"
     << "<noscript>This report needs JavaScript.</noscript>\n";
  FileTable Files;
  for (size_t I = 0; I < Grammars.size(); ++I) {
    printData(OS, "grammar" + Twine(I), [&](OStream &J) {
      J.object([&] { GrammarWriter(J, Files).write(Grammars[I]); });
    });
    printData(OS, "dependencies" + Twine(I), [&](OStream &J) {
      J.array([&] { GrammarWriter(J, Files).writeDependencies(Grammars[I]); });
    });
  }
  for (size_t I = 0; I < Files.Texts.size(); ++I)
    printData(OS, "file" + Twine(I),
              [&](OStream &J) { J.value(Files.Texts[I]); });
  std::set<StringRef> Kinds;
  for (const PageGrammar &G : Grammars)
    for (const DiagnosticGroup &Group : G.Groups)
      for (const Diagnostic &D : *Group.Diags)
        Kinds.insert(getKindOf(D));
  printData(OS, "help", [&](OStream &J) {
    J.object([&] {
      for (StringRef Kind : Kinds)
        if (!findHelpSection(Kind).empty())
          J.attribute(Kind, getHelpMarkdown(Kind));
    });
  });
  printData(OS, "contents", [&](OStream &J) {
    static constexpr StringLiteral Outcomes[] = {"passed", "undecided",
                                                 "failed", "bad input"};
    J.object([&] {
      J.attributeArray("grammars", [&] {
        for (const PageGrammar &G : Grammars)
          J.object([&] {
            J.attribute("name", toValidUTF8(G.Name));
            J.attribute("outcome", Outcomes[unsigned(G.Result)]);
          });
      });
      J.attributeArray("files", [&] {
        for (StringRef Name : Files.Names.Items)
          J.value(toValidUTF8(Name));
      });
    });
  });
  OS << "<script>" << PageScript << "</script>\n</html>\n";
}
