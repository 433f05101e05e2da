# MOSIS scalable CMOS, submicron rules, four metals. Lengths are in lambda.
#
# The macro keeps to metal1 and metal2. That leaves the others free for routing over it, and Debian's Magic
# rule file cannot read them in the one input style that checks the selects.
format: 1
kind: cmos
name: scmos
description: MOSIS SCN4M_SUBM, 0.35 um, lambda 0.2 um
calibration: scmos
template: nor-nor
unitNm: 200
unitName: lambda
grid: 1

layers:
  nwell: { name: nwell, gds: [42, 0], cif: CWN, colour: '#d9d2a6', opacity: 0.45, width: 12, space: 18 }
  pwell: { name: pwell, gds: [41, 0], cif: CWP, colour: '#ececec', opacity: 0.5, width: 12, space: 18 }
  nImplant: { name: nselect, gds: [45, 0], cif: CSN, colour: '#bfe3bf', opacity: 0.3, width: 3, space: 3 }
  pImplant: { name: pselect, gds: [44, 0], cif: CSP, colour: '#f3d5b5', opacity: 0.4, width: 3, space: 3 }
  diffusion: { name: active, gds: [43, 0], cif: CAA, colour: '#22a447', opacity: 0.85, width: 3, space: 4 }
  tap: { name: active, gds: [43, 0], cif: CAA, colour: '#22a447', opacity: 0.85, width: 3, space: 4 }
  poly: { name: poly, gds: [46, 0], cif: CPG, colour: '#e02b2b', opacity: 0.8, width: 2, space: 3 }
  diffusionCut:
    { name: active contact, gds: [48, 0], cif: CCA, colour: '#1a1a1a', opacity: 0.85, width: 2, space: 3 }
  polyCut:
    {
      name: poly contact,
      gds: [47, 0],
      cif: CCP,
      colour: '#3d1010',
      opacity: 0.85,
      width: 2,
      space: 3,
      ohms: 4.6,
    }
  metal0:
    { name: metal1, gds: [49, 0], cif: CM1, colour: '#2f6fe0', opacity: 0.42, width: 3, space: 3, ohms: 0.08 }
  via0: { name: via1, gds: [50, 0], cif: CV1, colour: '#4b1466', opacity: 0.7, width: 2, space: 3, ohms: 1.3 }
  metal1:
    { name: metal2, gds: [51, 0], cif: CM2, colour: '#a23bc9', opacity: 0.34, width: 3, space: 3, ohms: 0.07 }
  boundary: { name: boundary, gds: [63, 0], cif: CX, colour: '#555555' }

contacts:
  diffusion: { diffusion: [1, 1], metal0: [1, 1] }
  tap: { tap: [1, 1], metal0: [1, 1] }
  poly: { poly: [1, 1], metal0: [1, 1] }
  via0: { metal0: [1, 1], metal1: [1, 1] }

rules:
  gateEndcap: 2
  diffusionPastGate: 3
  polyToDiffusion: 1
  cutToGate: 2
  polyPadToPoly: 4
  polyCutToNDiffusion: 3
  polyCutToPDiffusion: 3
  diffusionToTap: 4
  implantPastDiffusion: 2
  wellPastDiffusion: 6
  wellPastTap: 3
  wellToDiffusion: 6
  wellToTap: 3

devices:
  card: M
  n: nfet
  p: pfet
  sizeSuffix: u
  length: 2
  planeWidth: 4
  pullUpLength: 6
  nWidth: 4
  pWidth: 8

planes: { groundEvery: 16, footEvery: 64, devicesPerDriver: 40 }

pins: { layer: metal1, pitch: 8, offset: 4, length: 12 }
power: { vdd: vdd, gnd: gnd, layer: metal1, barWidth: 12 }
# The site of the OSU standard cells. Between rows, a macro of any other height upsets their power rails.
outline: { site: [8, 100], margin: 6 }

electrical:
  volts: 3.3
  pullUpMicroamps: 70
  polyOhms: 6
  slewsNs: [0.06, 0.4, 1.5]
  loadsFf: [5, 40, 200]
  margin: 1.06
  # Only for a process without a calibration, which borrows this one's, scaled by the ratios of these figures.
  capacitanceFf: { gate: 1.7, bankWire: 0.161 }
  stages: { gateRise: { kilohms: 5.19 }, gateFall: { kilohms: 3.78 } }

signoff:
  magic:
    tech: /usr/share/qflow/tech/osu035/SCN4M_SUBM.20.tech
    inputStyle: lambda=0.20(ps)
    install: apt-get install qflow-tech-osu035
  spice:
    corners:
      nominal: { file: $PDK_ROOT/scmos/scn4m_nom.spice }
    # Enough to judge function where the fitted models are absent.
    generic:
      - .model nfet nmos level=49 version=3.3.0 tox=7.6n vth0=0.5
      - .model pfet pmos level=49 version=3.3.0 tox=7.6n vth0=-0.7
  cells:
    liberty: /usr/share/qflow/tech/osu035/osu035_stdcells.lib
