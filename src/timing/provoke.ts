/** Makes up input changes that are likely to be slow: one path is the only way to an output, and its neighbours swing against it. */
import { groupOf } from '../base/grouped.js';
import type { Random } from '../base/random.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Change } from './model.js';
import type { Network, Path } from './network.js';
import type { Cause, Reach, StageGraph } from './reach.js';

const UNKNOWN = -1;
const [BEFORE, AFTER] = [0, 1];
/** How often a wish is tried by other paths, and how many neighbours of a net are asked to oppose it. */
const [TRIES, NEIGHBOURS] = [3, 4];
/** A cause is chosen as if it came up to this share later, so that the slowest are likely and none is ruled out. */
const SCATTER = [0.03, 0.1, 0.3];

export class Provoker {
  /** Steps taken so far, in the units of `Rehearsal.work`. */
  work = 0;
  /** By twice the net plus the moment, the levels that are wished for. Only the pin that flips differs between the two. */
  private readonly wished: Int8Array;
  private readonly trail: number[] = [];
  private readonly pullDowns: Path[][];

  constructor(
    private readonly network: Network,
    private readonly graph: StageGraph,
    private readonly pins: readonly number[],
    private readonly random: Random,
  ) {
    this.wished = new Int8Array(2 * network.netCount).fill(UNKNOWN);
    for (const supply of [GROUND, POWER]) this.wished.fill(supply, 2 * supply, 2 * supply + 2);
    this.pullDowns = Array.from({ length: network.netCount }, (_, net) =>
      [...groupOf(network.pathsTo, net)]
        .map((path) => network.paths[path])
        .filter(({ supply }) => supply === GROUND),
    );
  }

  /** A change meant to cause `edge` late, from a pin's edge that `reach` starts at. The `held` pins are high unless they flip. */
  provoke(edge: number, reach: Reach, held: readonly number[]): Change {
    const { random, wished, pins } = this;
    const chain = this.slowChain(edge, reach);
    const first = chain[0]?.cause.edge ?? edge;
    this.note(2 * (first >> 1) + BEFORE, 1 - (first & 1));
    this.note(2 * (first >> 1) + AFTER, first & 1);
    for (const pin of held) this.wish(pin, AFTER, 1);

    // At one of the two moments each net of the chain is low, through the very path that the chain takes.
    const conducting = chain.map(({ edge: own, cause }) => ({
      own,
      path: this.network.paths[cause.path],
      moment: 1 - (own & 1),
    }));
    for (const { own, path, moment } of conducting) {
      if (path.supply === GROUND && this.open(path, moment)) this.note(2 * (own >> 1) + moment, 0);
    }
    const alone = (): void => {
      for (const { own, path, moment } of conducting) {
        this.wish(own >> 1, 1 - moment, 1);
        for (const other of this.pullDowns[own >> 1]) if (other !== path) this.block(other, moment);
      }
    };
    const aloneFirst = random.below(3) === 0;
    if (aloneFirst) alone();
    for (const { own } of random.shuffle([...conducting])) this.oppose(own);
    if (!aloneFirst) alone();

    const levels = Uint8Array.from(pins, (pin) =>
      wished[2 * pin] === UNKNOWN ? random.below(2) : wished[2 * pin],
    );
    this.undo(0);
    return { levels, pin: pins.indexOf(first >> 1) };
  }

  /** From the pin on. */
  private slowChain(last: number, { latest }: Reach): { edge: number; cause: Cause }[] {
    const chain: { edge: number; cause: Cause }[] = [];
    const scatter = SCATTER[this.random.below(SCATTER.length)] * latest[last];
    for (let edge = last; ; edge = chain[0].cause.edge) {
      let [best, bestTime]: [Cause | undefined, number] = [undefined, -Infinity];
      for (const cause of this.graph.causes[edge]) {
        const time = latest[cause.edge] + cause.latestNs + scatter * this.random.fraction();
        if (time > bestTime && latest[cause.edge] < latest[edge]) [best, bestTime] = [cause, time];
      }
      this.work += 2 * this.graph.causes[edge].length;
      if (!best) return chain;
      chain.unshift({ edge, cause: best });
    }
  }

  private oppose(edge: number): void {
    const level = edge & 1;
    for (const { net } of this.network.aggressors[edge >> 1].slice(0, NEIGHBOURS)) {
      const low = level === 1 ? AFTER : BEFORE;
      const mark = this.trail.length;
      let swings = false;
      for (let left = TRIES; left > 0 && !swings; left--) {
        swings = this.wish(net, low, 0) && this.wish(net, 1 - low, 1);
        if (!swings) this.undo(mark);
      }
      // One that cannot swing against it should at least not swing with it.
      if (!swings && !this.wish(net, AFTER, 1 - level)) this.wish(net, BEFORE, level);
    }
  }

  /** Wishes for levels further back until pins are reached. If that fails, nothing is left of it. */
  private wish(net: number, moment: number, level: number): boolean {
    const slot = 2 * net + moment;
    this.work += 6;
    if (this.wished[slot] !== UNKNOWN) return this.wished[slot] === level;
    const paths = this.pullDowns[net];
    const mark = this.trail.length;
    this.note(slot, level);
    if (this.network.pathsTo.start[net] === this.network.pathsTo.start[net + 1])
      return this.note(slot ^ 1, level);
    const start = this.random.below(paths.length);
    let met = level === 1;
    for (let k = 0; k < paths.length && met === (level === 1); k++) {
      this.work += 2;
      const path = paths[(start + k) % paths.length];
      met = level === 1 ? this.block(path, moment) : this.open(path, moment);
    }
    if (!met) this.undo(mark);
    return met;
  }

  private open({ devices }: Path, moment: number): boolean {
    const mark = this.trail.length;
    this.work += 4;
    if (devices.every(({ gate }) => this.wish(gate, moment, 1))) return true;
    this.undo(mark);
    return false;
  }

  private block({ devices }: Path, moment: number): boolean {
    this.work += 4;
    return (
      devices.some(({ gate }) => this.wished[2 * gate + moment] === 0 || this.isSurelyLow(gate, moment)) ||
      devices.some(({ gate }) => this.wish(gate, moment, 0))
    );
  }

  /** Whether earlier wishes hold a net low already, so that it takes no new one. */
  private isSurelyLow(net: number, moment: number): boolean {
    this.work += this.pullDowns[net].length;
    return this.pullDowns[net].some(({ devices }) =>
      devices.every(({ gate }) => this.wished[2 * gate + moment] === 1),
    );
  }

  private note(slot: number, level: number): true {
    if (this.wished[slot] === UNKNOWN) this.trail.push(slot);
    this.wished[slot] = level;
    return true;
  }

  private undo(mark: number): void {
    while (this.trail.length > mark) this.wished[this.trail.pop() as number] = UNKNOWN;
  }
}
