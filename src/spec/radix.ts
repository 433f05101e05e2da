/** Specs of any radix cell by cell, and the same function in another radix. */
import type { Spec, Word } from '../api/spec.js';
import { specEvaluator } from './evaluate.js';
import { checkLimit, formatCount, LIMITS, TooLargeError } from './limits.js';
import { findDisagreement } from './row-index.js';
import { columnCount, DONT_CARE } from './spec.js';

/**
 * For each output column, its digit or DONT_CARE in every cell. A cell's number is its input digits
 * read as one number in the spec's radix, the first column the most significant.
 */
export function specCells(spec: Spec): Int8Array[] {
  const inputCount = columnCount(spec.inputs);
  const count = cellCount(spec, spec.radix, inputCount, columnCount(spec.outputs));
  const tables = Array.from({ length: columnCount(spec.outputs) }, () => new Int8Array(count));
  const evaluate = specEvaluator(spec);
  forEachCell(spec.radix, inputCount, (digits, cell) => {
    evaluate(digits).forEach((digit, output) => (tables[output][cell] = digit));
  });
  return tables;
}

/** A row for each cell in which some output is not 0. */
export function tableOfCells(spec: Spec): string[] {
  const inputCount = columnCount(spec.inputs);
  cellCount(spec, spec.radix, inputCount, columnCount(spec.outputs));
  return listCells(spec.radix, inputCount, specEvaluator(spec));
}

export function bitsPerDigit(radix: number): number {
  return Math.ceil(Math.log2(radix));
}

/**
 * The same function on binary-coded digits: digit `k` of a word becomes its bits from `k * bitsPerDigit`
 * up. Codes that stand for no digit are don't care, and each input digit is one decoder group.
 */
export function binaryCoded(spec: Spec): Spec {
  const { radix, behaviour } = spec;
  if (radix === 2) return spec;
  const bits = bitsPerDigit(radix);
  const widen = (words: readonly Word[]): Word[] =>
    words.map(({ name, width }) => ({ name, width: width * bits }));
  const inputCount = columnCount(spec.inputs);
  const outputCount = columnCount(spec.outputs);
  const { rows, unlisted } =
    behaviour.kind === 'rows' ? behaviour : { rows: tableOfCells(spec), unlisted: '0' as const };
  const code = (digit: number | string): string => Number(digit).toString(2).padStart(bits, '0');

  // A 0 that is written out overrides a don't care, so it is written only where it has to.
  const keepZeros = unlisted !== '0' || findDisagreement(rows, inputCount, '0-') !== undefined;
  const coded = rows.map((row) => {
    const [inputs, outputs] = row
      .replace(/\S/g, (entry) => (/\d/.test(entry) ? code(entry) : entry.repeat(bits)))
      .split(' ');
    return [inputs, keepZeros ? outputs : outputs.replaceAll('0', '~')].join(' ');
  });
  for (let digit = 0; digit < inputCount; digit++) {
    for (let unused = radix; unused < 2 ** bits; unused++) {
      const inputs = ('-'.repeat(digit * bits) + code(unused)).padEnd(inputCount * bits, '-');
      coded.push(`${inputs} ${'-'.repeat(outputCount * bits)}`);
    }
  }
  const bitsOf = (digit: number): number[] => Array.from({ length: bits }, (_, bit) => digit * bits + bit);
  const grouped = new Set(spec.groups.flat());
  const alone = [...Array(inputCount).keys()].filter((digit) => !grouped.has(digit));
  return {
    ...spec,
    radix: 2,
    inputs: widen(spec.inputs),
    outputs: widen(spec.outputs),
    behaviour: { kind: 'rows', rows: coded, unlisted },
    inverted: spec.inverted.flatMap((phase) => new Array<boolean | null>(bits).fill(phase)),
    groups: [...spec.groups.map((group) => group.flatMap(bitsOf)), ...alone.map(bitsOf)],
  };
}

/** A binary spec in radix 4, and the one or two binary columns in each of its digits, the high one first. */
export interface Radix4Spec {
  readonly spec: Spec;
  readonly inputBits: readonly (readonly number[])[];
  readonly outputBits: readonly (readonly number[])[];
}

/**
 * Packs two bits to a digit. A word keeps its name and value, and neighbouring single bits share a
 * digit. Where an input digit holds one bit, 2 and 3 are don't care. An output digit is don't care
 * only where all its bits are; a lone free bit is taken as 0.
 */
export function asRadix4(binary: Spec): Radix4Spec {
  if (binary.radix !== 2) throw new RangeError(`a spec of radix ${binary.radix} has no bits to pack`);
  const inputs = packWords(binary.inputs);
  const outputs = packWords(binary.outputs);
  cellCount(binary, 4, inputs.bits.length, outputs.bits.length);
  const evaluate = specEvaluator(binary);
  const vector = new Uint8Array(columnCount(binary.inputs));
  const rows = listCells(4, inputs.bits.length, (digits) => {
    if (inputs.bits.some((columns, at) => digits[at] >> columns.length > 0))
      return outputs.bits.map(() => DONT_CARE);
    inputs.bits.forEach((columns, at) => {
      columns.forEach((column, bit) => (vector[column] = (digits[at] >> (columns.length - 1 - bit)) & 1));
    });
    const values = evaluate(vector);
    return outputs.bits.map((columns) =>
      columns.every((column) => values[column] === DONT_CARE)
        ? DONT_CARE
        : columns.reduce((digit, column) => 2 * digit + Number(values[column] === 1), 0),
    );
  });
  const spec: Spec = {
    ...binary,
    radix: 4,
    inputs: inputs.words,
    outputs: outputs.words,
    behaviour: { kind: 'rows', rows, unlisted: '0' },
    inverted: outputs.bits.map(() => null),
    groups: [],
    symbolic: undefined,
  };
  return { spec, inputBits: inputs.bits, outputBits: outputs.bits };
}

function packWords(binary: readonly Word[]): { words: Word[]; bits: number[][] } {
  const words: Word[] = [];
  const bits: number[][] = [];
  let column = 0;
  for (let at = 0; at < binary.length; at++) {
    let { name, width } = binary[at];
    if (width === 1 && binary[at + 1]?.width === 1) [name, width] = [`${name}_${binary[++at].name}`, 2];
    words.push({ name, width: Math.ceil(width / 2) });
    if (width % 2 === 1) bits.push([column++]);
    for (let left = width >> 1; left > 0; left--) bits.push([column++, column++]);
  }
  return { words, bits };
}

function cellCount({ file }: Spec, radix: number, inputCount: number, outputCount: number): number {
  const count = radix ** inputCount;
  if (count > LIMITS.cells) {
    const problem = `${inputCount} input digits of radix ${radix} make ${formatCount(count)} cells`;
    throw new TooLargeError(`${problem}, and the limit is ${formatCount(LIMITS.cells)}. Use fewer inputs.`, {
      file,
    });
  }
  checkLimit(count * (inputCount + outputCount), LIMITS.tableEntries, 'table entries', { file });
  return count;
}

function forEachCell(
  radix: number,
  inputCount: number,
  visit: (digits: Uint8Array, cell: number) => void,
): void {
  const digits = new Uint8Array(inputCount);
  for (let cell = 0, count = radix ** inputCount; cell < count; cell++) {
    visit(digits, cell);
    for (let at = inputCount - 1; at >= 0 && ++digits[at] === radix; at--) digits[at] = 0;
  }
}

function listCells(
  radix: number,
  inputCount: number,
  evaluate: (digits: Uint8Array) => ArrayLike<number>,
): string[] {
  const rows: string[] = [];
  forEachCell(radix, inputCount, (digits) => {
    const outputs = Array.from(evaluate(digits), (digit) => (digit === DONT_CARE ? '-' : digit));
    if (outputs.some((entry) => entry !== 0)) rows.push([digits.join(''), outputs.join('')].join(' '));
  });
  return rows;
}
