# A 4-bit adder: 75 rows in two levels, 17 with input decoders, 14 with output phases too.
name: adder
inputs: { a: 4, b: 4 }
outputs: { sum: 5 }
logic:
  sum: a + b
