# A generic two-poly, one-metal, n-channel CCD process. Lengths are in lambda.
#
# No foundry publishes CCD rules, so every figure here is plagen's own. A layout made from them is
# architectural and unproven in silicon. docs/multiple-valued.md explains each key.
format: 1
kind: ccd
name: ccd
description: Generic two-poly CCD, lambda 0.5 um, unproven in silicon
template: ccd
unitNm: 500
unitName: lambda
grid: 1

layers:
  nImplant: { name: nplus, gds: [2, 0], cif: QN, colour: '#bfe3bf', opacity: 0.45, width: 3, space: 3 }
  pImplant: { name: pplus, gds: [3, 0], cif: QP, colour: '#f3d5b5', opacity: 0.6, width: 3, space: 3 }
  channel: { name: channel, gds: [1, 0], cif: QCH, colour: '#22a447', opacity: 0.9, width: 2, space: 3 }
  poly1: { name: poly1, gds: [5, 0], cif: QP1, colour: '#e02b2b', opacity: 0.3, width: 3, space: 3 }
  poly2: { name: poly2, gds: [6, 0], cif: QP2, colour: '#f0a020', opacity: 0.55, width: 3, space: 3 }
  barrier: { name: barrier, gds: [4, 0], cif: QB, colour: '#4b1466', opacity: 0.8, width: 3, space: 3 }
  cut: { name: contact, gds: [7, 0], cif: QC, colour: '#1a1a1a', opacity: 0.9, width: 2, space: 3 }
  metal: { name: metal, gds: [8, 0], cif: QM, colour: '#2f6fe0', opacity: 0.42, width: 3, space: 3 }
  boundary: { name: boundary, gds: [63, 0], cif: QX, colour: '#555555' }

rules:
  cutEnclosure: 1 # of metal, and of what lies under a cut
  cutToPoly: 2 # to any poly but the one that the cut is on
  cutToChannel: 2 # for a cut on poly
  gateEndcap: 2
  polyOverlap: 1 # of poly2 over the poly1 beside it, along a channel
  polyToChannel: 1
  implantPastChannel: 1

devices:
  unitWidth: 4 # A well this wide and wellLength long holds one unit of charge.
  wellLength: 12
  barrierLength: 4

pins: { length: 8 }
power: { vdd: vdd, gnd: gnd }
outline: { margin: 4 }

# The channel potential under a gate is taken to be the gate's voltage. Electrons run towards higher ones.
volts:
  off: 0 # a closed transfer or reset gate
  inject: 1 # the input diodes, while they fill the wells
  zero: 2 # an input at digit 0, and the vzero pin
  full: 4 # an input at the top digit, and the vfull pin
  clockLow: 4
  bias: 6 # the vbias pin, and the open transfer gate
  clockHigh: 8
  supply: 12
  barrierShift: 6 # how far the barrier implant lowers the potential under a blocking gate

electrical:
  transferLoss: 0.001 # the share of a packet that each move from well to well loses
  stepLineWells: 0.1 # the capacitance of a step line, in unit wells
