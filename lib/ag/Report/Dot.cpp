//===- Dot.cpp - Pictures for Graphviz ------------------------------------===//

#include "ag/Report/Dot.h"
#include "ag/Analysis/Delta.h"
#include "ag/Analysis/Useful.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"
#include <map>

using namespace ag;

static constexpr StringLiteral CycleStyle = R"(color="#c62828", penwidth=2)";

static StringRef colorOf(AttrKind Kind) {
  return Kind == AttrKind::Inherited     ? R"("#dbe9f9")"
         : Kind == AttrKind::Synthesized ? R"("#fdebd0")"
                                         : R"("white")";
}

/// \p Text for an HTML label. Graphviz expands backslash escapes even there,
/// and limits the length of a string.
static std::string escape(StringRef Text) {
  constexpr size_t MostBytes = 200;
  std::string Result;
  llvm::raw_string_ostream OS(Result);
  for (auto [I, C] : llvm::enumerate(Text)) {
    if (I >= MostBytes && !isContinuationByte(C))
      return Result + "...";
    if (C == '\\')
      OS << "\\\\";
    else if (llvm::isASCII(C) && !llvm::isPrint(C))
      OS << "\\\\x" << llvm::toHex(uint8_t(C));
    else
      llvm::printHTMLEscaped({&C, 1}, OS);
  }
  return Result;
}

static std::string label(StringRef Text) {
  return "label=<" + escape(Text) + ">";
}

static void beginGraph(raw_ostream &OS, StringRef Title, StringRef Layout) {
  OS << "digraph ag {\n  graph [" << label(Title) << ", labelloc=t, " << Layout
     << R"(, fontname="Helvetica", fontsize=13];
  node [shape=box, style="rounded,filled", fillcolor="white", height=0.3, fontname="Helvetica", fontsize=11];
  edge [arrowsize=0.7, fontname="Helvetica", fontsize=10];
)";
}

void ag::drawDelta(raw_ostream &OS, const CircularityInputs &In) {
  // Δ joins each production of a nonterminal to each that uses it. Past this
  // many arrows, they go through a node for that nonterminal.
  constexpr size_t MostArrows = 100;
  const Delta &D = In.D;
  size_t NumArrows = 0;
  for (unsigned P = 0; P < D.getNumProductions(); ++P)
    NumArrows += D.successors(P).size();
  bool IsDirect = NumArrows <= MostArrows;

  // A nonterminal is drawn in the last component that has a production of it.
  std::vector<unsigned> Home(D.getNumSymbols());
  for (unsigned I = 0; I < In.Parts.size(); ++I)
    for (unsigned P : In.Parts.productions(I))
      Home[D.lhs(P)] = P;

  beginGraph(OS, "Δ: which productions feed which", "rankdir=LR");
  for (unsigned I = 0; I < In.Parts.size(); ++I) {
    OS << "  subgraph cluster" << I << " {\n    graph [label=" << I + 1
       << R"(, fontsize=11, color="#9e9e9e", style=rounded];)" << '\n';
    for (unsigned P : In.Parts.productions(I)) {
      const Production &Prod = *In.Useful.all()[P];
      OS << "    p" << P << " [" << label(In.G.Spelling->spellProduction(Prod))
         << "];\n";
      if (!IsDirect && Home[D.lhs(P)] == P)
        OS << "    n" << D.lhs(P) << " [" << label(Prod.Lhs->Name)
           << R"(, shape=ellipse, fillcolor="#eeeeee"];)" << '\n';
    }
    OS << "  }\n";
  }
  for (unsigned P = 0; P < D.getNumProductions(); ++P) {
    if (IsDirect) {
      for (unsigned Q : D.successors(P))
        OS << "  p" << P << " -> p" << Q << ";\n";
      continue;
    }
    OS << "  p" << P << " -> n" << D.lhs(P) << ";\n";
    for (unsigned Child : D.children(P))
      OS << "  n" << Child << " -> p" << P << ";\n";
  }
  OS << "}\n";
}

void ag::drawProduction(raw_ostream &OS, const Grammar &G, const Production &P,
                        const SNCResult &SNC) {
  // Each edge is what reads and what is read, and whether only lazily.
  llvm::MapVector<Digraph::Edge, bool> Arrows;
  for (const Rule &R : P.Rules)
    for (const Read &Item : R.Reads)
      Arrows.insert({{R.Target, Item.Source}, true}).first->second &=
          Item.IsLazy;
  for (const Symbol *Child : P.Children)
    for (unsigned Syn = 0; Syn < Child->Type->Syn.size(); ++Syn)
      forEachBit(SNC.getRelation(Child->Type->Id).row(Syn), [&](unsigned Inh) {
        Arrows[{Child->synSlot(Syn), Child->inhSlot(Inh)}] = false;
      });
  std::vector<Digraph::Edge> Strict;
  for (auto [Edge, IsLazy] : Arrows)
    if (!IsLazy)
      Strict.push_back(Edge);
  Components Parts(Digraph(P.getNumSlots(), Strict));

  const Notation &Spelling = *G.Spelling;
  beginGraph(OS, Spelling.spellProduction(P), "rankdir=LR");
  for (Slot S = 0; S < P.getNumSlots(); ++S)
    OS << "  s" << S << " ["
       << label(P.Definitions[S] ? Spelling.spellTarget(P, S)
                                 : Spelling.spellRead(P, S))
       << ", fillcolor=" << colorOf(P.describe(S).Kind) << "];\n";
  for (auto [Edge, IsLazy] : Arrows) {
    auto [Target, Source] = Edge;
    OS << "  s" << Source << " -> s" << Target << " [style="
       << (IsLazy                  ? R"(dotted, label="lazy")"
           : P.Definitions[Target] ? "solid"
                                   : "dashed");
    if (!IsLazy && Parts.componentOf(Target) == Parts.componentOf(Source))
      OS << ", " << CycleStyle;
    OS << "];\n";
  }
  OS << "}\n";
}

namespace {

/// Draws each node of a tree as a row of cells: its production, with the
/// attribute instances that are on the cycle to either side.
class WitnessPicture {
public:
  WitnessPicture(const Grammar &G, const Witness &W);
  void draw(raw_ostream &OS) const;

private:
  struct Box {
    std::string Title;
    SmallVector<unsigned, 2> Children = {};
    /// The instances on the cycle, each with the number of its Graphviz port.
    std::map<std::pair<AttrKind, StringRef>, unsigned> Cells = {};
  };

  std::string portOf(unsigned Node, Slot S);
  void drawBox(raw_ostream &OS, unsigned Id) const;

  const Witness &W;
  std::string Title;
  /// The nodes of the tree, then the subtrees that it leaves open.
  std::vector<Box> Boxes;
  std::vector<std::string> Arrows;
};

} // namespace

WitnessPicture::WitnessPicture(const Grammar &G, const Witness &W) : W(W) {
  for (const Witness::Node &N : W.Tree)
    Boxes.push_back({G.Spelling->spellProduction(*N.Prod)});
  for (auto [I, N] : llvm::enumerate(W.Tree))
    for (auto [Symbol, Child] : llvm::zip(N.Prod->Children, N.Children)) {
      bool IsOpen = Child == Witness::AnySubtree;
      Boxes[I].Children.push_back(IsOpen ? Boxes.size() : Child);
      if (IsOpen)
        Boxes.push_back(
            {(W.IsTruncated ? "" : "any ") + Symbol->Type->Name.str()});
    }
  for (const Witness::Step &S : W.Path) {
    std::string From = portOf(S.Node, S.Reads->Source);
    Arrows.push_back(From + " -> " + portOf(S.Node, S.Reader->Target));
  }
  Title = quote(G.Spelling->spellTarget(W.top(), W.Path[0].Reader->Target)) +
          " depends on itself" +
          (W.IsTruncated ? " (the tree below is too large to draw)" : "");
}

/// A production's arrows stay between its node and its children.
std::string WitnessPicture::portOf(unsigned Node, Slot S) {
  Occurrence O = W.Tree[Node].Prod->describe(S);
  unsigned Owner = O.Child < 0 ? Node : Boxes[Node].Children[O.Child];
  auto &Cells = Boxes[Owner].Cells;
  unsigned Port =
      Cells.try_emplace({O.Kind, O.Attr->Name}, Cells.size()).first->second;
  return ("n" + Twine(Owner) + ":a" + Twine(Port) + (O.Child < 0 ? ":s" : ":n"))
      .str();
}

void WitnessPicture::drawBox(raw_ostream &OS, unsigned Id) const {
  const Box &B = Boxes[Id];
  auto DrawCells = [&](AttrKind Kind) {
    for (const auto &[Key, Port] : B.Cells)
      if (Key.first == Kind)
        OS << "\n    <td port=\"a" << Port << "\" bgcolor=" << colorOf(Kind)
           << '>' << escape(Key.second) << "</td>";
  };
  bool IsOpen = Id >= W.Tree.size();
  OS << "  n" << Id << R"( [shape=plain, style="", )"
     << (IsOpen ? R"(color="#9e9e9e", fontcolor="#616161", )" : "")
     << R"(label=<<table border="0" cellborder="1" cellspacing="0" )"
     << R"(cellpadding="5"><tr>)";
  DrawCells(AttrKind::Inherited);
  OS << "\n    <td port=\"self\">"
     << (IsOpen ? escape(B.Title) : "<b>" + escape(B.Title) + "</b>")
     << "</td>";
  DrawCells(AttrKind::Local);
  DrawCells(AttrKind::Synthesized);
  OS << "</tr></table>>];\n";
}

void WitnessPicture::draw(raw_ostream &OS) const {
  beginGraph(OS, Title, "ordering=out, nodesep=0.4, ranksep=0.6, pad=0.15");
  for (unsigned Id = 0; Id < Boxes.size(); ++Id)
    drawBox(OS, Id);
  for (auto [Id, B] : llvm::enumerate(Boxes))
    for (unsigned Child : B.Children)
      OS << "  n" << Id << ":self -> n" << Child
         << R"(:self [dir=none, color="#9e9e9e"];)" << '\n';
  for (const std::string &Arrow : Arrows)
    OS << "  " << Arrow << " [" << CycleStyle << ", constraint=false];\n";
  OS << "}\n";
}

void ag::drawWitness(raw_ostream &OS, const Grammar &G, const Witness &W) {
  WitnessPicture(G, W).draw(OS);
}
