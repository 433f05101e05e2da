import { quote } from '../../base/messages.js';
import type { Source } from './source.js';

/** Gathers the inputs that a file wants decoded together. */
export class Groups {
  readonly groups: number[][] = [];
  private readonly taken = new Set<number>();

  constructor(
    private readonly source: Source,
    private readonly inputNames: readonly string[],
  ) {}

  add(columns: readonly number[], line: number): void {
    if (columns.length < 2) this.source.fail('a decoder needs at least two inputs', line);
    for (const column of columns) {
      if (this.taken.has(column)) {
        this.source.fail(
          `${quote(this.inputNames[column])} is listed twice, but can feed only one decoder`,
          line,
        );
      }
      this.taken.add(column);
    }
    this.groups.push([...columns]);
  }
}
