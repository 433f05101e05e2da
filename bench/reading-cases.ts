/** Generated files for bench/reading.ts: some that scale, some at the limits, and some beyond them. */
import { Random } from '../src/base/random.js';
import { LIMITS } from '../src/spec/limits.js';

export interface Case {
  /** Its ending gives the format. */
  readonly file: string;
  readonly content: () => string | Uint8Array;
  /** Also expands the spec to a two-level cover. */
  readonly expand?: boolean;
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}

/** Distinct random points of 24 inputs and 32 outputs. */
function table(rows: number, format: (inputs: string, outputs: string) => string): string {
  const random = new Random(1);
  const bits = (value: number, width: number): string =>
    (value >>> 0).toString(2).padStart(32, '0').slice(-width);
  return lines(rows, (row) => format(bits(Math.imul(row, 0x9e3779b1), 24), bits(random.bits(), 32)));
}

const names = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => prefix + at);
const spaced = (inputs: string, outputs: string): string => `${inputs} ${outputs}`;
const PORTS = 'inputs: { a: 24 }\noutputs: { y: 32 }\n';

/** The same number of rows, gates or words in each format. */
export function scaledCases(rows: number): Case[] {
  const gate = (at: number): string[] => [at ? `t${at - 1}` : 'x0', `x${at % 24}`, `t${at}`];
  return [
    { file: 'fd.pla', content: () => `.i 24\n.o 32\n${table(rows, spaced)}` },
    { file: 'fr.pla', content: () => `.i 24\n.o 32\n.type fr\n${table(rows, spaced)}` },
    { file: 'table.yaml', content: () => `${PORTS}table: |\n${table(rows, (a, y) => `  ${a} ${y}`)}` },
    {
      file: 'table.csv',
      content: () =>
        `${names('x', 24)},,${names('y', 6)}\n${table(rows, (a, y) => `${[...a]},,${[...y.slice(0, 6)]}`)}`,
    },
    { file: 'rom.hex', content: () => table(rows, (_, y) => parseInt(y, 2).toString(16)) },
    {
      file: 'chain.blif',
      content: () =>
        `.inputs ${names('x', 24).join(' ')}\n.outputs t${rows - 1}\n` +
        lines(rows, (at) => `.names ${gate(at).join(' ')}\n01 1\n10 1`),
    },
    {
      file: 'chain.eqn',
      content: () =>
        `OUTORDER = t${rows - 1};\n${lines(rows, (at) => `t${at} = ${gate(at)[0]} ^ ${gate(at)[1]};`)}`,
    },
  ];
}

const logic = (width: number, expression: string): string =>
  `inputs: { a: ${width}, b: ${width} }\noutputs: { y: ${2 * width} }\nlogic:\n  y: ${expression}\n`;
/** Fills a file almost to the limit. */
const filled = (head: string, piece: string): string =>
  head + piece.repeat(Math.floor((LIMITS.fileBytes - head.length) / piece.length));

export const largestCases: readonly Case[] = [
  ...scaledCases(LIMITS.rows).slice(0, 5),
  {
    file: 'rom.bin',
    content: () => Uint8Array.from({ length: LIMITS.rows }, (_, at) => at * at + (at >> 8)),
  },
  {
    file: 'wide.pla',
    content: () => filled('.i 2047\n.o 2047\n', `${'-01'.repeat(682)}1 ${'1'.repeat(2047)}\n`),
  },
];

export const refusedCases: readonly Case[] = [
  { file: 'bytes.pla', content: () => new Uint8Array(LIMITS.fileBytes + 1) },
  { file: 'rows.pla', content: () => `.i 24\n.o 32\n${table(LIMITS.rows + 1, (a, y) => `${a}|${y}`)}` },
  { file: 'short-rows.pla', content: () => filled('.i 1\n.o 1\n', '1\t1\r\n') },
  { file: 'one-line.pla', content: () => filled('.i 1\n.o 1\n', '1 ') },
  { file: 'rows.csv', content: () => filled('a,,y\n', '1,,1\n') },
  { file: 'one-line.csv', content: () => filled('', '"1",') },
  { file: 'rows.yaml', content: () => filled('inputs: a\noutputs: y\ntable: |\n', '  1|1\n') },
  { file: 'entries.yaml', content: () => filled('inputs: [', 'a,') },
  {
    file: 'aliases.yaml',
    content: () => `k0: &k0 x\n${lines(30, (at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`)}`,
  },
  { file: 'operators.yaml', content: () => filled(logic(1, 'a').trimEnd(), '+a') },
  { file: 'nesting.yaml', content: () => filled(logic(1, '').trimEnd() + ' ', '(') },
  { file: 'symbols.eqn', content: () => filled('y = a', '+a') },
  { file: 'signals.eqn', content: () => lines(3_000_000, (at) => `t${at}=t${at + 1};`) },
  { file: 'signals.blif', content: () => lines(2_000_000, (at) => `.names t${at} t${at + 1}\n1 1`) },
  { file: 'rows.blif', content: () => filled('.names a y\n', '1 1\n') },
  { file: 'words.hex', content: () => filled('', 'f ') },
  { file: 'words.ihex', content: () => filled('', ':040000003F065B4F0D\n') },
  { file: 'words.bin', content: () => new Uint8Array(LIMITS.fileBytes) },
  { file: 'adder32.yaml', content: () => logic(32, 'a + b'), expand: true },
  { file: 'multiplier10.yaml', content: () => logic(10, 'a * b'), expand: true },
  { file: 'multiplier12.yaml', content: () => logic(12, 'a * b'), expand: true },
  { file: 'multiplier32.yaml', content: () => logic(32, 'a * b'), expand: true },
  { file: 'multiplier1024.yaml', content: () => logic(1024, 'a * b'), expand: true },
  { file: 'divider32.yaml', content: () => logic(32, 'a / b'), expand: true },
  { file: 'parity.eqn', content: () => `y = ${names('x', 1000).join(' ^ ')};`, expand: true },
  { file: 'sums.eqn', content: () => `y = ${lines(500, (at) => `(a${at} | b${at}) &`)} 1;`, expand: true },
];
