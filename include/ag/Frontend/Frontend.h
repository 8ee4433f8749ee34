//===- Frontend.h - From files to a grammar ---------------------*- C++ -*-===//

#ifndef AG_FRONTEND_FRONTEND_H
#define AG_FRONTEND_FRONTEND_H

#include "ag/IR/Grammar.h"
#include "ag/Support/SourceManager.h"
#include "llvm/Support/Error.h"

namespace ag {

/// The options that JastAdd is run with, as far as they bear on cycles.
struct JastAddOptions {
  enum RewriteKind { AnyRewrites, Regular, CircularNTA };

  bool VisitCheck = true;
  bool SafeLazy = false;
  RewriteKind Rewrites = AnyRewrites;
  /// If no input is Java, look for the classes that the aspects call in the
  /// folder that holds the inputs.
  bool FindJava = true;
  /// Leave all attributes to Grammar::Calls, which is all that the check for
  /// cycles reads. Lowering a large specification takes longer than that check.
  bool CallsOnly = false;

  enum CacheKind { CacheAsDeclared, CacheAll, CacheNone };
  CacheKind Cache = CacheAsDeclared;
  /// Whether attributes report to the receiver of JastAdd's trace.
  bool Tracing = false;
  /// Such as "2.3.5". If it is empty, the answer holds for all versions.
  std::string Version = {};
  /// The package of the generated classes, if it is known.
  std::optional<std::string> Package = {};
  /// The names of the predefined classes, and what ASTNode extends, if
  /// anything.
  std::string ASTNodeClass = "ASTNode", ListClass = "List", OptClass = "Opt",
              StateClass = "ASTState", ASTNodeSuperclass = {};
  /// What the user knows to be true, as lines of docs/assumptions.md; and the
  /// file that has these lines, if any, for messages to point into.
  std::vector<std::string> Assumptions = {};
  std::string AssumptionsPath = {};
  /// Whether JastAdd is told which attributes are on no cycle, by a file.
  bool HasOptimisationConfig = false;
  /// Gather what it takes to write that file.
  bool ListsConfigKeys = false;
};

/// Applies JastAdd's own options, such as "--List=Nodes --safeLazy". An unknown
/// one is an error. So is one whose effect on cycles is not modelled, with the
/// code errc::not_supported.
llvm::Error parseJastAddOptions(StringRef Flags, JastAddOptions &Options);

struct FrontendOptions {
  /// The name of a language; if empty, each file's name and content decide.
  std::string Syntax;
  /// As uuagc's --self and --modcopy, which change the rules that it derives.
  bool UUAGCSelf = false, UUAGCModCopy = false;
  JastAddOptions JastAdd;
};

/// The names that FrontendOptions::Syntax takes.
std::vector<StringRef> getSyntaxNames();

/// Reads files, or folders of them, as one verified grammar. All faults go to
/// \p Diags; the error returned repeats the first.
llvm::Expected<std::unique_ptr<Grammar>>
readGrammar(ArrayRef<std::string> Paths, const FrontendOptions &Options,
            SourceManager &Sources, DiagnosticList &Diags);

/// Likewise, for files that \p Sources already holds.
llvm::Expected<std::unique_ptr<Grammar>>
parseGrammar(ArrayRef<SourceFile> Files, const FrontendOptions &Options,
             SourceManager &Sources, DiagnosticList &Diags);

} // namespace ag

#endif // AG_FRONTEND_FRONTEND_H
