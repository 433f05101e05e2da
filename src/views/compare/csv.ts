import { stringify } from 'csv-stringify/sync';
import type { Comparison, Entry } from '../../api/comparison.js';
import { figure } from '../text.js';
import type { Failure } from './comparison.js';
import type { ComparisonFormat } from './format.js';

/** Programs read these by position, so a new one goes last. */
const COLUMNS = [
  'record',
  'file',
  'name',
  'architecture',
  'tech',
  'genericRules',
  'rows',
  'lines',
  'transistors',
  'sites',
  'widthUm',
  'heightUm',
  'areaUm2',
  'delayNs',
  'staticUw',
  'energyPj',
  'saving',
  'overCells',
  'specs',
  'smallestOn',
  'beatsCellsOn',
  'mapped',
  'note',
  'slowDelayNs',
  'slowCorner',
  'energyIsLowerBound',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number | boolean>> & {
  readonly record: 'result' | 'skipped' | 'failed' | 'summary';
};

/** A spreadsheet would run text that starts like a formula. Numbers, negative ones too, must stay numbers. */
function asText(text: string): string {
  const oneLine = text.replace(/\p{Cc}+/gu, ' ');
  return /^\s*[=+\-@＝＋－＠]/.test(oneLine) ? `'${oneLine}` : oneLine;
}

function csvOf(rows: readonly Row[], header = false): string {
  // Where a semicolon separates cells, an unquoted one could start a formula in the middle of a name.
  return stringify([...rows], {
    columns: [...COLUMNS],
    header,
    quoted_match: ';',
    cast: { string: asText, boolean: String },
  });
}

function noteOn({ stopped, notes }: Entry): string | undefined {
  return stopped ? 'the search was stopped early' : notes?.join(' ');
}

function rowsOf(result: Comparison | Failure): Row[] {
  if ('error' in result) return [{ record: 'failed', file: result.file, note: result.error }];
  const { file, name, slowCorner } = result;
  return [
    ...result.entries.map((entry): Row => ({
      record: 'result',
      file,
      name,
      ...entry,
      note: noteOn(entry),
      slowCorner: entry.slowDelayNs === undefined ? undefined : (entry.cells?.slowLibrary ?? slowCorner),
    })),
    ...result.skipped.map(({ architecture, reason }): Row => ({
      record: 'skipped',
      file,
      name,
      architecture,
      note: reason,
    })),
  ];
}

/** One table, whose first column says what each row is. */
export const csvFormat: ComparisonFormat = {
  opening: () => csvOf([], true),
  spec: (result) => csvOf(rowsOf(result)),
  closing: (summary) =>
    csvOf(
      (summary?.architectures ?? []).map(({ overTwoLevel, ...row }) => ({
        record: 'summary',
        ...row,
        saving: overTwoLevel && figure(1 - overTwoLevel),
      })),
    ),
};
