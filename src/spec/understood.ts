/** One line on how a file was read, in which a mistake shows at a glance. */
import type { Word } from '../api/spec.js';
import { plural, printable } from '../base/messages.js';
import type { Format } from './formats.js';
import type { Draft } from './readers/source.js';

const NAMES: Partial<Record<Format, string>> = {
  pla: 'a Berkeley PLA',
  kiss: 'a KISS state table',
  yaml: 'YAML',
  eqn: 'equations',
  csv: 'a truth table',
  blif: 'BLIF',
  verilog: 'Verilog',
};
const [SHOWN_WORDS, SHOWN_LENGTH] = [6, 40];

export function describeReading(
  format: Format,
  { readAs, extent, inputs, outputs, behaviour, symbolic }: Draft,
): string {
  const rows = behaviour.kind === 'rows' ? behaviour.rows : undefined;
  // A row with named values holds codes that are yet to be chosen.
  const first = symbolic ? undefined : rows?.at(0)?.replaceAll('~', '0');
  const table = rows
    ? `, in ${plural(rows.length, 'row')}${first && first.length <= SHOWN_LENGTH ? ` from ${first} on` : ''}`
    : '';
  return `${readAs ?? NAMES[format] ?? format}: ${extent ?? `${listOf(inputs)} to ${listOf(outputs)}${table}`}`;
}

function listOf(words: readonly Word[]): string {
  const shown = words
    .slice(0, SHOWN_WORDS)
    .map(({ name, width }) => printable(name.slice(0, SHOWN_LENGTH)) + (width > 1 ? `[${width - 1}:0]` : ''));
  return shown.join(' ') + (words.length > SHOWN_WORDS ? ` and ${words.length - SHOWN_WORDS} more` : '');
}
