//===- Text.h - Places in text, as the protocol has them --------*- C++ -*-===//

#ifndef AG_SERVER_TEXT_H
#define AG_SERVER_TEXT_H

#include "ag/Support/LLVM.h"
#include <optional>
#include <string>
#include <vector>

namespace ag::lsp {

/// Both count from 0; characters are units of UTF-16.
struct Position {
  size_t Line = 0, Character = 0;
};

size_t countUTF16(StringRef Text);

/// With "\n" for "\r\n" and "\r", which moves no position.
std::string normalizeLineEnds(StringRef Text);

/// The absolute path that a "file:" URI stands for.
std::optional<std::string> uriToPath(StringRef URI);
std::string pathToURI(StringRef Path);

/// Text with "\n" line ends, which it does not own.
class Lines {
public:
  explicit Lines(StringRef Text);

  Position positionOf(const char *At) const;
  /// A position past the end of its line means that end.
  const char *find(Position At) const;
  /// The place here that stands for \p At in \p Other, another version of this
  /// text. Null if that place has been edited away.
  const char *follow(const Lines &Other, const char *At) const;

private:
  size_t lineOf(const char *At) const;

  StringRef Text;
  std::vector<StringRef> All;
};

} // namespace ag::lsp

#endif // AG_SERVER_TEXT_H
