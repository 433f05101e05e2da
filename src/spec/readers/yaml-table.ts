import type { Spec } from '../../api/spec.js';
import { plural, quote } from '../../base/messages.js';
import { columnCount, columnNames } from '../spec.js';
import { contentLines, type Line } from './source.js';
import { LOST_ZEROS, Table } from './table.js';
import type { YamlNode, YamlShapes } from './yaml-tree.js';

type Ports = Pick<Spec, 'radix' | 'inputs' | 'outputs'>;

/** The rows of `table`, a block of lines or a list of them. The first may repeat the names as a header. */
export function readYamlTable(yaml: YamlShapes, node: YamlNode, { radix, inputs, outputs }: Ports): string[] {
  const { source } = yaml;
  const words = [...inputs, ...outputs];
  const inputCount = columnCount(inputs);
  const outputCount = columnCount(outputs);
  const width = inputCount + outputCount;
  const digits = `0-${radix - 1}`;
  const plainRow = new RegExp(`^[${digits}-]{${inputCount}} [${digits}~-]{${outputCount}}$`);
  const headers = [words.map(({ name }) => name), columnNames(words)].map((names) => names.join(' '));

  const rowOf = ({ text, line }: Line, fields: readonly string[]): string => {
    const entries = fields.join('').replace(/x/gi, '-');
    const row = [entries.slice(0, inputCount), entries.slice(inputCount)].join(' ');
    const stray = new RegExp(`[^${digits}~ -]|~(?=.* )`, 'u').exec(row.slice(0, width + 1));
    if (stray) {
      const header = /^\p{L}/u.test(text) ? ` A header must read ${quote(headers[0])}.` : '';
      const advice = `Write ${radix === 2 ? '0, 1' : `0 to ${radix - 1}`} or -.${header}`;
      source.fail(`${quote(stray[0])} cannot stand in the row ${quote(text)}. ${advice}`, line);
    }
    let end = 0;
    const breaks = fields.map((field) => (end += field.length));
    if (end !== width || (fields.length > 1 && !breaks.includes(inputCount))) {
      const sizes = fields.length <= 8 ? fields.map((field) => field.length).join(' + ') : end;
      const wanted = `${plural(inputCount, 'input')} and ${plural(outputCount, 'output')}`;
      const advice = end < width && /[\t,;]/.test(text) ? ` ${LOST_ZEROS}.` : '';
      source.fail(`the row ${quote(text)} has ${sizes} entries, but the spec has ${wanted}.${advice}`, line);
    }
    return row;
  };

  const table = new Table(source);
  for (const item of yaml.items(node)) {
    const parts = yaml.items(item).map((part) => yaml.text(part, 'a row'));
    for (const line of contentLines(parts.join(' '), item.line)) {
      if (plainRow.test(line.text)) {
        table.add(line.text, line.line);
        continue;
      }
      const fields = line.text.split(/[\s|,;:]+|[-=]>/, 2 * width + 3).filter((field) => field !== '');
      if (fields.length === 0 || (table.rows.length === 0 && headers.includes(fields.join(' ')))) continue;
      const entries = fields.map((field) => field.replaceAll('_', ''));
      table.add(rowOf(line, entries), line.line);
    }
  }
  table.refuseClashes(inputs, outputs);
  return table.rows;
}
