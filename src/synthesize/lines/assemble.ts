import type { Architecture, PlaArray } from '../../api/array.js';

/** A row whose lines are still 0/1/- strings. */
export interface ProductRow {
  readonly lines: readonly string[];
  readonly outputs: readonly number[];
}

/**
 * Numbers the lines, with those of one decoder side by side. The groups are the fixed ones, and otherwise
 * the inputs that some line joins, so a group whose decoder turned out idle falls apart.
 */
export function assembleArray(
  inputCount: number,
  rows: readonly ProductRow[],
  inverted: readonly boolean[],
  fixedGroups: readonly (readonly number[])[],
): PlaArray {
  const products = [...new Set(rows.flatMap((row) => row.lines))];
  const inputsOf = (product: string): number[] => [...product.matchAll(/[01]/g)].map((match) => match.index);
  let leaders = Array.from({ length: inputCount }, (_, input) => input);
  for (const joined of [...fixedGroups, ...products.map(inputsOf)]) {
    if (joined.length < 2) continue;
    const merged = joined.map((input) => leaders[input]);
    leaders = leaders.map((leader) => (merged.includes(leader) ? Math.min(...merged) : leader));
  }
  const groups = [...new Set(leaders)]
    .map((leader) => [...leaders.keys()].filter((input) => leaders[input] === leader))
    .filter((group) => group.length > 1);

  const leaderOf = (product: string): number => leaders[product.search(/[01]/)];
  const lines = products.sort((a, b) => leaderOf(a) - leaderOf(b) || (a < b ? -1 : 1));
  const numbers = new Map(lines.map((product, line) => [product, line]));
  const terms = rows.map((row) => ({
    lines: row.lines.flatMap((product) => numbers.get(product) ?? []).sort((a, b) => a - b),
    outputs: row.outputs,
  }));
  return { inputCount, architecture: architectureOf(groups), groups, lines, terms, inverted };
}

function architectureOf(groups: readonly (readonly number[])[]): Architecture {
  if (groups.length === 0) return 'two-level';
  return groups.every((group) => group.length === 2) ? 'pairs' : 'wide-decoders';
}
