import { InputError, type Location } from '../base/errors.js';

/** What a spec may hold. docs/specs.md lists these. */
export const LIMITS = {
  fileBytes: 64 * 2 ** 20,
  inputs: 2048,
  outputs: 2048,
  rows: 2 ** 20,
  /** Characters on a line of a Berkeley, CSV or BLIF file, and in one expression of a YAML spec. */
  lineLength: 2 ** 20,
  /** Entries of a table that is made, not read: rows times columns. */
  tableEntries: 2 ** 26,
  nesting: 1000,
  /** Bits of any value within an expression. */
  wordWidth: 8192,
  /** Operators and operands of all the expressions of a spec. */
  expressionNodes: 2 ** 19,
  gates: 2 ** 19,
  /** YAML nodes, with every alias expanded. */
  yamlNodes: 2 ** 19,
  /** Cubes to which equations may expand. */
  coverRows: 200_000,
  /** Cells of a function that has to be listed cell by cell. */
  cells: 2 ** 20,
} as const;

/** A well-formed function that is beyond what can be built in the way that was tried. */
export class TooLargeError extends InputError {
  override readonly name: string = 'TooLargeError';
}

/** Writes a count for a message: `1,048,576`, or `1.2e+30` where the digits would mean nothing. */
export function formatCount(count: number): string {
  if (!Number.isFinite(count)) return '1e+308 or more';
  return count < 1e12 ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(1);
}

/** Refuses a count above a limit. `what` is a plural noun. */
export function checkLimit(count: number, limit: number, what: string, location?: Location): void {
  if (count <= limit) return;
  throw new TooLargeError(`too many ${what}: the limit is ${formatCount(limit)}. Split the spec.`, location);
}

export function checkColumns(count: number, side: 'inputs' | 'outputs', location: Location): void {
  if (count === 0) throw new InputError(`there are no ${side}, and a spec needs at least one`, location);
  checkLimit(count, LIMITS[side], side, location);
}
