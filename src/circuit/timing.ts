import type { CmosTech } from '../tech/tech.js';
import { planesOf, type Circuit } from './circuit.js';
import { DelayGraph, DIRECTIONS, type Arrival, type Direction, type Wave } from './delay-graph.js';
import type { Loads } from './loads.js';
import { PULL_UPS_OFF } from './nets.js';
import { CLOCK } from './ports.js';

/** Nanoseconds, by input slew and then by output load. */
export type Table = readonly (readonly number[])[];

export interface Arc {
  readonly from: string;
  readonly to: string;
  readonly inputEdge: Direction;
  readonly outputEdge: Direction;
  readonly delay: Table;
  readonly transition: Table;
}

/** Nanoseconds, each by the slew of the pin that it is measured from. */
export interface ClockTiming {
  readonly setup: ReadonlyMap<string, Readonly<Record<Direction, readonly number[]>>>;
  /** After this the pull-ups are off and the outputs are held, whatever the inputs do. */
  readonly hold: readonly number[];
  readonly leastLow: number;
  readonly leastHigh: number;
}

export interface Timing {
  readonly source: 'model' | 'ngspice';
  readonly slewsNs: readonly number[];
  readonly loadsFf: readonly number[];
  readonly arcs: readonly Arc[];
  readonly inputFf: ReadonlyMap<string, number>;
  readonly clock?: ClockTiming;
}

/** The slew and load, among the tables', at which a macro's one delay figure is given. */
export const NOMINAL = 1;
/** A precharge is complete this many slews after it passes half the supply. */
const SLEWS_TO_SETTLE = 1.5;

export function timingOf(circuit: Circuit, tech: CmosTech, loads: Loads): Timing {
  const { slewsNs, margin } = tech.electrical;
  const loadsFf = tech.electrical.loadsFf.map((load) => load * circuit.options.drive);
  const graph = new DelayGraph(circuit, tech, loads);
  const pins = [...circuit.ports.inputs, ...circuit.ports.controls].map((port) => port.name);
  const launch = (pin: string, edge: Direction): Wave[] =>
    slewsNs.map((slew) => graph.launch(pin, edge, slew));

  const arcs = pins.flatMap((from) =>
    DIRECTIONS.flatMap((inputEdge) => {
      const waves = launch(from, inputEdge);
      return circuit.ports.outputs.flatMap(({ name: to }) =>
        DIRECTIONS.flatMap((outputEdge): Arc[] => {
          if (!waves[0].atOutput(to, outputEdge, 0)) return [];
          const arrivals = waves.map((wave) =>
            loadsFf.map((load) => wave.atOutput(to, outputEdge, load) as Arrival),
          );
          const table = (key: keyof Arrival): Table =>
            arrivals.map((row) => row.map((arrival) => Math.max(0, margin * arrival[key])));
          return [{ from, to, inputEdge, outputEdge, delay: table('time'), transition: table('slew') }];
        }),
      );
    }),
  );
  const inputFf = new Map(pins.map((pin) => [pin, loads.femtofarads.get(pin) ?? 0]));
  const clock = circuit.options.style === 'dynamic' ? clockTiming(circuit, launch, margin) : undefined;
  return { source: 'model', slewsNs, loadsFf, arcs, inputFf, clock };
}

function clockTiming(
  circuit: Circuit,
  launch: (pin: string, edge: Direction) => Wave[],
  margin: number,
): ClockTiming {
  const settled = (wave: Wave, nets: readonly string[], slews: number): number =>
    nets
      .flatMap((net) => DIRECTIONS.flatMap((edge) => wave.at(net, edge) ?? []))
      .reduce((latest, { time, slew }) => Math.max(latest, margin * (time + slews * slew)), 0);
  const lines = [...circuit.d, circuit.and].flatMap((plane) => plane.gates.map((gate) => gate.net));
  const wires = planesOf(circuit).flatMap((plane) => plane.wires.map((wire) => wire.net));
  const setup = circuit.ports.inputs.map(({ name }) => {
    const [rise, fall] = DIRECTIONS.map((edge) => launch(name, edge).map((wave) => settled(wave, lines, 1)));
    return [name, { rise, fall }] as const;
  });
  const hold = launch(CLOCK, 'rise').map((wave) => settled(wave, [PULL_UPS_OFF], 1));
  const leastLow = Math.max(...launch(CLOCK, 'fall').map((wave) => settled(wave, wires, SLEWS_TO_SETTLE)));
  return { setup: new Map(setup), hold, leastLow, leastHigh: Math.max(...hold) };
}

/** The slowest way from an input, or from the rising clock, to an output, at the nominal slew and load. */
export function worstDelay({ arcs, clock }: Timing): number {
  const counted = arcs.filter((arc) => !clock || arc.inputEdge === 'rise');
  return counted.reduce((worst, arc) => Math.max(worst, arc.delay[NOMINAL][NOMINAL]), 0);
}
