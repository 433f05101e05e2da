/** Truth tables from a spreadsheet, Logic Friday, Logisim or Digital. What no row lists is 0. */
import type { Word } from '../../api/spec.js';
import { checkColumns, checkLimit, LIMITS } from '../limits.js';
import { plural, quote } from '../../base/messages.js';
import { columnCount } from '../spec.js';
import { isGap, type SheetColumn, sheetLayout } from './csv-columns.js';
import { type SheetRow, sheetRows } from './sheet.js';
import type { Draft, Source } from './source.js';
import { LOST_ZEROS, Table } from './table.js';

export function readCsv(text: string, source: Source): Draft {
  const { radix = 2 } = source.options;
  const rows = sheetRows(text, source);
  const { header, first } = findHeader(rows, source);
  const isLogisim = /^[ \t]*~{3,}[ \t]*$/m.test(text.slice(0, 10_000));
  const layout = sheetLayout(header, first, source);
  const [inputs, outputs] = [layout.inputs, layout.outputs].map((side) =>
    side.map((column) => new ColumnReader(column, first, radix, isLogisim, source)),
  );
  const inputWords = wordsOf(inputs, 'x');
  const outputWords = wordsOf(outputs, 'y');
  const [inputCount, outputCount] = [columnCount(inputWords), columnCount(outputWords)];
  checkColumns(inputCount, 'inputs', source.at(header?.line ?? first.line));
  checkColumns(outputCount, 'outputs', source.at(header?.line ?? first.line));

  const expected = new Set([
    ...layout.remarks,
    ...[...layout.inputs, ...layout.outputs].map(({ position }) => position),
  ]);
  const table = new Table(source);
  const add = (row: SheetRow): void => {
    const stray = row.cells.findIndex((cell, position) => !isGap(cell) && !expected.has(position));
    if (stray >= 0) {
      source.fail(
        `${quote(row.cells[stray])} stands in column ${stray + 1}, which should be blank`,
        row.line,
      );
    }
    const entries = inputs.map((column) => column.read(row));
    entries.push(' ');
    for (const column of outputs) entries.push(column.read(row));
    table.add(entries.join(''), row.line);
    checkLimit(
      table.rows.length * (inputCount + outputCount),
      LIMITS.tableEntries,
      'table entries',
      source.at(row.line),
    );
  };
  add(first);
  // A table that was joined from pages repeats its header.
  for (const row of rows) if (row.text !== header?.text) add(row);

  for (const column of [...inputs, ...outputs]) column.warnOfLostZeros();
  table.refuseClashes(inputWords, outputWords);
  if (table.leavesGaps(inputCount, outputCount, radix)) {
    source.warn('the table does not list every input. For the others, every output is 0.', first.line);
  }
  return {
    radix,
    inputs: inputWords,
    outputs: outputWords,
    behaviour: { kind: 'rows', rows: table.rows, unlisted: '0' },
  };
}

/** The header is the row above the first row of entries, if it has as many names as it takes. */
function findHeader(rows: Iterator<SheetRow>, source: Source): { header?: SheetRow; first: SheetRow } {
  const filled = (row: SheetRow): string[] => row.cells.filter((cell) => !isGap(cell));
  let above: SheetRow | undefined;
  for (let next = rows.next(); !next.done; next = rows.next()) {
    const row = next.value;
    const cells = filled(row);
    const entries = cells.filter((cell) => /^[\d-]+$/.test(plainEntry(cell)));
    // `x` and `x1` may be names. Anything else that reads as an entry is one.
    const certain =
      entries.some((cell) => !/^x+\d*$/i.test(cell)) || cells.every((cell) => /^x+$/i.test(cell));
    // One entry is enough under a header, so that a first row with a slip in it is not taken for the header.
    const needed = above && filled(above).length >= cells.length ? 1 : (cells.length + 1) / 2;
    if (cells.length > 1 && certain && entries.length >= needed) {
      if (!above || filled(above).length > 1) return { header: above, first: row };
      source.skipTitle(above, 'a header');
      return { first: row };
    }
    if (above) source.skipTitle(above, 'a header and rows of 0, 1 and X');
    above = row;
  }
  return source.fail('found no rows of 0, 1 and X with a column for each input and output', above?.line ?? 1);
}

/** Undoes a spreadsheet's ways of writing a digit, and of keeping digits as text. */
function plainEntry(cell: string): string {
  if (/^true$/i.test(cell)) return '1';
  if (/^false$/i.test(cell)) return '0';
  return cell
    .replace(/^'|^="|"$|^0b(?=.)|(?<=^\d)(?:[.,]0{1,2})?(?:[eE]\+00)?$|[ _]/g, '')
    .replace(/[xX?*]/g, '-');
}

/** Reads one column's cells, all of which must have the same number of digits. */
class ColumnReader {
  readonly width: number;
  private readonly valid: RegExp;
  private readonly label: string;
  private keptLeadingZero = false;

  constructor(
    readonly column: SheetColumn,
    private readonly first: SheetRow,
    private readonly radix: number,
    /** Logisim takes a bus in hex too, where the cell has just the digits for that. */
    private readonly takesHex: boolean,
    private readonly source: Source,
  ) {
    this.width = column.indices?.length ?? Math.max(1, plainEntry(first.cells[column.position] ?? '').length);
    checkLimit(this.width, LIMITS.inputs, 'digits in one cell', source.at(first.line));
    this.valid = new RegExp(`^[0-${radix - 1}-]{${this.width}}$`);
    this.label = column.name === undefined ? `column ${column.position + 1}` : `column ${quote(column.name)}`;
  }

  read({ cells, line }: SheetRow): string {
    const cell = cells[this.column.position] ?? '';
    if (this.width === 1 && (cell === '0' || cell === '1')) return cell;
    let entry = plainEntry(cell);
    if (this.radix === 2 && this.column.indices && /^0x[\da-f]+$/i.test(cell) && !this.valid.test(entry)) {
      entry = BigInt(cell).toString(2).padStart(this.width, '0');
    }
    if (
      this.takesHex &&
      this.width > 1 &&
      cell.length === Math.ceil(this.width / 4) &&
      /^[\da-fx-]+$/i.test(cell)
    ) {
      const bits = cell.replace(/./g, (digit) =>
        /[x-]/i.test(digit) ? '----' : parseInt(digit, 16).toString(2).padStart(4, '0'),
      );
      if (!bits.slice(0, -this.width).includes('1')) entry = bits.slice(-this.width);
    }
    if (entry === '-') return entry.repeat(this.width);
    if (!this.valid.test(entry)) this.source.fail(this.describeFault(cell, entry), line);
    this.keptLeadingZero ||= entry.startsWith('0');
    return entry;
  }

  /** If every value lost the same number of zeros, only this is left to show it. */
  warnOfLostZeros(): void {
    if (this.width === 1 || this.column.indices || this.keptLeadingZero) return;
    const message = `${this.label} is read as ${this.width} digits, and none of its values starts with 0`;
    this.source.warn(
      `${message}. ${LOST_ZEROS}: give the width in the header, as in a[3:0].`,
      this.first.line,
    );
  }

  private describeFault(cell: string, entry: string): string {
    const { label, width, radix } = this;
    const asText = 'Format the column as text and enter it again, or give each digit a column.';
    if (cell === '') return `${label} is empty. Write ${radix === 2 ? '0, 1' : 'a digit'} or X.`;
    const found = `${label} holds ${quote(cell)}`;
    if (/^\d([.,]\d+)?e\+?\d+$/i.test(cell))
      return `${found}: a spreadsheet has rounded the digits. ${asText}`;
    if (!/^[\d-]+$/.test(entry)) return `${found}. Write ${radix === 2 ? '0, 1' : 'digits'} or X.`;
    if (new RegExp(`[${radix}-9]`).test(entry)) {
      return `${found}, which is not in radix ${radix}. Write it in digits up to ${radix - 1}, or give --radix.`;
    }
    const wanted = this.column.indices ? 'its header calls for' : `line ${this.first.line} has`;
    const mismatch = `${found}, but ${wanted} ${plural(width, 'digit')}.`;
    return this.column.indices && entry.length > width ? mismatch : `${mismatch} ${LOST_ZEROS}. ${asText}`;
  }
}

function wordsOf(columns: readonly ColumnReader[], prefix: 'x' | 'y'): Word[] {
  const words: Word[] = [];
  for (const { column, width } of columns) {
    const { name, indices } = column;
    if (name !== undefined && (!indices || (width > 1 && indices.at(-1) === 0))) words.push({ name, width });
    else {
      for (let at = 0; at < width; at++) {
        words.push({ name: indices ? `${name}[${indices[at]}]` : `${prefix}${words.length}`, width: 1 });
      }
    }
  }
  return words;
}
