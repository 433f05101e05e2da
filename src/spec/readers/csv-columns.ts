/** Works out what each column of a sheet holds, from its header and its first row. */
import { plural } from '../../base/messages.js';
import type { SheetRow } from './sheet.js';
import type { Source } from './source.js';

export interface SheetColumn {
  readonly position: number;
  /** Absent without a header. */
  readonly name?: string;
  /** The indices that a header such as `a[3:0]` declares, left to right. */
  readonly indices?: readonly number[];
}

export interface SheetLayout {
  readonly inputs: readonly SheetColumn[];
  readonly outputs: readonly SheetColumn[];
  /** Columns of remarks, which may hold anything. */
  readonly remarks: ReadonlySet<number>;
}

const RANGE = /^(.+?) ?[[<(](\d{1,4}) ?(?::|\.\.|downto) ?(\d{1,4})[\]>)]$/i;
const REMARKS = /^(comments?|notes?|remarks?|description)$/i;

export function isGap(cell: string | undefined): boolean {
  return cell === undefined || cell === '' || cell === '|';
}

export function sheetLayout(header: SheetRow | undefined, first: SheetRow, source: Source): SheetLayout {
  const runs: SheetColumn[][] = [[]];
  const remarks = new Set<number>();
  const count = (header ?? first).cells.length;
  for (let position = 0; position < Math.max(count, header ? first.cells.length : 0); position++) {
    const title = header?.cells[position]?.replace(/\s+/g, ' ');
    const run = runs[runs.length - 1];
    const cell = first.cells[position];
    if (isGap(title) && isGap(cell)) {
      if (run.length > 0) runs.push([]);
    } else if (REMARKS.test(title ?? '') && !/^[01xX-]+$/.test(cell ?? '')) {
      remarks.add(position);
    } else if (header && isGap(title)) {
      source.fail(`column ${position + 1} has entries but no name. Name it, or clear it.`, header.line);
    } else {
      const range = RANGE.exec(title ?? '');
      const indices = range ? countFrom(Number(range[2]), Number(range[3])) : undefined;
      // Logisim names a bus once, over one cell for each of its bits.
      const isSpread = indices?.slice(1).every((_, at) => {
        return isGap(header?.cells[position + 1 + at]) && !isGap(first.cells[position + 1 + at]);
      });
      if (range && indices && isSpread) {
        run.push(
          ...indices.map((index, at) => ({ position: position + at, name: range[1], indices: [index] })),
        );
        position += indices.length - 1;
      } else run.push({ position, name: range?.[1] ?? title, indices });
    }
  }

  const sides = runs.filter((run) => run.length > 0);
  const columns = sides.flat();
  const line = (header ?? first).line;
  const inputCount = source.options.inputs ?? (sides.length === 2 ? sides[0].length : undefined);
  if (inputCount === undefined) {
    const problem = sides.length > 2 ? 'several blank columns could part' : 'nothing parts';
    const advice = 'Put one blank column or | between them, or give --inputs N.';
    return source.fail(`${problem} the inputs from the outputs. ${advice}`, line);
  }
  if (inputCount >= columns.length) {
    source.fail(
      `--inputs ${inputCount} leaves no outputs: the table has ${plural(columns.length, 'column')}`,
      line,
    );
  }
  if (sides.length === 2 && inputCount !== sides[0].length) {
    source.warn(
      `the table is parted after ${plural(sides[0].length, 'column')}, but --inputs is followed`,
      line,
    );
  }
  return { inputs: columns.slice(0, inputCount), outputs: columns.slice(inputCount), remarks };
}

function countFrom(first: number, last: number): number[] {
  return Array.from({ length: Math.abs(first - last) + 1 }, (_, at) =>
    first < last ? first + at : first - at,
  );
}
