// Sasao's choice of output phases (1984): minimise every output beside its complement, then keep the one of
// each that leaves the fewest rows.

import { concatCovers, type Cover, CubeList } from '../cube/cover.js';
import { addValue, blankCube } from '../cube/cube.js';
import { createDomain } from '../cube/domain.js';
import { literalAt, setLiteral } from './grouping/grouping.js';
import { feeds } from './outputs.js';

/** Branch and bound is exact below this many nodes, which covers every choice for 10 outputs many times. */
const MOST_NODES = 20_000;

/** A cover with twice the outputs: `first` feeds the even ones and `second` the odd ones. */
export function doubleOutputs(first: Cover, second: Cover): Cover {
  const { sizes, inputCount, outputCount } = first.domain;
  const domain = createDomain(sizes.slice(0, -1), 2 * outputCount);
  const [even, odd] = [first, second].map((cover, parity) => {
    const half = new CubeList(domain, cover.count);
    for (let row = 0; row < cover.count; row++) {
      const cube = blankCube(domain);
      for (let output = 0; output < outputCount; output++) {
        if (feeds(cover, row, output)) addValue(domain, cube, inputCount, 2 * output + parity);
      }
      half.add(cube);
      for (let variable = 0; variable < inputCount; variable++)
        setLiteral(half, row, variable, literalAt(cover, row, variable));
    }
    return half;
  });
  return concatCovers(even, odd);
}

/**
 * Given a cover of the doubled function, says for each output whether to take its odd column.
 * Outputs that are not `free` keep the even one.
 */
export function chooseFlips(doubled: Cover, free: readonly boolean[]): boolean[] {
  const rows = Array.from({ length: doubled.count }, (_, row) => row);
  const columns = Array.from({ length: 2 * free.length }, (_, column) =>
    rows.filter((row) => feeds(doubled, row, column)),
  );
  const uses = new Int32Array(doubled.count);
  const newRows = (column: number): number =>
    columns[column].reduce((sum, row) => sum + (uses[row] ? 0 : 1), 0);
  const use = (column: number, change: number): void =>
    columns[column].forEach((row) => (uses[row] += change));
  free.forEach((isFree, output) => isFree || use(2 * output, 1));

  const flips = free.map(() => false);
  let best = { flips: [...flips], rows: Infinity };
  let nodesLeft = MOST_NODES / Math.max(1, (free.length * doubled.count) / 2000);
  const branch = (open: readonly number[], taken: number): void => {
    if (open.length === 0) {
      if (taken < best.rows) best = { flips: [...flips], rows: taken };
      return;
    }
    // The first descent always completes: it is the greedy choice.
    if (nodesLeft-- < 0 && best.rows < Infinity) return;
    const sizes = open.map((output) => ({ output, even: newRows(2 * output), odd: newRows(2 * output + 1) }));
    if (taken + Math.max(...sizes.map(({ even, odd }) => Math.min(even, odd))) >= best.rows) return;
    const { output, even, odd } = sizes.reduce((a, b) =>
      Math.abs(b.even - b.odd) > Math.abs(a.even - a.odd) ? b : a,
    );
    const others = open.filter((other) => other !== output);
    for (const flip of [odd < even, odd >= even]) {
      flips[output] = flip;
      use(2 * output + Number(flip), 1);
      branch(others, taken + (flip ? odd : even));
      use(2 * output + Number(flip), -1);
    }
  };
  branch(
    [...free.keys()].filter((output) => free[output]),
    0,
  );
  return best.flips;
}
