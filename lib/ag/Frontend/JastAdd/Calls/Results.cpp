//===- Results.cpp - What each method may return --------------------------===//

#include "ag/Frontend/JastAdd/Calls/Summaries.h"

using namespace llvm;

namespace ag::jastadd {

PathId Summaries::resultOf(const Method &M) {
  PathId &Result = of(M).Result;
  if (Result == TreePaths::Nowhere)
    Result = Paths.variable();
  return Result;
}

PathId Summaries::resultsOf(const Signature &Sig, const Class *Bound) {
  auto [It, IsNew] = Results.try_emplace({&Sig, Bound});
  if (!IsNew)
    return It->second;
  PathId Sum = It->second = Paths.variable();
  bool IsClass = Bound && Bound->isInput() && Bound->Kind == Class::Plain &&
                 !Bound->hasForeignSuperclass();
  MethodList Inherited;
  if (IsClass)
    Inherited = P.Java.dispatch(*Bound, Sig);
  for (const Method *M : P.Java.methodsNamed(Sig.Name))
    if (!M->isHidden() && M->matches(Sig) &&
        (!IsClass || M->Owner->Kind == Class::Interface ||
         M->Owner->isa(Bound) || is_contained(Inherited, M) ||
         (M->Abstract && Bound->isa(M->Owner))))
      Paths.assign(Sum, resultOf(*M));
  return Sum;
}

PathId Summaries::answersTo(const Attribute &Inherited) {
  PathId &Sum =
      Answers[{Inherited.Name, P.declarationOf(Inherited).Parameters.size()}];
  if (Sum == TreePaths::Nowhere)
    Sum = Paths.variable();
  return Sum;
}

/// The position of the child \p Getter among those of \p C, or -1.
static int positionOf(const GeneratedProgram &P, const Class &C,
                      StringRef Getter) {
  for (auto [I, Part] : enumerate(P.componentsOf(C)))
    if (Part->Kind != Component::Token && getterOf(*Part) == Getter)
      return int(I);
  return -1;
}

/// The side on which the child \p Getter lies of \p Own, in all classes that
/// extend \p Owner. Those may declare their children in another order.
static Place::Side sideOf(const GeneratedProgram &P, const Class &Owner,
                          StringRef Getter, StringRef Own) {
  std::optional<bool> IsBefore;
  for (const Method *M : P.Java.methodsNamed(Own)) {
    if (!M->Owner->isa(&Owner))
      continue;
    int Other = positionOf(P, *M->Owner, Getter);
    int Asking = positionOf(P, *M->Owner, Own);
    if (Other < 0 || Asking < 0 || IsBefore == (Other > Asking))
      return Place::Far;
    IsBefore = Other < Asking;
  }
  return !IsBefore ? Place::Far : *IsBefore ? Place::Before : Place::After;
}

/// Where \p Given lies as seen from the child that \p Equation is for.
static Places seeFromChild(const GeneratedProgram &P, const Method &Equation,
                           const Place &Given, bool KnowsChild) {
  const WovenMember &Member = P.memberOf(Equation);
  unsigned Index = Equation.Parameters.size();
  Places Found;
  if (Given.isAnywhere() || Given.Root) {
    Found.add(Given.Root == Index ? Place() : Given);
    return Found;
  }
  const Component *Part = nullptr;
  if (Member.For == WovenMember::ComponentChild && KnowsChild)
    for (const Component *Each : P.componentsOf(*Equation.Owner))
      if (Each->Name == Member.Child)
        Part = Each;
  bool IsElement = Part && Part->Kind != Component::Single;
  // A list or an optional node may ask too, and then has no index.
  bool HolderAsks =
      IsElement && any_of(P.written(Member.Attr->Name), [&](const Method *M) {
        return P.List->isa(M->Owner) || M->Owner->isa(P.List) ||
               M->Owner->isa(P.Opt);
      });
  auto Add = [&](Place::Side Where) {
    int Depth = Given.MostDepth - (IsElement && !HolderAsks ? 2 : 1);
    Found.add({Where, 0,
               Given.MostDepth == Place::Unbounded ? Place::Unbounded
                                                   : int8_t(Depth)});
  };
  if (Given.Where != Place::Below) {
    Add(Given.Where == Place::Self ? Place::Above : Given.Where);
    return Found;
  }

  bool IsInOwn = Part ? Given.Getter && Given.Getter->Name == getterOf(*Part)
                      : Member.For == WovenMember::AnyChild && !Given.Getter;
  Element Which = !IsInOwn || !KnowsChild ? Element::Any
                  : Part && !IsElement    ? Element::Same
                  : Given.From == Index   ? Given.Which
                                          : Element::Any;
  if (Which == Element::Same) {
    Found.add(Place::self());
    Add(Place::Below);
  } else if (Which > Element::Same) {
    Add(Which < Element::Next ? Place::Before : Place::After);
    if (HolderAsks && Which >= Element::Next)
      Add(Place::Below);
  } else {
    Add(Part && Given.Getter && !IsInOwn
            ? sideOf(P, *Equation.Owner, Given.Getter->Name, getterOf(*Part))
            : Place::Far);
  }
  return Found;
}

void Summaries::solve() {
  // The user's code may take part in finding out which child asks.
  bool KnowsChild =
      P.overridesOf({"getIndexOfChild", "getChildNoTransform", "getChild"},
                    nullptr)
          .empty();
  auto FromChild = [&](const Method &Equation, const Place &Given) {
    if (Trust != ParentTrust::None || Given.Root)
      return seeFromChild(
          P, Equation, Given,
          KnowsChild &&
              P.overridesOf(
                   StringRef(("get" + P.memberOf(Equation).Child).str()),
                   Equation.Owner)
                  .empty());
    Places Any;
    Any.add(Place());
    return Any;
  };
  auto IsRewritten = [&](ClassUnion::Member Each) {
    const Class &C = *Each.getPointer();
    return P.hasRewrites() &&
           (!Each.getInt() || !P.dispatch(C, *P.Rewrites).empty());
  };
  auto IsLookup = [&](const Method &M) {
    const Attribute *A = P.memberOf(M).Attr;
    return A &&
           (is_contained(M.Parameters, P.Java.String) ||
            (A->is(InterTypeDecl::Inherited) && !M.Result->Arguments.empty()));
  };
  Paths.solve({Trust, FromChild, IsRewritten, IsLookup});
}

void Summaries::dateTokens() {
  for (auto [Getter, Value] : Tokens) {
    const Class &Owner = *Getter->Owner;
    bool IsSet = any_of(TokenSetters, [&, Getter = Getter](const auto &Setter) {
      const Class *On = Setter.second;
      return Setter.first.ends_with(Getter->Sig->Name.drop_front(3)) &&
             (!On || !P.isNode(*On) || On->isa(&Owner) || Owner.isa(On));
    });
    // If no input fills it in, then code that we do not see does, as it likes.
    bool IsOlder = !IsSet && (Owner.Abstract || Constructed.contains(&Owner));
    if (IsOlder)
      OlderTokens.insert(Getter);
    Paths.assign(Value,
                 IsOlder ? Paths.moved(TreePaths::This,
                                       {Place::Far, 0, Place::Unbounded, true})
                         : TreePaths::Anywhere);
  }
}

} // namespace ag::jastadd
