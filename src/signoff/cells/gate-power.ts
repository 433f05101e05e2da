// What one gate draws as its inputs run through a series of states, in its library's own units.

import type { ByEdge, Cell, Conditional } from './liberty/cell.js';
import type { Table } from './liberty/table.js';

/** A net's settled level for each input vector in turn, and the mean slew of its edges. */
export interface Signal {
  readonly levels: Uint8Array;
  readonly slew: ByEdge<number>;
}

/** Means over the changes of vector. */
export interface GatePower {
  readonly output: Signal;
  readonly toggles: number;
  readonly internalEnergy: number;
  readonly leakage?: number;
}

export function gatePower(cell: Cell, inputs: readonly Signal[], load: number, vectors: number): GatePower {
  const outputBit = inputs.length;
  const { levels, changes } = simulate(cell, inputs, vectors);
  const [edges, slews] = [
    [0, 0],
    [0, 0],
  ];
  let internalEnergy = 0;
  let leakage: number | undefined;
  for (const { before, after, share } of changes) {
    const leak = valueIn(after, cell.leakages, (value) => value) ?? cell.leakage;
    if (leak !== undefined) leakage = (leakage ?? 0) + share * leak;

    const moved = inputs.flatMap((_, pin) => (bit(before ^ after, pin) ? pin : []));
    const slewAt = (pin: number): number => inputs[pin].slew[bit(after, pin)];
    const lookUp = (tables: readonly Conditional<Table>[], pin: number): number | undefined =>
      valueIn(after, tables, (table) => table(slewAt(pin), load));
    for (const pin of moved)
      internalEnergy += share * (lookUp(cell.inputs[pin].ownEnergy[bit(after, pin)], pin) ?? 0);
    if (!bit(before ^ after, outputBit)) continue;

    const edge = bit(after, outputBit);
    const causes = causesOf(cell, moved, after);
    const energies = causes.flatMap((pin) => lookUp(cell.inputs[pin].outputEnergy[edge], pin) ?? []);
    const slew = mean(causes.map((pin) => lookUp(cell.inputs[pin].outputSlew[edge], pin) ?? slewAt(pin)));
    internalEnergy += share * mean(energies);
    slews[edge] += share * slew;
    edges[edge] += share;
  }
  const [fall, rise] = slews.map((sum, edge) => sum && sum / edges[edge]);
  return { output: { levels, slew: [fall, rise] }, toggles: edges[0] + edges[1], internalEnergy, leakage };
}

interface Change {
  readonly before: number;
  readonly after: number;
  readonly share: number;
}

/** A gate has few states, so equal changes are counted together and looked up once. */
function simulate(
  cell: Cell,
  inputs: readonly Signal[],
  vectors: number,
): { levels: Uint8Array; changes: Change[] } {
  const stateBits = inputs.length + 1;
  const levels = new Uint8Array(vectors);
  const counts = new Map<number, number>();
  for (let vector = 0, before = 0; vector < vectors; vector++) {
    let state = 0;
    for (let pin = 0; pin < inputs.length; pin++) state |= inputs[pin].levels[vector] << pin;
    levels[vector] = Number(cell.evaluate(state));
    state |= levels[vector] << inputs.length;
    const pair = (before << stateBits) | state;
    if (vector > 0) counts.set(pair, (counts.get(pair) ?? 0) + 1);
    before = state;
  }
  const changes = [...counts].map(([pair, count]) => ({
    before: pair >> stateBits,
    after: pair % 2 ** stateBits,
    share: count / (vectors - 1),
  }));
  return { levels, changes };
}

/** Of the pins that moved, those that the output could not have moved without. Where any one would do, all. */
function causesOf({ evaluate }: Cell, moved: readonly number[], after: number): readonly number[] {
  const needed = moved.filter((pin) => evaluate(after ^ (1 << pin)) !== evaluate(after));
  return needed.length > 0 ? needed : moved;
}

/** Entries for different supplies add up. Those for one supply are alternatives. */
function valueIn<Value>(
  state: number,
  entries: readonly Conditional<Value>[],
  measure: (value: Value) => number,
): number | undefined {
  let total: number | undefined;
  for (const supply of new Set(entries.map((entry) => entry.supply))) {
    const own = entries.filter((entry) => entry.supply === supply);
    const met = own.filter(({ when }) => when?.(state));
    const chosen = met.length > 0 ? met : own.filter(({ when }) => !when);
    if (chosen.length > 0) total = (total ?? 0) + mean(chosen.map(({ value }) => measure(value)));
  }
  return total;
}

function bit(state: number, position: number): number {
  return (state >> position) & 1;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value / values.length, 0);
}
