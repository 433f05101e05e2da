$schema: ../node_modules/plagen/schemas/spec.schema.json
name: every_key
description: Each key and option that goes with word-level logic
radix: 2
inputs: { a: 2, b: 2, c: 1, d: 1, e: 1 }
outputs: [carry, 'sum[1:0]', odd]
wires: { total: 3 }
logic:
  total: a + b
  '{carry, sum}': total
  odd: c ^ d ^ e
dontCare:
  odd: [c && d && e]
pairs: [[a, b]]
groups: [[c, d, e]]
inverted: { carry: true, 'sum[0]': false }
options:
  tech: scmos
  style: static
  decoders: auto
  phase: auto
  fold: none
  goal: rows
  effort: low
  engine: auto
  exact: true
  seed: 7
  jobs: 1
  timeLimit: 600
  out: made/here
  views: [report, lef]
  enable: true
  pins: opposite
  drive: 2
  hazardFree: false
