// The power of mapped cells, by simulating random inputs. Nets go straight to their settled levels, so there
// are no glitches, and they have no wires.

import { CheckError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { quote } from '../../base/messages.js';
import type { Conditions } from './delay.js';
import { gatePower, type Signal } from './gate-power.js';
import type { Cell } from './liberty/cell.js';
import type { Library } from './liberty/library.js';
import { link, type CellNetlist } from './netlist.js';

/** Energies are from the supply, and are means for a change from one uniformly random input to another. */
export interface CellPower {
  /** Charges the pins that cells drive. The inputs' own charge and the outputs' loads are left out. */
  readonly switchingPj: number;
  /** Is spent inside the cells, by their `internal_power` tables. */
  readonly internalPj: number;
  /** How many instances have no such table. */
  readonly withoutTables: number;
  /** Absent if the library gives none. */
  readonly leakageUw?: number;
}

/** A large netlist averages over its own gates, and so needs fewer vectors for the same accuracy. */
const VECTORS = { fewest: 1024, most: 32768, timesGates: 1 << 22 };

/** Throws a CheckError if the library lacks what any estimate needs. */
export function cellPower(netlist: CellNetlist, library: Library, { slewNs, loadFf }: Conditions): CellPower {
  const { name, units, voltage } = library;
  if (units.pf === undefined) throw new CheckError(`${quote(name)} has no capacitive_load_unit`);
  if (!voltage) throw new CheckError(`${quote(name)} has no nom_voltage`);
  const gates = link(netlist, library);
  const pinLoads = new Map<string, number>();
  for (const { cell, inputs } of gates)
    inputs.forEach((net, pin) => pinLoads.set(net, (pinLoads.get(net) ?? 0) + cell.inputs[pin].capacitance));

  const affordable = Math.round(VECTORS.timesGates / gates.length);
  const vectors = Math.min(VECTORS.most, Math.max(VECTORS.fewest, affordable));
  const signals = randomSignals(netlist.inputs, vectors, slewNs / units.ns);
  const signalOf = (net: string): Signal =>
    signals.get(net) ?? {
      levels: new Uint8Array(vectors).fill(Number(netlist.high.includes(net))),
      slew: [0, 0],
    };
  const outputs = new Set(netlist.outputs);
  let [switching, internal] = [0, 0];
  let leakage = gates.length === 0 ? 0 : undefined;
  for (const { cell, inputs, output } of gates) {
    const pins = pinLoads.get(output) ?? 0;
    // The charge of an output's load is left out, but the load still shapes its driver's edges.
    const load = pins + (outputs.has(output) ? loadFf / 1000 / units.pf : 0);
    const drawn = gatePower(cell, inputs.map(signalOf), load, vectors);
    signals.set(output, drawn.output);
    // The supply gives C V^2 for a rise and nothing for a fall.
    switching += (drawn.toggles / 2) * pins * voltage ** 2;
    internal += drawn.internalEnergy;
    if (drawn.leakage !== undefined) leakage = (leakage ?? 0) + drawn.leakage;
  }

  // Despite its name, internal_power is an energy, in the unit of capacitance times that of voltage squared.
  const pj = units.pf * units.volts ** 2;
  return {
    switchingPj: switching * pj,
    internalPj: internal * pj,
    withoutTables: gates.filter(({ cell }) => lacksTables(cell)).length,
    leakageUw: leakage === undefined ? undefined : units.leakageUw && leakage * units.leakageUw,
  };
}

function randomSignals(nets: readonly string[], length: number, slew: number): Map<string, Signal> {
  const random = new Random(1);
  return new Map(
    nets.map((net) => [
      net,
      { levels: Uint8Array.from({ length }, () => random.below(2)), slew: [slew, slew] },
    ]),
  );
}

function lacksTables({ inputs }: Cell): boolean {
  return inputs.some(({ ownEnergy, outputEnergy }) => [...ownEnergy, ...outputEnergy].flat().length === 0);
}
