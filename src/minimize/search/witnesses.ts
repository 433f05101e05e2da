import type { Random } from '../../base/random.js';
import { pickCubes } from '../../cube/cover.js';
import { blankCube, type Cube, setValues, valuesOf } from '../../cube/cube.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { countParts } from '../../cube/relations.js';
import { CoveringSolver } from '../covering/solver.js';
import { Expander } from '../espresso/expand.js';
import { irredundant } from '../espresso/irredundant.js';
import type { Incumbent } from '../incumbent.js';
import type { Problem } from '../problem.js';
import { WitnessTable } from './witness-table.js';

const FIRST_TURN_PER_ENTRY = 300;
/** The bound is close while it lags by no more than this share of the rows. The share shrinks with each round. */
const CLOSE_GAP = 0.3;

/**
 * Exact minimisation without the list of primes. It covers a few hard points with the fewest implicants,
 * which bounds the minimum from below, and adds points that those implicants miss, until the bound meets a cover.
 */
export function searchWitnesses(
  problem: Problem,
  best: Incumbent,
  random: Random,
  how: 'to the end' | 'while close' = 'to the end',
): void {
  new WitnessSearch(problem, best, random).run(how === 'to the end');
}

class WitnessSearch {
  private readonly witnesses: WitnessTable;
  private readonly expander: Expander;

  constructor(
    private readonly problem: Problem,
    private readonly best: Incumbent,
    private readonly random: Random,
  ) {
    this.witnesses = new WitnessTable(problem);
    this.expander = new Expander(problem, random);
  }

  run(persistent: boolean): void {
    const { problem, best, witnesses } = this;
    for (const id of best.cover.ids()) {
      const point = this.hardPoint(id, best.cover, id);
      if (point) witnesses.add(point);
    }
    for (let round = 0; ; round++) {
      const chosen = this.solve();
      if (best.proven) return;
      if (!persistent && best.rows - best.lowerBound > (best.rows * CLOSE_GAP) / (1 + round / 4)) return;
      const trial = new CubeIndex(pickCubes(witnesses.groups.cubes, chosen), problem.meter);
      for (const id of trial.ids())
        trial.replace(id, this.primeOver(trial.cubes.data, id * problem.domain.words), 0);
      for (const id of this.random.shuffle(best.cover.ids())) {
        for (let point; (point = this.hardPoint(id, trial));) {
          witnesses.add(point);
          trial.add(this.primeOver(point, 0), 0);
        }
      }
      irredundant(problem, trial);
      best.offer(trial.toCover());
    }
  }

  /** Covers the witnesses with fewer groups than the cover has cubes, or else proves the cover minimum. */
  private solve(): number[] {
    const { best } = this;
    const solver = new CoveringSolver(this.witnesses.toTable(), [], this.random, this.problem.meter);
    let turn = FIRST_TURN_PER_ENTRY * solver.openEntries;
    do {
      solver.advance(turn, turn);
      best.raiseBound(solver.lowerBound);
      best.report('bounding');
      turn *= 2;
    } while (solver.size >= best.cover.size && !best.proven);
    return solver.solution;
  }

  /** A prime that takes in as much of the best cover as it can. */
  private primeOver(source: Int32Array, at: number): Cube {
    const { growth, domain } = this.problem;
    const { cover } = this.best;
    growth.begin(source, at, domain.full);
    const near = Array.from(cover.hits.subarray(0, cover.inside(growth.limit, 0)));
    this.expander.complete(cover, this.expander.swallow(cover, near));
    return growth.cube;
  }

  /** A care point that `others` miss, found in one cube of the best cover and then moved to where few primes reach. */
  private hardPoint(id: number, others: CubeIndex, except = -1): Cube | undefined {
    const { care, domain, growth } = this.problem;
    const { random } = this;
    const gap = care.findGap(this.best.cover.cubes.data, id * domain.words, others, except);
    if (!gap) return undefined;
    let point = blankCube(domain);
    domain.sizes.forEach((_, variable) => {
      setValues(domain, point, variable, random.shuffle(valuesOf(domain, gap, variable)).slice(0, 1));
    });

    let ease = this.ease(point);
    let limit = growth.limit.slice();
    for (let improved = true; improved;) {
      improved = false;
      for (const part of random.shuffle(freeParts(limit, point))) {
        if (!(limit[part >> 5] & ~point[part >> 5] & (1 << part))) continue;
        const moved = point.slice();
        const variable = domain.variableAt[part];
        setValues(domain, moved, variable, [part - domain.offsets[variable]]);
        if (!care.findGap(moved, 0, others, except)) continue;
        const movedEase = this.ease(moved);
        if (movedEase > ease) continue;
        improved ||= movedEase < ease;
        [point, ease, limit] = [moved, movedEase, growth.limit.slice()];
      }
    }
    return point;
  }

  /**
   * How easily a point is covered along with others: first by its free parts, then by the witnesses in reach.
   * It leaves the growth at the point.
   */
  private ease(point: Cube): number {
    const { growth, domain, meter } = this.problem;
    meter.spend(500);
    growth.begin(point, 0, domain.full);
    return (
      countParts(domain, growth.limit, 0) +
      this.witnesses.countInside(growth.limit) / (this.witnesses.size + 1)
    );
  }
}

function freeParts(limit: Cube, point: Cube): number[] {
  const parts: number[] = [];
  for (let part = 0; part < limit.length * 32; part++) {
    if (limit[part >> 5] & ~point[part >> 5] & (1 << part)) parts.push(part);
  }
  return parts;
}
