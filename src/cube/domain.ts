/**
 * The space that cubes live in: multiple-valued inputs, then the outputs as one last variable.
 *
 * A cube has one bit (a "part") for each value of each variable, packed into 32-bit words. Value `k`
 * of variable `v` is bit `offsets[v] + k`. A field of up to 32 values never crosses a word boundary;
 * a wider one has whole words to itself. Bits outside every field are 0.
 *
 * A domain is plain data, so it can be sent to a worker thread.
 */
export interface Domain {
  /** The number of values of each variable. The last is the number of outputs. */
  readonly sizes: readonly number[];
  /** The number of input variables, which is also the index of the output variable. */
  readonly inputCount: number;
  readonly outputCount: number;
  /** Words in one cube. */
  readonly words: number;
  readonly offsets: Int32Array;
  /** The variable that owns each bit, or -1. */
  readonly variableAt: Int32Array;
  /** The cube that holds every point. */
  readonly full: Int32Array;
  /** For each word, the top bit of each field that fits in it; 0 in the words of a wide field. */
  readonly topBits: Int32Array;
  /** For each word, the other bits of those fields. Adding them carries into the top of a non-empty field. */
  readonly lowBits: Int32Array;
  /** The first and the past-the-end word of each field of more than 32 values, in pairs. */
  readonly wideSpans: Int32Array;
}

export function createDomain(inputSizes: readonly number[], outputCount: number): Domain {
  const sizes = [...inputSizes, outputCount];
  if (!sizes.every((size) => Number.isInteger(size) && size >= 1)) {
    throw new RangeError(`every variable needs at least one value, but the sizes are ${sizes.join(', ')}`);
  }
  const offsets = new Int32Array(sizes.length);
  let next = 0;
  sizes.forEach((size, variable) => {
    if ((next & 31) + size > 32) next = roundUpToWord(next);
    offsets[variable] = next;
    next = size > 32 ? roundUpToWord(next + size) : next + size;
  });

  const words = roundUpToWord(next) >> 5;
  const variableAt = new Int32Array(words * 32).fill(-1);
  const full = new Int32Array(words);
  const topBits = new Int32Array(words);
  const lowBits = new Int32Array(words);
  const wideSpans: number[] = [];
  sizes.forEach((size, variable) => {
    const end = offsets[variable] + size;
    for (let bit = offsets[variable]; bit < end; bit++) {
      variableAt[bit] = variable;
      full[bit >> 5] |= 1 << bit;
      if (size <= 32) (bit === end - 1 ? topBits : lowBits)[bit >> 5] |= 1 << bit;
    }
    if (size > 32) wideSpans.push(offsets[variable] >> 5, roundUpToWord(end) >> 5);
  });
  return {
    sizes,
    inputCount: inputSizes.length,
    outputCount,
    words,
    offsets,
    variableAt,
    full,
    topBits,
    lowBits,
    wideSpans: Int32Array.from(wideSpans),
  };
}

/** The domain of an ordinary PLA. */
export function binaryDomain(inputCount: number, outputCount: number): Domain {
  return createDomain(new Array<number>(inputCount).fill(2), outputCount);
}

function roundUpToWord(bit: number): number {
  return (bit + 31) & ~31;
}
