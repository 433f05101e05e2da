import { InputError } from '../../base/errors.js';
import type { Meter } from '../../base/meter.js';
import type { Circuit } from '../../netlist/circuit.js';
import { EDGES } from '../../netlist/plane.js';
import type { CmosTech } from '../../tech/tech.js';
import { box, type Span } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import { Tiles } from '../geometry/tiles.js';
import { depthOf, type BankProblem } from '../periphery/bank-model.js';
import { columnsWanted, roomForBlocks } from '../periphery/block-placer.js';
import { gateTierHeight } from '../periphery/tiers.js';
import { shapeOf, type BlockShape } from '../plane/d-block.js';
import { andFrame, farEnd, type PlaneFrame } from '../plane/plane-frame.js';
import { romFrame } from '../rom/frame.js';
import { isLayered } from '../wiring/layers.js';
import { overPlanes, type OverPlanes } from '../wiring/over-planes.js';
import { planBanks } from '../wiring/plan-banks.js';
import type { Wired } from '../wiring/wire-banks.js';
import { bankContents, netsBetweenArrays, underPullUps, type BankContents } from './bank-problems.js';
import { Outlines } from './outlines.js';
import { placeCores } from './place-cores.js';
import type { FloorPlan, Strip } from './plan.js';
import { drawStrip } from './strip.js';
import { sideOf } from './terminals.js';
import { Width } from './width.js';

/** What a bank is taken to have, in weighing a wider macro against another tier of the D plane. */
const GATE_TIERS = 2;
/** Each step spreads the AND plane's lines by this share of the way to standing over their blocks. */
const SPREAD_STEP = 0.2;
const MOST_STEPS = 20;
/** Each time that the wiring fails, the bank gains this share of columns too. */
const WIDENING = 0.05;
/** Without a D plane it fails only when far short. So many widths are then tried. */
const [WIDENING_OF_GATES, MOST_WIDTHS] = [0.5, 4];
/** How often the router may give up on the banks of one width. One that is hard to wire is seldom worth its room. */
const MOST_FAILURES = { brief: 7, persisting: 240 };
/** The share of the rows over the planes that nets can fill. */
const CROSSING_FILL = 0.8;

export interface Planning {
  /** Whether nets must be able to go from array to array, or from one edge to the other. */
  readonly crosses: boolean;
  /** Whether to go on, with more room and wider macros, for as long as the meter allows. */
  readonly persists: boolean;
  readonly meter: Meter;
}

/**
 * Undefined if the periphery could not be wired. A D plane is wider than its lines. Where they cannot fan in from it,
 * the AND plane is spread to meet it.
 */
export function planFloor(circuit: Circuit, tech: CmosTech, planning: Planning): FloorPlan | undefined {
  const shapes = circuit.d.map((block) => shapeOf(block, tech));
  const wanted = columnsWanted(shapes, tech);
  const steps = shapes.length > 0 ? MOST_STEPS : planning.persists ? MOST_WIDTHS : 1;
  for (let step = 0, setbacks = 0; step < steps; step++) {
    const share = step * SPREAD_STEP;
    const frames = circuit.cores.map(({ and }) => {
      const spread = new Array<number>(and.gateSlots).fill(0);
      for (const { net, slot } of and.gates)
        spread[slot] = Math.max(spread[slot], share * ((wanted.get(net) ?? 1) - 1));
      return andFrame(and, tech, spread);
    });
    const { isEasy, complete } = draft(circuit, tech, frames, shapes, planning);
    if (!isEasy && share < 1) continue;
    const plan = complete(setbacks++);
    if (plan) return plan;
  }
  return undefined;
}

/** All that is quick to work out. Completing it places and routes the banks. */
function draft(
  circuit: Circuit,
  tech: CmosTech,
  frames: readonly PlaneFrame[],
  shapes: readonly BlockShape[],
  { crosses, persists, meter }: Planning,
): { isEasy: boolean; complete(setbacks: number): FloorPlan | undefined } {
  const cores = placeCores(circuit, frames, tech);
  const rom = circuit.rom && romFrame(circuit.rom, tech);
  const body = { cores, rom, first: rom ?? cores[0] };
  const width = new Width(body, tech);
  const { bankX } = width;
  const hasTop =
    circuit.rom?.wordLines.some(({ edge }) => edge === 'top') ??
    cores.some(({ and, or }) => [...and.plane.gates, ...or.plane.wires].some((track) => track.reversed));
  const sides = EDGES.slice(0, hasTop ? 2 : 1).map((edge) => sideOf(circuit, body, bankX, edge, tech));
  const arrays = { ...body, sides, bankX };
  const isOver = crosses && isLayered(tech);
  const contentsAt = (columns: number): BankContents[] =>
    bankContents(circuit, arrays, shapes, isOver ? columns : undefined, tech);
  const contents = contentsAt(width.leastColumns(0));
  const outlines = new Outlines(arrays, width, tech);
  const arePinsFree = isOver && circuit.options.pins !== 'opposite';
  const pins = contents.map((bank) => bank.pins.length);
  const least = width.leastColumns(
    arePinsFree ? Math.ceil(pins.reduce((a, b) => a + b) / sides.length) : Math.max(...pins),
  );
  const restHeight = farEnd(body.first.and) + sides.length * GATE_TIERS * gateTierHeight(1, tech);
  const rooms = contents.map((bank) => roomForBlocks({ ...bank, columns: least }, restHeight, tech));

  const complete = (setbacks: number): FloorPlan | undefined => {
    const worth = Math.max(...rooms.map((room) => room.columns));
    const spread = (1 + setbacks * WIDENING_OF_GATES) * outlines.spreadFor(worth, contents);
    const wanted = Math.ceil(worth * (shapes.length > 0 ? 1 + setbacks * WIDENING : spread));
    const { across, columns } = width.holding(
      shapes.length > 0 ? wanted : outlines.thriftiestColumns(wanted, contents, isOver),
    );
    const strip: Strip = { ...arrays, across, supplyMargin: circuit.supplyMargin };
    const common = {
      columns,
      feedable: feedable(strip, columns, tech),
      underPullUps: underPullUps(strip, columns),
    };
    const problems = contentsAt(columns).map((bank, k): BankProblem => ({
      ...bank,
      ...common,
      blockTiers: rooms[k].tiers,
    }));
    const over = isOver ? spaceOver(strip, tech) : undefined;
    const tracks = Math.floor(CROSSING_FILL * (over?.rows.length ?? 0));
    const channelRows = Math.max(0, netsBetweenArrays(circuit, strip) - tracks);
    const groups = over ? [problems] : problems.map((bank) => [bank]);
    const heightOf = groups.length > 1 ? undefined : (depths: number[]): number => outlines.height(depths);
    const limits = {
      // Latches crowd a bank.
      mostFailures: persists
        ? MOST_FAILURES.persisting
        : MOST_FAILURES.brief * (circuit.options.style === 'synchronous' ? 2 : 1),
      mayWiden: persists && setbacks + 1 < MOST_WIDTHS,
    };
    const wired: Wired[] = [];
    for (const banks of groups) {
      const group = planBanks(
        { banks, over, arePinsFree, channelRows, setbacks, spread, heightOf, ...limits },
        tech,
        meter,
      );
      if (!group) return undefined;
      wired.push(group);
    }
    const banks = wired.flatMap((group) => group.banks);
    const outline = box(across, outlines.upright(banks.map(depthOf)));
    return { ...strip, banks, wirings: wired.map(({ wiring }) => wiring), outline };
  };
  return { isEasy: rooms.every((room) => room.isEasy), complete };
}

function spaceOver(strip: Strip, tech: CmosTech): OverPlanes {
  const { sides, first, bankX, across } = strip;
  const sketch = new Sketch(tech);
  const between: Span = [sides[0].terminalY, sides.at(1)?.terminalY ?? farEnd(first.and)];
  drawStrip(sketch, strip, new Tiles(tech, 'strip'));
  sketch.rect('metal3', [across[0], across[0] + tech.power.barWidth], between);
  sketch.rect('metal3', [across[1] - tech.power.barWidth, across[1]], between);
  return overPlanes(sketch.cell('strip'), between, bankX, tech);
}

/** Feeds lie between the two supply bars, where the fingers of both supplies reach. */
function feedable(
  { first: { and }, across, bankX }: Strip,
  columns: number,
  tech: CmosTech,
): Span | undefined {
  const { fingers, barWidth } = tech.power;
  if (!fingers) return undefined;
  const { dimension } = and;
  const pitch = dimension('columnPitch');
  const clear = barWidth + dimension('metal3.spaceIfWide') + Math.ceil(dimension('metal3.padLong') / 2);
  const first = Math.max(0, Math.ceil((across[0] - bankX + clear) / pitch));
  const last = Math.min(columns - 1, Math.floor((across[1] - bankX - clear) / pitch));
  if (last < first)
    throw new InputError(`power.barWidth of ${tech.name} leaves no room between the supply bars`);
  return [first, last];
}
