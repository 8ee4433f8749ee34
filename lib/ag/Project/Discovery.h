//===- Discovery.h - The grammars in a folder -------------------*- C++ -*-===//

#ifndef AG_PROJECT_DISCOVERY_H
#define AG_PROJECT_DISCOVERY_H

#include "ag/Project/FileTree.h"
#include "ag/Project/Project.h"

namespace ag::project {

/// The grammars below \p Root: those that its builds state, and those that its
/// other files make. Files that \p IsExcluded picks are passed over.
std::vector<GrammarSpec> discover(FileTree &Tree, StringRef Root,
                                  function_ref<bool(StringRef)> IsExcluded,
                                  const SearchOptions &Options,
                                  DiagnosticList &Diags);

} // namespace ag::project

#endif // AG_PROJECT_DISCOVERY_H
