import { InputError } from '../../base/errors.js';
import { EDGES, type Circuit } from '../../netlist/circuit.js';
import type { Edge } from '../../netlist/plane.js';
import { signalPorts } from '../../netlist/ports.js';
import { roundUp, type Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import { planBank, type BankPlan } from '../periphery/bank-plan.js';
import { pinStep } from '../periphery/bank-grid.js';
import { wellOverhang } from '../periphery/bank.js';
import { columnsWanted, roomForBlocks } from '../periphery/block-placer.js';
import { shapeOf, type BlockShape } from '../plane/d-block.js';
import type { Box, Span } from '../geometry/geometry.js';
import { pinRoom } from '../periphery/pins.js';
import { andFrame, farEnd, orFrame, type PlaneFrame } from '../plane/plane-frame.js';
import { pullUpPositions } from '../plane/plane.js';
import { terminalsOf, type BankTerminals } from './terminals.js';
import { gateTierHeight } from '../periphery/tiers.js';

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
  /** The clock of the D plane's blocks on the top edge, if it has any there. */
  readonly clock?: number;
  readonly replica: number;
  readonly feed: number;
  readonly ground: number;
}

export interface Side extends BankTerminals {
  readonly bank: BankPlan;
}

/** What a bank is taken to have, in weighing a wider macro against another tier of the D plane. */
const GATE_TIERS = 2;
/** Each step spreads the AND plane's lines by this share of the way to standing over their blocks. */
const SPREAD_STEP = 0.2;
const MOST_STEPS = 20;
/** Each time that the wiring fails, the bank gains this share of columns too. */
const WIDENING = 0.05;

/** A D plane is wider than its lines. Where they cannot fan in from it, the AND plane is spread to meet it. */
export function planFloor(circuit: Circuit, tech: CmosTech): FloorPlan {
  const shapes = circuit.d.map((block) => shapeOf(block, tech));
  const wanted = columnsWanted(shapes, tech);
  const shortfall = new Array<number>(circuit.and.gateSlots).fill(0);
  for (const { net, slot } of circuit.and.gates)
    shortfall[slot] = Math.max(shortfall[slot], (wanted.get(net) ?? 1) - 1);
  for (let step = 0, setbacks = 0; step < MOST_STEPS; step++) {
    const share = step * SPREAD_STEP;
    const and = andFrame(
      circuit.and,
      tech,
      shortfall.map((columns) => share * columns),
    );
    const { isEasy, complete } = draft(circuit, tech, and, shapes);
    if (!isEasy && share < 1) continue;
    const plan = complete(setbacks++);
    if (plan) return plan;
  }
  throw new Error('the D plane could not be wired');
}

/** All that is quick to work out. Completing it places and routes the banks. */
function draft(
  circuit: Circuit,
  tech: CmosTech,
  and: PlaneFrame,
  shapes: readonly BlockShape[],
): { isEasy: boolean; complete(setbacks: number): FloorPlan | undefined } {
  const or = orFrame(circuit.or, tech, and);
  const { dimension } = and;
  const { margin, site } = tech.outline;
  const { wellPastDiffusion, wellPastTap } = tech.rules;
  const pitch = dimension('columnPitch');
  const link = linkOf(
    and,
    or,
    circuit.d.some(({ edge, foot }) => edge === 'top' && foot),
  );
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
  const edges = EDGES.filter(
    (edge) => edge === 'bottom' || [...circuit.gates, ...circuit.d].some((part) => part.edge === edge),
  );
  const pins = edges.map((edge) => pinsOn(circuit, edge));
  const pinColumns = Math.max(...pins.map((list) => list.length)) * pinStep(tech, dimension);
  const feedCount = fingers ? Math.ceil(pinColumns / (fingers.feedEvery - 1)) + 1 : 0;
  const lastWire = orX + or.wires[or.wires.length - 1];
  const least = Math.max(
    orX + farEnd(or) + wellPastDiffusion + margin,
    orX + or.grounds[or.grounds.length - 1] + pastWire,
    bankX + Math.round((lastWire - bankX) / pitch) * pitch + pastColumn,
    bankX + (pinColumns + feedCount - 1) * pitch + pastColumn,
    link.ground + barWidth,
  );
  const columnsUpTo = (x: number): number => Math.floor((x - pastColumn - bankX) / pitch) + 1;
  const pullUpsFrom = Math.round((link.ground - bankX) / pitch);
  const terminals = edges.map((edge) => terminalsOf(circuit, tech, { and, or, link, orX, bankX }, edge));
  const problems = terminals.map(({ edge, leads }, k) => ({
    gates: circuit.gates.filter((gate) => gate.edge === edge),
    shapes: shapes.filter(({ block }) => block.edge === edge),
    terminals: leads,
    pins: pins[k],
    pullUpGate: circuit.pullUpGate,
    pullUpsFrom,
  }));
  const restHeight = farEnd(and) + edges.length * GATE_TIERS * gateTierHeight(1, tech);
  const rooms = problems.map((problem) =>
    roomForBlocks({ ...problem, columns: columnsUpTo(least) }, restHeight, tech),
  );
  const worth = Math.max(...rooms.map((room) => room.columns));

  const complete = (setbacks: number): FloorPlan | undefined => {
    const wanted = Math.ceil(worth * (1 + setbacks * WIDENING));
    const x1 = x0 + roundUp(Math.max(least, bankX + (wanted - 1) * pitch + pastColumn) - x0, site[0]);
    const columns = columnsUpTo(x1);
    const feeds = feedColumns(tech, dimension, [x0 - bankX, x1 - bankX], columns);
    const sides: Side[] = [];
    for (const [k, problem] of problems.entries()) {
      const bank = planBank({ ...problem, columns, feeds, setbacks, blockTiers: rooms[k].tiers }, tech);
      if (!bank) return undefined;
      sides.push({ ...terminals[k], bank });
    }

    const toEdge = Math.max(pastRail, pinRoom(tech, dimension));
    const [y0, top] = sides.map(({ railY, outward, bank }) => railY + outward * (depthOf(bank) + toEdge));
    const ceiling = sides.length > 1 ? top : farEnd(and) + wellPastTap + margin;
    const y1 = y0 + roundUp(ceiling - y0, site[1]);
    return { and, or, link, orX, railX, bankX, sides, outline: { x0, y0, x1, y1 } };
  };
  return { isEasy: rooms.every((room) => room.isEasy), complete };
}

/** Bars on a wiring layer stand back from the sides, which the via stacks of a power grid may touch. */
export function barInset({ power, layers }: CmosTech): number {
  return power.fingers ? 0 : layers.metal1.space;
}

export function depthOf(bank: BankPlan): number {
  return bank.rows[bank.rows.length - 1];
}

function pinsOn(circuit: Circuit, edge: Edge): string[] {
  const nets = new Set([
    ...circuit.gates.flatMap((gate) => (gate.edge === edge ? [...gate.inputs, gate.output] : [])),
    ...circuit.d.flatMap((block) => (block.edge === edge ? block.gates.map(({ net }) => net) : [])),
  ]);
  return signalPorts(circuit.ports)
    .map((port) => port.name)
    .filter((name) => nets.has(name));
}

function linkOf(and: PlaneFrame, or: PlaneFrame, carriesClock: boolean): Link {
  const pitch = and.dimension('columnPitch');
  const first = and.contacts[and.contacts.length - 1] + and.dimension('planeToFeed');
  const toGround = or.dimension('groundToFeed');
  if (and.plane.foot) {
    // Wires go down to the bank here, each on a column of its own.
    const clock = carriesClock ? roundUp(first, pitch) : undefined;
    const replica = roundUp(first, pitch) + (carriesClock ? pitch : 0);
    return { clock, replica, feed: replica + pitch, ground: replica + pitch + roundUp(toGround, pitch) };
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
