/** The Berkeley PLA format, as Espresso reads it, for binary inputs. */
import type { Rows, Word } from '../../api/spec.js';
import { lineAt } from '../decode.js';
import { checkColumns } from '../limits.js';
import { unknown } from '../../base/messages.js';
import { KEYWORDS, readPairs, readPhases, readType, SYMBOLIC_KEYWORDS } from './berkeley-choices.js';
import { fieldsOf, looksLikeRow, RowJoiner } from './berkeley-rows.js';
import { refuseLongLines, refuseTooManyRows } from './early-limits.js';
import { keywordLines, Keywords, wordsOf } from './keywords.js';
import type { Draft, Line, Source } from './source.js';
import { Table } from './table.js';

export function readBerkeley(text: string, source: Source): Draft {
  refuseLongLines(text, source);
  return new BerkeleyReader(source).read(text);
}

class BerkeleyReader {
  private readonly keywords: Keywords;
  private readonly table: Table;
  private joiner?: RowJoiner;
  private counts = { inputs: 0, outputs: 0 };
  /** The list of names that the next line may continue. */
  private openNames?: { readonly names: string[]; readonly wanted: number };

  constructor(private readonly source: Source) {
    this.keywords = new Keywords(source);
    this.table = new Table(source);
  }

  read(text: string): Draft {
    const { source, keywords } = this;
    for (const line of keywordLines(text)) {
      if (keywords.endsAbove(line)) break;
      if (line.text.startsWith('.')) this.keyword(line);
      else this.body(line);
      // Unless the first row wraps, there are as many rows as lines.
      if (this.table.firstLine === line.line) refuseTooManyRows(text, source);
    }
    this.joiner?.finish();
    if (!this.joiner) this.settleCounts();
    const inputs = keywords.words('.ilb', this.counts.inputs, 'x');
    const outputs = keywords.words('.ob', this.counts.outputs, 'y');
    const phaseComment = text.search(/^#\.phase +1*0/m);
    if (phaseComment >= 0) {
      const message = 'by this comment, the outputs marked 0 hold the complement of some earlier function';
      source.warn(`${message}. The rows are read as they stand.`, lineAt(text, phaseComment));
    }
    return {
      name: keywords.macroName(),
      inputs,
      outputs,
      behaviour: this.behaviour(inputs, outputs),
      inverted: readPhases(keywords, outputs.length, source),
      groups: readPairs(
        keywords,
        inputs.map(({ name }) => name),
        source,
      ),
    };
  }

  private keyword({ text, line }: Line): void {
    const { source, keywords } = this;
    this.joiner?.finish();
    const [word, ...values] = wordsOf(text);
    const name = word.toLowerCase();
    if (!KEYWORDS.includes(name))
      source.fail(unknown('keyword', word, [...KEYWORDS, ...SYMBOLIC_KEYWORDS]), line);
    if (!keywords.has(name) && this.joiner && (name === '.i' || name === '.o'))
      source.fail(`put ${name} above the rows`, line);
    keywords.add(name, values, line);
    const wanted =
      name === '.ilb' ? keywords.number('.i') : name === '.ob' ? keywords.number('.o') : undefined;
    this.openNames = wanted === undefined ? undefined : { names: values, wanted };
  }

  private body(line: Line): void {
    const { openNames } = this;
    if (openNames && openNames.names.length < openNames.wanted && !looksLikeRow(line.text)) {
      if (!/^[01-]/.test(line.text)) return void openNames.names.push(...wordsOf(line.text));
    }
    this.openNames = undefined;
    if (this.keywords.size === 0 && !this.joiner && !/^[01xX-]+[\s|,;]+[0-4xX~-]+$/.test(line.text)) {
      return this.source.skipTitle(line, '.i and .o');
    }
    if (!this.joiner) {
      this.settleCounts(line);
      const { inputs, outputs } = this.counts;
      this.joiner = new RowJoiner(this.source, inputs, outputs, (row, at) => this.table.add(row, at));
    }
    this.joiner.add(line);
  }

  /** Without `.i` or `.o`, the names or the two halves of the first row give the count. */
  private settleCounts(firstRow?: Line): void {
    const { source, keywords } = this;
    const fields = fieldsOf(firstRow?.text ?? '', 2);
    const count = (name: string, names: string, field: number, side: 'inputs' | 'outputs'): number => {
      const line = keywords.get(name)?.line ?? firstRow?.line ?? 1;
      const found =
        keywords.number(name) ??
        keywords.get(names)?.values.length ??
        (fields.length === 2 ? fields[field].length : undefined) ??
        source.fail(
          `the number of ${side} is not given. Put a line such as "${name} 4" above the rows.`,
          line,
        );
      checkColumns(found, side, source.at(line));
      return found;
    };
    this.counts = { inputs: count('.i', '.ilb', 0, 'inputs'), outputs: count('.o', '.ob', 1, 'outputs') };
  }

  private behaviour(inputs: readonly Word[], outputs: readonly Word[]): Rows {
    const { source, table } = this;
    const { rows } = table;
    const keyword = this.keywords.get('.type');
    const { name, silent, unlisted } = readType(this.keywords, source);
    if (silent) {
      rows.forEach((row, at) => {
        const said = row.slice(inputs.length + 1);
        const kept = said.replace(silent, '~');
        if (kept !== said) rows[at] = [row.slice(0, inputs.length), kept].join(' ');
      });
    }
    if (unlisted === '-') table.refuseClashes(inputs, outputs);
    if (name === 'fdr' && table.leavesGaps(inputs.length, outputs.length, 2)) {
      source.warn(
        `.type fdr should list every point. Those that no row lists are don't care.`,
        keyword?.line,
      );
    }
    this.keywords.checkPromise('.p', 'row', rows.length);
    return { kind: 'rows', rows, unlisted };
  }
}
