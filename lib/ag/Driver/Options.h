//===- Options.h - The command line -----------------------------*- C++ -*-===//

#ifndef AG_DRIVER_OPTIONS_H
#define AG_DRIVER_OPTIONS_H

#include "ag/Project/Check.h"
#include "ag/Reproduce/Options.h"

namespace ag {

struct DriverOptions {
  /// Its front end's options are the defaults; see Override.
  SessionOptions Run;
  /// Applies the front end's options that were given.
  std::function<void(FrontendOptions &)> Override;
  /// The name of the one grammar to check, if any.
  std::string Grammar;
  std::vector<std::string> Plugins;
  std::string Output, Depfile, DepfileTarget;
  /// Only the command line can set this, since it runs the user's code.
  std::optional<reproduce::Options> Reproduce;
  bool TimePasses = false, Init = false;
};

void printUsageError(const Twine &Why);

/// Returns nothing, after printing why, if the command line is wrong.
std::optional<DriverOptions> parseCommandLine(int Argc, const char *const *Argv,
                                              PassRegistry &Registry);

} // namespace ag

#endif // AG_DRIVER_OPTIONS_H
