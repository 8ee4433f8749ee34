//===- Emit.h - The grammar, a picture or a plan, as text -------*- C++ -*-===//

#ifndef AG_TOOLING_EMIT_H
#define AG_TOOLING_EMIT_H

#include "ag/Tooling/Session.h"

namespace ag {

/// Prints what Options.Emit asks for. If there is no such thing, prints nothing
/// and tells \p Out why.
void emit(raw_ostream &OS, const SessionOptions &Options, Grammar &G,
          AnalysisManager &AM, Report &Out);

} // namespace ag

#endif // AG_TOOLING_EMIT_H
