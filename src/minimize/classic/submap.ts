/** Miyagoshi and Matsuda, "A Minimization Algorithm for Logical Expressions - Submap Method -", about 1989. */
import { coverOf } from '../../cube/cover.js';
import { type Cube, cubeOf, valuesOf } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import type { Domain } from '../../cube/domain.js';
import { findGap } from '../../cube/gaps.js';
import { soleConflict } from '../../cube/relations.js';
import { irredundant } from '../espresso/irredundant.js';
import { type Algebra, leastBy } from './algebra.js';
import type { Method } from './method.js';
import type { Task } from './task.js';

const TIE_BREAK = 1e-6;
/** Each row cuts the cubes that it overlaps, and on wide functions their number can grow exponentially. */
const SPARE_PIECES = 1500;
const PIECES_PER_CUBE = 4;

export const submap: Method = {
  name: 'submap',
  summary: 'the submap method: one pass with no complement, for wide and sparse functions',
  maxRows: 10_000,
  solve(task) {
    // The paper can be read either way, and neither reading always wins.
    for (const rivals of task.options.effort === 'low' ? (['open'] as const) : (['open', 'all'] as const)) {
      const cover = task.index(coverOf(task.domain, new SubmapPass(task, rivals).run()));
      irredundant(task, cover);
      task.offer(cover.toCover());
    }
  },
};

/** The highest value of each variable. */
function topOf(domain: Domain, cube: Cube): number[] {
  return domain.sizes.map((_, variable) => Math.max(...valuesOf(domain, cube, variable)));
}

/** Tops are numbers whose last variable is the most significant. */
function isHigher(a: readonly number[], b: readonly number[]): boolean {
  const variable = a.findLastIndex((value, i) => value !== b[i]);
  return variable >= 0 && a[variable] > b[variable];
}

/** The box from the origin to the cube's top, widened towards the neighbours that have a higher top. */
export function submapOf(algebra: Algebra, cube: Cube, neighbours: readonly Cube[]): Cube {
  const { domain } = algebra;
  const top = topOf(domain, cube);
  let box = cubeOf(
    domain,
    top.map((highest) => new Array<number>(highest + 1).keys()),
  );
  algebra.meter.spend(100 * top.length * neighbours.length);
  for (const other of neighbours) {
    if (!isHigher(topOf(domain, other), top)) continue;
    const conflict = soleConflict(domain, cube, 0, other, 0);
    box = conflict >= 0 ? algebra.raised(box, conflict, other) : algebra.supercube([box, other]);
  }
  return box;
}

/** One pass: select a cube, grow it within its submap, and subtract it from the cubes still to cover. */
class SubmapPass {
  private readonly algebra: Algebra;
  /** The cubes still to cover, with their tops. */
  private readonly open: CubeIndex;
  private readonly tops: number[][] = [];
  /** The don't cares and the rows so far. */
  private readonly free: CubeIndex;
  /** The open cubes whose neighbours have changed since they last failed to qualify. */
  private readonly unexamined = new Set<number>();

  /** `rivals` are the neighbours whose claims on a cube's points keep it from being selected. */
  constructor(
    private readonly task: Task,
    private readonly rivals: 'open' | 'all',
  ) {
    const { algebra } = task;
    this.algebra = algebra;
    this.open = task.index();
    this.free = task.index(task.dc);
    for (const cube of algebra.copies(algebra.merged(task.on))) {
      for (const piece of algebra.outside(cube, this.free)) this.add(piece);
    }
  }

  run(): Cube[] {
    const { algebra, open } = this;
    const rows: Cube[] = [];
    const maxPieces = SPARE_PIECES + PIECES_PER_CUBE * open.size;
    while (open.size > 0) {
      this.task.refuseAbove(maxPieces, open.size, 'pieces once overlapping rows are cut apart');
      const row = this.grow(this.select());
      rows.push(row);
      this.free.add(row, 0);
      for (const id of algebra.find(open, 'meeting', row)) {
        for (const piece of algebra.sharp(this.remove(id), row)) this.add(piece);
      }
    }
    return rows;
  }

  private add(cube: Cube): void {
    const id = this.open.add(cube, 0);
    this.tops[id] = topOf(this.task.domain, cube);
    this.task.meter.spend(100 * this.tops[id].length);
    this.unexamined.add(id);
  }

  private remove(id: number): Cube {
    const cube = this.algebra.copy(this.open.cubes.data, id);
    this.open.remove(id);
    this.unexamined.delete(id);
    for (const other of this.algebra.find(this.open, 'near', cube)) this.unexamined.add(other);
    return cube;
  }

  /** A cube with a point that no neighbour seems able to take, or else the one with the highest top. */
  private select(): Cube {
    const { algebra, open, tops } = this;
    for (const id of this.unexamined) {
      this.unexamined.delete(id);
      const cube = this.qualified(algebra.copy(open.cubes.data, id));
      if (cube) return cube;
    }
    this.task.meter.spend(30 * tops.length);
    const highest = open.ids().reduce((a, b) => (isHigher(tops[b], tops[a]) ? b : a));
    return algebra.copy(open.cubes.data, highest);
  }

  /** The cube, enlarged to any consensus that holds it, unless its other consensus cubes cover it. */
  private qualified(cube: Cube): Cube | undefined {
    const { algebra, task } = this;
    const rivals = this.rivals === 'all' ? this.neighbours(cube) : algebra.findCubes(this.open, 'near', cube);
    const claims = algebra.consensusWith(cube, rivals);
    const larger = claims.find((claim) => algebra.contains(claim, cube));
    if (larger) return this.qualified(larger);
    return findGap(coverOf(task.domain, claims), cube, task.meter) ? cube : undefined;
  }

  private neighbours(cube: Cube): Cube[] {
    return [this.open, this.free].flatMap((index) => this.algebra.findCubes(index, 'near', cube));
  }

  /** Probes each value of the submap, and grows by one that passed, until none does. */
  private grow(start: Cube): Cube {
    const { algebra, task } = this;
    const box = submapOf(algebra, start, this.neighbours(start));
    let moves = algebra.variables.flatMap((variable) =>
      valuesOf(task.domain, algebra.lowered(box, variable, start), variable).map((value) => ({
        variable,
        value,
      })),
    );
    for (let cube = start; ;) {
      const passed = moves
        .map((move) => ({ move, slice: algebra.slice(cube, move.variable, move.value) }))
        .filter(({ slice }) => task.isImplicant(slice));
      const best = leastBy(passed, ({ slice }) => (passed.length > 1 ? -this.merit(cube, slice) : 0));
      if (!best) return cube;
      cube = algebra.supercube([cube, best.slice]);
      moves = passed.filter((probe) => probe !== best).map(({ move }) => move);
    }
  }

  /**
   * The share of a slice that is still to cover, so that one which needs no don't cares goes first.
   * Between equals, it is the one that leaves more open cubes within reach.
   */
  private merit(cube: Cube, slice: Cube): number {
    const { algebra, open } = this;
    const points = algebra
      .findCubes(open, 'meeting', slice)
      .reduce((sum, other) => sum + algebra.volume(algebra.intersection(other, slice)), 0);
    const inReach = open.inside(this.task.overExpanded(algebra.supercube([cube, slice])), 0);
    return points / algebra.volume(slice) + TIE_BREAK * inReach;
  }
}
