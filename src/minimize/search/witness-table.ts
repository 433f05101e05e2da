import { CubeList, emptyCover } from '../../cube/cover.js';
import { blankCube, type Cube } from '../../cube/cube.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { contains } from '../../cube/relations.js';
import { type Table, TableBuilder } from '../covering/table.js';
import type { Problem } from '../problem.js';

/** With more groups than this, the attempt that the table is built in is abandoned. */
const MAX_GROUPS = 500_000;

/**
 * Some ON points, the witnesses, and every largest group of them that one implicant can hold. Any cover of the
 * function covers the witnesses, so the fewest groups that do is a lower bound. However many primes there
 * are, they fall into these few classes.
 */
export class WitnessTable {
  /** The smallest cube round each group. */
  readonly groups: CubeIndex;
  private readonly points: CubeIndex;
  private readonly nextLimit: Cube;

  constructor(private readonly problem: Problem) {
    this.points = new CubeIndex(emptyCover(problem.domain), problem.meter);
    this.groups = new CubeIndex(emptyCover(problem.domain), problem.meter);
    this.nextLimit = blankCube(problem.domain);
  }

  get size(): number {
    return this.points.size;
  }

  /** How many witnesses lie in this cube. */
  countInside(cube: Cube): number {
    return this.points.inside(cube, 0);
  }

  /** The groups without the new point stay as they are, so only those with it have to be found. */
  add(point: Cube): void {
    const { points, groups } = this;
    const { growth, domain } = this.problem;
    growth.begin(point, 0, domain.full);
    const count = points.inside(growth.limit, 0);
    const found = new CubeList(domain);
    this.extend(point, Array.from(points.hits.subarray(0, count)), [], found);
    points.add(point, 0);
    for (let at = 0; at < found.count * domain.words; at += domain.words) {
      for (let i = groups.inside(found.data, at) - 1; i >= 0; i--) groups.remove(groups.hits[i]);
      groups.add(found.data, at);
    }
  }

  /** Its labels are ids of `groups`. */
  toTable(): Table {
    const { points, groups } = this;
    const builder = new TableBuilder();
    for (const id of points.ids()) {
      const count = groups.meeting(points.cubes.data, id * points.domain.words);
      builder.addRow(groups.hits, count);
    }
    return builder.build(groups.cubes.count);
  }

  /** Finds the largest groups that hold `cube`, some of `candidates` and none of `excluded`. */
  private extend(
    cube: Cube,
    candidates: readonly number[],
    excluded: readonly number[],
    found: CubeList,
  ): void {
    const { growth, domain, meter } = this.problem;
    const { data } = this.points.cubes;
    const held = (id: number): boolean => contains(domain, cube, 0, data, id * domain.words);
    const fits = (id: number): boolean =>
      contains(domain, growth.limit, 0, data, id * domain.words) &&
      growth.admits(data, id * domain.words, this.nextLimit);
    if (excluded.some(held)) return;
    growth.begin(cube, 0, domain.full);
    const barred = excluded.filter(fits);
    const open = this.leastSociableFirst(candidates.filter((id) => !held(id) && fits(id)));
    if (open.length === 0 && barred.length === 0) found.add(cube);
    if (this.groups.cubes.count + found.count > MAX_GROUPS) meter.giveUp();

    // The last few candidates usually fit all together, and then need no branching.
    let together = cube;
    let branching = open.length;
    for (; branching > 0; branching--) {
      const larger = this.joined(together, open[branching - 1]);
      if (!growth.admits(larger, 0, this.nextLimit)) break;
      together = larger;
    }
    for (let i = 0; i < branching; i++) {
      this.extend(this.joined(cube, open[i]), open.slice(i + 1), barred, found);
      barred.push(open[i]);
    }
    if (branching < open.length) this.extend(together, [], barred, found);
  }

  /** Sorts points that the growth admits by how many of the others each would leave within reach. */
  private leastSociableFirst(ids: number[]): number[] {
    const { growth, domain, meter } = this.problem;
    const { data } = this.points.cubes;
    meter.spend(500 + 5 * ids.length * ids.length);
    const ranked = ids.map((id) => {
      growth.admits(data, id * domain.words, this.nextLimit);
      const friends = ids.filter((other) => contains(domain, this.nextLimit, 0, data, other * domain.words));
      return { id, friends: friends.length };
    });
    return ranked.sort((a, b) => a.friends - b.friends).map(({ id }) => id);
  }

  private joined(cube: Cube, id: number): Cube {
    return cube.map((parts, word) => parts | this.points.cubes.data[id * cube.length + word]);
  }
}
