import type { CodeTable } from '../api/report.js';
import type { Row } from '../cube/text.js';

export interface PlaCover {
  /** One name a column, as `columnNames` gives them. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly rows: readonly Row[];
  /** The outputs whose columns hold the complement. */
  readonly inverted?: readonly boolean[];
  /** The codes that stand for named values, for comments. */
  readonly codes?: readonly CodeTable[];
}

/**
 * A cover in the Berkeley format. An inverted output is named `!y`, so the file is true as it stands.
 * It also gets Espresso's `#.phase` comment, and not `.phase`, which would ask for a second inversion.
 */
export function writePla({ inputs, outputs, rows, inverted = [], codes = [] }: PlaCover): string {
  const labels = outputs.map((name, output) => (inverted[output] ? '!' : '') + label(name));
  const head = [`.i ${inputs.length}`, `.o ${outputs.length}`];
  if (inputs.some((name, column) => name !== `x${column}`)) head.push(`.ilb ${inputs.map(label).join(' ')}`);
  if (labels.some((name, column) => name !== `y${column}`)) head.push(`.ob ${labels.join(' ')}`);
  if (inverted.includes(true)) {
    const names = outputs.filter((_, output) => inverted[output]).map(label);
    head.push(`# Inverted outputs: ${names.join(' ')}. Their columns list where the output is 0.`);
    head.push(`#.phase ${outputs.map((_, output) => (inverted[output] ? 0 : 1)).join('')}`);
  }
  for (const table of codes) {
    head.push(`# Codes of ${table.words.map(label).join(', ')}:`);
    for (const [value, code] of Object.entries(table.codes))
      head.push(`#   ${code} ${label(value)}${value === table.reset ? ' (reset)' : ''}`);
  }
  const body = rows.map((row) => `${row.inputs} ${row.outputs}`);
  return [...head, `.p ${rows.length}`, ...body, '.e', ''].join('\n');
}

/** Replaces what would end a name or start a comment. */
function label(name: string): string {
  return name.replace(/[\s\p{Cc},;]+|\/\/+|^\\?$/gu, '_').replace(/(?<![A-Za-z]\w{0,64})#|#(?=.)/g, '_');
}
