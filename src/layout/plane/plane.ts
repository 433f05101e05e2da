import type { Cell } from '../../api/masks.js';
import { drainContacts, drainOf, isSource, type GateTrack, type WireTrack } from '../../netlist/plane.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { mayStackVias } from '../../tech/pads.js';
import { implantMargins, type CmosTech } from '../../tech/tech.js';
import { centred, widened, type Span } from '../geometry/geometry.js';
import { farEnd, loadExcess, sections, type PlaneFrame } from './plane-frame.js';
import { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';

/** How a plane meets its surroundings, in its own frame. */
export interface PlaneEdges {
  /** Where the gates are fed: before the first wire, and for reversed gates after the last. */
  readonly feeds: Span;
  /** Whether every gate must be offered on the second wiring layer too. */
  readonly feedsBothLayers: boolean;
  /** Where the wires that have a slot to themselves end, at the side away from their pull-ups. */
  readonly wireEnds: Span;
  readonly groundEnds: Span;
}

export function drawPlane(name: string, frame: PlaneFrame, edges: PlaneEdges, tiles: Tiles): Cell {
  const sketch = new Sketch(tiles.tech);
  const gates = [...footGate(frame), ...frame.plane.gates];
  const sources = drawSites(sketch, frame, gates, tiles);
  for (const gate of gates) drawGate(sketch, frame, gate, edges, tiles);
  for (const wire of frame.plane.wires) drawWire(sketch, frame, wire, edges, tiles);
  drawGrounds(sketch, frame, sources, edges, tiles);
  if (frame.plane.foot) drawFeet(sketch, frame, sources, tiles);
  drawImplants(sketch, frame, edges);
  return sketch.cell(`${tiles.prefix}_${name}`);
}

export function footGate({ plane }: PlaneFrame): GateTrack[] {
  if (!plane.foot) return [];
  const devices = [...new Set(plane.wires.map((wire) => wire.slot))];
  return [{ net: plane.foot.gate, slot: 0, reversed: false, devices, dummies: [] }];
}

/** Draws every device with its contact on a source line. Returns the contacts that carry such a line. */
function drawSites(sketch: Sketch, frame: PlaneFrame, gates: readonly GateTrack[], tiles: Tiles): number[] {
  const footed = frame.plane.foot !== undefined;
  const used = new Map<number, Set<number>>();
  for (const { slot, devices, dummies } of gates) {
    const x = frame.gates[slot];
    const site = tiles.get('site', { before: x - frame.contacts[slot], after: frame.contacts[slot + 1] - x });
    // The foot's far contact is in a drain's place, but it is the true ground and runs like a source.
    const lines = footed && slot === 0 ? [0, 1] : [isSource(footed, slot) ? slot : slot + 1];
    for (const wireSlot of [...devices, ...dummies]) {
      sketch.place(site, x, frame.wires[wireSlot]);
      for (const contact of lines) used.set(contact, (used.get(contact) ?? new Set<number>()).add(wireSlot));
    }
  }
  const source = tiles.get('source');
  const { dimension } = frame;
  const runs = sections([...frame.wires, ...frame.grounds], frame.straps);
  for (const [contact, wireSlots] of used) {
    const x = frame.contacts[contact];
    for (const slot of wireSlots) sketch.place(source, x, frame.wires[slot]);
    for (const run of runs) {
      sketch.rect('metal0', sourceLine(frame, contact), widened(run, dimension('metal0.padLong') >> 1));
    }
  }
  return [...used.keys()].sort((a, b) => a - b);
}

/** The foot's ground line has a source line next to it, so its width lies outward. */
export function sourceLine({ plane, contacts, dimension }: PlaneFrame, contact: number): Span {
  const width = dimension('sourceWidth');
  if (!plane.foot || contact > 0) return centred(contacts[contact], width);
  const [, inner] = centred(contacts[0], dimension('metal0.padShort'));
  return [inner - width, inner];
}

/** A gate line stops at its last device, which saves load and frees the rest of a folded column. */
export function gateExtent(frame: PlaneFrame, gate: GateTrack, feeds: Span): Span {
  const start = feeds[Number(gate.reversed)];
  const last = gate.devices.at(gate.reversed ? 0 : -1);
  return [start, last === undefined ? start : frame.wires[last]];
}

function drawGate(sketch: Sketch, frame: PlaneFrame, gate: GateTrack, edges: PlaneEdges, tiles: Tiles): void {
  const x = frame.gates[gate.slot];
  const [start, end] = gateExtent(frame, gate, edges.feeds);
  sketch.rect('poly', centred(x, tiles.tech.devices.length), [start, end]);
  const straps = strapsOn(frame, gate);
  for (const y of straps) placeStrap(sketch, tiles, x, y);
  const farthest = straps.at(gate.reversed ? 0 : -1);
  if (farthest !== undefined) sketch.wire('metal2', frame.dimension('trackWidth'), [x, x], [start, farthest]);
  if (edges.feedsBothLayers || isRaised(frame, gate))
    placeStrap(sketch, tiles, x, start, gate.reversed ? -1 : 1);
  else sketch.place(tiles.get('feed'), x, start);
}

export function islandWidth(tech: CmosTech): number {
  return dimensionsOf(tech)('columnPitch') - tech.layers.metal1.space;
}

/** At a line's end, the metal that a strap may need lies `toward` the plane. */
export function placeStrap(sketch: Sketch, tiles: Tiles, x: number, y: number, toward = 0): void {
  sketch.place(tiles.get('strap'), x, y);
  sketch.island('metal1', x, y, islandWidth(tiles.tech), toward);
}

function strapsOn({ straps, wires }: PlaneFrame, { devices, reversed }: GateTrack): number[] {
  const last = devices.at(reversed ? 0 : -1);
  return last === undefined ? [] : straps.filter((y) => y > wires[last] === reversed);
}

/** Whether a gate is fed on the second wiring layer too, whatever its surroundings. */
export function isRaised(frame: PlaneFrame, gate: GateTrack): boolean {
  return strapsOn(frame, gate).length > 0 || gate.net === frame.plane.foot?.gate;
}

/** The drain contacts of the pull-ups, before the first gate and after the last. */
export function pullUpPositions({ contacts, dimension }: PlaneFrame): Span {
  return widened([contacts[0], contacts[contacts.length - 1]], dimension('planeToPullUp'));
}

export function wireExtent(frame: PlaneFrame, wire: WireTrack, wireEnds: Span): Span {
  const side = Number(wire.reversed);
  const start = pullUpPositions(frame)[side];
  if (!wire.shared) return [start, wireEnds[1 - side]];
  const last = wire.devices.at(wire.reversed ? 0 : -1);
  return [start, last === undefined ? start : frame.contacts[drainOf(frame.plane.foot !== undefined, last)]];
}

function drawWire(sketch: Sketch, frame: PlaneFrame, wire: WireTrack, edges: PlaneEdges, tiles: Tiles): void {
  const y = frame.wires[wire.slot];
  const drain = tiles.get('drain');
  for (const contact of [...drainContacts(frame.plane.foot !== undefined, wire), ...wire.loads]) {
    sketch.place(drain, frame.contacts[contact], y);
  }
  const [excess, half] = [loadExcess(tiles.tech, frame.dimension), frame.dimension('halfSite')];
  for (const x of excess > 0 ? wire.loads.map((contact) => frame.contacts[contact]) : [])
    sketch.rect('nDiffusion', widened([x, x], frame.dimension('diffusionEnd')), [
      y - half - excess,
      y + half,
    ]);
  sketch.wire('metal1', frame.dimension('trackWidth'), wireExtent(frame, wire, edges.wireEnds), [y, y]);
}

/** Taps keep off the outer contacts, so that their implant stays clear of the pull-ups'. */
function tapContacts({ plane, contacts }: PlaneFrame): number[] {
  return contacts.slice(1, -1).filter((_, k) => !isSource(plane.foot !== undefined, k + 1));
}

/** How far a row of taps of some height must seem to reach from its middle, for its implant's least area and width. */
export function leastHalfTap(tech: CmosTech, height: number): number {
  const [{ area = 0, width = 0 } = {}, past] = [tech.layers.pImplant, implantMargins(tech).tap];
  return Math.ceil(Math.max(width, area / (height + 2 * past)) / 2) - past;
}

function drawGrounds(
  sketch: Sketch,
  frame: PlaneFrame,
  sources: number[],
  edges: PlaneEdges,
  tiles: Tiles,
): void {
  const { dimension, gatePitch } = frame;
  const grounded = frame.plane.foot ? [0] : sources;
  const taps = tapContacts(frame);
  const halfAcross = Math.ceil(dimension(dimension('tapFitsAcross') ? 'tap.padLong' : 'tap.padShort') / 2);
  const halfImplant = leastHalfTap(sketch.tech, 2 * dimension('halfTap'));
  for (const y of frame.grounds) {
    const isOuter = y === frame.grounds[0] || y === frame.grounds.at(-1);
    const width = dimension('groundWidth');
    sketch.rect(
      'metal1',
      widened(edges.groundEnds, width >> 1),
      centred(y, isOuter ? width : frame.innerGroundWidth),
    );
    for (const contact of grounded)
      sketch.place(tiles.get('ground', { groundCuts: frame.plane.groundCuts }), frame.contacts[contact], y);
    for (const x of taps) sketch.place(tiles.get('tap', { gatePitch }), x, y);
    const across = widened([taps[0], taps[taps.length - 1]], Math.max(halfAcross, halfImplant));
    sketch.surround('pTap', across, widened([y, y], dimension('halfTap')));
  }
}

function drawFeet(sketch: Sketch, frame: PlaneFrame, sources: readonly number[], tiles: Tiles): void {
  const width = frame.dimension('trackWidth');
  const switched = sources.slice(1).map((contact) => frame.contacts[contact]);
  const spine = frame.straps.length > 0 ? frame.gates.at(-1) : undefined;
  // A lone via's pad may be below the least area.
  const least = switched[0] + (mayStackVias(tiles.tech) ? 0 : frame.gatePitch);
  for (const y of frame.feet) {
    for (const x of switched) sketch.place(tiles.get('ground', { groundCuts: 1 }), x, y);
    sketch.wire(
      'metal1',
      width,
      [switched[0], Math.max(least, spine ?? switched[switched.length - 1])],
      [y, y],
    );
    if (spine !== undefined) sketch.contact('via1', spine, y);
  }
  if (spine !== undefined) {
    sketch.wire('metal2', width, [spine, spine], [frame.feet[0], frame.feet[frame.feet.length - 1]]);
  }
}

/** Blankets that close the gaps between the tiles' own implants, wells and poly openings. */
function drawImplants(sketch: Sketch, frame: PlaneFrame, edges: PlaneEdges): void {
  const { dimension, contacts, gates, plane } = frame;
  const across = widened([contacts[0], contacts[contacts.length - 1]], dimension('diffusionEnd'));
  for (const run of sections(frame.wires, frame.grounds)) {
    sketch.surround('nDiffusion', across, widened(run, dimension('halfSite')));
  }
  const { wellPastDiffusion, wellPastTap } = sketch.tech.rules;
  const well = widened([frame.grounds[0] - dimension('halfTap'), farEnd(frame)], wellPastTap);
  sketch.rect('pwell', widened(across, wellPastDiffusion), well);

  if (!sketch.tech.layers.polyOpening) return;
  const size = dimension('polyOpening.padShort');
  const feeds = edges.feeds.slice(0, plane.gates.some((gate) => gate.reversed) ? 2 : 1);
  for (const y of [...feeds, ...frame.straps]) {
    sketch.wire('polyOpening', size, [gates[0], gates[gates.length - 1]], [y, y]);
  }
}
