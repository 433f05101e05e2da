inputs: { a: 3, b: 3 }
outputs: { y: 1 }
logic:
  y: ^a & b > 2
groups: [[a], [b]]
