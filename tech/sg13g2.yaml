# IHP SG13G2, with its 1.2 V devices. The rules and limits are those of IHP-Open-PDK (Apache-2.0).
format: 1
kind: cmos
name: sg13g2
description: IHP SG13G2, 130 nm, 1.2 V
template: nor-nor
unitNm: 1
grid: 5

# There is no n implant: whatever the p implant leaves is n.
layers:
  nwell: { name: NWell, gds: [31, 0], cif: NWEL, colour: '#d9d2a6', opacity: 0.45, width: 620, space: 620 }
  pImplant:
    {
      name: pSD,
      gds: [14, 0],
      cif: PSD,
      colour: '#f3d5b5',
      opacity: 0.4,
      width: 310,
      space: 310,
      area: 250000,
    }
  diffusion:
    &active {
      name: Activ,
      gds: [1, 0],
      cif: ACT,
      colour: '#22a447',
      opacity: 0.85,
      width: 150,
      space: 210,
      area: 122000,
    }
  tap: *active
  poly:
    {
      name: GatPoly,
      gds: [5, 0],
      cif: POLY,
      colour: '#e02b2b',
      opacity: 0.8,
      width: 130,
      space: 180,
      area: 90000,
      antenna: 200,
    }
  diffusionCut:
    &contact {
      name: Cont,
      gds: [6, 0],
      cif: CONT,
      colour: '#1a1a1a',
      opacity: 0.85,
      width: 160,
      space: 180,
      ohms: 17,
      antenna: 20,
    }
  polyCut: *contact
  metal0:
    name: Metal1
    gds: [8, 0]
    cif: MET1
    colour: '#7fb8d8'
    opacity: 0.45
    width: 160
    space: 180
    wideFrom: 300
    wideRun: 1000
    wideSpace: 220
    area: 90000
    ohms: 0.135
    milliamps: 1
    antenna: 200
  via0:
    {
      name: Via1,
      gds: [19, 0],
      cif: VIA1,
      colour: '#14306b',
      opacity: 0.7,
      width: 190,
      space: 220,
      arraySpace: 290,
      ohms: 20,
      milliamps: 0.4,
      antenna: 20,
    }
  metal1:
    name: Metal2
    gds: [10, 0]
    cif: MET2
    pin: [10, 2]
    label: [10, 25]
    colour: '#2456d6'
    opacity: 0.42
    width: 200
    space: 210
    wideFrom: 390
    wideRun: 1000
    wideSpace: 240
    area: 144000
    ohms: 0.103
    milliamps: 2
    antenna: 200
  via1:
    {
      name: Via2,
      gds: [29, 0],
      cif: VIA2,
      colour: '#4b1466',
      opacity: 0.7,
      width: 190,
      space: 220,
      arraySpace: 290,
      ohms: 20,
      milliamps: 0.4,
      antenna: 20,
    }
  metal2:
    name: Metal3
    gds: [30, 0]
    cif: MET3
    pin: [30, 2]
    label: [30, 25]
    colour: '#a23bc9'
    opacity: 0.34
    width: 200
    space: 210
    wideFrom: 390
    wideRun: 1000
    wideSpace: 240
    area: 144000
    ohms: 0.103
    milliamps: 2
    antenna: 200
  via2:
    {
      name: Via3,
      gds: [49, 0],
      cif: VIA3,
      colour: '#0b4f4f',
      opacity: 0.7,
      width: 190,
      space: 220,
      arraySpace: 290,
      ohms: 20,
      milliamps: 0.4,
      antenna: 20,
    }
  metal3:
    name: Metal4
    gds: [50, 0]
    cif: MET4
    pin: [50, 2]
    label: [50, 25]
    colour: '#2bb3b3'
    opacity: 0.16
    width: 200
    space: 210
    wideFrom: 390
    wideRun: 1000
    wideSpace: 240
    area: 144000
    ohms: 0.103
    milliamps: 2
    antenna: 200
  via3:
    {
      name: Via4,
      gds: [66, 0],
      cif: VIA4,
      colour: '#6b4a00',
      opacity: 0.7,
      width: 190,
      space: 220,
      arraySpace: 290,
      ohms: 20,
      milliamps: 0.4,
      antenna: 20,
    }
  metal4:
    name: Metal5
    gds: [67, 0]
    cif: MET5
    pin: [67, 2]
    label: [67, 25]
    colour: '#d9a520'
    opacity: 0.15
    width: 200
    space: 210
    wideFrom: 390
    wideRun: 1000
    wideSpace: 240
    area: 144000
    ohms: 0.103
    milliamps: 2
    antenna: 200
  via4:
    {
      name: TopVia1,
      gds: [125, 0],
      cif: TV1,
      colour: '#5a2a00',
      opacity: 0.6,
      width: 420,
      space: 420,
      ohms: 4,
      milliamps: 1.4,
    }
  metal5:
    name: TopMetal1
    gds: [126, 0]
    cif: TM1
    pin: [126, 2]
    label: [126, 25]
    colour: '#c96a20'
    opacity: 0.15
    width: 1640
    space: 1640
    ohms: 0.021
    milliamps: 15
  boundary: { name: prBoundary, gds: [189, 4], cif: BND, colour: '#555555' }

# How far each layer passes the cut: on all sides, and on two opposite sides.
contacts:
  diffusion: { diffusion: [70, 70], metal0: [0, 50] }
  tap: { tap: [70, 70], metal0: [0, 50] }
  poly: { poly: [70, 70], metal0: [0, 50] }
  via0: { metal0: [10, 50], metal1: [5, 50] }
  via1: { metal1: [5, 50], metal2: [5, 50] }
  via2: { metal2: [5, 50], metal3: [5, 50] }
  via3: { metal3: [5, 50], metal4: [5, 50] }
  via4: { metal4: [100, 100], metal5: [420, 420] }

rules:
  gateEndcap: 180
  diffusionPastGate: 230
  polyToDiffusion: 70
  cutToGate: 110
  polyCutToNDiffusion: 140
  polyCutToPDiffusion: 140
  diffusionToTap: 210
  implantPastDiffusion: 180
  implantPastGate: 300
  implantPastTap: 30
  wellPastDiffusion: 310
  wellPastTap: 240
  wellToDiffusion: 310
  wellToTap: 240
  tapReach: 20000

devices:
  card: X
  n: sg13_lv_nmos
  p: sg13_lv_pmos
  sizeSuffix: u
  length: 130
  planeWidth: 360
  pullUpLength: 500
  shorterPullUps: [350, 250]
  nWidth: 400
  pWidth: 700

planes: { groundEvery: 68, strapEvery: 272, devicesPerDriver: 128 }

pins: { layer: metal1, pitch: 480, offset: 0, length: 720, sides: { layer: metal2, pitch: 420, offset: 0 } }
power: { vdd: VPWR, gnd: VGND, layer: metal5, barWidth: 1000, fingers: { width: 1200, feedEvery: 24 } }
outline: { site: [480, 3780], margin: 310 }

# In micrometres. They are the defaults of the kit and of the flows.
flows:
  rowHalo: 0.96
  gridHalo: 1.7
  straps: { layer: TopMetal2, width: 2.2, space: 2, cutPitch: 1.96, cutSlack: 0.06, cutMilliamps: 10 }
  # Just past the first two upright straps, which then feed the rows on its left.
  librelane: { location: [28.8, 37.8] }
  orfs:
    {
      grid: grid,
      nets: [VDD, VSS],
      offset: 13.6,
      pitch: 75.6,
      placeHalo: [40, 7.56],
      knowsMacros: false,
      cornerLibraries: ADDITIONAL_%_LIBS,
    }
  tinytapeout:
    straps: { layer: TopMetal1, width: 2.2, pitch: 38.87, offset: 13.6, gap: 6.2, milliamps: 2.8 }
    margins: [2.88, 3.78]
    tiles:
      1x1: [202.08, 154.98]
      1x2: [202.08, 313.74]
      2x1: [419.52, 154.98]
      3x1: [636.96, 154.98]
      2x2: [419.52, 313.74]
      3x2: [636.96, 313.74]
      4x2: [854.4, 313.74]
      6x2: [1289.28, 313.74]
      8x2: [1724.16, 313.74]

electrical:
  volts: 1.2
  pullUpMicroamps: 23
  # At ff, 1.32 V and -40 C.
  mostCurrent: 1.7
  polyOhms: 7
  slewsNs: [0.02, 0.3, 1.5]
  loadsFf: [1, 12, 60]
  margin: 1.06
  # A quarter of what was simulated at ff, 1.32 V and 125 C.
  longestHighNs: 250

signoff:
  magic:
    tech: $PDK_ROOT/ihp-sg13g2/libs.tech/magic/ihp-sg13g2.tech
    inputStyle: sg13g2()
    # The full style takes fifteen times as long. It adds the taps' reach, which KLayout checks, and slots, fill and pads.
    drcStyle: drc(fast)
  spice:
    osdi:
      - $PDK_ROOT/ihp-sg13g2/libs.tech/ngspice/osdi/psp103.osdi
      - $PDK_ROOT/ihp-sg13g2/libs.tech/ngspice/osdi/psp103_nqs.osdi
    standIn: $PDK_ROOT/ihp-sg13g2/libs.tech/ngspice/models/sg13g2_bsim.lib
    corners:
      tt:
        file: &models $PDK_ROOT/ihp-sg13g2/libs.tech/ngspice/models/cornerMOSlv.lib
        section: mos_tt
        celsius: 25
        liberty: typ_1p20V_25C
      ss: { file: *models, section: mos_ss, volts: 1.08, celsius: 125, liberty: slow_1p08V_125C }
      ff: { file: *models, section: mos_ff, volts: 1.32, celsius: -40, liberty: fast_1p32V_m40C }
      # These are simulated, and not timed.
      ss_cold: { file: *models, section: mos_ss, volts: 1.08, celsius: -40 }
      ff_hot: { file: *models, section: mos_ff, volts: 1.32, celsius: 125 }
      sf: { file: *models, section: mos_sf, volts: 1.08, celsius: 125 }
      sf_cold: { file: *models, section: mos_sf, volts: 1.32, celsius: -40 }
      fs: { file: *models, section: mos_fs, volts: 1.08, celsius: 125 }
      fs_cold: { file: *models, section: mos_fs, volts: 1.32, celsius: -40 }
  cells:
    liberty: $PDK_ROOT/ihp-sg13g2/libs.ref/sg13g2_stdcell/lib/sg13g2_stdcell_typ_1p20V_25C.lib
    slowLiberty: $PDK_ROOT/ihp-sg13g2/libs.ref/sg13g2_stdcell/lib/sg13g2_stdcell_slow_1p08V_125C.lib
