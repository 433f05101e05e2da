# Adds two four-valued digits. With a radix, a width counts digits.
name: radix4_adder
radix: 4
inputs: { a: 1, b: 1 }
outputs: { carry: 1, sum: 1 }
logic:
  carry: a + b > 3
  sum: (a + b) % 4
