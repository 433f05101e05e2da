import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { upTo } from '../cube/brute-force.js';
import { plagen, root, run, scratch } from '../support/macros.js';

const bits = (word: number, width: number) => word.toString(2).padStart(width, '0');
const sumAt = (address: number) => bits((address >> 2) + (address & 3), 3);
const SUMS = upTo(16).map(sumAt);
const ADDER = `.i 4\n.o 3\n${upTo(16)
  .map((address) => `${bits(address, 4)} ${sumAt(address)}\n`)
  .join('')}.e\n`;
const GAPS = '.i 2\n.o 1\n.ilb a b\n.ob y\n11 1\n10 -\n.e\n';

const espresso = (args: string, input = ADDER, files = {}) =>
  plagen(scratch(files), ['espresso', ...args.split(' ').filter(Boolean)], {}, input);
const rowsOf = (text: string) => text.split('\n').filter((line) => /^[ 01-]/.test(line));

/** What a caller makes of the printed cover, with its phases. */
function wordsOf(text: string) {
  const phases = /^#\.phase (\d+)$/m.exec(text)?.[1] ?? '111';
  const rows = rowsOf(text).map((row) => row.split(' '));
  return upTo(16).map((address) => {
    const active = rows.filter(([inputs]) => new RegExp(inputs.replaceAll('-', '.')).test(bits(address, 4)));
    return upTo(3)
      .map((k) => Number(active.some(([, outputs]) => outputs[k] === '1') === (phases[k] === '1')))
      .join('');
  });
}

it.each([
  ['', 11],
  ['-efast', 11],
  ['-e strong', 11],
  ['-Dexact', 11],
  ['-Dso', 11],
  ['-Dso_both', 11],
  ['-Dopo', 9],
  ['-epos', 13],
  ['-Decho', 15],
])('"%s" prints the function in at most %i rows', (args, most) => {
  const { status, stdout, stderr } = espresso(args);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^\.i 4\n\.o 3\n(#\.phase [01]{3}\n)?\.p \d+\n([01-]{4} [01]{3}\n)+\.e\n$/);
  expect(stdout).toContain(`.p ${rowsOf(stdout).length}\n`);
  expect(rowsOf(stdout).length).toBeLessThanOrEqual(most);
  expect(wordsOf(stdout)).toEqual(SUMS);
});

it('-Dso shares no row, and -epos complements every output', () => {
  for (const row of rowsOf(espresso('-Dso').stdout)) expect(row).toMatch(/ 0*10*$/);
  expect(espresso('-epos').stdout).toContain('#.phase 000\n');
});

it('-Dpair prints four-valued variables, which can be read again', () => {
  const { stdout } = espresso('-Dpair');
  expect(stdout).toMatch(/^# pair is \(1 3\) \(2 4\)\n\.mv 3 0 4 4 3\n[^]*\.p 5\n/);
  expect(espresso('-Dopo', stdout).stdout).toContain('.p 4\n');
});

it('prints each set that -o names, and equations', () => {
  const header = '.i 2\n.o 1\n.ilb a b\n.ob y\n';
  expect(espresso('-of', GAPS).stdout).toBe(`${header}.p 1\n1- 1\n.e\n`);
  expect(espresso('-o fd', GAPS).stdout).toBe(`.type fd\n${header}.p 2\n1- 1\n10 2\n.end\n`);
  expect(rowsOf(espresso('-ofr', GAPS).stdout)).toEqual(['1- 1', '0- 0']);
  expect(rowsOf(espresso('-ofdr', GAPS).stdout)).toEqual(['1- 1', '10 2', '0- 0']);
  expect(espresso('-oeqntott', GAPS).stdout).toBe('y = (a);\n\n');
});

it('takes a table of ON and OFF rows with no end mark, and one with no rows', () => {
  expect(espresso('', '.i 3\n.o 1\n.type fr\n001 1\n1-0 0\n101 0').stdout).toBe(
    '.i 3\n.o 1\n.p 1\n0-- 1\n.e\n',
  );
  expect(espresso('', '.i 2\n.o 1\n.e\n').stdout).toBe('.i 2\n.o 1\n.p 0\n.e\n');
});

it('-s, -x and -Dstats give costs as comments', () => {
  const { stdout } = espresso('-s -x', GAPS);
  expect(stdout).toMatch(/^(#.*\n)+$/);
  expect(stdout).toContain('cost is c=1(0) in=1 out=1 tot=2');
  expect(espresso('-Dstats').stdout).toContain('# ON-set cost is  c=15(15) in=60 out=22 tot=82');
});

it("-Dverify uses the first file's don't cares, and fails on a difference", () => {
  const files = { 'a.pla': GAPS, 'b.pla': '.i 2\n.o 1\n1- 1\n', 'c.pla': '.i 2\n.o 1\n-1 1\n' };
  expect(espresso('-Dverify a.pla b.pla', '', files)).toMatchObject({
    status: 0,
    all: "PLA's compared equal\n",
  });
  expect(espresso('-Dverify a.pla c.pla', '', files).status).toBe(1);
});

it.each(['-Dsimplify', '-eness', '-okiss', '-t'])('names %s, which it lacks', (option) => {
  const stderr = expect.stringContaining(`does not have ${option}.`);
  expect(espresso(option)).toMatchObject({ status: 2, stdout: '', stderr });
});

it('answers to a link named espresso, which the package does not install', () => {
  const folder = scratch();
  symlinkSync(join(root, 'dist/plagen.js'), join(folder, 'espresso'));
  expect(wordsOf(run(folder, join(folder, 'espresso'), [], {}, ADDER).stdout)).toEqual(SUMS);
  expect(Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin)).toEqual(['plagen']);
});

it('minimize points to it', () => {
  expect(plagen(scratch(), ['minimize', '-Dexact'], {}, ADDER).stderr).toContain('plagen espresso');
});
