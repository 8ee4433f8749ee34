// JastAdd's own declarations. Their tokens come from lib/ag/Frontend/JastAdd/Parse/DeclarationScanner.cpp,
// which makes one token of each piece of Java, and decides where a word is a keyword.
parser grammar JastAddParser;

tokens {
  ABSTRACT, REGION, SYN, INH, COLL, EQ, REFINE, REWRITE, CACHE, CONTRIBUTES, IMPLEMENTS,
  NTA, LAZY, FINAL, CIRCULAR, WITH, ROOT, WHEN, TO, FOR, EACH, IN,
  NAME, TYPE, PARAMETERS, EXPRESSION, BLOCK,
  LBRACE, RBRACE, LBRACKET, RBRACKET, LESS, GREATER,
  PRODUCES, COLON, SEMICOLON, COMMA, DOT, EQUALS, STAR, SLASH, OTHER
}

// Abstract grammars.

abstractGrammar : nodeClass* EOF ;

nodeClass
  : REGION NAME SEMICOLON
  | isAbstract=ABSTRACT? name=NAME (COLON superclass=NAME)? (PRODUCES components+=component*)?
    SEMICOLON
  ;

component : slash=SLASH what=child SLASH | what=child ;

child
  : name=NAME (COLON type=NAME)? star=STAR?
  | bracket=LBRACKET name=NAME (COLON type=NAME)? RBRACKET
  | less=LESS name=NAME (COLON type=TYPE)? GREATER
  ;

// Aspects.

aspectBody : declaration* EOF ;

declaration : attribute | collection | equation | rewrite | caching | contribution | supertypes ;

member : host=NAME DOT name=NAME parameters=PARAMETERS ;

body : EQUALS code=EXPRESSION SEMICOLON | code=BLOCK ;

attribute
  : ( kind=SYN flags+=(NTA | LAZY | FINAL)* type=TYPE what=member circular? (body | SEMICOLON)
    | kind=INH flags+=(NTA | LAZY | FINAL)* type=TYPE what=member circular? SEMICOLON
    )
  ;

circular : CIRCULAR LBRACKET bottom=EXPRESSION RBRACKET ;

collection
  : COLL type=TYPE what=member isCircular=CIRCULAR? (LBRACKET fresh=EXPRESSION RBRACKET)?
    (WITH adder=NAME)? (ROOT root=NAME)? SEMICOLON
  ;

equation
  : (REFINE aspect=NAME)? EQ what=member (DOT name=NAME parameters=PARAMETERS)? body
  ;

// Before JastAdd 2.2, `rewrite A in B.getC()` turned an element of that list into several.
rewrite : REWRITE host=NAME (IN list=member)? LBRACE clauses+=rewriteClause+ RBRACE ;

rewriteClause : (WHEN condition=EXPRESSION)? to=TO TYPE (code=BLOCK | code=EXPRESSION SEMICOLON) ;

caching : keyword=CACHE what=member SEMICOLON ;

contribution
  : host=NAME CONTRIBUTES
    ( (survey=BLOCK | NTA survey=EXPRESSION) TO what=member
    | eachValue=EACH? values+=contributed (COMMA values+=contributed)* TO what=member
      (FOR eachTarget=EACH? target=EXPRESSION)?
    )
    SEMICOLON
  ;

// Only versions before 2.2 take several of these in one contribution.
contributed : value=EXPRESSION (WHEN condition=EXPRESSION)? ;

supertypes : host=NAME IMPLEMENTS types+=TYPE (COMMA types+=TYPE)* SEMICOLON ;
