/**
 * A ROM as it is built. A word line is high for its addresses, and pulls down the bit lines that hold a 1 there.
 * A multiplexer joins one bit line of each column to that column's sense wire, which alone has a pull-up.
 */
import { maskOf, offsetsOf, type Contents } from './contents.js';

export interface BitLine {
  /** The values of the first level's selects at which it is read. */
  readonly ways: readonly number[];
  /** By word line. */
  readonly bits: Uint8Array;
}

/** The bit lines that meet behind the multiplexer's first level. */
export interface Branch {
  /** The value of the second level's selects at which it is read. */
  readonly way: number;
  readonly bitLines: readonly BitLine[];
}

/** An output is a column's bit or a product of the inputs, and then inverted if it says so. */
export type RomOutput = { readonly isInverted: boolean } & (
  { readonly column: number } | { readonly product: string }
);

export interface Rom {
  readonly inputCount: number;
  /** The inputs of each level of the multiplexer. */
  readonly selects: readonly (readonly number[])[];
  /** The other inputs. */
  readonly decoded: readonly number[];
  /** Each is the OR of some products, as 0/1/- strings over all inputs. No two are high together. */
  readonly wordLines: readonly (readonly string[])[];
  /** Where no bit line is read, the bit is 0. */
  readonly columns: readonly (readonly Branch[])[];
  readonly outputs: readonly RomOutput[];
}

export function bitLinesOf({ columns }: Pick<Rom, 'columns'>): BitLine[] {
  return columns.flat().flatMap(({ bitLines }) => bitLines);
}

/** Whether a column's sense wire meets a bit line at every address. */
export function isAlwaysJoined({ columns, selects }: Rom, column: number): boolean {
  const ways = columns[column].flatMap(({ bitLines }) => bitLines.flatMap((bitLine) => bitLine.ways));
  return ways.length === 2 ** selects.flat().length;
}

/** From so many word lines on, each edge has predecoders of its own, so that few nets cross the plane. */
const APART_FROM = 48;

export function predecodesTwice({ wordLines }: Rom): boolean {
  return wordLines.length >= APART_FROM;
}

/** Follows the word lines, the bit lines and the multiplexer to every address. */
export function readBack({ inputCount, selects, wordLines, columns, outputs }: Rom): Contents {
  const depth = 2 ** inputCount;
  const [first, second] = [0, 1].map((level) => offsetsOf(selects[level] ?? [], inputCount));
  const selectMask = first[first.length - 1] | second[second.length - 1];
  const addresses = [...Array(depth).keys()];
  const within = (product: string, among: readonly number[]): number[] => {
    const { mask, value } = maskOf(product);
    return among.filter((address) => (address & mask) === value);
  };
  const words = addresses.filter((address) => (address & selectMask) === 0);
  const wordsOn = wordLines.map((products) => products.flatMap((product) => within(product, words)));
  const sensed = columns.map((branches) => {
    const values = new Int8Array(depth);
    for (const { way, bitLines } of branches)
      for (const { ways, bits } of bitLines)
        for (const near of ways)
          bits.forEach((bit, line) => {
            for (const word of wordsOn[line]) values[word + first[near] + second[way]] |= bit;
          });
    return values;
  });
  const valuesOf = (output: RomOutput): Int8Array => {
    if ('column' in output) return sensed[output.column];
    const values = new Int8Array(depth);
    for (const address of within(output.product, addresses)) values[address] = 1;
    return values;
  };
  return {
    inputCount,
    outputs: outputs.map((output) => valuesOf(output).map((bit) => bit ^ Number(output.isInverted))),
  };
}
