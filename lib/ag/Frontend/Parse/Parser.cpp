//===- Parser.cpp - Running a generated parser ----------------------------===//

#include "ag/Frontend/Parse/Parser.h"
#include "ag/Support/Wording.h"
#include <antlr4-runtime.h>

using namespace ag;

namespace {

/// Thrown through the generated code, which has no other way out.
struct SyntaxError {
  SMRange Range;
  std::string Message;
};

/// Likewise, when the error is already reported.
struct AbandonedParse {};

class StopAtFirstError final : public antlr4::ANTLRErrorStrategy {
public:
  explicit StopAtFirstError(const Glossary &Words) : Words(Words) {}

  antlr4::Token *recoverInline(antlr4::Parser *P) override {
    fail(*P, P->getCurrentToken());
  }
  void reportError(antlr4::Parser *P,
                   const antlr4::RecognitionException &E) override {
    fail(*P, E.getOffendingToken());
  }

  // There is no recovery, so there is no state to keep for it.
  void reset(antlr4::Parser *) override {}
  void recover(antlr4::Parser *, std::exception_ptr) override {}
  void sync(antlr4::Parser *) override {}
  bool inErrorRecoveryMode(antlr4::Parser *) override { return false; }
  void reportMatch(antlr4::Parser *) override {}

private:
  [[noreturn]] void fail(antlr4::Parser &P, antlr4::Token *Offending) const;
  std::string listExpected(antlr4::Parser &P) const;

  const Glossary &Words;
};

} // namespace

static StringRef lookup(ArrayRef<Term> Terms, size_t Id) {
  for (const Term &T : Terms)
    if (T.Id == Id)
      return T.Text;
  return {};
}

static std::string describe(const Token &T, const Glossary &Words) {
  if (!T.Text.empty() || T.Type == Token::EndOfFile)
    return describeToken(T.Text);
  StringRef Known = lookup(Words.Tokens, T.Type);
  return Known.empty() ? "the end of the block" : Known.str();
}

/// The tokens that could come next, unless they are too many to be of help.
std::string StopAtFirstError::listExpected(antlr4::Parser &P) const {
  antlr4::misc::IntervalSet Expected = P.getExpectedTokens();
  std::vector<std::string> Items;
  for (const Term &T : Words.Tokens)
    if (Expected.contains(T.Id) && !llvm::is_contained(Items, T.Text))
      Items.push_back(T.Text.str());
  return Items.size() <= 4 ? listOf(Items, 4, "or") : "";
}

void StopAtFirstError::fail(antlr4::Parser &P, antlr4::Token *Offending) const {
  const Token &Found = asToken(Offending);
  std::string Expected;
  // After looking ahead, the parser's state describes an earlier token.
  if (Offending == P.getCurrentToken())
    Expected = listExpected(P);
  StringRef Place;
  for (antlr4::tree::ParseTree *Node = P.getContext(); Node && Place.empty();
       Node = Node->parent) {
    auto *Context = static_cast<antlr4::ParserRuleContext *>(Node);
    StringRef Rule = lookup(Words.Rules, Context->getRuleIndex());
    if (Context->start != Offending)
      Place = Rule;
    else if (!Rule.empty())
      Expected = Rule.str();
  }

  std::string In = Place.empty() ? "" : (" in " + Place).str();
  if (Expected.empty())
    throw SyntaxError{Found.range(),
                      "did not expect " + describe(Found, Words) + In};
  // Something missing at the end of a line is missed there, not on the next.
  SMRange Range = Found.range();
  if (Found.Index > 0 && !Place.empty()) {
    SMLoc End = asToken(P.getTokenStream()->get(Found.Index - 1)).range().End;
    if (Found.Type == Token::EndOfFile ||
        (Expected == "';'" && End.isValid() &&
         StringRef(End.getPointer()).ltrim(" \t").starts_with("\n")))
      Range = {End, End};
  }
  throw SyntaxError{Range, "expected " + Expected + In + ", but found " +
                               describe(Found, Words)};
}

/// A parser learns its predictions as it goes. ANTLR keeps them in statics that
/// all parsers of a language share, but reads and replaces some without a lock.
/// So each thread gets its own, which last as long as it does. (ANTLR 4.9 still
/// counts its prediction contexts without a lock, but only to label them in
/// dumps.)
static void useThreadPredictions(antlr4::Parser &P) {
  struct Predictions {
    antlr4::atn::PredictionContextCache Contexts;
    std::vector<antlr4::dfa::DFA> Decisions;
  };
  thread_local std::map<const antlr4::atn::ATN *, Predictions> ByLanguage;
  const antlr4::atn::ATN &Network = P.getATN();
  Predictions &Own = ByLanguage[&Network];
  Own.Decisions.reserve(Network.getNumberOfDecisions());
  for (size_t I = Own.Decisions.size(); I < Network.getNumberOfDecisions(); ++I)
    Own.Decisions.emplace_back(Network.getDecisionState(I), I);
  // The parser owns its interpreter, and deletes the one that it had.
  P.setInterpreter(new antlr4::atn::ParserATNSimulator(
      &P, Network, Own.Decisions, Own.Contexts));
}

void detail::configureParser(antlr4::Parser &P, const Glossary &Words) {
  useThreadPredictions(P);
  P.removeErrorListeners();
  P.setErrorHandler(std::make_shared<StopAtFirstError>(Words));
  P.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
      antlr4::atn::PredictionMode::SLL);
}

void detail::refuseNesting(antlr4::Parser &P) {
  throw SyntaxError{asToken(P.getCurrentToken()).range(),
                    "this is nested too deeply; the limit is " +
                        std::to_string(limits::ParserDepth) +
                        " open constructs"};
}

void detail::abandonParse() { throw AbandonedParse(); }

bool detail::runParser(function_ref<void()> Parse, DiagnosticList &Diags) {
  try {
    Parse();
    return true;
  } catch (const SyntaxError &E) {
    Diags.error(E.Range, E.Message);
    return false;
  } catch (const AbandonedParse &) {
    return false;
  }
}
