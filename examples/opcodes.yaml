# An instruction decoder whose opcodes are still free: plagen chooses them.
inputs:
  op: [nop, load, add, jump, store, sub, beq, addi, call, cmp, bne, subi]
  zero: 1
outputs: { write: 1, memory: 1, immediate: 1, subtract: 1, flags: 1, branch: 1 }
logic:
  write: op == load || op == add || op == sub || op == addi || op == subi || op == call
  memory: op == load || op == store
  immediate: op == addi || op == subi || op == load || op == store
  subtract: op == sub || op == subi || op == cmp
  flags: op == add || op == sub || op == addi || op == subi || op == cmp
  branch: op == jump || op == call || op == beq && zero || op == bne && !zero
