/** Carries waveforms through an excerpt, by Gear's second-order method with one correction a step. */
import { POWER } from '../extract/connect.js';
import type { DeviceTables } from './device-tables.js';
import { Equations } from './equations.js';
import type { Excerpt } from './excerpt.js';
import { Waveform } from './waveform.js';

/** A slew is measured over this share of a ramp. */
export const SLEW_SHARE = 0.6;

/** What follows one flip of all the excerpt's pins, which cross half the supply at time zero. */
export interface Response {
  waveform(node: number): Waveform;
  /** In femtocoulombs, from the supply or into a pin, beyond what would have flowed at the final rate. */
  charge(node: number): number;
}

/** As shares of the supply: how far a prediction should miss, and the most that a pin moves in a step. */
const [TOLERANCE, PIN_STEP] = [0.016, 0.15];
const [FIRST_STEP_NS, LEAST_STEP_NS] = [0.004, 1e-4];
/** Coming to rest takes steps from the first of these, each longer by the second, up to the third. */
const [FIRST_REST_NS, REST_GROWTH, LAST_REST_NS] = [0.05, 3, 40];
/** No correction of a voltage at rest is trusted beyond this share of the supply. */
const LARGEST_CORRECTION = 0.15;
/** A floating wire creeps by as much in each decade of time, so nothing is foreseen beyond this. */
const HORIZON_NS = 1000;
const [BLOCK_STEPS, MOST_STEPS] = [64, 20_000];

export class Transient {
  /** Steps taken so far, in the units of `Rehearsal.work`. */
  work = 0;
  private readonly equations: Equations;
  private readonly slopes: Float64Array;
  private readonly watched: Int32Array;
  /** The circuit has settled when, at its present slope, no signal would move by this share in as long again. */
  still = 0.05;
  /** "As long again" is at least this, or a weak wire that has only begun to rise would pass for still. */
  patienceNs = 0;
  private volts = 0;
  private spare = new Float64Array();
  /** The voltages from which the next flip starts. */
  state: Float64Array = new Float64Array();

  constructor(
    readonly excerpt: Excerpt,
    isSignal: Uint8Array,
  ) {
    const { nodes, firstFree } = excerpt;
    this.equations = new Equations(excerpt);
    this.slopes = new Float64Array(nodes.length);
    // The nets within paths may creep for ever.
    this.watched = new Int32Array(
      [...nodes.keys()].filter((node) => node >= firstFree && isSignal[nodes[node].net] !== 0),
    );
    this.work += 15 * this.equations.work + 30 * excerpt.gathered;
  }

  /** Chooses a corner, and lets the circuit come to rest from its logic levels. */
  rest(tables: DeviceTables, wiring = 1): void {
    const { equations, slopes } = this;
    const { nodes, firstFree } = this.excerpt;
    const { solution } = equations.system;
    equations.choose(tables, wiring);
    this.volts = tables.volts;
    const voltages = (this.state = Float64Array.from(nodes, ({ level }) => level * tables.volts));
    const most = LARGEST_CORRECTION * tables.volts;
    slopes.fill(0);
    for (let step = FIRST_REST_NS, left = 100; step < LAST_REST_NS && left > 0; left--) {
      equations.linearise(voltages, slopes, 1 / step);
      if (equations.system.solve(1e-3) < most) step *= REST_GROWTH;
      for (let node = firstFree; node < nodes.length; node++)
        if (!nodes[node].floats) voltages[node] += Math.max(-most, Math.min(most, solution[node]));
      this.work += equations.work;
    }
  }

  /** Flips every pin, and runs until all is still, or until `isEnough` of the voltages. */
  flip(slewNs: number, isEnough?: (voltages: Float64Array, supply: number) => boolean): Response {
    const { equations, slopes, volts } = this;
    const { firstFree } = this.excerpt;
    const { system } = equations;
    const { solution } = system;
    const rampNs = slewNs / SLEW_SHARE;
    const [first, tolerance] = [this.state, TOLERANCE * volts];
    const times = [-rampNs / 2 - 2 * FIRST_STEP_NS, -rampNs / 2 - FIRST_STEP_NS, -rampNs / 2];
    const history = [first, first, first];
    const [charges, flows] = [new Float64Array(firstFree), new Float64Array(firstFree)];
    let next = this.fresh();

    for (let step = Math.max(FIRST_STEP_NS, rampNs / 16); ;) {
      const last = times.length - 1;
      const [now, before, earlier] = [history[last], history[last - 1], history[last - 2]];
      const isRamping = times[last] < rampNs / 2 - 1e-9;
      if (isRamping) step = Math.min(step, PIN_STEP * rampNs, rampNs / 2 - times[last]);
      const time = times[last] + step;
      const back = times[last] - times[last - 1];
      const further = times[last] - times[last - 2];
      // A parabola through the last three points predicts, and one through the last two and the new one gives its slope.
      const fromEarlier = (step * (step + back)) / (further * (further - back));
      const fromBefore = -(step * (step + further)) / (back * (further - back));
      const perVolt = (2 * step + back) / (step * (step + back));
      const perOldVolt = step / (back * (step + back));
      for (let node = firstFree; node < next.length; node++) {
        const old = before[node] - now[node];
        const change = fromBefore * old + fromEarlier * (earlier[node] - now[node]);
        next[node] = now[node] + change;
        slopes[node] = perVolt * change + perOldVolt * old;
      }
      for (let node = 0; node < firstFree; node++) {
        const swing = node > POWER ? volts - 2 * first[node] : 0;
        next[node] = first[node] + swing * Math.min(1, time / rampNs + 0.5);
        slopes[node] = isRamping ? swing / rampNs : 0;
      }
      equations.linearise(next, slopes, perVolt);
      const miss = system.solve(tolerance / 6);
      this.work += equations.work;
      const growth = Math.max(0.3, Math.min(2, 0.9 * Math.cbrt(tolerance / miss)));
      if (!(miss < 3 * tolerance) && step > LEAST_STEP_NS) {
        step *= growth || 0.3;
        continue;
      }

      for (let node = firstFree; node < next.length; node++) next[node] += solution[node];
      for (let node = POWER; node < firstFree; node++) {
        const flow = -system.leftOver(node);
        charges[node] += step * (node > POWER || last === 2 ? flow : (flow + flows[node]) / 2);
        flows[node] = flow;
      }
      times.push(time);
      history.push(next);
      const horizon = Math.min(Math.max(time - times[0], this.patienceNs), HORIZON_NS);
      const isStill =
        times[last - 1] > rampNs / 2 && this.isWithin(now, next, (this.still * volts * step) / horizon);
      if (isStill || isEnough?.(next, volts)) break;
      if (last > MOST_STEPS) throw new Error('the extracted circuit does not settle');
      next = this.fresh();
      step *= growth;
    }
    this.state = next;
    const duration = times[times.length - 1] + rampNs / 2;
    return {
      waveform: (node) =>
        new Waveform(
          times,
          history.map((voltages) => voltages[node] / volts),
        ),
      charge: (node) => charges[node] - (node === POWER ? flows[node] * duration : 0),
    };
  }

  private isWithin(before: Float64Array, after: Float64Array, volts: number): boolean {
    for (const node of this.watched) if (Math.abs(after[node] - before[node]) >= volts) return false;
    return true;
  }

  /** Room for one step's voltages. It is cut from a block, since many small arrays would each be allocated outside the heap. */
  private fresh(): Float64Array {
    const size = this.slopes.length;
    if (this.spare.length < size) this.spare = new Float64Array(BLOCK_STEPS * size);
    const room = this.spare.subarray(0, size);
    this.spare = this.spare.subarray(size);
    return room;
  }
}
