//===- WitnessText.cpp - A witness that fits on a screen ------------------===//

#include "ag/Report/CircularityReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include <utility>

using namespace ag;

namespace {

class TreeSpeller {
public:
  TreeSpeller(const Grammar &G, const Witness &W)
      : G(G), Spelling(*G.Spelling), W(W) {}
  std::string spell();

private:
  static constexpr unsigned MostNodes = 30, MostAbove = 8;

  std::string spellRoot() const;
  void spellNode(int Index);
  /// The child of \p Index if it has just one that matters, else AnySubtree.
  int onlyChild(int Index) const;

  const Grammar &G;
  const Notation &Spelling;
  const Witness &W;
  std::string Text;
  unsigned NumSpelled = 0;
};

} // namespace

int TreeSpeller::onlyChild(int Index) const {
  int Only = Witness::AnySubtree;
  for (int Child : W.Tree[Index].Children)
    if (Child != Witness::AnySubtree &&
        std::exchange(Only, Child) != Witness::AnySubtree)
      return Witness::AnySubtree;
  return Only;
}

/// Many nonterminals may have an operator "Cons". Below the root, the parent
/// shows which is meant.
std::string TreeSpeller::spellRoot() const {
  const Production &Root = *W.Tree[0].Prod;
  bool IsShared = llvm::any_of(G.Productions, [&](const Production &P) {
    return P.Name == Root.Name && &P != &Root &&
           Spelling.spellOperator(P) == Spelling.spellOperator(Root);
  });
  return IsShared ? Spelling.spellProduction(Root)
                  : Spelling.spellOperator(Root);
}

void TreeSpeller::spellNode(int Index) {
  if (Index == Witness::AnySubtree || ++NumSpelled > MostNodes) {
    Text += Index == Witness::AnySubtree ? "_" : "...";
    return;
  }
  const Production &P = *W.Tree[Index].Prod;
  Text += Index == 0 ? spellRoot() : Spelling.spellOperator(P);

  // Fold a production that is nested in itself, always in the same place.
  auto PlaceOfChild = [&](int Node) {
    return llvm::find(W.Tree[Node].Children, onlyChild(Node)) -
           W.Tree[Node].Children.begin();
  };
  unsigned Repeats = 1;
  int Last = Index;
  for (int Next;
       (Next = onlyChild(Last)) != Witness::AnySubtree &&
       W.Tree[Next].Prod == &P && onlyChild(Next) != Witness::AnySubtree &&
       PlaceOfChild(Next) == PlaceOfChild(Index);
       Last = Next)
    ++Repeats;
  if (Repeats > 2) {
    Text += "^" + std::to_string(Repeats);
    Index = Last;
  }
  if (P.Children.empty())
    return;

  // Among many children, names say more than a row of blanks.
  bool ByName = P.Children.size() > 3;
  llvm::ListSeparator Comma;
  Text += '(';
  for (auto [Symbol, Child] : llvm::zip(P.Children, W.Tree[Index].Children)) {
    if (ByName && (Child == Witness::AnySubtree || NumSpelled > MostNodes))
      continue;
    Text += StringRef(Comma);
    if (ByName)
      Text += Symbol->Name.str() + ": ";
    spellNode(Child);
  }
  if (Text.back() == '(')
    Text += "...";
  Text += ')';
}

std::string TreeSpeller::spell() {
  // The nodes from the root down to the cycle come first, one below the other.
  unsigned Top = W.Path.front().Node;
  if (Top > MostAbove) {
    Text = spellRoot() + "(... ";
    spellNode(Top - 1);
    return Text + " ...)";
  }
  spellNode(0);
  return Text;
}

std::string ag::spellTree(const Grammar &G, const Witness &W) {
  return TreeSpeller(G, W).spell();
}

static StringRef nameOfTarget(const Witness &W, const Witness::Step &S) {
  return W.productionAt(S).describe(S.Reader->Target).Attr->Name;
}

Note ag::describeRead(const Notation &Spelling, const Production &P,
                      const Rule &Reader, const Read &Item) {
  StringRef Derived = Item.IsAdded ? "" : Reader.DerivedAs;
  return {Item.Range.isValid() ? Item.Range : Reader.Range,
          "in " + Spelling.spellProduction(P) + ", " +
              quote(Spelling.spellTarget(P, Reader.Target)) + " reads " +
              quote(Spelling.spellRead(P, Item.Source)) +
              (Derived.empty() ? "" : " (derived " + Derived.str() + ")")};
}

static Note describeStep(const Notation &Spelling, const Witness &W,
                         const Witness::Step &S) {
  return describeRead(Spelling, W.productionAt(S), *S.Reader, *S.Reads);
}

/// Several productions of a lowered grammar may go by one name.
static std::string listProductions(const Notation &Spelling,
                                   ArrayRef<const Production *> Productions,
                                   size_t Most) {
  std::vector<std::string> Names;
  llvm::StringSet<> Seen;
  for (const Production *P : Productions)
    if (std::string Name = Spelling.spellProduction(*P);
        Seen.insert(Name).second)
      Names.push_back(Name);
  return listOf(Names, Most);
}

/// One note for a run of copy rules.
static Note describeCopies(const Notation &Spelling, const Witness &W,
                           ArrayRef<Witness::Step> Run) {
  bool GoesUp = true, GoesDown = true;
  llvm::SetVector<const Production *> Passed;
  for (const Witness::Step &S : Run) {
    const Production &P = W.productionAt(S);
    Occurrence To = P.describe(S.Reader->Target);
    Occurrence From = P.describe(S.Reads->Source);
    GoesUp &= To.Kind == AttrKind::Synthesized && From.Child >= 0;
    GoesDown &= To.Kind == AttrKind::Inherited && From.Child < 0;
    Passed.insert(&P);
  }
  std::string Name = Spelling.spellAttribute(nameOfTarget(W, Run[0]));
  return {{},
          (Name.empty() ? "the value" : quote(Name)) + " is passed " +
              (GoesUp     ? "up"
               : GoesDown ? "down"
                          : "on") +
              " by " + countOf(Run.size(), "copy rule") + ", in " +
              listProductions(Spelling, Passed.getArrayRef(), 4)};
}

static std::vector<Note> describePath(const Notation &Spelling,
                                      const Witness &W) {
  constexpr size_t MostNotes = 20;
  std::vector<Note> Notes;
  // For each note, the step at which it begins.
  std::vector<size_t> Starts;
  llvm::DenseSet<const Read *> Shown;
  auto IsShown = [&](const Witness::Step &S) { return Shown.count(S.Reads); };
  for (ArrayRef<Witness::Step> Rest = W.Path; !Rest.empty();) {
    Starts.push_back(W.Path.size() - Rest.size());
    // The topmost rules close the cycle, and are the ones to mend, so they are
    // never folded.
    ArrayRef<Witness::Step> Run = Rest.take_while([&](const Witness::Step &S) {
      return S.Node != W.Path.front().Node && W.isCopy(S) &&
             nameOfTarget(W, S) == nameOfTarget(W, Rest[0]);
    });
    if (Run.size() > 1) {
      Notes.push_back(describeCopies(Spelling, W, Run));
    } else if ((Run = Rest.take_while(IsShown)).size() > 1) {
      Notes.push_back({{},
                       "then " + countOf(Run.size(), "step") +
                           " through rules that are shown above"});
    } else {
      Run = Rest.take_front();
      Notes.push_back(describeStep(Spelling, W, Run[0]));
    }
    for (const Witness::Step &S : Run)
      Shown.insert(S.Reads);
    Rest = Rest.drop_front(Run.size());
  }
  if (Notes.size() > MostNotes) {
    size_t First = MostNotes / 2, Last = Notes.size() - MostNotes / 4;
    Notes[First] = {{},
                    "then " + countOf(Starts[Last] - Starts[First], "step") +
                        " more; -unfold shows them"};
    Notes.erase(Notes.begin() + First + 1, Notes.begin() + Last);
  }
  return Notes;
}

/// "a -> b -> a": the attributes on a long cycle, as a map for its notes.
static std::string outline(const Notation &Spelling, const Witness &W) {
  constexpr size_t MostNames = 12;
  SmallVector<std::string> Names;
  for (const Witness::Step &S : W.Path) {
    std::string Name = Spelling.spellAttribute(nameOfTarget(W, S));
    if (!Name.empty() && (Names.empty() || Names.back() != Name))
      Names.push_back(Name);
    if (Names.size() > MostNames + 1)
      return "";
  }
  if (Names.size() > 1 && Names.back() == Names.front())
    Names.pop_back();
  if (Names.size() < 2 || Names.size() > MostNames)
    return "";
  Names.push_back(Names.front());
  return llvm::join(Names, " -> ");
}

static std::string spellClosingRule(const Notation &Spelling,
                                    const Witness &W) {
  return quote(Spelling.spellTarget(W.top(), W.Path.front().Reader->Target));
}

static Diagnostic &diagnoseWitness(const Grammar &G, const Witness &W,
                                   Report &Out) {
  const Notation &Spelling = *G.Spelling;
  Diagnostic &D =
      Out.diagnostics()
          .error(W.Path.front().Reader->Range,
                 spellClosingRule(Spelling, W) + " depends on itself")
          .from("circularity");
  std::vector<Note> Steps;
  if (Out.folds())
    Steps = describePath(Spelling, W);
  else
    for (const Witness::Step &S : W.Path)
      Steps.push_back(describeStep(Spelling, W, S));
  if (std::string Names = outline(Spelling, W);
      Steps.size() > 3 && !Names.empty())
    D.note("each needs the next: " + Names);
  llvm::append_range(D.Notes, Steps);

  if (W.IsTruncated)
    D.note("the rest of the cycle lies below, in a tree of more than " +
           Twine(Witness::MostNodes) + " nodes");
  else
    D.note("for example in the tree " + spellTree(G, W));
  if (!W.AlsoIn.empty())
    D.note("this rule is also on a cycle in " +
           listProductions(Spelling, W.AlsoIn, 6));
  return D;
}

std::vector<std::vector<const Witness *>>
ag::groupAlike(ArrayRef<Witness> Cycles) {
  constexpr size_t ShortReport = 5;
  std::vector<std::vector<const Witness *>> Groups;
  llvm::DenseMap<const void *, size_t> GroupOf;
  for (const Witness &W : Cycles) {
    SmallVector<const void *> Traits;
    if (Cycles.size() > ShortReport) // Names are interned.
      Traits.push_back(nameOfTarget(W, W.Path.front()).data());
    for (const Witness::Step &S : W.Path)
      if (!W.isCopy(S))
        Traits.push_back(S.Reads);
    auto *Shared =
        llvm::find_if(Traits, [&](const void *T) { return GroupOf.count(T); });
    if (Shared != Traits.end()) {
      Groups[GroupOf.lookup(*Shared)].push_back(&W);
      continue;
    }
    for (const void *Trait : Traits)
      GroupOf[Trait] = Groups.size();
    Groups.push_back({&W});
  }
  return Groups;
}

size_t ag::diagnoseWitnesses(const Grammar &G, ArrayRef<Witness> Cycles,
                             Report &Out) {
  // A tool that shows findings at their lines needs one for each cycle.
  if (!Out.folds() || Out.getFormat() != ReportFormat::Text) {
    for (const Witness &W : Cycles)
      diagnoseWitness(G, W, Out);
    return Cycles.size();
  }
  constexpr size_t MostLocated = 3;
  std::vector<std::vector<const Witness *>> Groups = groupAlike(Cycles);
  for (ArrayRef<const Witness *> Group : Groups) {
    Diagnostic &D = diagnoseWitness(G, *Group.front(), Out);
    ArrayRef<const Witness *> Rest = Group.drop_front();
    if (Rest.size() <= MostLocated) {
      for (const Witness *W : Rest)
        D.note(W->Path.front().Reader->Range,
               spellClosingRule(*G.Spelling, *W) +
                   " depends on itself in a similar way, in " +
                   G.Spelling->spellProduction(W->top()));
      continue;
    }
    std::vector<const Production *> Tops;
    for (const Witness *W : Rest)
      Tops.push_back(&W->top());
    D.note(Twine(Rest.size()) + " similar cycles close in " +
           listProductions(*G.Spelling, Tops, 4) + "; -unfold shows each");
  }
  return Groups.size();
}
