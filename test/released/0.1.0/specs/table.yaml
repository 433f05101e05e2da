inputs: [/CS, 'op[1:0]']
outputs: 2
table:
  - 0 0- 1~
  - 0 -1 ~1
  - 1 11 x1
inverted: [y1]
