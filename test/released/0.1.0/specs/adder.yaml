inputs: { a: 2, b: 2 }
outputs: { sum: 3 }
logic:
  sum: a + b
options: { name: add2 }
