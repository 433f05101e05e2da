/** Bits, the highest first, in hexadecimal with its leading zeros. */
export function hexOf(bits: readonly number[]): string {
  return BigInt(`0b${bits.join('')}`)
    .toString(16)
    .padStart(Math.ceil(bits.length / 4), '0');
}
