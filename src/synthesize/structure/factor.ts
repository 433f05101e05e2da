// Moves small pieces of a stage's rows into gates, the most profitable first.

import type { Literal } from '../../api/spec.js';
import type { Control } from '../../base/control.js';
import { doubleCubes, linePairs, type Use, without } from './divisors.js';
import { ascending, type Row, tidyRows } from './draft.js';
import { GATE_AREA } from './estimate.js';
import { Prices, type Shape } from './prices.js';
import type { Signals } from './signals.js';

export interface Factoring extends Shape {
  /** Scales the price of a gate. Below 1 it takes steps that pay only through later ones. */
  readonly gatePrice: number;
  /** Whether a whole row may go round the arrays. */
  readonly mayBypass: boolean;
  readonly fixedFactors: ReadonlySet<Literal>;
}

// These keep the arrays the body of the macro.
const MOST_DEPTH = 5;
const MOST_BYPASS_FACTORS = 4;
const FEWEST_ROWS = 4;
/** The area of the new gates, over that of the planes that are left. */
const MOST_GATE_SHARE = 0.6;

const MOST_ROUNDS = 24;
/** A round takes the steps that gain this share of its best. */
const ROUND_REACH = 0.4;

/** Either a divisor and its uses, or a row that its product replaces. */
type Step = { readonly made: Literal } & ({ readonly uses: readonly Use[] } | { readonly bypassed: Row });

export function factorRows(
  rows: readonly Row[],
  signals: Signals,
  factoring: Factoring,
  control: Control,
): Row[] {
  const factorer = new Factorer(rows, signals, factoring);
  for (let round = 0; round < MOST_ROUNDS && !control.shouldStop(); round++) if (!factorer.round()) break;
  return [...factorer.rows];
}

class Factorer {
  rows: Set<Row>;
  private prices: Prices;
  private planeArea = 0;
  private gateArea = 0;
  private readonly built = new Set<number>();
  private readonly devices = { factors: new Map<Literal, number>(), sums: new Map<Literal, number>() };

  constructor(
    rows: readonly Row[],
    private readonly signals: Signals,
    private readonly factoring: Factoring,
  ) {
    this.rows = new Set(rows);
    this.prices = new Prices(rows, factoring);
    for (const { factors } of rows) for (const factor of factors) this.newGates(factor, this.built);
  }

  /** Whether it changed anything. */
  round(): boolean {
    const rows = [...this.rows];
    this.prices = new Prices(rows, this.factoring);
    this.planeArea = this.prices.total;
    this.devices.factors.clear();
    this.devices.sums.clear();
    for (const row of rows) this.count(row, 1);
    const ranked = this.stepsFor(rows)
      .map((step) => ({ step, gain: this.gainOf(step) }))
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain);
    for (const { step, gain } of ranked) {
      const least = ROUND_REACH * ranked[0].gain;
      if (gain < least) break;
      if (this.gainOf(step) >= least) this.take(step);
    }
    this.rows = new Set(tidyRows(this.rows, this.signals));
    return ranked.length > 0;
  }

  private stepsFor(rows: readonly Row[]): Step[] {
    const { signals } = this;
    const { mayBypass, fixedFactors } = this.factoring;
    const isFree = (factors: readonly Literal[]): boolean => !factors.some((one) => fixedFactors.has(one));
    const isOpen = ({ row, replaced, absorbed }: Use): boolean =>
      isFree(replaced) && isFree(without(absorbed?.factors ?? [], row.factors));
    const steps: Step[] = [...doubleCubes(rows, signals), ...linePairs(rows, signals)].map(
      ([made, uses]) => ({
        made,
        uses: fixedFactors.size > 0 ? uses.filter(isOpen) : uses,
      }),
    );
    for (const row of mayBypass ? rows : []) {
      const { factors } = row;
      if (factors.length > 0 && factors.length <= MOST_BYPASS_FACTORS && isFree(factors))
        steps.push({ made: signals.all(factors), bypassed: row });
    }
    return steps.filter(({ made }) => signals.depthOf(made) <= MOST_DEPTH);
  }

  private gainOf(step: Step): number {
    const saved = this.savingOf(step);
    const spent = GATE_AREA * this.gatesOf(step);
    const isAllowed = this.gateArea + spent <= MOST_GATE_SHARE * (this.planeArea - saved);
    return isAllowed ? saved - this.factoring.gatePrice * spent : 0;
  }

  /** In the planes. */
  private savingOf(step: Step): number {
    const changes = { factors: new Map<Literal, number>(), sums: new Map<Literal, number>() };
    const change = (side: keyof Row, literals: readonly Literal[], by: number): void =>
      literals.forEach((literal) => changes[side].set(literal, (changes[side].get(literal) ?? 0) + by));
    const uses = 'uses' in step ? this.possible(step.uses) : [];
    const gone = 'uses' in step ? uses.flatMap(({ absorbed }) => absorbed ?? []) : [step.bypassed];
    if ('bypassed' in step && !this.rows.has(step.bypassed)) return 0;
    if (gone.length > 0 && this.rows.size - gone.length < FEWEST_ROWS) return 0;

    for (const { replaced } of uses) change('factors', replaced, -1);
    change('factors', [step.made], uses.length);
    for (const row of gone) {
      change('factors', row.factors, -1);
      change('sums', row.sums, -1);
    }
    const { prices, devices } = this;
    let gain = prices.row * gone.length;
    for (const [factor, by] of changes.factors) {
      const now = devices.factors.get(factor) ?? 0;
      gain += prices.line(now) - prices.line(now + by);
    }
    for (const [sum, by] of changes.sums) {
      const now = devices.sums.get(sum) ?? 0;
      gain += prices.output(now) - prices.output(now + by);
    }
    return gain;
  }

  private take(step: Step): void {
    this.planeArea -= this.savingOf(step);
    this.gateArea += GATE_AREA * this.gatesOf(step);
    this.newGates(step.made, this.built);
    if ('bypassed' in step) {
      this.remove(step.bypassed);
      for (const sum of step.bypassed.sums) this.signals.addToSum(sum, step.made);
      return;
    }
    for (const { row, replaced, absorbed } of this.possible(step.uses)) {
      this.remove(row);
      if (absorbed) this.remove(absorbed);
      const factored = { factors: ascending([...without(row.factors, replaced), step.made]), sums: row.sums };
      this.rows.add(factored);
      this.count(factored, 1);
    }
  }

  /** The uses whose rows are still there, no two of which share a row. */
  private possible(uses: readonly Use[]): Use[] {
    const taken = new Set<Row>();
    return uses.filter(({ row, absorbed = row }) => {
      if (!this.rows.has(row) || !this.rows.has(absorbed) || taken.has(row) || taken.has(absorbed))
        return false;
      taken.add(row).add(absorbed);
      return true;
    });
  }

  private gatesOf(step: Step): number {
    const joins =
      'bypassed' in step ? step.bypassed.sums.filter((sum) => this.devices.sums.get(sum) !== 1) : [];
    return joins.length + this.newGates(step.made, new Set());
  }

  /** Counts the gates of a signal that are not built yet, and adds them to `seen`. */
  private newGates(literal: Literal, seen: Set<number>): number {
    const operands = this.signals.operandsOf(literal);
    if (operands.length === 0 || this.built.has(literal >> 1) || seen.has(literal >> 1)) return 0;
    seen.add(literal >> 1);
    return 1 + this.newGates(operands[0], seen) + this.newGates(operands[1], seen);
  }

  private remove(row: Row): void {
    this.rows.delete(row);
    this.count(row, -1);
  }

  private count(row: Row, by: number): void {
    for (const side of ['factors', 'sums'] as const) {
      for (const literal of row[side])
        this.devices[side].set(literal, (this.devices[side].get(literal) ?? 0) + by);
    }
  }
}
