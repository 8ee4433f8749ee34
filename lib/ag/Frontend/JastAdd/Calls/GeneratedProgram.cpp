//===- GeneratedProgram.cpp - Woven classes, with their types -------------===//

#include "ag/Frontend/JastAdd/Calls/GeneratedProgram.h"

using namespace llvm;

namespace ag::jastadd {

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

ArrayRef<const Method *> GeneratedProgram::attributesOf(const Class &C) const {
  auto It = Attributes.find(&C);
  return It == Attributes.end() ? ArrayRef<const Method *>()
                                : ArrayRef(It->second);
}

MethodList GeneratedProgram::dispatch(const Class &C,
                                      const Signature &Sig) const {
  ArrayRef<const Method *> Namesakes =
      Sig.Name[0] == '<' ? Java.methodsNamed(Sig.Name) : std::nullopt;
  if (Namesakes.empty() ||
      memberOf(*Namesakes[0]).Role < WovenMember::Contribution)
    return Java.dispatch(C, Sig);
  MethodList All;
  for (const Class *Each = &C; Each; Each = Each->superclass())
    append_range(All, Each->named(Sig.Name));
  return All;
}

ArrayRef<const Method *> GeneratedProgram::written(StringRef Name) const {
  auto [It, IsNew] = Written.try_emplace(Name);
  if (IsNew)
    copy_if(Java.methodsNamed(Name), std::back_inserter(It->second),
            [](const Method *M) { return M->Source && !M->isGenerated(); });
  return It->second;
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
