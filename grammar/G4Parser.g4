// ANTLR 4's own grammar language. Its tokens come from lib/ag/Frontend/ANTLR/Scanner.cpp.
// The reader parses a header, then each prequel, then each definition. Every decision is LL(1).
parser grammar G4Parser;

tokens {
  GRAMMAR, KIND, IMPORT, FRAGMENT, RETURNS, THROWS, LOCALS, CATCH, FINALLY, MODE,
  RULE_REF, TOKEN_REF,
  DEFINED,     // a name right before ':'
  LABEL,       // a name and the '=' or '+=' after it
  STRING, NUMBER,
  SETTINGS,    // a whole options, tokens or channels block
  ANGLES,      // <assoc=right>
  ARGUMENTS,   // [...] in a parser rule
  CHAR_SET,    // [...] in a lexer rule
  ACTION, PREDICATE,
  COLON, SCOPE, COMMA, SEMICOLON, LPAREN, RPAREN, ARROW, BAR,
  QUESTION, STAR, PLUS, DOT, RANGE, AT, POUND, NOT
}

header : KIND? GRAMMAR identifier SEMICOLON ;

prequel
  : SETTINGS
  | IMPORT LABEL? imports+=identifier (COMMA LABEL? imports+=identifier)* SEMICOLON
  | action=namedAction
  ;

namedAction : AT (name=identifier | KIND) (SCOPE identifier)? code=ACTION ;

definition
  : MODE identifier SEMICOLON
  | FRAGMENT? name=(RULE_REF | TOKEN_REF | DEFINED) parameters=ARGUMENTS?
    (RETURNS results=ARGUMENTS)?
    (thrown=THROWS identifier ((DOT | COMMA) identifier)*)? (LOCALS variables=ARGUMENTS)?
    (SETTINGS | actions+=namedAction)* COLON body=alternatives SEMICOLON
    (CATCH ARGUMENTS ACTION)* (FINALLY ACTION)?
  ;

alternatives : items+=alternative (BAR items+=alternative)* ;

alternative
  : ANGLES? elements+=element* (POUND label=identifier | ARROW command (COMMA command)*)?
  ;

command : (identifier | MODE) (LPAREN (identifier | NUMBER) RPAREN)? ;

element
  : code=(ACTION | PREDICATE) ANGLES?
  | label=LABEL? body=atom (suffix=(QUESTION | STAR | PLUS) QUESTION?)?
  ;

atom
  : RULE_REF arguments=ARGUMENTS? settings=ANGLES?
  | terminal
  | DOT ANGLES?
  | NOT (terminal | LPAREN terminal (BAR terminal)* RPAREN)
  | LPAREN ((SETTINGS | namedAction)* COLON)? block=alternatives RPAREN
  ;

terminal : (TOKEN_REF | STRING (RANGE STRING)? | CHAR_SET) ANGLES? ;

identifier : RULE_REF | TOKEN_REF ;
