//===- SemaNames.cpp - Variables, fields and `this` -----------------------===//

#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Sema.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace ag::java {

Sema::BlockScope::~BlockScope() {
  while (S.Declared.size() > NumDeclared)
    S.Variables[S.Declared.pop_back_val()].pop_back();
  S.Names = Names;
}

Variable *Sema::declare(StringRef Name, const Type *Ty) {
  Variable *Var = P.Arena.make(Variable{Name, Ty});
  if (!Name.empty()) {
    Variables[Name].emplace_back(Var, Enclosing.size());
    Declared.push_back(Name);
  }
  return Var;
}

/// A field of a local class hides the variables outside that class.
Variable *Sema::findVariable(StringRef Name) {
  auto It = Variables.find(Name);
  if (It == Variables.end() || It->second.empty())
    return nullptr;
  auto [Var, Depth] = It->second.back();
  for (const Class *Inner : drop_begin(Enclosing, Depth))
    if (findField(*Inner, Name))
      return nullptr;
  return Var;
}

const Expr *Sema::use(const Variable *Var, const Code &At) {
  auto *Node = make<VariableExpr>(Expr::Use, At, Var->Ty);
  Node->Var = Var;
  return Node;
}

const Expr *Sema::thisOf(Class &C, const Code &At) {
  auto *Node = make<ClassExpr>(Expr::This, At, P.objectType(&C, C.Variables));
  Node->Decl = &C;
  return Node;
}

const Expr *Sema::analyzeThis(const Code &C) {
  Class *Of = Enclosing.back();
  const Type *Ty = nullptr;
  if (C.Type) {
    auto Outer = find_if(reverse(Enclosing), [&](const Class *Each) {
      return Each->Name == C.Type->Path[0] && !Each->Anonymous;
    });
    // Otherwise this is `Interface.super`.
    if (Outer != Enclosing.rend())
      Of = *Outer;
    else
      Ty = resolve(C.Type);
  }
  if (!Ty && C.Kind == Code::This)
    return thisOf(*Of, C);
  auto *Node = make<ClassExpr>(Expr::This, C, Ty ? Ty : Of->Super);
  Node->Decl = Of;
  return Node;
}

/// A private field is not inherited, but it hides those further up.
const Field *Sema::findField(const Class &C, StringRef Name) const {
  for (const Class *Ancestor : C.Ancestors)
    if (auto It = Ancestor->Fields.find(Name); It != Ancestor->Fields.end())
      if (Ancestor == &C ||
          It->second.Source->Flags.Access != Visibility::Private)
        return &It->second;
  return nullptr;
}

const Expr *Sema::accessField(const Expr *Owner, const Field &F,
                              const Code &At) {
  const Type *Ty =
      P.asMemberOf(P.substitute(F.Ty, P.bindingsOf(Owner->Ty, *F.Owner)),
                   Owner->Ty, *F.Owner);
  // A subclass may have another field of this name.
  if (!Owner->Ty->isExact())
    Ty = P.subtypeOf(P.join(Ty, P.typeOfAnyField(At.Text)));
  auto *Node = make<FieldExpr>(Expr::FieldAccess, At, Ty, Owner);
  Node->Decl = &F;
  return Node;
}

/// The classes that a static member \p Name may be imported from.
SmallVector<const Type *, 1> Sema::staticImports(StringRef Name) {
  SmallVector<const Type *, 1> Owners;
  for (ArrayRef<StringRef> Import : Names->File->StaticImports)
    if (Import.size() > 1 && (Import.back() == Name || Import.back() == "*"))
      if (const Type *Owner = P.resolvePath(Import.drop_back(), Scope());
          Owner->Decl)
        Owners.push_back(Owner);
  return Owners;
}

/// Null if the name is not declared, and does not look like that of a class.
const Expr *Sema::findName(const Code &C) {
  StringRef Name = C.Text;
  if (Variable *Local = findVariable(Name)) {
    Local->IsMentioned = true;
    return use(Local, C);
  }
  for (Class *Around : reverse(Enclosing))
    if (const Field *F = findField(*Around, Name))
      return accessField(thisOf(*Around, C), *F, C);
  for (const Type *Owner : staticImports(Name))
    if (const Field *F = findField(*Owner->Decl, Name))
      return accessField(make(Expr::ClassName, C, Owner), *F, C);
  const Type *Ty = P.findType(Name, *Names);
  // By Java's conventions, which is all there is to go by.
  if (!Ty && isUpper(Name[0]) && any_of(Name, isLower))
    Ty = P.foreign(Name);
  return Ty ? make(Expr::ClassName, C, Ty) : nullptr;
}

const Expr *Sema::analyzeName(const Code &C) {
  if (const Expr *Found = findName(C))
    return Found;
  // Generated classes have fields that we do not list, such as `type_value`.
  bool IsGenerated = Names->File->IsGenerated && isLower(C.Text[0]) &&
                     C.Text.find_first_of("_$") != StringRef::npos;
  return make<FieldExpr>(Expr::FieldAccess, C,
                         IsGenerated ? P.Unknown : P.foreign(C.Text));
}

const Expr *Sema::analyzeField(const Code &C) {
  // The last two of `java.util.Collections` are no fields.
  SmallVector<StringRef> Path;
  const Code *Head = &C;
  for (; Head->Kind == Code::Field; Head = Head->Parts[0])
    Path.insert(Path.begin(), Head->Text);
  if (Head->Kind == Code::Name && isUpper(C.Text[0]) &&
      all_of(drop_end(Path), [](StringRef Word) { return isLower(Word[0]); }) &&
      isLower(Head->Text[0]) &&
      (any_of(C.Text, isLower) || Head->Text == "java") && !findName(*Head)) {
    Path.insert(Path.begin(), Head->Text);
    return make(Expr::ClassName, C, P.resolvePath(Path, *Names));
  }

  const Expr *Owner = analyze(C.Parts[0]);
  const Type *Ty = Owner->Ty->upper();
  Class *Decl = Ty->Decl;
  if (const Field *F = Decl ? findField(*Decl, C.Text) : nullptr)
    return accessField(Owner, *F, C);
  bool IsStatic = Owner->Kind == Expr::ClassName;
  if (Class *Inner = Decl && IsStatic ? P.findNested(*Decl, C.Text) : nullptr)
    return make(Expr::ClassName, C, Inner->Self);

  const Type *Result = P.madeFrom(Ty);
  if (Ty->Kind == Type::Array ||
      (C.Text == "length" && (Ty == P.SomeData || Ty == P.SomeLibraryObject)))
    Result = P.Int;
  else if (const Class *Foreign = Decl ? Decl->foreignAncestor() : nullptr)
    Result = Foreign->Self;
  else if (Decl && Decl->Origin == Class::Library && Decl->Super)
    Result = IsStatic && !Decl->IsData ? P.SomeLibraryObject
                                       : typeOfUnlisted(P, Ty, {});
  else if (const Type *Namesake = P.typeOfAnyField(C.Text))
    Result = Decl && Decl->isInput() ? P.subtypeOf(Namesake)
                                     : P.madeFrom({Result, Namesake});
  return make<FieldExpr>(Expr::FieldAccess, C, Result, Owner);
}

} // namespace ag::java
