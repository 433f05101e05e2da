import { expect } from 'vitest';
import type { ParseOptions } from '../../src/api/options.js';
import type { Spec } from '../../src/api/spec.js';
import { InputError } from '../../src/base/errors.js';
import { parseSpec } from '../../src/spec/parse.js';
import { specCells } from '../../src/spec/radix.js';
import { columnNames, DONT_CARE } from '../../src/spec/spec.js';

/** Removes the indentation that a template literal has in a test, and its first line break. */
export function dedent(text: string): string {
  const indent = /^\n( +)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').slice(1);
}

export function parse(file: string, content: string | Uint8Array, options: ParseOptions = {}) {
  return parseSpec(typeof content === 'string' ? dedent(content) : content, { file, ...options });
}

export async function read(
  file: string,
  content: string | Uint8Array,
  options?: ParseOptions,
): Promise<Spec> {
  return (await parse(file, content, options)).spec;
}

/** Each output's values over all inputs in counting order, with `-` for don't care. */
export function truthOf(spec: Spec): string[] {
  return specCells(spec).map((cells) =>
    Array.from(cells, (digit) => (digit === DONT_CARE ? '-' : digit)).join(''),
  );
}

export async function truth(file: string, content: string | Uint8Array, options?: ParseOptions) {
  return truthOf(await read(file, content, options));
}

export function namesOf(spec: Spec): string {
  return `${columnNames(spec.inputs).join(' ')} | ${columnNames(spec.outputs).join(' ')}`;
}

/** The message with which some work is refused. */
export async function refusalOf(work: () => unknown): Promise<string> {
  const outcome = await (async () => work())().catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return (outcome as InputError).message;
}

export function refusal(file: string, content: string | Uint8Array, options?: ParseOptions): Promise<string> {
  return refusalOf(() => parse(file, content, options));
}

export function bitsOf(value: number | bigint, width: number): number[] {
  return [...value.toString(2).padStart(width, '0')].map(Number);
}

/** One valid file for each text format, most of the same half adder. */
export const samples = {
  'half.pla':
    '# half adder\n.i 2\n.o 2\n.ilb a b\n.ob carry sum\n.type fr\n.phase 10\n.pair 1 (a b)\n.p 4\n00 00\n01 01\n10 01\n11 10\n.e\n',
  'half.yaml':
    'name: half\ninputs: { a: 1, b: 1 }\noutputs: { carry: 1, sum: 1 }\nwires: { t: 2 }\nlogic:\n  t: a + b\n  carry: t[1]\n  sum: "t == 2\'b01 ? 1 : 0"\ndontCare: a > 1\npairs: [[a, b]]\noptions: { tech: scmos, seed: 3 }\n',
  'table.yaml':
    'inputs: [a, b]\noutputs: [carry, sum]\ntable: |\n  01 01\n  10 01\n  11 10\ninverted: [sum]\n',
  'terms.yaml':
    'radix: 3\ninputs: { x: 2 }\noutputs: { f: 1 }\nterms: 2[01][2] + 1[1-2][-]\ndontCare: x == 0\n',
  'half.eqn': 'INORDER = a b;\nOUTORDER = carry sum;\ncarry = a & b;\nt = a | b;\nsum = t & !(carry);\n',
  'half.csv': 'a,b,,carry,sum\n0,0,,0,0\n0,1,,0,1\n1,0,,0,1\n1,1,,1,0\n',
  'half.blif':
    '.model half\n.inputs a b\n.outputs carry sum\n.names a b carry\n11 1\n.names a b sum\n00 0\n11 0\n.exdc\n.names sum\n.end\n',
  'toggle.kiss2': '.i 2\n.o 1\n.s 3\n.r off\n1- * off 0\n01 off on 1\n00 on idle -\n0- idle * 0\n.e\n',
  'valued.pla':
    '.mv 4 1 3 -2 2\n.ilb a\n.label var=1 red green blue\n1 101 up 10\n- 010 down 01\n0 111 - 1-\n.e\n',
  'merged.pla':
    '.i 3\n.o 2\n.symbolic 1 2 ; p q r s ;\n.symbolic-output 0 1 ; p q r s ;\n10- 01\n-11 10\n0-0 11\n.e\n',
  'machine.yaml':
    'inputs: { go: 1, state: [idle, run, halt] }\noutputs: { next: state, busy: 1 }\nmachine: { reset: run }\ntable: |\n  0 - idle 0\n  1 idle,run run 1\n  1 halt - 0\n',
  'rom.hex': '// four words\n@0\n3f 06\n5b 4f\n',
  'rom.memb': '101\n010\n1x1\n000\n',
  'rom.ihex': ':040000003F065B4F0D\n:00000001FF\n',
};
