// Each way in which an ANTLR action reads what is not there.
// RUN: %exit 1 ag-opt -unset-values %s 2>&1 | FileCheck %s --implicit-check-not=error:
grammar Faults;
top : (early | maybe | crossed | sum | list | last | token | partly) EOF {
  show($sum.total, $partly.n);
} ;
// CHECK: :5:8: error: '$sum' can be read without having been matched, in 'top, alternative 1'
// CHECK: :4:54: note: it stays unset if this alternative is taken
// CHECK: :5:20: error: '$partly' can be read without having been matched

// CHECK: :[[#@LINE+3]]:28: error: '$y' is read without having been matched, in 'early, alternative 1'
// CHECK: :[[#@LINE+2]]:41: note: it is matched here
// CHECK: note: for example when 'top' parses: D ',' D EOF
early : x=num { add($x.n + $y.n); } ',' y=num ;

// CHECK: :[[#@LINE+3]]:33: error: '$b' can be read without having been matched
// CHECK: :[[#@LINE+2]]:13: note: it stays unset if this part is left out
// CHECK: note: for example when 'top' parses: '?' EOF
maybe : '?' (',' b=num)? { show($b.n); } ;

// A test of another label is no test of this one.
// CHECK: :[[#@LINE+2]]:51: error: '$b' can be read without having been matched
// CHECK: note: for example when 'top' parses: 'x' D EOF
crossed : 'x' a=D? b=num? { if ($a != null) { add($b.n); } } ;

sum returns [int total]
@init { $total = 0; }
  : D
// CHECK: :[[#@LINE+2]]:26: error: '$sum' is read without having been matched, in 'sum, alternative 2'
// CHECK: :[[#@LINE+1]]:5: note: ANTLR does not keep a left operand under the name of its rule
  | sum '.' D { $total = $sum.total + 1; }
// CHECK: :[[#@LINE+2]]:17: error: '$total' is read without having been set, in 'sum, alternative 3'
// CHECK: :[[#@LINE-6]]:9: note: ANTLR does not run this @init for an operator
  | l=sum '!' { $total += 1; }
  ;

// CHECK: :[[#@LINE+1]]:42: error: '$items' is read without having been set
list locals [List<String> items] : (w=W {$items.add($w.text);})+ ;

// CHECK: :[[#@LINE+2]]:20: error: '$v' is read without having been matched, in 'last, alternative 2'
// CHECK: note: only this other alternative has it
last @after { show($v.n); } : '<' v=num | '>' ;

// CHECK: :[[#@LINE+1]]:26: error: '$t' can be read without having been matched
token : '#' t=W? { count($t.text.length()); } ;

// CHECK: :[[#@LINE+2]]:26: error: 'partly, alternative 1' does not always set '$n'
// CHECK: :[[#@LINE+1]]:49: note: it stays unset if this alternative is taken
partly returns [int n] : '%' (D { $n = 1; } W | W) ;

// CHECK: :[[#@LINE+2]]:44: error: 'num, alternative 2' never sets '$n', which is read later
// CHECK: note: it is read here
num returns [int n] : D { $n = $D.int; } | '(' num ')' ;

// No action reads the copy, so it is there for a visitor.
// CHECK: :[[#@LINE+3]]:26: error: 'unit, alternative 1' never sets '$u'
wrapper : visited ;
visited returns [Unit u] : unit { $u = $unit.u; } ;
unit returns [Unit u] :  W ;
D : [0-9]+ ;
W : [a-z]+ ;
