/** Shortens the wiring by moving parts within and between tiers, with threshold accepting. Lengths are in columns. */
import { Random } from '../../base/random.js';
import { byNet, LOCAL_NET, netsOf, type PlacedPart } from './parts.js';

export interface Floor {
  readonly columns: number;
  /** They ascend. A tier takes parts up to its `size`. */
  readonly tiers: readonly { readonly y: number; readonly size: number }[];
  readonly anchors: readonly { readonly net: string; readonly column: number; readonly y: number }[];
  /** What a net's length counts for its delay, on top of the 1 that it counts for its room. */
  readonly haste: ReadonlyMap<string, number>;
  /** The planes lie about y = 0, and a net that crosses them is this much longer than the y of the tiers says. */
  readonly planesLength: number;
  /** A net of more parts than this needs several trunks, and does not draw them to one. */
  readonly mostOnTrunk: number;
  /** For each net with a pin, the y of the edges at which it may leave. */
  readonly exits: ReadonlyMap<string, readonly number[]>;
}

/** The largest worsening that each stage may accept, and how far it moves a part. Thresholds need no exponentials, so machines agree. */
export interface Schedule {
  readonly thresholds: readonly number[];
  readonly movesAPart: number;
  readonly reachAThreshold: number;
  readonly tiersAMove?: number;
}

const LEAST_REACH = 4;
const WIDEST_WINDOW = 6;
/** Wide nets cross each other and so need rows of their own. Up to this span they cost more than their length. */
const CROWDING_SPAN = 12;
const EMPTY = -1;

/** `placed` number their tiers as the floor does. */
export function anneal(placed: readonly PlacedPart[], floor: Floor, schedule: Schedule): void {
  const annealer = new Annealer(placed, floor);
  const random = new Random(1);
  const { tiersAMove = Infinity } = schedule;
  for (const threshold of schedule.thresholds) {
    annealer.layTrunks();
    const reach = Math.max(LEAST_REACH, Math.round(schedule.reachAThreshold * threshold));
    for (let move = 0; move < schedule.movesAPart * placed.length; move++) {
      const part = random.below(placed.length);
      const low = Math.max(0, annealer.tier[part] - tiersAMove);
      const high = Math.min(floor.tiers.length - 1, annealer.tier[part] + tiersAMove);
      const [tier, shift] = [low + random.below(high - low + 1), random.below(2 * reach + 1) - reach];
      if (random.below(4) === 0) annealer.passNeighbour(part, shift < 0 ? -1 : 1, threshold);
      else annealer.exchange(part, tier, shift, threshold);
    }
  }
  placed.forEach((member, k) =>
    Object.assign(member, { tier: annealer.tier[k], column: annealer.column[k] }),
  );
}

interface Net {
  /** A part and its pin's offset, by turns. */
  readonly pins: readonly number[];
  /** The least and the most column and y of its anchors. */
  readonly box: number[];
  readonly exits: readonly number[];
  readonly haste: number;
  cost: number;
  trial: number;
  /** The last move that looked at it. */
  seen: number;
}

class Annealer {
  readonly tier: Int32Array;
  readonly column: Int32Array;
  private readonly width: Int32Array;
  /** By tier and then column, the part that stands there. */
  private readonly slots: Int32Array;
  private readonly netsAt: Net[][];
  /** Each part of the move that is being tried, with the tier and column that it came from. */
  private readonly moved: number[] = [];
  /** For each net that runs the length of a bank, the stub from its trunk to each of its parts. */
  private readonly trunks: Net[][] = [];
  private readonly touched: Net[] = [];
  private moves = 0;

  constructor(
    private readonly placed: readonly PlacedPart[],
    private readonly floor: Floor,
  ) {
    this.tier = Int32Array.from(placed, ({ tier }) => tier);
    this.column = Int32Array.from(placed, ({ column }) => column);
    this.width = Int32Array.from(placed, ({ part }) => part.footprint.columns);
    this.slots = new Int32Array(floor.tiers.length * floor.columns).fill(EMPTY);
    placed.forEach((_, part) => this.mark(part, this.tier[part], this.column[part], part));
    this.netsAt = placed.map(() => []);
    const anchorsOn = byNet(floor.anchors, ({ net }) => [net]);
    for (const [name, parts] of byNet([...placed.keys()], (part) => netsOf(placed[part].part))) {
      if (parts.length > LOCAL_NET) {
        if (parts.length > floor.mostOnTrunk) continue;
        const stubs = parts.map((part) => ({
          pins: [part, 0],
          box: [Infinity, -Infinity, 0, 0],
          haste: 0,
          exits: [],
          cost: 0,
          trial: 0,
          seen: 0,
        }));
        stubs.forEach((stub, k) => this.netsAt[parts[k]].push(stub));
        this.trunks.push(stubs);
        continue;
      }
      const pins = parts.flatMap((part) => {
        const { inputs, output, footprint } = placed[part].part;
        return [part, name === output ? footprint.output : footprint.inputs[inputs.indexOf(name)]];
      });
      const box = (['column', 'y'] as const).flatMap((axis) => {
        const places = (anchorsOn.get(name) ?? []).map((anchor) => anchor[axis]);
        return [Math.min(...places), Math.max(...places)];
      });
      const net = {
        pins,
        box,
        haste: floor.haste.get(name) ?? 0,
        exits: floor.exits.get(name) ?? [],
        cost: 0,
        trial: 0,
        seen: 0,
      };
      net.cost = this.costOf(net);
      for (const part of parts) this.netsAt[part].push(net);
    }
  }

  /** Each long net runs in the tier that has most of its parts, which draws the others there too. */
  layTrunks(): void {
    for (const stubs of this.trunks) {
      const counts = this.floor.tiers.map(() => 0);
      for (const { pins } of stubs) counts[this.tier[pins[0]]]++;
      const { y } = this.floor.tiers[counts.indexOf(Math.max(...counts))];
      for (const stub of stubs) stub.cost = this.costOf({ ...stub, box: stub.box.fill(y, 2) });
    }
  }

  /** Swaps the narrowest two windows of whole parts and gaps, one from the part on and one elsewhere. */
  exchange(part: number, tier: number, shift: number, threshold: number): void {
    const { slots, column, width } = this;
    const { columns } = this.floor;
    const [own, from] = [this.tier[part], column[part]];
    let to = from + shift;
    if (to < 0 || to >= columns) return;
    const other = slots[tier * columns + to];
    if (other !== EMPTY && other !== part) to = column[other];
    if (own === tier && Math.abs(to - from) < width[part]) return this.slide(part, to, threshold);
    let length = width[part];
    while (
      length <= WIDEST_WINDOW &&
      !(this.isBoundary(own, from + length) && this.isBoundary(tier, to + length))
    )
      length++;
    if (length > WIDEST_WINDOW || Math.max(from, to) + length > columns) return;
    if (own === tier && Math.abs(to - from) < length) return;
    this.moved.length = 0;
    const fits =
      this.shiftWindow(own, from, length, tier, to) && this.shiftWindow(tier, to, length, own, from);
    this.settle(fits, threshold);
  }

  /** Changes places with the next part along the tier. */
  passNeighbour(part: number, side: number, threshold: number): void {
    const { column, width, tier } = this;
    const { columns } = this.floor;
    const beside = side < 0 ? column[part] - 1 : column[part] + width[part];
    if (beside < 0 || beside >= columns) return;
    const other = this.slots[tier[part] * columns + beside];
    if (other === EMPTY) return this.slide(part, column[part] + side, threshold);
    this.moved.length = 0;
    this.move(part, tier[part], column[part] + side * width[other]);
    this.move(other, tier[other], column[other] - side * width[part]);
    this.settle(true, threshold);
  }

  private slide(part: number, to: number, threshold: number): void {
    const { columns } = this.floor;
    if (to + this.width[part] > columns) return;
    for (let at = to; at < to + this.width[part]; at++) {
      const there = this.slots[this.tier[part] * columns + at];
      if (there !== EMPTY && there !== part) return;
    }
    this.moved.length = 0;
    this.move(part, this.tier[part], to);
    this.settle(true, threshold);
  }

  private isBoundary(tier: number, column: number): boolean {
    const at = tier * this.floor.columns + column;
    return column >= this.floor.columns || this.slots[at] === EMPTY || this.slots[at] !== this.slots[at - 1];
  }

  /** Returns whether all its parts are small enough for the tier. The slots stay as they were. */
  private shiftWindow(tier: number, from: number, length: number, toTier: number, to: number): boolean {
    for (let offset = 0; offset < length; offset++) {
      const part = this.slots[tier * this.floor.columns + from + offset];
      if (part === EMPTY) continue;
      if (this.placed[part].part.size > this.floor.tiers[toTier].size) return false;
      this.move(part, toTier, to + offset);
      offset += this.width[part] - 1;
    }
    return true;
  }

  private move(part: number, tier: number, column: number): void {
    this.moved.push(part, this.tier[part], this.column[part]);
    this.tier[part] = tier;
    this.column[part] = column;
  }

  /** Keeps the move, or takes it back. */
  private settle(fits: boolean, threshold: number): void {
    const { moved, touched, tier, column } = this;
    const move = ++this.moves;
    let worsening = 0;
    touched.length = 0;
    for (let k = 0; fits && k < moved.length; k += 3) {
      for (const net of this.netsAt[moved[k]]) {
        if (net.seen === move) continue;
        net.seen = move;
        net.trial = this.costOf(net);
        worsening += net.trial - net.cost;
        touched.push(net);
      }
    }
    if (!fits || worsening > threshold) {
      for (let k = 0; k < moved.length; k += 3) {
        tier[moved[k]] = moved[k + 1];
        column[moved[k]] = moved[k + 2];
      }
      return;
    }
    for (const net of touched) net.cost = net.trial;
    for (let k = 0; k < moved.length; k += 3) this.mark(moved[k], moved[k + 1], moved[k + 2], EMPTY);
    for (let k = 0; k < moved.length; k += 3) this.mark(moved[k], tier[moved[k]], column[moved[k]], moved[k]);
  }

  private mark(part: number, tier: number, column: number, value: number): void {
    const first = tier * this.floor.columns + column;
    for (let at = first; at < first + this.width[part]; at++) this.slots[at] = value;
  }

  private costOf({ pins, box, exits, haste }: Net): number {
    let left = box[0];
    let right = box[1];
    let low = box[2];
    let high = box[3];
    for (let k = 0; k < pins.length; k += 2) {
      const x = this.column[pins[k]] + pins[k + 1];
      const { y } = this.floor.tiers[this.tier[pins[k]]];
      left = Math.min(left, x);
      right = Math.max(right, x);
      low = Math.min(low, y);
      high = Math.max(high, y);
    }
    let toExit = exits.length > 0 ? Infinity : 0;
    for (const y of exits) toExit = Math.min(toExit, Math.max(low - y, y - high));
    const crowding = Math.min(right - left, CROWDING_SPAN);
    const length = right - left + high - low;
    const delay = haste * (length + (low < 0 && high > 0 ? this.floor.planesLength : 0));
    return length + delay + ((crowding * crowding) >> 3) + toExit;
  }
}
