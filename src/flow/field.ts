/** Finds what a macro may be built as: one array, networks of several, and ROMs. */
import type { ArrayNetwork } from '../api/array.js';
import type { Spec } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { romSite } from '../layout/rom/site.js';
import { arraysOf, ROM_LIMITS } from '../network/model.js';
import { contentsOfSpec } from '../rom/contents.js';
import { formatCount, TooLargeError } from '../spec/limits.js';
import { columnCount } from '../spec/spec.js';
import type { Synthesis } from '../synthesize/options.js';
import { isBeyondCovers } from '../synthesize/rom/disorder.js';
import { proposeRoms } from '../synthesize/rom/search.js';
import { synthesizeNetworks, type Proposal } from '../synthesize/structure/search.js';
import { dimensionsOf } from '../tech/dimensions.js';
import type { CmosBuilder } from './cmos.js';
import type { Wishes } from './wishes.js';

export interface Field {
  readonly builder: CmosBuilder;
  /** The single array: the best by its layouts, or with `isHasty` by its estimate, where it is only to be reported. */
  single(isHasty: boolean): Omit<Synthesis, 'stopped'>;
  /** What is laid out in its place, from a report. */
  readonly network?: ArrayNetwork;
  readonly proposals: readonly Proposal[];
  readonly roms: readonly Proposal[];
  /** Whether the single array is there only for the report. */
  readonly isRomAlone?: boolean;
}

const MOST_ROM_INPUTS = ROM_LIMITS.selects + ROM_LIMITS.decoded;
/** A function is listed, to see whether a ROM suits it, up to so many bits, or if its spec has a row for this share of its addresses. */
const [LISTED_BITS, TABLE_SHARE] = [2 ** 17, 1 / 16];
/** In a smaller table the decoders alone outweigh an array. */
const FEWEST_BITS = 256;

const bitsOf = (spec: Spec): number => columnCount(spec.outputs) * 2 ** columnCount(spec.inputs);

/** Why a binary spec is too large for a ROM, if it is. */
export function romRefusal(spec: Spec, mostBits: number = ROM_LIMITS.bits): string | undefined {
  const [inputs, outputs] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  if (inputs <= MOST_ROM_INPUTS && bitsOf(spec) <= mostBits) return undefined;
  return `${formatCount(2 ** inputs)} words of ${outputs} bits are too many for a ROM here`;
}

function tooLargeForRom(spec: Spec): InputError {
  const [inputs, outputs] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  const highBits = Math.max(inputs - MOST_ROM_INPUTS, Math.ceil(Math.log2(bitsOf(spec) / ROM_LIMITS.bits)));
  const limits = `${formatCount(ROM_LIMITS.bits)} bits and ${formatCount(2 ** MOST_ROM_INPUTS)} words`;
  return new TooLargeError(
    `a ROM holds at most ${limits}, and this table has ${formatCount(2 ** inputs)} words of ${outputs} bits. ` +
      `Divide it by its highest address bits into ${formatCount(2 ** highBits)} tables of ${formatCount(2 ** (inputs - highBits))} words, and choose among their outputs`,
    { file: spec.file },
  );
}

/** The ROMs for a binary spec, where they are wished for or worth weighing, and whether nothing else is. */
export function romsFor(
  spec: Spec,
  { structure, options, room, tech }: Wishes,
): { roms: Proposal[]; isRomAlone: boolean } {
  const { behaviour } = spec;
  const rows = behaviour.kind === 'rows' ? behaviour.rows.length : 0;
  const isTable = rows >= TABLE_SHARE * 2 ** columnCount(spec.inputs);
  const isWished = structure === 'rom';
  const isOpen = structure === 'auto' && options.engine === undefined && spec.groups.length === 0;
  const isWeighed = isOpen && bitsOf(spec) >= FEWEST_BITS && (isTable || bitsOf(spec) <= LISTED_BITS);
  if (!isWished && !isWeighed) return { roms: [], isRomAlone: false };
  const isTooLarge = romRefusal(spec) !== undefined;
  if (isTooLarge && isWished) throw tooLargeForRom(spec);
  const contents = contentsOfSpec(spec);
  const isRomAlone = isWished || isBeyondCovers(contents);
  if (isTooLarge && isRomAlone) throw tooLargeForRom(spec);
  if (isTooLarge) return { roms: [], isRomAlone };

  const [site, pitch] = [romSite(tech, room.isLayered), dimensionsOf(tech)('columnPitch')];
  const rom = { wordPitch: site.pitch / pitch, rowPitch: (site.acrossGround + site.acrossGap) / 2 / pitch };
  const phases = spec.inverted.map((phase) => phase ?? (options.phase === 'keep' ? false : null));
  return {
    roms: proposeRoms(contents, { room: { ...room, rom }, phases, isSwappable: options.engine === 'none' }),
    isRomAlone,
  };
}

export async function searchField(
  builder: CmosBuilder,
  wishes: Wishes,
  timeLimit: number | undefined,
): Promise<Field & { readonly stopped: boolean }> {
  const { binary } = builder;
  const { roms, isRomAlone } = romsFor(binary, wishes);
  if (isRomAlone) {
    const rowsBefore = binary.behaviour.kind === 'rows' ? binary.behaviour.rows.length : undefined;
    const synthesis = { array: arraysOf(roms[0].network)[0].array, rowsBefore, proven: false };
    return { builder, roms, isRomAlone, proposals: [], single: () => synthesis, stopped: false };
  }
  const request = wishes.request(builder, timeLimit);
  const { single, ...found } = await synthesizeNetworks(binary, { ...request, room: wishes.room });
  let best: Synthesis | undefined;
  return {
    ...found,
    builder,
    roms,
    single: (isHasty) => best ?? (isHasty ? single() : (best = single(request.cost))),
  };
}
