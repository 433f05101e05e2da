export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest 1 of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/**
 * Tests all the fields of a word at once, given its `Domain.lowBits`: the top bit of a field comes out 1
 * exactly when the field has any 1, since the addition carries into it. The other bits mean nothing.
 */
export function occupied(word: number, lowBits: number): number {
  return ((word & lowBits) + lowBits) | word;
}

/** A copy with room for at least `length` entries, or the array itself if it has it. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
