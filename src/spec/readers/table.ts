import type { Word } from '../../api/spec.js';
import { Random } from '../../base/random.js';
import { checkLimit, LIMITS, TooLargeError } from '../limits.js';
import { quote } from '../../base/messages.js';
import { findDisagreement, rowFinder } from '../row-index.js';
import { columnCount, columnNames } from '../spec.js';
import type { Source } from './source.js';

const MOST_SAMPLES = 4096;
const SAMPLING_BUDGET = 20_000_000;
const ROUNDING = 1e-9;

/** Gathers the rows of a table in the form that a Spec holds, and the lines that they came from. */
export class Table {
  readonly rows: string[] = [];
  private readonly lines: number[] = [];

  constructor(private readonly source: Source) {}

  get firstLine(): number | undefined {
    return this.lines[0];
  }

  add(row: string, line: number): void {
    if (this.rows.length === LIMITS.rows) checkLimit(Infinity, LIMITS.rows, 'rows', this.source.at(line));
    this.rows.push(row);
    this.lines.push(line);
  }

  /**
   * Whether some output has a point that no row speaks of. Sizes of rows decide it for any table whose
   * rows do not overlap; for the others a seeded sample of points does.
   */
  leavesGaps(inputCount: number, outputCount: number, radix: number): boolean {
    const { rows } = this;
    const shares = new Float64Array(outputCount);
    for (const row of rows) {
      let share = 1;
      for (let at = 0; at < inputCount; at++) if (row[at] !== '-') share /= radix;
      for (let output = 0; output < outputCount; output++) {
        if (row[inputCount + 1 + output] !== '~') shares[output] += share;
      }
    }
    if (shares.some((share) => share < 1 - ROUNDING)) return true;
    const rowsAt = rowFinder(rows, inputCount);
    const random = new Random(1);
    const samples = Math.min(MOST_SAMPLES, SAMPLING_BUDGET / (rows.length * (inputCount + outputCount)));
    for (let sample = 0; sample < Math.floor(samples); sample++) {
      const found = rowsAt(Array.from({ length: inputCount }, () => random.below(radix)));
      if (shares.some((_, output) => found.every((row) => row[inputCount + 1 + output] === '~'))) return true;
    }
    return false;
  }

  /** Refuses two rows that give an output different values at one point, naming both. */
  refuseClashes(inputs: readonly Word[], outputs: readonly Word[]): void {
    const { rows, lines, source } = this;
    const inputCount = columnCount(inputs);
    const clash = findDisagreement(rows, inputCount, '01234567');
    if (clash === undefined) return;
    if (clash === 'undecided') {
      const problem =
        'too many rows overlap to check that they agree. List only the ON rows, in a .pla of .type f.';
      throw new TooLargeError(problem, source.at(lines[0]));
    }
    const [first, second] = [rows[clash.first], rows[clash.second]];
    const shared = [...first.slice(0, inputCount)].map((entry, at) => (entry === '-' ? second[at] : entry));
    const at = inputCount + 1 + clash.output;
    const describe = (entry: string): string => entry + ({ 0: ' (OFF)', 1: ' (ON)' }[entry] ?? '');
    const [here, there] = [second[at], first[at]].map(/[2-7]/.test(first + second) ? String : describe);
    source.fail(
      `${quote(columnNames(outputs)[clash.output])} is ${here} here but ${there} on line ${lines[clash.first]}, ` +
        `for the inputs ${quote(shared.join(''))}. Make the rows agree, or keep them from overlapping.`,
      lines[clash.second],
    );
  }
}

/** The advice for a field that is shorter than its column. */
export const LOST_ZEROS = 'A spreadsheet drops leading zeros, turning 0010 into 10';
