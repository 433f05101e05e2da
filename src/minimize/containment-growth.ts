import type { Meter } from '../base/meter.js';
import { lowestBit } from '../cube/bits.js';
import type { Cover } from '../cube/cover.js';
import { blankCube, type Cube } from '../cube/cube.js';
import { CubeIndex } from '../cube/cube-index.js';
import type { Domain } from '../cube/domain.js';
import { GapFinder } from '../cube/gaps.js';
import { copyCube, lowerField, raiseField, soleConflict } from '../cube/relations.js';
import type { Growth } from './growth.js';

/** Grows a cube by testing that it stays inside ON and don't care, as Sasao's TMINI does. It needs no complement. */
export class ContainmentGrowth implements Growth {
  readonly cube: Cube;
  readonly limit: Cube;
  private readonly domain: Domain;
  private readonly allowed: CubeIndex;
  private readonly finder: GapFinder;
  private readonly trial: Cube;

  /** `allowed` holds exactly the points that are not OFF. */
  constructor(
    allowed: Cover,
    private readonly meter: Meter,
  ) {
    const { domain } = allowed;
    this.domain = domain;
    this.allowed = new CubeIndex(allowed, meter);
    this.finder = new GapFinder(domain, meter);
    this.cube = blankCube(domain);
    this.limit = blankCube(domain);
    this.trial = blankCube(domain);
  }

  begin(source: Int32Array, at: number, ceiling: Cube): void {
    const { domain, cube, limit, allowed } = this;
    const { words } = domain;
    const { data } = allowed.cubes;
    copyCube(domain, cube, 0, source, at);
    copyCube(domain, limit, 0, source, at);
    // Only a value that some neighbouring cube has can be raised, which spares most of the tests.
    const count = allowed.near(cube, 0);
    for (let i = 0; i < count; i++) {
      const other = allowed.hits[i] * words;
      const variable = soleConflict(domain, cube, 0, data, other);
      if (variable >= 0) raiseField(domain, variable, limit, 0, data, other);
      else for (let word = 0; word < words; word++) limit[word] |= data[other + word];
    }
    for (let word = 0; word < words; word++) limit[word] &= cube[word] | ceiling[word];
    this.meter.spend(20 + count * (8 + 4 * words));
    this.tighten();
  }

  admits(source: Int32Array, at: number, nextLimit: Cube): boolean {
    const { domain, trial } = this;
    for (let word = 0; word < domain.words; word++) trial[word] = this.cube[word] | source[at + word];
    copyCube(domain, nextLimit, 0, this.limit, 0);
    return this.isImplicant(trial);
  }

  absorb(source: Int32Array, at: number): void {
    for (let word = 0; word < this.domain.words; word++) this.cube[word] |= source[at + word];
    this.tighten();
  }

  raise(part: number): void {
    this.cube[part >> 5] |= 1 << part;
    this.tighten();
  }

  finish(): void {
    const { cube, limit } = this;
    for (let word = 0; word < this.domain.words; word++) {
      for (let free = limit[word] & ~cube[word]; free; free &= free - 1) {
        if (this.canRaise(word * 32 + lowestBit(free))) cube[word] |= free & -free;
      }
    }
    copyCube(this.domain, limit, 0, cube, 0);
  }

  private tighten(): void {
    const { cube, limit } = this;
    for (let word = 0; word < this.domain.words; word++) {
      for (let free = limit[word] & ~cube[word]; free; free &= free - 1) {
        if (!this.canRaise(word * 32 + lowestBit(free))) limit[word] &= ~(free & -free);
      }
    }
  }

  /** Tests only the slice that the part would add. */
  private canRaise(part: number): boolean {
    const { domain, trial, cube } = this;
    copyCube(domain, trial, 0, cube, 0);
    lowerField(domain, domain.variableAt[part], trial, 0, cube, 0);
    trial[part >> 5] |= 1 << part;
    return this.isImplicant(trial);
  }

  private isImplicant(cube: Cube): boolean {
    const { stack } = this.finder;
    stack.begin(cube, 0);
    stack.addMeeting(this.allowed);
    return stack.count(0) > 0 && !this.finder.find(cube, 0);
  }
}
