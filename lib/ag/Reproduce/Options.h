//===- Options.h - What the user asks of -reproduce -------------*- C++ -*-===//

#ifndef AG_REPRODUCE_OPTIONS_H
#define AG_REPRODUCE_OPTIONS_H

#include "llvm/Support/Error.h"

namespace ag::reproduce {

/// Each member stands for a flag; see docs/reproduce.md.
struct Options {
  static constexpr unsigned DefaultTrees = 5000, DefaultPrograms = 1000;

  /// Empty if it is to be found.
  std::string ClassPath;
  /// Both empty if trees are to be drawn.
  std::string Samples, Loader;
  std::string TestFolder;
  uint64_t Seed = 0;
  unsigned Trials = DefaultTrees;
  unsigned StallSeconds = 5;

  llvm::Error verify() const;
};

} // namespace ag::reproduce

#endif // AG_REPRODUCE_OPTIONS_H
