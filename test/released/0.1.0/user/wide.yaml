format: 1
extends: scmos
name: wide
description: Wider devices, other supplies and some timing constants of its own
devices: { planeWidth: 6, pWidth: 12 }
planes: { footEvery: 8 }
power: { vdd: VCC, gnd: VSS }
electrical:
  margin: 1.2
  series: { nor: 2.2 }
  capacitanceFf: { gate: 2.5 }
  stages: { gateRise: { kilohms: 9 }, sumFall: { slew: 0.1 } }
signoff: { cells: null }
