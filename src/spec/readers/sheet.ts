/** Splits a spreadsheet's export, or a table typed with spaces and bars, into cells. */
import { CsvError, parse } from 'csv-parse/sync';
import { checkLimit, LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';
import { refuseLongLines, refuseTooManyRows } from './early-limits.js';
import type { Line, Source } from './source.js';

export interface SheetRow extends Line {
  /** Trimmed, without trailing blanks or a comment, and never all blank. */
  readonly cells: readonly string[];
}

/** A space stands for any run of blanks. */
const DELIMITERS = [',', ';', '\t', ' ', '|'];
const SAMPLE_LINES = 30;
const MOST_CELLS = 2 * (LIMITS.inputs + LIMITS.outputs);
/** A line that only underlines the header. */
const RULE = /^[\s|+:]*(?:[~=_]{3}[~=_\s|+]*|-{3}[-\s|+:]*)$/;

/** A failed formula, such as `#N/A`, looks like a comment. Skipping it would drop a row unseen. */
const FAILED_FORMULA = /^\s*#(N\/A|NV|NAME\?|[A-Z/0]+!)\s*($|[,;\t|])/;

export function* sheetRows(text: string, source: Source): Generator<SheetRow> {
  refuseLongLines(text, source);
  refuseTooManyRows(text, source);
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? guessDelimiter(text);
  let sawData = false;
  for (const { text: content, line } of records(text)) {
    if (/^"?sep=.{1,2}$/i.test(content)) continue;
    // Dashes under a header are a rule; among the rows they are don't cares.
    if (RULE.test(content) && (!content.includes('-') || (!sawData && isDashedRule(content)))) continue;
    const cells = splitCells(content, delimiter);
    if (!cells) return source.fail(`a quotation mark is not closed in ${quote(content)}`, line);
    checkLimit(cells.length, MOST_CELLS, 'columns', source.at(line));
    sawData ||= cells.length > 1 && cells.every((cell) => /^[\d|xX-]*$/.test(cell));
    if (cells.length > 0) yield { text: content.trim(), line, cells };
  }
}

function isDashedRule(text: string): boolean {
  return /^\s*\||[+:]/.test(text) || !/[\s|]/.test(text.trim());
}

/** Lines that are not blank, joined where a quoted cell holds a line break. */
function* records(text: string): Generator<Line> {
  for (let start = 0, line = 1; start < text.length;) {
    let end = start - 1;
    let spanned = 0;
    let open = false;
    do {
      const from = end + 1;
      end = text.indexOf('\n', from);
      if (end < 0) end = text.length;
      spanned++;
      const part = text.slice(from, end);
      if (!open && /^\s*(#|\/\/|$)/.test(part) && !FAILED_FORMULA.test(part)) start = end;
      else for (let at = part.indexOf('"'); at >= 0; at = part.indexOf('"', at + 1)) open = !open;
    } while (open && end < text.length && spanned < SAMPLE_LINES);
    // A lone quotation mark, as for inches, does not swallow the lines below it.
    if (open && spanned > 1) [end, spanned] = [text.indexOf('\n', start), 1];
    if (end > start) yield { text: text.slice(start, end), line };
    line += spanned;
    start = end + 1;
  }
}

/** The delimiter that finds the most entries in the first lines. */
function guessDelimiter(text: string): string {
  const scores = DELIMITERS.map(() => 0);
  let sampled = 0;
  for (const record of records(text)) {
    DELIMITERS.forEach((delimiter, at) => {
      const cells = splitCells(record.text, delimiter) ?? [];
      if (cells.length > 1)
        scores[at] += cells.filter((cell) => /^(['="]*[\dx?-]+"?|true|false)$/i.test(cell)).length;
    });
    if (++sampled === SAMPLE_LINES) break;
  }
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // Bars round every cell, as in Markdown, are delimiters. A single one parts inputs from outputs.
  return best === ' ' && /^[ \t]*\|.*\|.*\|/m.test(text.slice(0, 100_000)) ? '|' : best;
}

function splitCells(text: string, delimiter: string): string[] | undefined {
  let cells: string[];
  if (delimiter === ' ') {
    const spaced = text.replace(/\|+/g, ' | ').replaceAll('"', '');
    cells = spaced.trim().split(/\s+/, MOST_CELLS + 1);
  } else {
    const bare = text.includes('"') ? text.replace(/(?<![^,;\t])"([\w|-]*)"(?![^,;\t])/g, '$1') : text;
    const split = bare.includes('"') ? quotedCells(bare, delimiter) : bare.split(delimiter, MOST_CELLS + 1);
    if (!split) return undefined;
    cells = /\s/.test(bare) ? split.map((cell) => cell.trim()) : split;
    if (delimiter !== '|' && bare.includes('|')) cells = cells.flatMap(splitAtBar);
  }
  if (text.includes('#') || text.includes('//')) {
    const comment = cells.findIndex(
      (cell) => /(^|\s|^[\dxX-]+)(#|\/\/)/.test(cell) && !FAILED_FORMULA.test(cell),
    );
    if (comment >= 0) cells.splice(comment, Infinity, cells[comment].replace(/(#|\/\/)[^]*/, '').trim());
  }
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** In `a,b|y` the bar stands where a delimiter would. */
function splitAtBar(cell: string): string[] {
  return cell.includes('|')
    ? cell
        .split(/\s?(\|)+\s*/, 4)
        .map((part) => part.trim())
        .filter(Boolean)
    : [cell];
}

function quotedCells(text: string, delimiter: string): string[] | undefined {
  try {
    const options = { delimiter, relax_quotes: true, ltrim: delimiter !== '\t', max_record_size: 2 ** 20 };
    return (parse(text.trimEnd(), options) as string[][])[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
