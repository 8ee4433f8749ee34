//===- SemaExpr.cpp - Statements and plain expressions --------------------===//

#include "ag/Frontend/Java/Sema/Sema.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace ag::java {

void Sema::analyzeMethod(Method &M) {
  Enclosing.clear();
  for (Class *C = M.Owner; C; C = C->Outer)
    Enclosing.insert(Enclosing.begin(), C);
  Outermost = &M;
  analyzeBody(M);
}

void Sema::analyzeBody(Method &M) {
  if (!M.Source || !M.Source->Body)
    return;
  BlockScope Parameters(*this);
  Names = &M.Names;
  SaveAndRestore InMethod(ReturnTarget, M.Result);
  SaveAndRestore Fresh(Returned, static_cast<const Type *>(nullptr));
  SmallVector<const Variable *> Declared;
  for (auto [Parameter, Ty] : zip(M.Source->Parameters, M.Parameters))
    Declared.push_back(declare(Parameter->Text, Ty));
  M.ParameterVariables = P.Arena.copy(Declared);
  M.Body = analyze(M.Source->Body, M.Result);
}

const Expr *Sema::analyzeParts(const Code &C, const Type *Ty,
                               const Type *Target) {
  SmallVector<const Expr *> Operands;
  for (const Code *Part : C.Parts)
    if (Part)
      Operands.push_back(analyze(Part, Target));
  return make(Expr::Sequence, C, Ty, Operands);
}

const Expr *Sema::analyzeLiteral(const Code &C) {
  StringRef Text = C.Text;
  const Type *Ty = P.Number;
  if (Text == "null")
    Ty = P.Null;
  else if (Text == "class")
    Ty = P.library("Class")->Self;
  else if (Text[0] == '"')
    Ty = P.String;
  else if (Text[0] == '\'')
    Ty = P.primitive("char");
  else if (Text == "true" || Text == "false")
    Ty = P.Boolean;
  else if (all_of(Text, isDigit))
    Ty = P.Int;
  return make(Expr::Literal, C, Ty);
}

const Expr *Sema::stringify(const Expr *Operand, const Code &At) {
  const Class *C = Operand->Ty->upperClass();
  if (Operand->Ty->Kind == Type::Primitive || Operand->Ty == P.String)
    return Operand;
  return C && C->isInput() ? implicitCall(Operand, "toString", At)
                           : make(Expr::Stringify, At, P.String, Operand);
}

const Expr *Sema::analyzeOperator(const Code &C) {
  bool IsSum = C.Kind == Code::Binary && (C.Text == "+" || C.Text == "-");
  SmallVector<const Expr *, 2> Operands;
  bool AllInt = true, AnyString = false, AnyObject = false;
  for (const Code *Part : C.Parts) {
    const Expr *Operand = analyze(Part, P.Void);
    const Class *Decl = Operand->Ty->upperClass();
    AllInt &= Operand->Ty == P.Int;
    AnyString |= Operand->Ty == P.String;
    AnyObject |= Operand->Ty->Kind != Type::Primitive &&
                 !(Decl && Decl->Super && Decl->superclass()->Name == "Number");
    Operands.push_back(IsSum ? stringify(Operand, C) : Operand);
  }
  const Type *Ty = AllInt ? P.Int : P.Number;
  if (IsSum && (AnyString || AnyObject))
    Ty = AnyString ? P.String : P.SomeData;
  else if (C.Text == "&" || C.Text == "|" || C.Text == "^")
    Ty = AllInt || Operands[0]->Ty == P.Boolean ? Operands[0]->Ty : P.SomeData;
  else if (!is_contained(
               {"+", "-", "*", "/", "%", "<<", ">>", ">>>", "~", "++", "--"},
               C.Text))
    Ty = P.Boolean;
  if ((C.Text == "++" || C.Text == "--") && C.Parts[0]->Kind == Code::Name)
    if (Variable *Counted = findVariable(C.Parts[0]->Text))
      ++Counted->Assignments;
  return make(Expr::Operator, C, Ty, Operands);
}

const Expr *Sema::analyzeAssign(const Code &C) {
  const Expr *Target = analyze(C.Parts[0]);
  const Expr *Source = analyze(C.Parts[1], Target->Ty);
  if (C.Parts[0]->Kind == Code::Name)
    if (Variable *Assigned = findVariable(C.Parts[0]->Text))
      ++Assigned->Assignments;
  if (C.Text == "+=" && Target->Ty->Kind != Type::Primitive)
    Source = make(Expr::Operator, C, Target->Ty,
                  {stringify(make(Expr::Opaque, C, Target->Ty), C),
                   stringify(Source, C)});
  return make(Expr::Assign, C, Target->Ty, {Target, Source});
}

const Expr *Sema::analyzeLocal(const Code &C) {
  bool IsInferred = !C.Type || C.Type->isInferred();
  const Type *Ty = IsInferred ? P.Unknown : resolve(C.Type);
  // A pattern's variable is only in scope where the pattern has matched. We do
  // not follow that, so the name may also mean what it did before.
  if (const Expr *Hidden = C.Parts.empty() ? findName(C) : nullptr;
      Hidden && Hidden->Kind != Expr::ClassName && !areSame(Hidden->Ty, Ty))
    Ty = P.subtypeOf(P.join(Ty, Hidden->Ty));
  Variable *Var = declare(C.Text, Ty);
  SmallVector<const Expr *, 1> Start;
  if (C.Parts.empty())
    Start.push_back(make(Expr::Opaque, C, Var->Ty));
  else if (C.Parts[0])
    Start.push_back(analyze(C.Parts[0], IsInferred ? nullptr : Var->Ty));
  if (IsInferred && !Start.empty() && Start[0]->Ty != P.Null)
    Var->Ty = Start[0]->Ty;
  auto *Node = make<VariableExpr>(Expr::Declare, C, P.Void, Start);
  Node->Var = Var;
  return Node;
}

const Expr *Sema::analyzeFor(const Code &C) {
  SmallVector<const Expr *, 4> Operands;
  SmallVector<const Variable *, 1> Patterns;
  {
    BlockScope Loop(*this);
    for (const Code *Part : C.Parts) {
      size_t First = Declared.size();
      Operands.push_back(analyze(Part, P.Void));
      if (Operands.size() == 2)
        for (StringRef Name : drop_begin(Declared, First))
          Patterns.push_back(Variables[Name].back().first);
    }
  }
  // The variable of a pattern in the condition may outlive the loop.
  for (const Variable *Var : Patterns)
    declare(Var->Name, Var->Ty);
  return make(Expr::For, C, P.Void, Operands);
}

const Expr *Sema::analyzeForEach(const Code &C) {
  BlockScope Loop(*this);
  const Expr *Range = analyze(C.Parts[1]);
  const Type *Ty = Range->Ty->upper();
  Class *Iterable = P.library("Iterable");
  const Type *Item = P.elementOf(Ty);
  if (Ty->Decl && Ty->Decl->isa(Iterable))
    Item = P.bindingsOf(Ty, *Iterable).lookup(Iterable->Variables[0]);
  const Code &Local = *C.Parts[0];
  Variable *Var = declare(
      Local.Text, Local.Type->isInferred() ? Item : resolve(Local.Type));
  // The loop has the type of the elements, which may be narrower.
  auto *Node = make<VariableExpr>(Expr::ForEach, C, Item,
                                  {Range, analyze(C.Parts[2], P.Void)});
  Node->Var = Var;
  return Node;
}

static const Type *madeFromAny(Program &P, const Expr &E) {
  const Type *Made = P.madeFrom(E.Ty);
  if (E.Kind == Expr::Sequence)
    for (const Expr *Operand : E.Operands)
      Made = P.madeFrom({Made, madeFromAny(P, *Operand)});
  return Made;
}

const Expr *Sema::analyzeResource(const Code &C) {
  const Expr *Resource = analyze(C.Parts[0]);
  if (Resource->Kind != Expr::Declare)
    return implicitCall(Resource, "close", C);
  const Expr *Opened = use(cast<VariableExpr>(Resource)->Var, C);
  return make(Expr::Sequence, C, P.Void,
              {Resource, implicitCall(Opened, "close", C)});
}

const Expr *Sema::analyze(const Code *C, const Type *Target) {
  if (!C)
    return make(Expr::Sequence, Code{Code::Sequence, 1, {}, {}, {}, {}},
                P.Void);
  switch (C->Kind) {
  case Code::Literal:
    return analyzeLiteral(*C);
  case Code::Name:
    return analyzeName(*C);
  case Code::This:
  case Code::Super:
    return analyzeThis(*C);
  case Code::Field:
    return analyzeField(*C);
  case Code::Call:
    return analyzeCall(*C, Target);
  case Code::New:
    return analyzeNew(*C, resolve(C->Type), Target);
  case Code::InnerNew: {
    const Expr *Outer = analyze(C->Parts[0]);
    const Code &New = *C->Parts[1];
    Class *Around = Outer->Ty->upperClass();
    StringRef Name = New.Type->Path.back();
    Class *Inner = Around ? P.findNested(*Around, Name) : nullptr;
    const Expr *Made =
        analyzeNew(New, Inner ? Inner->Self : P.foreign(Name), Target);
    return make(Expr::Sequence, *C, P.subtypeOf(Made->Ty), {Outer, Made});
  }
  case Code::Lambda:
  case Code::MethodRef:
    return analyzeClosure(*C, Target);
  case Code::Unary:
  case Code::Binary:
    return analyzeOperator(*C);
  case Code::Assign:
    return analyzeAssign(*C);
  case Code::Conditional: {
    const Expr *Test = analyze(C->Parts[0], P.Boolean);
    // Unlike a statement, an operand is still used where nothing is wanted.
    const Type *Wanted = Target == P.Void ? nullptr : Target;
    const Expr *Then = analyze(C->Parts[1], Wanted);
    const Expr *Else = analyze(C->Parts[2], Wanted);
    return make(Expr::Conditional, *C, P.join(Then->Ty, Else->Ty),
                {Test, Then, Else});
  }
  case Code::Subscript: {
    const Expr *Array = analyze(C->Parts[0]);
    return make(Expr::Subscript, *C, P.elementOf(Array->Ty),
                {Array, analyze(C->Parts[1], P.Int)});
  }
  case Code::Cast: {
    const Type *Ty = resolve(C->Type);
    return make(Expr::Cast, *C, Ty, analyze(C->Parts[0], Ty));
  }
  case Code::NewArray: {
    const Type *Ty = C->Type ? resolve(C->Type) : Target ? Target : P.Unknown;
    // After `new T[]` come sizes, or one list of elements.
    bool HasElements = !C->Type && Ty->Kind == Type::Array;
    return analyzeParts(*C, Ty, HasElements ? Ty->Arguments[0] : Ty);
  }
  case Code::Local:
    return analyzeLocal(*C);
  case Code::LocalClass: {
    // The class is visible from here to the end of the block.
    Names = &P.LocalScopes.emplace_back(Scope{Names, Names->File, nullptr, {}});
    Class &Local = P.declareLocal(*C->Class, *Names, Enclosing.back(), nullptr);
    analyzeClass(Local);
    auto *Node = make<ClassExpr>(Expr::LocalClass, *C, P.Void);
    Node->Decl = &Local;
    return Node;
  }
  case Code::Return: {
    if (!C->Parts[0])
      return make(Expr::Sequence, *C, P.Void);
    const Expr *Value = analyze(C->Parts[0], ReturnTarget);
    Returned = P.join(Returned, Value->Ty);
    return make(Expr::Return, *C, P.Void, Value);
  }
  case Code::For:
    return analyzeFor(*C);
  case Code::ForEach:
    return analyzeForEach(*C);
  case Code::Resource:
    return analyzeResource(*C);
  case Code::Sequence:
    return analyzeParts(*C, P.Void, InSwitchExpression ? P.Unknown : P.Void);
  case Code::Block:
  case Code::Switch: {
    BlockScope Block(*this);
    if (C->Kind == Code::Block)
      return analyzeParts(*C, P.Void, InSwitchExpression ? P.Unknown : P.Void);
    SaveAndRestore Yields(InSwitchExpression, true);
    const Expr *Arms = analyzeParts(*C, P.Void, P.Unknown);
    // Any arm may yield a value from a class without source.
    return make(Expr::Sequence, *C, madeFromAny(P, *Arms), Arms);
  }
  }
  llvm_unreachable("unknown kind of code");
}

} // namespace ag::java
