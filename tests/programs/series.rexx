/*REXX program sums series and finds roots, and changes DIGITS on the way. */
parse arg d .;  if d=='' | d==","  then d=40
        do j=1  for 12;  say right(j,3)  sqrt(j)  sqrt(j/7e5);  end  /*j*/
numeric digits d;   say 'pi='pi()  "e="e();    say ln(10)  sin(1)  (-sin(2))
numeric digits 9;   say pi()/1   e()+0   format(pi(),,4)   sqrt(2)**2
exit
e:    s=1; t=1;  do k=1  until s=o;  o=s;  t=t/k;  s=s+t;  end;   return s
pi:   procedure; numeric digits digits()+5; a=1; b=sqrt(.5); t=.25; p=1
        do 7; n=(a+b)/2; b=sqrt(a*b); t=t-p*(a-n)**2; a=n; p=p+p; end;  return (a+b)**2/(4*t)
ln:   procedure; arg x; y=(x-1)/(x+1); s=y; t=y
        do k=3 by 2 until s=o; o=s; t=t*y*y; s=s+t/k; end;   return 2*s
sin:  procedure; parse arg x 1 z 1 _; q=x*x
        do k=2 by 2 until p=z; p=z; _=-_*q/(k*(k+1)); z=z+_; end;  return z
sqrt: procedure; parse arg x; if x=0 then return 0; d=digits(); numeric digits; h=d+6; m.=9
      numeric form; parse value format(x,2,1,,0) 'E0' with g 'E' _ .;  g=g*.5'e'_ % 2
        do j=0 while h>9; m.j=h; h=h%2+1; end /*j*/
        do k=j+5 to 0 by -1; numeric digits m.k; g=(g+x/g)*.5; end /*k*/
      numeric digits d;  return g/1
