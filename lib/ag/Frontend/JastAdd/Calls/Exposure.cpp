//===- Exposure.cpp - Which code can affect an attribute ------------------===//

#include "ag/Frontend/JastAdd/Calls/Exposure.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

using namespace llvm;

namespace ag::jastadd {

using java::CallExpr;
using java::Expr;

static bool isCarrier(const Type *Ty) {
  for (Ty = Ty->upper(); Ty->Kind == Type::Array;)
    Ty = Ty->Arguments[0]->upper();
  const Class *C = Ty->Decl;
  if (C && C->isInput())
    return C->Kind != Class::Plain || C->hasForeignSuperclass() ||
           java::inheritsLibraryCode(*C);
  return !java::isData(Ty);
}

namespace {

/// Methods and fields are told apart by their names alone.
class Exposure {
public:
  Exposure(Summaries &All, ArrayRef<const Method *> Keepers);
  void run();

private:
  /// What one method does.
  struct Deeds {
    SmallVector<StringRef, 0> Fields;
    /// The methods that give it a carrier.
    SmallVector<StringRef, 0> Sources;
    /// The classes that it instantiates, or whose `this` it passes on.
    SmallVector<const Class *, 0> Makes;
    SmallVector<const Call *, 0> Leaves;
    bool FeedsLibrary = false, IsExposed = false, HandsOver = false;
  };

  void scan(const Expr &E, const Method &In);
  void relate(const Class &C);
  void follow(const Call &Made);
  void spread(const Method &M);

  Summaries &All;
  java::Program &Java;
  ArrayRef<const Method *> Keepers;
  std::vector<Deeds> ByMethod;
  /// Who is exposed once a method, or a field, of this name is.
  DenseMap<StringRef, MethodList> Suppliers, Sharers;
  /// The names that are called, and whether on a class of the inputs.
  DenseSet<std::pair<StringRef, unsigned>> Called;
  /// The code that makes each closure.
  DenseMap<const Class *, const Method *> Makers;
  DenseSet<const Class *> Related;
  /// Each with whether it may hand a carrier over.
  SmallVector<std::pair<const Method *, bool>> Pending;
};

} // namespace

void Exposure::scan(const Expr &E, const Method &In) {
  Deeds &Own = ByMethod[In.Id];
  if (E.Kind == Expr::FieldAccess && isCarrier(E.Ty))
    Own.Fields.push_back(E.Text);
  if (E.Kind == Expr::Closure) {
    Own.Makes.push_back(cast<java::ClassExpr>(E).Decl);
    Makers[Own.Makes.back()] = &In;
  }
  if (E.Kind == Expr::Assign && E.Operands[0]->Kind == Expr::Subscript)
    Own.FeedsLibrary |= isCarrier(E.Ty);
  if (const auto *Call = dyn_cast<CallExpr>(&E)) {
    const Class *On = Call->receiver().Ty->upperClass();
    bool MayBeOurs = Call->ByName || any_of(Call->Callees, [](const Method *M) {
                       return M->Owner->isInput();
                     });
    bool Gives = any_of(Call->arguments(),
                        [](const Expr *Given) { return isCarrier(Given->Ty); });
    if (Call->Form == CallExpr::New && On && On->isInput()) {
      Own.Makes.push_back(On);
      if (Gives && All.P.isNode(*On))
        Pending.push_back({&In, true});
    }
    if (Gives && MayBeOurs)
      Suppliers[Call->isConstruction() && On ? On->Name : Call->Text].push_back(
          &In);
    if (MayBeOurs && isCarrier(E.Ty))
      Own.Sources.push_back(Call->Text);
    Own.FeedsLibrary |= Gives && (!MayBeOurs || Call->UnlistedOn);
    // Any attribute may read what a node is given to hold.
    if (Gives &&
        any_of(Call->Callees, [](const Method *M) { return M->isGenerated(); }))
      Pending.push_back({&In, true});
  }
  for (auto [I, Operand] : enumerate(E.Operands)) {
    if (Operand->Kind == Expr::This &&
        (I || (E.Kind != Expr::Call && E.Kind != Expr::FieldAccess)))
      Own.Makes.push_back(cast<java::ClassExpr>(Operand)->Decl);
    scan(*Operand, In);
  }
}

Exposure::Exposure(Summaries &All, ArrayRef<const Method *> Keepers)
    : All(All), Java(All.P.Java), Keepers(Keepers),
      ByMethod(Java.Methods.size()) {
  for (const Class &C : Java.Classes)
    if (C.isInput() && !All.P.isNode(C) && C.foreignAncestor())
      All.Unrelated.insert(&C);
  for (const Method &M : Java.Methods) {
    Deeds &Own = ByMethod[M.Id];
    if (All.P.memberOf(M).Role != WovenMember::Java)
      Pending.push_back({&M, false});
    if (!M.Body || M.isGenerated())
      continue;
    if (M.Source && M.Source->Kind == java::MemberSyntax::Field)
      Own.Fields.push_back(M.Source->Name);
    scan(*M.Body, M);
    for (StringRef Name : Own.Fields)
      Sharers[Name].push_back(&M);
    if (Own.FeedsLibrary)
      for (StringRef Name : Own.Sources)
        Suppliers[Name].push_back(&M);
  }
  for (const Method *Keeper : Keepers)
    for (const Call &Left : All.of(*Keeper).Calls)
      if (Left.By)
        ByMethod[Left.By->Id].Leaves.push_back(&Left);
      else
        follow(Left);
}

/// Notes that an instance of \p C may get to exposed code.
void Exposure::relate(const Class &C) {
  if (!Related.insert(&C).second)
    return;
  auto ExposeMethods = [&](const Class &Owner) {
    for (const auto &Entry : Owner.Methods)
      for (const Method *M : Entry.second)
        Pending.push_back({M, false});
  };
  if (C.Kind == Class::Lambda || C.Anonymous)
    ExposeMethods(C);
  if (All.P.isNode(C))
    return;
  for (const Class *Other : to_vector(All.Unrelated))
    if (Other->isa(&C) && All.Unrelated.erase(Other))
      for (const Class *Ancestor : Other->Ancestors)
        if (Ancestor->isInput())
          ExposeMethods(*Ancestor);
}

void Exposure::follow(const Call &Made) {
  if (Made.Direct && !is_contained(Keepers, Made.Direct))
    Pending.push_back({Made.Direct, false});
  bool IsOnInput = Made.Bound && Made.Bound->isInput();
  if (Made.Virtual && Called.insert({Made.Virtual->Name, IsOnInput}).second)
    for (const Method *M : Java.methodsNamed(Made.Virtual->Name))
      if (!All.Unrelated.contains(M->Owner) ||
          (IsOnInput && M->Sig->Name[0] != '<'))
        Pending.push_back({M, false});
}

void Exposure::spread(const Method &M) {
  const Deeds &Own = ByMethod[M.Id];
  auto Wake = [&](DenseMap<StringRef, MethodList> &Waiting, StringRef Name) {
    if (auto It = Waiting.find(Name); It != Waiting.end())
      for (const Method *Other : std::exchange(It->second, {}))
        Pending.push_back({Other, true});
  };
  for (const Call &Made : All.of(M).Calls)
    follow(Made);
  for (const Call *Left : Own.Leaves)
    follow(*Left);
  for (const Class *Made : Own.Makes)
    relate(*Made);
  for (StringRef Name : Own.Fields)
    Wake(Sharers, Name);
  Wake(Suppliers,
       M.Sig->Name == java::ConstructorName ? M.Owner->Name : M.Sig->Name);
}

void Exposure::run() {
  while (!Pending.empty()) {
    auto [M, HandsOver] = Pending.pop_back_val();
    if (!std::exchange(ByMethod[M->Id].IsExposed, true))
      spread(*M);
    if (!HandsOver || std::exchange(ByMethod[M->Id].HandsOver, true))
      continue;
    // It may hand over a variable of the code around it.
    if (const Method *Maker = Makers.lookup(M->Owner))
      Pending.push_back({Maker, true});
  }
  for (const Method *Keeper : Keepers)
    erase_if(All.of(*Keeper).Calls, [&](const Call &Left) {
      return Left.By && !ByMethod[Left.By->Id].IsExposed;
    });
}

void ignoreUnexposedCode(Summaries &All, ArrayRef<const Method *> Keepers) {
  Exposure(All, Keepers).run();
}

} // namespace ag::jastadd
