/** Two ways to decide whether an output of a miter can be 1. Each is quick where the other is not. */
import { Bdd, BddLimitError } from '../bdd/bdd.js';
import { GateDiagrams } from '../spec/gate-diagrams.js';
import { not } from '../spec/gates.js';
import { GateSearch } from './gate-search.js';
import type { Miter } from './miter.js';

/** For each output that was decided, in the order asked: an input that makes it differ, or none. */
export type Verdicts = (Uint8Array | undefined)[];

const MOST_NODES = 1 << 23;

/** Suits dense tables and arithmetic. Stops at the first difference, or when `steps` run out. */
export function decideByDiagrams(
  miter: Miter,
  outputs: readonly number[],
  order: readonly number[],
  steps: number,
): Verdicts {
  const bdd = new Bdd(order, { nodes: MOST_NODES, steps });
  const roots = outputs.map((output) => miter.differences[output]);
  const builder = new GateDiagrams(bdd, miter.gates, roots, steps / 4);
  const verdicts: Verdicts = [];
  try {
    for (const root of roots) {
      verdicts.push(bdd.satisfy(builder.build(root)));
      if (verdicts.at(-1)) break;
    }
  } catch (error) {
    if (!(error instanceof BddLimitError)) throw error;
  }
  return verdicts;
}

/** Suits wide, sparse covers. Stops at the first difference, or when `work` runs out. */
export function decideByClauses(miter: Miter, outputs: readonly number[], work: number): Verdicts {
  const verdicts: Verdicts = [];
  for (const output of outputs) {
    const expected = miter.expected[output];
    // Fixing the spec's value fixes the array's too, which leaves one cover to be found inside the other.
    for (const side of [expected, not(expected)]) {
      const search = new GateSearch(miter, [miter.differences[output], side]);
      const found = search.run(work);
      if (found === 'undecided') return verdicts;
      if (found !== 'unsatisfiable') return [...verdicts, found];
      work -= search.work;
    }
    verdicts.push(undefined);
  }
  return verdicts;
}
