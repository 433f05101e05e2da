/** Two combs above the wiring, sized for their current: a finger over each rail and ground wire, and vias down to them. */
import type { Box } from '../../api/masks.js';
import { wireMilliamps } from '../../netlist/pull-ups.js';
import { andPlaneDimensions } from '../../tech/dimensions.js';
import { contactPads } from '../../tech/pads.js';
import { layerOf, micrometres, spaceBeside, type CmosTech } from '../../tech/tech.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';
import type { RomFrame } from '../rom/frame.js';
import type { CorePlan, FloorPlan, Strip } from './plan.js';
import { romMilliamps } from './rom-strip.js';
import { fingerInset } from './supply-pins.js';
import { legOf } from './turn.js';

/** Current crowds into the nearest cuts and the nearest edge, so each is sized for this many times its share. */
const CROWDING = { via1: 1.5, via2: 1.25, via3: 2, via4: 2, metal3: 1.15 } as const;
/** The most that the cuts between a bar and its pin stand apart, in multiples of their least pitch. */
const BAR_CUT_SPREAD = 3;

/** The sense wires are not spread evenly over a ROM's rows. */
const ROM_UNEVENNESS = 1.5;

/** Where a finger feeds an upright wire of the first layer. */
interface Drop {
  readonly x: number;
  readonly milliamps: number;
  /** The side on which there is room for a second column of cuts. */
  readonly side: number;
  /** Where straps run along the rows, the cuts must lie in one row, which may reach back this far. */
  readonly rowFrom?: number;
}

type SupplyVia = 'via1' | 'via2' | 'via3' | 'via4';

function cutsFor(milliamps: number, via: SupplyVia, { layers }: CmosTech): number {
  return Math.max(1, Math.ceil((CROWDING[via] * milliamps) / (layers[via]?.milliamps ?? Infinity)));
}

function cutPitch(via: SupplyVia, tech: CmosTech): number {
  const { cutSize, cutSpace } = contactPads(tech, via);
  return cutSize + (tech.layers[via]?.arraySpace ?? cutSpace);
}

/** The places of so many cuts about a centre, moved to lie within some limits as far as they can. */
function run(centre: number, count: number, pitch: number, [low, high]: Span): number[] {
  const length = Math.min(count, Math.floor((high - low) / pitch) + 1);
  const first = Math.max(low, Math.min(high - (length - 1) * pitch, centre - (((length - 1) * pitch) >> 1)));
  return Array.from({ length }, (_, k) => first + k * pitch);
}

/** What the rows of one array draw, and its output wires. */
function currentsOf(
  { core, and, or }: CorePlan,
  margin: number,
  tech: CmosTech,
): { rows: number; sums: number } {
  const footed = and.plane.foot !== undefined;
  const low = or.plane.wires.reduce((sum, { net }) => sum + (core.sharesLow.get(net) ?? 1), 0);
  return {
    rows: margin * and.plane.wireSlots * wireMilliamps(and.plane.pullUp.length, footed, tech),
    sums: margin * low * wireMilliamps(or.plane.pullUp.length, footed, tech),
  };
}

/** `supply` is 0 for power, and 1 for ground. */
export type Finger = Box & { readonly supply: number };

/** What the supplies are drawn for. */
export function milliampsOf({ cores, rom, supplyMargin }: Strip, tech: CmosTech): number {
  if (rom) return supplyMargin * romMilliamps(rom, tech);
  return cores
    .map((core) => currentsOf(core, supplyMargin, tech))
    .reduce((sum, { rows, sums }) => sum + rows + sums, 0);
}

/** Returns those that are level pins, which run the macro's whole width. */
export function drawPlaneFingers(sketch: Sketch, { cores, across, supplyMargin }: Strip): Finger[] {
  const { tech } = sketch;
  const { grounds } = cores[0].and;
  const ends: Span = [grounds[0], grounds[grounds.length - 1]];
  const space = spaceBeside(layerOf(tech, 'metal3'), Infinity);
  const currents = cores.map((core) => currentsOf(core, supplyMargin, tech));
  const shareOf = (from: number, to: number): number => (to - from) / (ends[1] - ends[0]);
  const taken: Span[] = [];
  const pins: Finger[] = [];
  const arePins = tech.levelSupplies && !tech.levelSupplies.isTurned;

  const finger = (y: number, drops: readonly Drop[], supply: number): void => {
    const { short } = contactPads(tech, 'via2').pads[1];
    const pitch = cutPitch('via2', tech);
    const milliamps = drops.reduce((sum, drop) => sum + drop.milliamps, 0);
    const carrying = (CROWDING.metal3 * milliamps) / (tech.layers.metal3?.milliamps ?? Infinity);
    const rows = Math.max(...drops.map((drop) => Math.ceil(cutsFor(drop.milliamps, 'via2', tech) / 2)));
    const width = Math.max(
      short + (Math.max(2, rows) - 1) * pitch,
      Math.ceil(carrying / micrometres(tech, 1)),
    );
    const low = Math.max(ends[0] - (short >> 1), Math.min(ends[1] + (short >> 1) - width, y - (width >> 1)));
    // A wire too near the last for a finger of its own is fed along the links.
    if (taken.some(([from, to]) => low < to + space && low + width > from - space)) return;
    taken.push([low, low + width]);
    const under: Span = [low + (short >> 1), low + width - short + (short >> 1)];
    const drawnBefore = sketch.cell('').rects.length;
    const xs = drops.flatMap((drop) => drawDrop(sketch, drop, y, under, ends));
    const toDrops: Span =
      supply === 0 ? [across[0], Math.max(...xs) + short] : [Math.min(...xs) - short, across[1]];
    const along = arePins ? wholeWidth(supply, across, tech) : toDrops;
    sketch.rect('metal3', along, [low, low + width]);
    // An oblong pad may stand out of its finger, and would leave a notch beside the ground bar.
    for (const { layer, x1, y0, y1 } of supply === 1 ? sketch.cell('').rects.slice(drawnBefore) : []) {
      const gap = across[1] - tech.power.barWidth - x1;
      if (layer === 'metal3' && gap > 0 && gap < space && (y0 < low || y1 > low + width))
        sketch.rect(layer, [x1, x1 + gap], [y0, y1]);
    }
    if (arePins) pins.push({ supply, ...box(along, [low, low + width]) });
  };

  grounds.forEach((y, k) => {
    const share = shareOf(grounds[k - 1] ?? y, grounds[k + 1] ?? y) / 2;
    const drops = cores.flatMap(({ and, or, andX, orX }, core) =>
      or.grounds.map((ground, wire): Drop => {
        const { rows, sums } = currents[core];
        const milliamps = share * ((wire === 0 ? rows : 0) + sums / Math.max(1, or.grounds.length - 1));
        const x = orX + ground;
        const rowFrom =
          wire === 0 && !and.plane.foot
            ? andX + and.contacts[and.contacts.length - 1] + (and.gatePitch >> 1)
            : x;
        return {
          x,
          milliamps,
          side: wire === 0 ? 1 : -1,
          rowFrom: or.straps.length > 0 ? rowFrom : undefined,
        };
      }),
    );
    finger(y, drops, 1);
  });
  grounds.slice(1).forEach((y, k) => {
    const share = shareOf(grounds[k], y);
    const drops = cores.map(({ railX }, core) => ({
      x: railX,
      milliamps: share * currents[core].rows,
      side: 1,
    }));
    const middle = (grounds[k] + y) >> 1;
    // The first array's rail lies under the power bar.
    if (cores.length > 1 || arePins) finger(middle, drops, 0);
    else drawDrop(sketch, drops[0], middle, [grounds[k], y], ends);
  });
  return pins;
}

/** From a supply's own side to just short of the other's bar. */
function wholeWidth(supply: number, [x0, x1]: Span, tech: CmosTech): Span {
  return supply === 0 ? [x0, x1 - fingerInset(tech)] : [x0 + fingerInset(tech), x1];
}

/** Midway between each two rows of taps, both supplies come down from their bars. */
export function drawRomFingers(sketch: Sketch, { and, railX, groundX }: RomFrame, strip: Strip): void {
  const { grounds } = and;
  const { short } = contactPads(sketch.tech, 'via2').pads[1];
  const milliamps = (ROM_UNEVENNESS * milliampsOf(strip, sketch.tech)) / (grounds.length - 1);
  grounds.slice(1).forEach((top, k) => {
    const [middle, pitch] = [(grounds[k] + top) >> 1, cutPitch('via2', sketch.tech)];
    const reach = Math.min(
      (top - grounds[k]) >> 1,
      pitch * Math.ceil(cutsFor(milliamps, 'via2', sketch.tech) / 2),
    );
    for (const x of [railX, groundX])
      drawDrop(sketch, { x, milliamps, side: 1 }, middle, widened([middle, middle], reach), [
        grounds[0],
        grounds[grounds.length - 1],
      ]);
    sketch.rect('metal3', [groundX - short, strip.across[1]], widened([middle, middle], reach + short));
  });
}

/** Returns the x of its upper cuts, which lie `under` the finger. */
function drawDrop(sketch: Sketch, drop: Drop, y: number, under: Span, wire: Span): number[] {
  const { tech } = sketch;
  const { x, milliamps, side, rowFrom } = drop;
  const [lower, upper] = (['via1', 'via2'] as const).map((via) => ({
    count: cutsFor(milliamps, via, tech),
    pitch: cutPitch(via, tech),
  }));
  // A lone cut's pad must have the least area by itself.
  if (lower.count === 1) sketch.contact('via1', x, y);
  if (rowFrom !== undefined) {
    const [below, above] = [lower, upper].map(({ count, pitch }) => run(x, count, pitch, [rowFrom, x]));
    if (lower.count > 1) sketch.cuts('via1', below, [y]);
    sketch.cuts('via2', above, [y]);
    return above;
  }
  const xs = upper.count > 2 ? [x, x + side * upper.pitch] : [x];
  const ys = run(y, Math.ceil(upper.count / xs.length), upper.pitch, under);
  const along = run(y, lower.count, lower.pitch, wire);
  if (lower.count > 1) sketch.cuts('via1', [x], along);
  sketch.cuts('via2', xs, ys);
  const width = andPlaneDimensions(tech)('groundWidth');
  sketch.wire('metal2', width, [x, x], [Math.min(...along, ...ys), Math.max(...along, ...ys)]);
  return xs;
}

/** The fingers over the banks' rails. */
export function railFingers({ banks, outline }: FloorPlan, tech: CmosTech): Finger[] {
  return banks.flatMap(({ railY, outward, rails }) =>
    rails.map(({ y, boundary }) => ({
      supply: boundary % 2,
      ...box(
        wholeWidth(boundary % 2, [outline.x0, outline.x1], tech),
        centred(railY + outward * y, tech.power.fingers?.width ?? 0),
      ),
    })),
  );
}

/** Those fingers, the bars, and the cuts from each bar to a pin on the layer above. */
export function drawCombs(sketch: Sketch, plan: FloorPlan, bars: readonly Span[]): void {
  const { tech } = sketch;
  const { y0, y1 } = plan.outline;
  for (const finger of railFingers(plan, tech))
    sketch.rect('metal3', [finger.x0, finger.x1], [finger.y0, finger.y1]);
  for (const bar of bars) sketch.rect('metal3', bar, [y0, y1]);
  const milliamps = milliampsOf(plan, tech);
  const vias = (['via3', 'via4'] as const).filter((_, k) => `metal${k + 4}` <= tech.power.layer);
  bars.forEach((bar, k) => {
    const [low, high] = plan.isTurned && vias.length > 0 ? legOf(k, plan.outline, milliamps, tech) : [y0, y1];
    if (vias.length > 1) sketch.rect('metal4', bar, [low, high]);
    for (const via of vias) {
      const [count, pitch] = [cutsFor(milliamps, via, tech), cutPitch(via, tech)];
      const rows = Math.floor((high - low) / pitch) - 2;
      const columns = Math.ceil(count / rows);
      const step = pitch * Math.max(1, Math.min(BAR_CUT_SPREAD, Math.floor((columns * rows) / count)));
      // The pin above may need more than half a pitch past a cut, on the outline's side.
      const { cutSize } = contactPads(tech, via);
      const above = Math.max(cutSize + 2 * (enclosureAbove(via, tech) ?? 0), widthAbove(via, tech));
      const past = Math.max(pitch, above) >> 1;
      const within: Span =
        k === 0 ? [bar[0] + past, bar[1] - (pitch >> 1)] : [bar[0] + (pitch >> 1), bar[1] - past];
      const inward = k === 0 ? Math.max(...within) : Math.min(...within);
      const xs = within[0] <= within[1] ? run((bar[0] + bar[1]) >> 1, columns, pitch, within) : [inward];
      sketch.cuts(via, xs, run((low + high) >> 1, rows, step, [low + pitch, high - pitch]));
    }
  });
}

function enclosureAbove(via: 'via3' | 'via4', { contacts }: CmosTech): number | undefined {
  return (via === 'via3' ? contacts.via3?.metal4 : contacts.via4?.metal5)?.[0];
}

function widthAbove(via: 'via3' | 'via4', tech: CmosTech): number {
  return layerOf(tech, via === 'via3' ? 'metal4' : 'metal5').width ?? 0;
}
