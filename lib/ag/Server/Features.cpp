//===- Features.cpp - Diagnostics and answers, from a check ---------------===//

#include "ag/Server/Features.h"
#include "ag/Project/FileTree.h"
#include "ag/Report/FindingHelp.h"
#include "ag/Server/ManualLink.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MD5.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::lsp;
using project::joinPath;

namespace {

struct Location {
  std::string Path;
  Position Start, End;

  json::Object getRange() const {
    auto Write = [](Position At) {
      return json::Object{{"line", At.Line}, {"character", At.Character}};
    };
    return json::Object{{"start", Write(Start)}, {"end", Write(End)}};
  }
  json::Object toJSON() const {
    return json::Object{{"uri", pathToURI(Path)}, {"range", getRange()}};
  }
};

/// Translates between the files as they were checked, and as they are now.
class Translator {
public:
  Translator(ArrayRef<SourceFile> Files, const Buffers &Now)
      : Files(Files), Now(Now) {}

  /// Null if the place is new.
  const char *toChecked(StringRef Path, Position At) {
    for (const SourceFile &File : Files)
      if (joinPath("", File.Name) == Path) {
        const Versions &V = versionsOf(File);
        return V.New ? V.Old.follow(*V.New, V.New->find(At)) : V.Old.find(At);
      }
    return nullptr;
  }

  std::optional<Location> toCurrent(SMRange Range) {
    const char *Start = Range.Start.getPointer(), *End = Range.End.getPointer();
    const SourceFile *File = llvm::find_if(Files, [&](const SourceFile &Each) {
      return touches(rangeOf(Each.Text), Start);
    });
    if (File == Files.end())
      return std::nullopt;
    const Versions &V = versionsOf(*File);
    if (V.New) {
      Start = V.New->follow(V.Old, Start);
      End = std::max(Start, V.New->follow(V.Old, End), std::less<>());
    }
    if (!Start)
      return std::nullopt;
    const Lines &Text = V.New ? *V.New : V.Old;
    return Location{V.Path, Text.positionOf(Start), Text.positionOf(End)};
  }

private:
  struct Versions {
    std::string Path;
    Lines Old;
    /// Nothing if it is unchanged.
    std::optional<Lines> New = {};
  };

  const Versions &versionsOf(const SourceFile &File) {
    if (auto It = Known.find(&File); It != Known.end())
      return It->second;
    Versions V{joinPath("", File.Name), Lines(File.Text)};
    if (auto It = Now.find(V.Path); It != Now.end() && It->second != File.Text)
      V.New.emplace(It->second);
    return Known.emplace(&File, std::move(V)).first->second;
  }

  ArrayRef<SourceFile> Files;
  const Buffers &Now;
  std::map<const SourceFile *, Versions> Known;
};

} // namespace

static std::optional<Location> locate(const SourceManager &Sources,
                                      SMRange Range) {
  auto PositionOf = [](const SourcePosition &At, SMLoc Loc) {
    return Position{At.Line - 1, countUTF16(At.LineText.take_front(
                                     Loc.getPointer() - At.LineText.data()))};
  };
  std::optional<SourcePosition> Start = Sources.locate(Range.Start);
  if (!Start)
    return std::nullopt;
  std::optional<SourcePosition> End = Sources.locate(Range.End);
  Position First = PositionOf(*Start, Range.Start);
  return Location{joinPath("", Start->File), First,
                  End ? PositionOf(*End, Range.End) : First};
}

/// An unfolded note may list hundreds of names.
static std::string shorten(StringRef Text) {
  constexpr size_t MostBytes = 400;
  return toValidUTF8(Text.size() <= MostBytes
                         ? Text.str()
                         : Text.take_front(MostBytes).rsplit(' ').first.str() +
                               " ...");
}

static Finding convert(const Diagnostic &D, const SourceManager &Sources) {
  constexpr size_t MostRelated = 200;
  std::optional<Location> At = locate(Sources, D.Range);
  std::string Text = toValidUTF8(D.Message);
  json::Array Related;
  for (const Note &N : ArrayRef(D.Notes).take_front(MostRelated)) {
    if (std::optional<Location> Where = locate(Sources, N.Range))
      Related.push_back(json::Object{{"location", Where->toJSON()},
                                     {"message", shorten(N.Message)}});
    else
      Text += "\n" + shorten(N.Message);
  }
  if (D.Notes.size() > MostRelated)
    Text += "\n" + countOf(D.Notes.size() - MostRelated, "more note") +
            "; ag-opt -unfold shows all";
  Location Where = At.value_or(Location());
  json::Object Members{{"range", Where.getRange()},
                       {"severity", int(D.Level) + 1},
                       {"source", "ag-opt"},
                       {"message", Text},
                       {"relatedInformation", std::move(Related)}};
  Members["code"] = getKindOf(D).str();
  if (std::string Link = linkToManual(getKindOf(D)); !Link.empty())
    Members["codeDescription"] = json::Object{{"href", std::move(Link)}};
  return {Where.Path, std::move(Members), Where.Start.Line, Where.End.Line};
}

std::string Finding::getFingerprint() const {
  std::string Text = Path;
  llvm::raw_string_ostream(Text) << json::Value(json::Object(Members));
  return llvm::utohexstr(llvm::MD5Hash(Text));
}

std::vector<Finding> lsp::listFindings(const Target &Source,
                                       const project::CheckedGrammar &Checked) {
  std::vector<Finding> Found;
  auto Add = [&](const DiagnosticList &Diags, const SourceManager &Sources,
                 bool HasCycles) {
    for (const Diagnostic &D : Diags) {
      if (D.Level == Severity::Remark && !D.Range.isValid())
        continue;
      Found.push_back(convert(D, Sources));
      if (HasCycles && D.Check == "circularity" && D.Level != Severity::Remark)
        Found.back().Cycle = &D;
    }
  };
  Add(Checked.Spec.Diags, Source.Origin->Sources, false);
  if (const std::optional<SessionResult> &Result = Checked.Result)
    Add(Result->getReport().diagnostics(), Result->getSources(),
        Result->getFindings() != nullptr);
  return Found;
}

Snapshot::Snapshot(SessionResult Checked)
    : Result(std::move(Checked)), Files(Result.getFiles()) {}

Navigator &Snapshot::getNavigator() {
  const Grammar &G = *Result.getGrammar();
  if (!Cached)
    Cached = G.Calls
                 ? createJastAddNavigator(*G.Calls, *Result.getIndex(), Files)
                 : createTreeNavigator(G, *Result.getIndex());
  return *Cached;
}

/// Markdown that shows \p Text as it is.
static std::string escape(StringRef Text) {
  std::string Escaped;
  for (char C : Text) {
    if (StringRef("\\`*_[]<>&$~|#!").contains(C))
      Escaped += '\\';
    Escaped += C == '\n' ? ' ' : C;
  }
  return Escaped;
}

std::string Snapshot::describe(unsigned Id) const {
  constexpr size_t MostSteps = 12;
  const AttributeIndex &Index = *Result.getIndex();
  const AttributeIndex::Entry &E = Index.entries()[Id];
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << "**" << escape(E.Name) << "**" << (E.Kind.empty() ? "" : ", ") << E.Kind
     << ": **" << getStatusName(E.Status) << "**"
     << (E.IsAccepted ? ", accepted" : "") << "\n\n";
  if (auto At = Result.getSources().locate(E.Range.Start))
    OS << "    " << shorten(At->LineText.trim()) << "\n\n";
  OS << Index.explainStatus(Id);
  for (StringRef Line : E.RestsOn)
    OS << " This rests on the assumption " << escape(quote(Line)) << '.';
  OS << '\n';
  Trace Cycle = Index.traceThrough(Id);
  for (auto [I, S] :
       llvm::enumerate(ArrayRef(Cycle.Steps).take_front(MostSteps))) {
    OS << '\n' << I + 1 << ". " << escape(S.Text.Message);
    if (auto At = Result.getSources().locate(S.Text.Range.Start))
      OS << " (" << escape(llvm::sys::path::filename(At->File)) << ':'
         << At->Line << ')';
  }
  if (Cycle.Steps.size() > MostSteps)
    OS << "\n\nand " << countOf(Cycle.Steps.size() - MostSteps, "step")
       << " more";
  return toValidUTF8(Text);
}

void Snapshot::answer(Question Asked, const Buffers &Now,
                      const std::string &Path, Position At,
                      json::Array &Answers) {
  // Other grammars that hold the file have often said the same.
  size_t NumEarlier = Answers.size();
  auto Add = [&](json::Value Answer) {
    if (std::count(Answers.begin(), Answers.begin() + NumEarlier, Answer) == 0)
      Answers.push_back(std::move(Answer));
  };
  Translator Places(Files, Now);
  llvm::DenseSet<const char *> Seen;
  auto LocateOnce = [&](SMRange Range) {
    return Range.isValid() && Seen.insert(Range.Start.getPointer()).second
               ? Places.toCurrent(Range)
               : std::nullopt;
  };
  if (Asked == Question::Outline) {
    std::vector<OutlineItem> Items = getNavigator().outline();
    llvm::stable_sort(Items, [](const OutlineItem &A, const OutlineItem &B) {
      return std::less<>()(A.Range.Start.getPointer(),
                           B.Range.Start.getPointer());
    });
    for (const OutlineItem &Item : Items)
      if (auto Where =
              Item.Name.empty() ? std::nullopt : LocateOnce(Item.Range);
          Where && Where->Path == Path)
        Add(json::Object{{"name", Item.Name},
                         {"containerName", Item.Container},
                         {"kind", int(Item.Kind)},
                         {"location", Where->toJSON()}});
    return;
  }

  const char *Here = Places.toChecked(Path, At);
  if (!Here)
    return;
  std::vector<SMRange> Ranges;
  if (Asked == Question::Definition) {
    Ranges = getNavigator().findDefinitions(Here);
  } else if (Asked == Question::References) {
    Ranges = getNavigator().findReferences(Here);
  } else {
    constexpr size_t MostDescribed = 4;
    ArrayRef<AttributeIndex::Entry> Entries = Result.getIndex()->entries();
    std::vector<unsigned> Ids = getNavigator().findAttributes(Here);
    llvm::stable_sort(Ids, [&](unsigned A, unsigned B) {
      return Entries[A].Status > Entries[B].Status;
    });
    for (auto [I, Id] : llvm::enumerate(Ids))
      if (Asked == Question::Declaration)
        Ranges.push_back(Entries[Id].Range);
      else if (I < MostDescribed)
        Add(describe(Id));
      else if (I == MostDescribed)
        Add("and " + countOf(Ids.size() - I, "more attribute") +
            ", none with a worse status");
  }
  for (SMRange Range : Ranges)
    if (std::optional<Location> Where = LocateOnce(Range))
      Add(Where->toJSON());
}
