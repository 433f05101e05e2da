import type { CmosTech } from '../tech/tech.js';
import type { Circuit } from './circuit.js';
import { crossingKey } from './coupling.js';
import { RC_TO_NS, type Loads } from './loads.js';
import { PULL_UPS_OFF, REPLICA } from './nets.js';
import type { Plane } from './plane.js';

export type Direction = 'rise' | 'fall';
export const DIRECTIONS: readonly Direction[] = ['rise', 'fall'];

/** When an edge crosses half the supply, and how long it takes from 20% to 80%, in nanoseconds. */
export interface Arrival {
  readonly time: number;
  readonly slew: number;
}

type Stages = CmosTech['electrical']['stages'];

/** One way for a net to switch, after an edge on the node that lists it. */
interface Stage {
  readonly to: Node;
  readonly constants: Stages[keyof Stages];
  /** Scales the constants' resistance, for a driver's size and its series devices. */
  readonly weakness: number;
  readonly femtofarads: number;
  readonly lineDelay: number;
}

interface Node {
  readonly key: string;
  readonly stages: Stage[];
}

const REPLICA_WIRES: ReadonlySet<string> = new Set([REPLICA.dWire, REPLICA.term, REPLICA.sum]);

const keyOf = (net: string, direction: Direction): string => `${direction} ${net}`;

/** Every path through a macro, as inverting RC stages. It is blind to logic, so it finds each worst case. */
export class DelayGraph {
  private readonly nodes = new Map<string, Node>();
  /** A stage that ends on a pin, by the node that it starts from. Those alone depend on the outside load. */
  private readonly finals = new Map<string, { from: Node; stage: Stage }[]>();
  private readonly order: Node[];

  constructor(circuit: Circuit, tech: CmosTech, loads: Loads) {
    const { stages, series } = tech.electrical;
    const outputs = new Set(circuit.ports.outputs.map((port) => port.name));
    const load = (net: string): number => loads.femtofarads.get(net) ?? 0;
    const link = (
      from: string,
      to: string,
      direction: Direction,
      kind: keyof Stages,
      weakness = 1,
      extra = 0,
    ): void => {
      const start = this.node(from, direction === 'rise' ? 'fall' : 'rise');
      const lineDelay = loads.lineDelays.get(to) ?? 0;
      const femtofarads = load(to) + extra;
      const stage = {
        to: this.node(to, direction),
        constants: stages[kind],
        weakness,
        femtofarads,
        lineDelay,
      };
      if (!outputs.has(to)) start.stages.push(stage);
      else this.finals.set(stage.to.key, [...(this.finals.get(stage.to.key) ?? []), { from: start, stage }]);
    };

    for (const { kind, inputs, output, size } of circuit.gates.filter((gate) => gate.kind !== 'keeper')) {
      for (const input of inputs) {
        link(input, output, 'rise', 'gateRise', (kind === 'nor' ? series.nor : 1) / size);
        // By the time that a replica has recharged, the clock has long pulled its gate's output low.
        if (REPLICA_WIRES.has(input)) continue;
        link(input, output, 'fall', 'gateFall', (kind === 'nand' ? series.nand : 1) / size);
      }
    }
    const addPlane = (
      { gates, wires, foot, gateSlots, wireSlots: width }: Plane,
      rise: keyof Stages,
      fall: keyof Stages,
    ): void => {
      const bySlot = new Map<number, string[]>();
      for (const gate of gates) bySlot.set(gate.slot, [...(bySlot.get(gate.slot) ?? []), gate.net]);
      const wireSlots = new Map(gates.map((gate) => [gate.net, new Set(gate.devices)]));
      for (const wire of wires) {
        // A wire with a conducting device must recharge the switched ground too, at worst alone.
        const sources = tech.electrical.capacitanceFf.sourceLines * gateSlots * width;
        if (!foot) link(PULL_UPS_OFF, wire.net, 'rise', rise);
        else for (const start of [PULL_UPS_OFF, foot.gate]) link(start, wire.net, 'rise', rise, 1, sources);
        if (foot && wire.devices.length > 0) link(foot.gate, wire.net, 'fall', fall, 1, load(foot.source));
        for (const slot of foot ? [] : wire.devices) {
          const gate = bySlot.get(slot)?.find((net) => wireSlots.get(net)?.has(wire.slot)) ?? '';
          const coupled = loads.coupling.get(crossingKey(gate, wire.net)) ?? 0;
          link(gate, wire.net, 'rise', rise, 1, coupled);
          link(gate, wire.net, 'fall', fall, 1, coupled);
        }
      }
    };
    addPlane(circuit.and, 'termRise', circuit.and.foot ? 'footedTerm' : 'termFall');
    for (const block of circuit.d)
      addPlane(block, block.foot ? 'precharge' : 'lineRise', block.foot ? 'footedSum' : 'lineFall');
    addPlane(
      circuit.or,
      circuit.or.foot ? 'precharge' : 'sumRise',
      circuit.or.foot ? 'footedSum' : 'sumFall',
    );
    this.order = this.topologicalOrder();
  }

  /** The latest arrivals that one edge on a pin causes. */
  launch(pin: string, direction: Direction, slew: number): Wave {
    const arrivals = new Map<Node, Arrival>([[this.node(pin, direction), { time: 0, slew }]]);
    for (const node of this.order) {
      const arrival = arrivals.get(node);
      for (const stage of arrival ? node.stages : []) {
        const next = through(stage, arrival as Arrival, 0);
        if (next.time > (arrivals.get(stage.to)?.time ?? -Infinity)) arrivals.set(stage.to, next);
      }
    }
    return {
      at: (net, edge) => arrivals.get(this.node(net, edge)),
      atOutput: (output, edge, load) => {
        const reached = (this.finals.get(keyOf(output, edge)) ?? []).flatMap(({ from, stage }) => {
          const arrival = arrivals.get(from);
          return arrival ? [through(stage, arrival, load)] : [];
        });
        return reached.sort((a, b) => b.time - a.time).at(0);
      },
    };
  }

  private node(net: string, direction: Direction): Node {
    const key = keyOf(net, direction);
    const node = this.nodes.get(key) ?? { key, stages: [] };
    this.nodes.set(key, node);
    return node;
  }

  private topologicalOrder(): Node[] {
    const finished = new Set<Node>();
    const visit = (node: Node): void => {
      if (finished.has(node)) return;
      for (const { to } of node.stages) visit(to);
      finished.add(node);
    };
    this.nodes.forEach(visit);
    return [...finished].reverse();
  }
}

export interface Wave {
  at(net: string, direction: Direction): Arrival | undefined;
  atOutput(pin: string, direction: Direction, loadFf: number): Arrival | undefined;
}

/** A slow input adds a share of its slew, and a term that grows with the root of both times. */
function through(stage: Stage, { time, slew }: Arrival, loadFf: number): Arrival {
  const { constants, weakness, femtofarads, lineDelay } = stage;
  const own = RC_TO_NS * constants.kilohms * weakness * (femtofarads + loadFf);
  return {
    time: time + own + lineDelay + constants.slew * slew + constants.mixed * Math.sqrt(own * slew),
    slew: Math.sqrt((constants.edge * own + lineDelay) ** 2 + constants.edgeFromSlew * own * slew),
  };
}
