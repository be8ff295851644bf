/* The first 1,000 digits of e, from its series. */
numeric digits 1010
sum = 1
term = 1
do k = 1
  term = term / k
  if sum + term = sum then leave
  sum = sum + term
end k
say trunc(sum, 999)
