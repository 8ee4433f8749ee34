//===- BuilderTest.cpp - Grammars made through the library ----------------===//

#include "ag/IR/Builder.h"
#include "ag/Support/Diagnostic.h"
#include "gtest/gtest.h"

using namespace ag;

namespace {

TEST(Builder, KeepsNamesThatItsCallerHasFreed) {
  GrammarBuilder B;
  for (const char *Operator : {"Nil", "Cons"})
    B.addProduction(std::string("List"), std::string(Operator))
        .addRule(AttrRef::lhs(std::string("size")), {});
  B.addAttribute("List", AttrKind::Synthesized, std::string("size"));
  DiagnosticList Diags;
  std::unique_ptr<Grammar> G = llvm::cantFail(B.build(Diags));

  const Production *Cons = G->findProduction("List", "Cons");
  ASSERT_NE(Cons, nullptr);
  EXPECT_EQ(Cons->Lhs, G->findNonterminal("List"));
  EXPECT_EQ(Cons->describe(Cons->Rules[0].Target).Attr->Name, "size");
  EXPECT_EQ(G->findProduction("List", "Snoc"), nullptr);
}

TEST(Builder, ReturnsTheFirstFaultAndListsAll) {
  GrammarBuilder B;
  B.addProduction("List", "Cons").addChild("tail", "Lst");
  B.addRoot("Top");
  DiagnosticList Diags;
  EXPECT_EQ(toString(B.build(Diags).takeError()), "unknown nonterminal 'Top'");
  EXPECT_EQ(Diags.getNumErrors(), 2U);
}

TEST(Builder, RefusesAGrammarThatLacksAllItsTrees) {
  GrammarBuilder B;
  B.addProduction("List", "One").addChild("head", "Item");
  B.addNonterminal("Item");
  DiagnosticList Diags;
  EXPECT_EQ(toString(B.build(Diags).takeError()),
            "'Item' has no production, so the grammar has no tree; is a file "
            "missing?");
}

} // namespace
