/* Sorts a stem by insertion, and follows Collatz's sequence from each entry. */
n = 1200; seed = 7
do i = 1 to n; seed = (seed * 1103 + 12345) // 65536; a.i = seed; end
do i = 2 to n
  x = a.i
  do j = i - 1 to 1 by -1 while a.j > x; k = j + 1; a.k = a.j; end
  k = j + 1; a.k = x
end
numeric digits 12
steps = 0
do i = 1 to n
  x = a.i + 1
  do while x > 1
    if x // 2 = 0 then x = x % 2; else x = 3 * x + 1
    steps = steps + 1
  end
end
say a.1 a.n steps
