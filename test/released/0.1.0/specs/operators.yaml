inputs: a[2:0] b[2:0]
outputs: { arithmetic: 3, shifted: 3, order: 6, bits: 3, truth: 6, parts: 3 }
logic:
  arithmetic: a * b - a / b + a % b + a ** 2
  shifted: (a << 1) + (b >> 1) + min(a, 0x3) + max(b, 0b10)
  order: '{a < b, a <= b, a > b, a >= b, a == b, a != b}'
  bits: ~a & b | a ^ 3'b101 ~^ b
  truth: '{!a, a && b, a || b, &a, |b, ^a}'
  parts: 'a[0] ? {a[2:1], a[b]} : {3{b[1]}}'
dontCare: a == 7 && b == 0
