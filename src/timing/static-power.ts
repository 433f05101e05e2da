import type { Power } from '../api/report.js';
import { groupOf } from '../base/grouped.js';
import { GROUND, POWER } from '../extract/connect.js';
import { currentAt } from './device-tables.js';
import type { Device, Network } from './network.js';
import type { Subject } from './subject.js';

/** Millions of steps, and the most vectors, for the mean. */
const [BUDGET, MOST_VECTORS] = [2, 2048];
const [FEWEST_VECTORS, LEAKAGE_VECTORS] = [32, 8];
/** A wire that is pulled down against its pull-up stands at about this share of the supply. */
export const LOW_LEVEL = 0.03;
/** Two devices in series that are both off leak this share of what one does. */
const STACKED = 0.2;

/** The paths to power that no pull-down's gate can turn off. Only they are ever fought. */
export function foughtPullUps({ paths, pathsTo }: Network): number[] {
  return [...paths.keys()].filter((path) => {
    const { signal, supply, devices } = paths[path];
    if (supply !== POWER) return false;
    const pullDowns = [...groupOf(pathsTo, signal)].filter((other) => paths[other].supply === GROUND);
    const isOwn = (gate: number): boolean =>
      pullDowns.some((other) => paths[other].devices.some((device) => device.gate === gate));
    return pullDowns.length > 0 && !devices.some(({ gate }) => isOwn(gate));
  });
}

/** By corner. Currents are first counted in devices of each size, since the logic is the same at all corners. */
export function staticPowers(subject: Subject): Omit<Power, 'energyPj'>[] {
  const { network, rehearsal } = subject;
  const { paths, sizes } = network;
  const fought = subject.isClocked ? [] : foughtPullUps(network);
  const [mean, most] = [sizes.map(() => 0), sizes.map(() => 0)];
  for (const path of fought) most[paths[path].devices[0].size] += paths[path].devices[0].count;
  let vectors = 0;
  for (
    const limit = rehearsal.work + subject.budget(BUDGET);
    fought.length > 0 && vectors < MOST_VECTORS;
    vectors++
  ) {
    if (vectors >= FEWEST_VECTORS && rehearsal.work > limit) break;
    subject.stand(subject.randomLevels());
    for (const path of fought) {
      const { signal, devices } = paths[path];
      if (rehearsal.blockers[path] === 0 && rehearsal.conducting[2 * signal + GROUND] > 0)
        mean[devices[0].size] += devices[0].count;
    }
  }
  const leaking = leakingDevices(subject);
  return network.tables.map((tables) => {
    const microwatts = (counts: readonly number[], gate: number, drain: number): number =>
      counts.reduce(
        (sum, count, size) => sum + count * currentAt(tables, size, gate, drain) * tables.volts,
        0,
      );
    const leakageUw = microwatts(leaking, 0, 1);
    return {
      staticUw: microwatts(mean, 1, 1 - LOW_LEVEL) / Math.max(1, vectors) + leakageUw,
      staticMostUw: microwatts(most, 1, 1 - LOW_LEVEL) + leakageUw,
      leakageUw,
    };
  });
}

/** The mean number of each size that are off with the supply across them, while any control pin is low. */
function leakingDevices(subject: Subject): number[] {
  const { network, rehearsal, inputCount } = subject;
  const { levels } = rehearsal;
  const counts = network.sizes.map(() => 0);
  for (let vector = 0; vector < LEAKAGE_VECTORS; vector++) {
    subject.stand(subject.randomLevels().fill(0, inputCount));
    const shares = new Map<Device, number>();
    for (const { signal, supply, devices } of network.paths) {
      const off = levels[signal] === supply ? [] : devices.filter(({ gate }) => levels[gate] === supply);
      if (off.length > 0) shares.set(off[0], Math.max(shares.get(off[0]) ?? 0, off.length > 1 ? STACKED : 1));
    }
    for (const [{ size, count }, share] of shares) counts[size] += (count * share) / LEAKAGE_VECTORS;
  }
  return counts;
}
