import { Meter } from '../base/meter.js';
import { lowestBit } from './bits.js';
import { CofactorStack, COVERED } from './cofactor-stack.js';
import type { Cover } from './cover.js';
import { blankCube, type Cube } from './cube.js';
import type { Domain } from './domain.js';
import { copyCube } from './relations.js';

/**
 * Finds the gaps of a cover: the points of a region that none of its cubes holds. This one search is
 * tautology, containment and reduction. Load frame 0 of `stack`, then ask about any cube that meets its region.
 */
export class GapFinder {
  readonly stack: CofactorStack;
  /** After `find` succeeds: a cube made of gaps alone. */
  readonly gap: Cube;
  /** Where the search last succeeded: a cube in which every part belongs to some gap. */
  private readonly reach: Cube;
  private readonly nothing: Cube;

  constructor(
    private readonly domain: Domain,
    meter: Meter,
  ) {
    this.stack = new CofactorStack(domain, meter);
    this.gap = blankCube(domain);
    this.reach = blankCube(domain);
    this.nothing = blankCube(domain);
  }

  /** Whether there is a gap inside this cube. */
  find(within: Int32Array, at: number): boolean {
    for (let slice = 0; slice < this.stack.slices; slice++) {
      if (this.search(this.stack.slice(slice, within, at), this.nothing)) return true;
    }
    return false;
  }

  /** Grows `hull` into the smallest cube that also holds every gap inside this cube. */
  enclose(within: Int32Array, at: number, hull: Cube): void {
    for (let slice = 0; slice < this.stack.slices; slice++) {
      const frame = this.stack.slice(slice, within, at);
      if (frame !== COVERED) this.encloseFrame(frame, hull);
    }
  }

  /** Looks for a gap on each value that the hull lacks. One gap usually settles several values. */
  private encloseFrame(frame: number, hull: Cube): void {
    const { stack, reach } = this;
    const { words, masks, variableAt } = this.domain;
    for (let word = 0; word < words; word++) {
      for (let open; (open = stack.data[frame + word] & ~hull[word]);) {
        if (stack.count(frame) === 0) {
          for (let rest = word; rest < words; rest++) hull[rest] |= stack.data[frame + rest];
          return;
        }
        const field = masks[variableAt[word * 32 + lowestBit(open)]];
        if (this.search(stack.without(frame, word, field & ~open), hull)) {
          for (let other = 0; other < words; other++) hull[other] |= reach[other];
        } else {
          stack.data[frame + word] &= ~(field & open);
          if ((stack.data[frame + word] & field) === 0 || !stack.sift(frame, frame)) return;
        }
      }
    }
  }

  /** Depth first, trying values outside `known` first. Uses the frame up. */
  private search(frame: number, known: Cube): boolean {
    if (frame === COVERED) return false;
    const { stack, domain } = this;
    while (stack.count(frame) > 0) {
      stack.survey(frame);
      if (stack.unate) {
        // Each cube depends on two variables or more, so it can be avoided whichever one value is fixed.
        copyCube(domain, this.reach, 0, stack.data, frame);
        stack.keepBareValues(frame);
        copyCube(domain, this.gap, 0, stack.data, frame);
        return true;
      }
      if (!stack.keepBareValues(frame)) {
        const variable = stack.splitVariable;
        const word = stack.wordOf(frame, variable);
        const values = stack.data[frame + word] & domain.masks[variable];
        let first = stack.splitValues(frame, variable, word);
        if ((first & ~known[word]) === 0 && values & ~known[word]) first ^= values;
        if (this.search(stack.without(frame, word, values ^ first), known)) return true;
        stack.data[frame + word] &= ~first;
      }
      if (!stack.sift(frame, frame)) return false;
    }
    copyCube(domain, this.reach, 0, stack.data, frame);
    copyCube(domain, this.gap, 0, stack.data, frame);
    return true;
  }
}

/** A cube inside `region` that the cover misses entirely, or undefined if the cover holds all of `region`. */
export function findGap(cover: Cover, region: Cube, meter = new Meter()): Cube | undefined {
  const finder = new GapFinder(cover.domain, meter);
  finder.stack.begin(region, 0);
  finder.stack.addCover(cover);
  return finder.find(region, 0) ? finder.gap : undefined;
}

export function isTautology(cover: Cover, meter = new Meter()): boolean {
  return findGap(cover, cover.domain.full, meter) === undefined;
}
