//===- Parser.h - Running a generated parser --------------------*- C++ -*-===//
//
// Parser<Generated> stops at the first syntax error, so that errors do not
// cascade, and words it for a user. It bounds nesting, so that no input
// overflows the stack. ANTLR's exceptions end here.
//
// Include this header before the generated one: ANTLR undefines EOF, which some
// of LLVM's headers need.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_PARSE_PARSER_H
#define AG_FRONTEND_PARSE_PARSER_H

#include "ag/Frontend/Parse/TokenList.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Limits.h"
#include <Parser.h>
#include <ParserRuleContext.h>

namespace ag {

/// What to call a token type or a rule in a message: "';'", "an expression".
struct Term {
  size_t Id;
  StringRef Text;
};

/// The words for a language's syntax errors. A token that is left out is never
/// offered as expected. A rule that is listed is expected as a whole, and is
/// named as the place of an error inside it.
struct Glossary {
  ArrayRef<Term> Tokens, Rules;
};

namespace detail {
/// Sets \p P to predict in SLL mode, and to give up at the first error.
void configureParser(antlr4::Parser &P, const Glossary &Words);
[[noreturn]] void refuseNesting(antlr4::Parser &P);
[[noreturn]] void abandonParse();
bool runParser(function_ref<void()> Parse, DiagnosticList &Diags);
} // namespace detail

template <typename Generated> class Parser final : public Generated {
public:
  /// \p Words must outlive the parser.
  Parser(TokenList &Tokens, const Glossary &Words, DiagnosticList &Diags)
      : Generated(&Tokens), Diags(Diags) {
    detail::configureParser(*this, Words);
  }

  /// Parses one \p Rule, such as &AgParser::declaration, from the current
  /// token. Returns null after reporting an error. The tree lasts until the
  /// next call.
  template <typename Context> Context *parse(Context *(Generated::*Rule)()) {
    if (Diags.stopIfCancelled())
      return nullptr;
    this->getTreeTracker().reset();
    this->setContext(nullptr);
    this->setState(size_t(-1));
    Depth = 0;
    Context *Tree = nullptr;
    return detail::runParser([&] { Tree = (this->*Rule)(); }, Diags) ? Tree
                                                                     : nullptr;
  }

  void enterRule(antlr4::ParserRuleContext *Context, size_t State,
                 size_t Rule) override {
    // Each open rule is a link in the chain of parents; count them only when
    // enough rules have been entered for the limit to be near.
    if (++Depth > limits::ParserDepth) {
      Depth = 0;
      for (antlr4::tree::ParseTree *C = Context; C; C = C->parent)
        ++Depth;
      if (Depth > limits::ParserDepth)
        detail::refuseNesting(*this);
      if (Diags.stopIfCancelled())
        detail::abandonParse();
    }
    Generated::enterRule(Context, State, Rule);
  }

private:
  DiagnosticList &Diags;
  /// An upper bound on the number of open rules.
  unsigned Depth = 0;
};

} // namespace ag

#endif // AG_FRONTEND_PARSE_PARSER_H
