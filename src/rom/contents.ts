/** A function of few inputs, listed address by address. The first input is an address's highest bit. */
import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { Spec } from '../api/spec.js';
import { LANES, parallelSimulator } from '../network/evaluate.js';
import { specEvaluator } from '../spec/evaluate.js';
import { columnCount } from '../spec/spec.js';

export interface Contents {
  readonly inputCount: number;
  /** By output and then address: 0, 1, or in a spec's, DONT_CARE. */
  readonly outputs: readonly Int8Array[];
}

export function vectorAt(address: number, inputCount: number): Uint8Array {
  return new Uint8Array(inputCount).map((_, input) => (address >> (inputCount - 1 - input)) & 1);
}

export function everyAddress(inputCount: number): Uint8Array[] {
  return Array.from({ length: 2 ** inputCount }, (_, address) => vectorAt(address, inputCount));
}

/** For each value of some inputs, the first of which is its highest bit, what they add to an address. */
export function offsetsOf(inputs: readonly number[], inputCount: number): number[] {
  return inputs.reduce(
    (offsets, input) => offsets.flatMap((offset) => [offset, offset | (1 << (inputCount - 1 - input))]),
    [0],
  );
}

/** The product, as a 0/1/- string over all inputs, that says that some of them are as in an address. */
export function productAt(address: number, inputs: readonly number[], inputCount: number): string {
  const product = new Array<string>(inputCount).fill('-');
  for (const input of inputs) product[input] = String((address >> (inputCount - 1 - input)) & 1);
  return product.join('');
}

/** The addresses that agree with a product are those whose bits under `mask` are its `value`. */
export function maskOf(product: string): { mask: number; value: number } {
  const bits = (text: string): number => Number.parseInt(text, 2);
  return {
    mask: bits(product.replaceAll('0', '1').replaceAll('-', '0')),
    value: bits(product.replaceAll('-', '0')),
  };
}

export function contentsOfSpec(spec: Spec): Contents {
  const [inputCount, evaluate] = [columnCount(spec.inputs), specEvaluator(spec)];
  const outputs = Array.from({ length: columnCount(spec.outputs) }, () => new Int8Array(2 ** inputCount));
  for (let address = 0; address < 2 ** inputCount; address++)
    evaluate(vectorAt(address, inputCount)).forEach((value, output) => (outputs[output][address] = value));
  return { inputCount, outputs };
}

export function contentsOfNetwork(network: ArrayNetwork): Contents {
  const { inputCount } = network;
  const [depth, simulate] = [2 ** inputCount, parallelSimulator(network)];
  const outputs = network.outputs.map(() => new Int8Array(depth));
  for (let first = 0; first < depth; first += LANES) {
    const inputs = new Int32Array(inputCount);
    for (let lane = 0; lane < LANES; lane++)
      for (let input = 0; input < inputCount; input++)
        inputs[input] |= (((first + lane) >> (inputCount - 1 - input)) & 1) << lane;
    simulate(inputs).outputs.forEach((word, output) => {
      for (let lane = 0; lane < Math.min(LANES, depth); lane++)
        outputs[output][first + lane] = (word >>> lane) & 1;
    });
  }
  return { inputCount, outputs };
}

/**
 * The one array that is most like a ROM of these contents. The inputs that are not `selects` are one group, whose lines
 * are its words, and each output has a row for each value of the selects.
 */
export function arrayOfContents(
  { inputCount, outputs }: Contents,
  selects: readonly number[],
  inverted: readonly boolean[],
): PlaArray {
  const decoded = [...Array(inputCount).keys()].filter((input) => !selects.includes(input));
  const words = offsetsOf(decoded, inputCount);
  const all = [
    ...words.map((word) => productAt(word, decoded, inputCount)),
    ...selects.flatMap((input) => [0, -1].map((address) => productAt(address, [input], inputCount))),
  ];
  const rows = outputs.flatMap((values, output) =>
    offsetsOf(selects, inputCount).flatMap((offset) => {
      const lines = [...words.keys()].filter(
        (word) => values[words[word] + offset] === Number(inverted[output]),
      );
      if (lines.length === words.length) return [];
      selects.forEach((input, k) =>
        lines.push(words.length + 2 * k + 1 - ((offset >> (inputCount - 1 - input)) & 1)),
      );
      return { lines, outputs: [output] };
    }),
  );
  const isUsed = new Uint8Array(all.length);
  for (const { lines } of rows) for (const line of lines) isUsed[line] = 1;
  let count = 0;
  const places = Array.from(isUsed, (used) => (count += used) - 1);
  return {
    inputCount,
    architecture: ['two-level', 'pairs', 'wide-decoders'][
      Math.min(2, decoded.length - 1)
    ] as PlaArray['architecture'],
    groups: decoded.length > 1 ? [decoded] : [],
    lines: all.filter((_, line) => isUsed[line]),
    terms: rows.map((row) => ({ ...row, lines: row.lines.map((line) => places[line]) })),
    inverted,
  };
}
