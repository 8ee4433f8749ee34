//===- JavaSources.h - Finding the Java beside a specification --*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_JAVASOURCES_H
#define AG_FRONTEND_JASTADD_JAVASOURCES_H

#include "ag/Support/SourceManager.h"
#include "llvm/ADT/StringSet.h"

namespace ag::jastadd {

struct JavaSources {
  /// The folders that packages start from.
  std::vector<std::string> Roots;
  /// All Java files in them, since any may hold a subclass.
  std::vector<std::string> Files;
};

/// Looks for the sources of \p Classes in the folder that holds all \p Inputs.
/// Those are not among the result.
/// A class counts only if it is in a package, and no other file has its name.
JavaSources findJavaSources(llvm::vfs::FileSystem &FS,
                            ArrayRef<SourceFile> Inputs,
                            const llvm::StringSet<> &Classes);

/// Whether \p Text is one of the classes that JastAdd generates.
bool isGeneratedJava(StringRef Text);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_JAVASOURCES_H
