import { InputError } from '../base/errors.js';
import { EDGES, type Circuit } from '../circuit/circuit.js';
import { REPLICA } from '../circuit/nets.js';
import type { Edge } from '../circuit/plane.js';
import { signalPorts } from '../circuit/ports.js';
import { roundUp, type Scope } from '../tech/formula.js';
import type { CmosTech } from '../tech/tech.js';
import { LEAD_ROWS, planBank, type BankPlan, type Terminal } from './bank-plan.js';
import { pinStep, wiringLayers } from './bank-wiring.js';
import { wellOverhang } from './bank.js';
import type { Box, Span } from './geometry.js';
import { pinRoom } from './pins.js';
import { andFrame, farEnd, orFrame, type PlaneFrame } from './plane-frame.js';
import { pullUpPositions } from './plane.js';

/**
 * Where everything goes, without its shapes. The frame is the AND plane's.
 *
 *                    top bank, if any pin is there
 *     pull-ups | AND plane | link | OR plane
 *                                   pull-ups
 *                    bottom bank
 */
export interface FloorPlan {
  readonly and: PlaneFrame;
  readonly or: PlaneFrame;
  readonly link: Link;
  /** The x of the OR plane's first wire. */
  readonly orX: number;
  /** The x of the AND pull-ups' power rail. */
  readonly railX: number;
  /** The x of the banks' first column. */
  readonly bankX: number;
  readonly sides: readonly Side[];
  readonly outline: Box;
}

/** The x of each thing that runs up between the planes. */
export interface Link {
  readonly replica: number;
  readonly feed: number;
  readonly ground: number;
}

export interface Side {
  readonly edge: Edge;
  /** 1 if the pins are above the planes, else -1. */
  readonly outward: number;
  /** The y of the bank's first rail, and of its terminals. */
  readonly railY: number;
  readonly terminalY: number;
  readonly leads: readonly Lead[];
  readonly bank: BankPlan;
}

/** A terminal, with the point in the planes from which a wire must reach it. */
export interface Lead extends Terminal {
  readonly x: number;
  readonly y: number;
}

export function planFloor(circuit: Circuit, tech: CmosTech): FloorPlan {
  const and = andFrame(circuit.and, tech);
  const or = orFrame(circuit.or, tech, and);
  const { dimension } = and;
  const { margin, site } = tech.outline;
  const { wellPastDiffusion, wellPastTap } = tech.rules;
  const pitch = dimension('columnPitch');
  const link = linkOf(and, or);
  const orX = link.ground - or.grounds[0];
  const railX = pullUpPositions(and)[0] - dimension('pullUpRail');
  const pastRail = Math.ceil(dimension('tap.padShort') / 2) + wellPastTap + margin;
  const { fingers, barWidth } = tech.power;
  // Bars on a wiring layer take room beside the wires. Those above it take none.
  const pastWire = fingers
    ? 0
    : barInset(tech) + barWidth + tech.layers.metal1.space + (dimension('groundWidth') >> 1);
  const pastColumn = Math.max(pastWire, wellOverhang(tech, dimension) + margin);

  // Where tracks and columns have one pitch, they must coincide, for a pin has no room to jog.
  const { pitch: track, offset } = tech.pins;
  const x0 = track === pitch ? -offset - roundUp(pastRail - railX - offset, track) : railX - pastRail;
  const bankX = roundUp(Math.max(x0 + pastColumn, fingers ? x0 : railX + pitch), pitch);
  const edges = EDGES.filter((edge) => edge === 'bottom' || circuit.gates.some((gate) => gate.edge === edge));
  const pins = edges.map((edge) => pinsOn(circuit, edge));
  const pinColumns = Math.max(...pins.map((list) => list.length)) * pinStep(tech, dimension);
  const feedCount = fingers ? Math.ceil(pinColumns / (fingers.feedEvery - 1)) + 1 : 0;
  const lastWire = orX + or.wires[or.wires.length - 1];
  const right = Math.max(
    orX + farEnd(or) + wellPastDiffusion + margin,
    orX + or.grounds[or.grounds.length - 1] + pastWire,
    bankX + Math.round((lastWire - bankX) / pitch) * pitch + pastColumn,
    bankX + (pinColumns + feedCount - 1) * pitch + pastColumn,
    link.ground + barWidth,
  );
  const x1 = x0 + roundUp(right - x0, site[0]);
  const columns = Math.floor((x1 - pastColumn - bankX) / pitch) + 1;
  const feeds = feedColumns(tech, dimension, [x0 - bankX, x1 - bankX], columns);
  const pullUpsFrom = Math.round((link.ground - bankX) / pitch);

  // The AND pull-ups' gate, always the first lead, carries their control to any pull-ups on the top edge.
  const topNeedsControl =
    circuit.pullUpGate !== tech.power.gnd && circuit.or.wires.some((wire) => wire.reversed);
  const sides = edges.map((edge, k): Side => {
    const outward = edge === 'top' ? 1 : -1;
    const railY = railPosition(circuit, tech, and, or, outward);
    const terminalY = railY - outward * LEAD_ROWS * dimension('trackPitch');
    const leads = leadsOf(circuit, tech, { and, or, link, orX }, outward, terminalY).map((lead) => ({
      ...lead,
      column: Math.round((lead.x - bankX) / pitch),
    }));
    const gates = circuit.gates.filter((gate) => gate.edge === edge);
    const terminals = edge === 'top' ? leads.filter((_, lead) => lead > 0 || topNeedsControl) : leads;
    const bank = planBank({ gates, terminals, pins: pins[k], columns, feeds, pullUpsFrom }, tech);
    return { edge, outward, railY, terminalY, leads: terminals, bank };
  });

  const toEdge = Math.max(pastRail, pinRoom(tech, dimension));
  const [y0, top] = sides.map(({ railY, outward, bank }) => railY + outward * (depthOf(bank) + toEdge));
  const ceiling = sides.length > 1 ? top : farEnd(and) + wellPastTap + margin;
  const y1 = y0 + roundUp(ceiling - y0, site[1]);
  return { and, or, link, orX, railX, bankX, sides, outline: { x0, y0, x1, y1 } };
}

/** Bars on a wiring layer stand back from the sides, which the via stacks of a power grid may touch. */
export function barInset({ power, layers }: CmosTech): number {
  return power.fingers ? 0 : layers.metal1.space;
}

export function depthOf(bank: BankPlan): number {
  return bank.rows[bank.rows.length - 1];
}

function pinsOn(circuit: Circuit, edge: Edge): string[] {
  const nets = new Set(
    circuit.gates.flatMap((gate) => (gate.edge === edge ? [...gate.inputs, gate.output] : [])),
  );
  return signalPorts(circuit.ports)
    .map((port) => port.name)
    .filter((name) => nets.has(name));
}

function linkOf(and: PlaneFrame, or: PlaneFrame): Link {
  const pitch = and.dimension('columnPitch');
  const first = and.contacts[and.contacts.length - 1] + and.dimension('planeToFeed');
  const toGround = or.dimension('groundToFeed');
  if (and.plane.foot) {
    // Three wires go down to the bank here, each on a column of its own.
    const replica = roundUp(first, pitch);
    return { replica, feed: replica + pitch, ground: replica + pitch + roundUp(toGround, pitch) };
  }
  const ground = roundUp(first + toGround, and.dimension('insertStep'));
  return { replica: first, feed: ground - toGround, ground };
}

/** Feeds lie between the two supply bars, where the fingers of both supplies reach. */
function feedColumns(tech: CmosTech, dimension: Scope, [x0, x1]: Span, columns: number): number[] {
  const { fingers, barWidth } = tech.power;
  if (!fingers) return [];
  const pitch = dimension('columnPitch');
  const clear = barWidth + dimension('metal3.space') + Math.ceil(dimension('metal3.padLong') / 2);
  const first = Math.max(0, Math.ceil((x0 + clear) / pitch));
  const usable = Math.min(columns - 1, Math.floor((x1 - clear) / pitch)) - first + 1;
  if (usable < 1)
    throw new InputError(`power.barWidth of ${tech.name} leaves no room between the supply bars`);
  const count = Math.max(1, Math.floor(usable / fingers.feedEvery));
  return Array.from({ length: count }, (_, k) => first + Math.floor(((k + 0.5) * usable) / count));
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
  if (!isTop && circuit.and.foot && circuit.or.foot) {
    leads.push(
      { net: circuit.and.foot.gate, x: and.gates[0], y: terminalY, layers: every },
      { net: circuit.or.foot.gate, x: link.feed, y: and.wires[0], layers: [crossing] },
      { net: REPLICA.term, x: link.replica, y: and.wires[circuit.and.wires[0].slot], layers: [crossing] },
    );
  }
  return leads;
}
