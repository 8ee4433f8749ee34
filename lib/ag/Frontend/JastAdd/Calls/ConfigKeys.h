//===- ConfigKeys.h - What JastAdd's configuration can name -----*- C++ -*-===//
//
/// \file
/// JastAdd's research build looks up each declaration and each synthesized
/// equation in its configuration, by class, name, and the names of the
/// parameters. One entry may so change the code that many instances run.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JASTADD_CALLS_CONFIGKEYS_H
#define AG_FRONTEND_JASTADD_CALLS_CONFIGKEYS_H

#include "ag/Frontend/JastAdd/Calls/TreeShape.h"

namespace ag::jastadd {

/// The keys that are right to list if all their vertices are safe, sorted.
/// \p G must have all its vertices.
std::vector<CallGraph::ConfigKey>
findConfigKeys(Summaries &All, const TreeShape &Shape, const CallGraph &G);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_CONFIGKEYS_H
