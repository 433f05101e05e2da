# The dimensions and tiles of a CCD PLA, for any CCD process. docs/multiple-valued.md has the floor plan.
#
# A channel is a chain of electrodes: junctions, barriers under poly2 and wells under poly1. Each tile is
# centred on its electrode, with the channel along y. The step generators use the same tiles, transposed.
# Formulas may use `radix`.
format: 1

dimensions:
  # Wires
  halfCut: cut.width / 2
  halfWire: max(halfCut + rules.cutEnclosure, metal.width / 2, poly1.width / 2, channel.width / 2)
  trackPitch: 2 * halfWire + max(metal.space, poly1.space)

  # Across a channel
  halfUnit: devices.unitWidth / 2
  halfChannel: (radix - 1) * halfUnit
  gateEnd: halfChannel + rules.gateEndcap
  tab: max(halfChannel + rules.cutToChannel + halfCut, trackPitch)
  gateSpace: max(poly1.space, poly2.space)
  columnPitch: >-
    even(max(tab + halfWire + gateSpace + gateEnd, tab + trackPitch, 2 * tab,
             2 * halfChannel + max(channel.space, barrier.space + 2 * rules.implantPastChannel)))

  # Along a channel. Neighbouring electrodes are at least a track apart, so each can have its own wire.
  contactRoom: 2 * (halfCut + max(rules.cutToPoly, rules.cutToChannel))
  barrierLength: >-
    even(max(devices.barrierLength, contactRoom, poly1.space, poly2.width, barrier.width,
             2 * trackPitch - devices.wellLength, nImplant.space + 2 * rules.implantPastChannel))
  junctionLength: >-
    even(max(2 * trackPitch - barrierLength, contactRoom + 2 * rules.polyOverlap, nImplant.width,
             poly2.space + 2 * rules.polyOverlap, 2 * (halfWire + rules.polyOverlap + rules.polyToChannel)))
  halfGate: barrierLength / 2 + rules.polyOverlap
  halfWell: devices.wellLength / 2

  # A row has its step line above its gates and its bias line below them, each this far away.
  trackOffset: max(trackPitch, tab / 2)
  rowPitch: >-
    even(max(2 * tab + trackPitch, 2 * (tab + halfWire) + gateSpace, 2 * gateEnd + gateSpace,
             2 * trackOffset + tab, barrierLength + devices.wellLength))
  storageLength: rowPitch - barrierLength

tiles:
  contact:
    - { rect: cut, x: [-halfCut, halfCut], y: [-halfCut, halfCut] }
    - { rect: metal, x: [-halfWire, halfWire], y: [-halfWire, halfWire] }

  # The channel under a well that holds `halves` half units of charge.
  well:
    - { rect: channel, x: [-halves * halfUnit / 2, halves * halfUnit / 2], y: [-halfWell, halfWell] }

  # A barrier of one channel alone, with its contact on the right.
  gate:
    - { rect: poly2, x: [-gateEnd, tab + halfWire], y: [-halfGate, halfGate] }
    - { tile: contact, at: [tab, 0] }

  # A well of one channel alone, with its contact on the left.
  meterGate:
    - { rect: poly1, x: [-tab - halfWire, gateEnd], y: [-halfWell, halfWell] }
    - { tile: contact, at: [-tab, 0] }

  # A crossing that always lets a packet by: its gate is on the row's bias line.
  passGate:
    - { tile: gate }
    - { rect: metal, x: [tab - halfWire, tab + halfWire], y: [-trackOffset, 0] }

  # A programmed crossing: its gate is on the step line, over an implant that closes it when the line falls.
  blockingGate:
    - { tile: gate }
    - { rect: metal, x: [tab - halfWire, tab + halfWire], y: [0, trackOffset] }
    - rect: barrier
      x: [-halfChannel - rules.implantPastChannel, halfChannel + rules.implantPastChannel]
      y: [-barrierLength / 2 - rules.implantPastChannel, barrierLength / 2 + rules.implantPastChannel]

  substrateTap:
    - { rect: channel, x: [-halfWire, halfWire], y: [-halfWire, halfWire] }
    - rect: pImplant
      x: [-halfWire - rules.implantPastChannel, halfWire + rules.implantPastChannel]
      y: [-halfWire - rules.implantPastChannel, halfWire + rules.implantPastChannel]
