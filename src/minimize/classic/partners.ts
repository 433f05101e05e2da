import type { Cube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { leastBy } from './algebra.js';
import type { Task } from './task.js';

/**
 * A graph on a changing set of implicants. Two are partners when each lies in the other's over-expanded cube,
 * as any two with a prime in common do. Edges are found when asked for, since there can be millions.
 */
export class Partners {
  readonly index: CubeIndex;
  readonly cubes: Cube[] = [];
  /** The over-expanded cubes. */
  readonly limits: Cube[] = [];
  private readonly degrees: number[] = [];

  constructor(private readonly task: Task) {
    this.index = task.index();
  }

  add(cube: Cube): number {
    const id = this.index.add(cube, 0);
    this.cubes[id] = cube;
    this.limits[id] = this.task.overExpanded(cube);
    const partners = this.of(id);
    this.degrees[id] = partners.length;
    for (const partner of partners) this.degrees[partner]++;
    return id;
  }

  remove(id: number): void {
    this.index.remove(id);
    for (const partner of this.of(id)) this.degrees[partner]--;
  }

  of(id: number): number[] {
    const { algebra } = this.task;
    return algebra
      .find(this.index, 'inside', this.limits[id])
      .filter((other) => other !== id && algebra.contains(this.limits[other], this.cubes[id]));
  }

  /** The cube with the fewest partners, or undefined when none is left. */
  loneliest(): number | undefined {
    this.task.meter.spend(10 * this.cubes.length);
    return leastBy(this.index.ids(), (id) => this.degrees[id]);
  }

  /** A maximal clique of these cubes, favouring the first. */
  cliqueAmong(ids: readonly number[]): Set<number> {
    const { algebra, domain } = this.task;
    const clique = new Set<number>();
    let hull = algebra.supercube([]);
    let room = domain.full;
    for (const id of ids) {
      if (!algebra.contains(room, this.cubes[id]) || !algebra.contains(this.limits[id], hull)) continue;
      clique.add(id);
      hull = algebra.supercube([hull, this.cubes[id]]);
      room = algebra.intersection(room, this.limits[id]);
    }
    return clique;
  }
}
