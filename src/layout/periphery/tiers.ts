import { deviceWidths, GATE_SIZES } from '../../netlist/gates.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import type { CmosTech } from '../../tech/tech.js';
import { blockRows, LEAD_ROWS, type PlacedBlock } from '../plane/d-block.js';
import { largestSize, type PlacedPart } from './parts.js';

export interface Tier {
  /** The y of its gates' input contacts, or of its wires' ends by their pull-ups, and the distances from there to its rails. */
  readonly centre: number;
  readonly nRail: number;
  readonly pRail: number;
  /** How far the D plane's wires run toward the ground rail. A tier of gates has 0. */
  readonly span: number;
  /** 1 where the p side is toward the pins, else -1. */
  readonly direction: number;
}

export interface Rail {
  readonly y: number;
  /** How many tiers lie between it and the planes. The even ones carry power, and the odd ones ground. */
  readonly boundary: number;
}

export interface Stack {
  readonly tiers: readonly Tier[];
  readonly rails: readonly Rail[];
  /** The y of each row of the router's grid. */
  readonly rows: readonly number[];
}

/** The rows that a tier's contents fix, from its p side on, and the least distances from those to its rails. */
interface Profile {
  readonly core: readonly number[];
  readonly n: number;
  readonly p: number;
}

const MOST_SHARED_ROWS = 2;
/** The rest of the taps' reach is for the devices. */
const TAP_SHARE = 0.8;

function gateProfile(size: number, tech: CmosTech): Profile {
  const dimension = dimensionsOf(tech);
  const { n, p } = deviceWidths(tech, size);
  const beyond = dimension('railToDiffusion');
  return { core: [0], n: dimension('nInner') + n + beyond, p: dimension('pInner') + p + beyond };
}

export function gateTierHeight(size: number, tech: CmosTech): number {
  const { n, p } = gateProfile(size, tech);
  return n + p;
}

/** Rows over the gates part them from their rail's taps, so a boundary passes on what would part them too far. */
function withinTapReach(spareRows: readonly number[], tech: CmosTech): number[] {
  const { tapReach = Infinity } = tech.rules;
  const most = tech.layers.metal2
    ? Math.floor((TAP_SHARE * tapReach) / dimensionsOf(tech)('trackPitch'))
    : Infinity;
  let owed = 0;
  return spareRows.map((own) => {
    const rows = Math.min(most, own + owed);
    owed += own - rows;
    return rows;
  });
}

/** Stacks the tiers outward from the planes, with so many `spareRows` of wiring at each boundary. */
export function stackTiers(
  {
    placed,
    blocks,
    leastSize = 1,
  }: {
    readonly placed: readonly PlacedPart[];
    readonly blocks: readonly PlacedBlock[];
    readonly leastSize?: number;
  },
  wantedRows: readonly number[],
  tech: CmosTech,
): Stack {
  const pitch = dimensionsOf(tech)('trackPitch');
  const spareRows = withinTapReach(wantedRows, tech);
  const rows = Array.from({ length: LEAD_ROWS + 1 }, (_, k) => (k - LEAD_ROWS) * pitch);
  const spread = (distance: number): number => {
    const [from, count] = [rows[rows.length - 1], Math.floor(distance / pitch)];
    for (let k = 1; k <= count; k++) rows.push(from + Math.floor((k * distance) / count));
    return from + distance;
  };
  const profileOf = (tier: number): Profile => {
    const shapes = blocks.filter((block) => block.tier === tier).map(({ shape }) => shape);
    return shapes.length > 0
      ? { core: blockRows(shapes), n: pitch, p: LEAD_ROWS * pitch }
      : gateProfile(Math.max(leastSize, largestSize(placed.filter((member) => member.tier === tier))), tech);
  };
  const rails: Rail[] = [{ y: 0, boundary: 0 }];
  // Rows over the gates are of use only with metals to spare. Otherwise a channel opens between two rails.
  const inChannels = !tech.layers.metal2;
  const count = spareRows.length - 1;
  // The tiers on both sides of a rail share its rows, which gives both room for wider devices.
  const spareBefore = (boundary: number): number =>
    inChannels
      ? 0
      : boundary === count
        ? spareRows[count]
        : Math.min(MOST_SHARED_ROWS, spareRows[boundary] >> 1);
  const spareAfter = (boundary: number): number =>
    inChannels ? 0 : spareRows[boundary] - (boundary === 0 ? 0 : spareBefore(boundary));
  const wider = gateProfile(GATE_SIZES[1], tech);
  const stretched = (profile: Profile, side: 'n' | 'p', spare: number): number =>
    Math.max(
      profile[side],
      (Math.floor(profile[side] / pitch) + spare) * pitch,
      spare > 0 && profile.core.length === 1 ? wider[side] : 0,
    );
  const tiers = Array.from({ length: count }, (_, tier): Tier => {
    const profile = profileOf(tier);
    const { core } = profile;
    const span = core[core.length - 1];
    const direction = tier % 2 === 0 ? -1 : 1;
    if (inChannels && spareRows[tier] > 0)
      rails.push({ y: spread((spareRows[tier] + 1) * pitch), boundary: tier });
    const toInner = stretched(profile, direction > 0 ? 'n' : 'p', spareAfter(tier));
    const toOuter = stretched(profile, direction > 0 ? 'p' : 'n', spareBefore(tier + 1));
    const first = spread(toInner);
    const outward = direction > 0 ? core.map((depth) => span - depth).reverse() : core;
    rows.push(...outward.slice(1).map((offset) => first + offset));
    rails.push({ y: spread(toOuter), boundary: tier + 1 });
    return direction > 0
      ? { centre: first + span, nRail: toInner + span, pRail: toOuter, span, direction }
      : { centre: first, nRail: toOuter + span, pRail: toInner, span, direction };
  });
  if (inChannels) spread(spareRows[count] * pitch);
  return { tiers, rails, rows };
}
