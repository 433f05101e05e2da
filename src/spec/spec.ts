import type { Word } from '../api/spec.js';

/** What an evaluator gives for an output that may take any value. */
export const DONT_CARE = -1;

export function columnCount(words: readonly Word[]): number {
  return words.reduce((total, word) => total + word.width, 0);
}

/** Each column as the user would call it: `cin`, or `a[3]` in a wider word. */
export function columnNames(words: readonly Word[]): string[] {
  return words.flatMap(({ name, width }) =>
    width === 1 ? [name] : Array.from({ length: width }, (_, column) => `${name}[${width - 1 - column}]`),
  );
}
