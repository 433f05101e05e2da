import { Random } from '../../base/random.js';
import { byNet, LOCAL_NET, netsOf, type Anchor, type PlacedPart } from './parts.js';

/** The wire that it takes to cross a tier, in columns. */
const TIER_COST = 2;
const MOVES_A_PART = 40;
/** The largest worsening that each stage may accept. Thresholds need no exponentials, so machines agree. */
const THRESHOLDS = [6, 5, 4, 3, 3, 2, 2, 1, 1, 0];
const [LONGEST_MOVE, LONGEST_GAP] = [5, 18];

interface Net {
  readonly pins: readonly { readonly member: PlacedPart; readonly offset: number }[];
  readonly anchors: readonly Anchor[];
  readonly leaves: boolean;
}

/** Shortens the wiring by moving and swapping nearby parts, with threshold accepting. */
export function anneal(
  placed: readonly PlacedPart[],
  tierSizes: readonly number[],
  columns: number,
  anchors: readonly Anchor[],
  pinNets: ReadonlySet<string>,
): void {
  const netsAt = localNets(placed, anchors, pinNets);
  const slots = tierSizes.map(() => new Array<PlacedPart | undefined>(columns).fill(undefined));
  const width = (member: PlacedPart): number => member.part.footprint.columns;
  const mark = (member: PlacedPart, value: PlacedPart | undefined): unknown =>
    slots[member.tier].fill(value, member.column, member.column + width(member));
  const fits = (member: PlacedPart): boolean => {
    const { tier, column, part } = member;
    if (column < 0 || column + width(member) > columns || part.size > tierSizes[tier]) return false;
    for (let k = 0; k < width(member); k++) if (slots[tier][column + k]) return false;
    return true;
  };
  const cost = (member: PlacedPart | undefined): number => {
    let total = 0;
    for (const net of (member && netsAt.get(member)) ?? []) total += netCost(net, tierSizes.length);
    return total;
  };
  for (const member of placed) mark(member, member);

  const random = new Random(1);
  for (const threshold of THRESHOLDS) {
    for (let move = 0; move < MOVES_A_PART * placed.length; move++) {
      const a = placed[random.below(placed.length)];
      const tier = random.below(tierSizes.length);
      const column = a.column + random.below(2 * LONGEST_MOVE + 1) - LONGEST_MOVE;
      const b = slots[tier][column] === a ? undefined : slots[tier][column];
      const before = cost(a) + cost(b);
      const [aTier, aColumn, bColumn] = [a.tier, a.column, b?.column ?? column];
      // Parts of unequal width change places flush at either end.
      const slack = b && random.below(2) ? width(b) - width(a) : 0;
      mark(a, undefined);
      if (b) mark(b, undefined);
      a.tier = tier;
      a.column = bColumn + slack;
      if (b) Object.assign(b, { tier: aTier, column: aColumn - slack });
      const apart =
        !b || a.tier !== b.tier || a.column >= b.column + width(b) || b.column >= a.column + width(a);
      if (!(apart && fits(a) && (!b || fits(b)) && cost(a) + cost(b) <= before + threshold)) {
        a.tier = aTier;
        a.column = aColumn;
        if (b) Object.assign(b, { tier, column: bColumn });
      }
      mark(a, a);
      if (b) mark(b, b);
    }
  }
}

function localNets(
  placed: readonly PlacedPart[],
  anchors: readonly Anchor[],
  pinNets: ReadonlySet<string>,
): Map<PlacedPart, Net[]> {
  const anchorsOn = byNet(anchors, ({ net }) => [net]);
  const netsAt = new Map(placed.map((member): [PlacedPart, Net[]] => [member, []]));
  for (const [name, members] of byNet(placed, ({ part }) => netsOf(part))) {
    const pins = members.map((member) => {
      const { inputs, output, footprint } = member.part;
      return { member, offset: name === output ? footprint.output : footprint.inputs[inputs.indexOf(name)] };
    });
    const own = anchorsOn.get(name) ?? [];
    for (const [from, to] of stretches([...members, ...own].map(({ column }) => column))) {
      const isWithin = ({ column }: { readonly column: number }): boolean => column >= from && column <= to;
      const near = pins.filter(({ member }) => isWithin(member));
      const net = { pins: near, anchors: own.filter(isWithin), leaves: pinNets.has(name) };
      for (const { member } of near.length > LOCAL_NET ? [] : near) netsAt.get(member)?.push(net);
    }
  }
  return netsAt;
}

/** A net from array to array is long wherever its gates are, so each stretch of it counts as a net. */
function stretches(columns: readonly number[]): [number, number][] {
  const found: [number, number][] = [];
  for (const column of columns.toSorted((a, b) => a - b)) {
    const last = found.at(-1);
    if (last && column - last[1] <= LONGEST_GAP) last[1] = column;
    else found.push([column, column]);
  }
  return found;
}

/** Wide nets cost more than their length, since they cross each other and so need rows of their own. */
function netCost({ pins, anchors, leaves }: Net, tierCount: number): number {
  let left = Infinity;
  let right = -Infinity;
  let inner = tierCount;
  let outer = leaves ? tierCount : 0;
  for (const { member, offset } of pins) {
    left = Math.min(left, member.column + offset);
    right = Math.max(right, member.column + offset);
    inner = Math.min(inner, member.tier);
    outer = Math.max(outer, member.tier);
  }
  for (const { column, tier = -1 } of anchors) {
    left = Math.min(left, column);
    right = Math.max(right, column);
    inner = Math.min(inner, tier);
    outer = Math.max(outer, tier);
  }
  const span = right - left;
  return span + ((span * span) >> 3) + TIER_COST * (outer - inner);
}
