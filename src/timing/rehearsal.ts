/**
 * A rough, quick simulation in which every signal moves in straight ramps and drags its neighbours along. It tries
 * thousands of input changes, to find the few that are worth solving from the device tables. No figure comes from it alone.
 */
import { CheckError } from '../base/errors.js';
import { Heap } from '../base/heap.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Network } from './network.js';

/** A net's level that is to be set. */
export type Setting = readonly [net: number, level: number];

/** How long a stage takes to reach half the supply, if that takes `own` after a step and its input's whole swing takes `swing`. */
export function stageDelay(own: number, swing: number): number {
  return Math.sqrt(own * (own + 0.5 * swing));
}

/** A signal counts as switched this far past half the supply, for until then its neighbours can still hold up what it drives. */
const PAST_HALF = 0.1;
/** A device goes on conducting for this share of its gate's swing. */
const LINGERING = 0.05;
/** Past half the supply, a device has less voltage across it. */
const TAIL = 0.7;
/** A pull-down that a pull-up fights keeps at least this share of its current. */
const LEAST_LEFT = 0.3;
/** Beyond this many events a signal, the circuit oscillates. */
const MOST_EVENTS = 400;

export class Rehearsal {
  /** The logic level of every net. One that floats keeps its last. */
  readonly levels: Uint8Array;
  /** For each path, how many of its devices are off. */
  readonly blockers: Int32Array;
  /** By twice the net plus the supply: how many paths conduct. */
  readonly conducting: Int32Array;
  /** The signals that crossed half the supply in the last change, in order, to which level, and when. */
  readonly crossed: number[] = [];
  readonly crossedTo: number[] = [];
  readonly crossedAt: number[] = [];
  /** Steps taken so far, as a measure of time that is the same on every machine. */
  work = 0;

  private readonly ends: Int32Array;
  private readonly passing: Float64Array;
  /** Each net's voltage as a share of the supply at the time `since`, and the slopes from its paths and from its neighbours. */
  private readonly voltage: Float64Array;
  private readonly since: Float64Array;
  private readonly own: Float64Array;
  private readonly dragged: Float64Array;
  /** The slope that its neighbours feel, which is its own while it changes sides. */
  private readonly felt: Float64Array;
  private readonly slope: Float64Array;
  private readonly due: Float64Array;
  /** The sum of `passing`, indexed as `conducting` is. */
  private readonly pull: Float64Array;
  private readonly events = new Heap();
  private held = -1;

  constructor(
    private readonly network: Network,
    private readonly pinSwingNs: number,
  ) {
    const { netCount, paths, isSignal, pathsTo, tables, femtofarads } = network;
    const byNet = (): Float64Array => new Float64Array(netCount);
    [this.voltage, this.since, this.own, this.dragged] = [byNet(), byNet(), byNet(), byNet()];
    [this.felt, this.slope, this.due] = [byNet(), byNet(), byNet()];
    this.levels = new Uint8Array(netCount);
    this.levels[POWER] = 1;
    this.conducting = new Int32Array(2 * netCount);
    this.pull = new Float64Array(2 * netCount);
    this.ends = Int32Array.from(paths, ({ signal, supply }) => 2 * signal + supply);
    this.passing = Float64Array.from(
      paths,
      ({ signal, microamps }) => microamps / femtofarads[signal] / tables[0].volts,
    );
    this.blockers = Int32Array.from(paths, ({ devices, supply }) =>
      devices.reduce((count, { gate }) => count + Number(this.levels[gate] === supply), 0),
    );
    this.blockers.forEach((count, path) => {
      if (count > 0) return;
      this.conducting[this.ends[path]]++;
      this.pull[this.ends[path]] += this.passing[path];
    });
    this.settle([...isSignal.keys()].filter((net) => pathsTo.start[net + 1] > pathsTo.start[net]));
  }

  /** Sets pins with no regard to time. */
  set(settings: Iterable<Setting>): void {
    const waiting: number[] = [];
    for (const [net, level] of settings) if (this.levels[net] !== level) this.toggle(net, waiting);
    this.settle(waiting);
  }

  /** Sets pins while one signal keeps its level, looks at the outcome, and then lets that signal go. */
  whileHeld<Seen>(net: number, settings: Iterable<Setting>, look: () => Seen): Seen {
    this.held = net;
    this.set(settings);
    const seen = look();
    this.held = -1;
    this.settle([net]);
    return seen;
  }

  /** Sets each signal that floats to the opposite of its level in `ends`, as other changes may have left it. */
  misplace(ends: Uint8Array): void {
    const { conducting, levels } = this;
    const { start } = this.network.pathsTo;
    const isAdrift = (net: number): boolean =>
      start[net + 1] > start[net] &&
      conducting[2 * net] + conducting[2 * net + 1] === 0 &&
      levels[net] === ends[net];
    const moved = new Set<number>();
    for (let count = -1; count < moved.size;) {
      count = moved.size;
      const adrift = [...levels.keys()].filter((net) => isAdrift(net) && !moved.has(net) && moved.add(net));
      this.set(adrift.map((net) => [net, 1 - ends[net]]));
    }
  }

  /** Flips pins at time zero, and fills `crossed`. */
  flip(pins: readonly number[]): void {
    const { events, due } = this;
    this.crossed.length = this.crossedTo.length = this.crossedAt.length = 0;
    for (const pin of pins) this.cross(pin, 0, this.pinSwingNs);
    for (let left = MOST_EVENTS * this.levels.length; events.size > 0; left--) {
      if (left < 0) throw new CheckError('the extracted circuit does not settle');
      const event = events.take();
      const net = event >> 1;
      this.work += 12;
      if (event & 1) this.redrive(net, events.key);
      else if (due[net] === events.key) this.arrive(net, events.key);
    }
  }

  /** The level that a net's paths ask for. Ground wins a fight. */
  private wanted(net: number): number {
    return this.conducting[2 * net + GROUND] > 0
      ? 0
      : this.conducting[2 * net + POWER] > 0
        ? 1
        : this.levels[net];
  }

  private settle(waiting: number[]): void {
    for (let k = 0; k < waiting.length; k++) {
      const net = waiting[k];
      if (k > MOST_EVENTS * this.levels.length) throw new CheckError('the extracted circuit does not settle');
      if (net !== this.held && this.wanted(net) !== this.levels[net]) this.toggle(net, waiting);
      this.own[net] = this.driveOf(net);
    }
  }

  private toggle(net: number, waiting: number[]): void {
    const { start, items } = this.network.gated;
    const { blockers, ends, conducting, pull, passing, levels } = this;
    const level = (this.voltage[net] = levels[net] ^= 1);
    this.work += 4 + start[net + 1] - start[net];
    for (let k = start[net]; k < start[net + 1]; k++) {
      const path = items[k];
      const end = ends[path];
      if ((end & 1) === level ? blockers[path]++ !== 0 : --blockers[path] !== 0) continue;
      const change = blockers[path] === 0 ? 1 : -1;
      pull[end] += change * passing[path];
      if ((conducting[end] += change) <= 1) waiting.push(end >> 1);
    }
  }

  private driveOf(net: number): number {
    const down = this.conducting[2 * net + GROUND] > 0 ? this.pull[2 * net + GROUND] : 0;
    const up = this.conducting[2 * net + POWER] > 0 ? this.pull[2 * net + POWER] : 0;
    return down > 0 ? -Math.max(down - up, LEAST_LEFT * down) : up;
  }

  /** Passes a net's new level on to the paths that it gates. */
  private cross(net: number, time: number, swingNs: number): void {
    const { start, items, lagNs } = this.network.gated;
    const { blockers, ends, conducting, pull, passing, levels, felt } = this;
    const level = (levels[net] ^= 1);
    if (felt[net] === 0 && this.slope[net] === 0) this.voltage[net] = level;
    this.crossed.push(net);
    this.crossedTo.push(level);
    this.crossedAt.push(time);
    this.work += start[net + 1] - start[net];
    for (let k = start[net]; k < start[net + 1]; k++) {
      const path = items[k];
      const end = ends[path];
      if ((end & 1) === level ? blockers[path]++ !== 0 : --blockers[path] !== 0) continue;
      const change = blockers[path] === 0 ? 1 : -1;
      const signal = end >> 1;
      pull[end] += change * passing[path];
      if ((conducting[end] += change) > 1 && felt[signal] === 0) continue;
      const own = 0.5 / passing[path];
      // A slow input is a late start, and the ramp is then as steep as after a step.
      const wait = change > 0 ? stageDelay(own, swingNs) - own : LINGERING * swingNs;
      this.events.push(time + lagNs[k] + wait, 2 * signal + 1);
    }
  }

  private advance(net: number, time: number): void {
    if (this.slope[net] !== 0) this.voltage[net] += this.slope[net] * (time - this.since[net]);
    this.since[net] = time;
  }

  private redrive(net: number, time: number): void {
    this.advance(net, time);
    const drive = this.driveOf(net);
    const target = Number(drive > 0);
    const changes = drive !== 0 && (this.levels[net] !== target || this.felt[net] !== 0);
    this.own[net] = changes && this.levels[net] === target ? TAIL * drive : drive;
    this.emit(net, changes ? this.own[net] : 0, time);
    this.schedule(net, time);
  }

  private emit(net: number, slope: number, time: number): void {
    const change = slope - this.felt[net];
    if (change === 0) return;
    this.felt[net] = slope;
    for (const { net: victim, share } of this.network.victims[net]) {
      const dragged = this.dragged[victim] + share * change;
      this.dragged[victim] = Math.abs(dragged) < 1e-9 ? 0 : dragged;
      this.advance(victim, time);
      this.schedule(victim, time);
      this.work += 3;
    }
  }

  /** A net that is held at its rail, or that nothing drives, stays where it is. */
  private schedule(net: number, time: number): void {
    const own = this.own[net];
    const voltage = this.voltage[net];
    const total = own + this.dragged[net];
    const isHeld = own === 0 || (own > 0 ? voltage >= 1 && total >= 0 : voltage <= 0 && total <= 0);
    const slope = (this.slope[net] = isHeld ? 0 : total);
    this.due[net] = -1;
    if (isHeld && this.felt[net] !== 0) this.emit(net, 0, time);
    const crosses = slope > 0 === (this.levels[net] === 0);
    if (slope === 0 || (!crosses && slope * own < 0)) return;
    const goal = crosses ? 0.5 + Math.sign(slope) * PAST_HALF : Number(slope > 0);
    this.events.push((this.due[net] = time + Math.max(0, (goal - voltage) / slope)), 2 * net);
  }

  private arrive(net: number, time: number): void {
    const slope = this.slope[net];
    const crosses = slope > 0 === (this.levels[net] === 0);
    this.voltage[net] = crosses ? 0.5 + Math.sign(slope) * PAST_HALF : Number(slope > 0);
    this.since[net] = time;
    if (crosses) this.cross(net, time, 1 / Math.abs(slope));
    if (crosses && this.felt[net] * slope > 0) this.emit(net, (this.own[net] *= TAIL), time);
    this.schedule(net, time);
  }
}
