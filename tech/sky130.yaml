# SkyWater sky130A with its 1.8 V devices. docs/processes.md explains each key.
format: 1
kind: cmos
name: sky130
description: SkyWater 130 nm, 1.8 V devices
calibration: sky130
template: nor-nor
unitNm: 1
grid: 5

layers:
  nwell: { name: nwell, gds: [64, 20], cif: NWEL, colour: '#d9d2a6', opacity: 0.45, width: 840, space: 1270 }
  nImplant: { name: nsdm, gds: [93, 44], cif: NSDM, colour: '#bfe3bf', opacity: 0.3, width: 380, space: 380 }
  pImplant: { name: psdm, gds: [94, 20], cif: PSDM, colour: '#f3d5b5', opacity: 0.4, width: 380, space: 380 }
  diffusion:
    { name: diff, gds: [65, 20], cif: DIFF, colour: '#22a447', opacity: 0.85, width: 150, space: 270 }
  tap: { name: tap, gds: [65, 44], cif: TAP, colour: '#8a9a2b', opacity: 0.85, width: 150, space: 270 }
  poly:
    {
      name: poly,
      gds: [66, 20],
      cif: POLY,
      colour: '#e02b2b',
      opacity: 0.8,
      width: 150,
      space: 210,
      thickness: 180,
      antenna: 50,
    }
  polyOpening: { name: npc, gds: [95, 20], cif: NPC, colour: '#f2b6c6', opacity: 0.3, width: 270, space: 270 }
  diffusionCut:
    {
      name: licon1,
      gds: [66, 44],
      cif: CONT,
      colour: '#1a1a1a',
      opacity: 0.85,
      width: 170,
      space: 170,
      antenna: 3,
    }
  polyCut:
    {
      name: licon1,
      gds: [66, 44],
      cif: CONT,
      colour: '#1a1a1a',
      opacity: 0.85,
      width: 170,
      space: 170,
      antenna: 3,
      ohms: 152,
    }
  metal0:
    {
      name: li1,
      gds: [67, 20],
      cif: LI,
      colour: '#7fb8d8',
      opacity: 0.45,
      width: 170,
      space: 170,
      area: 56100,
      ohms: 12.8,
      thickness: 100,
      antenna: 75,
    }
  via0:
    {
      name: mcon,
      gds: [67, 44],
      cif: MCON,
      colour: '#14306b',
      opacity: 0.7,
      width: 170,
      space: 190,
      antenna: 3,
      ohms: 9.3,
      milliamps: 0.36,
    }
  metal1:
    name: met1
    gds: [68, 20]
    cif: MET1
    pin: [68, 16]
    label: [68, 5]
    colour: '#2456d6'
    opacity: 0.42
    width: 140
    space: 140
    wideSpace: 280
    area: 83000
    ohms: 0.125
    milliamps: 2.8
    thickness: 350
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via1:
    {
      name: via,
      gds: [68, 44],
      cif: VIA1,
      colour: '#4b1466',
      opacity: 0.7,
      width: 150,
      space: 170,
      antenna: 6,
      ohms: 4.5,
      milliamps: 0.29,
    }
  metal2:
    name: met2
    gds: [69, 20]
    cif: MET2
    pin: [69, 16]
    label: [69, 5]
    colour: '#a23bc9'
    opacity: 0.34
    width: 140
    space: 140
    wideSpace: 280
    area: 67600
    ohms: 0.125
    milliamps: 2.8
    thickness: 350
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via2:
    {
      name: via2,
      gds: [69, 44],
      cif: VIA2,
      colour: '#0b4f4f',
      opacity: 0.7,
      width: 200,
      space: 200,
      antenna: 6,
      ohms: 3.41,
      milliamps: 0.48,
    }
  metal3:
    name: met3
    gds: [70, 20]
    cif: MET3
    pin: [70, 16]
    label: [70, 5]
    colour: '#2bb3b3'
    opacity: 0.16
    width: 300
    space: 300
    wideSpace: 400
    area: 240000
    ohms: 0.047
    milliamps: 6.8
    thickness: 800
    antenna: 400
    antennaWithDiffusion: [2600, 400]
  via3:
    {
      name: via3,
      gds: [70, 44],
      cif: VIA3,
      colour: '#6b4a00',
      opacity: 0.7,
      width: 200,
      space: 200,
      ohms: 3.41,
      milliamps: 0.48,
    }
  metal4:
    name: met4
    gds: [71, 20]
    cif: MET4
    pin: [71, 16]
    label: [71, 5]
    colour: '#d9a520'
    opacity: 0.2
    width: 300
    space: 300
    wideSpace: 400
    area: 240000
    ohms: 0.047
    milliamps: 6.8
  boundary: { name: prBoundary, gds: [235, 4], cif: BND, colour: '#555555' }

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
  # With any shorter, a low wire passes a fifth of the supply at fs, 1.98 V and 125 C.
  shorterPullUps: [350, 250]
  nWidth: 420
  pWidth: 700

planes: { groundEvery: 40, strapEvery: 120, devicesPerDriver: 48 }

pins:
  { layer: metal2, pitch: 460, offset: 230, length: 340, sides: { layer: metal1, pitch: 340, offset: 170 } }
power: { vdd: VPWR, gnd: VGND, layer: metal4, barWidth: 1600, fingers: { width: 1200, feedEvery: 12 } }
outline: { site: [460, 2720], margin: 200 }

# In micrometres. They are the defaults of the kit and of the flows.
flows:
  # The wells of a macro and of a cell then keep their spacing.
  rowHalo: 1.38
  gridHalo: 0.5
  straps: { layer: met5, width: 1.6, space: 1.6, cutPitch: 1.6, cutSlack: 0.42, cutMilliamps: 2.49 }
  # Just past the first two upright straps, which then feed the rows on its left.
  librelane: { location: [28.52, 27.2] }
  orfs: { grid: grid, nets: [VDD, VSS], offset: 13.6, pitch: 27.2, placeHalo: [16.56, 5.44] }
  tinytapeout:
    straps: { layer: met4, width: 1.6, pitch: 38.87, offset: 16.32, gap: 3.3, milliamps: 5.76 }
    margins: [2.76, 2.72]
    tiles:
      1x1: [161, 111.52]
      1x2: [161, 225.76]
      2x2: [334.88, 225.76]
      3x2: [508.76, 225.76]
      4x2: [682.64, 225.76]
      6x2: [1030.4, 225.76]
      8x2: [1378.16, 225.76]

electrical:
  volts: 1.8
  pullUpMicroamps: 24
  # At fs, 1.98 V and 125 C.
  mostCurrent: 1.9
  polyOhms: 48
  slewsNs: [0.02, 0.3, 1.5]
  loadsFf: [1, 12, 60]
  margin: 1.06
  # The kit's current Magic file extracts far less than that of 2021, to which the calibration is fitted.
  leastWiring: 0.5
  # Only for a process without a calibration, which borrows this one's, scaled by the ratios of these figures.
  capacitanceFf: { gate: 1.3, bankWire: 0.212 }
  stages: { gateRise: { kilohms: 6.46 }, gateFall: { kilohms: 2.61 } }

signoff:
  magic:
    tech: $PDK_ROOT/sky130A/libs.tech/magic/sky130A.tech
    inputStyle: sky130(vendor)
    drcStyle: drc(full)
  spice:
    corners:
      tt:
        file: &models $PDK_ROOT/sky130A/libs.tech/ngspice/sky130.lib.spice
        section: tt
        celsius: 25
        liberty: tt_025C_1v80
      ss: { file: *models, section: ss, volts: 1.6, celsius: 100, liberty: ss_100C_1v60 }
      ff: { file: *models, section: ff, volts: 1.95, celsius: -40, liberty: ff_n40C_1v95 }
      # These are simulated, and not timed. With those above, each set of models meets both ends of supply and temperature.
      ss_cold: { file: *models, section: ss, volts: 1.6, celsius: -40 }
      ff_hot: { file: *models, section: ff, volts: 1.98, celsius: 125 }
      sf: { file: *models, section: sf, volts: 1.6, celsius: -40 }
      sf_hot: { file: *models, section: sf, volts: 1.98, celsius: 125 }
      fs: { file: *models, section: fs, volts: 1.6, celsius: -40 }
      fs_hot: { file: *models, section: fs, volts: 1.98, celsius: 125 }
  cells:
    liberty: $PDK_ROOT/sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__tt_025C_1v80.lib
    slowLiberty: $PDK_ROOT/sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__ss_100C_1v60.lib
