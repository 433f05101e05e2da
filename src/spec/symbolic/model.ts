/**
 * A table in which some words hold named values. Its Spec is an ordinary binary one, whose rows are this
 * table with each value replaced by its code, so only the search for codes has to know about names.
 */
export interface Symbolic {
  readonly sets: readonly SymbolSet[];
  /** For each input word and each output word: the set that its values come from, or null for plain bits. */
  readonly inputSets: readonly (number | null)[];
  readonly outputSets: readonly (number | null)[];
  readonly rows: readonly SymbolicRow[];
  /** As in a binary table. It never applies to a named output, which is don't care where it has no value. */
  readonly unlisted: '0' | '1' | '-';
  readonly machine?: Machine;
}

/** Named values and their codes. All the words of one set share the codes. */
export interface SymbolSet {
  readonly values: readonly string[];
  /** Distinct, of one length, high bit first. */
  readonly codes: readonly string[];
  /** What the spec does not leave to the search. */
  readonly fixed?: 'codes' | 'width';
}

/** The bits of a plain word. For a named one, the numbers of its values, or `-` for any. */
export type InputEntry = string | readonly number[];

/** The bits of a plain word. For a named one, the number of its value, or `-` or `~`. */
export type OutputEntry = string | number;

/** One entry for each word. */
export interface SymbolicRow {
  readonly inputs: readonly InputEntry[];
  readonly outputs: readonly OutputEntry[];
}

export interface Machine {
  /** The input word that a register feeds, and the output word that feeds the register. */
  readonly state: number;
  readonly next: number;
  /** A value of their set. */
  readonly reset: number;
}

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
