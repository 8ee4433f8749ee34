//===- RandomGrammar.cpp - Seeded grammars for property tests -------------===//

#include "RandomGrammar.h"
#include "Dice.h"
#include "ag/Analysis/Circularity.h"
#include "ag/IR/Builder.h"
#include "ag/IR/Printer.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Support/raw_ostream.h"
#include <functional>

using namespace ag;

namespace {

/// Draws up a grammar as a list of calls to a builder.
class Generator : public test::Dice {
public:
  Generator(unsigned Seed, bool WithReads);
  std::unique_ptr<Grammar> build(bool Shuffle);

private:
  struct Shape {
    StringRef Name;
    std::vector<StringRef> Inh, Syn;
  };
  void addProduction(const Shape &Lhs, StringRef Operator, unsigned Density);

  llvm::BumpPtrAllocator Allocator;
  llvm::StringSaver Names{Allocator};
  std::vector<Shape> Shapes;
  std::vector<std::function<void(GrammarBuilder &)>> Calls;
};

} // namespace

Generator::Generator(unsigned Seed, bool WithReads) : Dice(Seed) {
  Shapes = {{"N0", {}, {"s0"}}};
  for (unsigned N = 1, Count = 2 + below(3); N < Count; ++N) {
    Shape &S = Shapes.emplace_back();
    S.Name = Names.save("N" + Twine(N));
    for (unsigned I = 1 + below(4); I--;)
      S.Inh.push_back(Names.save("i" + Twine(I)));
    for (unsigned I = 1 + below(4); I--;)
      S.Syn.push_back(Names.save("s" + Twine(I)));
    if (chance(20))
      S.Inh.back() = S.Syn.back() = "chained";
  }
  if (chance(85))
    Calls.push_back([](GrammarBuilder &B) { B.addRoot("N0"); });
  unsigned Density = WithReads ? 25 + below(55) : 0;
  for (const Shape &S : Shapes) {
    for (AttrKind Kind : {AttrKind::Inherited, AttrKind::Synthesized})
      for (StringRef Attr : Kind == AttrKind::Inherited ? S.Inh : S.Syn)
        Calls.push_back([Owner = S.Name, Kind, Attr](GrammarBuilder &B) {
          B.addAttribute(Owner, Kind, Attr);
        });
    for (unsigned I = S.Name == "N0" ? 1 : 2 + below(3); I--;)
      addProduction(S, Names.save("P" + Twine(I)), Density);
  }
}

void Generator::addProduction(const Shape &Lhs, StringRef Operator,
                              unsigned Density) {
  std::vector<AttrRef> Inputs, Outputs;
  for (StringRef Attr : Lhs.Inh)
    Inputs.push_back(AttrRef::lhs(Attr));
  for (StringRef Attr : Lhs.Syn)
    Outputs.push_back(AttrRef::lhs(Attr));
  std::vector<std::pair<StringRef, StringRef>> Children;
  bool IsLeaf = Lhs.Name != "N0" && chance(55);
  for (unsigned I = IsLeaf ? 0 : 1 + below(2) + chance(15); I--;) {
    const Shape &Child = Shapes[1 + below(Shapes.size() - 1)];
    StringRef Label = Names.save("c" + Twine(I));
    Children.emplace_back(Label, Child.Name);
    for (StringRef Attr : Child.Inh)
      Outputs.push_back(AttrRef::child(Label, Attr));
    for (StringRef Attr : Child.Syn)
      Inputs.push_back(AttrRef::child(Label, Attr));
  }
  bool HasLocal = chance(25);
  if (HasLocal)
    Outputs.insert(Outputs.begin(), AttrRef::local("v"));
  Calls.push_back([=, Owner = Lhs.Name](GrammarBuilder &B) {
    ProductionBuilder P = B.addProduction(Owner, Operator);
    for (auto [Label, Type] : Children)
      P.addChild(Label, Type);
    if (HasLocal)
      P.addLocal("v");
  });
  for (const AttrRef &Target : Outputs) {
    std::vector<AttrRef> Reads;
    for (unsigned Percent : {Density, Density / 6})
      if (chance(Percent)) {
        const std::vector<AttrRef> &From = chance(3) ? Outputs : Inputs;
        Reads.push_back(From[below(From.size())]);
      }
    if (Target.Kind == AttrRef::Form::Local)
      Inputs.push_back(Target);
    Calls.push_back([=, Owner = Lhs.Name](GrammarBuilder &B) {
      B.extendProduction(Owner, Operator).addRule(Target, Reads);
    });
  }
}

std::unique_ptr<Grammar> Generator::build(bool Shuffle) {
  if (Shuffle)
    llvm::shuffle(Calls.begin(), Calls.end(), Random);
  GrammarBuilder B;
  for (const auto &Call : Calls)
    Call(B);
  DiagnosticList Diags;
  return llvm::cantFail(B.build(Diags));
}

std::unique_ptr<Grammar> test::makeRandomGrammar(unsigned Seed) {
  return Generator(Seed, /*WithReads=*/true).build(/*Shuffle=*/false);
}

std::unique_ptr<Grammar> test::makeShuffledGrammar(unsigned Seed) {
  return Generator(Seed, /*WithReads=*/true).build(/*Shuffle=*/true);
}

std::unique_ptr<Grammar>
test::makeSaturatedGrammar(unsigned Seed,
                           function_ref<bool(const Grammar &)> Accept,
                           bool OneTooMany) {
  Generator Draw(Seed, /*WithReads=*/false);
  std::unique_ptr<Grammar> G = Draw.build(/*Shuffle=*/false);
  std::vector<std::pair<Rule *, Slot>> Refused;
  for (unsigned Attempt = 0; Attempt < 100; ++Attempt) {
    Production &P = G->Productions[Draw.below(G->Productions.size())];
    Rule &R = P.Rules[Draw.below(P.Rules.size())];
    Slot Source = Draw.below(P.getNumSlots());
    // Leaves stay sparse, so that they differ, and few rules read an output.
    if (P.Children.empty() && Draw.chance(40))
      continue;
    if (P.Definitions[Source] && !Draw.chance(10))
      continue;
    R.Reads.push_back({Source, false, {}});
    if (Accept(*G))
      continue;
    R.Reads.pop_back();
    Refused.emplace_back(&R, Source);
  }
  if (OneTooMany && !Refused.empty())
    Refused.back().first->Reads.push_back({Refused.back().second, false, {}});
  return G;
}

std::unique_ptr<Grammar> test::makeGrammarAtTheEdge(unsigned Seed,
                                                    bool IsCircular) {
  return makeSaturatedGrammar(
      Seed,
      [](const Grammar &G) {
        return checkCircularity(G).Answer == Verdict::Noncircular;
      },
      IsCircular);
}

std::unique_ptr<Grammar> test::makeLayered(const Grammar &G, unsigned Layers) {
  llvm::BumpPtrAllocator Allocator;
  auto NameOf = [&](AttrKind Kind, unsigned Index, unsigned Layer) {
    return llvm::StringSaver(Allocator).save(
        Twine("isl"[int(Kind)]) + Twine(Index) + "_" + Twine(Layer % Layers));
  };
  GrammarBuilder B;
  for (const Nonterminal *Root : G.Roots)
    B.addRoot(Root->Name);
  for (const Nonterminal &N : G.Nonterminals)
    for (unsigned Layer = 0; Layer < Layers; ++Layer) {
      for (unsigned I = 0; I < N.Inh.size(); ++I)
        B.addAttribute(N.Name, AttrKind::Inherited,
                       NameOf(AttrKind::Inherited, I, Layer));
      for (unsigned I = 0; I < N.Syn.size(); ++I)
        B.addAttribute(N.Name, AttrKind::Synthesized,
                       NameOf(AttrKind::Synthesized, I, Layer));
    }
  for (const Production &P : G.Productions) {
    ProductionBuilder Out = B.addProduction(P.Lhs->Name, P.Name);
    for (const Symbol *Child : P.Children)
      Out.addChild(Child->Name, Child->Type->Name);
    auto Refer = [&](Slot S, unsigned Layer) {
      Occurrence O = P.describe(S);
      StringRef Name = NameOf(O.Kind, O.Index, Layer);
      return O.Kind == AttrKind::Local ? AttrRef::local(Name)
             : O.Child < 0             ? AttrRef::lhs(Name)
                           : AttrRef::child(P.Children[O.Child]->Name, Name);
    };
    for (unsigned Layer = 0; Layer < Layers; ++Layer) {
      for (unsigned I = 0; I < P.Locals.size(); ++I)
        Out.addLocal(NameOf(AttrKind::Local, I, Layer));
      for (const Rule &R : P.Rules) {
        SmallVector<AttrRef> Reads;
        for (const Read &Item : R.Reads) {
          bool Shifts =
              P.Lhs->Name == "N0" && P.describe(Item.Source).Child >= 0;
          Reads.push_back(Refer(Item.Source, Layer + Shifts));
        }
        Out.addRule(Refer(R.Target, Layer), Reads);
      }
    }
  }
  DiagnosticList Diags;
  return llvm::cantFail(B.build(Diags));
}

std::string test::print(const Grammar &G) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printGrammar(OS, G);
  return Text;
}
