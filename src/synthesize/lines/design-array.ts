import type { PlaArray } from '../../api/array.js';
import type { Control } from '../../base/control.js';
import { cubesOf } from '../../cube/cover.js';
import { valuesOf } from '../../cube/cube.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { formatProduct } from '../grouping/codes.js';
import { inputCountOf } from '../grouping/grouping.js';
import type { Design } from '../logic.js';
import { assembleArray } from './assemble.js';
import { fewestLines, linesFor } from './fewest-lines.js';
import { Slack } from './slack.js';

/** Gives a design the fewest lines. `fn` is the function under the design's structure. */
export function designArray(
  { grouping, inverted, cover }: Design,
  fn: LogicFunction,
  fixedGroups: readonly (readonly number[])[],
  control: Control,
): PlaArray {
  const { domain } = cover;
  const inputCount = inputCountOf(grouping);
  const rows = cubesOf(cover).map((cube) => ({
    lines: [] as string[],
    outputs: valuesOf(domain, cube, domain.inputCount),
  }));
  const slack = new Slack(fn, grouping, cover, control);
  // The first to choose has the most slack, and large groups gain the most from it.
  const largestFirst = [...grouping.keys()].sort(
    (a, b) => grouping[b].inputs.length - grouping[a].inputs.length,
  );
  for (const variable of largestFirst) {
    const { inputs } = grouping[variable];
    const needs = slack.loosen(variable);
    const lines = fewestLines([...needs.values()], inputs.length);
    const names = new Map(lines.map((line) => [line, formatProduct(line, inputs, inputCount)]));
    for (const [row, need] of needs) {
      const taken = linesFor(need, lines);
      rows[row].lines.push(...taken.flatMap((line) => names.get(line) ?? []));
      slack.settle(
        row,
        variable,
        taken.reduce((codes, line) => codes | line.codes, 0n),
      );
    }
  }
  return assembleArray(inputCount, rows, inverted, fixedGroups);
}
