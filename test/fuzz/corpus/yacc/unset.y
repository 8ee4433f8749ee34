%union { int n; char *text; }
%token <n> NUM
%token <text> WORD
%token EMPTY OTHER NEXT BELOW MID LATE
%type <n> count outer inner sized
%%
line : count { show($1); }
     | NEXT outer ';' { show($[outer]); }
     | BELOW sized under
     | MID { begin(); }[m] NUM { go($<n>m); }
     ;

count : NUM
      | '-' { note_sign(); } NUM { show($3); }
      | WORD { show_word($1); }
      | %empty
      | OTHER NUM { if ($2 > 0) $$ = $2; }
      | error { yyerror("no count"); yyerrok; }
      | LATE NUM { $$ = twice($$) + $2; }
      ;

outer : middle ;
inner : NUM { $$ = $1 + 1; } | EMPTY ; middle : '(' inner ')' { $<n>$ = $2; } ;

sized : NUM | '*' ;
under : WORD deeper ';' ;
deeper : NUM { scale($<n>-1, $1); } ;
