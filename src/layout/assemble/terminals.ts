import type { Circuit } from '../../netlist/circuit.js';
import { D_GO, REPLICA } from '../../netlist/nets.js';
import type { Edge } from '../../netlist/plane.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Terminal } from '../periphery/bank-plan.js';
import { wiringLayers } from '../periphery/bank-grid.js';
import { LEAD_ROWS } from '../plane/d-block.js';
import type { FloorPlan } from './floor-plan.js';
import type { PlaneFrame } from '../plane/plane-frame.js';
import { pullUpPositions } from '../plane/plane.js';

/** Where the planes meet the bank of one edge. */
export interface BankTerminals {
  readonly edge: Edge;
  /** 1 if the pins are above the planes, else -1. */
  readonly outward: number;
  /** The y of the bank's first rail, and of its terminals. */
  readonly railY: number;
  readonly terminalY: number;
  readonly leads: readonly Lead[];
}

/** A terminal, with the point in the planes from which a wire must reach it. */
export interface Lead extends Terminal {
  readonly x: number;
  readonly y: number;
}

export function terminalsOf(
  circuit: Circuit,
  tech: CmosTech,
  plan: Pick<FloorPlan, 'and' | 'or' | 'link' | 'orX' | 'bankX'>,
  edge: Edge,
): BankTerminals {
  const { and, or, bankX } = plan;
  const outward = edge === 'top' ? 1 : -1;
  const railY = railPosition(circuit, tech, and, or, outward);
  const terminalY = railY - outward * LEAD_ROWS * and.dimension('trackPitch');
  // The AND pull-ups' gate, always the first lead, carries their control to any pull-ups on the top edge.
  const topNeedsControl =
    circuit.pullUpGate !== tech.power.gnd &&
    (circuit.or.wires.some((wire) => wire.reversed) || circuit.d.some((block) => block.edge === 'top'));
  const leads = leadsOf(circuit, tech, plan, outward, terminalY)
    .slice(edge === 'top' && !topNeedsControl ? 1 : 0)
    .map((lead) => ({ ...lead, column: Math.round((lead.x - bankX) / and.dimension('columnPitch')) }));
  return { edge, outward, railY, terminalY, leads };
}

function railPosition(
  circuit: Circuit,
  tech: CmosTech,
  and: PlaneFrame,
  or: PlaneFrame,
  outward: number,
): number {
  const { dimension } = and;
  const { fingers } = tech.power;
  const isTop = outward > 0;
  const ground = outward * (isTop ? and.grounds[and.grounds.length - 1] : and.grounds[0]);
  const toFeeds = dimension('groundToFeed') + LEAD_ROWS * dimension('trackPitch');
  const pullUps = circuit.or.wires.some((wire) => wire.reversed === isTop)
    ? outward * pullUpPositions(or)[Number(isTop)] + dimension('pullUpRail')
    : -Infinity;
  return (
    outward *
    Math.max(ground + Math.max(toFeeds, fingers ? fingers.width + dimension('metal3.space') : 0), pullUps)
  );
}

function leadsOf(
  circuit: Circuit,
  tech: CmosTech,
  { and, or, link, orX }: Pick<FloorPlan, 'and' | 'or' | 'link' | 'orX'>,
  outward: number,
  terminalY: number,
): Omit<Lead, 'column'>[] {
  const isTop = outward > 0;
  const toStrap = and.dimension('pullUpStrap');
  const pullUpY = pullUpPositions(or)[Number(isTop)];
  const sums = circuit.or.wires.filter((wire) => wire.reversed === isTop);
  const every = wiringLayers(tech).layers;
  // What runs down the link must cross the ground wires, over them or under.
  const [upper, crossing] = tech.layers.metal2 ? ['metal2', 'metal2'] : ['metal1', 'metal0'];
  const leads = [
    {
      net: circuit.pullUpGate,
      x: pullUpPositions(and)[0] - toStrap,
      y: and.grounds.at(isTop ? -1 : 0) ?? 0,
      layers: [upper],
    },
    ...circuit.and.gates
      .filter((gate) => gate.reversed === isTop)
      .map(({ net, slot }) => ({ net, x: and.gates[slot], y: terminalY, layers: every })),
    ...sums.map(({ net, slot }) => ({ net, x: orX + or.wires[slot], y: pullUpY, layers: ['metal1'] })),
  ];
  if (sums.length > 0) {
    leads.push({ net: circuit.pullUpGate, x: link.ground, y: pullUpY + outward * toStrap, layers: [upper] });
  }
  if (link.clock !== undefined) leads.push({ net: D_GO, x: link.clock, y: and.wires[0], layers: [crossing] });
  if (!isTop && circuit.and.foot && circuit.or.foot) {
    leads.push(
      { net: circuit.and.foot.gate, x: and.gates[0], y: terminalY, layers: every },
      { net: circuit.or.foot.gate, x: link.feed, y: and.wires[0], layers: [crossing] },
      { net: REPLICA.term, x: link.replica, y: and.wires[circuit.and.wires[0].slot], layers: [crossing] },
    );
  }
  return leads;
}
