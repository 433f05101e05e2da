/** Says what each bank must hold and join. */
import type { Circuit } from '../../netlist/circuit.js';
import type { Gate } from '../../netlist/gates.js';
import { LATCH_ENABLES } from '../../netlist/latches.js';
import { signalPorts } from '../../netlist/ports.js';
import { wireMilliamps } from '../../netlist/pull-ups.js';
import { urgenciesOf } from '../../netlist/urgency.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Span } from '../geometry/geometry.js';
import type { BankProblem } from '../periphery/bank-model.js';
import { dealToEdges } from '../periphery/edges.js';
import { footprintOf } from '../periphery/parts.js';
import type { BlockShape } from '../plane/d-block.js';
import type { Body, Side, Strip } from './plan.js';
import { mayStrengthen } from './strengthen.js';
import { sumsAt } from './terminals.js';

const FAST_TIER_SIZE = 1.5;
/** A smallest driver that switches in every synchronous cycle draws this share of a pull-up's current. */
const CLOCKED_GATE = 0.3;

/** All of a bank's problem that does not depend on the macro's final width. */
export type BankContents = Omit<BankProblem, 'columns' | 'blockTiers' | 'feedable' | 'underPullUps'>;

export type Arrays = Body & Pick<Strip, 'sides' | 'bankX'>;

/** With `crossingColumns`, wires may cross the planes, and the banks have about that many columns. */
export function bankContents(
  circuit: Circuit,
  arrays: Arrays,
  shapes: readonly BlockShape[],
  crossingColumns: number | undefined,
  tech: CmosTech,
): BankContents[] {
  const { cores, sides, bankX } = arrays;
  const shapesAt = ({ edge }: Side): BlockShape[] => shapes.filter(({ block }) => block.edge === edge);
  const anchored = sides.map((side) => [
    ...side.leads.map(({ net }) => net),
    ...shapesAt(side).flatMap(({ block }) => [...block.gates, ...block.wires].map(({ net }) => net)),
  ]);
  // A ROM's straps leave few columns in which to cross.
  const isCrossingDear = (arrays.rom?.straps.bottom.length ?? 0) > 0;
  const edges = dealToEdges(circuit.gates, {
    anchored,
    everywhere: new Set([
      ...sides[0].leads.filter(({ runsThrough }) => runsThrough).map(({ net }) => net),
      ...(circuit.options.style === 'synchronous' ? LATCH_ENABLES : []),
    ]),
    columns: isCrossingDear ? undefined : crossingColumns,
    widthOf: (gate) => footprintOf(gate, tech).columns,
  });
  const gates = sides.map(({ edge }) => circuit.gates.filter((gate) => edges.get(gate) === edge));
  const nets = gates.map((own, k) => new Set([...own.flatMap(netsOf), ...anchored[k]]));
  const urgencies = circuit.options.style !== 'dynamic' ? urgenciesOf(circuit) : new Map<string, number>();
  const pins = signalPorts(circuit.ports).map(({ name }) => name);
  const outputs = new Set(circuit.ports.outputs.map(({ name }) => name));
  const wantsTop = (pin: string): boolean =>
    crossingColumns !== undefined && circuit.options.pins === 'opposite' && outputs.has(pin);
  const bankOf = (pin: string): number =>
    wantsTop(pin) ? sides.length - 1 : nets.findIndex((own) => own.has(pin));

  return sides.map((side, k) => ({
    edge: side.edge,
    outward: side.outward,
    railY: side.railY,
    gates: gates[k],
    shapes: shapesAt(side),
    terminals: side.leads,
    farTerminals: crossingColumns === undefined ? [] : (sides[1 - k]?.leads ?? []),
    pins: pins.filter((pin) => bankOf(pin) === k),
    supplyMargin: circuit.supplyMargin,
    gateMilliamps:
      circuit.options.style === 'synchronous'
        ? CLOCKED_GATE * wireMilliamps(tech.devices.pullUpLength, false, tech)
        : undefined,
    urgencies,
    isCrossingDear,
    leastSize: circuit.options.sizing === 'fast' && mayStrengthen(circuit, tech) ? FAST_TIER_SIZE : 1,
    draws: cores.flatMap((plan) =>
      sumsAt(plan, side.outward).map(({ net, slot }) => ({
        column: Math.round((plan.orX + plan.or.wires[slot] - bankX) / plan.and.dimension('columnPitch')),
        milliamps:
          wireMilliamps(plan.or.plane.pullUp.length, plan.or.plane.foot !== undefined, tech) *
          (plan.core.sharesLow.get(net) ?? 1),
      })),
    ),
  }));
}

const netsOf = ({ inputs, output }: Gate): string[] => [...inputs, output];

/** From each link to the power rail of the next array. */
export function underPullUps({ cores, first, bankX }: Arrays, columns: number): Span[] {
  const { dimension } = first.and;
  const pitch = dimension('columnPitch');
  const pastRail =
    Math.ceil((dimension('railWidth') + dimension('metal0.padLong')) / 2) + dimension('metal0.space');
  return cores.map(({ link }, k) => [
    Math.round((link.ground - bankX) / pitch),
    k + 1 < cores.length ? Math.ceil((cores[k + 1].railX + pastRail - bankX) / pitch) - 1 : columns - 1,
  ]);
}

/** The most nets that pass between two neighbouring arrays, if every gate stands by the net that it drives or last reads. */
export function netsBetweenArrays(circuit: Circuit, { cores, sides }: Arrays): number {
  const spans = new Map<string, [number, number]>();
  const reach = (net: string, core: number): unknown => {
    const [first, last] = spans.get(net) ?? [core, core];
    return spans.set(net, [Math.min(first, core), Math.max(last, core)]);
  };
  for (const { net, x } of sides.flatMap(({ leads }) => leads))
    reach(
      net,
      cores.findLastIndex(({ railX }) => railX <= x),
    );
  const placed = new Set<Gate>();
  const place = (gate: Gate, by: readonly string[]): void => {
    const span = by.map((net) => spans.get(net)).findLast(Boolean);
    if (!span || placed.has(gate)) return;
    placed.add(gate);
    for (const net of netsOf(gate)) reach(net, (span[0] + span[1]) >> 1);
  };
  for (const gate of circuit.gates.toReversed()) place(gate, [gate.output]);
  for (const gate of circuit.gates) place(gate, gate.inputs);
  const passing = (core: number): number =>
    [...spans.values()].filter(([first, last]) => first < core && last >= core).length;
  return Math.max(0, ...cores.map((_, core) => passing(core)));
}
