//===- Workspace.h - Which grammars an open file belongs to -----*- C++ -*-===//

#ifndef AG_SERVER_WORKSPACE_H
#define AG_SERVER_WORKSPACE_H

#include "ag/Project/Check.h"
#include "llvm/ADT/StringSet.h"
#include <map>

namespace ag::lsp {

using FileSystemRef = llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem>;
/// Unsaved text, by absolute path.
using Buffers = std::map<std::string, std::string>;

/// The files on disk, with \p Unsaved in place of some.
FileSystemRef overlay(const Buffers &Unsaved);

/// A grammar, and how it was found.
struct Target {
  project::GrammarSpec Spec;
  /// Holds the sources of Spec.Diags.
  std::shared_ptr<project::Project> Origin;
  /// The folder that was searched.
  std::string Root;
};

/// Checks each of \p Targets as ag-opt -unfold would, and for cycles at least.
llvm::Expected<std::vector<project::CheckedGrammar>>
checkTargets(ArrayRef<Target> Targets, FileSystemRef Files, AcceptMode Accept,
             const CancellationToken &Cancellation = {});

class Workspace {
public:
  /// Of the JastAdd specifications that hold a file, \p Preferred is taken.
  Workspace(std::vector<std::string> Roots, std::string Preferred)
      : Roots(std::move(Roots)), Preferred(std::move(Preferred)) {}

  /// The grammars to check for \p Path. JastAdd specifications that share a
  /// file are variants of one, and large, so only one of those is chosen: one
  /// that \p IsLoaded, if possible.
  std::vector<Target> findTargets(StringRef Path, FileSystemRef Files,
                                  function_ref<bool(StringRef Name)> IsLoaded);
  /// Notes the files that a check has read.
  void learn(const project::CheckedGrammar &Checked);
  /// Has the folders searched again, since files have changed on disk.
  void forget() { Found.clear(); }

private:
  ArrayRef<Target> search(const std::string &Root, FileSystemRef Files);

  std::vector<std::string> Roots;
  std::string Preferred;
  std::map<std::string, std::vector<Target>> Found;
  /// By a grammar's name. It never shrinks while a file does not parse, since
  /// the includes after an error are not read.
  llvm::StringMap<llvm::StringSet<>> Included;
};

} // namespace ag::lsp

#endif // AG_SERVER_WORKSPACE_H
