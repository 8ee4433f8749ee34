//===- Parser.h - A parser for Java -----------------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_PARSE_PARSER_H
#define AG_FRONTEND_JAVA_PARSE_PARSER_H

#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Frontend/Java/Parse/Syntax.h"
#include <functional>

namespace ag::java {

/// A recursive-descent parser that can start at any token of a file. The first
/// error is kept and moves the parser to the End token, where every loop stops.
class Parser {
public:
  Parser(ArrayRef<Token> Tokens, FileSyntax &File, SyntaxArena &Out)
      : Tokens(Tokens), File(File), Out(Out) {}

  std::optional<SyntaxError> Error;
  /// For a language that embeds Java: its keywords that can follow an
  /// expression, and a function that may parse a member of a class body.
  ArrayRef<StringRef> Terminators;
  std::function<bool(const ClassSyntax &)> ParseExtraMember;

  unsigned position() const { return Position; }
  Parser &seek(unsigned To) {
    if (!Error)
      Position = To;
    return *this;
  }
  const Token &peek(unsigned Ahead = 0) const { return at(Position + Ahead); }
  const Token &at(unsigned Index) const {
    return Tokens[std::min<size_t>(Index, Tokens.size() - 1)];
  }
  bool is(StringRef Text, unsigned Ahead = 0) const {
    return peek(Ahead).Text == Text;
  }
  bool atEnd() const { return peek().Kind == Token::End; }
  StringRef take();
  bool accept(StringRef Text) {
    bool Found = is(Text);
    Position += Found;
    return Found;
  }
  void expect(StringRef Text);
  void expected(const Twine &What);
  void fail(StringRef Where, const Twine &Message);

  /// The index after the type that starts at \p From, or 0 if none does.
  unsigned skipType(unsigned From) const;
  /// The index after the type arguments that start at \p From, or 0.
  unsigned skipTypeArguments(unsigned From) const;
  bool isName(unsigned Index) const;
  bool atClass() const;

  Modifiers parseModifiers();
  ArrayRef<Annotation> parseAnnotations();
  StringRef parseName();
  const TypeName *parseType();
  ArrayRef<TypeParameter> parseTypeParameters();
  /// A parameter's name is optional, as in a signature.
  void parseParameters(MemberSyntax &Member);
  void parseImports();
  const ClassSyntax *parseClass(Modifiers Flags);
  /// Parses what follows the name of a method or a constructor.
  void parseMethodRest(MemberSyntax &Member);
  /// Parses from the name of the first field up to the semicolon.
  void parseFields(MemberSyntax Member,
                   std::vector<const MemberSyntax *> &Members);
  void parsePackage();
  /// Parses a whole file, and returns its classes.
  std::vector<const ClassSyntax *> parseFile();

  const Code *parseBlock();
  const Code *parseExpression();
  const Code *make(Code::CodeKind Kind, StringRef Text,
                   ArrayRef<const Code *> Parts = {},
                   const TypeName *Type = nullptr,
                   const ClassSyntax *Class = nullptr);

private:
  using Parts = SmallVector<const Code *, 4>;

  /// Counts one level of recursion, and fails past the limit.
  class Nesting {
  public:
    explicit Nesting(Parser &Owner);
    Nesting(const Nesting &) = delete;
    Nesting &operator=(const Nesting &) = delete;
    ~Nesting() { --Owner.Depth; }

  private:
    Parser &Owner;
  };

  void failTooDeep(StringRef Where);
  void skipAnnotations() { (void)parseAnnotations(); }
  bool isTerminator(unsigned Index) const;
  ClassSyntax &newClass(StringRef Name);
  const TypeName *withForm(const TypeName *Type, TypeName::FormKind Form);
  const TypeName *parseIntersection();
  const TypeName *parseCallTypeArguments();
  ArrayRef<const TypeName *> parseTypeArguments();
  const TypeName *parseDimensions(const TypeName *Type);
  void parseClassBody(ClassSyntax &Class);
  void parseEnumConstants(ClassSyntax &Class);
  void parseRecordHeader(ClassSyntax &Class);
  void parseMember(ClassSyntax &Class);

  const Code *parseStatement();
  const Code *parseKeywordStatement();
  const Code *parseIf();
  const Code *parseFor();
  const Code *parseTry();
  const Code *parseSwitch(Code::CodeKind Kind);
  const Code *parseCondition();
  bool atLocal() const;
  bool atYield() const;
  const Code *parseLocals();
  const Code *parsePattern();
  const Code *parseInitializer();

  const Code *parseConditional();
  const Code *parseBinary(unsigned Precedence);
  const Code *parseUnary();
  const Code *parsePrimary();
  const Code *parseSuffixes(const Code *Base);
  const Code *parseLambda();
  const Code *parseNew();
  void parseArguments(Parts &Into);
  bool atCast() const;
  StringRef peekOperator(unsigned &Length) const;
  const TypeName *asType(const Code *Name);

  ArrayRef<Token> Tokens;
  FileSyntax &File;
  SyntaxArena &Out;
  unsigned Position = 0;
  unsigned Depth = 0;
  /// The greatest height of the code made in the current class body.
  unsigned Tallest = 0;
  /// In a case label, `x -> y` is not a lambda.
  unsigned LabelArrow = 0;
  bool InSwitchExpression = false;
};

bool isPrimitiveName(StringRef Word);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_PARSE_PARSER_H
