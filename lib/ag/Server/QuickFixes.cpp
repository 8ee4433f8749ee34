//===- QuickFixes.cpp - Offering and running quick fixes ------------------===//

#include "ag/Server/Assume.h"
#include "ag/Server/ServerState.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/OutputFile.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;
using namespace ag::lsp;

/// Such as "box.room in Page.Sheet and $$.width in Box.Word".
static std::string nameCycle(const Trace &Cycle) {
  constexpr size_t MostNames = 3;
  std::vector<std::string> Names;
  for (const Trace::Step &S : Cycle.Steps)
    if (!S.IsCopy || Names.empty())
      Names.push_back(S.Name + (S.Production.empty() ? "" : " in ") +
                      S.Production);
  return listOf(Names, MostNames);
}

json::Array Server::listFixes(const std::string &Path, size_t First,
                              size_t Last) {
  // From the fix that accepts least to the one that accepts most.
  json::Array Assume, AcceptOne, AcceptAll;
  std::set<std::vector<std::string>> Offered;
  llvm::StringMap<unsigned> NumCalled;
  auto Add = [&](json::Array &Fixes, std::string Title, StringRef Command,
                 const std::vector<std::string> &Arguments) {
    if (!Offered.insert(Arguments).second)
      return;
    if (unsigned Number = ++NumCalled[Title]; Number > 1)
      Title += " (" + std::to_string(Number) + ")";
    Title = toValidUTF8(Title);
    Fixes.push_back(json::Object{
        {"title", Title},
        {"kind", "quickfix"},
        {"command", json::Object{{"title", Title},
                                 {"command", Command},
                                 {"arguments", json::Array(Arguments)}}}});
  };
  for (const auto &[Name, G] : Grammars)
    for (const Finding &F : G.Findings) {
      if (!F.Cycle || F.Path != Path || F.FirstLine > Last ||
          F.LastLine < First)
        continue;
      std::string Grammar = toValidUTF8(Name);
      std::string Shortly =
          quote(StringRef(Grammar).substr(Grammar.rfind('/') + 1));
      Add(AcceptAll, "Accept all present cycles of " + Shortly,
          AcceptAllCommand, {Grammar});
      const Trace *Cycle = G.Parsed->findTrace(F);
      if (!Cycle)
        continue;
      Add(AcceptOne,
          "Accept the cycle through " + nameCycle(*Cycle) +
              (Documents.at(Path).Grammars->size() > 1 ? ", for " + Shortly
                                                       : ""),
          AcceptOneCommand, {Grammar, F.getFingerprint()});
      if (!Cycle->Assumption.empty())
        Add(Assume, "Assume " + quote(Cycle->Assumption), AssumeCommand,
            {Grammar, Cycle->Assumption});
    }
  for (json::Value &Fix : llvm::concat<json::Value>(AcceptOne, AcceptAll))
    Assume.push_back(std::move(Fix));
  return Assume;
}

/// Returns the summary.
static llvm::Expected<std::string> writeUpdate(const AcceptedUpdate &Update) {
  for (const AcceptedUpdate::File &File : Update.Files)
    if (llvm::Error E =
            writeFile(File.Path, [&](raw_ostream &OS) { OS << File.Text; }))
      return E;
  return Update.Summary;
}

/// Does what -accept-cycles does.
static llvm::Expected<std::string> acceptAllCycles(const Target &T,
                                                   FileSystemRef Files) {
  auto Checked = checkTargets(T, std::move(Files), AcceptMode::Update);
  if (!Checked)
    return Checked.takeError();
  const std::optional<SessionResult> &Result = Checked->front().Result;
  const AcceptedUpdate *Update = Result ? Result->getAcceptedUpdate() : nullptr;
  if (!Update)
    return llvm::createStringError("mend the errors in the grammar first");
  return writeUpdate(*Update);
}

/// The files may have changed since the fix was offered, so this checks again.
static llvm::Expected<std::string>
acceptOneCycle(const Target &T, FileSystemRef Files, StringRef Fingerprint) {
  auto Checked = checkTargets(T, std::move(Files), AcceptMode::Apply);
  if (!Checked)
    return Checked.takeError();
  for (const Finding &F : listFindings(T, Checked->front())) {
    if (!F.Cycle || F.getFingerprint() != Fingerprint)
      continue;
    auto Update =
        Checked->front().Result->acceptCycle(*F.Cycle, T.Spec.AcceptedPath);
    return Update ? writeUpdate(*Update) : Update.takeError();
  }
  return llvm::createStringError(
      "nothing was accepted: the cycle has changed since this fix was offered");
}

void Server::execute(const Message &M, std::unique_lock<std::mutex> &Lock) {
  SmallVector<StringRef> Arguments;
  if (const json::Array *List = M.Params.getArray("arguments"))
    for (const json::Value &Item : *List)
      Arguments.push_back(Item.getAsString().value_or(""));
  StringRef Command = M.Params.getString("command").value_or("");
  if (!llvm::is_contained({AcceptOneCommand, AcceptAllCommand, AssumeCommand},
                          Command) ||
      Arguments.size() != (Command == AcceptAllCommand ? 1 : 2) ||
      !Grammars.count(Arguments[0].str()))
    return Client.refuse(*M.Id, ErrorCode::InvalidParams,
                         "expected the command of a quick fix");
  const Target &T = Grammars.at(Arguments[0].str()).Source;
  FileSystemRef Files = overlay(Texts);
  Lock.unlock();
  llvm::Expected<std::string> Done =
      Command == AssumeCommand      ? addAssumption(T.Root, Arguments[1])
      : Command == AcceptOneCommand ? acceptOneCycle(T, Files, Arguments[1])
                                    : acceptAllCycles(T, Files);
  Lock.lock();
  if (!Done)
    return Client.refuse(*M.Id, ErrorCode::RequestFailed,
                         toString(Done.takeError()));
  std::string Text =
      Command == AssumeCommand ? "added the assumption to " + *Done : *Done;
  Client.notify("window/showMessage",
                json::Object{{"type", 3}, {"message", toValidUTF8(Text)}});
  Client.reply(*M.Id, nullptr);
  reload();
}
