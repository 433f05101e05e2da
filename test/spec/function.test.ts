import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { Random } from '../../src/base/random.js';
import type { Cover } from '../../src/cube/cover.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { specDiagrams } from '../../src/spec/diagrams.js';
import { expandGates } from '../../src/spec/expand.js';
import { specFunction } from '../../src/spec/function.js';
import { specNetwork } from '../../src/spec/network.js';
import { findDisagreement } from '../../src/spec/row-index.js';
import { columnCount } from '../../src/spec/spec.js';
import { bitsOf, read, truthOf } from './support.js';

const entries = (alphabet: string, length: number) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
const rowsOf = (inputs: string, outputs: string, maxLength: number) =>
  fc.array(
    fc.tuple(entries(inputs, 5), entries(outputs, 2)).map((halves) => halves.join(' ')),
    { maxLength, size: 'max' },
  );

/** The function that the covers stand for, in the form of `truthOf`. */
function truthOfCovers(spec: Spec): string[] {
  const { on, dc, off } = specFunction(spec);
  const inputCount = columnCount(spec.inputs);
  const [onRows, dcRows, offRows] = [on, dc, off].map((cover?: Cover) => (cover ? rowsFromCover(cover) : []));
  return Array.from({ length: columnCount(spec.outputs) }, (_, output) =>
    Array.from({ length: 2 ** inputCount }, (_, point) => {
      const bits = bitsOf(point, inputCount);
      const holds = (rows: typeof onRows) =>
        rows.some(
          (row) => row.outputs[output] === '1' && bits.every((bit, at) => row.inputs[at] !== String(1 - bit)),
        );
      return holds(dcRows) ? '-' : holds(onRows) ? '1' : holds(offRows) ? '0' : !off ? '0' : !on ? '1' : '-';
    }).join(''),
  );
}

describe('the covers and the gates of a spec', () => {
  test('say what its rows say, in every type', async () => {
    const types = fc.constantFrom('f', 'fd', 'fr', 'fdr', 'r', 'dr');
    const holds = fc.asyncProperty(types, rowsOf('0011-', '01-~~', 20), async (type, rows) => {
      fc.pre(!/f.*r/.test(type) || !findDisagreement(rows, 5, '01'));
      const spec = await read('t.pla', `.i 5\n.o 2\n.type ${type}\n${rows.join('\n')}`);
      expect(truthOfCovers(spec)).toEqual(truthOf(spec));
      expect(truthOf({ ...spec, behaviour: specNetwork(spec) })).toEqual(truthOf(spec));
    });
    await fc.assert(holds, { seed: 1, numRuns: 300 });
  });

  test("say what its logic says, don't cares included", async () => {
    const spec = await read(
      't.yaml',
      'inputs: { a: 4, b: 3 }\noutputs: { q: 4, r: 3 }\nlogic: { q: a / b, r: a % b }\ndontCare: b == 0',
    );
    expect(truthOfCovers(spec)).toEqual(truthOf(spec));
  });

  test("keep a table's rows in their order", async () => {
    const { on } = specFunction(await read('t.pla', '.i 2\n.o 1\n11 1\n0- 1\n11 1\n'));
    expect(rowsFromCover(on!).map((row) => row.inputs)).toEqual(['11', '0-', '11']);
  });

  test('keep the products of a sum as they are written', async () => {
    const { on } = specFunction(await read('t.eqn', 'y = a b + a + !(a + !b) + a !a;'));
    expect(rowsFromCover(on!).map((row) => row.inputs)).toEqual(['11', '1-', '01']);
  });

  test('come from multiplying out where wide, sparse logic has no small diagram', async () => {
    const random = new Random(1);
    const product = () => Array.from({ length: 4 }, () => `x${random.below(200)}`).join(' & ');
    const spec = await read('t.eqn', `y = (a ^ b) & (${Array.from({ length: 300 }, product).join(' | ')});`);
    expect(specFunction(spec).on?.count).toBe(600);
  });

  test('are the same when gates are multiplied out', async () => {
    const spec = await read('t.yaml', 'inputs: { a: 3, b: 2 }\noutputs: { y: 4 }\nlogic: { y: a - b }');
    const { gates, outputs } = specNetwork(spec);
    const lists = expandGates(
      gates,
      5,
      outputs.map(({ value }) => value),
      true,
    )!;
    const rows = lists.flatMap((cubes, output) =>
      cubes.map((cube) => `${cube} ${bitsOf(8 >> output, 4).join('')}`),
    );
    expect(truthOf(await read('t.pla', rows.join('\n')))).toEqual(truthOf(spec));
  });

  test('give the 75 rows of a 4-bit adder', async () => {
    expect(
      specFunction(await read('t.yaml', 'inputs: { a: 4, b: 4 }\noutputs: { s: 5 }\nlogic: { s: a + b }')).on
        ?.count,
    ).toBe(75);
  });
});

describe('the diagrams of a spec', () => {
  test('grow linearly for an adder, whose words are interleaved', async () => {
    const spec = await read('t.yaml', 'inputs: { a: 128, b: 128 }\noutputs: { s: 129 }\nlogic: { s: a + b }');
    expect(specDiagrams(spec).bdd.size).toBeLessThan(6 * 128);
  });

  test('are sifted where the first order is a bad one', async () => {
    const spec = await read('t.yaml', 'inputs: { x: 48 }\noutputs: y\nlogic:\n  y: x[47:24] == x[23:0]');
    expect(specDiagrams(spec).bdd.size).toBeLessThan(20_000);
  });
});

test('the search for disagreeing rows agrees with a look at every pair', () => {
  const clash = (a: string, b: string, output: number) =>
    [...a.slice(0, 5)].every((entry, at) => entry === b[at] || entry === '-' || b[at] === '-') &&
    a[6 + output] !== b[6 + output] &&
    /^\d\d$/.test(a[6 + output] + b[6 + output]);
  const holds = fc.property(rowsOf('012-', '11111111111102~-', 50), (rows) => {
    const found = findDisagreement(rows, 5, '012');
    if (typeof found === 'object') return clash(rows[found.first], rows[found.second], found.output);
    return found === undefined && !rows.some((a) => rows.some((b) => clash(a, b, 0) || clash(a, b, 1)));
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});
