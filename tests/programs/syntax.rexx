/*REXX*/ @.=0; #=3; $=; !='é'; ?=1;   do j=1 for # until j>5; @.j=j*j; $=$ @.j; end J
if ? then do; say strip($) !; end
     else say 'no'
if \?
  then nop;  else
  say 'a'/**/'b' "c"/**/ 'd'
select;; when #=1 then nop; when #=3
 then say 'three'; otherwise; end
end=1; do=2; if=3; say end do if;  to=4; do by=1 to 2; say by; end by
call show 1,,
  2, , 4
parse value 'a b c' with p ,
   q
say p q;  do @.1=1 to 2; say @.1; end @.1
1: 2.5: a.b: say sigl
x=5; interpret 'do 2; x=x*x; end; say x';  push 1; queue 2; push 0
do queued(); pull z; call charout ,z' '; end; call lineout ,'.'
list='x #'; call ex; say x #
signal on novalue; say nothing
novalue: say condition('C') condition('D') sigl; signal on syntax; say 1/0
syntax: say rc sigl errortext(rc);  exit
show: say arg() arg(1) arg(2,'o') arg(3); return
ex: procedure expose (list); x=1; #=#+1; return
