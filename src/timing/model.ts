import type { Power } from '../api/report.js';
import type { Corner } from '../tech/corners.js';

export type Direction = 'rise' | 'fall';
/** By the level that an edge ends at. */
export const DIRECTION_TO: readonly Direction[] = ['fall', 'rise'];
export const DIRECTIONS: readonly Direction[] = ['rise', 'fall'];

/** Nanoseconds, by input slew and then by output load. */
export type Table = readonly (readonly number[])[];

export interface Bound {
  readonly delay: Table;
  readonly transition: Table;
}

/** After the input's edge, the output makes no such edge before `earliest`, nor after `latest`. */
export interface Arc {
  readonly from: string;
  readonly to: string;
  readonly inputEdge: Direction;
  readonly outputEdge: Direction;
  readonly earliest: Bound;
  readonly latest: Bound;
}

/** Nanoseconds, each by the slew of the pin that it is measured from. */
export interface ClockTiming {
  readonly setup: ReadonlyMap<string, Readonly<Record<Direction, readonly number[]>>>;
  /** After this the result is stored, whatever the inputs do. It is by the clock's slew and then the input's. */
  readonly hold: Table;
  readonly leastLow: number;
  readonly leastHigh: number;
  /** In the synchronous style, from one rising edge to the next. */
  readonly leastPeriod?: number;
}

export interface CornerTiming {
  readonly corner: Corner;
  readonly arcs: readonly Arc[];
  readonly inputFf: ReadonlyMap<string, number>;
  readonly clock?: ClockTiming;
  readonly power: Power;
  /** The share of the energy that each edge of a pin is charged with. */
  readonly pinPj: ReadonlyMap<string, Readonly<Record<Direction, number>>>;
}

/** The levels of the inputs and then of any control pin, and the pin that flips from there. */
export interface Change {
  readonly levels: Uint8Array;
  readonly pin: number;
}

/** What the timing of any style comes to, by corner where it is a list of lists. */
export interface Timed extends Pick<Timing, 'witnesses' | 'slackNs'> {
  readonly arcs: readonly (readonly Arc[])[];
  readonly clocks: readonly ClockTiming[];
  /** Where coupling, a weak pull-down or an early capture left some outputs at the wrong level. */
  readonly failures: readonly {
    readonly corner: number;
    readonly levels: Uint8Array;
    readonly wrong: readonly number[];
  }[];
}

export interface Timing {
  readonly source: 'model' | 'ngspice';
  readonly slewsNs: readonly number[];
  readonly loadsFf: readonly number[];
  /** The typical one first. */
  readonly corners: readonly CornerTiming[];
  /** The changes that came out slowest and quickest, the most telling first, for a simulator to check. */
  readonly witnesses: readonly Change[];
  /** How much later than its arcs an output was found when several inputs change at once. It is 1 if no later. */
  readonly togetherFactor: number;
  /** In the synchronous style, the least time by which a result was there before its capture. */
  readonly slackNs?: number;
  /** That the process has no calibration, or that an output ended at the wrong level. */
  readonly warnings: readonly string[];
}

/** The slew and load, among the tables', at which a macro's one delay figure is given. */
export const NOMINAL = 1;

/** The greatest that is a number, or else not a number. */
export function latestOf(values: readonly number[]): number {
  return values.reduce((most, value) => (value > most || Number.isNaN(most) ? value : most), NaN);
}

export function arcKey({ from, inputEdge, to, outputEdge }: Omit<Arc, 'earliest' | 'latest'>): string {
  return [from, inputEdge, to, outputEdge].join(' ');
}

/** The slowest way from an input, or from the rising clock, to an output, at the nominal slew and load. */
export function worstDelay({ arcs, clock }: CornerTiming): number {
  const counted = arcs.filter((arc) => !clock || arc.inputEdge === 'rise');
  return counted.reduce((worst, arc) => Math.max(worst, arc.latest.delay[NOMINAL][NOMINAL]), 0);
}

/** The corner with the longest delay, if there is more than the typical one. */
export function slowCorner({ corners }: Timing): CornerTiming | undefined {
  return corners
    .slice(1)
    .sort((a, b) => worstDelay(b) - worstDelay(a) || a.corner.volts - b.corner.volts)
    .at(0);
}
