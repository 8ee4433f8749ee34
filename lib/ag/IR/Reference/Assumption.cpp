//===- Assumption.cpp - What users state of their trees -------------------===//

#include "ag/IR/Reference/Assumption.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

/// For each kind, its verb after one subject and after several.
static constexpr StringLiteral Verbs[][2] = {
    {" never loops", " never loop"},
    {" never needs itself", " never need themselves"},
    {" evaluates nothing", " evaluate nothing"},
    {" holds only ", " hold only "}};

std::string AssumptionSyntax::spell() const {
  return llvm::join(Subjects, ", ") + Verbs[Kind][Subjects.size() > 1].str() +
         llvm::join(Classes, ", ");
}

static bool splitNames(StringRef List, SmallVectorImpl<StringRef> &Names) {
  List.split(Names, ',');
  for (StringRef &Name : Names) {
    Name = Name.trim();
    Name.consume_back("()");
  }
  return llvm::all_of(Names, [](StringRef Name) {
    return !Name.empty() && Name.find_first_of(" \t\n()") == StringRef::npos;
  });
}

llvm::Expected<AssumptionSyntax> ag::parseAssumption(StringRef Text) {
  for (auto [Kind, Forms] : llvm::enumerate(Verbs))
    for (StringRef Verb : Forms) {
      AssumptionSyntax Line{Assumption::AssumptionKind(Kind), {}};
      auto [Subjects, Rest] = Text.split(Verb);
      if (!Text.contains(Verb) || !splitNames(Subjects, Line.Subjects) ||
          !(Line.Kind == Assumption::HoldsOnly
                ? splitNames(Rest, Line.Classes) && Line.Subjects.size() == 1
                : Rest.empty()))
        continue;
      if (Line.Kind == Assumption::EvaluatesNothing)
        return Line;
      if (llvm::is_contained(Line.Subjects, ParentStep) &&
          llvm::is_contained(Line.Subjects, ChildStep))
        return llvm::createStringError(
            "going to children and to parents always loops");
      for (StringRef Subject : Line.Subjects)
        if (!Subject.contains('.') &&
            (Line.Kind != Assumption::NeverLoops ||
             (Subject != ParentStep && Subject != ChildStep)))
          return llvm::createStringError(quote(Subject) +
                                         " needs its class, as in " +
                                         quote("Decl." + Subject));
      return Line;
    }
  return llvm::createStringError(
      "expected an assumption such as 'Decl.base never loops', 'Use.decl never "
      "needs itself', 'Gson evaluates "
      "nothing' or 'Decl.Base holds only Name, Dot'");
}
