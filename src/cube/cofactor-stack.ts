import type { Meter } from '../base/meter.js';
import { countBits, lowestBit, occupied, withRoom } from './bits.js';
import type { Cover } from './cover.js';
import type { CubeIndex } from './cube-index.js';
import type { Domain } from './domain.js';

/** The tag of a cube whose points are of no interest. Other cubes have tags from 0 up. */
export const FIXED = -1;
/** What the methods that make a frame return when fixed cubes cover its whole region. */
export const COVERED = -1;

/**
 * The working memory of every divide-and-conquer routine: a stack of cofactors in one array.
 *
 * A frame is a region (a cube) and the cubes that meet it, and is named by its offset in `data`. It holds
 * the region's words, the number of cubes, then for each cube the parts of the region that it lacks and a tag.
 * Frame 0 is loaded by the caller. Frames made from it confine each wide variable to one word, so
 * that from there on every field is narrow. A new frame overwrites the earlier children of its parent.
 */
export class CofactorStack {
  data: Int32Array = new Int32Array(1024);
  /** The tags of the cubes that came to hold a whole region. The caller pops them. */
  readonly holders: number[] = [];
  /** The number of ways to confine the wide variables. */
  readonly slices: number;

  /** From `survey`: the values that no cube depending on their variable has, so the hardest to cover. */
  readonly bare: Int32Array;
  /** From `survey`: whether every variable that matters has a bare value. */
  unate = false;
  /** From `survey`: the variable to split. */
  splitVariable = 0;
  /** Counters for `survey`, by the position of each field's top bit. All 0 between calls. */
  private readonly dependents: Int32Array;
  /** From `tally`: the top bits of the fields that some cube depends on. */
  private used = 0;
  /** The mask of the field that each bit is in. */
  private readonly fieldAt: Int32Array;

  constructor(
    readonly domain: Domain,
    private readonly meter: Meter,
  ) {
    const { words, offsets, endWords, masks } = domain;
    this.slices = domain.wideVariables.reduce((n, wide) => n * (endWords[wide] - (offsets[wide] >> 5)), 1);
    this.bare = new Int32Array(words);
    this.dependents = new Int32Array(words * 32);
    this.fieldAt = domain.variableAt.map((variable) => (variable < 0 ? 0 : masks[variable]));
  }

  /** Empties frame 0 and gives it this region. */
  begin(region: Int32Array, at: number): void {
    const { words } = this.domain;
    this.data = withRoom(this.data, words + 1);
    for (let word = 0; word < words; word++) this.data[word] = region[at + word];
    this.data[words] = 0;
  }

  /** Adds a cube to frame 0. */
  add(source: Int32Array, at: number, tag: number): void {
    const { words } = this.domain;
    const end = this.end(0);
    if (end + words + 1 > this.data.length) this.data = withRoom(this.data, end + words + 1);
    const { data } = this;
    for (let word = 0; word < words; word++) data[end + word] = data[word] & ~source[at + word];
    data[end + words] = tag;
    data[words]++;
  }

  addCover(cover: Cover): void {
    for (let index = 0; index < cover.count; index++) this.add(cover.data, index * this.domain.words, FIXED);
  }

  /** Adds the cubes that meet the region of frame 0, as fixed ones, but for the one with id `except`. */
  addMeeting(index: CubeIndex, except = -1): void {
    if (index.size === 0) return;
    const count = index.meeting(this.data, 0);
    for (let i = 0; i < count; i++) {
      if (index.hits[i] !== except) this.add(index.cubes.data, index.hits[i] * this.domain.words, FIXED);
    }
  }

  count(frame: number): number {
    return this.data[frame + this.domain.words];
  }

  /** The cofactor of frame 0 by a cube that meets its region, within one of the `slices`. */
  slice(slice: number, within: Int32Array, at: number): number {
    const { words, wideVariables, offsets, endWords } = this.domain;
    const child = this.copyRegion(0);
    const { data } = this;
    for (let word = 0; word < words; word++) data[child + word] &= within[at + word];
    for (let i = 0, rest = slice; i < wideVariables.length; i++) {
      const first = offsets[wideVariables[i]] >> 5;
      const span = endWords[wideVariables[i]] - first;
      const kept = first + (rest % span);
      if (data[child + kept] === 0) return COVERED;
      for (let word = first; word < first + span; word++) if (word !== kept) data[child + word] = 0;
      rest = (rest / span) | 0;
    }
    return this.sift(0, child) ? child : COVERED;
  }

  /** The cofactor for the region less some parts of one word. */
  without(frame: number, word: number, parts: number): number {
    const child = this.copyRegion(frame);
    this.data[child + word] &= ~parts;
    return this.sift(frame, child) ? child : COVERED;
  }

  /** After `survey`: confines each variable that has bare values to them. False if there is none. */
  keepBareValues(frame: number): boolean {
    const { data, bare, fieldAt } = this;
    let changed = false;
    for (let word = 0; word < this.domain.words; word++) {
      for (let rest = bare[word]; rest; changed = true) {
        const field = fieldAt[word * 32 + lowestBit(rest)];
        data[frame + word] &= ~field | rest;
        rest &= ~field;
      }
    }
    return changed;
  }

  /**
   * Fills frame `to`, whose region is set, with the cubes of `from` that meet it; the two may be the same.
   * A fixed cube that depends on one variable is cut out of the region instead, as in unit propagation.
   * False if a fixed cube holds all that is left.
   */
  sift(from: number, to: number): boolean {
    const { words, lowBits, topBits } = this.domain;
    const { data, fieldAt } = this;
    const first = to + words + 1;
    for (let source = from, again = true; again; source = to) {
      const count = data[source + words];
      this.meter.spend(20 + count * (3 * words + 3));
      again = false;
      let out = first;
      let kept = 0;
      cubes: for (let i = 0, at = source + words + 1; i < count; i++, at += words + 1) {
        let dependence = 0;
        let lastWord = 0;
        for (let word = 0; word < words; word++) {
          const region = data[to + word];
          const lacks = data[at + word] & region;
          data[out + word] = lacks;
          if (lacks === 0) continue;
          const fields = occupied(lacks, lowBits[word]) & topBits[word];
          if (fields & ~occupied(region ^ lacks, lowBits[word])) continue cubes;
          dependence += fields & (fields - 1) ? 2 : 1;
          lastWord = word;
        }
        const tag = data[at + words];
        if (dependence === 0) {
          if (tag === FIXED) return false;
          this.holders.push(tag);
        } else if (dependence === 1 && tag === FIXED) {
          const lacks = data[out + lastWord];
          data[to + lastWord] &= lacks | ~fieldAt[lastWord * 32 + lowestBit(lacks)];
          again = kept > 0;
        } else {
          data[out + words] = tag;
          out += words + 1;
          kept++;
        }
      }
      data[to + words] = kept;
    }
    return true;
  }

  /** Looks over a frame that has cubes, and sets `bare`, `unate` and `splitVariable`. */
  survey(frame: number): void {
    const { words, variableAt } = this.domain;
    const { data, dependents, fieldAt, bare } = this;
    let steps = this.end(frame) - frame;
    let bestScore = 0;
    this.unate = true;
    for (let word = 0; word < words; word++) {
      const admitted = this.tally(frame, word);
      bare[word] = 0;
      for (let used = this.used; used; used &= used - 1) {
        const top = word * 32 + lowestBit(used);
        const values = data[frame + word] & fieldAt[top];
        bare[word] |= values & ~admitted;
        if ((values & ~admitted) === 0) this.unate = false;
        // A variable with many values takes many splits to settle.
        const score = dependents[top] / (countBits(values) + 2);
        if (score > bestScore) {
          bestScore = score;
          this.splitVariable = variableAt[top];
        }
        steps += dependents[top];
        dependents[top] = 0;
      }
    }
    this.meter.spend(30 + 3 * steps);
  }

  /** Counts one word's `dependents` and sets `used`. Returns the values that some dependent cube has. */
  private tally(frame: number, word: number): number {
    const { data, dependents, fieldAt } = this;
    const stride = this.domain.words + 1;
    const lowBits = this.domain.lowBits[word];
    const topBits = this.domain.topBits[word];
    let admitted = 0;
    this.used = 0;
    for (let at = frame + stride + word, end = this.end(frame); at < end; at += stride) {
      const lacks = data[at];
      let fields = occupied(lacks, lowBits) & topBits;
      for (this.used |= fields; fields; fields &= fields - 1) {
        const top = word * 32 + lowestBit(fields);
        dependents[top]++;
        admitted |= fieldAt[top] & ~lacks;
      }
    }
    return admitted;
  }

  /** How many cubes of a frame depend on a variable. */
  dependentsOf(frame: number, variable: number): number {
    const word = this.wordOf(frame, variable);
    const mask = this.domain.masks[variable];
    let count = 0;
    const end = this.end(frame);
    for (let at = frame + this.domain.words + 1; at < end; at += this.domain.words + 1) {
      if (this.data[at + word] & mask) count++;
    }
    return count;
  }

  /** The word to which a frame confines a variable. */
  wordOf(frame: number, variable: number): number {
    let word = this.domain.offsets[variable] >> 5;
    while (this.data[frame + word] === 0) word++;
    return word;
  }

  /** One side of a split: the values of the variable that the first cube depending on it lacks. */
  splitValues(frame: number, variable: number, word: number): number {
    const { words, masks } = this.domain;
    let at = frame + words + 1 + word;
    while ((this.data[at] & masks[variable]) === 0) at += words + 1;
    return this.data[at] & masks[variable];
  }

  private end(frame: number): number {
    return frame + (this.count(frame) + 1) * (this.domain.words + 1);
  }

  private copyRegion(frame: number): number {
    const child = this.end(frame);
    if (2 * child - frame > this.data.length) this.data = withRoom(this.data, 2 * child - frame);
    const { data } = this;
    for (let word = 0; word < this.domain.words; word++) data[child + word] = data[frame + word];
    return child;
  }
}
