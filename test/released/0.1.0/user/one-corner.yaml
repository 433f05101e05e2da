format: 1
extends: sky130
name: one-corner
electrical: { volts: 1.62, slewsNs: [0.05, 0.4, 1], loadsFf: [2, 10, 40] }
signoff: { spice: { corners: { tt: null, ff: null } } }
