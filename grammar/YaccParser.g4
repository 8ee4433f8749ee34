// Yacc and Bison, with Ox's annotations. Every decision is LL(1).
parser grammar YaccParser;

tokens {
  // From lib/ag/Frontend/Yacc/Scanner.cpp.
  MARK,        // the first %%
  TOKEN, PRECEDENCE, START, DIRECTIVE,
  PREC, EMPTY,
  MODIFIER,    // %dprec, %merge; %expect in a rule
  NAME,
  DEFINED,     // a name before ':'
  CHAR, STRING, NUMBER, TAG,
  ALIAS,       // [name]
  CODE, PREDICATE,
  COLON, SEMICOLON, BAR, EQUALS,
  ATTRIBUTES, AUTOINH, AUTOSYN, TRAVERSAL,
  OX_OPTION,   // @warn, @preorder and the like
  MACRO,       // from @macro to @end
  SECTION,     // from @{ to @}

  // From OxSection.cpp, for the inside of a SECTION once its macros are expanded.
  IMPLICIT, EXPLICIT, MIXED,
  VISIT,       // '@' and the name of a traversal
  OCCURRENCE,  // Expr.1.value
  REFERENCE,   // @Expr.1.value@
  OTHER
}

// The reader parses declarations up to MARK, and then rules and declarations.
declaration
  : keyword=(TOKEN | PRECEDENCE | START | DIRECTIVE)
    words+=(NAME | CHAR | STRING | NUMBER | TAG | CODE | EQUALS)*
  | keyword=ATTRIBUTES members=CODE words+=(NAME | CHAR | STRING)*
  | keyword=(AUTOINH | AUTOSYN | TRAVERSAL) words+=(NAME | OX_OPTION)*
  | keyword=(MACRO | SEMICOLON)
  ;

definition
  : name=(DEFINED | NAME) alias=ALIAS? COLON alternatives+=alternative
    (SEMICOLON | BAR alternatives+=alternative)*
  ;

alternative : items+=item* ;

item
  : value=(NAME | CHAR | STRING) alias=ALIAS?
  | (tag=TAG | EQUALS)? value=CODE alias=ALIAS?
  | value=(PREDICATE | SECTION)
  | PREC precedence=(NAME | CHAR | STRING)
  | MODIFIER (NUMBER | TAG)
  | EMPTY
  ;

equation
  : ( keyword=(IMPLICIT | VISIT)
    | keyword=EXPLICIT targets+=OCCURRENCE+ COLON needs+=OCCURRENCE* SEMICOLON
    | keyword=MIXED targets+=OCCURRENCE+ SEMICOLON
    )
    mentions+=REFERENCE*
  ;
