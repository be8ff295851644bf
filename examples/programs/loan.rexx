/* 10,000.00 at 6% a year, repaid in twelve months; interest is rounded to the cent. */
numeric digits 20
balance = 10000.00
rate = 0.06 / 12
months = 12
payment = format(balance * rate / (1 - (1 + rate) ** -months), , 2)
do month = 1 to months
  interest = format(balance * rate, , 2)
  if month = months then payment = balance + interest
  balance = balance + interest - payment
  say format(month, 2) format(payment, 5, 2) format(interest, 3, 2) format(balance, 5, 2)
end
