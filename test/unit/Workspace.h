//===- Workspace.h - Files in memory, for sessions --------------*- C++ -*-===//

#ifndef AG_TEST_UNIT_WORKSPACE_H
#define AG_TEST_UNIT_WORKSPACE_H

#include "ag/Tooling/Session.h"
#include <map>

namespace ag::test {

using FileTexts = std::map<std::string, std::string>;

/// A file system that holds just \p Files, in its working folder /project.
llvm::IntrusiveRefCntPtr<llvm::vfs::InMemoryFileSystem>
makeFiles(const FileTexts &Files);

SessionOptions checkOf(StringRef Input);

/// All that ag-opt would print for \p Result.
std::string printed(const SessionResult &Result);

/// A small grammar that fails its checks, and needs all its files for that.
struct Sample {
  SessionOptions Options;
  FileTexts Files;

  Session session() const { return Session(Options, makeFiles(Files)); }
};

/// One for each language, by its name, and two with cycles that are new.
std::map<std::string, Sample> getSamples();

} // namespace ag::test

#endif // AG_TEST_UNIT_WORKSPACE_H
