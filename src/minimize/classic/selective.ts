/**
 * Gurunath and Biswas, "An Algorithm for Multiple Output Minimization", 1989.
 *
 * The uncovered points are kept as pieces of one output each. A piece's candidate, its over-expanded cube,
 * takes in the other outputs too, so that a prime is valid only if it costs no chance of sharing a row.
 */
import { coverOf } from '../../cube/cover.js';
import type { Cube } from '../../cube/cube.js';
import { Expander } from '../espresso/expand.js';
import { leastBy, sortedBy } from './algebra.js';
import { preExpand, settleEssentials } from './essentials.js';
import type { Method } from './method.js';
import { Partners } from './partners.js';
import type { Task } from './task.js';

const MAX_PIECES = 15_000;
/** The work allowed for finding every piece's partners once. The scans repeat it many times over. */
const GRAPH_WORK = 2e8;

export const selective: Method = {
  name: 'selective',
  summary: 'Gurunath and Biswas: essential primes, then primes that no other choice could better',
  maxRows: MAX_PIECES,
  solve(task) {
    const { algebra, domain, care } = task;
    const terms = algebra.copies(task.on).flatMap((cube) => algebra.slices(cube, domain.inputCount));
    task.refuseAbove(MAX_PIECES, terms.length, 'terms over all its outputs');
    const cover = task.index(
      coverOf(
        domain,
        sortedBy(terms, (term) => -algebra.parts(term)),
      ),
    );
    settleEssentials(task, cover, preExpand(task, cover));
    const pieces = terms.flatMap((term) => algebra.outside(term, care.excused));
    task.refuseAbove(MAX_PIECES, pieces.length, 'pieces outside its essential primes');
    task
      .within(GRAPH_WORK, 'too many of its pieces could share a row', () => new Selection(task, pieces))
      .run();
    task.offer();
  },
};

class Selection {
  private readonly pieces: Partners;
  private readonly expander: Expander;
  /** For a piece with no valid prime, the partners that showed it. It needs no new look while they all last. */
  private readonly obstacles = new Map<number, number[]>();

  constructor(
    private readonly task: Task,
    pieces: readonly Cube[],
  ) {
    this.pieces = new Partners(task);
    this.expander = new Expander(task);
    for (const piece of pieces) this.pieces.add(piece);
  }

  run(): void {
    const { pieces } = this;
    for (;;) {
      while (this.emitValidPrimes());
      const stuck = pieces.loneliest();
      if (stuck === undefined) return;
      const rows = [this.greedyPrime(pieces.cubes[stuck]), this.greedyPrime(this.sharedPiece(stuck))];
      this.emit(leastBy(rows, (row) => -pieces.index.inside(row, 0)) ?? rows[0]);
    }
  }

  /** One scan. A prime is valid when it holds a piece and all its partners. False if there was none. */
  private emitValidPrimes(): boolean {
    const { algebra, meter, settled } = this.task;
    const { pieces, obstacles } = this;
    const before = settled.count;
    meter.spend(30 * pieces.cubes.length);
    for (const id of pieces.index.ids()) {
      if (!pieces.index.has(id) || obstacles.get(id)?.every((other) => pieces.index.has(other))) continue;
      let hull = pieces.cubes[id];
      const needed: number[] = [];
      for (const partner of pieces.of(id)) {
        if (algebra.contains(hull, pieces.cubes[partner])) continue;
        hull = algebra.supercube([hull, pieces.cubes[partner]]);
        needed.push(partner);
      }
      if (this.task.isImplicant(hull)) this.emit(this.greedyPrime(hull));
      else obstacles.set(id, needed);
    }
    return settled.count > before;
  }

  /** The piece with every output in which some of it is still uncovered. Its candidate is the meet of theirs. */
  private sharedPiece(id: number): Cube {
    const { algebra, domain } = this.task;
    const { cubes, limits, index } = this.pieces;
    const output = domain.inputCount;
    const column = algebra.raised(cubes[id], output, limits[id]);
    const outstanding = algebra.supercube(
      algebra.find(index, 'meeting', column).map((other) => cubes[other]),
    );
    return algebra.intersection(column, outstanding);
  }

  /** A prime over an implicant that takes in as many pieces as it can. */
  private greedyPrime(cube: Cube): Cube {
    const { algebra, growth, domain } = this.task;
    const { index } = this.pieces;
    growth.begin(cube, 0, domain.full);
    this.expander.complete(index, this.expander.swallow(index, algebra.find(index, 'inside', growth.limit)));
    return algebra.copy(growth.cube);
  }

  private emit(row: Cube): void {
    const { task, pieces } = this;
    task.settle(row);
    for (const id of task.algebra.find(pieces.index, 'meeting', row)) {
      pieces.remove(id);
      for (const remnant of task.algebra.sharp(pieces.cubes[id], row)) pieces.add(remnant);
    }
  }
}
