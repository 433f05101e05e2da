/**
 * The space that cubes live in: multiple-valued inputs, then the outputs as one last variable.
 *
 * A cube has one bit (a "part") for each value of each variable, packed into 32-bit words. Value `k`
 * of variable `v` is bit `offsets[v] + k`. Narrow fields, of up to 32 values, come first and never cross
 * a word boundary. Each wide field has whole words to itself. Bits outside every field are 0.
 *
 * A domain is plain data, so it can be sent to a worker thread.
 */
export interface Domain {
  /** The number of values of each variable. The last is the number of outputs. */
  readonly sizes: readonly number[];
  /** The number of input variables, which is also the index of the output variable. */
  readonly inputCount: number;
  readonly outputCount: number;
  /** Words in one cube, and how many of them hold narrow fields. */
  readonly words: number;
  readonly narrowWords: number;
  /** For each variable: its first bit, the word after its last, and its bits within each of its words. */
  readonly offsets: Int32Array;
  readonly endWords: Int32Array;
  readonly masks: Int32Array;
  /** The variable of each bit. The spare bits of a wide field's last word count as that field's. */
  readonly variableAt: Int32Array;
  readonly wideVariables: Int32Array;
  /** The cube that holds every point. */
  readonly full: Int32Array;
  /** For each word, the top bit of each field and all its other bits. A wide field counts word by word. */
  readonly topBits: Int32Array;
  readonly lowBits: Int32Array;
}

export function createDomain(inputSizes: readonly number[], outputCount: number): Domain {
  const sizes = [...inputSizes, outputCount];
  if (!sizes.every((size) => Number.isInteger(size) && size >= 1)) {
    throw new RangeError(`every variable needs at least one value, but the sizes are ${sizes.join(', ')}`);
  }
  const { offsets, words, narrowWords } = placeFields(sizes);
  const domain: Domain = {
    sizes,
    inputCount: inputSizes.length,
    outputCount,
    words,
    narrowWords,
    offsets,
    endWords: offsets.map((offset, variable) => wordsFor(offset + sizes[variable])),
    masks: offsets.map((offset, variable) => (-1 >>> (32 - Math.min(sizes[variable], 32))) << offset),
    variableAt: new Int32Array(words * 32).fill(-1),
    wideVariables: Int32Array.from(sizes.keys()).filter((variable) => sizes[variable] > 32),
    full: new Int32Array(words),
    topBits: new Int32Array(words),
    lowBits: new Int32Array(words),
  };
  sizes.forEach((size, variable) => {
    const offset = offsets[variable];
    const end = size > 32 ? domain.endWords[variable] * 32 : offset + size;
    for (let bit = offset; bit < end; bit++) {
      domain.variableAt[bit] = variable;
      if (bit < offset + size) domain.full[bit >> 5] |= 1 << bit;
      (bit === end - 1 || (bit & 31) === 31 ? domain.topBits : domain.lowBits)[bit >> 5] |= 1 << bit;
    }
  });
  return domain;
}

/** The domain of an ordinary PLA. */
export function binaryDomain(inputCount: number, outputCount: number): Domain {
  return createDomain(new Array<number>(inputCount).fill(2), outputCount);
}

function placeFields(sizes: readonly number[]): Pick<Domain, 'offsets' | 'words' | 'narrowWords'> {
  const offsets = new Int32Array(sizes.length);
  let next = 0;
  sizes.forEach((size, variable) => {
    if (size > 32) return;
    offsets[variable] = (next & 31) + size > 32 ? wordsFor(next) * 32 : next;
    next = offsets[variable] + size;
  });
  const narrowWords = wordsFor(next);
  let words = narrowWords;
  sizes.forEach((size, variable) => {
    if (size <= 32) return;
    offsets[variable] = words * 32;
    words += wordsFor(size);
  });
  return { offsets, words, narrowWords };
}

function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}
