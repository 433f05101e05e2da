import type { Meter } from '../base/meter.js';
import { lowestBit } from '../cube/bits.js';
import { type Cover, CubeList } from '../cube/cover.js';
import { blankCube, type Cube } from '../cube/cube.js';
import { CubeIndex } from '../cube/cube-index.js';
import type { Domain } from '../cube/domain.js';
import { copyCube, lowerField, meet, NO_CONFLICT, soleConflict } from '../cube/relations.js';
import type { Growth } from './growth.js';

/** Grows a cube against a cover of the OFF set, as Espresso does. */
export class OffSetGrowth implements Growth {
  readonly cube: Cube;
  readonly limit: Cube;
  private readonly domain: Domain;
  private readonly off: CubeIndex;
  /** The OFF cubes that meet `limit`. Each is two or more variables away from `cube`. */
  private readonly threats: CubeList;
  private threatsListed = false;
  private readonly scratch: Cube;
  private readonly threatCounts: Int32Array;

  constructor(
    off: Cover,
    private readonly meter: Meter,
  ) {
    const { domain } = off;
    this.domain = domain;
    this.off = new CubeIndex(off, meter);
    this.threats = new CubeList(domain);
    this.cube = blankCube(domain);
    this.limit = blankCube(domain);
    this.scratch = blankCube(domain);
    this.threatCounts = new Int32Array(domain.words * 32);
  }

  begin(source: Int32Array, at: number, ceiling: Cube): void {
    const { domain, cube, limit, off } = this;
    const { words } = domain;
    for (let word = 0; word < words; word++) {
      cube[word] = source[at + word];
      limit[word] = cube[word] | ceiling[word];
    }
    const count = off.shun(cube, limit);
    this.threatsListed = false;
    this.meter.spend(20 + count * (8 + 4 * words));
  }

  admits(source: Int32Array, at: number, nextLimit: Cube): boolean {
    const { domain, scratch: joined } = this;
    const { words } = domain;
    const { data, count } = this.listThreats();
    for (let word = 0; word < words; word++) {
      joined[word] = this.cube[word] | source[at + word];
      nextLimit[word] = this.limit[word];
    }
    for (let threat = 0; threat < count * words; threat += words) {
      const variable = soleConflict(domain, joined, 0, data, threat);
      if (variable >= 0) {
        lowerField(domain, variable, nextLimit, 0, data, threat);
      } else if (variable === NO_CONFLICT) {
        this.promote(threat);
        this.meter.spend(20 + 5 * threat);
        return false;
      }
    }
    this.meter.spend(20 + 5 * count * words);
    return true;
  }

  absorb(source: Int32Array, at: number): void {
    for (let word = 0; word < this.domain.words; word++) this.cube[word] |= source[at + word];
    this.propagate();
  }

  raise(part: number): void {
    this.cube[part >> 5] |= 1 << part;
    this.propagate();
  }

  /** Raises the part that the fewest threats have, again and again. */
  finish(): void {
    const { cube, limit, threatCounts } = this;
    const { words } = this.domain;
    for (const threats = this.listThreats(); threats.count > 0;) {
      let safest = -1;
      let steps = 0;
      for (let word = 0; word < words; word++) {
        const free = limit[word] & ~cube[word];
        if (free === 0) continue;
        for (let at = word; at < threats.count * words; at += words, steps++) {
          for (let parts = threats.data[at] & free; parts; parts &= parts - 1, steps++) {
            threatCounts[word * 32 + lowestBit(parts)]++;
          }
        }
        for (let parts = free; parts; parts &= parts - 1) {
          const part = word * 32 + lowestBit(parts);
          if (threatCounts[part] === 0) cube[word] |= 1 << part;
          else if (safest < 0 || threatCounts[part] < threatCounts[safest]) safest = part;
        }
      }
      threatCounts.fill(0);
      this.meter.spend(50 + 2 * steps);
      if (safest < 0) break;
      this.raise(safest);
    }
    copyCube(this.domain, cube, 0, limit, 0);
  }

  /** Put off until needed, since many callers want only the limit. */
  private listThreats(): CubeList {
    const { off, threats } = this;
    if (this.threatsListed) return threats;
    const count = off.meeting(this.limit, 0);
    threats.count = 0;
    for (let i = 0; i < count; i++) threats.add(off.cubes.data, off.hits[i] * this.domain.words);
    this.threatsListed = true;
    return threats;
  }

  /** A threat that is now one variable away bans its values there. Those that miss the limit are forgotten. */
  private propagate(): void {
    const { domain, cube, limit } = this;
    const { words } = domain;
    const threats = this.listThreats();
    const { data, count } = threats;
    for (let at = 0; at < count * words; at += words) {
      const variable = soleConflict(domain, cube, 0, data, at);
      if (variable >= 0) lowerField(domain, variable, limit, 0, data, at);
    }
    let kept = 0;
    for (let at = 0; at < count * words; at += words) {
      if (meet(domain, limit, 0, data, at)) copyCube(domain, data, kept++ * words, data, at);
    }
    threats.count = kept;
    this.meter.spend(20 + count * (6 + 6 * words));
  }

  /** Swaps a threat that has just barred a cube towards the front, as it is likely to bar others. */
  private promote(at: number): void {
    const { words } = this.domain;
    const { data } = this.threats;
    const front = ((at / words) >> 2) * words;
    for (let word = 0; word < words; word++) {
      const other = data[front + word];
      data[front + word] = data[at + word];
      data[at + word] = other;
    }
  }
}
