//===- CancellationTest.cpp - Work that is cut short proves nothing -------===//

#include "RandomGrammar.h"
#include "Workspace.h"
#include "ag/Analysis/Classify.h"
#include "ag/Analysis/Reference/CallCycles.h"
#include "llvm/Support/FormatVariadic.h"
#include "gtest/gtest.h"
#include <future>

using namespace ag;
using namespace ag::test;

/// Calls \p Run with a token that is cancelled at its first poll, then with one
/// that is at its second, and so on, until a run gets through. \p Run is told
/// afterwards whether it was cut short. Returns how many were.
static unsigned cancelAtEachPoll(
    function_ref<void(const CancellationToken &, const bool &WasCut)> Run) {
  for (unsigned Allowed = 0;; ++Allowed) {
    unsigned Polls = 0;
    bool WasCut = false;
    Run(CancellationToken([&] { return WasCut = ++Polls > Allowed; }), WasCut);
    if (!WasCut)
      return Allowed;
  }
}

namespace {

TEST(CancellationTest, ASessionGivesAllOrNothing) {
  for (const auto &Entry : getSamples())
    for (AcceptMode Mode : {AcceptMode::Apply, AcceptMode::Update}) {
      SCOPED_TRACE(Entry.first);
      Sample Each = Entry.second;
      Each.Options.Accept = Mode;
      Session Check = Each.session();
      std::string Whole = printed(cantFail(Check.run()));
      unsigned Polls = cancelAtEachPoll(
          [&](const CancellationToken &Token, const bool &WasCut) {
            llvm::Expected<SessionResult> Result = Check.run(Token);
            if (WasCut)
              EXPECT_EQ(errorToErrorCode(Result.takeError()),
                        std::errc::operation_canceled);
            else
              EXPECT_EQ(printed(cantFail(std::move(Result))), Whole);
          });
      EXPECT_GT(Polls, 10U);
    }
}

TEST(CancellationTest, TheExactTestNeverProvesAnything) {
  for (unsigned Seed = 0; Seed < 150; ++Seed) {
    SCOPED_TRACE(Seed);
    std::unique_ptr<Grammar> G = makeRandomGrammar(Seed);
    Verdict Truth = checkCircularity(*G).Answer;
    CircularityOptions Options;
    Options.Method = Seed % 3 ? Algorithm::Auto : Algorithm::A4;
    cancelAtEachPoll([&](const CancellationToken &Token, const bool &WasCut) {
      Options.Cancellation = Token;
      CircularityResult Result = checkCircularity(*G, Options);
      EXPECT_EQ(Result.RanOut, WasCut);
      EXPECT_EQ(Result.Answer,
                WasCut && Result.Cycles.empty() ? Verdict::Unknown : Truth);
    });
    GrammarClass Class = classify(*G).Class;
    cancelAtEachPoll([&](const CancellationToken &Token, const bool &WasCut) {
      Options.Cancellation = Token;
      GrammarClass Found = classify(*G, Options).Class;
      EXPECT_EQ(Found, WasCut ? GrammarClass::Unknown : Class);
    });
  }
}

TEST(CancellationTest, TheCallGraphClearsNoSuspect) {
  SessionResult Read = cantFail(getSamples()["jastadd"].session().run());
  const CallGraph &Calls = *Read.getGrammar()->Calls;
  CallCycles Whole = findCallCycles(Calls);
  cancelAtEachPoll([&](const CancellationToken &Token, const bool &) {
    CircularityOptions Options;
    Options.Cancellation = Token;
    CallCycles Part = findCallCycles(Calls, Options);
    EXPECT_NE(Part.Answer, Verdict::Noncircular);
    for (auto [Found, Truth] : llvm::zip_equal(Part.Status, Whole.Status))
      EXPECT_GE(Found, std::min(Truth, AttributeStatus::Possible));
  });
}

TEST(CancellationTest, AnotherThreadEndsATestThatWouldNot) {
  // Each cell has two graphs, so the row has 2^60 unions.
  std::string Cells, Rules;
  for (unsigned I = 0; I < 60; ++I) {
    Cells += llvm::formatv(" c{0}:Cell", I);
    Rules += llvm::formatv("c{0}.a = c{0}.y; c{0}.b = c{0}.x;", I);
  }
  std::string Text = "Cell { inh a, b; syn x, y; };"
                     "Cell : X() { $$.x = $$.a; $$.y = 0; }"
                     "     | Y() { $$.x = 0; $$.y = $$.b; };"
                     "Row : Of(" +
                     Cells + ") {" + Rules + "};";
  SessionOptions Options = checkOf("row.ag");
  Options.Circularity.Method = Algorithm::A1;
  Options.Circularity.MaxUnions = ~uint64_t(0);
  std::promise<void> IsBusy;
  std::once_flag Once;
  Options.Circularity.OnProgress = [&](uint64_t, double) {
    std::call_once(Once, [&] { IsBusy.set_value(); });
  };
  std::atomic<bool> Stop = false;
  std::future<std::error_code> Run = std::async(std::launch::async, [&] {
    Session Check(Options, makeFiles({{"row.ag", Text}}));
    llvm::Error E = Check.run(CancellationToken(Stop)).takeError();
    Options.Circularity.OnProgress(0,
                                   0); // So that an early end fails the test.
    return errorToErrorCode(std::move(E));
  });
  IsBusy.get_future().wait();
  Stop = true;
  EXPECT_EQ(Run.get(), std::errc::operation_canceled);
}

} // namespace
