import { plural, quote } from '../../base/messages.js';
import type { Line, Source } from './source.js';
import { LOST_ZEROS } from './table.js';

const SEPARATORS = /[\s|,;]+/;

/** Whether a line holds only what rows are made of. */
export function looksLikeRow(text: string): boolean {
  return /^[0-4xX~\s|,;-]+$/.test(text);
}

export function fieldsOf(text: string, most: number): string[] {
  return text.split(SEPARATORS, most + 2).filter((field) => field !== '');
}

/**
 * Joins lines into rows. A row may wrap, but it must end with a line, and if it has gaps then one
 * must fall between inputs and outputs. Otherwise one missing entry would shift all that follow.
 */
export class RowJoiner {
  private readonly width: number;
  private readonly plainRow: RegExp;
  private entries = '';
  private first?: Line;
  private hasGaps = false;
  private breaksAtOutputs = false;

  constructor(
    private readonly source: Source,
    private readonly inputCount: number,
    private readonly outputCount: number,
    private readonly onRow: (row: string, line: number) => void,
  ) {
    this.width = inputCount + outputCount;
    this.plainRow = new RegExp(`^[01-]{${inputCount}} [01~-]{${outputCount}}$`);
  }

  add(line: Line): void {
    if (!this.first && this.plainRow.test(line.text)) return this.onRow(line.text, line.line);
    const fields = fieldsOf(line.text, this.width + 1);
    if (fields.length === 0) return;
    const stray = /[^0-4xX~\s|,;-]/u.exec(line.text);
    if (stray) {
      const problem = `${quote(stray[0])} cannot stand in the row ${quote(line.text)}`;
      this.source.fail(`${problem}. Write 0, 1 or -, and start a comment with #.`, line.line);
    }
    this.first ??= line;
    this.hasGaps ||= fields.length > 1;
    for (const field of fields) {
      this.entries += field;
      this.breaksAtOutputs ||= this.entries.length === this.inputCount;
    }
    if (this.entries.length < this.width) return;
    if (this.entries.length > this.width || (this.hasGaps && !this.breaksAtOutputs)) this.refuse(this.first);
    this.emit(this.first);
  }

  /** Call where no row may be open: at a keyword, and at the end. */
  finish(): void {
    if (this.first) this.refuse(this.first);
  }

  private emit(first: Line): void {
    const entries = this.entries.replace(/[2xX]/g, '-');
    const inputs = entries.slice(0, this.inputCount);
    const stray = /[^01-]/.exec(inputs);
    if (stray) {
      this.source.fail(
        `${quote(stray[0])} cannot be an input, in ${quote(first.text)}. Write 0, 1 or -.`,
        first.line,
      );
    }
    const outputs = entries.slice(this.inputCount).replaceAll('4', '1').replaceAll('3', '~');
    this.onRow([inputs, outputs].join(' '), first.line);
    this.entries = '';
    this.first = undefined;
    this.hasGaps = this.breaksAtOutputs = false;
  }

  private refuse({ text, line }: Line): never {
    const fields = fieldsOf(text, this.width + 1);
    const sides = (inputs: number, outputs: number): string =>
      `${plural(inputs, 'input')} and ${plural(outputs, 'output')}`;
    const count = text.length - (text.match(/[\s|,;]/g)?.length ?? 0);
    const found =
      fields.length === 2 ? sides(fields[0].length, fields[1].length) : plural(count, 'entry', 'entries');
    const lostZeros = count < this.width && /[\t,;]/.test(text) ? ` ${LOST_ZEROS}.` : '';
    return this.source.fail(
      `the row ${quote(text)} has ${found}, but .i and .o call for ${sides(this.inputCount, this.outputCount)}.${lostZeros}`,
      line,
    );
  }
}
