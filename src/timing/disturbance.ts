import { groupOf } from '../base/grouped.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Network } from './network.js';
import type { Rehearsal } from './rehearsal.js';

/** A held signal is solved for if its neighbours can drag it by the first share, and may switch others from the second on. */
const [DISTURBED, UPSET] = [0.06, 0.3];
/** A signal whose paths could swing it within this time is held too firmly to be dragged. */
const FIRM_NS = 0.25;

/** The signals that may change when the `pins` do, in any order, and those that they drag along. None is `frozen`. */
export function disturbedSignals(
  network: Network,
  state: Rehearsal,
  pins: readonly number[],
  stages: number,
  frozen: ReadonlySet<number>,
): Set<number> {
  const { gated, paths, victims, pathsTo, femtofarads, tables } = network;
  const { levels } = state;
  const [blockers, steady] = [state.blockers.slice(), state.conducting.slice()];
  const changing = new Set(pins);
  const loosened = new Set<number>();
  const spread = (net: number): void => {
    for (const path of groupOf(gated, net)) {
      const { signal, supply } = paths[path];
      if (levels[net] === supply) blockers[path]--;
      else if (state.blockers[path] === 0 && !loosened.has(path) && loosened.add(path))
        steady[2 * signal + supply]--;
      if (blockers[path] > 0 || frozen.has(signal) || steady[2 * signal + GROUND] > 0) continue;
      if (supply === GROUND || levels[signal] === 0 || steady[2 * signal + POWER] === 0) changing.add(signal);
    }
  };
  for (let stage = 0, done = 0; done < changing.size; stage++) {
    if (stage === stages) return changing;
    const front = [...changing].slice(done);
    done = changing.size;
    front.forEach(spread);
  }

  const drag = new Map<number, number>();
  for (const net of changing) {
    for (const { net: victim, share } of victims[net]) drag.set(victim, (drag.get(victim) ?? 0) + share);
  }
  const isLoose = (net: number): boolean => {
    const own = groupOf(pathsTo, net);
    const holding = own.reduce(
      (sum, path) => sum + (state.blockers[path] === 0 ? paths[path].microamps : 0),
      0,
    );
    return own.length > 0 && femtofarads[net] * tables[0].volts > FIRM_NS * holding;
  };
  const dragged = [...drag].filter(([net, share]) => share > DISTURBED && !changing.has(net) && isLoose(net));
  const known = new Set(changing);
  for (const [net, share] of dragged) if (share > UPSET && steady[2 * net + GROUND] === 0) changing.add(net);
  for (const net of changing) if (!known.has(net)) spread(net);
  for (const [net] of dragged) changing.add(net);
  return changing;
}
