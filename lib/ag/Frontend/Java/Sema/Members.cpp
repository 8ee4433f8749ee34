//===- Members.cpp - Giving classes their members -------------------------===//

#include "ag/Frontend/Java/Sema/Program.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace ag::java {

static std::string spellErased(const Type *T) {
  if (!T)
    return "?";
  if (T->Kind == Type::Array)
    return spellErased(T->Arguments[0]) + "[]";
  if (!T->Decl)
    return T->Name.str();
  // Generated code often has a List of its own.
  bool Clashes = T->Decl->Origin == Class::Library && T->Decl->Name == "List";
  return (Clashes ? "java.util." : "") + T->Decl->Name.str();
}

std::string Signature::spellParameters() const {
  if (ByName)
    return Parameters.empty() ? "" : "...";
  return join(map_range(Parameters, spellErased), ", ");
}

const Signature *Program::signature(StringRef Name,
                                    ArrayRef<const Type *> Erased) {
  auto &Entry = *SignaturesByName.try_emplace(Name).first;
  for (const Signature *Known : Entry.second)
    if (!Known->ByName && ArrayRef(Known->Parameters) == Erased)
      return Known;
  Signature &Sig = Signatures.emplace_back(HashedName(Entry.first()));
  Sig.Parameters.assign(Erased.begin(), Erased.end());
  return Entry.second.emplace_back(&Sig);
}

const Signature *Program::byName(StringRef Name,
                                 std::optional<unsigned> Arity) {
  auto &Entry = *SignaturesByName.try_emplace(Name).first;
  for (const Signature *Known : Entry.second)
    if (Known->ByName && Known->AnyArity == !Arity &&
        Known->Parameters.size() == Arity.value_or(0))
      return Known;
  Signature &Sig = Signatures.emplace_back(HashedName(Entry.first()));
  Sig.Parameters.resize(Arity.value_or(0));
  Sig.ByName = true;
  Sig.AnyArity = !Arity;
  return Entry.second.emplace_back(&Sig);
}

ArrayRef<const Method *> Program::methodsNamed(StringRef Name) const {
  auto It = MethodsByName.find(Name);
  return It == MethodsByName.end() ? ArrayRef<const Method *>()
                                   : ArrayRef(It->second);
}

Method &Program::addMethod(Class &Owner, const Signature *Sig) {
  Method &M = Methods.emplace_back();
  M.Id = Methods.size() - 1;
  M.Owner = &Owner;
  M.Sig = Sig;
  M.Names.Parent = &Owner.Names;
  M.Names.File = Owner.Names.File;
  M.Result = Unknown;
  Owner.Methods.add(M);
  if (Owner.isInput())
    MethodsByName[Sig->Name].push_back(&M);
  return M;
}

void Program::addMember(Class &Owner, const MemberSyntax &Member) {
  Scope In{&Owner.Names, Owner.Names.File, nullptr, {}};
  declareVariables(Member.TypeParameters, In);
  bindVariables(Member.TypeParameters, In);
  const Type *Result = Member.Type ? resolve(*Member.Type, In) : Void;
  StringRef Name = Member.Name;
  if (Member.Kind == MemberSyntax::Field) {
    Owner.Fields[Name] = {Result, &Owner, &Member};
    if (Owner.isInput())
      FieldTypes[Name] = join(FieldTypes.lookup(Name), Result);
    if (!Member.Body)
      return;
  }
  if (Member.Kind == MemberSyntax::Constructor)
    Name = ConstructorName;
  else if (Member.Kind != MemberSyntax::Method)
    Name = Member.Flags.Static ? "<static>" : StringRef(InitializerName);

  SmallVector<const Type *, 2> Parameters, Erased;
  for (const Code *Parameter : Member.Parameters) {
    Parameters.push_back(resolve(*Parameter->Type, In));
    Erased.push_back(erasure(Parameters.back()));
  }
  Method &M = addMethod(Owner, signature(Name, Erased));
  M.Source = &Member;
  M.Where = Member.Where;
  M.Static = Member.Flags.Static;
  M.Variadic = Member.Variadic;
  M.Hidden = Member.IsHidden;
  M.Private = Member.Flags.Access == Visibility::Private;
  M.Abstract =
      Member.Flags.Abstract ||
      (!Member.Body && !Member.Flags.Native && !Member.IsGenerated &&
       !M.Static && (Owner.isInput() || Owner.Kind == Class::Interface));
  M.Result = Result;
  M.Parameters = std::move(Parameters);
  M.Names = std::move(In);
}

void Program::addMembers(Class &C) {
  if (!C.Source)
    return;
  for (const MemberSyntax *Member : C.Source->Members)
    addMember(C, *Member);
  if (C.Source->Kind != ClassSyntax::Enum)
    return;
  Method &Values = addMethod(C, signature("values"));
  Values.Result = arrayOf(C.Self);
  Method &ValueOf = addMethod(C, signature("valueOf", String));
  ValueOf.Result = C.Self;
  ValueOf.Parameters.push_back(String);
  Values.Static = ValueOf.Static = true;
}

} // namespace ag::java
