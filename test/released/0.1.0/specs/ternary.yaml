radix: 3
inputs: { a: 1, b: 1 }
outputs: { sum: 1 }
logic:
  sum: min(a + b, 2)
