/* Positions from a variable that is negative, which Regina alone takes. */
s='abcdefgh'; n=-2
parse var s 5 a +(n) b; say a '|' b
parse var s 3 a -(n) b; say a '|' b
parse var s 3 a =(n) b; say a '|' b
parse var s 5 a 'g' b +(n) c; say a '|' b '|' c
