import { deviceWidths, type Gate } from '../circuit/gates.js';
import { keyError } from '../tech/data-file.js';
import { dimensionsOf } from '../tech/dimensions.js';
import type { Scope } from '../tech/formula.js';
import type { CmosTech } from '../tech/tech.js';
import { largestSize, type Anchor, type Part, type PlacedPart } from './parts.js';
import { placeParts } from './placer.js';
import { wireBank, type RoutedNet } from './bank-wiring.js';

/**
 * A bank is the periphery along one edge: tiers of gates between supply rails, wired over the top.
 * In its frame y = 0 is the power rail next to the planes, and y grows toward the pins.
 */
export interface BankProblem {
  readonly gates: readonly Gate[];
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

export interface Tier {
  /** The y of its gates' input contacts, and the distances from there to its rails. */
  readonly centre: number;
  readonly nRail: number;
  readonly pRail: number;
  readonly size: number;
  /** 1 where the p side is toward the pins, else -1. */
  readonly direction: number;
}

export interface Rail {
  readonly y: number;
  /** How many tiers lie between it and the planes. The even ones carry power, and the odd ones ground. */
  readonly boundary: number;
}

export interface PlacedBank extends BankProblem {
  readonly tiers: readonly Tier[];
  readonly rails: readonly Rail[];
  readonly rows: readonly number[];
  readonly placed: readonly PlacedPart[];
  /** Whether the pins' places are given to the router, which otherwise chooses them. */
  readonly pinsInOrder: boolean;
}

export interface BankPlan extends PlacedBank {
  readonly nets: readonly RoutedNet[];
}

/** Router rows between the planes' terminals and the first rail, which let wires step round its feeds. */
export const LEAD_ROWS = 2;
const MOST_EXTRA_TIERS = 40;
const ATTEMPTS = 6;
/** The edge is crowded when it is fought over this many times as hard as any other row. */
const CROWDED = 2;

/** Finds a low bank that routes: it adds wiring rows where the router was short of them, then a tier. */
export function planBank(given: BankProblem, tech: CmosTech): BankPlan {
  const dimension = dimensionsOf(tech);
  const problem = { ...given, terminals: given.terminals.map((terminal) => ownTie(terminal, tech)) };
  const parts = partsOf(problem, tech);
  const height = (size: number): number => railDistances(size, tech, dimension).reduce((a, b) => a + b);
  let pinsInOrder = false;
  for (let extraTiers = 0; extraTiers < MOST_EXTRA_TIERS; extraTiers++) {
    const placed = placeParts(
      parts,
      problem.terminals,
      new Set(problem.pins),
      problem.columns,
      extraTiers,
      height,
    );
    const tierCount = placed.reduce((most, { tier }) => Math.max(most, tier + 1), 1);
    const spareRows = new Array<number>(tierCount + 1).fill(extraTiers >> 1);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const bank = { ...problem, ...stackTiers(placed, spareRows, tech, dimension), placed, pinsInOrder };
      const wiring = wireBank(bank, tech, dimension);
      if ('nets' in wiring) return { ...bank, nets: wiring.nets };
      // Where pins crowd the edge, one can only find room by moving a long run of others, which no net will start.
      pinsInOrder ||= (wiring.contest.at(-1) ?? 0) > CROWDED * Math.max(...wiring.contest.slice(0, -1));
      for (const boundary of mostContested(bank, wiring.contest).slice(0, 1 + attempt)) spareRows[boundary]++;
    }
  }
  throw new Error('the periphery could not be wired');
}

/** The boundaries of the tiers, by how hard the rows around them were fought over. */
function mostContested({ tiers, rows }: PlacedBank, contest: readonly number[]): number[] {
  const limits = [-Infinity, ...tiers.map(({ centre }) => centre), Infinity];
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

function railDistances(size: number, tech: CmosTech, dimension: Scope): [n: number, p: number] {
  const { n, p } = deviceWidths(tech, size);
  const beyond = dimension('railToDiffusion');
  return [dimension('nInner') + n + beyond, dimension('pInner') + p + beyond];
}

function stackTiers(
  placed: readonly PlacedPart[],
  spareRows: readonly number[],
  tech: CmosTech,
  dimension: Scope,
): Pick<BankPlan, 'tiers' | 'rails' | 'rows'> {
  const pitch = dimension('trackPitch');
  const rows = Array.from({ length: LEAD_ROWS + 1 }, (_, k) => (k - LEAD_ROWS) * pitch);
  const spread = (from: number, distance: number): number => {
    const count = Math.floor(distance / pitch);
    for (let k = 1; k <= count; k++) rows.push(from + Math.floor((k * distance) / count));
    return from + distance;
  };
  const rails: Rail[] = [{ y: 0, boundary: 0 }];
  // Rows over the gates are of use only with metals to spare. Otherwise a channel opens between two rails.
  const inChannels = !tech.layers.metal2;
  const stretched = (distance: number, spare: number): number =>
    inChannels ? distance : Math.max(distance, (Math.floor(distance / pitch) + spare) * pitch);
  const count = spareRows.length - 1;
  const tiers = Array.from({ length: count }, (_, tier): Tier => {
    const size = largestSize(placed.filter((member) => member.tier === tier));
    const direction = tier % 2 === 0 ? -1 : 1;
    const distances = railDistances(size, tech, dimension);
    const [inner, outer] = direction > 0 ? distances : distances.toReversed();
    if (inChannels && spareRows[tier] > 0) {
      rails.push({ y: spread(rows[rows.length - 1], (spareRows[tier] + 1) * pitch), boundary: tier });
    }
    const toInner = stretched(inner, spareRows[tier]);
    const toOuter = stretched(outer, tier === count - 1 ? spareRows[count] : 0);
    const centre = spread(rows[rows.length - 1], toInner);
    rails.push({ y: spread(centre, toOuter), boundary: tier + 1 });
    const [nRail, pRail] = direction > 0 ? [toInner, toOuter] : [toOuter, toInner];
    return { centre, nRail, pRail, size, direction };
  });
  if (inChannels) spread(rows[rows.length - 1], spareRows[count] * pitch);
  return { tiers, rails, rows };
}
