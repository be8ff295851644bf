/* 100!, with every digit. */
numeric digits 200
factorial.0 = 1
do n = 1 for 100
  previous = n - 1
  factorial.n = factorial.previous * n
end
say factorial.100
