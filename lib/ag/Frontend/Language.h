//===- Language.h - What each front end provides ----------------*- C++ -*-===//

#ifndef AG_FRONTEND_LANGUAGE_H
#define AG_FRONTEND_LANGUAGE_H

#include "ag/Frontend/Frontend.h"
#include "ag/IR/Builder.h"
#include "ag/Support/Diagnostic.h"

namespace ag {

struct FrontendContext {
  const FrontendOptions &Options;
  SourceManager &Sources;
  DiagnosticList &Diags;
  /// Where a front end for a tree grammar leaves what it has read.
  GrammarBuilder &Builder;
  /// Where a front end for a reference grammar leaves its call graph instead.
  std::shared_ptr<CallGraph> Calls = nullptr;

  /// Cheap enough to ask for each declaration or method. If it is true, Diags
  /// has an error, and the front end should return. Code on other threads polls
  /// Diags.getCancellation() instead.
  bool stopIfCancelled() const { return Diags.stopIfCancelled(); }
};

struct Language {
  /// As -syntax takes it.
  StringLiteral Name;
  /// For messages: "a UUAGC grammar".
  StringLiteral Title;
  /// In lower case, each with a space after it: ".ag .lag ".
  StringLiteral Extensions;
  /// Whether a text is unmistakably in this language. It decides where the
  /// extension does not, and explains errors in a misnamed file.
  bool (*Recognizes)(StringRef Text);
  /// Leaves all that the files declare in the context, or reports why not.
  void (*Read)(ArrayRef<SourceFile> Files, FrontendContext &Context);
  /// Whether a folder stands for the files in it that have these extensions.
  bool ReadsFolders = false;
};

extern const Language ANTLRLanguage;
extern const Language YaccLanguage;
extern const Language NativeLanguage;
extern const Language JSONLanguage;
extern const Language JastAddLanguage;
extern const Language UUAGCLanguage;

} // namespace ag

#endif // AG_FRONTEND_LANGUAGE_H
