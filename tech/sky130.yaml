# SkyWater sky130A with its 1.8 V devices. docs/processes.md explains each key.
format: 1
kind: cmos
name: sky130
description: SkyWater 130 nm, 1.8 V devices
template: nor-nor
unitNm: 1
grid: 5

layers:
  nwell: { name: nwell, gds: [64, 20], colour: '#d9d2a6', opacity: 0.45, width: 840, space: 1270 }
  nImplant: { name: nsdm, gds: [93, 44], colour: '#bfe3bf', opacity: 0.3, width: 380, space: 380 }
  pImplant: { name: psdm, gds: [94, 20], colour: '#f3d5b5', opacity: 0.4, width: 380, space: 380 }
  diffusion: { name: diff, gds: [65, 20], colour: '#22a447', opacity: 0.85, width: 150, space: 270 }
  tap: { name: tap, gds: [65, 44], colour: '#8a9a2b', opacity: 0.85, width: 150, space: 270 }
  poly:
    {
      name: poly,
      gds: [66, 20],
      colour: '#e02b2b',
      opacity: 0.8,
      width: 150,
      space: 210,
      thickness: 180,
      antenna: 50,
    }
  polyOpening: { name: npc, gds: [95, 20], colour: '#f2b6c6', opacity: 0.3, width: 270, space: 270 }
  diffusionCut:
    { name: licon1, gds: [66, 44], colour: '#1a1a1a', opacity: 0.85, width: 170, space: 170, antenna: 3 }
  polyCut:
    { name: licon1, gds: [66, 44], colour: '#1a1a1a', opacity: 0.85, width: 170, space: 170, antenna: 3 }
  metal0:
    {
      name: li1,
      gds: [67, 20],
      colour: '#7fb8d8',
      opacity: 0.45,
      width: 170,
      space: 170,
      area: 56100,
      thickness: 100,
      antenna: 75,
    }
  via0: { name: mcon, gds: [67, 44], colour: '#14306b', opacity: 0.7, width: 170, space: 190, antenna: 3 }
  metal1:
    name: met1
    gds: [68, 20]
    colour: '#2456d6'
    opacity: 0.42
    width: 140
    space: 140
    area: 83000
    thickness: 350
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via1: { name: via, gds: [68, 44], colour: '#4b1466', opacity: 0.7, width: 150, space: 170, antenna: 6 }
  metal2:
    name: met2
    gds: [69, 20]
    pin: [69, 16]
    label: [69, 5]
    colour: '#a23bc9'
    opacity: 0.34
    width: 140
    space: 140
    area: 67600
    thickness: 350
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via2: { name: via2, gds: [69, 44], colour: '#0b4f4f', opacity: 0.7, width: 200, space: 200, antenna: 6 }
  metal3:
    name: met3
    gds: [70, 20]
    colour: '#2bb3b3'
    opacity: 0.16
    width: 300
    space: 300
    area: 240000
    thickness: 800
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via3: { name: via3, gds: [70, 44], colour: '#6b4a00', opacity: 0.7, width: 200, space: 200 }
  metal4:
    name: met4
    gds: [71, 20]
    pin: [71, 16]
    label: [71, 5]
    colour: '#d9a520'
    opacity: 0.2
    width: 300
    space: 300
    area: 240000
  boundary: { name: prBoundary, gds: [235, 4], colour: '#555555' }

# How far each layer passes the cut: on all sides, and on two opposite sides.
contacts:
  diffusion: { diffusion: [40, 60], metal0: [0, 80] }
  # 125 where the rule is 120, to give a lone tap its least area.
  tap: { tap: [0, 125], metal0: [0, 80] }
  poly: { poly: [50, 80], metal0: [0, 80], polyOpening: [100, 100] }
  via0: { metal0: [0, 0], metal1: [30, 60] }
  via1: { metal1: [55, 85], metal2: [55, 85] }
  via2: { metal2: [40, 85], metal3: [65, 65] }
  via3: { metal3: [60, 90], metal4: [65, 65] }

rules:
  gateEndcap: 130
  diffusionPastGate: 250
  polyToDiffusion: 75
  cutToGate: 55
  polyCutToNDiffusion: 190
  polyCutToPDiffusion: 235
  diffusionToTap: 270
  implantPastDiffusion: 125
  wellPastDiffusion: 180
  wellPastTap: 180
  wellToDiffusion: 340
  wellToTap: 130
  tapReach: 15000

devices:
  card: X
  n: sky130_fd_pr__nfet_01v8
  p: sky130_fd_pr__pfet_01v8
  sizeSuffix: ''
  length: 150
  planeWidth: 420
  pullUpLength: 500
  nWidth: 420
  pWidth: 700

planes: { groundEvery: 40, strapEvery: 120, devicesPerDriver: 48 }

pins: { layer: metal2, pitch: 460, offset: 230, length: 480 }
power: { vdd: VPWR, gnd: VGND, layer: metal4, barWidth: 1600, fingers: { width: 1200, feedEvery: 12 } }
outline: { site: [460, 2720], margin: 200 }

electrical:
  volts: 1.8
  pullUpMicroamps: 24
  leakagePicoamps: 2
  polyOhms: 48
  slewsNs: [0.02, 0.3, 1.5]
  loadsFf: [1, 12, 60]
  margin: 1.07
  series: { nand: 1.6, nor: 2 }
  # The rest is fitted to ngspice by bench/calibrate.ts.
  capacitanceFf:
    gate: 1.3
    poly: 0.12
    drain: 3.99
    planeGate: 0.351
    planeDrain: 0.0322
    planeContact: 0.294
    pullUp: 0.471
    andWire: 0.207
    andCoupling: 0.0551
    orWire: 0.574
    orCoupling: 0.164
    bankWire: 0.212
    foot: 0.216
    sourceLines: 0.0375
  stages:
    gateRise: { kilohms: 6.46, slew: 0.0852, mixed: 0.583, edge: 1.34, edgeFromSlew: 1.2 }
    gateFall: { kilohms: 2.61, slew: -0.0151, mixed: 1.53, edge: 1.9, edgeFromSlew: 1.48 }
    lineRise: { kilohms: 51.7, slew: -0.00897, mixed: 0.0359, edge: 1.77, edgeFromSlew: 0.0499 }
    lineFall: { kilohms: 11.4, slew: 0.131, mixed: 0.404, edge: 0.613, edgeFromSlew: 0.213 }
    termRise: { kilohms: 69.7, slew: -0.395, mixed: 0.0392, edge: 0.943, edgeFromSlew: 0.051 }
    termFall: { kilohms: 0.797, slew: 0.231, mixed: 0.18, edge: 0.989, edgeFromSlew: 0.302 }
    sumRise: { kilohms: 36.3, slew: -0.00473, mixed: 0.037, edge: 1.5, edgeFromSlew: 0.0499 }
    sumFall: { kilohms: 9.27, slew: 0.102, mixed: 0.366, edge: 0.632, edgeFromSlew: 0.216 }
    footedTerm: { kilohms: 9.06, slew: 0.0381, mixed: 0.324, edge: 2.06, edgeFromSlew: 0.324 }
    footedSum: { kilohms: 5.67, slew: 0.116, mixed: 0.354, edge: 0.763, edgeFromSlew: 2.08 }
    precharge: { kilohms: 1.43, slew: 1.13, mixed: 3.68, edge: 28.6, edgeFromSlew: 0.0508 }

signoff:
  magic:
    tech: $PDK_ROOT/sky130A/libs.tech/magic/sky130A.tech
    inputStyle: sky130(vendor)
    drcStyle: drc(full)
  spice:
    corners:
      tt: { file: $PDK_ROOT/sky130A/libs.tech/ngspice/sky130.lib.spice, section: tt }
      ss: { file: $PDK_ROOT/sky130A/libs.tech/ngspice/sky130.lib.spice, section: ss }
      ff: { file: $PDK_ROOT/sky130A/libs.tech/ngspice/sky130.lib.spice, section: ff }
  cells:
    liberty: $PDK_ROOT/sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__tt_025C_1v80.lib
    slowLiberty: $PDK_ROOT/sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__ss_100C_1v60.lib
