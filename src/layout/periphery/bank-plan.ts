import type { Gate } from '../../netlist/gates.js';
import { keyError } from '../../tech/data-file.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import type { CmosTech } from '../../tech/tech.js';
import { wireBank, type RoutedNet } from './bank-wiring.js';
import { fanInRows } from './block-placer.js';
import type { BlockShape } from '../plane/d-block.js';
import type { Anchor, Part } from './parts.js';
import { placeBank, type Placement } from './placer.js';
import { stackTiers, type Stack } from './tiers.js';

/**
 * A bank is the periphery along one edge: tiers of gates, or of the D plane's blocks, between supply rails.
 * In its frame y = 0 is the power rail next to the planes, and y grows toward the pins.
 */
export interface BankProblem {
  readonly gates: readonly Gate[];
  readonly shapes: readonly BlockShape[];
  readonly blockTiers: number;
  /** How many narrower macros could not be wired. */
  readonly setbacks: number;
  readonly pullUpGate: string;
  readonly terminals: readonly Terminal[];
  readonly pins: readonly string[];
  readonly columns: number;
  /** Columns at which the supplies come down to the rails, through both wiring layers. */
  readonly feeds: readonly number[];
  /** From this column on, the OR plane's pull-ups fill the lower layers between the terminals and the rail. */
  readonly pullUpsFrom: number;
}

export interface Terminal extends Anchor {
  readonly layers: readonly string[];
}

export interface PlacedBank extends BankProblem, Placement, Stack {
  /** Whether the pins' places are given to the router, which otherwise chooses them. */
  readonly pinsInOrder: boolean;
}

export interface BankPlan extends PlacedBank {
  readonly nets: readonly RoutedNet[];
}

const MOST_EXTRA_TIERS = 40;
const ATTEMPTS = 6;
/** The edge is crowded when it is fought over this many times as hard as any other row. */
const CROWDED = 2;

/**
 * Finds a low bank that routes: it adds wiring rows where the router was short of them, then a tier. More tiers
 * do not help the wires that must pass the D plane, so a bank with one gives up, and asks for a wider macro.
 */
export function planBank(given: BankProblem, tech: CmosTech): BankPlan | undefined {
  const problem = { ...given, terminals: given.terminals.map((terminal) => ownTie(terminal, tech)) };
  const parts = partsOf(problem, tech);
  const { shapes, setbacks, terminals, columns } = problem;
  if (shapes.length > 0) {
    const placement = placeBank(problem, parts, setbacks >> 1, tech);
    const spareRows = new Array<number>(placement.tierCount + 1).fill(setbacks >> 1);
    spareRows[placement.blocks[0].tier] += fanInRows(placement.blocks, terminals, columns);
    return wireWithRows({ ...problem, ...placement, pinsInOrder: setbacks > 0 }, spareRows, tech).plan;
  }
  for (let extraTiers = 0, pinsInOrder = false; extraTiers < MOST_EXTRA_TIERS; extraTiers++) {
    const placement = placeBank(problem, parts, extraTiers, tech);
    const spareRows = new Array<number>(placement.tierCount + 1).fill(extraTiers >> 1);
    const outcome = wireWithRows({ ...problem, ...placement, pinsInOrder }, spareRows, tech);
    if (outcome.plan) return outcome.plan;
    pinsInOrder = outcome.pinsInOrder;
  }
  throw new Error('the periphery could not be wired');
}

/** Tries one placement with more and more spare rows. Says too whether its pins turned out to need putting in order. */
function wireWithRows(
  placed: Omit<PlacedBank, keyof Stack>,
  firstRows: readonly number[],
  tech: CmosTech,
): { plan?: BankPlan; pinsInOrder: boolean } {
  const spareRows = [...firstRows];
  let { pinsInOrder } = placed;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const bank = { ...placed, ...stackTiers(placed, spareRows, tech), pinsInOrder };
    const wiring = wireBank(bank, tech, dimensionsOf(tech));
    if ('nets' in wiring) return { plan: { ...bank, nets: wiring.nets }, pinsInOrder };
    // Where pins crowd the edge, one can only find room by moving a long run of others, which no net will start.
    pinsInOrder ||= (wiring.contest.at(-1) ?? 0) > CROWDED * Math.max(...wiring.contest.slice(0, -1));
    const boundaries = mostContested(bank, wiring.contest).slice(0, 1 + attempt);
    for (const boundary of boundaries) spareRows[boundary]++;
    // Rows are far cheaper than the wider macro that would come next.
    if (placed.blocks.length > 0) spareRows[boundaries[0]] += attempt;
  }
  return { pinsInOrder };
}

/** The boundaries of the tiers, by how hard the rows around them were fought over. */
function mostContested({ tiers, rows }: PlacedBank, contest: readonly number[]): number[] {
  const limits = [
    -Infinity,
    ...tiers.map(({ centre, direction, span }) => centre - (direction * span) / 2),
    Infinity,
  ];
  const totals = limits.slice(1).map((high, k) => {
    const around = contest.filter((_, row) => rows[row] >= limits[k] && rows[row] <= high);
    return around.reduce((a, b) => a + b) / around.length;
  });
  return [...totals.keys()].sort((a, b) => totals[b] - totals[a]);
}

/** Each grounded terminal gets a net, and so a tie, to itself, which saves a wire along the bank. */
function ownTie(terminal: Terminal, { power }: CmosTech): Terminal {
  return terminal.net === power.gnd ? { ...terminal, net: `${power.gnd} ${terminal.column}` } : terminal;
}

function partsOf({ gates, terminals }: BankProblem, tech: CmosTech): Part[] {
  const { gnd } = tech.power;
  const nets = new Set([...terminals.map(({ net }) => net), ...gates.flatMap(({ inputs }) => inputs)]);
  const ties = [...nets].filter((net) => net.split(' ')[0] === gnd);
  return [...gates, ...ties.map((output) => ({ kind: 'tie', inputs: [], output, size: 1 }))].map((gate) => {
    const footprint = tech.template.gates[gate.kind] as Part['footprint'] | undefined;
    if (footprint?.inputs.length !== gate.inputs.length) {
      throw keyError(tech.template.source, ['gates', gate.kind], `needs ${gate.inputs.length} inputs`);
    }
    return { ...gate, footprint };
  });
}
