/** Draws a ROM's plane flat: its shapes are long, or too small to be whole in cells of their own. */
import type { Cell } from '../../api/masks.js';
import type { Edge } from '../../netlist/plane.js';
import { contactPads } from '../../tech/pads.js';
import { centred, widened, type Span } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';
import { farEnd, sections } from '../plane/plane-frame.js';
import { islandWidth, leastHalfTap, placeStrap } from '../plane/plane.js';
import { contactX, type RomFrame } from './frame.js';

/** The contacts from one via of a ground wire to the next. */
const VIAS_EVERY = 8;

/** `feeds` is the y at which each edge's word lines are fed. */
export function drawRomPlane(frame: RomFrame, feeds: Readonly<Record<Edge, number>>, tiles: Tiles): Cell {
  const sketch = new Sketch(tiles.tech);
  frame.core.ties.forEach((ties, row) => ties && drawRow(sketch, frame, ties, row));
  drawWordLines(sketch, frame, feeds, tiles);
  drawGrounds(sketch, frame, tiles);
  drawBlankets(sketch, frame);
  return sketch.cell(`${tiles.prefix}_rom_plane`);
}

/** An even row has its ground wire below it. */
function groundOf({ and: { wires, grounds }, core }: RomFrame, row: number): number {
  const above = row + (row % 2);
  const isTapped = above % core.tapsEvery === 0 || above === wires.length;
  return isTapped ? grounds[Math.ceil(above / core.tapsEvery)] : (wires[above - 1] + wires[above]) >> 1;
}

export function bitLineY({ and, site }: RomFrame, row: number): number {
  return and.wires[row] + (row % 2 === 0 ? site.shift : -site.shift);
}

function drawRow(sketch: Sketch, frame: RomFrame, ties: Uint8Array, row: number): void {
  const { tech } = sketch;
  const { contacts, site, and } = frame;
  const [middle, y, ground] = [and.wires[row], bitLineY(frame, row), groundOf(frame, row)];
  const [contact, via] = [contactPads(tech, 'diffusion'), contactPads(tech, 'via0')];
  const high = via.pads[1];
  const contactY = middle + Math.sign(y - middle) * site.contactShift;
  const ends: Span = [contacts[0], contacts[contacts.length - 1]];
  sketch.rect('diffusion', widened(ends, site.end), centred(middle, tech.devices.planeWidth));
  const pad = centred(y, site.pad[1]);
  contacts.forEach((x, k) => {
    sketch.rect(contact.cut, centred(x, contact.cutSize), centred(contactY, contact.cutSize));
    if (ties[k]) sketch.rect('metal0', centred(x, site.pad[0]), pad);
    else sketch.rect('metal0', centred(x, site.stubWidth), [pad[Number(ground < y)], ground]);
    if (!ties[k]) return;
    sketch.rect(via.cut, centred(x, via.cutSize), centred(y, via.cutSize));
    sketch.rect('metal1', centred(x, site.viaLength), centred(y, high.short));
  });
  const width = and.dimension('trackWidth');
  // It runs the whole length whatever it holds, so that the contents do not change its neighbours' load.
  sketch.wire('metal1', width, ends, [y, y]);
  sketch.rect('metal1', [contactX(frame, 0), ends[0]], widened([y, middle], width >> 1));
}

/** From the feed to the far row. */
export function wordExtent({ and }: RomFrame, edge: Edge, feeds: Readonly<Record<Edge, number>>): Span {
  return [feeds[edge], and.wires[edge === 'top' ? 0 : and.wires.length - 1]];
}

function drawWordLines(
  sketch: Sketch,
  frame: RomFrame,
  feeds: Readonly<Record<Edge, number>>,
  tiles: Tiles,
): void {
  const { tech } = sketch;
  const { core, words, straps, and } = frame;
  const past = and.dimension('halfSite') + tech.rules.gateEndcap;
  const strap = (): Cell =>
    tiles.made('romStrap', {}, (cell) => {
      for (const kind of ['poly', 'via0', 'via1'] as const) cell.contact(kind, 0, 0, 'y');
      cell.island('metal1', 0, 0, islandWidth(tech));
    });
  core.wordLines.forEach(({ edge }, k) => {
    const [x, [start, end]] = [words[k], wordExtent(frame, edge, feeds)];
    sketch.rect('poly', centred(x, tech.devices.length), [start, end + Math.sign(end - start) * past]);
    for (const y of straps[edge]) sketch.place(strap(), x, y);
    const farthest = straps[edge].at(edge === 'top' ? 0 : -1);
    if (farthest !== undefined) sketch.wire('metal2', and.dimension('trackWidth'), [x, x], [start, farthest]);
    if (farthest === undefined) sketch.place(tiles.get('feed'), x, start);
    else placeStrap(sketch, tiles, x, start, Math.sign(end - start));
  });
  if (!tech.layers.polyOpening) return;
  for (const edge of new Set(core.wordLines.map((line) => line.edge))) {
    const left = edge === 'bottom' ? and.gates[0] : words[0];
    sketch.wire(
      'polyOpening',
      and.dimension('polyOpening.padShort'),
      [left, words[words.length - 1]],
      [feeds[edge], feeds[edge]],
    );
    for (const y of straps[edge])
      sketch.wire(
        'polyOpening',
        and.dimension('polyOpening.padLong'),
        [words[0], words[words.length - 1]],
        [y, y],
      );
  }
}

function drawGrounds(sketch: Sketch, frame: RomFrame, tiles: Tiles): void {
  const { contacts, groundX, site, and, core } = frame;
  const { dimension, grounds } = and;
  const ends: Span = [contacts[0], contacts[contacts.length - 1]];
  const vias = contacts.filter((_, k) => k % VIAS_EVERY === 1);
  const via = tiles.made('via0', {}, (cell) => cell.contact('via0', 0, 0));
  const padWidth = site.stubWidth;
  for (const y of new Set([...grounds, ...core.ties.map((_, row) => groundOf(frame, row))])) {
    sketch.rect(
      'metal0',
      [centred(ends[0], padWidth)[0], centred(ends[1], padWidth)[1]],
      centred(y, site.groundWidth),
    );
    const isTapped = grounds.includes(y);
    if (site.isGroundBare && !isTapped) {
      sketch.rect('metal0', [ends[1], groundX], centred(y, site.groundWidth));
      sketch.place(via, groundX, y);
      continue;
    }
    for (const x of vias) if (!(isTapped && frame.taps.includes(x))) sketch.place(via, x, y);
    if (isTapped) continue;
    sketch.wire('metal1', dimension('trackWidth'), [contacts[1], groundX], [y, y]);
  }
  const { tapContact } = core.multiplexer;
  const taps = [...(tapContact === undefined ? [] : [contactX(frame, tapContact)]), ...frame.taps];
  const [first, last] = [Math.min(...taps), Math.max(...taps)];
  const halfImplant = leastHalfTap(sketch.tech, dimension('tap.padLong'));
  const tap = tiles.made('romTap', {}, (cell) => {
    cell.contact('pTap', 0, 0, 'y');
    cell.contact('via0', 0, 0);
  });
  for (const y of grounds) {
    for (const x of taps) sketch.place(tap, x, y);
    sketch.wire('metal1', dimension('groundWidth'), [first, groundX], [y, y]);
    sketch.surround(
      'pTap',
      widened([first, last], Math.max(dimension('tap.padShort') >> 1, halfImplant - ((last - first) >> 1))),
      centred(y, dimension('tap.padLong')),
    );
  }
  sketch.wire(
    'metal1',
    dimension('groundWidth'),
    [groundX, groundX],
    [grounds[0], grounds[grounds.length - 1]],
  );
}

/** Over the multiplexer too. */
function drawBlankets(sketch: Sketch, { and, contacts, site }: RomFrame): void {
  const { dimension, wires, grounds } = and;
  const across: Span = [
    and.contacts[0] - dimension('diffusionEnd'),
    contacts[contacts.length - 1] + site.end,
  ];
  for (const run of sections(wires, grounds))
    sketch.surround('nDiffusion', across, widened(run, dimension('halfSite')));
  const { wellPastDiffusion, wellPastTap } = sketch.tech.rules;
  const upright = widened([grounds[0] - dimension('halfTap'), farEnd(and)], wellPastTap);
  sketch.rect('pwell', widened(across, wellPastDiffusion), upright);
}
