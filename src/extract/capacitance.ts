/**
 * Wiring capacitance, as a sum of features of the geometry, each with a coefficient. The coefficients are fitted
 * to an outside extractor when a process is calibrated, so that this is as near to it as such a sum can be.
 */
import type { WireCoefficients } from '../tech/calibration.js';
import { POWER, type Connections } from './connect.js';
import { IntList, type Boxes } from './masks.js';
import { stripsOf } from './strips.js';
import { Sweep } from './sweep.js';

/** In femtofarads. What couples to a supply counts as grounded. */
export interface Capacitances {
  readonly grounded: Float64Array;
  /** Two nets for each of `coupling`. */
  readonly pairs: Int32Array;
  readonly coupling: Float64Array;
}

/** The strips of one level of the stack, with their nets. */
export interface Level {
  readonly role: string;
  readonly boxes: Boxes;
  readonly nets: Int32Array;
}

const SUBSTRATE = 'substrate';
/** A slab is cut wherever anything in its band changes, so short bands have few slabs, and stay in the cache. */
const BAND_UM = 24;

/** From the bottom up. Gates are a level apart from other poly, since the transistor's model holds their capacitance. */
export function levelsOf({ conductors, channels, devices, netOf }: Connections): Level[] {
  const [diffusion, poly, ...metals] = conductors;
  const level = ({ role, boxes, first }: typeof poly): Level => ({
    role,
    boxes,
    nets: netOf.subarray(first, first + boxes.length / 4),
  });
  const field = stripsOf(poly.boxes, 'outside', channels).boxes;
  const fieldNets = new Int32Array(field.length / 4).map(
    (_, k) =>
      netOf[poly.find((field[4 * k] + field[4 * k + 2]) / 2, (field[4 * k + 1] + field[4 * k + 3]) / 2)],
  );
  return [
    level(diffusion),
    { role: 'gate', boxes: channels, nets: Int32Array.from(devices, ({ gate }) => netOf[gate]) },
    { role: poly.role, boxes: field, nets: fieldNets },
    ...metals.map(level),
  ];
}

/** The features: area and edge over or under the nearest other level, and length over distance to the nearest and the further wires. */
export function featureNames(roles: readonly string[]): string[] {
  return roles.flatMap((role, level) => [
    ...[SUBSTRATE, ...roles.slice(0, level)].flatMap((lower) => [
      `${role} area ${lower}`,
      `${role} edge ${lower}`,
    ]),
    ...roles.slice(level + 1).map((upper) => `${role} edge ${upper}`),
    `${role} side`,
    `${role} beyond`,
  ]);
}

export function capacitancesOf(
  levels: readonly Level[],
  netCount: number,
  { haloUm, attofarads }: WireCoefficients,
  gridNm: number,
): Capacitances {
  const um = gridNm / 1000;
  const roles = levels.map(({ role }) => role);
  const coefficient = (name: string, power: number): number => ((attofarads[name] ?? 0) * um ** power) / 1000;
  const byPair = (kind: string, power: number): Float64Array =>
    Float64Array.from(
      roles.flatMap((role) =>
        [SUBSTRATE, ...roles].map((other) => coefficient(`${role} ${kind} ${other}`, power)),
      ),
    );
  const byLevel = (kind: string): Float64Array =>
    Float64Array.from(roles, (role) => coefficient(`${role} ${kind}`, 0));
  const rates = {
    edge: byPair('edge', 1),
    side: byLevel('side'),
    beyond: byLevel('beyond'),
    halo: haloUm / um,
  };
  const totals = new PairTotals(netCount);
  const area = byPair('area', 2);
  for (const axis of [0, 1]) {
    for (const band of bandsOf(levels, axis, Math.ceil(rates.halo), Math.ceil(BAND_UM / um)))
      addUp(band, levels.length, axis === 0 ? { ...rates, area } : rates, totals);
  }
  return totals.result();
}

/** `area` and `edge` have a row for each level: over the substrate, then against each level. */
interface Rates {
  readonly area?: Float64Array;
  readonly edge: Float64Array;
  readonly side: Float64Array;
  readonly beyond: Float64Array;
  readonly halo: number;
}

/** A stretch along one axis. It also holds what lies within the halo before it, whose own edges do not count. */
interface Band {
  readonly from: number;
  readonly to: number;
  /** The strips' sides across the axis, as boxes: twice the place plus 1 for a start, one end, the level, the other end. */
  readonly sides: Boxes;
  /** Each side's net is at twice its number. */
  readonly nets: Int32Array;
}

function bandsOf(levels: readonly Level[], axis: number, halo: number, length: number): Band[] {
  const bands = new Map<number, { sides: IntList; nets: IntList }>();
  levels.forEach(({ boxes, nets }, level) => {
    for (let box = 0; box < boxes.length; box += 4) {
      const [start, end] = [boxes[box + axis], boxes[box + axis + 2]];
      for (let number = Math.floor(start / length); number * length - halo <= end; number++) {
        let band = bands.get(number);
        if (!band) bands.set(number, (band = { sides: new IntList(), nets: new IntList() }));
        for (let starts = 0; starts < 2; starts++) {
          const place = starts
            ? Math.max(start, number * length - halo - 1)
            : Math.min(end, (number + 1) * length);
          band.sides.push(2 * place + starts, boxes[box + 1 - axis]);
          band.sides.push(level, boxes[box + 3 - axis]);
          band.nets.push(nets[box >> 2], 0);
        }
      }
    }
  });
  return [...bands].map(([number, { sides, nets }]) => ({
    from: number * length,
    to: (number + 1) * length,
    sides: sides.array,
    nets: nets.array,
  }));
}

/** How many earlier wires of a level can lie within the halo. */
const REMEMBERED = 8;

/** The highest level in a set of them, or -1. */
const topOf = (levels: number): number => 31 - Math.clz32(levels);

/** Walks along each slab between two heights at which anything changes, keeping the set of levels that are present. */
function addUp({ from, to, sides, nets }: Band, levelCount: number, rates: Rates, totals: PairTotals): void {
  const { area, edge, side, beyond, halo } = rates;
  const sweep = new Sweep(sides);
  const row = levelCount + 1;
  const [left, right, ended] = [0, 1, 2].map(() => new Int32Array(levelCount));
  const [endX, endNet] = [0, 1].map(() => new Int32Array(levelCount * REMEMBERED));

  for (let y = sweep.next; y < Infinity; y = sweep.next) {
    sweep.advance();
    const { cut, count } = sweep;
    const height = sweep.next - y;
    ended.fill(0);
    for (let k = 0, present = 0, lastX = from; k < count;) {
      const x = sides[cut[k]] >> 1;
      const before = present;
      for (let rest = x > lastX ? before : 0, level = topOf(rest); area && rest !== 0;) {
        const lower = topOf((rest ^= 1 << level));
        totals.add(
          left[level],
          lower < 0 ? 0 : left[lower],
          area[level * row + lower + 1] * height * (x - lastX),
        );
        level = lower;
      }
      if (x >= to) break;
      const counted = x >= from ? height : 0;
      let started = 0;
      for (; k < count && sides[cut[k]] >> 1 === x; k++) {
        const level = sides[cut[k] + 2];
        present ^= 1 << level;
        started |= (sides[cut[k]] & 1) << level;
        right[level] = nets[cut[k] >> 1];
      }
      for (let rest = before ^ present; rest !== 0;) {
        const level = topOf(rest);
        rest ^= 1 << level;
        const starts = (present >> level) & 1;
        const net = starts ? right[level] : left[level];
        const outside = starts ? before : present;
        const outsideNets = starts ? left : right;
        const lower = topOf(outside & ((1 << level) - 1));
        const above = outside >> level;
        const upper = level + topOf(above & -above);
        totals.add(net, lower < 0 ? 0 : outsideNets[lower], edge[level * row + lower + 1] * counted);
        if (above !== 0) totals.add(net, outsideNets[upper], edge[level * row + upper + 1] * counted);
        if (!starts) {
          const slot = level * REMEMBERED + (ended[level]++ % REMEMBERED);
          endX[slot] = x;
          endNet[slot] = net;
          continue;
        }
        for (let back = 1; back <= ended[level] && back <= REMEMBERED; back++) {
          const slot = level * REMEMBERED + ((ended[level] - back) % REMEMBERED);
          if (x - endX[slot] >= halo) break;
          totals.add(net, endNet[slot], ((back === 1 ? side : beyond)[level] * counted) / (x - endX[slot]));
        }
      }
      for (; started !== 0; started &= started - 1) {
        const level = topOf(started & -started);
        left[level] = right[level];
      }
      lastX = Math.max(from, x);
    }
  }
}

/** Sums by pair of nets, in an open-addressed table. A Map would take most of the extraction's time. */
class PairTotals {
  private readonly grounded: Float64Array;
  private keys = new Int32Array(2 << 10);
  private sums = new Float64Array(1 << 10);
  private count = 0;

  constructor(netCount: number) {
    this.grounded = new Float64Array(netCount);
  }

  add(a: number, b: number, value: number): void {
    if (a === b || value === 0) return;
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    if (low <= POWER) this.grounded[high] += value;
    else this.addPair(low, high, value);
  }

  result(): Capacitances {
    const slots = [...this.sums.keys()].filter((slot) => this.keys[2 * slot] !== 0);
    return {
      grounded: this.grounded,
      pairs: new Int32Array(2 * slots.length).map((_, k) => this.keys[2 * slots[k >> 1] + (k & 1)]),
      coupling: Float64Array.from(slots, (slot) => this.sums[slot]),
    };
  }

  private addPair(low: number, high: number, value: number): void {
    const { keys, sums } = this;
    const mask = sums.length - 1;
    let slot = (Math.imul(Math.imul(low, 0x9e3779b1) + high, 0x85ebca6b) >>> 8) & mask;
    while (keys[2 * slot] !== 0 && (keys[2 * slot] !== low || keys[2 * slot + 1] !== high))
      slot = (slot + 1) & mask;
    sums[slot] += value;
    if (keys[2 * slot] !== 0) return;
    keys[2 * slot] = low;
    keys[2 * slot + 1] = high;
    if (2 * ++this.count < sums.length) return;
    [this.keys, this.sums, this.count] = [
      new Int32Array(2 * keys.length),
      new Float64Array(2 * sums.length),
      0,
    ];
    sums.forEach((sum, old) => keys[2 * old] !== 0 && this.addPair(keys[2 * old], keys[2 * old + 1], sum));
  }
}
