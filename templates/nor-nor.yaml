# The tiles of a NOR-NOR macro, for any process. docs/processes.md explains the notation.
#
# Both planes use the same tiles. In a plane's own frame the gates run along y and the wires along x;
# the OR plane is that frame transposed. `gatePitch` is the one figure in which the two differ.
format: 1

dimensions:
  # Planes
  halfGate: devices.length / 2
  halfSite: devices.planeWidth / 2
  diffusionEnd: diffusion.padShort / 2
  deviceStep: >-
    2 * max(halfGate + rules.cutToGate + diffusionCut.width / 2,
            halfGate + rules.polyToDiffusion + diffusionEnd,
            halfGate + rules.diffusionPastGate - diffusionEnd)
  tapToPoly: 'tapIsDiffusion ? rules.polyToDiffusion : min(rules.cutToGate, rules.polyToDiffusion)'
  # Two wells may meet, and no more.
  wellToN: max(rules.wellToDiffusion, rules.wellPastDiffusion * has.pwell)
  # Any two contacts or vias may stand in neighbouring columns, or rows.
  cutStep: >-
    max(diffusionCut.width + diffusionCut.space, polyCut.width + polyCut.space, via0.width + via0.space,
        has.via1 ? via1.width + via1.space : 0)
  columnPitch: >-
    even(max(deviceStep, cutStep, 2 * diffusionEnd + diffusion.space, poly.padLong + poly.space,
             devices.length + tap.padShort + 2 * tapToPoly,
             metal0.padLong + metal0.space, metal1.padLong + metal1.space,
             has.metal2 ? metal2.padLong + metal2.space : 0))
  # The wires go on as the OR plane's gates. They keep the columns' pitch, or else have room to jog to a column.
  leastWirePitch: max(devices.planeWidth + diffusion.space, trackPitch, metal0.padLong + metal0.space)
  wirePitch: >-
    leastWirePitch <= columnPitch ? columnPitch
    : even(max(leastWirePitch, columnPitch / 2 + trackWidth + metal1.space,
               has.via1 ? (columnPitch + via1.lowerLong + via0.upperShort) / 2 + metal1.space : 0))
  trackPitch: >-
    max(metal1.padShort + metal1.space, cutStep,
        has.metal2 ? metal2.padShort + metal2.space : max(poly.padShort + padToPoly, metal0.padShort + metal0.space))
  trackWidth: 'even(max(metal1.width, has.metal2 ? metal2.width : metal0.width))'
  # The metal between two stacked vias, where their pads alone are too small.
  islandLength: 'mayStackVias ? 0 : metal1.area / (columnPitch - metal1.space)'
  padToPoly: 'max(poly.space, has.rules.polyPadToPoly ? rules.polyPadToPoly : 0)'
  # Where a wire has no room to jog to the nearest router column, inserts keep it on one.
  insertStep: 'wirePitch - columnPitch / 2 < trackWidth + metal1.space ? columnPitch : 2'
  sourceWidth: >-
    max(metal0.padShort,
        min(gatePitch - devices.length,
            2 * (gatePitch - metal0.spaceIfWide) - (tapFitsAcross ? even(metal0.padLong) : metal0.padShort)))
  # The implants of a tap and of the diffusion beside it may meet, and no more.
  implantGap: >-
    max(has.nImplant ? max(nImplant.space, nImplant.width) : 0, has.pImplant ? max(pImplant.space, pImplant.width) : 0)
  toTap: >-
    max(rules.diffusionToTap, implant.diffusion + implant.tap,
        implant.diffusion + even(implantGap - tap.padShort) / 2)
  tapAcross: devices.length + tap.padLong + 2 * max(rules.cutToGate, tapToPoly)
  tapFitsAcross: gatePitch >= tapAcross
  halfTap: '(tapFitsAcross ? tap.padShort : tap.padLong) / 2'
  loadExcess: 'has.diffusion.area ? max(0, diffusion.area / (2 * diffusionEnd) - devices.planeWidth) : 0'
  pastGround: >-
    max(halfSite + rules.polyCutToPDiffusion + polyCut.width / 2, metal0.padLong + metal0.space,
        (metal1.padLong + max(trackWidth, metal1.padShort)) / 2 + metal1.space)
  groundInsert: roundUp(2 * max(halfSite + loadExcess + toTap + halfTap, pastGround) - wirePitch, insertStep)
  groundRoom: 2 * ((wirePitch + groundInsert) / 2 - metal1.padLong / 2 - metal1.spaceIfWide)
  groundWidth: min(3 * trackWidth, groundRoom)
  # A ground wire between rows carries the current of both sides.
  innerGroundWidth: 'has.metal1.milliamps ? groundRoom : groundWidth'
  strapInsert: >-
    roundUp(2 * max(halfSite + rules.polyCutToNDiffusion + polyCut.width / 2,
                    metal0.padLong / 2 + metal0.space + metal0.padShort / 2,
                    islandLength / 2 + metal1.space + metal1.padLong / 2,
                    trackPitch) - wirePitch, insertStep)
  footInsert: roundUp(max(0, metal1.padShort + trackWidth + 2 * metal1.space - wirePitch), insertStep)
  cutInsert: even(max(0, 2 * rules.gateEndcap + poly.space - diffusion.space))
  # A source line meets its ground wire with two cuts where one would pass too much current.
  groundCuts: 1
  groundCutsReach: (groundCuts * (via0.width + via0.space) - via0.space) / 2
  # From a plane's outer ground wire to the contacts that feed its gates.
  groundToFeed: >-
    max(halfTap + rules.polyCutToPDiffusion + polyCut.width / 2,
        groundWidth / 2 + metal1.spaceIfWide + max(metal1.padShort / 2, islandLength - metal1.padShort / 2),
        metal0.padLong / 2 + metal0.space + metal0.padShort / 2,
        groundCutsReach + (metal1.padShort - via0.width) / 2 + metal1.space + metal1.padShort / 2)
  # From the AND plane's last contacts to those that feed the OR plane's gates.
  planeToFeed: >-
    max(diffusionEnd + rules.polyCutToNDiffusion + polyCut.width / 2,
        diffusionEnd + rules.polyToDiffusion + poly.padShort / 2,
        sourceWidth / 2 + metal0.space + metal0.padShort / 2,
        metal1.padLong / 2 + metal1.space + metal1.padShort / 2)

  # Pull-ups, measured from their drain contacts
  # An OR plane's must clear the AND plane's outer ground wires, and the vias that feed them.
  andGroundInsert: >-
    roundUp(2 * max(halfSite + loadExcess + toTap + (columnPitch >= tapAcross ? tap.padShort : tap.padLong) / 2,
                    pastGround) - wirePitch, insertStep)
  groundToStrap: >-
    max((3 * trackWidth + max(metal1.padShort, islandLength)) / 2 + metal1.spaceIfWide,
        has.via2 ? (max(3 * trackWidth, via2.lowerLong) + via1.upperShort) / 2 + metal2.spaceIfWide : 0)
  planeToPullUp: >-
    max(sourceWidth + metal0.spaceIfWide,
        2 * diffusionEnd + max(wellToN + rules.wellPastDiffusion, 2 * implant.diffusion),
        andGroundInsert / 2 + groundToStrap - pullUpStrap)
  pullUpGate: max(diffusionCut.width / 2 + rules.cutToGate, rules.diffusionPastGate - diffusionEnd)
  pullUpSource: 2 * pullUpGate + devices.pullUpLength
  pullUpRail: pullUpSource + diffusionEnd + railToDiffusion
  # The contact to their gate keeps clear of the wires that jog to the router's columns.
  pullUpStrap: >-
    insertStep == columnPitch ? pullUpGate
    : min(pullUpGate, pullUpRail - 2 * trackPitch - metal1.padShort / 2 - metal1.space - trackWidth / 2)

  # Gates, measured from the row of their input contacts
  # A contact's metal may pass the end of its diffusion.
  overhang: max(0, metal0.padLong - diffusion.padLong) / 2
  railToDiffusion: >-
    max(tap.padShort / 2 + max(toTap, rules.gateEndcap + tapToPoly),
        metal0.padShort / 2 + metal0.spaceIfWide + overhang)
  # A wire along the next row must keep clear of it.
  railWidth: >-
    max(metal0.padShort,
        2 * min(railToDiffusion - metal0.spaceIfWide - overhang,
                has.metal2 ? railToDiffusion : trackPitch - metal0.space - metal0.padShort / 2))
  # From a gate's diffusion to the nearest router row at which other poly may have a contact.
  polyClearance: rules.gateEndcap + padToPoly + poly.padShort / 2
  # The input's own metal must keep clear of the straps to the rails.
  pastInput: metal0.padShort / 2 + metal0.space + overhang
  nInner: >-
    max(polyCut.width / 2 + rules.polyCutToNDiffusion, poly.padShort / 2 + rules.polyToDiffusion, pastInput,
        rules.wellToDiffusion * has.pwell)
  pInner: >-
    max(polyCut.width / 2 + rules.polyCutToPDiffusion, poly.padShort / 2 + rules.polyToDiffusion, pastInput,
        wellToN + rules.wellPastDiffusion - nInner, 2 * implant.diffusion - nInner)

tiles:
  # One programmed crossing. `before` and `after` reach the contacts on either side.
  site:
    - { rect: nDiffusion, x: [-before - diffusionEnd, after + diffusionEnd], y: [-halfSite, halfSite] }
    - rect: poly
      x: [-halfGate, halfGate]
      y: [-halfSite - rules.gateEndcap, halfSite + rules.gateEndcap]

  source:
    - { rect: nDiffusion, x: [-diffusionEnd, diffusionEnd], y: [-halfSite, halfSite] }
    - { contact: nDiffusion, along: y }

  drain:
    - { tile: source }
    - { contact: via0 }

  ground:
    - { contact: via0, when: groundCuts == 1 }
    - { contact: via0, y: [-groundCutsReach, groundCutsReach], when: groundCuts > 1 }

  tap:
    - { contact: pTap, along: x, when: tapFitsAcross }
    - { contact: pTap, along: y, when: '!tapFitsAcross' }
    - { contact: via0 }

  # Joins a gate to the first wiring layer, and `strap` to the second as well.
  feed:
    - { contact: poly }
    - { contact: via0 }

  strap:
    - { tile: feed }
    - { contact: via1, when: has.metal2 }

  pullUp:
    - { rect: pDiffusion, x: [-diffusionEnd, pullUpSource + diffusionEnd], y: [-halfSite, halfSite] }
    - rect: poly
      x: [pullUpGate, pullUpGate + devices.pullUpLength]
      y: [-halfSite - rules.gateEndcap, halfSite + rules.gateEndcap]
    - { contact: pDiffusion, along: y }
    - { contact: via0 }
    - { contact: pDiffusion, at: [pullUpSource, 0], along: y }
    - { rect: metal0, x: [pullUpSource, pullUpRail], y: [-metal0.padShort / 2, metal0.padShort / 2] }

  # Joins the pull-ups' common gate to the wiring.
  pullUpStrap:
    - { contact: poly, along: x }
    - { contact: via0, along: y }
    - { contact: via1, along: y, when: has.metal2 }
    - { rect: poly, x: [0, devices.pullUpLength], y: [-poly.padShort / 2, poly.padShort / 2] }

  # Parts of gates. `n` and `p` are the device widths; `nRail` and `pRail` reach the tier's rails.
  channels:
    - { rect: nDiffusion, x: [-diffusionEnd, last + diffusionEnd], y: [-nInner - n, -nInner] }
    - { rect: pDiffusion, x: [-diffusionEnd, last + diffusionEnd], y: [pInner, pInner + p] }

  # A gate finger half a column from its input contact, on the `side` given as 1 or -1.
  finger:
    - { contact: poly }
    - rect: poly
      x: [0, side * (columnPitch / 2 + halfGate)]
      y: [-poly.padShort / 2, poly.padShort / 2]
    - rect: poly
      x: [side * columnPitch / 2 - halfGate, side * columnPitch / 2 + halfGate]
      y: [-nInner - n - rules.gateEndcap, pInner + p + rules.gateEndcap]

  nContacts:
    - { contact: nDiffusion, along: y, y: [-nInner - n, -nInner] }

  pContacts:
    - { contact: pDiffusion, along: y, y: [pInner, pInner + p] }

  nSource:
    - { tile: nContacts }
    - { rect: metal0, x: [-metal0.padShort / 2, metal0.padShort / 2], y: [-nRail, -nInner] }

  pSource:
    - { tile: pContacts }
    - { rect: metal0, x: [-metal0.padShort / 2, metal0.padShort / 2], y: [pInner, pRail] }

  # The router may drop a via anywhere on this strip.
  output:
    - { rect: metal0, x: [-metal0.padShort / 2, metal0.padShort / 2], y: [-nInner - n, pInner + p] }

  # Brings a series drain, one column to the right, to the output strip.
  link:
    - { rect: metal0, x: [0, columnPitch], y: [level - metal0.padShort / 2, level + metal0.padShort / 2] }

  inverter:
    - { tile: channels, with: { last: columnPitch } }
    - { tile: finger, with: { side: 1 } }
    - { tile: nSource }
    - { tile: pSource }
    - { tile: nContacts, at: [columnPitch, 0] }
    - { tile: pContacts, at: [columnPitch, 0] }
    - { tile: output, at: [columnPitch, 0] }

  twoInputs:
    - { tile: channels, with: { last: 2 * columnPitch } }
    - { tile: finger, with: { side: 1 } }
    - { tile: finger, at: [2 * columnPitch, 0], with: { side: -1 } }
    - { tile: nSource }
    - { tile: pSource }
    - { tile: output, at: [columnPitch, 0] }

  nand:
    - { tile: twoInputs }
    - { tile: pContacts, at: [columnPitch, 0] }
    - { tile: pSource, at: [2 * columnPitch, 0] }
    - { tile: nContacts, at: [2 * columnPitch, 0] }
    - { tile: link, at: [columnPitch, 0], with: { level: -nInner - n / 2 } }

  nor:
    - { tile: twoInputs }
    - { tile: nContacts, at: [columnPitch, 0] }
    - { tile: nSource, at: [2 * columnPitch, 0] }
    - { tile: pContacts, at: [2 * columnPitch, 0] }
    - { tile: link, at: [columnPitch, 0], with: { level: pInner + p / 2 } }

  # A weak pull-up that holds a precharged wire high for as long as its buffer's output is low.
  keeper:
    - {
        rect: pDiffusion,
        x: [-diffusionEnd, 2 * columnPitch + diffusionEnd],
        y: [pInner, pInner + devices.planeWidth],
      }
    - { contact: poly }
    - { rect: poly, x: [0, columnPitch], y: [-poly.padShort / 2, poly.padShort / 2] }
    - rect: poly
      x:
        [
          columnPitch - devices.pullUpLength / 2,
          columnPitch - devices.pullUpLength / 2 + devices.pullUpLength,
        ]
      y: [-poly.padShort / 2, pInner + devices.planeWidth + rules.gateEndcap]
    - { tile: pSource, with: { p: devices.planeWidth } }
    - { tile: pContacts, at: [2 * columnPitch, 0], with: { p: devices.planeWidth } }
    - { tile: output, at: [2 * columnPitch, 0] }

  # Offers the ground rail to the router.
  tie:
    - { rect: metal0, x: [-metal0.padShort / 2, metal0.padShort / 2], y: [-nRail, pInner + p] }

# Each gate's width, and the columns of its pins and of its ties to the rails, in router columns.
gates:
  inverter: { columns: 2, inputs: [0], output: 1, nSources: [0], pSources: [0] }
  nand: { columns: 3, inputs: [0, 2], output: 1, nSources: [0], pSources: [0, 2] }
  nor: { columns: 3, inputs: [0, 2], output: 1, nSources: [0, 2], pSources: [0] }
  keeper: { columns: 3, inputs: [0], output: 2, nSources: [], pSources: [0] }
  tie: { columns: 1, inputs: [], output: 0, nSources: [0], pSources: [] }
