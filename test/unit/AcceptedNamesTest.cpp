//===- AcceptedNamesTest.cpp - Accepted entries are read back -------------===//

#include "Workspace.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "gtest/gtest.h"
#include <random>

using namespace ag;
using namespace ag::test;
namespace json = llvm::json;

/// Names made of all that means something in a file of accepted cycles.
static std::string makeName(std::mt19937 &Dice, bool MayHaveDot) {
  static constexpr StringLiteral Pieces[] = {"a",
                                             "b",
                                             " ",
                                             "\t",
                                             "\n",
                                             "\r",
                                             "\f",
                                             "\x1A",
                                             "\x7F",
                                             "#",
                                             " # ",
                                             " #",
                                             ":",
                                             ": ",
                                             ",",
                                             ", ",
                                             ".",
                                             " reads ",
                                             "reads",
                                             "{",
                                             "}",
                                             "(",
                                             ")",
                                             "[",
                                             "\"",
                                             "\\",
                                             "\\u0023",
                                             "é",
                                             "\xC2\xA0",
                                             "\xEF\xBB\xBF",
                                             "ag-accepted-cycles",
                                             "ag-accepted-cycles 1"};
  std::string Name;
  for (unsigned Left = Dice() % 3 ? 1 + Dice() % 3 : 0; Left; --Left)
    if (StringRef Piece = Pieces[Dice() % std::size(Pieces)];
        MayHaveDot || Piece != ".")
      Name += Piece;
  return Name.empty() ? "n" : Name;
}

/// A production in which one rule closes two cycles.
static json::Value makeTop(const std::string &Lhs, const std::string &Name,
                           const std::string &Child,
                           ArrayRef<std::string> Attributes) {
  auto Of = [&](unsigned I) { return Child + "." + Attributes[I]; };
  return json::Object{
      {"lhs", Lhs},
      {"name", Name},
      {"children", json::Array{json::Object{{"name", Child}, {"type", "X"}}}},
      {"rules", json::Array{json::Object{
                    {"target", Of(0)}, {"deps", json::Array{Of(1), Of(2)}}}}}};
}

static std::string makeGrammar(json::Array Tops,
                               ArrayRef<std::string> Attributes) {
  json::Array Rules;
  for (const std::string &Syn : Attributes.drop_front())
    Rules.push_back(
        json::Object{{"target", "lhs." + Syn},
                     {"deps", json::Array{"lhs." + Attributes[0]}}});
  Tops.push_back(json::Object{
      {"lhs", "X"}, {"name", "Leaf"}, {"rules", std::move(Rules)}});
  json::Object X{{"name", "X"},
                 {"inh", json::Array{Attributes[0]}},
                 {"syn", json::Array(Attributes.drop_front())}};
  return llvm::formatv("{0}", json::Value(json::Object{
                                  {"format", "ag-grammar"},
                                  {"version", 1},
                                  {"nonterminals", json::Array{std::move(X)}},
                                  {"productions", std::move(Tops)}}));
}

/// Accepts the cycles of \p Grammar, checks it with the file, and returns that.
static std::string acceptAndCheck(const std::string &Grammar) {
  SCOPED_TRACE(Grammar);
  FileTexts Files{{"g.json", Grammar}, {"g.json.accepted", ""}};
  auto Run = [&](AcceptMode Mode) {
    SessionOptions Options = checkOf("g.json");
    Options.Accept = Mode;
    return cantFail(Session(Options, makeFiles(Files)).run());
  };
  SessionResult First = Run(AcceptMode::Update);
  if (!First.getAcceptedUpdate() || First.getAcceptedUpdate()->Files.empty()) {
    ADD_FAILURE() << printed(First);
    return "";
  }
  std::string Written = First.getAcceptedUpdate()->Files[0].Text;
  for (const std::string &Text :
       {Written, llvm::join(llvm::split(Written, '\n'), " # why\n")}) {
    SCOPED_TRACE(Files["g.json.accepted"] = Text);
    SessionResult Checked = Run(AcceptMode::Apply);
    EXPECT_EQ(Checked.getReport().getOutcome(), Outcome::Passed);
    EXPECT_EQ(Checked.getReport().diagnostics().size(), 0U) << printed(Checked);
    SessionResult Again = Run(AcceptMode::Update);
    EXPECT_TRUE(Again.getAcceptedUpdate() &&
                Again.getAcceptedUpdate()->Files.empty());
  }
  return Written;
}

namespace {

TEST(AcceptedNamesTest, AnyNameIsReadBack) {
  unsigned Plain = 0, Objects = 0;
  for (unsigned Seed = 0; Seed < 2000 && !HasFailure(); ++Seed) {
    std::mt19937 Dice(Seed);
    std::string Lhs = makeName(Dice, true), Name = makeName(Dice, true),
                Child = makeName(Dice, false);
    std::vector<std::string> Attributes{
        makeName(Dice, true), makeName(Dice, true), makeName(Dice, true)};
    if (Attributes[1] == Attributes[2])
      Attributes[2] += "2";
    std::string Written = acceptAndCheck(makeGrammar(
        json::Array{makeTop(Lhs, Name, Child, Attributes)}, Attributes));
    ++(StringRef(Written).contains("\n{") ? Objects : Plain);
  }
  EXPECT_GT(Plain, 100U);
  EXPECT_GT(Objects, 100U);
}

TEST(AcceptedNamesTest, ProductionsMayShareAFullName) {
  std::vector<std::string> Attributes{"i", "s", "t"};
  EXPECT_EQ(acceptAndCheck(
                makeGrammar(json::Array{makeTop("A.B", "C", "x", Attributes),
                                        makeTop("A", "B.C", "x", Attributes)},
                            Attributes)),
            R"(ag-accepted-cycles 2
{"nonterminal":"A.B","production":"C","target":"x.i","reads":["x.s","x.t"]}
A.B.C: x.i reads x.s, x.t
X.Leaf: lhs.s needs lhs.i
X.Leaf: lhs.t needs lhs.i
)");
}

} // namespace
