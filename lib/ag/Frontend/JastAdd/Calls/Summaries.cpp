//===- Summaries.cpp - The calls that each method may make ----------------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/JastAdd/Calls/Exposure.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Sema.h"
#include "ag/Support/Diagnostic.h"

using namespace llvm;

namespace ag::jastadd {

Summaries::Summaries(GeneratedProgram &P) : P(P) {
  Anything = &addStatic("<anything>");
  Inherited = P.Java.signature("<inherited>");
  ComparesNodes = any_of(P.Java.methodsNamed("equals"), [&](const Method *M) {
    return P.isNode(*M->Owner) || M->Owner->Kind == Class::Interface;
  });
  DefaultText = &P.Java.addMethod(*P.Java.Object, P.Java.signature("<text>"));
  CallSink(*this, *DefaultText)
      .addVirtual(TreePaths::This, nullptr, P.Java.signature("hashCode"),
                  Doubt::Callback, {});
}

Method &Summaries::addStatic(StringRef Name) {
  Method &M = P.Java.addMethod(*P.Java.Object, P.Java.signature(Name));
  M.Static = true;
  return M;
}

MethodList Summaries::definitions(const Class &C, const Signature &Sig) const {
  MethodList Found = P.dispatch(C, Sig);
  if (Sig.Name[0] == '<' || any_of(Found, [&](const Method *M) {
        return (M->Sig == &Sig && Sig.isExact()) || C.Kind == Class::Lambda ||
               (M->Parameters.empty() && !Sig.AnyArity);
      }))
    return Found;
  bool InheritsCode = java::inheritsLibraryCode(C) || C.hasForeignSuperclass();
  bool IsObjects = !P.Java.Object->named(Sig.Name).empty();
  if (C.hasForeignSuperclass() || (IsObjects && InheritsCode) ||
      java::isKnownToLibrary(C, Sig.Name))
    append_range(Found, C.named(Inherited->Name));
  else if (Sig.Name == "toString" &&
           !P.dispatch(C, *P.Java.signature("hashCode")).empty())
    Found.push_back(DefaultText);
  // An interface without source may have a default method.
  else if (Found.empty() && !IsObjects && !Sig.ByName && C.foreignAncestor())
    Found.push_back(Anything);
  return Found;
}

void CallSink::add(Call Made) const {
  Made.By = All.Recording;
  Made.Blamed = All.Blamed;
  summary().Calls.push_back(Made);
}

void CallSink::addVirtual(PathId Receiver, const Class *Bound,
                          const Signature *Sig, Doubt Reason,
                          StringRef Where) const {
  if (Receiver != TreePaths::Nowhere)
    add({Receiver, Bound, Sig, nullptr, Reason, false, Where});
}

void CallSink::addDirect(PathId Receiver, const Class *Bound,
                         const Method &Callee, Doubt Reason,
                         StringRef Where) const {
  if (Receiver != TreePaths::Nowhere || Callee.Static)
    add({Receiver, Bound, nullptr, &Callee, Reason, false, Where});
}

void CallSink::addForeign(const Class *Missing, StringRef Where) const {
  addStatic(*All.Anything, Doubt::Foreign, Where);
  if (Missing)
    summary().Calls.back().Blamed = Missing;
  if (Missing && Missing->Origin == Class::Foreign)
    All.ForeignUsed.insert(Missing->Name);
}

/// What trust is left if the values of \p Path get a new parent, other than the
/// value of \p Attribute itself, which an iteration keeps. Only a value that is
/// sure to be in the tree already counts.
static ParentTrust trustAfterMoving(const TreePaths &Paths, PathId Path,
                                    const Signature *Attribute) {
  ParentTrust Trust = ParentTrust::Exact;
  for (SmallVector<PathId> Pending{Path}; !Pending.empty();) {
    PathId Id = Pending.pop_back_val();
    const TreePath &Step = Paths[Id];
    if (Step.Kind == TreePath::Either)
      append_range(Pending, Step.Options);
    else if (Step.Kind == TreePath::Typed)
      Pending.push_back(Step.Base);
    else if (!(Step.Callee && Step.Callee->Sig == Attribute &&
               Step.Base == TreePaths::This) &&
             none_of(Paths.placesOf(Id), [](const Place &At) {
               return At.Root || At.Where == Place::Far;
             }))
      for (const Place &At : Paths.placesOf(Id))
        Trust = std::max(Trust, At.Where == Place::Below ? ParentTrust::Shared
                                                         : ParentTrust::None);
  }
  return Trust;
}

/// Finds the nodes whose parent may not be the node that holds them.
static void doubtParents(Summaries &All) {
  for (const Method *M : All.P.overridesOf({"getParent"}, nullptr)) {
    All.Trust = ParentTrust::None;
    All.Strays.push_back(M->Owner);
    All.Adoptions.emplace_back(nullptr, M->Owner);
  }
  for (const Summaries::Attached &Child : All.NewChildren)
    if (ParentTrust Left = trustAfterMoving(All.Paths, Child.At, Child.By->Sig);
        Left != ParentTrust::Exact) {
      All.Trust = std::max(All.Trust, Left);
      All.Strays.push_back(Child.Bound);
      All.of(*Child.By).MovesNodes = true;
      All.Warnings.push_back(
          {Child.Where, "this gives a new parent to a node that is in the tree "
                        "already; it may be meant to be a copy"});
    }
  bool HasChanged = !All.Strays.empty();
  for (auto [Root, Surveyed] : All.RootSurveys)
    if (!All.Strays.empty() ||
        any_of(All.Adoptions, [Root = Root](const auto &Link) {
          return !Link.second || Link.second->isa(Root) ||
                 Root->isa(Link.second) ||
                 Link.second->Kind == Class::Interface;
        })) {
      All.Paths.assign(Surveyed, TreePaths::Anywhere);
      HasChanged = true;
    }
  if (HasChanged)
    All.solve();
}

bool summarize(Summaries &All, DiagnosticList &Diags) {
  java::Program &Java = All.P.Java;
  if (!java::analyzeMethods(Java, Diags))
    return false;

  Escapes Closures(All.P);
  Callbacks Library(All);
  // A closure comes after its creator, which decides whether it runs in place.
  for (size_t I = 0, End = Java.Methods.size(); I < End; ++I) {
    if (Diags.stopIfCancelled())
      return false;
    const Method &M = Java.Methods[I];
    All.Recording = &M;
    if (M.Owner->isInput() && !Closures.InPlace.contains(M.Owner))
      CallRecorder({All, M}, Closures, Library).run();
  }
  All.Recording = nullptr;
  for (size_t I = 0, End = Java.Classes.size(); I < End; ++I)
    Library.addMethods(Java.Classes[I]);
  ignoreUnexposedCode(All, Library.keepers());
  All.dateTokens();
  All.solve();
  doubtParents(All);
  return true;
}

} // namespace ag::jastadd
