# MOSIS scalable CMOS with six metals: the same lambda rules, and a least metal area. The macro uses four.
format: 1
extends: scmos
name: scmos-180
description: MOSIS SCN6M_SUBM, 0.18 um, lambda 0.1 um
unitNm: 100

layers:
  metal0: { area: 20 }
  metal1: { area: 20 }
  via1: { name: via2, gds: [61, 0], cif: CV2, colour: '#0b4f4f', opacity: 0.7, width: 2, space: 3 }
  metal2:
    { name: metal3, gds: [62, 0], cif: CM3, colour: '#2bb3b3', opacity: 0.35, width: 3, space: 3, area: 20 }
  via2: { name: via3, gds: [30, 0], cif: CV3, colour: '#6b4a00', opacity: 0.7, width: 2, space: 4 }
  metal3:
    { name: metal4, gds: [31, 0], cif: CM4, colour: '#d9a520', opacity: 0.2, width: 3, space: 4, area: 20 }

contacts:
  via1: { metal1: [1, 1], metal2: [1, 1] }
  via2: { metal2: [1, 1], metal3: [1, 1] }

devices: { pWidth: 9 }
planes: { strapEvery: 128 }
power: { layer: metal3, barWidth: 20, fingers: { width: 12, feedEvery: 24 } }

electrical:
  volts: 1.8
  pullUpMicroamps: 40
  leakagePicoamps: 20
  polyOhms: 8
  slewsNs: [0.04, 0.3, 1.2]
  loadsFf: [2, 20, 100]
  margin: 1.07
  # The rest is fitted to ngspice by bench/calibrate.ts.
  capacitanceFf:
    {
      gate: 1.6,
      drain: 1.2,
      planeGate: 0.7,
      planeDrain: 0.1,
      planeContact: 0.6,
      pullUp: 0.8,
      poly: 0.1,
      andWire: 0.15,
      andCoupling: 0.04,
      orWire: 0.15,
      orCoupling: 0.05,
      bankWire: 0.1,
      foot: 0.2,
      sourceLines: 0.03,
    }
  series: { nand: 1.6, nor: 2 }
  stages:
    gateRise: { kilohms: 7, slew: 0.1, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    gateFall: { kilohms: 6, slew: 0.1, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    termRise: { kilohms: 24, slew: 0.1, mixed: 0.05, edge: 1.2, edgeFromSlew: 0.05 }
    termFall: { kilohms: 7, slew: 0.1, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    sumRise: { kilohms: 24, slew: 0.1, mixed: 0.05, edge: 1.2, edgeFromSlew: 0.05 }
    sumFall: { kilohms: 7, slew: 0.05, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    footedTerm: { kilohms: 14, slew: 0.1, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    footedSum: { kilohms: 14, slew: 0.1, mixed: 0.3, edge: 1.2, edgeFromSlew: 0.3 }
    precharge: { kilohms: 24, slew: 0.1, mixed: 0.05, edge: 1.2, edgeFromSlew: 0.05 }

signoff:
  magic:
    tech: /usr/share/qflow/tech/osu018/SCN6M_SUBM.10.tech
    inputStyle: lambda=0.10(ps)
    install: apt-get install qflow-tech-osu018
  spice:
    # No fitted models of this process are public, so timing rests on generic ones.
    corners: null
    generic:
      - .model nfet nmos level=49 version=3.3.0 tox=4.1n vth0=0.4 u0=0.028 cj=1e-3 cjsw=2.4e-10
      - .model pfet pmos level=49 version=3.3.0 tox=4.1n vth0=-0.42 u0=0.011 cj=1.1e-3 cjsw=2e-10
  cells:
    liberty: /usr/share/qflow/tech/osu018/osu018_stdcells.lib
