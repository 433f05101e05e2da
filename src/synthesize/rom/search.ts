// Chooses a ROM's select inputs, its stored polarities and the values of its don't cares.

import type { RomShape } from '../../api/array.js';
import { networkOfArray, ROM_LIMITS } from '../../network/model.js';
import { romOf } from '../../rom/compact.js';
import { arrayOfContents, type Contents } from '../../rom/contents.js';
import { DONT_CARE } from '../../spec/spec.js';
import {
  areaOf,
  excessOf,
  type Estimate,
  type Proposal,
  type RomRoom,
  type Room,
} from '../structure/room.js';
import { scoreOf } from '../structure/shortlist.js';
import { estimateRom } from './estimate.js';
import { emptied, matched } from './fill.js';

export interface RomRequest {
  readonly room: Room & { readonly rom: RomRoom };
  /** For each output, the polarity that it must be stored in, if any. */
  readonly phases: readonly (boolean | null)[];
  /** Whether the shape must serve any contents. */
  readonly isSwappable: boolean;
}

interface Trial extends Estimate {
  readonly selected: readonly number[];
  readonly shape: RomShape;
  readonly contents: Contents;
}

/** The bits that the search for select inputs may look at, and the most exchanges that it tries. */
const [WORK, MOST_EXCHANGES] = [6e6, 150];
/** Shapes are improved, and proposed, within this multiple of the best score. */
const [SEARCH_REACH, PROPOSAL_REACH] = [1.25, 1.1];
/** Shared word lines make a decoder irregular, and harder to wire than its estimate says. */
const MATCHING_DOUBT = 0.9;
/** Each is a layout, which for so many bits takes long, and for which the estimate is near enough. */
const [MOST_PROPOSALS, MANY_BITS] = [3, 2 ** 15];

/** The best few, each with a different number of select inputs. */
export function proposeRoms(contents: Contents, request: RomRequest): Proposal[] {
  const { room, isSwappable } = request;
  const { inputCount, outputs } = contents;
  const inputs = [...Array(inputCount).keys()];
  const score = (trial: Trial): number => scoreOf(trial, room, Number(room.wantsSpeed));
  const best = (trials: readonly Trial[]): Trial => trials.reduce((a, b) => (score(b) < score(a) ? b : a));
  const polarities = (isSwappable ? [outputs.map(() => false)] : polaritiesOf(contents)).map((free) => {
    const inverted = free.map((isInverted, output) => request.phases[output] ?? isInverted);
    return { inverted, contents: emptied(contents, inverted) };
  });
  const attempt = (
    selected: readonly number[],
    { inverted, contents }: (typeof polarities)[number],
  ): Trial => {
    const shape = { selects: levelsOf(selected), inverted, ...(isSwappable && { isSwappable }) };
    return {
      selected,
      shape,
      contents,
      ...estimateRom(romOf(contents, shape, room.isClocked), room, room.rom),
    };
  };

  const counts = Array.from({ length: ROM_LIMITS.selects + 1 }, (_, count) => count).filter(
    (count) => count < inputCount && inputCount - count <= ROM_LIMITS.decoded,
  );
  const starts = counts.map((count) => {
    const ends = [inputs.slice(inputCount - count), ...(isSwappable ? [] : [inputs.slice(0, count)])];
    return best(ends.flatMap((selected) => polarities.map((polarity) => attempt(selected, polarity))));
  });
  const near = (trials: readonly Trial[], reach: number): Trial[] =>
    trials.filter((trial) => score(trial) <= reach * score(best(trials))).sort((a, b) => score(a) - score(b));
  const promising = near(starts, SEARCH_REACH);
  const exchanges = Math.min(MOST_EXCHANGES, WORK / (outputs.length * 2 ** inputCount * promising.length));
  const hasDontCares = outputs.some((values) => values.includes(DONT_CARE));
  const improved = promising.map((start) => {
    if (isSwappable) return start;
    const polarity = { inverted: [...start.shape.inverted], contents: start.contents };
    const found = exchanged(start, inputs, exchanges, (selected) => attempt(selected, polarity), score);
    if (!hasDontCares) return found;
    const filled = matched(contents, found.shape.selects, polarity.inverted);
    const tried = attempt(found.selected, { ...polarity, contents: filled });
    return score(tried) < MATCHING_DOUBT * score(found) ? tried : found;
  });
  // An estimate may be wrong about whether one fits, so with a wish about the outline the runners-up stay.
  const hasWish = room.maxWidth !== undefined || room.maxHeight !== undefined || room.wantsSpeed;
  const kept = hasWish
    ? near([...improved, ...starts.filter((start) => !promising.includes(start))], Infinity)
    : near(improved, PROPOSAL_REACH);
  return kept
    .slice(0, !hasWish && outputs.length * 2 ** inputCount >= MANY_BITS ? 1 : MOST_PROPOSALS)
    .sort((a, b) => excessOf(a, room) - excessOf(b, room) || areaOf(a) - areaOf(b))
    .map(({ shape, contents, width, height, delay }) => {
      const array = arrayOfContents(contents, shape.selects.flat(), shape.inverted);
      return { network: { ...networkOfArray(array), rom: shape }, width, height, delay };
    });
}

/** The first level takes the last inputs, and as many as it can, since its switches then have room for more fingers. */
function levelsOf(selected: readonly number[]): number[][] {
  if (selected.length <= ROM_LIMITS.level) return selected.length > 0 ? [[...selected]] : [];
  const far = selected.length - ROM_LIMITS.level;
  return [selected.slice(far), selected.slice(0, far)];
}

/** None inverted, those that empty the commonest word, and those that leave each output mostly 0. */
function polaritiesOf({ inputCount, outputs }: Contents): boolean[][] {
  const counts = new Map<string, number>();
  for (let address = 0; address < 2 ** inputCount; address++) {
    const word = outputs.map((values) => Number(values[address] === 1)).join('');
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const [commonest] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
  const countOf = (values: Int8Array, wanted: number): number =>
    values.reduce((sum, value) => sum + Number(value === wanted), 0);
  const mostly = outputs.map((values) => Number(countOf(values, 1) > countOf(values, 0))).join('');
  return [...new Set(['0'.repeat(outputs.length), commonest, mostly])].map((word) =>
    [...word].map((bit) => bit === '1'),
  );
}

/** Exchanges a select input for another input, for as long as that helps and the tries last. */
function exchanged(
  start: Trial,
  inputs: readonly number[],
  tries: number,
  attempt: (selected: readonly number[]) => Trial,
  score: (trial: Trial) => number,
): Trial {
  let best = start;
  const moves = start.selected.length * inputs.length;
  for (let move = 0, lastGain = 0; move < lastGain + moves && tries >= 1; move++) {
    const [place, input] = [
      move % start.selected.length,
      inputs[Math.floor(move / start.selected.length) % inputs.length],
    ];
    const leaving = best.selected[place];
    if (input === leaving || (best.selected.includes(input) && best.shape.selects.length < 2)) continue;
    const tried = attempt(
      best.selected.map((own) => (own === leaving ? input : own === input ? leaving : own)),
    );
    tries--;
    if (score(tried) < score(best)) [best, lastGain] = [tried, move];
  }
  return best;
}
