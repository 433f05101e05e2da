import { type Cover, CubeList } from '../../cube/cover.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import type { SymbolicTable } from './encode.js';
import { InputSpace } from './space.js';

export interface SymbolicFunction {
  readonly fn: LogicFunction;
  /** The first variable of each input word. */
  readonly variables: readonly number[];
}

/** The table before any code is chosen: one variable a named input, and one output a named output's value. */
export function symbolicFunction({ file, inputs, outputs, symbolic }: SymbolicTable): SymbolicFunction {
  const countOf = (set: number | null): number | undefined =>
    set === null ? undefined : symbolic.sets[set].values.length;
  const widths = outputs.map(({ width }, word) => countOf(symbolic.outputSets[word]) ?? width);
  const space = new InputSpace(
    file,
    inputs.map(({ width }, word) => ({ width, valueCount: countOf(symbolic.inputSets[word]) })),
    widths.reduce((sum, width) => sum + width),
  );
  const { domain, variables } = space;
  const [ones, zeros, free] = [new CubeList(domain), new CubeList(domain), new CubeList(domain)];
  for (const row of symbolic.rows) {
    const said = row.outputs
      .map((entry, word) =>
        typeof entry === 'number'
          ? '1'.padStart(entry + 1, '0').padEnd(widths[word], '0')
          : entry.padEnd(widths[word], entry),
      )
      .join('');
    for (const [cover, entry] of [
      [ones, /1/g],
      [zeros, /0/g],
      [free, /-/g],
    ] as const) {
      const fed = Array.from(said.matchAll(entry), ({ index }) => index);
      if (fed.length > 0) cover.add(space.cube(row.inputs, fed));
    }
  }
  // A don't care overrides a 1 and yields to a 0.
  if (symbolic.unlisted === '-')
    return { variables, fn: { domain, on: space.without(ones, free), off: zeros } };
  const dc: Cover = space.without(free, zeros);
  return { variables, fn: symbolic.unlisted === '0' ? { domain, on: ones, dc } : { domain, off: zeros, dc } };
}
