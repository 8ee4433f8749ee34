//===- Builder.h - Making a grammar from names ------------------*- C++ -*-===//
//
/// \file
/// Declarations are given by name, in any order. build() resolves and verifies
/// them, and reports every fault in one run. The builder copies all strings.
///
/// \code
///   GrammarBuilder B;
///   B.addAttribute("List", AttrKind::Synthesized, "length");
///   B.addProduction("List", "Nil").addRule(AttrRef::lhs("length"), {});
///   B.addProduction("List", "Cons")
///       .addChild("tail", "List")
///       .addRule(AttrRef::lhs("length"), {AttrRef::child("tail", "length")});
///   llvm::Expected<std::unique_ptr<Grammar>> G = B.build(Diags);
/// \endcode
//
//===----------------------------------------------------------------------===//

#ifndef AG_IR_BUILDER_H
#define AG_IR_BUILDER_H

#include "ag/IR/Grammar.h"
#include "llvm/Support/Error.h"

namespace ag {

class DiagnosticList;
struct Declarations;
struct ProductionDecl;

/// A name, and where it stands in the source, if anywhere.
struct Name {
  Name() = default;
  Name(StringRef Text, SMRange Range = {}) : Text(Text), Range(Range) {}
  Name(const char *Text) : Text(Text) {}
  Name(const std::string &Text) : Text(Text) {}
  /// A name that is a slice of a source file.
  static Name at(StringRef Text) { return {Text, rangeOf(Text)}; }

  StringRef Text;
  SMRange Range;
};

/// An attribute occurrence, by name. Where a nonterminal has an inherited and a
/// synthesized attribute of one name, a target means the one that leaves the
/// production, and a read the one that enters it.
struct AttrRef {
  enum class Form {
    Lhs,
    Local,
    /// Owner is a label, or a symbol's name. With an Ordinal, it is the n-th
    /// symbol of that name, counting from 1 and counting the left side.
    Child,
    /// A bare name in an expression: a read if Owner is a local. Attribute is
    /// empty, or a member that the expression may be selecting from it.
    Identifier,
    /// Made by GrammarBuilder::addUpwardReference.
    Upward
  };

  static AttrRef lhs(StringRef Attribute, SMRange Range = {}) {
    return {Form::Lhs, {}, Attribute, Range};
  }
  static AttrRef local(StringRef Attribute, SMRange Range = {}) {
    return {Form::Local, {}, Attribute, Range};
  }
  static AttrRef child(StringRef Owner, StringRef Attribute,
                       SMRange Range = {}) {
    return {Form::Child, Owner, Attribute, Range};
  }

  Form Kind = Form::Lhs;
  StringRef Owner, Attribute;
  SMRange Range;
  unsigned Ordinal = 0;
  /// See Read.
  bool IsLazy = false, IsAdded = false;
};

/// Adds to one production. It is a handle, valid until build().
class ProductionBuilder {
public:
  /// Appends a nonterminal, or a declared token. \p Label may be empty.
  ProductionBuilder &addChild(Name Label, Name Type);
  /// Appends a token, which needs no declaration.
  ProductionBuilder &addToken(Name Label, Name Type);
  /// Appends a literal, given with its quotes.
  ProductionBuilder &addLiteral(Name Label, Name Spelling);
  /// Appends a symbol of any kind, without a label.
  ProductionBuilder &addSymbol(SymbolKind Kind, Name Spelling);
  /// See Production::BecomesLoop.
  ProductionBuilder &setBecomesLoop();

  ProductionBuilder &addLocal(Name Local, StringRef Type = {});

  /// Adds a rule, located at the range of \p Target. See Rule for \p DerivedAs
  /// and \p Expression.
  ProductionBuilder &addRule(const AttrRef &Target, ArrayRef<AttrRef> Reads,
                             StringRef DerivedAs = {}, SMRange Expression = {});

private:
  friend class GrammarBuilder;
  ProductionBuilder(Declarations &All, ProductionDecl &Decl)
      : All(&All), Decl(&Decl) {}

  Declarations *All;
  ProductionDecl *Decl;
};

class GrammarBuilder {
public:
  GrammarBuilder();
  ~GrammarBuilder();

  /// Declares a nonterminal, as giving it an attribute or a production does.
  void addNonterminal(Name Symbol, Origin MadeFor = Origin::Named);
  void addAttribute(Name Owner, AttrKind Kind, Name Attr, StringRef Type = {});
  void addToken(Name Token);
  void addRoot(Name Root);

  /// Declares a production, with an empty right side so far.
  ProductionBuilder addProduction(Name Lhs, Name Operator);
  /// For adding locals and rules to a production that is declared elsewhere.
  ProductionBuilder extendProduction(Name Lhs, Name Operator);

  /// A read of the nearest proper ancestor that is one of the nonterminals in
  /// \p Choices, each paired with the attribute to read from it. build() lowers
  /// it to an inherited attribute with copy rules.
  AttrRef addUpwardReference(ArrayRef<std::pair<Name, Name>> Choices,
                             SMRange Range = {});

  void setNotation(std::shared_ptr<const Notation> Spelling);
  void setCallGraph(std::shared_ptr<CallGraph> Calls);
  void setParserFlow(std::shared_ptr<const ParserFlow> Values);

  /// Whether no production has been mentioned yet.
  bool empty() const;

  /// Returns the verified grammar, and leaves the builder empty. Fails if
  /// \p Diags holds an error afterwards.
  llvm::Expected<std::unique_ptr<Grammar>> build(DiagnosticList &Diags);

private:
  std::unique_ptr<Declarations> All;
};

} // namespace ag

#endif // AG_IR_BUILDER_H
