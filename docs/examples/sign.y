%union { int n; }
%token <n> NUM
%type <n> signed
%%
line   : signed '\n' { print($1); } ;
signed : NUM
       | '-' NUM { $$ = -$2; }
       | '+' NUM
       ;
