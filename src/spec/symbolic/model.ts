export const MOST_VALUES = 4096;
/** Bits of a code that a spec gives, and of one that the search holds in an integer. */
export const LONGEST_CODE = 256;
export const LONGEST_CHOSEN_CODE = 30;

export function shortestCode(valueCount: number): number {
  return Math.max(1, 32 - Math.clz32(valueCount - 1));
}

export function codeText(code: number, width: number): string {
  return code.toString(2).padStart(width, '0');
}

export function countingCodes(valueCount: number, width = shortestCode(valueCount)): string[] {
  return Array.from({ length: valueCount }, (_, value) => codeText(value, width));
}
