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
  pullUpMicroamps: 19
  leakagePicoamps: 20
  polyOhms: 8
  slewsNs: [0.04, 0.3, 1.2]
  loadsFf: [2, 20, 100]
  margin: 1.07
  series: { nand: 1.6, nor: 2 }
  # The rest is fitted to ngspice by bench/calibrate.ts.
  capacitanceFf:
    gate: 1.6
    poly: 0.1
    drain: 3.85
    planeGate: 0.705
    planeDrain: 0.102
    planeContact: 0.664
    pullUp: 1.31
    andWire: 0.137
    andCoupling: 0.0529
    orWire: 0.288
    orCoupling: 0.0883
    bankWire: 0.184
    foot: 0.215
    sourceLines: 0.016
  stages:
    gateRise: { kilohms: 6.95, slew: 0.108, mixed: 0.5, edge: 1.34, edgeFromSlew: 0.899 }
    gateFall: { kilohms: 6.48, slew: 0.0871, mixed: 0.492, edge: 1.3, edgeFromSlew: 0.94 }
    lineRise: { kilohms: 53.9, slew: 0.125, mixed: 0.0484, edge: 1.91, edgeFromSlew: 0.05 }
    lineFall: { kilohms: 9.7, slew: 0.0481, mixed: 0.353, edge: 0.942, edgeFromSlew: 0.37 }
    termRise: { kilohms: 53.3, slew: 0.0727, mixed: 0.0499, edge: 1.79, edgeFromSlew: 0.0499 }
    termFall: { kilohms: 5.07, slew: 0.0477, mixed: 0.268, edge: 1.17, edgeFromSlew: 0.297 }
    sumRise: { kilohms: 52.4, slew: 0.0851, mixed: 0.0492, edge: 1.73, edgeFromSlew: 0.0499 }
    sumFall: { kilohms: 12.8, slew: 0.0763, mixed: 0.39, edge: 0.96, edgeFromSlew: 0.373 }
    footedTerm: { kilohms: 13.5, slew: 0.0785, mixed: 0.284, edge: 1.25, edgeFromSlew: 0.294 }
    footedSum: { kilohms: 15.5, slew: 0.0799, mixed: 0.261, edge: 1.87, edgeFromSlew: 0.313 }
    precharge: { kilohms: 61.4, slew: 0.182, mixed: 0.0545, edge: 1.29, edgeFromSlew: 0.0504 }

signoff:
  magic:
    tech: /usr/share/qflow/tech/osu018/SCN6M_SUBM.10.tech
    inputStyle: lambda=0.10(ps)
    install: apt-get install qflow-tech-osu018
  spice:
    # No fitted models of this process are public, so timing rests on generic ones.
    corners: null
    generic:
      - >-
        .model nfet nmos level=49 version=3.3.0 tox=4.1n vth0=0.45 u0=0.028 k1=0.55 k2=0 k3=0 nlx=0 dvt0=0
        vsat=1e5 rdsw=150 cj=1e-3 cjsw=2.4e-10 cgso=5e-10 cgdo=5e-10
      - >-
        .model pfet pmos level=49 version=3.3.0 tox=4.1n vth0=-0.45 u0=0.011 k1=0.55 k2=0 k3=0 nlx=0 dvt0=0
        vsat=1e5 rdsw=300 cj=1.1e-3 cjsw=2e-10 cgso=5e-10 cgdo=5e-10
  cells:
    liberty: /usr/share/qflow/tech/osu018/osu018_stdcells.lib
