# MOSIS scalable CMOS with six metals: the same lambda rules, and a least metal area. The macro uses four.
format: 1
extends: scmos
name: scmos-180
description: MOSIS SCN6M_SUBM, 0.18 um, lambda 0.1 um
calibration: scmos-180
unitNm: 100

layers:
  polyCut: { ohms: 10.8 }
  metal0: { area: 20 }
  via0: { ohms: 5.7 }
  metal1: { area: 20, ohms: 0.08 }
  via1: { name: via2, gds: [61, 0], cif: CV2, colour: '#0b4f4f', opacity: 0.7, width: 2, space: 3, ohms: 5 }
  metal2:
    {
      name: metal3,
      gds: [62, 0],
      cif: CM3,
      colour: '#2bb3b3',
      opacity: 0.35,
      width: 3,
      space: 3,
      area: 20,
      ohms: 0.08,
    }
  via2: { name: via3, gds: [30, 0], cif: CV3, colour: '#6b4a00', opacity: 0.7, width: 2, space: 4, ohms: 4.9 }
  metal3:
    {
      name: metal4,
      gds: [31, 0],
      cif: CM4,
      colour: '#d9a520',
      opacity: 0.2,
      width: 3,
      space: 4,
      area: 20,
      ohms: 0.07,
    }

contacts:
  via1: { metal1: [1, 1], metal2: [1, 1] }
  via2: { metal2: [1, 1], metal3: [1, 1] }

devices: { pWidth: 9 }
planes: { strapEvery: 128 }
power: { layer: metal3, barWidth: 20, fingers: { width: 12, feedEvery: 24 } }

electrical:
  volts: 1.8
  pullUpMicroamps: 19
  polyOhms: 8
  slewsNs: [0.04, 0.3, 1.2]
  loadsFf: [2, 20, 100]
  margin: 1.06
  # Only for a process without a calibration, which borrows this one's, scaled by the ratios of these figures.
  capacitanceFf: { gate: 1.6, bankWire: 0.184 }
  stages: { gateRise: { kilohms: 6.95 }, gateFall: { kilohms: 6.48 } }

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
