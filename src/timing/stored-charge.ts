/** The signals that a synchronous cycle leaves floating high, which their falling neighbours drag down. */
import { groupOf } from '../base/grouped.js';
import { Random } from '../base/random.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Latches } from './latches.js';
import type { Network } from './network.js';
import type { Subject } from './subject.js';

/** So many signals are tried, in so many rounds over the inputs, and so many vectors are kept. */
const [MOST_TRIED, ROUNDS, VECTORS] = [6, 3, 2];

/** Looks at the rehearsal once the planes have evaluated, with the capture held back. */
export function whenEvaluated<Seen>(
  subject: Subject,
  { outputs }: Latches,
  levels: Uint8Array,
  look: () => Seen,
): Seen {
  subject.stand(levels);
  return subject.rehearsal.whileHeld(outputs[0].enable, [[subject.pins[subject.inputCount], 1]], look);
}

/** A gate's pull-ups share their inputs with its pull-downs, and a precharged signal's do not. */
function isPrecharged({ paths, pathsTo }: Network, net: number): boolean {
  const gatesTo = (supply: number): number[] =>
    [...groupOf(pathsTo, net)].flatMap((path) =>
      paths[path].supply === supply ? paths[path].devices.map(({ gate }) => gate) : [],
    );
  const [up, down] = [gatesTo(POWER), gatesTo(GROUND)];
  return up.length > 0 && !up.some((gate) => down.includes(gate));
}

/** Those that hold their charge under some inputs. */
export function storedSignals(subject: Subject, latches: Latches, levels: Uint8Array): number[] {
  const { rehearsal, network } = subject;
  const { start } = network.pathsTo;
  const isStored = (net: number): boolean =>
    start[net + 1] > start[net] && rehearsal.levels[net] === 1 && rehearsal.conducting[2 * net + POWER] === 0;
  return whenEvaluated(subject, latches, levels, () => [...rehearsal.levels.keys()].filter(isStored));
}

/** Input vectors that leave high the signals which are most closely coupled to others that fall. Random ones seldom do. */
export function draggingVectors(subject: Subject, latches: Latches): Uint8Array[] {
  const { rehearsal, network, inputCount } = subject;
  const random = new Random(1);
  const first = subject.randomLevels(random);
  subject.stand(first);
  const atRest = rehearsal.levels.slice();
  const released = whenEvaluated(subject, latches, first, () =>
    [...atRest.keys()].filter((net) => atRest[net] === 1 && rehearsal.conducting[2 * net + POWER] === 0),
  );
  const falling = new Set(released.filter((net) => isPrecharged(network, net)));
  const exposure = (net: number): number =>
    network.aggressors[net].reduce((sum, other) => sum + (falling.has(other.net) ? other.share : 0), 0);
  const exposed = [...falling].sort((a, b) => exposure(b) - exposure(a));

  const vectors: Uint8Array[] = [];
  for (const net of exposed.slice(0, MOST_TRIED)) {
    const levels = subject.randomLevels(random);
    const pullDowns = (): number =>
      whenEvaluated(subject, latches, levels, () => rehearsal.conducting[2 * net + GROUND]);
    let fewest = pullDowns();
    for (let step = 0; fewest > 0 && step < ROUNDS * inputCount; step++) {
      levels[step % inputCount] ^= 1;
      const count = pullDowns();
      if (count <= fewest) fewest = count;
      else levels[step % inputCount] ^= 1;
    }
    if (fewest === 0 && vectors.push(levels) === VECTORS) break;
  }
  return vectors;
}
