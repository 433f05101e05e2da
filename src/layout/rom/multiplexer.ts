import type { Cell } from '../../api/masks.js';
import { centred, widened, type Span } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';
import { placeStrap, pullUpPositions } from '../plane/plane.js';
import { contactX, slotX, type RomFrame } from './frame.js';

/** Each select line, from its feed to its last device. */
export function selectLines(frame: RomFrame, feedY: number): { net: string; x: number; extent: Span }[] {
  const { switches } = frame.core.multiplexer;
  return [...new Set(switches.map(({ gate }) => gate))].map((net) => {
    const own = switches.filter(({ gate }) => gate === net);
    const last = Math.max(...own.map(({ row }) => row));
    return { net, x: slotX(frame, own[0].slot), extent: [feedY, frame.and.wires[last]] };
  });
}

/** By net and then contact, the rows in which a device meets it there. */
function meetings({ core }: RomFrame): Map<string, Map<number, number[]>> {
  const nets = new Map([...core.multiplexer.tracks.keys()].map((net) => [net, new Map<number, number[]>()]));
  const meet = (net: string, contact: number, row: number): unknown =>
    nets.get(net)?.set(contact, [...(nets.get(net)?.get(contact) ?? []), row]);
  for (const { row, from, to, fromContact, toContact } of core.multiplexer.switches) {
    if (from) meet(from, fromContact, row);
    meet(to, toContact, row);
  }
  return nets;
}

/** How far each wire runs along its row: a bit line from the plane, and a sense wire on to its pull-up. */
export function trackExtents(frame: RomFrame): Map<string, Span> {
  const { core, and } = frame;
  const bitLines = new Set(core.multiplexer.rows.map((row) => row?.net));
  return new Map(
    [...meetings(frame)].map(([net, contacts]) => {
      const xs = [...contacts.keys()].map((contact) => contactX(frame, contact));
      if (bitLines.has(net)) xs.push(contactX(frame, 0));
      const column = core.senses.indexOf(net);
      if (column >= 0) xs.push(pullUpPositions(and)[0], frame.leads[column].x);
      return [net, [Math.min(...xs), Math.max(...xs)]];
    }),
  );
}

export function drawMultiplexer(frame: RomFrame, feedY: number, tiles: Tiles): Cell {
  const { tech } = tiles;
  const sketch = new Sketch(tech);
  const { dimension, wires, gatePitch } = frame.and;
  const { switches, tracks, slots } = frame.core.multiplexer;
  const site = tiles.get('site', { before: gatePitch >> 1, after: gatePitch >> 1 });
  for (const { slot, row } of switches) sketch.place(site, slotX(frame, slot), wires[row]);
  for (const { x, extent } of selectLines(frame, feedY)) {
    sketch.rect('poly', centred(x, tech.devices.length), extent);
    const straps = frame.straps.selects.filter((y) => y < extent[1]);
    for (const y of straps) placeStrap(sketch, tiles, x, y);
    if (straps.length > 0)
      sketch.wire('metal2', dimension('trackWidth'), [x, x], [feedY, straps[straps.length - 1]]);
    if (straps.length > 0) placeStrap(sketch, tiles, x, feedY, 1);
    else sketch.place(tiles.get('feed'), x, feedY);
  }
  for (const y of tech.layers.polyOpening ? frame.straps.selects : [])
    sketch.wire(
      'polyOpening',
      dimension('polyOpening.padShort'),
      [slotX(frame, slots - 1), slotX(frame, 0)],
      [y, y],
    );
  const via = tiles.made('via0', {}, (cell) => cell.contact('via0', 0, 0));
  const extents = trackExtents(frame);
  for (const [net, contacts] of meetings(frame)) {
    const y = wires[tracks.get(net) ?? 0];
    sketch.wire('metal1', dimension('trackWidth'), extents.get(net) ?? [0, 0], [y, y]);
    for (const [contact, rows] of contacts) {
      const x = contactX(frame, contact);
      const ys = [...new Set(rows)].map((row) => wires[row]);
      for (const at of ys) sketch.place(tiles.get('source'), x, at);
      sketch.place(via, x, y);
      const upright = widened([Math.min(y, ...ys), Math.max(y, ...ys)], dimension('metal0.padShort') >> 1);
      sketch.rect('metal0', centred(x, dimension('metal0.padShort')), upright);
    }
  }
  frame.leads.forEach(({ x }, column) => {
    const y = wires[tracks.get(frame.core.senses[column]) ?? 0];
    sketch.contact(tech.layers.metal2 ? 'via1' : 'via0', x, y);
  });
  return sketch.cell(`${tiles.prefix}_multiplexer`);
}
