/** Faults that users of other minimisers and table readers have reported, each with an input of our own. */
import { expect, test, vi } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { minimize } from '../../src/minimize/minimize.js';
import { specFunction } from '../../src/spec/function.js';
import { columnNames } from '../../src/spec/spec.js';
import { writePla } from '../../src/spec/write-pla.js';
import { namesOf, parse, read, refusal, refusalOf, truth, truthOf } from './support.js';

function minimised(spec: Spec): string {
  const rows = rowsFromCover(minimize(specFunction(spec)).cover);
  return writePla({ inputs: columnNames(spec.inputs), outputs: columnNames(spec.outputs), rows });
}

test('an inverted output shows in its name, and reading the file back says so', async () => {
  const text = writePla({
    inputs: ['a'],
    outputs: ['p', 'q'],
    rows: [{ inputs: '1', outputs: '11' }],
    inverted: [false, true],
  });
  expect(text).toContain(
    '.ob p !q\n# Inverted outputs: q. Their columns list where the output is 0.\n#.phase 10\n',
  );
  expect((await parse('t.pla', text)).warnings.join()).toMatch(/hold the complement/);
});

test("outputs that are all 0 or all don't care give a file with no rows, which reads back", async () => {
  const text = minimised(await read('t.pla', '.i 2\n.o 2\n-- 0-\n'));
  expect(text).toContain('.p 0\n');
  expect(await truth('t.pla', text)).toEqual(['0000', '0000']);
});

test('an output that is always 1 stays 1', async () => {
  expect(await truth('t.pla', minimised(await read('t.pla', '.i 1\n.o 1\n0 1\n1 1\n')))).toEqual(['11']);
});

test('constant functions are written', async () => {
  expect(minimised(await read('t.eqn', 'INORDER = x0; y0 = 1; y1 = 0;'))).toBe(
    '.i 1\n.o 2\n.p 1\n- 10\n.e\n',
  );
});

test('a tautology is accepted', async () => {
  expect(minimised(await read('t.eqn', 'y = a | !a;'))).toContain('\n- 1\n');
});

test('inputs keep their declared order, not the alphabet', async () => {
  const spec = await read('t.pla', minimised(await read('t.eqn', 'INORDER = C B A; y = A & !C;')));
  expect([namesOf(spec), ...truthOf(spec)]).toEqual(['C B A | y', '01010000']);
});

test('a product of sums that explodes is refused with its name and size', async () => {
  const sums = Array.from({ length: 40 }, (_, at) => `(a${at} | b${at})`);
  const spec = await read('t.eqn', `small = a0;\nlarge = ${sums.join(' & ')};`);
  expect(await refusalOf(() => specFunction(spec))).toMatch(/^t.eqn:2: "large" .* about 1.1e\+12 rows/);
});

test("type fr uses the rows that it does not list as don't cares", async () => {
  expect(minimised(await read('t.pla', '.i 3\n.o 1\n.type fr\n111 1\n100 1\n000 0\n011 0\n'))).toContain(
    '.p 1\n1-- 1\n',
  );
});

test('BLIF rows that end in 0 list the OFF-set', async () => {
  expect(await truth('t.blif', '.inputs a b\n.outputs y\n.names a b y\n11 0\n')).toEqual(['1110']);
});

test('a 32-bit adder is said not to suit two levels', async () => {
  const spec = await read('t.yaml', 'inputs: { a: 32, b: 32 }\noutputs: { s: 33 }\nlogic:\n  s: a + b');
  expect(await refusalOf(() => specFunction(spec))).toMatch(
    /^t.yaml:4: "s\[31\]" does not suit two levels.* 25,769,803,643/,
  );
});

test('a function of many inputs is never listed point by point', async () => {
  const spec = await read('t.yaml', 'inputs: { a: 60 }\noutputs: y\nlogic: { y: a == 5 || a >> 58 == 3 }');
  expect(minimised(spec)).toContain('.p 2\n');
});

test("Logic Friday's overlapping rows are read, and a conflict names both lines", async () => {
  const table = 'A,B,C,,F0,\n1,X,X,,1,\nX,1,1,,1,\n';
  expect(await truth('t.csv', table)).toEqual(['00011111']);
  expect(await refusal('t.csv', `${table}0,X,1,,0,\n`)).toMatch(
    /^t.csv:4: "F0" is 0 \(OFF\) here but 1 \(ON\) on line 3/,
  );
});

test('-, x and X are all read, and our own output reads back unchanged', async () => {
  const text = minimised(await read('t.pla', '.i 3\n.o 1\n1xX 1\n-11 1\n'));
  expect(await truth('t.pla', text)).toEqual(['00011111']);
  expect(minimised(await read('t.pla', text))).toBe(text);
});

test('the result does not depend on PATH', async (context) => {
  const run = async () =>
    minimised(await read('t.yaml', 'inputs: { a: 2, b: 2 }\noutputs: { y: 3 }\nlogic: { y: a + b }'));
  const withPath = await run();
  vi.stubEnv('PATH', '');
  context.onTestFinished(() => void vi.unstubAllEnvs());
  expect(await run()).toBe(withPath);
});
