/** The array of a CCD PLA: each output is the truncated sum of its terms, a constant over a window of each input. */
import { z } from 'zod';
import type { WindowTerm } from '../api/ccd-report.js';
import type { Spec } from '../api/spec.js';
import type { Location } from '../base/errors.js';
import { damaged, validated } from '../spec/from-json.js';
import { specCells } from '../spec/radix.js';
import { columnCount, columnNames } from '../spec/spec.js';
import { Grid, windowMask } from './grid.js';
import { firstWrongCell, type Term } from './table.js';

export interface ValuedArray {
  readonly radix: number;
  readonly inputCount: number;
  readonly outputCount: number;
  /** One column each. Those of an output lie side by side, in this order. */
  readonly terms: readonly WindowTerm[];
}

/** A two-level row that blocks its columns while an input is below, or above, a threshold. */
export interface Step {
  readonly input: number;
  readonly relation: '<' | '>';
  readonly threshold: number;
}

export function termsOf({ terms }: ValuedArray, output: number): WindowTerm[] {
  return terms.filter((term) => term.output === output);
}

export function blocks({ input, relation, threshold }: Step, { windows }: WindowTerm): boolean {
  return windows[input][relation === '<' ? 0 : 1] === threshold;
}

/** The steps that some term needs, input by input. */
export function stepsOf({ radix, inputCount, terms }: ValuedArray): Step[] {
  const upTo = (count: number): number[] => [...Array(count).keys()];
  return upTo(inputCount)
    .flatMap((input): Step[] => [
      ...upTo(radix - 1).map((below) => ({ input, relation: '<' as const, threshold: below + 1 })),
      ...upTo(radix - 1).map((threshold) => ({ input, relation: '>' as const, threshold })),
    ])
    .filter((step) => terms.some((term) => blocks(step, term)));
}

export function stepLabel({ input, relation, threshold }: Step, inputs: readonly string[]): string {
  return `${inputs[input]}${relation}${threshold}`;
}

export function boxedTerm({ constant, windows }: WindowTerm): Term {
  return { constant, box: windows.map(([low, high]) => windowMask(low, high)) };
}

/** Compares on every cell, and describes the first difference. */
export function differenceFrom(spec: Spec, array: ValuedArray): string | undefined {
  const tables = specCells(spec);
  const grid = Grid.uniform(array.radix, array.inputCount);
  for (const [output, values] of tables.entries()) {
    const terms = termsOf(array, output).map(boxedTerm);
    const wrong = firstWrongCell({ grid, top: array.radix - 1, values }, terms, 'sum');
    if (!wrong) continue;
    const at = grid.digitsOf(wrong.cell).join('');
    return `${columnNames(spec.outputs)[output]} is ${wrong.found} at input ${at}, and the spec says ${wrong.wanted}`;
  }
  return undefined;
}

/** The array that a report holds for this spec. */
export function valuedArrayFromJson(report: unknown, spec: Spec, location: Location): ValuedArray {
  const { radix } = spec;
  const [inputCount, outputCount] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  const digit = z.int().min(0).lt(radix);
  const term = z.object({
    output: z.int().min(0).lt(outputCount),
    constant: digit.min(1),
    windows: z.array(z.tuple([digit, digit])).length(inputCount),
  });
  const { terms } = validated(
    z.object({ radix: z.literal(radix), terms: z.array(term) }),
    report,
    'array',
    location,
  );
  const empty = terms.findIndex(({ windows }) => windows.some(([low, high]) => low > high));
  if (empty >= 0) throw damaged('array', ` at terms[${empty}]: a window ends before it starts`, location);
  return { radix, inputCount, outputCount, terms };
}
