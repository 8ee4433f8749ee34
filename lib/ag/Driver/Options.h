//===- Options.h - The command line -----------------------------*- C++ -*-===//

#ifndef AG_DRIVER_OPTIONS_H
#define AG_DRIVER_OPTIONS_H

#include "ag/Tooling/Session.h"

namespace ag {

struct DriverOptions {
  SessionOptions Run;
  std::vector<std::string> Plugins;
  std::string Output, Depfile, DepfileTarget;
  bool TimePasses = false;
};

void printUsageError(const Twine &Why);

/// Returns nothing, after printing why, if the command line is wrong.
std::optional<DriverOptions> parseCommandLine(int Argc, const char *const *Argv,
                                              PassRegistry &Registry);

} // namespace ag

#endif // AG_DRIVER_OPTIONS_H
