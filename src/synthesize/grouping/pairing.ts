// Sasao's assignment of inputs to 2-bit decoders (1984).

import blossom from 'edmonds-blossom-fixed';
import { scramble } from '../../base/random.js';
import type { Cover } from '../../cube/cover.js';
import { dependsOn, fullGroup, type Grouping, literalAt, sortGroups } from './grouping.js';

export type Pair = readonly [number, number];

/** Two items, and the gain from putting them together. */
export type WeightedPair = [number, number, number];

/** The disjoint pairs of the greatest total gain. */
export function bestMatching(candidates: WeightedPair[]): Pair[] {
  return blossom(candidates).flatMap((mate, item): Pair[] => (mate > item ? [[item, mate]] : []));
}

/** Pairs the plain inputs so as to merge the most rows of a minimised cover. The rest are paired in order. */
export function choosePairs(grouping: Grouping, cover: Cover): Grouping {
  const plain = [...grouping.keys()].filter((variable) => grouping[variable].inputs.length === 1);
  const pairs = bestMatching(rowsMerged(cover, plain)).map(([a, b]) => [plain[a], plain[b]]);
  const paired = new Set(pairs.flat());
  const others = grouping.filter((_, variable) => !paired.has(variable));
  return pairInOrder([
    ...pairs.map((pair) => fullGroup(pair.map((variable) => grouping[variable].inputs[0]))),
    ...others,
  ]);
}

/** Pairs each plain input with the next. With an odd number of them the last stays plain. */
export function pairInOrder(grouping: Grouping): Grouping {
  const plain = grouping.flatMap(({ inputs }) => (inputs.length === 1 ? inputs : []));
  const groups = grouping.filter(({ inputs }) => inputs.length > 1);
  for (let first = 0; first < plain.length; first += 2) groups.push(fullGroup(plain.slice(first, first + 2)));
  return sortGroups(groups);
}

/**
 * For each two of the variables, how many rows coincide with another once both are erased. Rows are
 * compared by a hash that is a sum over their literals, so erasing one is a subtraction.
 */
function rowsMerged(cover: Cover, variables: readonly number[]): WeightedPair[] {
  const { domain, data } = cover;
  const hashes = new Int32Array(cover.count);
  for (let row = 0; row < cover.count; row++) {
    for (let bit = 0; bit < domain.words * 32; bit++) {
      if (data[row * domain.words + (bit >> 5)] & (1 << bit)) hashes[row] += scramble(bit + 1);
    }
  }
  const share = (row: number, variable: number): number => {
    const literal = literalAt(cover, row, variable);
    const bit = domain.offsets[variable];
    return (literal & 1 ? scramble(bit + 1) : 0) + (literal & 2 ? scramble(bit + 2) : 0);
  };

  const dependents = variables.map((variable) =>
    [...hashes.keys()].filter((row) => dependsOn(cover, row, variable)),
  );
  const gains: WeightedPair[] = [];
  variables.forEach((first, a) => {
    for (let b = a + 1; b < variables.length; b++) {
      const second = variables[b];
      const rows = [...dependents[a], ...dependents[b].filter((row) => !dependsOn(cover, row, first))];
      const distinct = new Set(rows.map((row) => (hashes[row] - share(row, first) - share(row, second)) | 0));
      if (distinct.size < rows.length) gains.push([a, b, rows.length - distinct.size]);
    }
  });
  return gains;
}
