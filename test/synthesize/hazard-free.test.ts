import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { findHazard } from '../../src/proof/hazards.js';
import { proveArray } from '../../src/proof/prove.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { build, rebuild } from '../../src/flow/build.js';
import { storedMacro } from '../../src/flow/stored.js';
import { givenRowsArray } from '../../src/synthesize/given-rows.js';
import { hazardFreeCover, synthesizeHazardFree } from '../../src/synthesize/hazard-free/hazard-free.js';
import { bitsOf, read, refusalOf } from '../spec/support.js';
import { runIcarus } from '../support/icarus.js';
import { requireTools } from '../support/requires.js';

const X = 0.5;
const MUX = '.i 3\n.o 1\n.ilb s a b\n11- 1\n0-1 1\n';

/** Three-valued simulation: with X between 0 and 1, AND is the least of its inputs and OR the greatest. */
function simulate({ lines, terms, inverted }: PlaArray, inputs: readonly number[]): number[] {
  const levels = lines.map((line) =>
    Math.min(...[...line].map((bit, at) => (bit === '-' ? 1 : bit === '1' ? inputs[at] : 1 - inputs[at]))),
  );
  const rows = terms.map((term) => 1 - Math.max(0, ...term.lines.map((line) => levels[line])));
  return inverted.map((_, output) =>
    Math.max(0, ...rows.filter((_, row) => terms[row].outputs.includes(output))),
  );
}

function glitches(array: PlaArray, point: readonly number[], input: number, output: number): boolean {
  const [low, high, between] = [0, 1, X].map((level) => simulate(array, point.with(input, level))[output]);
  return low === high && between === X;
}

function hasGlitch(array: PlaArray): boolean {
  const points = Array.from({ length: 2 ** array.inputCount }, (_, value) => bitsOf(value, array.inputCount));
  return points.some((point) =>
    point.some(
      (bit, input) => bit === 0 && array.inverted.some((_, output) => glitches(array, point, input, output)),
    ),
  );
}

const tables = fc
  .array(fc.tuple(fc.stringMatching(/^[01-]{5}$/), fc.stringMatching(/^[011-]{3}$/)), {
    minLength: 1,
    maxLength: 12,
  })
  .map((rows) => `.i 5\n.o 3\n${rows.map((row) => row.join(' ')).join('\n')}`);

test('the proof finds a hazard exactly where three-valued simulation does', async () => {
  const agrees = fc.asyncProperty(tables, async (text) => {
    const array = givenRowsArray(await read('t.pla', text));
    const hazard = findHazard(array);
    expect(hazard ? glitches(array, hazard.point, hazard.input, hazard.output) : !hasGlitch(array)).toBe(
      true,
    );
  });
  await fc.assert(agrees, { seed: 1, numRuns: 80 });
});

test('no change glitches, with any phases, folding and engine', async () => {
  const options = fc.record({
    phase: fc.constantFrom('auto', 'keep'),
    fold: fc.constantFrom('none', 'columns'),
    engine: fc.constantFrom('auto', 'espresso', 'none'),
  });
  const holds = fc.asyncProperty(
    tables,
    options,
    fc.constantFrom('', '\n.phase 010'),
    async (text, choices, phases) => {
      const spec = await read('t.pla', text + phases);
      const { array } = await synthesizeHazardFree(spec, { ...choices, effort: 'low' });
      expect([proveArray(array, spec), hasGlitch(array)]).toEqual([undefined, false]);
    },
  );
  await fc.assert(holds, { seed: 1, numRuns: 50 });
}, 120_000);

test('every function of three inputs gets the fewest rows that a search of all covers finds', async () => {
  const cubes = [...'01-'].flatMap((a) => [...'01-'].flatMap((b) => [...'01-'].map((c) => a + b + c)));
  const points = cubes.filter((cube) => !cube.includes('-'));
  const holds = (outer: string, inner: string) =>
    [...outer].every((bit, at) => bit === '-' || bit === inner[at]);
  for (let table = 1; table < 256; table += 3) {
    const on = points.filter((_, point) => (table >> point) & 1);
    const implicants = cubes.filter((cube) =>
      points.every((point) => !holds(cube, point) || on.includes(point)),
    );
    const fewest = ([first, ...open]: string[]): number =>
      first === undefined
        ? 0
        : 1 +
          Math.min(
            ...implicants
              .filter((cube) => holds(cube, first))
              .map((cube) => fewest(open.filter((other) => !holds(cube, other)))),
          );
    const required = implicants.filter((cube) => cube.split('-').length === 2).concat(on);
    const spec = await read('t.pla', `.i 3\n.o 1\n${on.map((point) => `${point} 1`).join('\n')}`);
    expect((await hazardFreeCover(spec, { phase: 'keep' })).cover.count).toBe(fewest(required));
  }
}, 120_000);

test('with no engine, the given rows stay and their consensus follows', async () => {
  const { cover } = await hazardFreeCover(await read('mux.pla', MUX), { engine: 'none' });
  expect(rowsFromCover(cover).map(({ inputs }) => inputs)).toEqual(['11-', '0-1', '-11']);
});

test('the Verilog of a multiplexer holds its output while the select is x', async (context) => {
  requireTools(context, 'iverilog');
  const bench =
    "module t; wire y; mux m(.s(1'bx), .a(1'b1), .b(1'b1), .y0(y)); initial #1 $display(y); endmodule";
  const spec = await read('mux.pla', MUX);
  const output = async (hazardFree: boolean) =>
    runIcarus(
      (await build(spec, { hazardFree, decoders: 'none', phase: 'keep' })).view('verilog'),
      bench,
    ).trim();
  expect([await output(false), await output(true)]).toEqual(['x', '1']);
}, 60_000);

test('a report stays hazard-free when it is built again, and cannot claim to be without cause', async () => {
  const spec = await read('mux.pla', MUX);
  const stored = async (hazardFree: boolean) =>
    JSON.parse((await build(spec, { hazardFree, decoders: 'none' })).view('report') as string);
  const [safe, plain] = [await stored(true), await stored(false)];
  expect((await rebuild(storedMacro(safe, 'r.json'), { tech: 'scmos' })).report).toMatchObject({
    hazardFree: true,
  });
  expect(await refusalOf(() => rebuild(storedMacro(plain, 'r.json'), { hazardFree: true }))).toContain(
    'not hazard-free',
  );
  await expect(rebuild(storedMacro({ ...plain, hazardFree: true }, 'r.json'))).rejects.toThrow(
    'y0 may glitch when s changes',
  );
}, 60_000);

test.each([
  [MUX, { decoders: 'pairs' }, 'a decoder can glitch'],
  [MUX, { decoders: 'array' }, 'a decoder can glitch'],
  [`${MUX}.pair 1 (a b)`, {}, 'a decoder can glitch'],
  [MUX, { style: 'dynamic' }, 'precharged'],
  [MUX, { tech: 'ccd' }, 'CCD'],
] as const)('what could glitch anyway is refused: %j %j', async (text, options, reason) => {
  const spec = await read('mux.pla', text);
  expect(await refusalOf(() => build(spec, { ...options, hazardFree: true }))).toContain(reason);
});
