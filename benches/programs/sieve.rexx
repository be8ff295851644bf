/* The sieve of Eratosthenes, on a stem. */
n = 1000000; prime. = 1; count = 0
do i = 2 to n
  if \prime.i then iterate
  count = count + 1
  if i <= 1000 then do j = i * i to n by i; prime.j = 0; end
end
say count
