/** Makes the ROM of some contents and a shape, without what the contents do not need. */
import type { RomShape } from '../api/array.js';
import { offsetsOf, productAt, type Contents } from './contents.js';
import type { BitLine, Branch, Rom, RomOutput } from './model.js';

/** An output that is a product of so few literals is made by gates. */
const MOST_GATE_LITERALS = 4;
/** The most products that share a word line, and the bit lines from which that saves more than its gates take. */
const [MOST_PRODUCTS, SHARED_FROM] = [2, 48];
/** A longer decoder can be wired only if it is regular. */
const MOST_SHARING_WORDS = 256;
/** One for each edge. */
const FEWEST_WORD_LINES = 2;

const keyOf = (bits: Uint8Array | Int8Array): string =>
  Buffer.from(bits.buffer, bits.byteOffset, bits.length).toString('latin1');

/** A clocked ROM has no output that goes round the plane, and a last column of ones to time it. */
export function romOf(contents: Contents, shape: RomShape, isClocked: boolean): Rom {
  const { inputCount } = contents;
  const { selects, isSwappable = false } = shape;
  const { stored, outputs } = columnsFor(contents, shape, isClocked);
  if (isClocked) stored.push(new Int8Array(2 ** inputCount).fill(1));
  const decoded = [...Array(inputCount).keys()].filter((input) => !selects.flat().includes(input));
  const [first, second] = [0, 1].map((level) => offsetsOf(selects[level] ?? [], inputCount));
  const words = offsetsOf(decoded, inputCount);
  const lines = isSwappable
    ? words.map((word) => ({ word, products: [productAt(word, decoded, inputCount)] }))
    : wordLinesFor(stored, words, offsetsOf(selects.flat(), inputCount), decoded, inputCount);

  const columns = stored.map((values) =>
    second.flatMap((far, way): Branch[] => {
      const all = first.map((near, own) => {
        const bits = new Uint8Array(lines.length);
        for (let line = 0; line < bits.length; line++) bits[line] = values[lines[line].word + near + far];
        return { ways: [own], bits };
      });
      const bitLines = isSwappable ? all : fewestBitLines(all);
      return bitLines.length > 0 ? [{ way, bitLines }] : [];
    }),
  );
  return { inputCount, selects, decoded, wordLines: lines.map(({ products }) => products), columns, outputs };
}

/** Equal outputs share a column, as do opposite ones that are stored alike. */
function columnsFor(
  { inputCount, outputs: wanted }: Contents,
  { inverted, isSwappable }: RomShape,
  isClocked: boolean,
): { stored: Int8Array[]; outputs: RomOutput[] } {
  const stored: Int8Array[] = [];
  const known = new Map<string, number>();
  const outputs = wanted.map((values, output): RomOutput => {
    const isInverted = inverted[output];
    const own = isInverted ? values.map((bit) => bit ^ 1) : values;
    const mayBypass = !isSwappable && !isClocked && (stored.length > 0 || output + 1 < wanted.length);
    const product = mayBypass ? shortProduct(own, inputCount) : undefined;
    if (product) return { product, isInverted };
    const column = (isSwappable ? undefined : known.get(keyOf(own))) ?? stored.push(own) - 1;
    known.set(keyOf(own), column);
    return { column, isInverted };
  });
  return { stored, outputs };
}

function shortProduct(values: Int8Array, inputCount: number): string | undefined {
  let [ones, zeros, count] = [-1, -1, 0];
  for (let address = 0; address < values.length; address++) {
    if (values[address] === 0) continue;
    ones &= address;
    zeros &= ~address;
    count++;
  }
  const inputs = [...Array(inputCount).keys()].filter(
    (input) => ((ones | zeros) >> (inputCount - 1 - input)) & 1,
  );
  const isShort = inputs.length > 0 && inputs.length <= MOST_GATE_LITERALS;
  return isShort && count === values.length >> inputs.length
    ? productAt(ones, inputs, inputCount)
    : undefined;
}

/** An empty word has no line, and equal words share one. They keep the order of their first addresses. */
function wordLinesFor(
  stored: readonly Int8Array[],
  words: readonly number[],
  offsets: readonly number[],
  decoded: readonly number[],
  inputCount: number,
): { word: number; products: string[] }[] {
  const alike = new Map<string, number[]>();
  const bits = new Uint8Array(stored.length * offsets.length);
  const empty: number[] = [];
  for (const word of words) {
    let at = 0;
    for (const values of stored) for (const offset of offsets) bits[at++] = values[word + offset];
    const same = bits.includes(1) ? (alike.get(keyOf(bits)) ?? []) : empty;
    if (same.push(word) === 1 && same !== empty) alike.set(keyOf(bits), same);
  }
  const each = bits.length >= SHARED_FROM && words.length <= MOST_SHARING_WORDS ? MOST_PRODUCTS : 1;
  const lines = [...alike.values()].flatMap((same) => {
    const cubes = mergedCubes(same, decoded, inputCount);
    return Array.from({ length: Math.ceil(cubes.length / each) }, (_, k) => ({
      word: cubes[k * each].word,
      products: cubes
        .slice(k * each, (k + 1) * each)
        .map(({ word, inputs }) => productAt(word, inputs, inputCount)),
    }));
  });
  for (const word of empty.slice(0, Math.max(0, FEWEST_WORD_LINES - lines.length)))
    lines.push({ word, products: [productAt(word, decoded, inputCount)] });
  return lines.sort((a, b) => a.word - b.word);
}

/** Words that differ in one input become one product. The first input is kept, so that a product is left. */
function mergedCubes(
  words: readonly number[],
  decoded: readonly number[],
  inputCount: number,
): { word: number; inputs: readonly number[] }[] {
  const cubes = new Map(words.map((word) => [word, decoded]));
  for (const input of words.length > 1 ? decoded.slice(1).reverse() : []) {
    const bit = 1 << (inputCount - 1 - input);
    for (const [word, inputs] of cubes) {
      if (word & bit || cubes.get(word | bit)?.join() !== inputs.join()) continue;
      cubes.delete(word | bit);
      cubes.set(
        word,
        inputs.filter((other) => other !== input),
      );
    }
  }
  return [...cubes].map(([word, inputs]) => ({ word, inputs }));
}

/** Leaves out the empty ones, and joins equal ones. The first stays alone, as the branch goes on along its track. */
function fewestBitLines(all: readonly BitLine[]): BitLine[] {
  const kept = new Map<string, BitLine>();
  for (const { ways, bits } of all.filter((line) => line.bits.includes(1))) {
    const key = kept.size === 0 ? '' : keyOf(bits);
    kept.set(key, { ways: [...(kept.get(key)?.ways ?? []), ...ways], bits });
  }
  return [...kept.values()];
}
