//===- SessionTest.cpp - From files in memory to results ------------------===//

#include "Workspace.h"
#include "llvm/Support/Process.h"
#include "gtest/gtest.h"
#include <thread>

using namespace ag;
using namespace ag::test;
using llvm::cantFail;

static std::error_code errorOf(SessionOptions Options) {
  return errorToErrorCode(
      Session(std::move(Options), makeFiles({})).run().takeError());
}

namespace {

TEST(SessionTest, EveryLanguageReadsOnlyTheGivenFileSystem) {
  for (const auto &[Name, Each] : getSamples()) {
    SessionResult Result = cantFail(Each.session().run());
    EXPECT_EQ(Result.getReport().getOutcome(), Outcome::Failed)
        << printed(Result);
    EXPECT_EQ(Result.getSources().getOpenedPaths().size(), Each.Files.size())
        << Name;
  }
}

TEST(SessionTest, ATreeGrammarGivesItsNewCyclesAsValues) {
  SessionResult Result = cantFail(getSamples()["ag"].session().run());
  const CycleFindings *Found = Result.getFindings();
  ASSERT_TRUE(Found);
  EXPECT_EQ(Found->Answer, Verdict::Circular);
  EXPECT_EQ(Found->WitnessGrammar, Result.getGrammar());
  ASSERT_EQ(Found->Cycles.size(), 1U);
  EXPECT_EQ(Found->Cycles[0].top().getFullName(), "Page.Sheet");
  SourcePosition At =
      Result.getSources()
          .locate(Found->Cycles[0].Path.back().Reader->Range.Start)
          .value_or(SourcePosition{});
  EXPECT_EQ(At.File, "lib/box.ag");
  EXPECT_EQ(At.Line, 2U);
  EXPECT_TRUE(Result.getEmitted().contains("digraph"));
}

TEST(SessionTest, AReferenceGrammarGivesAStatusForEachAttribute) {
  SessionResult Result = cantFail(getSamples()["jastadd"].session().run());
  const CycleFindings *Found = Result.getFindings();
  ASSERT_TRUE(Found);
  std::map<std::string, std::string> Statuses;
  for (const AttributeFinding &A : Found->Attributes)
    Statuses[A.Name.str()] = getStatusName(A.Status);
  EXPECT_EQ(Statuses, (decltype(Statuses){{"Box.depth", "possible"},
                                          {"Box.lines", "possible"},
                                          {"Box.margin", "safe"},
                                          {"Box.room", "circular"},
                                          {"Box.width", "circular"}}));
  ASSERT_EQ(Found->Cycles.size(), 1U);
  EXPECT_EQ(
      Found->WitnessGrammar->Spelling->spellProduction(Found->Cycles[0].top()),
      "Page");
  std::string Text = printed(Result);
  EXPECT_TRUE(StringRef(Text).contains("1 accepted attribute")) << Text;
  EXPECT_TRUE(StringRef(Text).contains("[why]")) << Text;
}

TEST(SessionTest, JavaBesideTheAspectsIsFoundInTheGivenFileSystem) {
  FileTexts Files{{"g.ast", "Box;"},
                  {"g.jrag", "import util.Meter;\naspect A { syn int "
                             "Box.width() = Meter.measure(this); }"}};
  SessionOptions Options = checkOf("g.ast");
  Options.Inputs.emplace_back("g.jrag");
  auto Answer = [&] {
    return cantFail(Session(Options, makeFiles(Files)).run())
        .getReport()
        .getOutcome();
  };
  EXPECT_EQ(Answer(), Outcome::Undecided);
  Files["java/util/Meter.java"] = "package util;\npublic class Meter { public "
                                  "static int measure(Box b) { return 1; } }";
  EXPECT_EQ(Answer(), Outcome::Passed);
}

TEST(SessionTest, EachRunSeesTheBuffersOfItsTime) {
  Sample Saved = getSamples()["uuagc"];
  auto Files = llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(
      makeFiles(Saved.Files));
  Session Check(Saved.Options, Files);
  SessionResult Before = cantFail(Check.run());
  Files->pushOverlay(makeFiles(
      {{"src/Box.ag", "DATA Box | Fixed\nATTR Box [ room : Int | | width : Int "
                      "]\nSEM Box | Fixed lhs.width = 1\n"}}));
  EXPECT_EQ(cantFail(Check.run()).getReport().getOutcome(), Outcome::Passed);
  // SARIF's paths are relative to the file system's own working folder.
  Saved.Options.Inputs = {"/project/src/Main.ag"};
  EXPECT_EQ(printed(Before), printed(cantFail(Saved.session().run())));
  EXPECT_EQ(Before.getReport().getOutcome(), Outcome::Failed);
}

TEST(SessionTest, AcceptingGivesTheFilesToWrite) {
  Sample Native = getSamples()["ag"];
  Native.Options.Passes = {"circularity"};
  Native.Options.Accept = AcceptMode::Update;
  SessionResult Result = cantFail(Native.session().run());
  EXPECT_EQ(Result.getReport().getOutcome(), Outcome::Passed);
  const AcceptedUpdate *Update = Result.getAcceptedUpdate();
  ASSERT_TRUE(Update);
  ASSERT_EQ(Update->Files.size(), 1U);
  EXPECT_EQ(Update->Files[0].Path, "main.ag.accepted");
  EXPECT_EQ(Update->Files[0].Text, "ag-accepted-cycles 2\n"
                                   "Page.Poster: b.room reads b.width\n"
                                   "Page.Sheet: b.room reads b.width\n"
                                   "Box.Stretch: lhs.width needs lhs.room\n"
                                   "Box.Pad: b.room needs lhs.room\n"
                                   "Box.Pad: lhs.width needs b.width\n");
}

TEST(SessionTest, BadInputIsAResultAndBadOptionsAreAnError) {
  SessionOptions Options = checkOf("absent.ag");
  SessionResult Result = cantFail(Session(Options, makeFiles({})).run());
  EXPECT_EQ(Result.getReport().getOutcome(), Outcome::BadInput);
  EXPECT_EQ(Result.getReport().diagnostics().getNumErrors(), 1U);
  EXPECT_FALSE(Result.getGrammar() || Result.getFindings());

  EXPECT_EQ(errorOf({}), std::errc::invalid_argument);
  Options.Passes = {"circle"};
  EXPECT_EQ(errorOf(Options), std::errc::invalid_argument);
  Options = checkOf("-");
  Options.Accept = AcceptMode::Update;
  EXPECT_EQ(errorOf(Options), std::errc::invalid_argument);
}

TEST(SessionTest, RunsOnSeveralThreadsGiveWhatOneGives) {
  std::vector<Session> Sessions;
  for (const auto &[Name, Each] : getSamples())
    Sessions.push_back(Each.session());
  auto RunAll = [&] {
    std::string Text;
    for (unsigned Round = 0; Round < 5; ++Round)
      for (const Session &Each : Sessions)
        Text += printed(cantFail(Each.run()));
    return Text;
  };
  std::vector<std::string> Texts(8);
  std::vector<std::thread> Threads;
  Threads.reserve(Texts.size());
  for (std::string &Text : Texts)
    Threads.emplace_back([&] { Text = RunAll(); });
  for (std::thread &Each : Threads)
    Each.join();
  EXPECT_EQ(Texts, std::vector(Texts.size(), RunAll()));
}

TEST(SessionTest, AThousandSessionsLeaveTheHeapAsItWas) {
  std::vector<Sample> Samples;
  for (auto &[Name, Each] : getSamples()) {
    Samples.push_back(Each);
    // The same with a syntax error, which leaves the parser by an exception.
    Each.Files.rbegin()->second += " ) = ;";
    Samples.push_back(Each);
  }
  // Each on a thread that ends, because malloc counts what a thread has freed
  // and keeps for itself as still in use.
  auto HeapAfter = [&](unsigned Sessions) {
    std::thread([&] {
      for (unsigned I = 0; I < Sessions; ++I) {
        unsigned Polls = 0;
        CancellationToken Sometimes(
            [&] { return I % 5 == 0 && ++Polls > I % 61; });
        if (auto Result = expectedToOptional(
                Samples[I % Samples.size()].session().run(Sometimes)))
          printed(*Result);
      }
    }).join();
    return llvm::sys::Process::GetMallocUsage();
  };
  if (llvm::sys::Process::GetMallocUsage() == 0)
    GTEST_SKIP() << "this malloc has no statistics; a sanitizer finds leaks";
  size_t Before = HeapAfter(100);
  // The smallest block, lost in each session, would make 32,000 bytes.
  size_t After = HeapAfter(1000);
  RecordProperty("heap", std::to_string(Before) + " " + std::to_string(After));
  EXPECT_LT(After, Before + 2000);
}

} // namespace
