grammar Faults;
top : (early | maybe | crossed | sum | list | last | token | partly) EOF {
  show($sum.total, $partly.n);
} ;

early : x=num { add($x.n + $y.n); } ',' y=num ;

maybe : '?' (',' b=num)? { show($b.n); } ;

crossed : 'x' a=D? b=num? { if ($a != null) { add($b.n); } } ;

sum returns [int total]
@init { $total = 0; }
  : D
  | sum '.' D { $total = $sum.total + 1; }
  | l=sum '!' { $total += 1; }
  ;

list locals [List<String> items] : (w=W {$items.add($w.text);})+ ;

last @after { show($v.n); } : '<' v=num | '>' ;

token : '#' t=W? { count($t.text.length()); } ;

partly returns [int n] : '%' (D { $n = 1; } W | W) ;

num returns [int n] : D { $n = $D.int; } | '(' num ')' ;
D : [0-9]+ ;
W : [a-z]+ ;
