//===- Sites.cpp - What each call passes on -------------------------------===//

#include "ag/Frontend/JastAdd/Calls/Sites.h"
#include "ag/Frontend/JastAdd/Calls/Assumptions.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/SmallSet.h"
#include "llvm/ADT/bit.h"

using namespace llvm;

namespace ag::jastadd {

static constexpr unsigned OtherRoot = 1U << ValueFlow::MostVariables;

unsigned SiteTable::referenceOf(const TreePath &Step) {
  auto [Known, IsNew] = ReferenceOf.try_emplace(
      Step.Held ? static_cast<const void *>(Step.Held) : Step.Callee);
  if (!IsNew)
    return Known->second;
  Reference Made;
  StringRef Where;
  if (Step.Held) {
    Where = Step.Held->Source ? Step.Held->Source->Name : "";
    Made.Name = (Step.Held->Owner->Name + "." + Where).str();
    Made.IsField = true;
    if (!Step.Held->Source || Step.Held->Source->IsGenerated)
      Where = {};
  } else {
    const Method &First = findFirstDeclaration(P, *Step.Callee);
    Made.Name = (First.Owner->Name + "." + First.Sig->Name).str();
    Made.IsOlder = All.OlderTokens.contains(&First) ||
                   All.OlderTokens.contains(Step.Callee);
    Where = First.isGenerated() ? "" : First.Where;
    if (First.isGenerated())
      for (const Component *Part : P.componentsOf(*First.Owner))
        if (getterOf(*Part) == First.Sig->Name)
          Where = Part->Name;
  }
  if (!Where.empty())
    Made.Range = rangeOf(Where);
  unsigned Id =
      ReferenceIds.try_emplace(Made.Name, G.References.size()).first->second;
  if (Id == G.References.size())
    G.References.push_back(std::move(Made));
  return Known->second = Id;
}

SiteTable::Origin SiteTable::trace(PathId Value) {
  enum Stage : uint8_t { AtEnd, InTree, InContainer, PastReference };
  Origin Found;
  SmallSet<std::pair<PathId, Stage>, 8> Seen;
  SmallVector<std::pair<PathId, Stage>, 8> Pending;
  // Set between a container and the reference that it comes from.
  bool LacksReference = false;
  auto Visit = [&](PathId Id, Stage At) {
    if (Id != TreePaths::Nowhere && Seen.insert({Id, At}).second)
      Pending.emplace_back(Id, At);
  };
  for (Visit(Value, AtEnd); !Pending.empty();) {
    auto [Id, At] = Pending.pop_back_val();
    const TreePath &Step = All.Paths[Id];
    bool IsChild =
        Step.Kind == TreePath::Child || Step.Kind == TreePath::Moved ||
        (Step.Kind == TreePath::Getter &&
         all_of(All.Paths.placesOf(Step.Options[0]), [](const Place &To) {
           return To.Where == Place::Below && !To.Root;
         }));
    // What is taken out of an object that is no node counts as the value of the
    // reference that yields the object.
    const Class *Holder = Step.Held ? Step.Held->Owner : Step.Bound;
    bool IsContent =
        (Step.Kind == TreePath::Part && !Step.Held) ||
        ((Step.Held || (Step.Callee && !Step.Callee->Static)) && Holder &&
         !P.isNode(*Holder) && !P.isOnlyImplementedByNodes(*Holder) &&
         P.attributesOf(*Holder).empty());
    if (Step.Kind == TreePath::Variable || Step.Kind == TreePath::Either) {
      for (PathId Option : Step.Options)
        Visit(Option, At);
    } else if (Step.Kind == TreePath::Typed) {
      Visit(Step.Base, At);
    } else if (Step.Kind == TreePath::Start || Step.Kind == TreePath::Fresh) {
      Found.Roots |=
          Step.Own.Where == Place::Self ? 1U << Step.Own.Root : OtherRoot;
      Found.Steps.MayBeEmpty |= At == AtEnd;
      LacksReference |= At == InContainer;
    } else if (IsChild || Step.Kind == TreePath::Parent) {
      (IsChild ? Found.Steps.Descends : Found.Steps.Climbs) = true;
      LacksReference |= At == InContainer;
      Visit(Step.Base, std::max(At, InTree));
    } else if (IsContent) {
      Visit(Step.Base, std::max(At, InContainer));
    } else {
      unsigned Passed = referenceOf(Step);
      G.References[Passed].IsLookup |= All.Paths.endsInLookup(Id);
      Found.Steps.add(Passed);
      if (At != PastReference && !is_contained(Found.Last, Passed))
        Found.Last.push_back(Passed);
      Visit(Step.Base, PastReference);
    }
  }
  if (LacksReference)
    Found.Roots |= OtherRoot;
  return Found;
}

/// Adds how the callee's variable \p To comes from those of the caller.
void SiteTable::addFlows(PathId Value, const Places &At, uint8_t To,
                         CallSite &Site) {
  if (!At.empty() && !At.isAnywhere()) {
    ValueFlow Flow{At.begin()->Root, To, AllOrders, AllOrders, false, {}};
    for (Place Each : At) {
      if (All.Trust != ParentTrust::Exact)
        Each.MostDepth = Place::Unbounded;
      auto [Keeps, Lowers] = Each.compareToRoot();
      Flow.Keeps &= Each.Root == Flow.From ? Keeps : 0;
      Flow.Lowers &= Lowers & Flow.Keeps;
    }
    // The size of a list can change, though it is the same object.
    Flow.Keeps &= ~(BySize | ReverseBySize);
    if (Flow.Keeps)
      Site.Flows.push_back(Flow);
  }
  Origin From = trace(Value);
  if (From.Steps.References.empty())
    return;
  bool IsRooted = has_single_bit(From.Roots) && From.Roots != OtherRoot;
  uint8_t Root = IsRooted ? countr_zero(From.Roots) : 0;
  if (IsRooted)
    Site.Flows.push_back({Root, To, 0, 0, false, std::move(From.Steps)});
  if (To == 0 || (IsRooted && Root == To && Site.Through.empty()))
    Site.Through = std::move(From.Last);
}

unsigned SiteTable::siteOf(const Method &Caller, const Call &C,
                           const Places *Receiver) {
  CallSite Site;
  Site.IsOnlyWhenNested = C.IsOnlyWhenNested;
  Site.IsComputed = Receiver;
  if (C.Blamed && C.Blamed->Origin == Class::Foreign)
    Site.Missing = C.Blamed->Name;
  if (Receiver)
    addFlows(C.Receiver, *Receiver, 0, Site);
  for (auto [I, Given] :
       enumerate(C.Arguments.take_front(ValueFlow::MostVariables - 1))) {
    uint8_t To = I + 1;
    if (Given.Size < Element::Same || Given.From >= ValueFlow::MostVariables) {
      addFlows(Given.At, All.Paths.placesOf(Given.At), To, Site);
      continue;
    }
    Orders Lowers = Given.Size == Element::Same  ? 0
                    : Given.Size < Element::Next ? BySize
                                                 : ReverseBySize;
    bool IsBounded =
        (All.of(Caller).Tested >> Given.From & 1) ||
        Caller.ParameterVariables[Given.From - 1]->Ty->Kind != Type::Primitive;
    Site.Flows.push_back({Given.From,
                          To,
                          Orders(Lowers ? Lowers : BySize | ReverseBySize),
                          Lowers,
                          IsBounded,
                          {}});
  }
  if (Site.Flows.empty() && !Site.IsOnlyWhenNested && !Site.IsComputed &&
      Site.Missing.empty())
    return CallSite::Unknown;

  std::vector<unsigned> Key{Site.IsOnlyWhenNested, Site.IsComputed,
                            Site.Missing.empty() ? 0 : C.Blamed->Id};
  auto Append = [&](ArrayRef<unsigned> Ids) {
    Key.push_back(Ids.size());
    append_range(Key, Ids);
  };
  Append(Site.Through);
  for (const ValueFlow &Flow : Site.Flows) {
    Append({Flow.From, Flow.To, Flow.Keeps, Flow.Lowers, Flow.IsBounded});
    if (const std::optional<Trail> &Steps = Flow.Steps) {
      Append({Steps->Climbs, Steps->Descends, Steps->MayBeEmpty});
      Append(Steps->References);
    }
  }
  auto [It, IsNew] = Ids.try_emplace(std::move(Key), G.Sites.size());
  if (IsNew)
    G.Sites.push_back(std::move(Site));
  return It->second;
}

} // namespace ag::jastadd
