import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/base/package-root.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { loadSpec } from '../../src/spec/load.js';
import { codeTables } from '../../src/spec/symbolic/codes.js';
import type { SymbolicSpec } from '../../src/spec/symbolic/encode.js';
import { codeText } from '../../src/spec/symbolic/model.js';
import { isMet } from '../../src/synthesize/symbolic/faces.js';
import { packedCodes } from '../../src/synthesize/symbolic/pack.js';
import { symbolicCover } from '../../src/synthesize/symbolic/symbolic-cover.js';
import { minimizeWithPhases } from '../../src/synthesize/synthesize.js';
import { read } from '../spec/support.js';

const symbolic = async (file: string, text: string) => (await read(file, text)) as SymbolicSpec;

test('an instruction decoder reaches its symbolic bound, and the same codes each time', async () => {
  const spec = (await loadSpec(packagePath('examples', 'opcodes.yaml'))).spec as SymbolicSpec;
  const { result, figures, spec: coded } = await symbolicCover(spec, { phase: 'keep' });
  expect(figures).toMatchObject({ symbolicBound: 7, boundProven: true, countingRows: 11 });
  expect([result.cover.count, coded.inputs[0].width]).toEqual([7, 4]);
  expect((await symbolicCover(spec, { phase: 'keep' })).spec).toEqual(coded);
}, 60_000);

test('codes grow to meet their faces when rows are the goal, unless the spec fixes their length', async () => {
  const values = [...'abcdefgh'];
  const table = values
    .slice(1, 6)
    .map((value, at) => `  a,${value} ${'1'.padStart(at + 1, '~').padEnd(5, '~')}`);
  const star = `inputs: { v: [${values}] }\noutputs: { y: 5 }\ntable: |\n${table.join('\n')}`;
  const options = { phase: 'keep', goal: 'rows' } as const;
  const free = await symbolicCover(await symbolic('t.yaml', star), options);
  const fixed = await symbolicCover(await symbolic('t.yaml', `${star}\ncodeBits: { v: 3 }`), options);
  expect([free.result.cover.count, free.figures.facesMet]).toEqual([5, free.figures.faces]);
  expect([fixed.result.cover.count, fixed.spec.inputs[0].width]).toEqual([6, 3]);
}, 60_000);

test('packing meets the disjoint faces that there is room for, with distinct codes', () => {
  const values = [...Array(13).keys()];
  const faces = [
    [0, 5, 9],
    [1, 12],
    [2, 3, 7, 8, 11],
  ].map((members) => ({
    members,
    outsiders: values.filter((value) => !members.includes(value)),
    weight: 1,
  }));
  const met = (width: number) => {
    const codes = packedCodes(faces, values.length, width);
    expect(new Set(codes.filter((code) => code < 2 ** width)).size).toBe(values.length);
    return faces.map((face) =>
      isMet(
        face,
        codes.map((code) => codeText(code, width)),
      ),
    );
  };
  expect([met(4), met(5)]).toEqual([
    [false, true, true],
    [true, true, true],
  ]);
});

test('fixed codes, and all codes with no engine, stay as they are', async () => {
  const table = 'outputs: { y: 1 }\ntable: a,d 1';
  const fixed = await symbolic('t.yaml', `inputs: { v: { a: 00, b: 01, c: 10, d: 11 } }\n${table}`);
  const open = await symbolic('t.yaml', `inputs: { v: [a, b, c, d] }\n${table}`);
  const rows = async (spec: SymbolicSpec, engine?: string) =>
    (await symbolicCover(spec, { engine, phase: 'keep' })).result.cover.count;
  expect([await rows(fixed), await rows(open, 'none'), await rows(open)]).toEqual([2, 2, 1]);
  expect((await symbolicCover(open, { signal: AbortSignal.abort() })).stopped).toBe(true);
});

test('a machine follows its table under the chosen codes, in no more rows than counting order takes', async () => {
  const transition = fc.record({ next: fc.nat(4), output: fc.constantFrom('0', '1', '-') });
  const follows = fc.asyncProperty(fc.array(transition, { minLength: 10, maxLength: 10 }), async (table) => {
    const text = table
      .map(({ next, output }, row) => `${row % 2} s${row >> 1} s${next} ${output}`)
      .join('\n');
    const spec = await symbolic('t.kiss2', `.i 1\n.o 1\n${text}`);
    const options = { phase: 'keep', effort: 'low' } as const;
    const { spec: coded, result, figures } = await symbolicCover(spec, options);
    expect(figures.countingRows).toBe((await minimizeWithPhases(spec, options)).cover.count);
    expect(result.cover.count).toBeLessThanOrEqual(figures.countingRows);
    const [{ codes }] = codeTables(coded);
    table.forEach(({ next, output }, row) => {
      const point = `${row % 2}${codes[`s${row >> 1}`]}`;
      const active = rowsFromCover(result.cover).filter(({ inputs }) =>
        new RegExp(inputs.replaceAll('-', '.')).test(point),
      );
      const wanted = codes[`s${next}`] + output;
      const found = [...wanted].map((bit, at) =>
        bit === '-' ? bit : Number(active.some(({ outputs }) => outputs[at] === '1')),
      );
      expect(found.join('')).toBe(wanted);
    });
  });
  await fc.assert(follows, { seed: 1, numRuns: 25 });
}, 120_000);
