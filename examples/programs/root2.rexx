/* The first 1,000 digits of the square root of 2, by Newton's method. */
numeric digits 1010
numeric fuzz 2
root = 1
do until root = last
  last = root
  root = (root + 2 / root) / 2
end
say trunc(root, 999)
