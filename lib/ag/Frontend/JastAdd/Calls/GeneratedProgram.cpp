//===- GeneratedProgram.cpp - Woven classes, with their types -------------===//

#include "ag/Frontend/JastAdd/Calls/GeneratedProgram.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

/// The generated methods that apply the rewrite rules.
static constexpr StringRef RewriteMethods[] = {"mayHaveRewrite", "canRewrite",
                                               "rewriteTo", "rewrittenNode"};

GeneratedProgram::GeneratedProgram(const WovenProgram &Woven,
                                   java::SyntaxArena &Arena,
                                   const JastAddOptions &Options)
    : Woven(Woven), Options(Options), Java(Arena, Woven.TopLevel), Plain() {
  if (!Java.Errors.empty())
    return;
  ASTNode = Java.classOf(*Woven.ASTNode->Syntax);
  List = Java.classOf(*Woven.List->Syntax);
  Opt = Java.classOf(*Woven.Opt->Syntax);
  Rewrites = Java.signature(RewriteName);
  Members.resize(Java.Methods.size());
  Declarations.resize(Woven.Attributes.size());
  for (const WovenClass &C : Woven.Classes)
    index(C);
}

void GeneratedProgram::index(const WovenClass &From) {
  const Class &C = *Java.classOf(*From.Syntax);
  Origins[&C] = &From;
  Declared[C.Name] = &C;
  for (const Component *Part : From.Components)
    if (Part->Kind != Component::Token)
      ChildGetters.insert(getterOf(*Part));
  for (const auto &[Name, Overloads] : C.Methods)
    for (const Method *M : Overloads) {
      // Only the methods that Java gives an enum have no source.
      const auto *Member = static_cast<const WovenMember *>(M->Source);
      Members[M->Id] = Member;
      if (!Member)
        continue;
      if (Member->Role == WovenMember::Java && isEvaluatorMethod(Name))
        Evaluators.insert(Name);
      if (Member->Role != WovenMember::Declaration)
        continue;
      if (Member->Source->Nonterminal)
        ChildGetters.insert(Name);
      if (Member->Source->Host != C.Name)
        continue;
      Declarations[Member->Attr->Id] = M;
      Attributes[&C].push_back(M);
    }
  if (auto It = Attributes.find(&C); It != Attributes.end())
    sort(It->second,
         [](const Method *A, const Method *B) { return A->Id < B->Id; });
}

ArrayRef<const Component *>
GeneratedProgram::componentsOf(const Class &C) const {
  for (const Class *Each = &C; Each; Each = Each->superclass())
    if (const WovenClass *Origin = Origins.lookup(Each);
        Origin && Origin->IsNode)
      return Origin->Components;
  return {};
}

bool GeneratedProgram::makesChild(const Attribute &A) const {
  if (!A.is(InterTypeDecl::Synthesized))
    return false;
  // It is the declaration's class that must have the computed child.
  for (const Component *Part : componentsOf(*declarationOf(A).Owner))
    if (Part->Nonterminal && getterOf(*Part) == A.Name)
      return Part->Kind != Component::Token;
  return A.Source->Nonterminal;
}

ArrayRef<const Method *> GeneratedProgram::attributesOf(const Class &C) const {
  auto It = Attributes.find(&C);
  return It == Attributes.end() ? ArrayRef<const Method *>()
                                : ArrayRef(It->second);
}

MethodList GeneratedProgram::dispatch(const Class &C,
                                      const Signature &Sig) const {
  ArrayRef<const Method *> Namesakes = Sig.Name[0] == '<'
                                           ? Java.methodsNamed(Sig.Name)
                                           : ArrayRef<const Method *>();
  if (&Sig != Rewrites && (Namesakes.empty() || memberOf(*Namesakes[0]).Role <
                                                    WovenMember::Contribution))
    return Java.dispatch(C, Sig);
  MethodList All;
  for (const Class *Each = &C; Each; Each = Each->superclass())
    append_range(All, Each->named(Sig.Name));
  if (&Sig != Rewrites || !isNode(C))
    return All;
  auto AddOverrides = [&](ArrayRef<StringRef> Names) {
    for (const Method *M : overridesOf(Names, &C))
      if (C.isa(M->Owner))
        All.push_back(M);
  };
  AddOverrides(RewriteMethods);
  if (!All.empty())
    AddOverrides({"getParent", "setParent", "is$Final", "in$Circle", "state"});
  return All;
}

bool GeneratedProgram::hasRewrites() const {
  return !written(RewriteName).empty() ||
         !overridesOf(RewriteMethods, nullptr).empty();
}

MethodList GeneratedProgram::overridesOf(ArrayRef<StringRef> Names,
                                         const Class *Bound) const {
  MethodList Found;
  for (StringRef Name : Names)
    for (const Method *M : written(Name)) {
      auto IsGenerated = [&](const Class *Ancestor) {
        return any_of(Ancestor->named(Name), [&](const Method *Other) {
          return Other->isGenerated() && M->matches(*Other->Sig);
        });
      };
      if (!M->Abstract && !M->isHidden() &&
          any_of(M->Owner->Ancestors, IsGenerated) &&
          (!Bound || !isNode(*Bound) || M->Owner->isa(Bound) ||
           Bound->isa(M->Owner)))
        Found.push_back(M);
    }
  return Found;
}

bool GeneratedProgram::mayInheritLibraryCode(const Class &C) const {
  if (!AboveLibraryCode) {
    AboveLibraryCode.emplace();
    for (const Class &Each : Java.Classes)
      if (Each.isInput() && java::inheritsLibraryCode(Each))
        AboveLibraryCode->insert(Each.Ancestors.begin(), Each.Ancestors.end());
  }
  return AboveLibraryCode->contains(&C);
}

bool GeneratedProgram::isOnlyImplementedByNodes(const Class &C) const {
  if (OnlyAboveNodes.empty())
    for (const Class &Each : Java.Classes)
      if (Each.isInput() && !Each.Abstract)
        for (const Class *Ancestor : Each.Ancestors)
          OnlyAboveNodes.try_emplace(Ancestor, true).first->second &=
              isNode(Each);
  return isNode(C) || (OnlyAboveNodes.lookup(&C) && !Java.functionOf(C));
}

ArrayRef<const Method *> GeneratedProgram::written(StringRef Name) const {
  auto [It, IsNew] = Written.try_emplace(Name);
  if (IsNew)
    copy_if(Java.methodsNamed(Name), std::back_inserter(It->second),
            [](const Method *M) { return M->Source && !M->isGenerated(); });
  return It->second;
}

bool GeneratedProgram::mayRunLibraryCode(const Method &M) const {
  return M.Abstract && mayInheritLibraryCode(*M.Owner) &&
         any_of(Java.Classes, [&](const Class &C) {
           return C.isInput() && !C.Abstract && C.isa(M.Owner) &&
                  java::inheritsLibraryCode(C) &&
                  Java.dispatch(C, *M.Sig).empty();
         });
}

bool GeneratedProgram::isOverridden(const Signature &Sig,
                                    const Class *Bound) const {
  return any_of(written(Sig.Name), [&](const Method *M) {
    const Class *Owner = M->Owner;
    if (M->Abstract || !M->matches(Sig))
      return false;
    if (!Bound || Bound->Kind == Class::Interface)
      return isNode(*Owner);
    return Owner->isa(Bound) || Bound->isa(Owner);
  });
}

bool GeneratedProgram::isRoot(const Class &C) const {
  auto Overlaps = [&](const Class *Other) {
    return Other && (Other->isa(&C) || C.isa(Other));
  };
  for (const WovenClass &Holder : Woven.Classes)
    for (const Component *Part : Holder.Components)
      if (Part->Kind != Component::Token &&
          Overlaps(declared(Part->Type->Path[0])))
        return false;
  return none_of(Woven.Attributes, [&](const Attribute &A) {
    if (!A.Source->Nonterminal)
      return false;
    const Type *Child = declarationOf(A).Result;
    if (Child->Decl && (Child->Decl->isa(List) || Child->Decl->isa(Opt))) {
      if (Child->Arguments.empty())
        return true;
      Child = Child->Arguments[0]->upper();
    }
    return !Child->Decl || !isNode(*Child->Decl) || Overlaps(Child->Decl);
  });
}

SmallVector<const Signature *, 0>
GeneratedProgram::overriddenEvaluators(StringRef Attribute) {
  SmallVector<const Signature *, 0> Found;
  for (StringRef Name : Evaluators)
    if (StringRef Rest = Name;
        Rest.consume_back(Attribute) && Rest.ends_with("_"))
      Found.push_back(Java.byName(Name, std::nullopt));
  return Found;
}

} // namespace ag::jastadd
