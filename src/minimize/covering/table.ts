import { withRoom } from '../../cube/bits.js';

/** Lists of indices, packed end to end: list `i` is `entries[starts[i]]` up to `entries[starts[i + 1]]`. */
export interface Lists {
  readonly count: number;
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** A covering problem: choose the fewest columns so that every row has one. */
export interface Table {
  /** The columns of each row, and the rows of each column. */
  readonly rows: Lists;
  readonly columns: Lists;
  /** The caller's name for each column. Solutions are lists of labels. */
  readonly labels: Int32Array;
  /** The index that each row had when the table was built. */
  readonly rowLabels: Int32Array;
}

export function lengthOf(lists: Lists, index: number): number {
  return lists.starts[index + 1] - lists.starts[index];
}

export function listAt(lists: Lists, index: number): Int32Array {
  return lists.entries.subarray(lists.starts[index], lists.starts[index + 1]);
}

export function entryCount(table: Table): number {
  return table.rows.starts[table.rows.count];
}

export class TableBuilder {
  entryCount = 0;
  private readonly starts = [0];
  private entries: Int32Array = new Int32Array(16);

  /** No column may appear twice in the row. */
  addRow(columns: ArrayLike<number>, length = columns.length): void {
    this.entries = withRoom(this.entries, this.entryCount + length);
    for (let i = 0; i < length; i++) this.entries[this.entryCount++] = columns[i];
    this.starts.push(this.entryCount);
  }

  /** Each column is labelled with its own index. */
  build(columnCount: number): Table {
    const rows = {
      count: this.starts.length - 1,
      starts: Int32Array.from(this.starts),
      entries: this.entries,
    };
    return {
      rows,
      columns: transpose(rows, columnCount),
      labels: countUp(columnCount),
      rowLabels: countUp(rows.count),
    };
  }
}

/** The table without the rows and columns that are marked 1. The others keep their order. */
export function subTable(table: Table, droppedRows: Uint8Array, droppedColumns: Uint8Array): Table {
  const { rows, columns } = table;
  const renamed = new Int32Array(columns.count);
  const labels = new Int32Array(columns.count);
  let columnCount = 0;
  for (let column = 0; column < columns.count; column++) {
    renamed[column] = droppedColumns[column] ? -1 : columnCount;
    if (!droppedColumns[column]) labels[columnCount++] = table.labels[column];
  }
  const starts = new Int32Array(rows.count + 1);
  const entries = new Int32Array(entryCount(table));
  const rowLabels = new Int32Array(rows.count);
  let count = 0;
  for (let row = 0, out = 0; row < rows.count; row++) {
    if (droppedRows[row]) continue;
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
      if (renamed[rows.entries[i]] >= 0) entries[out++] = renamed[rows.entries[i]];
    }
    rowLabels[count] = table.rowLabels[row];
    starts[++count] = out;
  }
  const kept = { count, starts, entries };
  return { rows: kept, columns: transpose(kept, columnCount), labels, rowLabels };
}

/** Marks the rows of a column with 1. */
export function markRows(table: Table, column: number, marks: Uint8Array): void {
  const { starts, entries } = table.columns;
  for (let i = starts[column]; i < starts[column + 1]; i++) marks[entries[i]] = 1;
}

/** The parts of a table that share no column, and so can be solved apart. Each numbers its rows afresh. */
export function splitIntoBlocks(table: Table): Table[] {
  const { rows, columns } = table;
  const seenRows = new Uint8Array(rows.count);
  const renamed = new Int32Array(columns.count).fill(-1);
  const blocks: Table[] = [];
  for (let seed = 0; seed < rows.count; seed++) {
    if (seenRows[seed]) continue;
    const builder = new TableBuilder();
    const labels: number[] = [];
    const queue = [seed];
    seenRows[seed] = 1;
    for (const row of queue) {
      const members = listAt(rows, row);
      for (const column of members) {
        if (renamed[column] >= 0) continue;
        renamed[column] = labels.push(table.labels[column]) - 1;
        for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
          if (!seenRows[columns.entries[i]]) queue.push(columns.entries[i]);
          seenRows[columns.entries[i]] = 1;
        }
      }
      builder.addRow(members.map((column) => renamed[column]));
    }
    blocks.push({ ...builder.build(labels.length), labels: Int32Array.from(labels) });
  }
  return blocks;
}

export function countUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

function transpose(lists: Lists, count: number): Lists {
  const total = lists.starts[lists.count];
  const starts = new Int32Array(count + 2);
  for (let i = 0; i < total; i++) starts[lists.entries[i] + 2]++;
  for (let index = 0; index < count; index++) starts[index + 2] += starts[index + 1];
  // Filling moves each start up to the next one, which is why they were counted one place too far.
  const entries = new Int32Array(total);
  for (let list = 0; list < lists.count; list++) {
    for (let i = lists.starts[list]; i < lists.starts[list + 1]; i++)
      entries[starts[lists.entries[i] + 1]++] = list;
  }
  return { count, starts, entries };
}
