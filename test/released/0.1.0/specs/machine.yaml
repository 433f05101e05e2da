inputs: { go: 1, mode: { slow: 01, fast: 10 }, now: [idle, run, halt] }
outputs: { then: now, busy: 1 }
machine: { state: now, next: then, reset: idle }
codeBits: { now: 3 }
table: |
  0  -     -         idle  0
  1  slow  idle,run  run   1
  1  fast  idle,run  halt  1
  1  -     halt      halt  0
