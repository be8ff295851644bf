/* Pays off loans month by month, in cents. */
numeric digits 15
paid = 0
do loan = 1 to 600
  balance = 100000 + loan * 250.75
  rate = (3 + loan // 40 / 10) / 1200
  payment = format(balance * rate / (1 - (1 + rate) ** -360), , 2)
  do month = 1 to 360
    interest = format(balance * rate, , 2)
    balance = balance + interest - payment
    paid = paid + interest
  end
end
say paid balance
