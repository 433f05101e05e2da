/** Picks the macro to build from the search's single array and its networks, by laying the likely ones out. */
import { InputError } from '../base/errors.js';
import { networkOfArray, structureOf, type ArrayNetwork } from '../network/model.js';
import type { Synthesis } from '../synthesize/options.js';
import { estimateNetwork } from '../synthesize/structure/estimate.js';
import { excessOf, type Proposal } from '../synthesize/structure/room.js';
import { micrometres } from '../tech/tech.js';
import { slowCorner, worstDelay } from '../timing/model.js';
import type { Macro } from '../views/macro.js';
import { figure } from '../views/text.js';
import type { CmosBuilder, Size } from './cmos.js';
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

interface Candidate extends Size {
  readonly builder: CmosBuilder;
  readonly network: ArrayNetwork;
}

/** Once one fits, so many proposals are laid out, and of those only the ones whose estimate is within this share of winning. */
const [MOST_LAYOUTS, ESTIMATE_TRUST] = [{ low: 2, normal: 4, high: 8 }, 0.94];
/** No single array is laid out against a network of less than this share of its estimated area. */
const SINGLE_BEATEN = 0.8;
/** Finalists within the first multiple of the least area are as good as it. No speed is worth the second. */
const [NEAR_TIE, FOR_SPEED] = [1.05, 1.6];
/** One whose estimate is so many times too long will not fit. */
const FAR_OFF = 1.12;
/** Each that does not route takes long to say so. */
const MOST_UNROUTED = 3;
/** For `--goal delay`, a share of area weighs this much against the same share of delay. */
const AREA_AGAINST_DELAY = 0.5;
/** A macro is timed in full unless its rough delay says that it misses by more than this. */
const ROUGH_DELAY_DOUBT = 1.08;
/** After so many that miss, the quickest is tried. */
const MOST_TIMINGS = 4;

const areaOf = ({ width, height }: Size): number => width * height;

export function chooseMacro(name: string, field: Field, wishes: Wishes): Macro {
  const { goal, maxDelay, sizing } = wishes.options;
  const macroOf = ({ builder, network }: Pick<Candidate, 'builder' | 'network'>): Macro =>
    builder.macro(name, synthesis, network);
  const builders = [
    field.builder,
    ...(maxDelay !== undefined && !sizing ? [field.builder.sized('fast')] : []),
  ];
  const layouts = [...new Set(builders)].map((builder) => laidOut({ ...field, builder }, wishes));
  const candidates = layouts.flatMap((own) => own.candidates);
  const synthesis = field.single(layouts.every(({ isSingleBeaten }) => isSingleBeaten));
  const least = Math.min(...candidates.map((candidate) => wishes.awkwardness(candidate)));
  const fitting = candidates.filter((candidate) => wishes.awkwardness(candidate) === least);
  const roughDelay = ({ builder, network }: Candidate): number => builder.roughDelay(network);
  const cost = (candidate: Candidate): number =>
    goal === 'delay' ? roughDelay(candidate) * areaOf(candidate) ** AREA_AGAINST_DELAY : areaOf(candidate);
  const sorted = fitting.length > 1 ? fitting.toSorted((a, b) => cost(a) - cost(b)) : fitting;
  const ranked = goal === 'delay' ? sorted : thriftiestFirst(sorted);
  if (ranked.length > 0 && wishes.excess(ranked[0]) > 1) throw unmet(wishes, ranked[0]);

  const first = macroOf(
    ranked.at(0) ?? {
      builder: field.builder,
      network:
        field.network ?? (field.isRomAlone ? field.roms[0].network : field.builder.single(synthesis.array)),
    },
  );
  if (maxDelay === undefined) return withinOutline(first, wishes);
  const timed = new Map([[ranked[0], first]]);
  const meets = (macro: Macro): boolean => slowDelay(macro) <= maxDelay;
  for (const candidate of ranked) {
    const scale = Math.min(...[...timed].map(([other, macro]) => slowDelay(macro) / roughDelay(other)));
    const isLikely = (): boolean =>
      timed.size < MOST_TIMINGS && scale * roughDelay(candidate) <= ROUGH_DELAY_DOUBT * maxDelay;
    const macro = timed.get(candidate) ?? (isLikely() ? macroOf(candidate) : undefined);
    if (macro && meets(macro)) return withinOutline(macro, wishes);
    if (macro) timed.set(candidate, macro);
  }
  for (const quickest of ranked.toSorted((a, b) => roughDelay(a) - roughDelay(b)).slice(0, 1))
    timed.set(quickest, timed.get(quickest) ?? macroOf(quickest));
  const [nearest] = [...timed.values()].sort((a, b) => slowDelay(a) - slowDelay(b));
  if (!meets(nearest)) throw unmet(wishes, sizeOf(nearest), slowDelay(nearest));
  return withinOutline(nearest, wishes);
}

/** Where a ROM is as good as the smallest, so that the two may differ greatly, the least delay times power leads. */
function thriftiestFirst(bySize: readonly Candidate[]): readonly Candidate[] {
  const single = bySize.find(({ network }) => structureOf(network) === 'single');
  const most = Math.min(NEAR_TIE * Math.min(...bySize.map(areaOf)), single ? areaOf(single) : Infinity);
  const near = bySize.filter((candidate) => areaOf(candidate) <= most);
  if (near.length < 2 || !near.some(({ network }) => network.rom && !network.rom.isSwappable)) return bySize;
  const waste = ({ builder, network }: Candidate): number =>
    builder.roughDelay(network) * builder.roughCurrent(network);
  const best = near.reduce((a, b) => (waste(b) < waste(a) ? b : a));
  return [best, ...bySize.filter((candidate) => candidate !== best)];
}

/** The proposals that may be best, and the single array unless it cannot be, or another structure is demanded. */
function laidOut(field: Field, wishes: Wishes): { candidates: Candidate[]; isSingleBeaten: boolean } {
  const { builder, proposals, roms } = field;
  const { room, options, pitch } = wishes;
  const candidates: Candidate[] = [];
  const lay = (network: ArrayNetwork): Size | undefined => {
    const size = builder.measure(network);
    if (size) candidates.push({ ...size, builder, network });
    return size;
  };
  const turn = (network: ArrayNetwork): ArrayNetwork => ({
    ...network,
    turned: network.turned ? undefined : true,
  });
  const add = (given: ArrayNetwork, expected?: Size): Size | undefined => {
    const network = expected && wishes.isBetterTurned(expected) ? turn(given) : given;
    const size = lay(network);
    return size && wishes.isBetterTurned(size) ? lay(turn(network)) : size;
  };
  const fittingAreas = (): number[] =>
    candidates.filter((candidate) => wishes.awkwardness(candidate) === 1).map(areaOf);
  const incumbent = (): ArrayNetwork => field.network ?? builder.single(field.single(false).array);
  const beaten =
    SINGLE_BEATEN * pitch ** 2 * areaOf(estimateNetwork(networkOfArray(field.single(true).array), room));
  const mayBeBeaten =
    !field.network && [...roms, ...proposals].some((proposal) => areaOf(proposal) * pitch ** 2 < beaten);
  const wantsSingle = !room.mustSplit && !field.isRomAlone;
  if (wantsSingle && !mayBeBeaten) add(incumbent());
  const addBestOf = (list: readonly Proposal[]): void => {
    let [tried, failed, scale] = [0, 0, Infinity];
    for (const proposal of list) {
      if (failed >= MOST_UNROUTED && candidates.length > 0) return;
      const areas = fittingAreas();
      const estimate = areaOf(proposal) * pitch ** 2;
      const least = ESTIMATE_TRUST * Math.min(1, scale) * estimate;
      const isHopeless =
        tried >= MOST_LAYOUTS[options.effort ?? 'normal'] ||
        least > Math.min(...areas) * (roms.length > 0 ? NEAR_TIE : 1);
      const isFarOff =
        candidates.length > 0 &&
        excessOf(proposal, room) >
          Math.max(FAR_OFF, Math.min(...[...roms, ...proposals].map((other) => excessOf(other, room))));
      const isFarLarger = least > Math.min(...areas) * FOR_SPEED;
      if (
        isFarOff ||
        (areas.length > 0 && (room.wantsSpeed ? isFarLarger && options.maxDelay === undefined : isHopeless))
      )
        continue;
      const size = add(proposal.network, { width: proposal.width * pitch, height: proposal.height * pitch });
      if (size) tried++;
      else failed++;
      if (size) scale = Math.min(scale, areaOf(size) / estimate);
    }
  };
  const leastOf = (list: readonly Proposal[]): number => Math.min(...list.map(areaOf));
  [roms, proposals].sort((a, b) => leastOf(a) - leastOf(b) || 0).forEach(addBestOf);
  const isSingleBeaten = field.isRomAlone || (mayBeBeaten && Math.min(...fittingAreas()) < beaten);
  if (!isSingleBeaten && (candidates.length === 0 || (mayBeBeaten && wantsSingle))) add(incumbent());
  if (options.maxDelay !== undefined && wishes.structure === 'single')
    for (const array of builder.finalists)
      if (builder.single(array) !== incumbent()) add(builder.single(array));
  return { candidates, isSingleBeaten };
}

/** At the slow corner, or the typical one where the process has no other. */
function slowDelay({ timing }: Macro): number {
  return figure(worstDelay(slowCorner(timing) ?? timing.corners[0]));
}

function sizeOf({ layout, tech }: Macro): Size {
  return { width: micrometres(tech, layout.width), height: micrometres(tech, layout.height) };
}

/** Wider supplies can make a macro a little larger than it was planned. */
function withinOutline(macro: Macro, wishes: Wishes): Macro {
  if (wishes.excess(sizeOf(macro)) > 1) throw unmet(wishes, sizeOf(macro));
  return macro;
}

function unmet(wishes: Wishes, { width, height }: Size, delayNs?: number): InputError {
  const delay = delayNs === undefined ? '' : `, with a delay of ${delayNs} ns at the slow corner`;
  return new InputError(
    `no macro was found that meets ${wishes.describe()}. The nearest is ${width} um wide and ${height} um high${delay}`,
  );
}
