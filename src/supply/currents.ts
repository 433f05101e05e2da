/** The mean current that each path of transistors draws under random inputs, at the corner of most current. */
import { Random } from '../base/random.js';
import { GROUND, POWER } from '../extract/connect.js';
import { currentAt, type DeviceTables } from '../timing/device-tables.js';
import { NOMINAL } from '../timing/model.js';
import type { Network, Path } from '../timing/network.js';
import { Rehearsal } from '../timing/rehearsal.js';
import { foughtPullUps, LOW_LEVEL } from '../timing/static-power.js';
import type { Subject } from '../timing/subject.js';
import { SLEW_SHARE } from '../timing/transient.js';

/** Visits to paths, which the number of vectors is to come near. */
const BUDGET = 1e6;
const [FEWEST_VECTORS, MOST_VECTORS, CYCLE_VECTORS] = [64, 1024, 4];

/** In microamps, by path. `mostCurrent` is the process's figure, if it gives one. */
export function meanCurrents(subject: Subject, mostCurrent: number | undefined): Float64Array {
  const { network, isClocked, latches } = subject;
  const { paths, tables, femtofarads } = network;
  // A keeper conducts only while its wire is high, and so adds nothing to what one pull-up can pass.
  const strongest = foughtPullUps(network).toSorted((a, b) => paths[a].microamps - paths[b].microamps);
  const pullUps = [...new Map(strongest.map((path) => [paths[path].signal, path])).values()];
  const byCorner = tables.map((corner) => pullUps.map((path) => fullCurrent(paths[path], corner)));
  const totals = byCorner.map((currents) => currents.reduce((sum, current) => sum + current, 0));
  const most = totals.indexOf(Math.max(...totals));
  const full = mostCurrent ? byCorner[0].map((current) => mostCurrent * current) : byCorner[most];

  const trial = new Trial(subject);
  const isPulledUp = new Set(pullUps.map((path) => paths[path].signal));
  const gateOutputs = [...new Set(paths.map(({ signal }) => signal))].filter((net) => !isPulledUp.has(net));
  // A corner's gates are quicker by as much as its pull-ups are stronger. The least pulses allow for the slowest edges.
  const speed = mostCurrent ?? (totals[most] / totals[0] || 1);
  const { cycleNs, fightNs } = isClocked ? trial.phases() : { cycleNs: 0, fightNs: () => 0 };
  const periodNs = cycleNs / speed + (latches ? 0 : Math.max(...subject.slewsNs));
  const microampsAFemtofarad = isClocked ? Math.max(...tables.map(({ volts }) => volts)) / periodNs : 0;
  // Under a clock a wire is fought for no longer than the evaluation lasts, and is then precharged.
  const drawn = pullUps.map((path, k) => {
    const clocked =
      (full[k] * fightNs(paths[path].devices[0].gate)) / speed / periodNs +
      microampsAFemtofarad * femtofarads[paths[path].signal];
    return isClocked ? Math.min(full[k], clocked) : full[k];
  });
  const { levels, blockers, conducting } = trial.rehearsal;
  const tally = new Tally(network, blockers);
  const before = levels.slice();
  const chargeGates = (): void => {
    for (const net of gateOutputs)
      if (levels[net] !== before[net]) tally.share(net, levels[net], microampsAFemtofarad * femtofarads[net]);
    before.set(levels);
  };

  const vectors = 2 * Math.round(Math.min(MOST_VECTORS, Math.max(FEWEST_VECTORS, BUDGET / paths.length)) / 2);
  for (let vector = 0; vector < vectors; vector++) {
    // Each vector is followed by its opposite, so that every input is high exactly half the time.
    trial.setInputs(vector % 2 === 1);
    if (isClocked) chargeGates();
    trial.evaluate(() => {
      if (isClocked) chargeGates();
      pullUps.forEach((path, k) => {
        const { signal } = paths[path];
        // A synchronous OR plane's wire that rises takes its charge alone.
        const isCharged = latches && levels[signal] === 1 && blockers[path] === 0;
        if (isCharged) tally.sums[path] += microampsAFemtofarad * femtofarads[signal];
        if ((!isClocked && blockers[path] > 0) || conducting[2 * signal + GROUND] === 0) return;
        tally.sums[path] += drawn[k];
        tally.share(signal, GROUND, drawn[k]);
      });
    });
  }
  return tally.sums.map((sum) => sum / vectors);
}

/** What a pull-up passes into a wire that is held low. */
function fullCurrent({ devices }: Path, corner: DeviceTables): number {
  return (
    1 /
    devices.reduce((sum, { size, count }) => sum + 1 / (count * currentAt(corner, size, 1, 1 - LOW_LEVEL)), 0)
  );
}

/** Random inputs on a rehearsal of its own, so that neither the timing nor these figures depend on which came first. */
class Trial {
  readonly rehearsal: Rehearsal;
  private readonly random = new Random(1);
  private readonly inputs: readonly number[];
  private readonly controls: readonly number[];
  private readonly resting: number;
  /** The enable of a synchronous macro's output latches. */
  private readonly capture?: number;

  constructor({ network, slewsNs, pins, inputCount, isClocked, latches }: Subject) {
    this.capture = latches?.outputs[0].enable;
    this.rehearsal = new Rehearsal(network, slewsNs[NOMINAL] / SLEW_SHARE);
    [this.inputs, this.controls] = [pins.slice(0, inputCount), pins.slice(inputCount)];
    this.resting = Number(!isClocked);
  }

  /** Looks at the planes with the control pin high, and before any capture. */
  evaluate(look: () => void): void {
    this.rehearsal.whileHeld(
      this.capture ?? GROUND,
      this.controls.map((net) => [net, 1]),
      look,
    );
  }

  /** With an enable pin high, or a clock low. */
  setInputs(opposite: boolean): void {
    const { rehearsal, random } = this;
    rehearsal.set(this.controls.map((net) => [net, this.resting]));
    rehearsal.set(this.inputs.map((net) => [net, opposite ? 1 - rehearsal.levels[net] : random.below(2)]));
  }

  /** At the typical corner and with no margin: the time of a cycle, and by their gate how long pull-ups may be fought in it. */
  phases(): { cycleNs: number; fightNs: (gate: number) => number } {
    const { rehearsal } = this;
    const fights = new Map<number, number>();
    const edges = [0, 0];
    for (let vector = 0; vector < CYCLE_VECTORS; vector++) {
      this.setInputs(false);
      edges.forEach((longest, edge) => {
        rehearsal.flip(this.controls);
        const { crossed, crossedAt, crossedTo } = rehearsal;
        edges[edge] = Math.max(longest, crossedAt.at(-1) ?? 0);
        const since = new Map<number, number>();
        crossed.forEach((net, k) => {
          if (crossedTo[k] === 0) since.set(net, crossedAt[k]);
          else fights.set(net, Math.max(fights.get(net) ?? 0, crossedAt[k] - (since.get(net) ?? 0)));
        });
      });
    }
    const fightNs = (gate: number): number =>
      this.capture === undefined ? edges[0] : (fights.get(gate) ?? edges[0]);
    return { cycleNs: edges[0] + edges[1], fightNs };
  }
}

/** Sums of current by path. */
class Tally {
  readonly sums: Float64Array;
  /** By supply and then by path: its strength, or zero if it leads to the other supply. */
  private readonly strengths: readonly Float64Array[];

  constructor(
    private readonly network: Network,
    private readonly blockers: Int32Array,
  ) {
    this.sums = new Float64Array(network.paths.length);
    this.strengths = [GROUND, POWER].map((wanted) =>
      Float64Array.from(network.paths, ({ supply, microamps }) => (supply === wanted ? microamps : 0)),
    );
  }

  /** Shares a current among a signal's paths to a supply by their strengths: those that conduct, or all if none does. */
  share(signal: number, supply: number, microamps: number): void {
    const { sums, blockers } = this;
    const { start, items } = this.network.pathsTo;
    const strengths = this.strengths[supply];
    let all = 0;
    let open = 0;
    for (let k = start[signal]; k < start[signal + 1]; k++) {
      all += strengths[items[k]];
      if (blockers[items[k]] === 0) open += strengths[items[k]];
    }
    const each = microamps / (open || all || Infinity);
    for (let k = start[signal]; k < start[signal + 1]; k++)
      if (open === 0 || blockers[items[k]] === 0) sums[items[k]] += each * strengths[items[k]];
  }
}
