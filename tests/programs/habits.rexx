/* Regina does not round TO and BY, and only its arithmetic operators raise LOSTDIGITS. */
numeric digits 3
do i = 1 to 2.9996; say i; end
do i = 0.005 by 1.0046 for 3; say i; end
signal on lostdigits
say (12345 > 1) abs(-12345) max(12345, 1) trunc(12345.6)
say 12345 + 1
say 'not reached'
lostdigits: say condition('C') sigl
