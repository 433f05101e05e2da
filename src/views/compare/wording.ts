// The tables and sentences for a person, which the text and the page share.

import type { Comparison, Entry } from '../../api/comparison.js';
import { plural } from '../../base/messages.js';
import { PLAIN, smallestPla } from './comparison.js';
import type { Summary, SummaryRow } from './summary.js';

export interface Grid {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

type Column<Row> = readonly [heading: string, cell: (row: Row) => string | number | undefined];

/** Areas closer than this are a draw: the density of a real placement is not known so well. */
const DRAW = 0.05;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

function ifGiven(value: number | undefined, show: (value: number) => string): string | undefined {
  return value === undefined ? undefined : show(value);
}

const twoPlaces = (value: number): string => value.toFixed(2);
const threeDigits = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

export function labelOf({ architecture, genericRules }: Entry): string {
  return genericRules ? `${architecture} *` : architecture;
}

const ENTRY_COLUMNS: readonly Column<Entry>[] = [
  ['architecture', labelOf],
  ['rows', (entry) => entry.rows],
  ['lines', (entry) => entry.lines],
  ['transistors', (entry) => entry.transistors],
  ['sites', (entry) => entry.sites],
  ['width (um)', (entry) => entry.widthUm?.toFixed(1)],
  ['height (um)', (entry) => entry.heightUm?.toFixed(1)],
  ['area (um2)', (entry) => entry.areaUm2.toFixed(0)],
  ['delay (ns)', (entry) => ifGiven(entry.delayNs, twoPlaces)],
  ['slow (ns)', (entry) => ifGiven(entry.slowDelayNs, twoPlaces)],
  ['static (uW)', (entry) => ifGiven(entry.staticUw, threeDigits)],
  [
    'energy (pJ)',
    (entry) => ifGiven(entry.energyPj, (pj) => (entry.energyIsLowerBound ? '>' : '') + threeDigits(pj)),
  ],
  ['saving', (entry) => ifGiven(entry.saving, percent)],
];

const SUMMARY_COLUMNS: readonly Column<SummaryRow>[] = [
  ['architecture', (row) => row.architecture],
  ['specs', (row) => row.specs],
  ['smallest on', (row) => row.smallestOn],
  ['area / two-level', (row) => ifGiven(row.overTwoLevel, twoPlaces)],
  ['area / cells', (row) => ifGiven(row.overCells, twoPlaces)],
  ['beats cells on', (row) => row.mapped && `${row.beatsCellsOn} of ${row.mapped}`],
];

function gridOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Grid {
  const filled = columns.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  return {
    head: filled.map(([heading]) => heading),
    rows: rows.map((row) => filled.map(([, cell]) => String(cell(row) ?? '-'))),
  };
}

export const entryGrid = ({ entries }: Comparison): Grid => gridOf(ENTRY_COLUMNS, entries);
export const summaryGrid = ({ architectures }: Summary): Grid => gridOf(SUMMARY_COLUMNS, architectures);

export function headline({ name, radix, inputs, outputs, tech, style }: Comparison): string {
  return `${name}: ${plural(inputs, 'input')}, ${plural(outputs, 'output')}${radix > 2 ? ` of radix ${radix}` : ''}, ${tech}, ${style}`;
}

export function summaryHeadline({ compared, failed }: Summary): string {
  return `Summary of ${plural(compared, 'spec')}${failed > 0 ? `, without ${failed} that failed` : ''}. Ratios are geometric means.`;
}

/** The answers: whether decoding pays, and whether a PLA does. */
export function verdicts({ entries }: Comparison): string[] {
  const best = smallestPla(entries);
  if (!best) return [];
  const cells = entries.find(({ kind }) => kind === 'cells');
  const saving = best.saving === undefined ? '' : `, ${percent(best.saving)} below two-level`;
  return [
    best.architecture === PLAIN
      ? 'No other array is smaller than the plain two-level one.'
      : `The smallest PLA is "${best.architecture}"${saving}.`,
    ...(cells?.cells
      ? [`At ${percent(cells.cells.density)} density ${againstCells(best.areaUm2, cells.areaUm2)}.`]
      : []),
  ];
}

function againstCells(pla: number, cells: number): string {
  if (cells === 0) return 'standard cells are smaller: this function needs no gates';
  const ratio = `it takes ${twoPlaces(pla / cells)} times their area`;
  if (Math.abs(pla / cells - 1) < DRAW) return `standard cells and that PLA are about level: ${ratio}`;
  return pla < cells
    ? `standard cells are larger than that PLA: ${ratio}`
    : `standard cells are smaller than that PLA: ${ratio}`;
}

function slowCorners({ entries, slowCorner }: Comparison): string[] {
  const library = entries.find(({ cells }) => cells)?.cells?.slowLibrary;
  return [
    ...(slowCorner === undefined ? [] : [`"delay" is at the typical corner, and "slow" at ${slowCorner}.`]),
    ...(library === undefined ? [] : [`The cells' slow delay is by the library ${library}.`]),
  ];
}

export function footnotes(comparison: Comparison): string[] {
  const { entries, skipped, notes, stopped, slewNs, loadFf } = comparison;
  return [
    ...entries.flatMap(({ cells, genericRules, tech }) => {
      if (genericRules)
        return `* This area rests on the generic rules of the ${tech} process, which no foundry offers, so no saving is given.`;
      return cells?.count
        ? `The ${plural(cells.count, 'cell')} alone: ${cells.areaUm2.toFixed(0)} um2, mapped for area, timed with no wires.`
        : [];
    }),
    `Delays are for a slew of ${slewNs} ns and a load of ${loadFf} fF.`,
    ...slowCorners(comparison),
    ...entries.flatMap((entry) => entry.notes ?? []),
    ...notes,
    ...skipped.map(({ architecture, reason }) => `Left out, ${architecture}: ${reason}`),
    ...(stopped ? ['The search was stopped early. These are its best arrays so far.'] : []),
  ];
}
