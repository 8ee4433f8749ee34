//===- Assume.cpp - Adding an assumption to .ag-opt.yaml ------------------===//

#include "ag/Server/Assume.h"
#include "ag/Project/Config.h"
#include "ag/Server/Workspace.h"
#include "ag/Support/OutputFile.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::project;

/// Nothing if there is no file, or if it has an error.
static std::optional<Config> read(StringRef Folder, lsp::FileSystemRef Files,
                                  bool &HasErrors) {
  SourceManager Sources(std::move(Files));
  DiagnosticList Diags;
  FileTree Tree(Sources, Diags);
  std::optional<Config> Settings = findConfig(Tree, Folder, Sources, Diags);
  HasErrors = Diags.hasErrors();
  return HasErrors ? std::nullopt : Settings;
}

/// Makes \p Line the first item of the list at the top level.
static std::string insertItem(std::string Text, StringRef Line) {
  std::string End = StringRef(Text).contains("\r\n") ? "\r\n" : "\n";
  if (!StringRef(Text).ends_with("\n"))
    Text += End;
  size_t Key = ("\n" + Text).find("\nassume:");
  if (Key == std::string::npos)
    return Text + "assume:" + End + "  - " + Line.str() + End;
  size_t Items = Text.find('\n', Key) + 1;
  StringRef Indent = "  ", Rest = StringRef(Text).drop_front(Items);
  while (Rest.ltrim().starts_with("#"))
    Rest = Rest.split('\n').second;
  if (Rest.ltrim(' ').starts_with("-"))
    Indent = Rest.take_while([](char C) { return C == ' '; });
  return Text.insert(Items, (Indent + "- " + Line + End).str());
}

llvm::Expected<std::string> lsp::addAssumption(StringRef Folder,
                                               StringRef Line) {
  FileSystemRef Disk = llvm::vfs::getRealFileSystem();
  bool HasErrors;
  std::optional<Config> Old = read(Folder, Disk, HasErrors);
  if (HasErrors)
    return llvm::createStringError(quote(ConfigName) + " has an error");
  std::string Path = Old ? Old->Path : joinPath(Folder, ConfigName);
  std::string Text = "version: 1\n";
  std::vector<std::string> Wanted = {Line.str()};
  if (Old) {
    if (llvm::is_contained(Old->Assumptions, Line))
      return Path;
    auto Bytes = Disk->getBufferForFile(Path);
    if (!Bytes)
      return llvm::createFileError(Path, Bytes.getError());
    Text = (*Bytes)->getBuffer();
    llvm::append_range(Wanted, Old->Assumptions);
  }
  Text = insertItem(std::move(Text), Line);
  // YAML has many ways to write a list, and the edit suits only the usual one.
  std::optional<Config> New = read(Folder, overlay({{Path, Text}}), HasErrors);
  if (!New || New->Assumptions != Wanted)
    return llvm::createStringError("cannot add " + quote(Line) + " to " +
                                   quote(Path) + "; add it under 'assume:'");
  if (llvm::Error E = writeFile(Path, [&](raw_ostream &OS) { OS << Text; }))
    return E;
  return Path;
}
