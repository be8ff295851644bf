/* Counts the words of a text, and finds the longest. */
text = 'the quick brown fox jumps over the lazy dog and runs away to the old forest'
count. = 0; longest = ''
do 30000
  do i = 1 to words(text)
    w = word(text, i)
    count.w = count.w + 1
    if length(w) > length(longest) then longest = w
  end
end
w = 'the'
say count.w longest wordpos('lazy', text) subword(text, 3, 2)
