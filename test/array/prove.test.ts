import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { decideByClauses, decideByDiagrams } from '../../src/proof/deciders.js';
import { arraySimulator, evaluateArray } from '../../src/array/evaluate.js';
import { miterOf } from '../../src/proof/miter.js';
import { networkOfArray } from '../../src/network/model.js';
import { describeDifference, proveArray } from '../../src/proof/prove.js';
import { Solver } from '../../src/proof/sat.js';
import { CheckError } from '../../src/base/errors.js';
import { Random } from '../../src/base/random.js';
import { type Row, rowsFromCover } from '../../src/cube/text.js';
import { minimize } from '../../src/minimize/minimize.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specFunction } from '../../src/spec/function.js';
import { loadSpec } from '../../src/spec/load.js';
import { specNetwork } from '../../src/spec/network.js';
import { bitsOf, read } from '../spec/support.js';
import { randomArray } from '../support/arrays.js';
import { benchmarkFolder, requirePaths } from '../support/requires.js';

function lineOf(inputCount: number, values: Record<number, number>): string {
  return Array.from({ length: inputCount }, (_, input) => values[input] ?? '-').join('');
}

function twoLevel(rows: readonly Row[], inputCount: number, outputCount: number): PlaArray {
  return {
    inputCount,
    architecture: 'two-level',
    groups: [],
    lines: Array.from({ length: 2 * inputCount }, (_, line) =>
      lineOf(inputCount, { [line >> 1]: 1 - (line & 1) }),
    ),
    terms: rows.map(({ inputs, outputs }) => ({
      lines: [...inputs.matchAll(/[01]/g)].map((match) => 2 * match.index + Number(match[0])),
      outputs: [...outputs.matchAll(/1/g)].map((match) => match.index),
    })),
    inverted: new Array<boolean>(outputCount).fill(false),
  };
}

/** An adder on decoded pairs. A carry is a pair at 11 with none at 00 between it and the bit in question. */
function decodedAdder(width: number): PlaArray {
  const [KILL, PROPAGATE, GENERATE] = [[0], [1, 2], [3]];
  const without = (bit: number, ...values: number[][]) => values.flat().map((value) => 4 * bit + value);
  const chain = (from: number, to: number, source: number[], blocker: number[]) => [
    ...without(from, PROPAGATE, blocker),
    ...Array.from({ length: to - from - 1 }, (_, at) =>
      without(from + 1 + at, source === KILL ? GENERATE : KILL),
    ).flat(),
  ];
  const terms = [];
  for (let bit = 0; bit <= width; bit++) {
    const outputs = [width - bit];
    const [agree, differ] =
      bit < width ? [without(bit, PROPAGATE), without(bit, KILL, GENERATE)] : [[], undefined];
    for (let from = 0; from < bit; from++) {
      terms.push({ lines: [...chain(from, bit, GENERATE, KILL), ...agree], outputs });
      if (differ && from > 0)
        terms.push({ lines: [...chain(from, bit, KILL, GENERATE), ...differ], outputs });
    }
    if (differ)
      terms.push({ lines: [...Array.from({ length: bit }, (_, low) => 4 * low + 3), ...differ], outputs });
  }
  const pairOf = (bit: number) => [width - 1 - bit, 2 * width - 1 - bit];
  return {
    inputCount: 2 * width,
    architecture: 'pairs',
    groups: Array.from({ length: width }, (_, bit) => pairOf(bit)),
    lines: Array.from({ length: 4 * width }, (_, line) => {
      const [a, b] = pairOf(line >> 2);
      return lineOf(2 * width, { [a]: (line >> 1) & 1, [b]: line & 1 });
    }),
    terms,
    inverted: new Array<boolean>(width + 1).fill(false),
  };
}

const XOR: PlaArray = {
  inputCount: 2,
  architecture: 'pairs',
  groups: [[0, 1]],
  lines: ['00', '11'],
  terms: [{ lines: [0, 1], outputs: [0] }],
  inverted: [false],
};

describe('an array', () => {
  test('makes each term the NOR of its lines', () => {
    const { lines, terms, outputs } = arraySimulator(XOR)([1, 1]);
    expect([[...lines], [...terms], [...outputs], [...evaluateArray(XOR, [0, 1])]]).toEqual([
      [0, 1],
      [0],
      [0],
      [1],
    ]);
  });

  test('has constant outputs of either phase', () => {
    const array = {
      ...XOR,
      lines: [],
      terms: [{ lines: [], outputs: [0, 1] }],
      inverted: [false, true, false, true],
    };
    expect([...evaluateArray(array, [0, 0])]).toEqual([1, 0, 0, 1]);
  });
});

describe('the proof', () => {
  test("names an input on which the array is wrong, and allows anything at a don't care", async () => {
    const or = await read('t.eqn', 'y = a | b;');
    expect(describeDifference(proveArray(XOR, or)!, or)).toBe('a=1 b=1 gives y=0, but the spec asks for 1');
    expect(proveArray(XOR, await read('t.eqn', 'y = a ^ b | a & b & ?;'))).toBeUndefined();
  });

  test('fails for an array of another size', async () => {
    const spec = await read('t.eqn', 'y = a;');
    expect(() => proveArray(XOR, spec)).toThrow(CheckError);
  });

  test('agrees with trying every input, by diagrams and by clauses alike', async () => {
    const shapes = fc.record({ group: fc.integer({ min: 1, max: 3 }), rows: fc.nat(8), seed: fc.nat() });
    const types = fc.constantFrom('fd', 'fr', 'dr');
    const changes = fc.array(fc.tuple(fc.nat(127), fc.constantFrom('0', '1', '-', '-')), { maxLength: 3 });
    const holds = fc.asyncProperty(shapes, types, changes, async (shape, type, changed) => {
      const array = randomArray({ ...shape, inputs: 6, outputs: 2, density: 0.2 });
      const points = Array.from({ length: 64 }, (_, point) => bitsOf(point, 6));
      const entries = points.map((point) => Array.from(evaluateArray(array, point), String));
      for (const [at, entry] of changed) entries[at >> 1][at & 1] = entry;
      const rows = points.map((point, at) => `${point.join('')} ${entries[at].join('')}`);
      const spec = await read('t.pla', `.i 6\n.o 2\n.type ${type}\n${rows.join('\n')}`);
      const evaluate = specEvaluator(spec);
      const miter = miterOf(networkOfArray(array), specNetwork(spec));
      for (const output of [0, 1]) {
        const differsAt = (point: ArrayLike<number>) =>
          evaluate(point)[output] === 1 - evaluateArray(array, point)[output];
        const verdicts = [
          ...decideByDiagrams(miter, [output], [0, 1, 2, 3, 4, 5], Infinity),
          ...decideByClauses(miter, [output], Infinity),
        ];
        expect(verdicts.map((point) => point && differsAt(point))).toEqual(
          Array(2).fill(points.some(differsAt) || undefined),
        );
      }
    });
    await fc.assert(holds, { seed: 1, numRuns: 200 });
  });

  test.each([16, 48])('holds for a decoded %i-bit adder, and misses no lost row or device', async (width) => {
    const spec = await read(
      't.yaml',
      `inputs: { a: ${width}, b: ${width} }\noutputs: { s: ${width + 1} }\nlogic: { s: a + b }`,
    );
    const adder = decodedAdder(width);
    expect([adder.terms.length, proveArray(adder, spec)]).toEqual([width ** 2 + 1, undefined]);
    const longest = adder.terms.length - width;
    const { lines, outputs } = adder.terms[longest];
    for (const terms of [
      adder.terms.toSpliced(longest, 1),
      adder.terms.with(longest, { lines: lines.slice(1), outputs }),
    ]) {
      expect(proveArray({ ...adder, terms }, spec)).toMatchObject({ output: 0 });
    }
  });

  test('decides arithmetic by clauses too', async () => {
    const spec = await read('t.yaml', 'inputs: { a: 5, b: 5 }\noutputs: { s: 6 }\nlogic: { s: a + b }');
    const adder = decodedAdder(5);
    const decide = (array: PlaArray) =>
      decideByClauses(miterOf(networkOfArray(array), specNetwork(spec)), [0, 1, 2, 3, 4, 5], Infinity);
    expect(decide(adder)).toEqual(Array(6).fill(undefined));
    for (const row of adder.terms.keys())
      expect(decide({ ...adder, terms: adder.terms.toSpliced(row, 1) }).at(-1)).toBeDefined();
  });

  test('holds for a wide random cover, which has no small diagram', async () => {
    const random = new Random(1);
    const cube = () =>
      Array.from({ length: 200 }, () => (random.below(20) === 0 ? random.below(2) : '-')).join('');
    const cubes = Array.from({ length: 400 }, cube);
    const spec = await read('t.pla', `.i 200\n.o 1\n${cubes.map((inputs) => `${inputs} 1`).join('\n')}`);
    const halves = cubes.flatMap((inputs) =>
      ['0', '1'].map((value) => ({ inputs: inputs.replace('-', value), outputs: '1' })),
    );
    expect(proveArray(twoLevel(halves, 200, 1), spec)).toBeUndefined();
    expect(proveArray(twoLevel(halves.slice(1), 200, 1), spec)).toMatchObject({ expected: 1 });
  });

  test('holds for a minimised cover of each Berkeley example, and not without one of its rows', async (context) => {
    requirePaths(context, benchmarkFolder);
    for (const file of readdirSync(benchmarkFolder)) {
      const { spec } = await loadSpec(join(benchmarkFolder, file));
      const rows = rowsFromCover(minimize(specFunction(spec), { effort: 'low' }).cover);
      const prove = (some: Row[]) =>
        proveArray(twoLevel(some, spec.inputs.length, spec.outputs.length), spec);
      expect(prove(rows), file).toBeUndefined();
      expect(prove(rows.slice(1)), file).toBeDefined();
    }
  });
});

test('the SAT solver agrees with trying every assignment', () => {
  const clauses = fc.array(fc.array(fc.nat(15), { minLength: 2, maxLength: 4 }), {
    maxLength: 60,
    size: 'max',
  });
  const holds = fc.property(clauses, fc.array(fc.array(fc.nat(15), { maxLength: 3 })), (all, questions) => {
    const solver = new Solver(8);
    for (const clause of all) solver.addClause(clause);
    return [...questions, []].every((assumptions) => {
      const required = [...all, ...assumptions.map((literal) => [literal])];
      const meets = (values: ArrayLike<number>) =>
        required.every((clause) => clause.some((literal) => values[literal >> 1] ^ (literal & 1)));
      const outcome = solver.solve(assumptions);
      if (typeof outcome === 'object') return meets(outcome);
      return outcome === 'unsatisfiable' && ![...Array(256).keys()].some((point) => meets(bitsOf(point, 8)));
    });
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});
