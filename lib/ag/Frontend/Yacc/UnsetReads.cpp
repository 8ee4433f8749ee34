//===- UnsetReads.cpp - Where a rule reads its own target -----------------===//

#include "ag/Frontend/Yacc/UnsetReads.h"
#include "ag/Frontend/Actions/HostCode.h"
#include "ag/Frontend/Yacc/Ox.h"
#include "ag/Support/Limits.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace ag;
using namespace ag::yacc;
using actions::isOneOf;

namespace {

/// What the code does with a mention. All that is not recognized is a Read.
enum class Access {
  Read,
  /// "@a@ = ...", also to a member or an element.
  Assign,
  /// "&@a@".
  TakeAddress,
  /// "f(@a@)" or "@a@.f()". That may be how the code sets an array or a C++
  /// object, or anything if f is a macro.
  Pass,
  /// "sizeof @a@".
  Unevaluated
};

/// The targets that are set, whichever way the code has come.
using SetTargets = llvm::SmallBitVector;

class UnsetReadFinder {
public:
  UnsetReadFinder(ArrayRef<StringRef> Code,
                  ArrayRef<std::optional<unsigned>> TargetOf,
                  unsigned NumTargets);
  std::optional<std::vector<bool>> run();

private:
  /// Empty outside the code; positions before the first wrap round.
  StringRef at(size_t I) const { return I < Code.size() ? Code[I] : ""; }
  bool takeIf(StringRef Piece) { return at(Next) == Piece && (++Next, true); }
  bool endsOperand(size_t I) const;
  bool isCall(size_t Parenthesis) const;
  bool takesAddress(size_t I) const;
  Access classify(size_t Mention) const;

  void scanExpression(size_t End);
  void scanCondition();
  bool scanStatement(unsigned Depth);
  bool scanSwitch(unsigned Depth);

  ArrayRef<StringRef> Code;
  ArrayRef<std::optional<unsigned>> TargetOf;
  /// For an opening bracket, where it is closed; for other pieces, their own
  /// position.
  std::vector<size_t> Closer;
  std::vector<Access> Accesses;
  /// The targets that the code assigns anywhere. A call is not what sets those.
  SetTargets IsAssigned;

  size_t Next = 0;
  SetTargets IsSet;
  /// One entry for each mention before Next.
  std::vector<bool> IsUnsetRead;
};

} // namespace

static bool opens(StringRef Piece) {
  return Piece == "(" || Piece == "[" || Piece == "{";
}

static bool closes(StringRef Piece) {
  return Piece == ")" || Piece == "]" || Piece == "}";
}

UnsetReadFinder::UnsetReadFinder(ArrayRef<StringRef> Code,
                                 ArrayRef<std::optional<unsigned>> TargetOf,
                                 unsigned NumTargets)
    : Code(Code), TargetOf(TargetOf), IsAssigned(NumTargets),
      IsSet(NumTargets) {
  SmallVector<size_t> Open;
  for (auto [I, Piece] : llvm::enumerate(Code)) {
    Closer.push_back(I);
    if (opens(Piece))
      Open.push_back(I);
    else if (closes(Piece) && !Open.empty())
      Closer[Open.pop_back_val()] = I;
  }
  for (auto [I, Piece] : llvm::enumerate(Code)) {
    if (Piece != MentionPiece)
      continue;
    std::optional<unsigned> Target = TargetOf[Accesses.size()];
    Accesses.push_back(classify(I));
    if (Target && Accesses.back() == Access::Assign && at(I + 1) == "=")
      IsAssigned.set(*Target);
  }
}

bool UnsetReadFinder::endsOperand(size_t I) const {
  StringRef Piece = at(I);
  return !Piece.empty() &&
         (isWord(Piece) || StringRef(")]@'\"").contains(Piece[0]));
}

bool UnsetReadFinder::isCall(size_t Parenthesis) const {
  StringRef Name = at(Parenthesis - 1);
  return !Name.empty() && isWord(Name) &&
         !isOneOf(Name, {"if", "else", "while", "do", "switch", "return"});
}

/// Whether piece \p I is the '&' of "&x" or "(T *) &x", and not of "a & x",
/// "a++ & x" or "a && x".
bool UnsetReadFinder::takesAddress(size_t I) const {
  if (at(I) != "&" || isOneOf(at(I - 1), {"&", "+", "-"}))
    return false;
  return !endsOperand(I - 1) || (at(I - 1) == ")" && at(I - 2) == "*");
}

Access UnsetReadFinder::classify(size_t Mention) const {
  // The pieces on either side of the mention, with its members, subscripts and
  // parentheses. "->" is left out, because it reads the pointer.
  size_t Before = Mention - 1, After = Mention + 1;
  bool EndsInMember = false;
  while (true) {
    if (at(After) == "." && !at(After + 1).empty() && isWord(at(After + 1))) {
      After += 2;
    } else if (at(After) == "[") {
      After = Closer[After] + 1;
    } else if (at(Before) == "(" && at(After) == ")" && !isCall(Before) &&
               !isOneOf(at(Before - 1), {"if", "while", "switch"})) {
      --Before;
      ++After;
    } else {
      break;
    }
    EndsInMember = at(After - 2) == ".";
  }

  size_t Operator = Before;
  while (isOneOf(at(Operator), {"(", "*"}))
    --Operator;
  if (isOneOf(at(Operator), {"sizeof", "typeof", "__typeof__", "decltype"}))
    return Access::Unevaluated;
  if (at(After) == "-" && at(After + 1) == ">")
    return Access::Read;
  if (takesAddress(Before))
    return Access::TakeAddress;
  if (EndsInMember && at(After) == "(")
    return Access::Pass;
  if (at(After) == "=" && at(After + 1) != "=" && at(Before) != "*")
    return Access::Assign;
  bool BeginsArgument =
      at(Before) == "," || (at(Before) == "(" && isCall(Before));
  return BeginsArgument && isOneOf(at(After), {",", ")"}) ? Access::Pass
                                                          : Access::Read;
}

/// Scans up to \p End. A target is only set once all that is assigned to it has
/// been computed, which is at the next ',' or ';' outside the brackets.
void UnsetReadFinder::scanExpression(size_t End) {
  SetTargets Pending(IsSet.size()), IsReceiving(IsSet.size());
  bool IsConditional = false;
  for (int Depth = 0; Next < End; ++Next) {
    StringRef Piece = Code[Next];
    Depth += opens(Piece) - closes(Piece);
    IsConditional |=
        Piece == "?" || (isOneOf(Piece, {"&", "|"}) && at(Next + 1) == Piece);
    if (Depth <= 0 && isOneOf(Piece, {",", ";"})) {
      IsSet |= Pending;
      IsConditional = false;
    }
    if (Piece != MentionPiece)
      continue;
    Access How = Accesses[IsUnsetRead.size()];
    std::optional<unsigned> Target = TargetOf[IsUnsetRead.size()];
    if (Target && How == Access::Assign)
      IsReceiving.set(*Target);
    if (Target && How == Access::Pass &&
        (IsAssigned[*Target] || IsReceiving[*Target]))
      How = Access::Read;
    IsUnsetRead.push_back(Target && How == Access::Read && !IsSet[*Target]);
    if (Target && How != Access::Read && How != Access::Unevaluated &&
        !IsConditional)
      Pending.set(*Target);
  }
  IsSet |= Pending;
}

/// Scans the parentheses after "if", "while", "for" or "switch".
void UnsetReadFinder::scanCondition() {
  if (at(Next) != "(")
    return;
  size_t End = Closer[Next++];
  scanExpression(End);
  takeIf(")");
}

bool UnsetReadFinder::scanSwitch(unsigned Depth) {
  scanCondition();
  if (!takeIf("{"))
    return true;
  SetTargets AtEntry = IsSet, AtExit(IsSet.size(), true);
  while (Next < Code.size() && !takeIf("}")) {
    if (isOneOf(at(Next), {"case", "default"})) {
      IsSet = AtEntry;
      while (Next < Code.size() && at(Next) != MentionPiece && !takeIf(":"))
        ++Next;
    } else if (takeIf("break")) {
      AtExit &= IsSet;
    } else if (!scanStatement(Depth + 1)) {
      return false;
    }
  }
  IsSet &= AtExit;
  return true;
}

/// Consumes at least one piece, if any is left. Returns false if statements are
/// nested too deeply.
bool UnsetReadFinder::scanStatement(unsigned Depth) {
  if (Depth == limits::ParserDepth)
    return false;
  if (takeIf("{")) {
    while (Next < Code.size() && !takeIf("}"))
      if (!scanStatement(Depth + 1))
        return false;
    return true;
  }
  if (takeIf("switch"))
    return scanSwitch(Depth);
  if (takeIf("do")) // Its body runs at least once.
    return scanStatement(Depth + 1);
  if (takeIf("if") || takeIf("while") || takeIf("for")) {
    bool MayHaveElse = at(Next - 1) == "if";
    scanCondition();
    SetTargets OtherWay = IsSet;
    if (!scanStatement(Depth + 1))
      return false;
    std::swap(IsSet, OtherWay);
    if (MayHaveElse && takeIf("else") && !scanStatement(Depth + 1))
      return false;
    IsSet &= OtherWay;
    return true;
  }
  size_t End = Next;
  while (End < Code.size() && at(End) != ";" && (End == Next || at(End) != "}"))
    End = Closer[End] + 1;
  scanExpression(End);
  takeIf(";");
  return true;
}

std::optional<std::vector<bool>> UnsetReadFinder::run() {
  while (Next < Code.size())
    if (!scanStatement(0))
      return std::nullopt;
  return std::move(IsUnsetRead);
}

std::optional<std::vector<bool>>
yacc::findUnsetReads(ArrayRef<StringRef> Code,
                     ArrayRef<std::optional<unsigned>> TargetOf,
                     unsigned NumTargets) {
  return UnsetReadFinder(Code, TargetOf, NumTargets).run();
}
