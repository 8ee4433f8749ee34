//===- Attributes.h - Arguments, results, locals and labels -----*- C++ -*-===//
//
// A rule's arguments are inherited attributes, and its results synthesized
// ones. readAttributes() follows the actions, and lowerAttributes() makes rules
// of the result.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ANTLR_ATTRIBUTES_H
#define AG_FRONTEND_ANTLR_ATTRIBUTES_H

#include "ag/Frontend/ANTLR/Syntax.h"
#include "ag/Frontend/Actions/ActionReader.h"

namespace ag::g4 {

/// One item of a rule's arguments, "returns" or "locals".
struct Declaration {
  enum Kind { Parameter, Result, Local };
  Kind Form;
  StringRef Name, Type;
  bool HasInitializer;
  unsigned Var = actions::None;

  /// Whether it has a value that its users mean even if no action sets it.
  bool startsSet() const;
  bool isNumber() const;
};

/// The declarations in \p Text, as in "int a, List<T> b = null" or "a: int".
std::vector<Declaration> readDeclarations(StringRef Text,
                                          Declaration::Kind Form);

/// What a label, or the name of a symbol, stands for in one alternative.
struct Label {
  unsigned Var;
  bool IsList;
  /// The rule that it names, or None for a token.
  unsigned Callee;
  /// The variable for each of that rule's results, in their order.
  SmallVector<unsigned, 2> Results = {};
};

struct RuleAttributes {
  llvm::MapVector<StringRef, Declaration> Declared;
  /// The names of the parameters and of the results, in their order.
  SmallVector<StringRef, 2> Parameters, Results;
};

/// What one element does.
struct Effects {
  /// Those of an action or a predicate.
  actions::Assignments Assigned;
  std::vector<actions::Sources> Arguments;
  /// The labels that it sets.
  SmallVector<Label, 1> Labels;
};

struct Attributes {
  std::shared_ptr<ParserFlow> Flow = std::make_shared<ParserFlow>();
  /// Parallel to the rules, and to the flow's routines.
  std::vector<RuleAttributes> Rules;
  llvm::DenseMap<StringRef, unsigned> RuleIndex;
  llvm::DenseMap<const Element *, Effects> OfElement;
  /// What @init and @after do in each outermost alternative.
  llvm::DenseMap<const Sequence *, actions::Assignments> OfInit, OfAfter;
  /// From the variable of "$x.n" to one for the value that it gets at the next
  /// match of x, and back. That is what a read means before x can be matched.
  llvm::DenseMap<unsigned, unsigned> Upcoming, Awaited;
};

/// Whether \p Count attribute occurrences are within the limit. If not, that is
/// an error at \p Range.
bool checkOccurrences(size_t Count, SMRange Range, DiagnosticList &Diags);

/// \p Members is the code outside the rules.
Attributes readAttributes(ArrayRef<ParserRule> Rules,
                          ArrayRef<StringRef> Members, DiagnosticList &Diags);

/// Adds attributes and rules to the productions that \p Builder has.
void lowerAttributes(ArrayRef<ParserRule> Rules, const Attributes &All,
                     GrammarBuilder &Builder, DiagnosticList &Diags);

} // namespace ag::g4

#endif // AG_FRONTEND_ANTLR_ATTRIBUTES_H
