//===- TreeNavigator.cpp - Navigation in a tree grammar -------------------===//

#include "ag/Server/Navigator.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

using namespace ag;
using namespace ag::lsp;

namespace {

/// A slot of a production. Productions that share a rule share its place.
using Use = std::pair<const Production *, Slot>;

class TreeNavigator final : public Navigator {
public:
  TreeNavigator(const Grammar &G, const AttributeIndex &Index);

  std::vector<unsigned> findAttributes(const char *At) override;
  std::vector<SMRange> findDefinitions(const char *At) override;
  std::vector<SMRange> findReferences(const char *At) override;
  std::vector<OutlineItem> outline() override;

private:
  /// Calls \p Visit with each target and read that the user wrote.
  void forEachMention(function_ref<void(Use, SMRange)> Visit) const;
  llvm::SetVector<const Attribute *> findDeclared(const char *At) const;

  const Grammar &G;
  const AttributeIndex &Index;
  /// The slots that have a rule for each attribute.
  llvm::DenseMap<const Attribute *, std::vector<Use>> Definers;
};

} // namespace

static const Attribute *attributeOf(Use U) {
  return U.first->describe(U.second).Attr;
}

TreeNavigator::TreeNavigator(const Grammar &G, const AttributeIndex &Index)
    : G(G), Index(Index) {
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules)
      Definers[attributeOf({&P, R.Target})].emplace_back(&P, R.Target);
}

void TreeNavigator::forEachMention(
    function_ref<void(Use, SMRange)> Visit) const {
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules) {
      if (R.DerivedAs.empty())
        Visit({&P, R.Target}, R.Range);
      for (const Read &Item : R.Reads)
        if (R.DerivedAs.empty() || Item.IsAdded)
          Visit({&P, Item.Source}, Item.Range);
    }
}

llvm::SetVector<const Attribute *>
TreeNavigator::findDeclared(const char *At) const {
  llvm::SetVector<const Attribute *> Found;
  forEachMention([&](Use U, SMRange Range) {
    if (touches(Range, At))
      Found.insert(attributeOf(U));
  });
  if (Found.empty())
    for (const AttributeIndex::Entry &E : Index.entries())
      if (touches(E.Range, At))
        Found.insert(E.Declared);
  return Found;
}

std::vector<unsigned> TreeNavigator::findAttributes(const char *At) {
  llvm::SetVector<const Attribute *> Wanted = findDeclared(At);
  std::vector<unsigned> Ids;
  for (auto [Id, E] : llvm::enumerate(Index.entries()))
    if (Wanted.contains(E.Declared))
      Ids.push_back(Id);
  return Ids;
}

/// Whether \p R only hands on what it reads. A rule that is derived from USE or
/// SELF combines values that others wrote, and those are what is looked for.
static bool handsOn(const Rule &R) {
  if (!R.DerivedAs.empty())
    return !R.Reads.empty();
  return R.Reads.size() == 1 && R.Expression.isValid() &&
         textOf(R.Expression).trim() == textOf(R.Reads[0].Range);
}

std::vector<SMRange> TreeNavigator::findDefinitions(const char *At) {
  llvm::SetVector<Use> Work;
  forEachMention([&](Use U, SMRange Range) {
    if (touches(Range, At))
      Work.insert(U);
  });
  if (Work.empty())
    for (const Attribute *A : findDeclared(At))
      for (Use U : Definers.lookup(A))
        Work.insert(U);

  std::vector<SMRange> Found, Copies;
  for (size_t I = 0; I < Work.size(); ++I) {
    auto [P, S] = Work[I];
    const Rule *R = P->Definitions[S];
    if (!R) {
      const Attribute *A = attributeOf(Work[I]);
      // The caller supplies what no rule defines.
      if (auto It = Definers.find(A); It == Definers.end())
        Found.push_back(A->Range);
      else
        Work.insert(It->second.begin(), It->second.end());
      continue;
    }
    // A written rule that gives a value another name is where that name starts.
    if (!handsOn(*R) || (R->DerivedAs.empty() &&
                         attributeOf(Work[I])->Name !=
                             attributeOf({P, R->Reads[0].Source})->Name)) {
      Found.push_back(R->Range);
      continue;
    }
    Copies.push_back(R->Range);
    for (const Read &Item : R->Reads)
      Work.insert({P, Item.Source});
  }
  if (Work.empty()) // It may be a child, which leads to its nonterminal.
    for (const Production &P : G.Productions)
      for (const Symbol *Child : P.Children)
        if (touches(Child->Range, At))
          Found.push_back(Child->Type->Range);
  return Found.empty() ? Copies : Found;
}

std::vector<SMRange> TreeNavigator::findReferences(const char *At) {
  llvm::SetVector<const Attribute *> Wanted = findDeclared(At);
  std::vector<SMRange> Found;
  forEachMention([&](Use U, SMRange Range) {
    if (Wanted.contains(attributeOf(U)))
      Found.push_back(Range);
  });
  return Found;
}

std::vector<OutlineItem> TreeNavigator::outline() {
  std::vector<OutlineItem> Items;
  for (const Nonterminal &N : G.Nonterminals) {
    if (N.isAnonymous())
      continue;
    std::string Owner = N.Name.str();
    Items.push_back({Owner, "", OutlineItem::Class, N.Range});
    for (const Attribute &A : llvm::concat<const Attribute>(N.Inh, N.Syn))
      Items.push_back({G.Spelling->spellAttribute(A.Name), Owner,
                       OutlineItem::Property, A.Range});
    for (const Production *P : N.Productions) {
      std::string Name = G.Spelling->spellProduction(*P);
      Items.push_back({Name, Owner, OutlineItem::Constructor, P->Range});
      for (const Rule &R : P->Rules)
        if (R.DerivedAs.empty())
          Items.push_back({G.Spelling->spellTarget(*P, R.Target), Name,
                           OutlineItem::Function, R.Range});
    }
  }
  return Items;
}

std::unique_ptr<Navigator>
lsp::createTreeNavigator(const Grammar &G, const AttributeIndex &Index) {
  return std::make_unique<TreeNavigator>(G, Index);
}
