//===- StatsReport.cpp - The papers' figures ------------------------------===//

#include "ag/Analysis/Gamma.h"
#include "ag/Analysis/Useful.h"
#include "ag/Report/CircularityReport.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include <cmath>
#include <map>

using namespace ag;
using llvm::json::Value;

namespace {
struct Figure {
  StringRef Key;
  Value Amount;
  StringRef Meaning;
};
} // namespace

static double ratio(double Part, double Whole) {
  return Whole ? Part / Whole : 0;
}

static void addGrammarFigures(std::vector<Figure> &Figures,
                              const CircularityInputs &In) {
  size_t Nonterminals = 0, Attributes = 0, MostAttributes = 0, MostChildren = 0;
  for (const Nonterminal &N : In.G.Nonterminals)
    if (!In.D.productions(N.Id).empty()) {
      ++Nonterminals;
      Attributes += N.getNumAttributes();
      MostAttributes = std::max<size_t>(MostAttributes, N.getNumAttributes());
    }
  for (const Production *P : In.Useful.all())
    MostChildren = std::max(MostChildren, P->Children.size());
  size_t Productions = In.Useful.all().size();
  Figures.insert(
      Figures.end(),
      {{"nt", Nonterminals, "useful nonterminals, |N|"},
       {"pr", Productions, "useful productions"},
       {"mnt", MostChildren, "most nonterminals on a right side"},
       {"alpha", Attributes, "attributes"},
       {"mna", MostAttributes, "most attributes on one nonterminal"},
       {"k", GammaPartition(In.D).components().size(), "components of Gamma"},
       {"delta_components", In.Parts.size(), "components of Delta"},
       {"mean_component_size", ratio(Productions, In.Parts.size()),
        "productions in a component of Delta"}});
}

static void addClassFigures(std::vector<Figure> &Figures,
                            const std::map<unsigned, unsigned> &Peaks) {
  double Count = 0, Sum = 0, Squares = 0;
  for (auto [Size, Classes] : Peaks) {
    Count += Classes;
    Sum += double(Classes) * Size;
    Squares += double(Classes) * Size * Size;
  }
  double Mean = ratio(Sum, Count);
  Figures.insert(
      Figures.end(),
      {{"d_max", Peaks.empty() ? 0 : Peaks.rbegin()->first,
        "largest size that a class reached"},
       {"d_av", Mean, "mean of the classes' largest sizes"},
       {"d_sd", std::sqrt(std::max(0.0, ratio(Squares, Count) - Mean * Mean)),
        "their standard deviation"}});
}

void ag::reportStats(const CircularityInputs &In,
                     const CircularityResult &Result, Verdict Answer,
                     uint64_t AvoidedVisits, Report &Out) {
  const CircularityStats &Stats = Result.Stats;
  std::map<unsigned, unsigned> Peaks;
  for (unsigned Size : Stats.PeakClassSizes)
    if (Size)
      ++Peaks[Size];

  std::vector<Figure> Figures = {
      {"algorithm", getAlgorithmName(Result.Method), ""},
      {"verdict", getVerdictName(Answer), ""},
      {"budget_exhausted", Result.RanOut,
       "if so, the counts are lower bounds"}};
  addGrammarFigures(Figures, In);
  addClassFigures(Figures, Peaks);
  Figures.insert(
      Figures.end(),
      {{"r_max", Stats.MostGraphsAlive, "most graphs alive at once"},
       {"it_max", Stats.MostRounds, "most rounds of a component (a1 to a7)"},
       {"it_av", ratio(Stats.ProductionRounds, In.Useful.all().size()),
        "rounds, weighted by productions (a1 to a7)"},
       {"visits", Stats.Visits, "selections of a production"},
       {"avoided_visits", AvoidedVisits,
        "fewer than weak stability, a4, makes (availability)"},
       {"unions", Stats.Unions, "unions formed"},
       {"covered_share", ratio(Stats.Covered, Stats.Unions),
        "share of their graphs that another held"},
       {"tcl", Stats.Unions, "closures: one for each union"},
       {"tcl_circ", Stats.FinalCombinations,
        "combinations of the final classes"},
       {"tcl_snc", Stats.SNCClosures, "closures of the SNC test"},
       {"slices", Stats.Slices, "slices tested (auto)"}});

  Out.addSection("circularity_stats", [&](llvm::json::OStream &J) {
    for (const Figure &F : Figures)
      J.attribute(F.Key, F.Amount);
    J.attributeObject("classes_by_peak", [&] {
      for (auto [Size, Classes] : Peaks)
        J.attribute(std::to_string(Size), Classes);
    });
  });
  if (Out.getFormat() != ReportFormat::Text)
    return;
  auto Print = [&](StringRef Key, const std::string &Text, StringRef Meaning) {
    std::string Line = llvm::formatv("{0,-20}{1,12}  {2}", Key, Text, Meaning);
    Out.listing() << StringRef(Line).rtrim() << '\n';
  };
  for (const Figure &F : Figures) {
    std::string Text = llvm::formatv("{0}", F.Amount);
    if (std::optional<StringRef> Name = F.Amount.getAsString())
      Text = Name->str();
    else if (F.Amount.getAsNumber() && !F.Amount.getAsUINT64())
      Text = llvm::formatv("{0:f2}", *F.Amount.getAsNumber());
    Print(F.Key, Text, F.Meaning);
  }
  for (auto [Size, Classes] : Peaks)
    Print("#(" + std::to_string(Size) + ")", std::to_string(Classes),
          "classes that peaked at this size");
}
