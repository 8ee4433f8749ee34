//===- Workspace.cpp - Which grammars an open file belongs to -------------===//

#include "ag/Server/Workspace.h"
#include "ag/Project/FileTree.h"

using namespace ag;
using namespace ag::lsp;
using namespace ag::project;

FileSystemRef lsp::overlay(const Buffers &Unsaved) {
  auto Memory = llvm::makeIntrusiveRefCnt<llvm::vfs::InMemoryFileSystem>();
  auto Both = llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(
      llvm::vfs::getRealFileSystem());
  Both->pushOverlay(Memory);
  for (const auto &[Path, Text] : Unsaved)
    Memory->addFile(Path, 0, llvm::MemoryBuffer::getMemBufferCopy(Text));
  return Both;
}

llvm::Expected<std::vector<CheckedGrammar>>
lsp::checkTargets(ArrayRef<Target> Targets, FileSystemRef Files,
                  AcceptMode Accept, const CancellationToken &Cancellation) {
  Project P(std::move(Files));
  P.IsDiscovered = true;
  for (const Target &T : Targets) {
    GrammarSpec &G = P.Grammars.emplace_back(T.Spec);
    G.IsTentative = false;
    if (G.Checks.empty() && !G.Files.empty() &&
        hasExtension(G.Files[0], ".g4 "))
      G.Checks = {"left-recursion"};
    if (!llvm::is_contained(G.Checks, "circularity"))
      G.Checks.insert(G.Checks.begin(), "circularity");
  }
  CheckOptions Options;
  Options.Common.Unfold = true;
  Options.Common.Accept = Accept;
  Options.Common.Circularity.Cancellation = Cancellation;
  return checkGrammars(P, Options);
}

/// The grammars that \p Input stands for. If it stands for none, one with the
/// errors that say why.
static std::vector<Target> discover(const std::string &Input, StringRef Root,
                                    FileSystemRef Files) {
  auto P = std::make_shared<Project>(std::move(Files));
  SearchOptions Options;
  Options.Inputs = {Input};
  findGrammars(Options, *P);
  if (P->Grammars.empty())
    P->Grammars.emplace_back().Diags = P->Diags;
  std::vector<Target> Targets;
  for (GrammarSpec &G : P->Grammars) {
    if (G.Name.empty())
      G.Name = Input;
    Targets.push_back({std::move(G), P, Root.str()});
  }
  return Targets;
}

void Workspace::learn(const CheckedGrammar &Checked) {
  if (!Checked.Result)
    return;
  llvm::StringSet<> &Paths = Included[Checked.Spec.Name];
  if (Checked.Result->getGrammar())
    Paths.clear();
  for (const std::string &Path : Checked.Result->getSources().getOpenedPaths())
    Paths.insert(joinPath("", Path));
}

ArrayRef<Target> Workspace::search(const std::string &Root,
                                   FileSystemRef Files) {
  auto [It, IsNew] = Found.try_emplace(Root);
  if (!IsNew)
    return It->second;
  It->second = discover(Root, Root, std::move(Files));
  // Only reading a grammar tells what it includes. The saved files are the
  // likelier to parse.
  Project Saved(llvm::vfs::getRealFileSystem());
  Saved.IsDiscovered = true;
  for (const Target &T : It->second)
    if (!T.Spec.isJastAdd())
      Saved.Grammars.push_back(T.Spec);
  CheckOptions OnlyRead;
  OnlyRead.UsesChecks = false;
  if (auto Read = llvm::expectedToOptional(checkGrammars(Saved, OnlyRead)))
    for (const CheckedGrammar &C : *Read)
      learn(C);
  return It->second;
}

std::vector<Target>
Workspace::findTargets(StringRef Path, FileSystemRef Files,
                       function_ref<bool(StringRef)> IsLoaded) {
  std::string Folder = getFolder(Path);
  std::vector<std::string> Places;
  for (const std::string &Root : Roots)
    if (isWithin(Path, Root))
      Places.push_back(Root);
  if (isJastAddFile(Path))
    Places.push_back(Folder);

  std::vector<Target> Holders;
  for (const std::string &Root : Places) {
    for (const Target &T : search(Root, Files))
      if (llvm::is_contained(T.Spec.Files, Path) ||
          llvm::is_contained(T.Spec.Extras, Path) ||
          Included[T.Spec.Name].contains(Path))
        Holders.push_back(T);
    if (!Holders.empty())
      break;
  }
  // Most Java and JSON files have nothing to do with a grammar.
  if (Holders.empty() && hasExtension(Path, ".json ")) {
    auto Text = Files->getBufferForFile(Path);
    if (!Text || !(*Text)->getBuffer().contains("\"ag-grammar\""))
      return {};
  }
  if (Holders.empty())
    return hasExtension(Path, ".java .yaml .accepted ")
               ? Holders
               : discover(Path.str(), Folder, Files);
  if (!Holders[0].Spec.isJastAdd())
    return Holders;
  auto Rank = [&](const Target &T) {
    return std::tuple(!Preferred.empty() &&
                          T.Spec.Name == joinPath(T.Root, Preferred),
                      T.Spec.Name == Preferred, IsLoaded(T.Spec.Name),
                      isWithin(Path, T.Spec.Folder));
  };
  return {*llvm::max_element(Holders, [&](const Target &A, const Target &B) {
    return Rank(A) < Rank(B);
  })};
}
