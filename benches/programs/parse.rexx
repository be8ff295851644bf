/* Takes records apart by words, by delimiters and by columns. */
total = 0
do i = 1 to 200000
  record = 'ID'i 'Smith,John' '2024-03-' || (i // 28 + 1) (i // 500)'.25' 'paid in full'
  parse var record id name date amount note
  parse var name last ',' first
  parse var date year 5 . 6 month +2 '-' day
  if day > 14 & month == '03' then total = total + amount
end
say total id first last year note
