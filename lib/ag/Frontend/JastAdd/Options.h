//===- Options.h - JastAdd's own command line --------------------*- C++
//-*-===//

#ifndef AG_FRONTEND_JASTADD_OPTIONS_H
#define AG_FRONTEND_JASTADD_OPTIONS_H

#include "ag/Support/LLVM.h"

namespace ag {

/// Whether \p Text names a release, such as "2.3.5", or a build after one, such
/// as "2.3.5-52".
bool isJastAddVersion(StringRef Text);

} // namespace ag

#endif // AG_FRONTEND_JASTADD_OPTIONS_H
