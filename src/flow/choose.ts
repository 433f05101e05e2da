/** Picks the macro to build from the candidates that were laid out. */
import { InputError } from '../base/errors.js';
import { structureOf } from '../network/model.js';
import { areaOf } from '../synthesize/structure/room.js';
import { micrometres } from '../tech/tech.js';
import { slowCorner, worstDelay } from '../timing/model.js';
import type { Macro } from '../views/macro.js';
import { figure } from '../views/text.js';
import { Candidates, nearTie, type Candidate } from './candidates.js';
import { UnwiredError, type CmosBuilder, type Size } from './cmos.js';
import type { Field } from './field.js';
import type { Wishes } from './wishes.js';

/** For `--goal delay`, a share of area weighs this much against the same share of delay. */
const AREA_AGAINST_DELAY = 0.5;
/** A macro is timed in full unless its rough delay says that it misses by more than this. */
const ROUGH_DELAY_DOUBT = 1.08;
/** After so many that miss, the quickest is tried. */
const MOST_TIMINGS = 4;
/** So many others are tried in place of a macro whose supplies stay overloaded. */
const MOST_UNDERFED = 4;

export function chooseMacro(name: string, field: Field, wishes: Wishes): Macro {
  const { goal, maxDelay, sizing } = wishes.options;
  const macroOf = ({ builder, network }: Pick<Candidate, 'builder' | 'network'>): Macro =>
    builder.macro(name, synthesis, network);
  const builders = [
    field.builder,
    ...(maxDelay !== undefined && !sizing ? [field.builder.sized('fast')] : []),
  ];
  const layouts = [...new Set(builders)].map((builder) => new Candidates({ ...field, builder }, wishes));
  const candidates = layouts.flatMap((own) => own.list);
  const synthesis = field.single(layouts.every(({ isSingleBeaten }) => isSingleBeaten));
  const least = Math.min(...candidates.map((candidate) => wishes.awkwardness(candidate)));
  const fitting = candidates.filter((candidate) => wishes.awkwardness(candidate) === least);
  const roughDelay = ({ builder, network }: Candidate): number => builder.roughDelay(network);
  const cost = (candidate: Candidate): number =>
    goal === 'delay' ? roughDelay(candidate) * areaOf(candidate) ** AREA_AGAINST_DELAY : areaOf(candidate);
  const sorted = fitting.length > 1 ? fitting.toSorted((a, b) => cost(a) - cost(b)) : fitting;
  const ranked = [...(goal === 'delay' ? sorted : thriftiestFirst(sorted, nearTie(wishes.room)))];
  if (ranked.length > 0 && wishes.excess(ranked[0]) > 1) throw unmet(wishes, ranked[0]);

  const fallback = (): Pick<Candidate, 'builder' | 'network'> => ({
    builder: field.builder,
    network:
      field.network ?? (field.isRomAlone ? field.roms[0].network : field.builder.single(synthesis.array)),
  });
  // Wider supplies or longer delays take room, and a candidate may then no longer route.
  const reserves = candidates
    .filter((candidate) => !fitting.includes(candidate) && wishes.excess(candidate) <= 1)
    .sort((a, b) => wishes.awkwardness(a) - wishes.awkwardness(b));
  const firstWired = (): Macro => {
    try {
      return macroOf(ranked.at(0) ?? fallback());
    } catch (error) {
      const failed = ranked.shift();
      if (!(error instanceof UnwiredError) || !failed) throw error;
      const network = failed.builder.single(synthesis.array);
      const isSingleLeft = wishes.structure === 'auto' && failed.network !== network;
      if (ranked.length === 0) ranked.push(...reserves.splice(0, 1));
      if (ranked.length === 0 && isSingleLeft) ranked.push({ ...failed, network });
      if (ranked.length === 0) throw error;
      return firstWired();
    }
  };
  const first = firstWired();
  // An edge that is full of lines may have no room for the feeds that its rail needs.
  const bestFed = (): Macro => {
    if (!isOverloaded(first) || wishes.structure !== 'auto' || field.network) return first;
    const others = [...ranked.slice(1), ...otherFinalists(field.builder, ranked, wishes)];
    for (const other of others.sort((a, b) => cost(a) - cost(b)).slice(0, MOST_UNDERFED)) {
      try {
        const macro = macroOf(other);
        if (!isOverloaded(macro)) return macro;
      } catch (error) {
        if (!(error instanceof UnwiredError)) throw error;
      }
    }
    return first;
  };
  if (maxDelay === undefined) return withinOutline(bestFed(), wishes);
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

function isOverloaded({ supplies }: Macro): boolean {
  return (supplies.worstRatio ?? 0) > 1;
}

/** The search's other single arrays that fit. */
function otherFinalists(builder: CmosBuilder, known: readonly Candidate[], wishes: Wishes): Candidate[] {
  return builder.finalists.flatMap((array) => {
    const network = builder.single(array);
    const size = known.some((other) => other.network === network) ? undefined : builder.measure(network);
    return size && wishes.excess(size) <= 1 ? { ...size, builder, network } : [];
  });
}

/** Where a ROM is as good as the smallest, so that the two may differ greatly, the least delay times power leads. */
function thriftiestFirst(bySize: readonly Candidate[], tie: number): readonly Candidate[] {
  const single = bySize.find(({ network }) => structureOf(network) === 'single');
  const most = Math.min(tie * Math.min(...bySize.map(areaOf)), single ? areaOf(single) : Infinity);
  const near = bySize.filter((candidate) => areaOf(candidate) <= most);
  if (near.length < 2 || !near.some(({ network }) => network.rom && !network.rom.isSwappable)) return bySize;
  const waste = ({ builder, network }: Candidate): number =>
    builder.roughDelay(network) * builder.roughCurrent(network);
  const best = near.reduce((a, b) => (waste(b) < waste(a) ? b : a));
  return [best, ...bySize.filter((candidate) => candidate !== best)];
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
