# One decimal digit of an adder. Codes above 9 never occur, which the minimiser turns into fewer rows.
name: bcd_adder
inputs: { a: 4, b: 4, cin: 1 }
outputs: { cout: 1, sum: 4 }
wires: { total: 5 }
logic:
  total: a + b + cin
  cout: total > 9
  sum: total % 10
dontCare: a > 9 || b > 9
