grammar Range;
range : from=bound ('..' to=bound)? EOF { print($from.n, $to.n); } ;
bound returns [int n] : N { $n = $N.int; } ;
N : [0-9]+ ;
