
grammar Fine;
@members { void refuse() { throw new Bad(); } }
top : t=tested f=flag c=count o=either n=name s=scope l=sum z=refused
      { show($t.v, $f.on, $c.n, $o.v, $s.size, $l.v, $z.v); if ($n.s != null) show($n.s); } ;
tested returns [int v = 0]
  : a=num? { if ($a.ctx != null) $v = $a.n; }
  | (comma=',' b=num)? { if ($comma != null) { show($b.n); } }
  | c=num? { $v = $c.ctx == null ? 0 : $c.n; }
  | d=num? { if (_localctx.d == null) return _localctx; show($d.n); }
  | e=D? { show($e == null || $e.getLine() > 1); show($e.text, $e.int, $e); }
  | (h=num { seen = true; })? { if (seen) show($h.n); }
  | i=num? {$i.ctx != null}? { show($i.n); }
  | ({ show($j.text); } j=D)+ xs+=num* { show($xs.size()); }
  | k=num { show($num.n); }
  | p=num? {
if $p.ctx is not None:
    show(1)
    show($p.n)
show(2)
}
  | g=num? {
if $g.ctx != nil {
    show($g.n)
}
}
  ;
flag returns [boolean on] : ('!' { $on = true; })? ;
count returns [int n] : (D { $n = $n + 1; })* ;
either returns [int v] : (a=D | b=W) { if ($a != null) $v = 1; else if ($b != null) $v = 2; } ;
name returns [String s] : (W { $s = $W.text; })? ;
scope returns [int size] : member ;
member : D { $scope::size = 1; } ;
sum returns [int v] @after { check($v); }
  : l=sum '+' sum { $v = $l.v + $sum.v; } | D { $ctx.v = 1; } | W { fill($ctx); } ;
refused returns [int v] : D { $v = 1; } | W { refuse(); } ;
num returns [int n] : D { $n = $D.int; } ;
D : [0-9]+ ;
W : [a-z]+ ;
