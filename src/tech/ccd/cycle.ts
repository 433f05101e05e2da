/** How a CCD PLA is clocked, and what that costs in charge. */
import type { LevelMargin } from '../../api/ccd-report.js';
import type { CcdTech } from '../tech.js';
import { phaseOf, type Clock } from './signals.js';

/** A stretch of time in which no clock changes. */
export interface Beat {
  readonly name: string;
  /** The clocks that are at their active level. */
  readonly active: readonly Clock[];
}

/** The beat during which the outputs are valid. */
export const READ = 'read';

export function clockVolts({ volts }: CcdTech, clock: Clock): { active: number; idle: number } {
  if (clock === 'inject') return { active: volts.inject, idle: volts.supply };
  if (clock === 'transfer') return { active: volts.bias, idle: volts.off };
  if (clock === 'reset' || clock === 'clear') return { active: volts.supply, idle: volts.off };
  return { active: volts.clockHigh, idle: volts.clockLow };
}

/** One evaluation of an array with this many step rows. It leaves every well ready for the next. */
export function cycleOf(rows: number): Beat[] {
  // Each well rises before the one behind it falls, and the last move empties the collector.
  const shift = (name: string, steady: readonly Clock[]): Beat[] => [
    { name, active: [...steady, phaseOf(0)] },
    ...Array.from({ length: rows + 1 }, (_, well) => [
      { name, active: [...steady, phaseOf(well), phaseOf(well + 1)] },
      { name, active: [...steady, phaseOf(well + 1)] },
    ]).flat(),
  ];
  return [
    { name: 'fill', active: ['inject', 'hold', 'reset', 'clear'] },
    { name: 'spill', active: ['hold', 'clear'] },
    { name: 'decode', active: ['transfer', 'hold', 'clear', phaseOf(0)] },
    ...shift('shift', ['hold', 'clear']),
    { name: 'isolate', active: ['hold'] },
    { name: READ, active: [] },
    ...shift('flush', ['hold', 'reset', 'clear']),
    { name: 'drain', active: ['reset', 'clear'] },
  ];
}

/** Into the first storage well, into the summing well, and onto the sense node. */
const TRANSFERS_BESIDE_ROWS = 3;

/** Loss is in proportion to charge, so the top digit suffers most. */
export function levelMargin(radix: number, rows: number, transferLoss: number): LevelMargin {
  const transfers = rows + TRANSFERS_BESIDE_ROWS;
  const top = radix - 1;
  return {
    transferLoss,
    transfers,
    levels: 0.5 - top * (1 - (1 - transferLoss) ** transfers),
    largestLoss: 1 - (1 - 0.5 / top) ** (1 / transfers),
  };
}
