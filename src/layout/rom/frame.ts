/** Where a ROM's rows, word lines and multiplexer lie. The bit lines run along x, and row 0 is at y = 0. */
import { mostUnstrapped } from '../../netlist/arrange.js';
import type { Edge } from '../../netlist/plane.js';
import type { RomCore } from '../../netlist/rom/core.js';
import { andPlaneDimensions } from '../../tech/dimensions.js';
import { roundUp } from '../../tech/formula.js';
import { contactPads } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';
import { leastToGround, type PlaneFrame } from '../plane/plane-frame.js';
import { pullUpPositions } from '../plane/plane.js';
import { romSite, type RomSite } from './site.js';

/**
 *     pull-ups | leads | multiplexer | plane | ground
 *
 * `and` frames the leads and the multiplexer as it would an AND plane, whose wires are the sense wires.
 */
export interface RomFrame {
  readonly core: RomCore;
  readonly site: RomSite;
  readonly and: PlaneFrame;
  /** The x of the pull-ups' power rail, of the ground wire, and of each contact and word line of the plane. */
  readonly railX: number;
  readonly groundX: number;
  readonly contacts: readonly number[];
  readonly words: readonly number[];
  /** Those of the contacts at which a ground wire has its taps. */
  readonly taps: readonly number[];
  /** By edge, the y at which its word lines meet their metal straps, and the same for the select lines. */
  readonly straps: Readonly<Record<Edge | 'selects', readonly number[]>>;
  /** By column, where its sense wire goes to a bank. */
  readonly leads: readonly { readonly x: number; readonly edge: Edge }[];
}

/** Beside the address bits, the columns that the other nets from edge to edge need, and those of a synchronous cycle. */
const [SPARE_RISERS, CYCLE_RISERS] = [4, 2];

/** The contacts from one tap to the next. */
const TAPS_EVERY = { free: 4, withInserts: 16 };

/** The x of a contact of the multiplexer, which counts them from the plane. */
export const contactX = ({ and }: RomFrame, contact: number): number =>
  and.contacts[and.contacts.length - 1 - contact];
export const slotX = ({ and }: RomFrame, slot: number): number => and.gates[and.gates.length - 1 - slot];

export function romFrame(core: RomCore, tech: CmosTech): RomFrame {
  const { multiplexer, wordLines, senses, rom } = core;
  const dimension = andPlaneDimensions(tech);
  const pitch = dimension('columnPitch');
  const edges = [...new Set(wordLines.map(({ edge }) => edge))];
  const site = romSite(tech, edges.length > 1);
  const { straps, ...axis } = rowAxis(core, edges, site, tech);

  // Over the last level a lead has a metal to itself, if there is one and no strap takes it. The two edges share the leads' columns.
  const sharedSlots = Math.ceil(rom.columns.length / edges.length);
  // A synchronous ROM's replica is on top and goes to the bottom, in a column of its own.
  const replicas = senses.length - rom.columns.length;
  const leadSlots = sharedSlots + replicas;
  const firstContacts = senses.flatMap((net) => {
    const own = multiplexer.switches.filter(({ to }) => to === net);
    return own.length > 0 ? Math.min(...own.map(({ toContact }) => toContact)) : [];
  });
  const isOver = tech.layers.metal2 && straps.selects.length === 0;
  const firstLead = isOver ? Math.max(1, ...firstContacts) : multiplexer.slots + 1;
  const risers =
    edges.length > 1 && straps.bottom.length > 0
      ? rom.decoded.length + SPARE_RISERS + CYCLE_RISERS * replicas
      : 0;
  const slots = Math.max(multiplexer.slots + 1, leadSlots + firstLead + risers);
  const gates = Array.from({ length: slots }, (_, slot) => slot * pitch);
  const wires = senses.map((net) => ({
    net,
    slot: multiplexer.tracks.get(net) ?? 0,
    reversed: false,
    devices: [],
    shared: false,
    loads: [],
  }));
  const grounding = { groundEvery: core.tapsEvery, footEvery: core.tapsEvery, groundCuts: 1 };
  const and: PlaneFrame = {
    plane: {
      gateSlots: slots,
      wireSlots: axis.wires.length,
      gates: [],
      wires,
      cuts: [],
      pullUp: core.pullUp,
      ...grounding,
    },
    gatePitch: pitch,
    innerGroundWidth: dimension('groundWidth'),
    dimension,
    gates,
    contacts: [...gates, slots * pitch].map((x) => x - (pitch >> 1)),
    ...axis,
    straps: [],
    feet: [],
  };
  const leads = senses.map((_, column) =>
    column < sharedSlots || column >= rom.columns.length
      ? { x: Math.min(column, sharedSlots) * pitch, edge: 'bottom' as const }
      : { x: (rom.columns.length - 1 - column) * pitch, edge: 'top' as const },
  );

  const clear =
    and.contacts[slots] +
    Math.max(
      dimension('diffusionEnd') + dimension('diffusion.space') + site.end,
      Math.max(site.pad[0], dimension('metal0.padShort')) + dimension('metal0.space'),
    );
  const firstWord = edges.length > 1 ? clear + (site.pitch >> 1) : roundUp(clear + (site.pitch >> 1), pitch);
  const tapsEvery = site.tapInsert > 0 ? TAPS_EVERY.withInserts : TAPS_EVERY.free;
  const isTapped = (contact: number): boolean => contact % tapsEvery === 1 && contact < wordLines.length;
  const words = wordLines.map(
    (_, k) => firstWord + k * site.pitch + Math.ceil(k / tapsEvery) * site.tapInsert,
  );
  const contacts = [...words, words[words.length - 1] + site.pitch].map(
    (x, k) => x - ((site.pitch + (isTapped(k) ? site.tapInsert : 0)) >> 1),
  );
  const taps = contacts.filter((_, k) => isTapped(k));
  const halfPad = Math.ceil(contactPads(tech, 'via0').pads[1].long / 2);
  const groundX =
    contacts[words.length] + halfPad + dimension('metal1.space') + Math.ceil(dimension('groundWidth') / 2);
  const railX = pullUpPositions(and)[0] - dimension('pullUpRail');
  return { core, site, and, railX, groundX, contacts, taps, words, straps, leads };
}

/** Each two rows share a ground wire, of which every so many has the taps. Straps lie in the gaps that have none. */
function rowAxis(
  { ties, tapsEvery, multiplexer }: RomCore,
  edges: readonly Edge[],
  site: RomSite,
  tech: CmosTech,
): Pick<PlaneFrame, 'wires' | 'grounds'> & Pick<RomFrame, 'straps'> {
  const dimension = andPlaneDimensions(tech);
  // Between its closer word lines a tap always stands upright.
  const toTaps =
    leastToGround(tech, dimension) + Math.ceil(dimension('tap.padLong') / 2) - dimension('halfTap');
  const count = Math.max(0, Math.ceil(ties.length / mostUnstrapped(tech)) - 1);
  const strapped = new Map<number, keyof RomFrame['straps']>();
  for (const edge of edges) {
    for (let strap = 1; strap <= count; strap++) {
      const share = (2 * strap) / (2 * count + 1);
      let row = Math.floor(ties.length * (edge === 'top' ? 1 - share : share)) | 1;
      while (strapped.has(row)) row += 2;
      strapped.set(row, edge);
    }
  }
  for (let strap = 1; strap <= count && multiplexer.slots > 0; strap++) {
    const wish = (ties.length * 2 * strap) / (2 * count + 1);
    const free = multiplexer.borders.filter((row) => !strapped.has(row) && row % tapsEvery !== 0);
    for (const row of free.sort((a, b) => Math.abs(a - wish) - Math.abs(b - wish)).slice(0, 1))
      strapped.set(row, 'selects');
  }
  const [wires, grounds] = [[0], [-toTaps]];
  const straps = { bottom: [] as number[], top: [] as number[], selects: [] as number[] };
  for (let row = 1; row < ties.length; row++) {
    const [below, edge] = [wires[row - 1], strapped.get(row)];
    if (edge) straps[edge].push(below + site.toStrap);
    if (row % tapsEvery === 0) grounds.push(below + toTaps);
    const plain = row % 2 === 0 ? site.acrossGround : site.acrossGap;
    wires.push(below + (edge ? 2 * site.toStrap : row % tapsEvery === 0 ? 2 * toTaps : plain));
  }
  return { wires, grounds: [...grounds, wires[wires.length - 1] + toTaps], straps };
}
