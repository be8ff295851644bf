/* Builds a string, enciphers it a character at a time, and looks for palindromes. */
letters = 'abcdefghijklmnopqrstuvwxyz'; found = 0
do round = 1 to 3000
  plain = ''
  do i = 1 to 60; plain = plain || substr(letters, (i * round) // 26 + 1, 1); end
  secret = ''
  do i = 1 to length(plain)
    secret = secret || substr(letters, (pos(substr(plain, i, 1), letters) + 12) // 26 + 1, 1)
  end
  do i = 1 to 20
    part = strip(left(right(secret, i + 3), 3))
    if part == reverse(part) then found = found + 1
  end
end
say found translate(left(secret, 20))
