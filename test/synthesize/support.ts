import fc from 'fast-check';
import { expect } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import type { Spec } from '../../src/api/spec.js';
import { arrayFault } from '../../src/array/invariants.js';
import { proveArray } from '../../src/proof/prove.js';
import type { Cover } from '../../src/cube/cover.js';
import { type Grouping, inputCountOf, literalAt } from '../../src/synthesize/grouping/grouping.js';
import { feeds } from '../../src/synthesize/outputs.js';
import { parseSpec } from '../../src/spec/parse.js';
import { synthesize, type SynthesisOptions } from '../../src/synthesize/synthesize.js';

export async function pla(text: string): Promise<Spec> {
  return (await parseSpec(text.replaceAll(/^ +/gm, ''), { file: 'test.pla' })).spec;
}

/** One output word `y`, from an expression over input words of these widths. */
export async function equation(
  inputs: Record<string, number>,
  width: number,
  expression: string,
  more = '',
): Promise<Spec> {
  const text = `inputs: ${JSON.stringify(inputs)}\noutputs: { y: ${width} }\nlogic: { y: "${expression}" }\n${more}`;
  return (await parseSpec(text, { file: 'test.yaml' })).spec;
}

export const adder = (bits: number) => equation({ a: bits, b: bits }, bits + 1, 'a + b');

export function table(inputs: number, outputs: number, value: (x: number) => number): Promise<Spec> {
  const bits = (number: number, width: number) => number.toString(2).padStart(width, '0');
  const rows = Array.from({ length: 2 ** inputs }, (_, x) => `${bits(x, inputs)} ${bits(value(x), outputs)}`);
  return pla(`.i ${inputs}\n.o ${outputs}\n${rows.join('\n')}`);
}

/** Synthesises on one thread, unfolded unless asked, and proves the result. */
export async function arrayOf(spec: Spec, options: SynthesisOptions = {}): Promise<PlaArray> {
  const { array } = await synthesize(spec, { fold: 'none', jobs: 1, ...options });
  expectRight(array, spec);
  return array;
}

export function expectRight(array: PlaArray, spec: Spec) {
  expect(arrayFault(array)).toBeUndefined();
  expect(proveArray(array, spec)).toBeUndefined();
}

/** Berkeley files of up to six inputs, with don't cares, in each type whose rows cannot contradict each other. */
export const smallPlas = fc
  .record({
    inputs: fc.integer({ min: 1, max: 6 }),
    outputs: fc.integer({ min: 1, max: 4 }),
    type: fc.constantFrom('f', 'fd', 'r', 'dr'),
  })
  .chain(({ inputs, outputs, type }) => {
    const text = (characters: string, length: number) =>
      fc.string({ unit: fc.constantFrom(...characters), minLength: length, maxLength: length });
    const row = fc.tuple(text('0011-', inputs), text('0011-', outputs)).map((fields) => fields.join(' '));
    return fc
      .array(row, { maxLength: 14, size: 'max' })
      .map((rows) => `.i ${inputs}\n.o ${outputs}\n.type ${type}\n${rows.join('\n')}\n`);
  });

/** For every input vector, the outputs that some row feeds there. */
export function truthTable(cover: Cover, grouping: Grouping): string[] {
  const rows = Array.from({ length: cover.count }, (_, row) => row);
  return Array.from({ length: 2 ** inputCountOf(grouping) }, (_, vector) => {
    const values = grouping.map(
      ({ inputs, valueOfCode }) =>
        valueOfCode[inputs.reduce((code, input) => 2 * code + ((vector >> input) & 1), 0)],
    );
    const active = rows.filter((row) =>
      values.every((value, variable) => (literalAt(cover, row, variable) >> value) & 1),
    );
    return Array.from({ length: cover.domain.outputCount }, (_, output) =>
      Number(active.some((row) => feeds(cover, row, output))),
    ).join('');
  });
}
