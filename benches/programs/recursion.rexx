/* Fibonacci numbers and the towers of Hanoi, the slow way. */
moves = 0
say fib(26)
call hanoi 17, 'left', 'middle', 'right'
say moves
exit

fib: procedure
  parse arg n
  if n < 2 then return n
  return fib(n - 1) + fib(n - 2)

hanoi: procedure expose moves
  parse arg discs, from, by, to
  if discs = 0 then return
  call hanoi discs - 1, from, to, by
  moves = moves + 1
  call hanoi discs - 1, by, from, to
  return
