// Finds the decoders of a function whose two-level cover is too long to look at.

import type { Bdd, Edge } from '../../bdd/bdd.js';
import { fullGroup, type Group, type Grouping, groupingOf, MOST_GROUP_VALUES } from '../grouping/grouping.js';
import { bestMatching, type WeightedPair } from '../grouping/pairing.js';
import { Cofactors } from './cofactors.js';

/** Inputs that belong together lie close in a good order of the diagram, so only those are tried. */
const WINDOW = 6;

/** Larger groups are used only while the rows are more than this, and each has to save a quarter of them. */
const COMFORTABLE_ROWS = 150;
const WORTHWHILE_SHARE = 0.75;

export interface GroupSearch {
  readonly bdd: Bdd;
  readonly outputs: readonly Edge[];
  readonly fixed: readonly Group[];
  readonly largestGroup: number;
  /** The rows of a grouping, or Infinity once counting has become too much work. */
  readonly countRows: (grouping: Grouping) => number;
}

export function findGroups({ bdd, outputs, fixed, largestGroup, countRows }: GroupSearch): Grouping {
  const taken = new Set(fixed.flatMap((group) => group.inputs));
  const free = bdd.order.filter((input) => !taken.has(input));
  const groupingWith = (groups: readonly (readonly number[])[]): Grouping =>
    groupingOf(bdd.variableCount, [...fixed, ...groups.map(fullGroup)]);
  let best = { groups: free.map((input) => [input]), rows: Infinity };
  if (largestGroup < 2) return groupingWith(best.groups);
  const offer = (groups: number[][], share = 1): boolean => {
    const rows = countRows(groupingWith(groups));
    if (rows >= share * best.rows) return false;
    best = { groups, rows };
    return true;
  };

  offer(pairsOfFewClasses(bdd, outputs, free));
  offer(inTwos(free));
  offer([free.slice(0, 1), ...inTwos(free.slice(1))].filter((group) => group.length > 0));

  const mostInputs = Math.min(largestGroup, Math.log2(MOST_GROUP_VALUES));
  for (let first = 0; first + 1 < best.groups.length && best.rows > COMFORTABLE_ROWS; first++) {
    const joined = best.groups.slice(first, first + 2).flat();
    if (joined.length <= mostInputs) offer(best.groups.toSpliced(first, 2, joined), WORTHWHILE_SHARE);
  }
  return groupingWith(best.groups);
}

/**
 * Two inputs gain from a decoder when two of their codes that differ in both leave the same function, as
 * 01 and 10 do for the bits of equal weight in a sum. The groups come in the order of the diagram.
 */
function pairsOfFewClasses(bdd: Bdd, outputs: readonly Edge[], inputs: readonly number[]): number[][] {
  const cofactors = new Cofactors(bdd);
  const gains: WeightedPair[] = [];
  for (let a = 0; a < inputs.length; a++) {
    for (let b = a + 1; b < Math.min(inputs.length, a + WINDOW); b++) {
      const helped = outputs.filter((output) => {
        const [f00, f01, f10, f11] = cofactors.byCode(output, [inputs[a], inputs[b]]);
        return (f01 === f10 || f00 === f11) && (f00 !== f01 || f10 !== f11);
      });
      // Nearness only breaks ties.
      gains.push([a, b, 4 * WINDOW * helped.length + WINDOW - (b - a)]);
    }
  }
  const pairs = bestMatching(gains);
  const paired = new Set(pairs.flat());
  const singles = [...inputs.keys()]
    .filter((position) => !paired.has(position))
    .map((position) => [position]);
  return [...pairs, ...singles]
    .sort((a, b) => a[0] - b[0])
    .map((group) => group.map((position) => inputs[position]));
}

function inTwos(inputs: readonly number[]): number[][] {
  return Array.from({ length: Math.ceil(inputs.length / 2) }, (_, pair) =>
    inputs.slice(2 * pair, 2 * pair + 2),
  );
}
