//===- CycleList.cpp - Telling independent cycles apart -------------------===//

#include "ag/Analysis/Circularity/CycleList.h"

using namespace ag;

CycleList::RuleKey CycleList::identify(const Production &P, const Rule &R) {
  Occurrence Target = P.describe(R.Target);
  return {placeOf(R), Target.Child, Target.Attr->Name.data()};
}

static void sortByLength(std::vector<Witness> &Cycles) {
  auto Key = [](const Witness &W) {
    return std::tuple(W.IsTruncated, W.Path.size(), W.top().Id,
                      W.Path.front().Reader);
  };
  llvm::stable_sort(Cycles, [&](const Witness &A, const Witness &B) {
    return Key(A) < Key(B);
  });
}

void CycleList::add(std::vector<Witness> Found) {
  sortByLength(Found);
  for (Witness &W : Found) {
    auto IdentifyStep = [&](const Witness::Step &S) {
      return identify(W.productionAt(S), *S.Reader);
    };
    auto Shared = llvm::find_if(W.Path, [&](const Witness::Step &S) {
      return ClosingRules.count(IdentifyStep(S));
    });
    if (Shared != W.Path.end()) {
      Witness &Listed = Cycles[ClosingRules.lookup(IdentifyStep(*Shared))];
      if (&W.top() != &Listed.top())
        Listed.AlsoIn.push_back(&W.top());
      continue;
    }
    ClosingRules[IdentifyStep(W.Path.front())] = Cycles.size();
    Places.insert(placeOf(*W.Path.front().Reader));
    Cycles.push_back(std::move(W));
  }
}

std::vector<Witness> CycleList::take() {
  for (Witness &W : Cycles) {
    llvm::sort(W.AlsoIn);
    W.AlsoIn.erase(std::unique(W.AlsoIn.begin(), W.AlsoIn.end()),
                   W.AlsoIn.end());
  }
  sortByLength(Cycles);
  return std::move(Cycles);
}
