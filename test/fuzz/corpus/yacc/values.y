
%{
#define YIELD(v) yyval.n = (v)
#define WRAP(v) YIELD((v) + 1)
#define BAIL do { report(); YYERROR; } while (0)
#define CHECK() if (failed) YYABORT
_Noreturn void leave(void);
%}
%union { int n; int same; struct pair p; struct base *b; struct derived *d; }
%token <n> NUM
%token <same> SAME
%token <d> DERIVED
%token A B C D E F G H I J K L M N O P Q
%type <n> value unread copied keyword late
%type <p> pair
%type <b> base
%%
top : value { show($1); } | A pair { use($2); } | B base { $2->run(); } | C unread | D keyword { show($2); }
    | E late fill { show($2); } ;
value : NUM { show($1); } // default
      | SAME
      | A { read_number(&$$); }
      | B { SET($$, 1); }
      | C { WRAP(1); }
      | D { BAIL; }
      | E { stop("no"); }
      | F { leave(); }
      | G { if (ready()) $$ = 1; else YYABORT; }
      | H { ereport(ERROR, (errmsg("no"))); }
      | I { switch (mode) { case 1: $$ = 1; break; case 2: $$ = 2; break; } }
      | J { if (mode == 1) $$ = 1; else if (mode == 2) $$ = 2; }
      | K { for (int i = 0; i < 3; i++) $$ = i; }
      | L <n>{ $$ = 1; } NUM { $$ = $2 + $3; }
      | M { $$ = malloc(sizeof *$$) ? sizeof($$) : 0; }
      | N { throw bad_number(); }
      | P { failed = 1; CHECK(); }
      | Q { entry = find(); if (entry) $$ = entry->n; }
      | O { if (($$ = next()) < 0) $$ = -$$; /* $1 */ show("$1"); }
      ;
pair : NUM NUM { $$.first = $1; $$.second = $2; } ;
base : DERIVED ;
unread : copied { $$ = $1; } ;
copied : NUM | P ;
keyword : A | B | C | D | E | F | G | H {} ;
late : Q ;
fill : NUM { $<n>0 = $1; } ;
%%
static void stop(const char *why) {
  puts(why);
  exit(1);
}
