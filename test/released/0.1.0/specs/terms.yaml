radix: 4
inputs: { x: 2 }
outputs: { f: 1 }
combine: max
terms:
  f: 2[01][3] + 1[1-3][-] + -[0][0]
