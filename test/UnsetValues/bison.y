// Each way in which a Bison alternative leaves $$ without a value that a parent reads.
// RUN: %exit 1 ag-opt -unset-values %s 2>&1 | FileCheck %s --implicit-check-not=error:
%union { int n; char *text; }
%token <n> NUM
%token <text> WORD
%token EMPTY OTHER NEXT BELOW MID LATE
%type <n> count outer inner sized
%%
line : count { show($1); }
     | NEXT outer ';' { show($[outer]); }
     | BELOW sized under
// CHECK: :[[#@LINE+3]]:37: error: '$2' is read without having been set, in 'line: MID {} NUM' [unset-values]
// CHECK: :[[#@LINE+2]]:12: note: its value is the '$$' of this mid-rule action
// CHECK: note: for example when 'line' parses: MID NUM
     | MID { begin(); }[m] NUM { go($<n>m); }
     ;

count : NUM
// CHECK: :[[#@LINE+4]]:9: error: 'count: '-' {} NUM' never sets '$$', which is read later
// CHECK: :[[#@LINE+3]]:9: note: the default '$$ = $1' copies this symbol, which has no value
// CHECK: :9:21: note: it is read here
// CHECK: note: for example when 'line' parses: '-' NUM
      | '-' { note_sign(); } NUM { show($3); }
// CHECK: :[[#@LINE+2]]:9: error: 'count: WORD' never sets '$$'
// CHECK: note: the default '$$ = $1' copies a <text>, but '$$' is a <n>
      | WORD { show_word($1); }
// CHECK: :[[#@LINE+2]]:7: error: 'count: %empty' never sets '$$'
// CHECK: note: for example when 'line' parses the empty input
      | %empty
// CHECK: :[[#@LINE+2]]:9: error: 'count: OTHER NUM' does not always set '$$'
// CHECK: :[[#@LINE+1]]:25: note: it stays unset if this condition is false
      | OTHER NUM { if ($2 > 0) $$ = $2; }
// CHECK: :[[#@LINE+2]]:9: error: 'count: error' never sets '$$'
// CHECK: note: for example when 'line' parses: error
      | error { yyerror("no count"); yyerrok; }
// CHECK: :[[#@LINE+1]]:31: error: '$$' is read without having been set, in 'count: LATE NUM'
      | LATE NUM { $$ = twice($$) + $2; }
      ;

// A copy passes the fault on, and the finding names where it began.
// CHECK: :[[#@LINE+6]]:32: error: 'inner: EMPTY' never sets '$$'
// CHECK: :[[#@LINE+5]]:73: note: it is passed on here
// CHECK: :[[#@LINE+3]]:9: note: it is passed on by the default '$$ = $1'
// CHECK: :10:30: note: it is read here
// CHECK: note: for example when 'line' parses: NEXT '(' EMPTY ')' ';'
outer : middle ;
inner : NUM { $$ = $1 + 1; } | EMPTY ; middle : '(' inner ')' { $<n>$ = $2; } ;

// CHECK: :[[#@LINE+3]]:15: error: 'sized: '*'' never sets '$$'
// CHECK: :[[#@LINE+4]]:22: note: it is read here
// CHECK: note: for example when 'line' parses: BELOW '*' WORD NUM ';'
sized : NUM | '*' ;
under : WORD deeper ';' ;
deeper : NUM { scale($<n>-1, $1); } ;
// CHECK: unset: 9 values can be read without having been set
