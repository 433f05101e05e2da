import { netOf, type Circuit } from '../../netlist/circuit.js';
import { D_GO, REPLICA } from '../../netlist/nets.js';
import type { Edge, Track } from '../../netlist/plane.js';
import { mayStackVias } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';
import { LEAD_ROWS } from '../plane/d-block.js';
import type { PlaneFrame } from '../plane/plane-frame.js';
import { footGate, isRaised, pullUpPositions } from '../plane/plane.js';
import { wiringLayers } from '../wiring/layers.js';
import type { Body, CorePlan, Lead, Side } from './plan.js';
import { romLeads } from './rom-strip.js';

export function sideOf(
  circuit: Circuit,
  { cores, rom, first }: Body,
  bankX: number,
  edge: Edge,
  tech: CmosTech,
): Side {
  const { dimension } = first.and;
  const outward = edge === 'top' ? 1 : -1;
  const railY =
    outward *
    Math.max(pastGround(first.and, outward, tech), ...cores.map((core) => pastPullUps(core, outward)));
  const terminalY = railY - outward * LEAD_ROWS * dimension('trackPitch');
  const leads = (
    rom
      ? romLeads(circuit, rom, { edge, terminalY }, tech)
      : cores.flatMap((core) => leadsOf(circuit, core, outward, tech))
  ).map((lead) => ({ ...lead, column: Math.round((lead.x - bankX) / dimension('columnPitch')) }));
  return { edge, outward, railY, terminalY, leads };
}

export function sumsAt({ or }: CorePlan, outward: number): Track[] {
  return or.plane.wires.filter((wire) => wire.reversed === outward > 0);
}

function pastGround({ dimension, grounds }: PlaneFrame, outward: number, { power }: CmosTech): number {
  const ground = outward * grounds[outward > 0 ? grounds.length - 1 : 0];
  const toFeeds = dimension('groundToFeed') + LEAD_ROWS * dimension('trackPitch');
  const toFinger = power.fingers
    ? Math.ceil((power.fingers.width + dimension('groundWidth')) / 2) + dimension('metal3.spaceIfWide')
    : 0;
  return ground + Math.max(toFeeds, toFinger);
}

function pastPullUps(core: CorePlan, outward: number): number {
  if (sumsAt(core, outward).length === 0) return -Infinity;
  return outward * pullUpPositions(core.or)[Number(outward > 0)] + core.or.dimension('pullUpRail');
}

function leadsOf(circuit: Circuit, plan: CorePlan, outward: number, tech: CmosTech): Omit<Lead, 'column'>[] {
  const { core, and, or, link, andX, orX } = plan;
  const isTop = outward > 0;
  const toStrap = and.dimension('pullUpStrap');
  const pullUpY = pullUpPositions(or)[Number(isTop)];
  const sums = sumsAt(plan, outward);
  const every = wiringLayers(tech).layers;
  // What runs down the link must cross the ground wires, over them or under.
  const [upper, crossing] = tech.layers.metal2 ? ['metal2', 'metal2'] : ['metal1', 'metal0'];
  const leads: Omit<Lead, 'column'>[] = [];

  // The AND pull-ups' gate carries their control to any pull-ups on the top edge.
  const net = and.plane.pullUp.gate;
  const isNeededOnTop =
    (sums.length > 0 && or.plane.pullUp.gate === net) || circuit.d.some((block) => block.edge === 'top');
  if (!isTop || (net !== tech.power.gnd && isNeededOnTop)) {
    const [x, fromY] = [andX + pullUpPositions(and)[0] - toStrap, and.grounds.at(isTop ? -1 : 0)];
    leads.push({ net, x, fromY, layers: [upper], runsThrough: true });
  }
  for (const gate of [...footGate(and), ...and.plane.gates].filter(({ reversed }) => reversed === isTop)) {
    const mayRise = upper === 'metal2' && !isRaised(and, gate);
    // The top of a stack must have a wire, where its pad alone is too small.
    const layers = mayRise ? ['metal1'] : mayStackVias(tech) ? every : [upper];
    leads.push({
      net: netOf(circuit, gate.net),
      x: andX + and.gates[gate.slot],
      layers,
      mayRise,
      devices: gate.devices.length + gate.dummies.length,
    });
  }
  for (const { net: sum, slot } of sums)
    leads.push({ net: sum, x: orX + or.wires[slot], fromY: pullUpY, layers: ['metal1'], isWeak: true });
  if (sums.length > 0)
    leads.push({
      net: or.plane.pullUp.gate,
      x: link.ground,
      fromY: pullUpY + outward * toStrap,
      layers: [upper],
    });
  if (link.clock !== undefined)
    leads.push({ net: D_GO, x: link.clock, fromY: and.wires[0], layers: [crossing], runsThrough: true });
  if (!isTop && or.plane.foot) {
    const replicaY = and.wires[and.plane.wires[0].slot];
    leads.push(
      { net: or.plane.foot.gate, x: link.feed, fromY: and.wires[0], layers: [crossing] },
      { net: core.prefix + REPLICA.term, x: link.replica, fromY: replicaY, layers: [crossing] },
    );
  }
  return leads;
}
