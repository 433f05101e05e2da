import type { Random } from '../../base/random.js';
import { countBits, lowestBit } from '../../cube/bits.js';
import { blankCube, type Cube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { contains, copyCube, lowerField, meetIn, raiseField } from '../../cube/relations.js';
import type { Problem } from '../problem.js';
import { lightestFirst } from './order.js';

/** How many of the nearest cubes that could be swallowed are compared at each step. */
const LOOKAHEAD = 16;
/** A cube's distance is packed above its id, so that small integers sort by distance. */
const ID_BITS = 24;
const MAX_DISTANCE = 127;

/** Turns cubes into primes that swallow, or failing that overlap, as many other cubes as they can. */
export class Expander {
  private readonly nextLimits: Cube[];
  private readonly votes: Int32Array;
  private readonly reach: Cube;
  private readonly trimmed: Cube;

  /** With `random`, close choices are made by chance. */
  constructor(
    private readonly problem: Problem,
    private readonly random?: Random,
  ) {
    this.nextLimits = Array.from({ length: LOOKAHEAD }, () => blankCube(problem.domain));
    this.reach = blankCube(problem.domain);
    this.trimmed = blankCube(problem.domain);
    this.votes = new Int32Array(problem.domain.words * 32);
  }

  /** Makes every cube prime, and removes those swallowed. `isPrime` marks, by id, those that need no work. */
  expandAll(cover: CubeIndex, isPrime: Uint8Array = new Uint8Array(cover.cubes.count)): void {
    const { growth } = this.problem;
    const pending = cover.ids().filter((id) => !isPrime[id]);
    for (const id of this.random?.shuffle(pending) ?? lightestFirst(cover, pending)) {
      if (!cover.has(id)) continue;
      isPrime[id] = 1;
      this.complete(cover, this.swallow(cover, this.aim(cover, id, isPrime)));
      cover.replace(id, growth.cube, 0);
      this.trimPending(cover, isPrime);
    }
  }

  /** Takes the new prime's outputs from each waiting cube whose inputs it holds. A cube left with none goes. */
  private trimPending(cover: CubeIndex, isPrime: Uint8Array): void {
    const { growth, domain } = this.problem;
    const { words, inputCount: output, full } = domain;
    const { reach, trimmed } = this;
    copyCube(domain, reach, 0, growth.cube, 0);
    raiseField(domain, output, reach, 0, full, 0);
    for (let i = cover.inside(reach, 0) - 1; i >= 0; i--) {
      const id = cover.hits[i];
      if (isPrime[id]) continue;
      copyCube(domain, trimmed, 0, cover.cubes.data, id * words);
      lowerField(domain, output, trimmed, 0, growth.cube, 0);
      if (meetIn(domain, output, trimmed, 0, full, 0)) cover.replace(id, trimmed, 0);
      else cover.remove(id);
    }
  }

  /** Starts the growth at one of the cubes, and returns the others that are within its reach. */
  aim(cubes: CubeIndex, id: number, ignored?: Uint8Array): number[] {
    const { growth, domain } = this.problem;
    growth.begin(cubes.cubes.data, id * domain.words, domain.full);
    const near: number[] = [];
    const count = cubes.inside(growth.limit, 0);
    for (let i = 0; i < count; i++) {
      const other = cubes.hits[i];
      if (other !== id && !ignored?.[other]) near.push(other);
    }
    return near;
  }

  /** Grows over whole cubes for as long as it can. Returns those that it cannot hold. */
  swallow(cubes: CubeIndex, near: readonly number[]): number[] {
    const { growth, domain } = this.problem;
    const { data } = cubes.cubes;
    const refused: number[] = [];
    for (let open = this.nearestFirst(data, near); open.length > 0;) {
      const admitted: number[] = [];
      let tried = 0;
      for (; tried < open.length && admitted.length < LOOKAHEAD; tried++) {
        const fits = growth.admits(data, open[tried] * domain.words, this.nextLimits[admitted.length]);
        (fits ? admitted : refused).push(open[tried]);
      }
      if (admitted.length === 0) break;
      const rest = admitted.concat(open.slice(tried));
      growth.absorb(data, this.leastLimiting(data, admitted, rest) * domain.words);
      open = this.nearestFirst(data, rest);
    }
    return refused;
  }

  /** Raises the parts that most of these cubes have, so as to overlap them, and then goes on to a prime. */
  complete(cubes: CubeIndex, refused: readonly number[]): void {
    const { growth, domain, meter } = this.problem;
    const { words } = domain;
    const { data } = cubes.cubes;
    const { votes } = this;
    for (let open = refused; ;) {
      open = open.filter((id) => contains(domain, growth.limit, 0, data, id * words));
      if (open.length === 0) break;
      let favourite = -1;
      for (const id of open) {
        for (let word = 0; word < words; word++) {
          for (let parts = data[id * words + word] & ~growth.cube[word]; parts; parts &= parts - 1) {
            const part = word * 32 + lowestBit(parts);
            votes[part]++;
            if (favourite < 0 || votes[part] > votes[favourite]) favourite = part;
          }
        }
      }
      votes.fill(0);
      meter.spend(100 + open.length * (20 + 4 * words));
      growth.raise(favourite);
    }
    if (this.random) this.wander(this.random);
    growth.finish();
  }

  holds(cubes: CubeIndex, id: number): boolean {
    const { growth, domain } = this.problem;
    return contains(domain, growth.cube, 0, cubes.cubes.data, id * domain.words);
  }

  /** Raises a few free parts at random. */
  private wander(random: Random): void {
    const { growth, domain } = this.problem;
    while (random.below(3) > 0) {
      let chosen = -1;
      let seen = 0;
      for (let word = 0; word < domain.words; word++) {
        for (let free = growth.limit[word] & ~growth.cube[word]; free; free &= free - 1) {
          if (random.below(++seen) === 0) chosen = word * 32 + lowestBit(free);
        }
      }
      if (chosen < 0) return;
      growth.raise(chosen);
    }
  }

  /** The cubes that are inside the limit but not yet held, by how many parts each would add. */
  private nearestFirst(data: Int32Array, ids: readonly number[]): number[] {
    const { growth, domain, meter } = this.problem;
    const { words } = domain;
    const keys: number[] = [];
    for (const id of ids) {
      let added = 0;
      let beyond = 0;
      for (let word = 0; word < words; word++) {
        added += countBits(data[id * words + word] & ~growth.cube[word]);
        beyond |= data[id * words + word] & ~growth.limit[word];
      }
      if (added > 0 && beyond === 0) keys.push((Math.min(added, MAX_DISTANCE) << ID_BITS) | id);
    }
    meter.spend(100 + ids.length * 6 * words + keys.length * 50);
    keys.sort((a, b) => a - b);
    for (let i = 0; i < keys.length; i++) keys[i] &= (1 << ID_BITS) - 1;
    return keys;
  }

  /** The admitted cube after which the most others are still within reach; of equals, the nearest. */
  private leastLimiting(data: Int32Array, admitted: readonly number[], others: readonly number[]): number {
    const { domain, meter } = this.problem;
    const compared = Math.min(others.length, 4 * LOOKAHEAD);
    let best = admitted[0];
    let bestScore = -1;
    for (let i = 0; i < admitted.length && admitted.length > 1; i++) {
      let score = this.random ? 2 * this.random.fraction() : 0;
      for (let k = 0; k < compared; k++) {
        if (contains(domain, this.nextLimits[i], 0, data, others[k] * domain.words)) score++;
      }
      if (score > bestScore) {
        best = admitted[i];
        bestScore = score;
      }
    }
    meter.spend(4 * admitted.length * compared);
    return best;
  }
}
