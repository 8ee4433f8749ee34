//===- Helpers.h - The functions and macros that actions call ---*- C++ -*-===//

#ifndef AG_FRONTEND_ACTIONS_HELPERS_H
#define AG_FRONTEND_ACTIONS_HELPERS_H

#include "ag/Frontend/Actions/HostCode.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace ag::actions {

/// Judges a function or macro by its definition where the grammar's files hold
/// one, and else by its name.
class Helpers {
public:
  /// Notes what \p Text defines: a prologue, an epilogue, or members.
  void addCode(StringRef Text) { Unread.push_back(Text); }

  /// Whether the statement that calls \p Name may be the last that the parser
  /// runs. \p Argument is the first piece of the arguments.
  bool givesUp(StringRef Name, StringRef Argument);
  /// The words that the macro \p Name looks at before it may give up, such as
  /// "failed" for "failed = 1; CHECK();". Null if it is no macro.
  const llvm::DenseSet<StringRef> *getGuards(StringRef Name);
  /// Whether \p Name is a macro that reaches Bison's result by its name in C.
  bool setsResult(StringRef Name);

private:
  struct Definition {
    SmallVector<StringRef, 1> Bodies;
    bool IsMacro = false;
    std::optional<bool> GivesUp, SetsResult;
    std::optional<llvm::DenseSet<StringRef>> Guards;
  };

  Definition *find(StringRef Name);
  void addMacro(StringRef Directive);
  void addFunctions(const HostCode &Code);

  std::vector<StringRef> Unread;
  llvm::DenseMap<StringRef, Definition> Definitions;
  /// How many definitions are being looked into.
  unsigned Depth = 0;
};

/// Whether \p Word is what a generated parser calls "$$".
inline bool namesResult(StringRef Word) {
  return Word == "yyval" || Word == "yylhs" || Word == "yyvalp";
}

} // namespace ag::actions

#endif // AG_FRONTEND_ACTIONS_HELPERS_H
