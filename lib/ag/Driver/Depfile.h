//===- Depfile.h - A Make rule for what was read ----------------*- C++ -*-===//

#ifndef AG_DRIVER_DEPFILE_H
#define AG_DRIVER_DEPFILE_H

#include "ag/Driver/Options.h"

namespace ag {

/// Prints a Make rule whose prerequisites are all that the run has read.
void printDepfile(raw_ostream &OS, const DriverOptions &Options,
                  const project::Project &P,
                  ArrayRef<project::CheckedGrammar> Grammars);

} // namespace ag

#endif // AG_DRIVER_DEPFILE_H
