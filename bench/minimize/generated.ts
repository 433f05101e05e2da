/** Large functions from outside the Berkeley set, as the rows of a Berkeley file. */
import { Random } from '../../src/base/random.js';
import type { Row } from '../../src/cube/text.js';

function table(inputs: number, outputs: number, value: (x: number) => number): Row[] {
  const bits = (word: number, width: number) => word.toString(2).padStart(width, '0');
  return Array.from({ length: 2 ** inputs }, (_, x) => ({
    inputs: bits(x, inputs),
    outputs: bits(value(x), outputs),
  }));
}

function onTwoWords(width: number, outputs: number, value: (a: number, b: number) => number): Row[] {
  return table(2 * width, outputs, (x) => value(x >> width, x % 2 ** width));
}

/** Each row has each input with the chance `literals`, and each output with the chance of a half. */
function randomCover(inputs: number, outputs: number, rows: number, literals: number): Row[] {
  const random = new Random(inputs);
  const text = (length: number, entry: () => string | number) => Array.from({ length }, entry).join('');
  return Array.from({ length: rows }, () => ({
    inputs: text(inputs, () => (random.fraction() < literals ? random.below(2) : '-')),
    outputs: text(outputs, () => random.below(2)),
  }));
}

function randomTable(inputs: number, outputs: number): Row[] {
  const random = new Random(inputs);
  return table(inputs, outputs, () => random.below(2 ** outputs));
}

export const generated: Readonly<Record<string, () => Row[]>> = {
  'multiply-6x6': () => onTwoWords(6, 12, (a, b) => a * b),
  'multiply-7x6': () => table(13, 13, (x) => (x >> 6) * (x % 64)),
  'divide-7x7': () => onTwoWords(7, 7, (a, b) => (b === 0 ? 0 : Math.floor(a / b))),
  'add-8x8': () => onTwoWords(8, 9, (a, b) => a + b),
  'square-12': () => table(12, 24, (x) => x * x),
  'sine-13': () => table(13, 12, (x) => Math.round(4095 * Math.sin((x / 2 ** 14) * Math.PI))),
  'root-16': () => table(16, 8, (x) => Math.floor(Math.sqrt(x))),
  'random-table-12': () => randomTable(12, 8),
  'random-table-14': () => randomTable(14, 1),
  'random-cover-14': () => randomCover(14, 4, 1500, 0.75),
  'random-cover-16': () => randomCover(16, 8, 1000, 0.6),
  'random-cover-24': () => randomCover(24, 4, 300, 0.4),
};
