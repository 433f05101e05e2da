import type { PlaArray } from '../../api/array.js';
import type { Literal } from '../../api/spec.js';
import { not } from '../../spec/gates.js';
import { type Signal, Signals } from './signals.js';

/** The AND of its factors, each the complement of a line. Both lists ascend. */
export interface Row {
  readonly factors: readonly Literal[];
  readonly sums: readonly Literal[];
}

/** A network whose rows are not yet dealt among arrays. */
export interface Draft {
  readonly inputCount: number;
  readonly signals: readonly Signal[];
  /** The rows of a stage read the sums of earlier stages alone. No array holds rows of two stages. */
  readonly stages: readonly (readonly Row[])[];
  readonly outputs: readonly Literal[];
  /** The literals of each line that a decoder makes. */
  readonly decoded: ReadonlyMap<Literal, readonly Literal[]>;
  /** Inputs that have to stay decoded together. */
  readonly fixedGroups: readonly (readonly number[])[];
}

/** Collects arrays, each as a stage, and the gates between them. */
export class DraftBuilder {
  readonly signals: Signals;
  private readonly stages: Row[][] = [];
  private readonly decoded = new Map<Literal, readonly Literal[]>();

  constructor(private readonly inputCount: number) {
    this.signals = Signals.ofInputs(inputCount);
  }

  /** Returns the array's outputs. */
  addArray(array: PlaArray, inputs: readonly Literal[]): Literal[] {
    const sums = array.inverted.map(() => this.signals.newSum());

    const lines = array.lines.map((product) => {
      const literals = inputs.flatMap((input, k) =>
        product[k] === '-' ? [] : input ^ Number(product[k] === '0'),
      );
      const line = this.signals.all(literals);
      if (literals.length > 1) this.decoded.set(line, literals);
      return line;
    });
    const rows = array.terms.map((term) => ({
      factors: ascending(term.lines.map((line) => not(lines[line]))),
      sums: term.outputs.map((output) => sums[output]),
    }));
    this.stages.push(tidyRows(rows, this.signals));
    return sums.map((sum, output) => sum ^ Number(array.inverted[output]));
  }

  finish(outputs: readonly Literal[], fixedGroups: Draft['fixedGroups'] = []): Draft {
    const { inputCount, signals, stages, decoded } = this;
    return { inputCount, signals: signals.list, stages, outputs, decoded, fixedGroups };
  }
}

export function draftOfArray(
  array: PlaArray,

  fixedGroups?: Draft['fixedGroups'],
): Draft {
  const builder = new DraftBuilder(array.inputCount);
  const inputs = Array.from({ length: array.inputCount }, (_, input) => 2 * input);
  return builder.finish(builder.addArray(array, inputs), fixedGroups);
}

export function rowCountOf({ stages }: Draft): number {
  return stages.reduce((count, rows) => count + rows.length, 0);
}

/** Without repeats. */
export function ascending(literals: Iterable<Literal>): Literal[] {
  return [...new Set(literals)].sort((a, b) => a - b);
}

/** Drops constant factors and idle rows, and makes one row of those with equal factors. */
export function tidyRows(rows: Iterable<Row>, { zero }: Signals): Row[] {
  const byFactors = new Map<string, Row>();
  for (const row of rows) {
    if (row.sums.length === 0 || row.factors.includes(zero)) continue;
    const factors = row.factors.filter((factor) => factor !== not(zero));
    const key = factors.join();
    const twin = byFactors.get(key);
    byFactors.set(key, { factors, sums: twin ? ascending([...twin.sums, ...row.sums]) : row.sums });
  }
  return [...byFactors.values()];
}

/** The rows that have each factor, or that feed each sum. */
export function rowsBy(rows: readonly Row[], side: keyof Row): Map<Literal, Row[]> {
  const users = new Map<Literal, Row[]>();
  for (const row of rows) {
    for (const literal of row[side]) {
      const list = users.get(literal);
      if (list) list.push(row);
      else users.set(literal, [row]);
    }
  }
  return users;
}

/** The factors that come from the decoder of a fixed group, and so have to stay lines. */
export function fixedFactors({ stages, decoded, fixedGroups }: Draft): Set<Literal> {
  const grouped = new Set(fixedGroups.flat());
  const isFixed = (factor: Literal): boolean => grouped.has((decoded.get(not(factor))?.[0] ?? factor) >> 1);
  return new Set(grouped.size === 0 ? [] : stages.flat().flatMap((row) => row.factors.filter(isFixed)));
}
