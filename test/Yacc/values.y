// Bison's values in the IR: $$ is synthesized, and $0 inherited.
// RUN: ag-opt -emit=ag %s | FileCheck %s
// RUN: ag-opt -circularity -classify %s | FileCheck %s --check-prefix=CLASS
// CLASS: noncircular: no attribute depends on itself
// CLASS: L-attributed
// RUN: ag-opt -emit=json %s | ag-opt -circularity -
%token <n> NUM
%type <n> decl type names
%%
// CHECK:      names {
// CHECK-NEXT:   inh `$0`;
// CHECK-NEXT:   syn n value;
// CHECK:      decl : `1`(type `$@1` names) {
// CHECK:        `$2'1` = f(type.value);
// CHECK-NEXT:   names.`$0` = f(`$2'1`);
// CHECK-NEXT:   $$.value = f(names.value);
decl[d] : type[t] <n>{ $$ = $t; $$ = $$ + 1; } names { $d = $names; } ;
// CHECK:      type : `1`(NUM) {
// CHECK-NEXT:   $$.value = f();
type : NUM ;
// CHECK:      names : `1`(NUM) {
// CHECK-NEXT:   $$.value = f($$.`$0`);
// CHECK:      names : `2`(names NUM) {
// CHECK-NEXT:   .`$0` = f($$.`$0`);
// CHECK-NEXT:   $$.value = f({{.*}}.value);
names : NUM { $$ = declare($<n>0, $1); } | names NUM { $$ += $2; } ;
