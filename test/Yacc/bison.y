// Bison's syntax. An action that is not last in its rule is a nonterminal, as it is to Bison.
// RUN: ag-opt -emit=ag %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %exit 1 ag-opt -left-recursion - < %s 2>&1 | FileCheck %s --check-prefix=LEFT --implicit-check-not=error:
%{
static const char *end = "%}"; /* %} */
#warning it's fine
%}
%require "3.8"
%define api.value.type {std::map<int, char>}
%name-prefix="calc_"
%expect 1
%code requires { struct node; }
%token <std::vector<a->b>> NUMBER 300 _("number"), PLUS "+"
%left "+" '-';
%type <int> item.opt
%destructor { free($$); } <*> <>
%start unit
// CHECK: root unit;

%%
// CHECK: unused : `1`(unit) {
// CHECK: unit : `1`(`line-list`) {
// CHECK: unit : `2`(unused YYEOF) {
unused: unit
unit[all]: line-list[lines] { $all = $lines; use(@1, '}', "}"); };
  | unused YYEOF
// LEFT: :[[#@LINE-3]]:9: error: 'unused' is left-recursive through 'unit'
// LEFT: :[[#@LINE-2]]:5: note: 'unit: unused YYEOF' can begin with 'unused'

%token LATE;
// CHECK: `line-list` : `1`() {
// CHECK: `line-list` : `2`(`$@1` `item.opt` `line-list` `'\n'`) {
// CHECK: `$@1` : `1`();
// LEFT: :[[#@LINE+3]]:37: error: {{.*}} 'line-list: {} item.opt line-list '\n'' can begin with 'line-list', after '{ start(); }' and 'item.opt'
// LEFT: :[[#@LINE+2]]:10: note: an action matches no input
line-list: %empty
  | <int>{ start(); }[mid] item.opt line-list '\n'

// CHECK: `item.opt` : `2`("number" "+" LATE) {
// CHECK: `item.opt` : `3`(error `$@2`) {
// LEFT: :[[#@LINE+1]]:22: note: 'item.opt' can match nothing, by this empty alternative
item.opt /* empty */ :
  | "number" "+" LATE %prec UNDECLARED %dprec 1 %merge <pick>
  | error %?{ recovering } { yyerrok; }
%%
The epilogue is never read: { ' " /*
