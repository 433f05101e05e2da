/** Sasao, "An Algorithm to Derive the Complement of a Binary Function with Multiple-Valued Inputs", 1985. */
import { type Cover, CubeList } from '../../../cube/cover.js';
import type { Cube } from '../../../cube/cube.js';
import { countValues, meetIn } from '../../../cube/relations.js';
import { type Algebra, leastBy } from '../algebra.js';

/** The points outside a cover, as disjoint cubes. Beyond `maxCount` it abandons the attempt that it runs in. */
export function disjointComplement(algebra: Algebra, cover: Cover, maxCount = Infinity): Cover {
  const { domain } = algebra;
  const result = new CubeList(domain);

  /** The region stands in for the paper's cofactors: a cube is read only within it. */
  function solve(region: Cube, candidates: readonly Cube[]): void {
    const cubes = candidates.filter((cube) => algebra.meet(cube, region));
    if (cubes.some((cube) => algebra.contains(cube, region))) return;
    if (cubes.length === 0) {
      result.add(region);
      if (result.count > maxCount) algebra.meter.giveUp();
      return;
    }
    for (const part of divide(algebra, region, cubes)) solve(part, cubes);
  }

  solve(domain.full, algebra.copies(cover));
  return result;
}

/** Disjoint parts of the region that hold all its gaps, by the first of the paper's rules that fits. */
function divide(algebra: Algebra, region: Cube, cubes: readonly Cube[]): Cube[] {
  const { domain } = algebra;
  const within = cubes.map((cube) => algebra.intersection(cube, region));
  const hull = algebra.supercube(within);
  const literals = within.map((cube) => algebra.overhangs(cube, region));
  const [first] = literals[0];
  if (literals.every((variables) => variables.length === 1 && variables[0] === first)) {
    return algebra.sharp(region, hull);
  }

  const factors = literals[0].filter((variable) =>
    within.every((cube) => algebra.containsIn(variable, cube, hull)),
  );
  if (factors.length > 0) {
    const steps = algebra.sharp(region, hull, factors);
    return [...steps, steps.reduce((rest, step, i) => algebra.lowered(rest, factors[i], step), region)];
  }

  const selector = literals[0].find(
    (variable) =>
      algebra.containsIn(variable, hull, region) &&
      within.every((cube) => countValues(domain, variable, cube, 0) === 1),
  );
  if (selector !== undefined) {
    return algebra.slices(region, selector);
  }

  const parts = domain.words * 32;
  const pivot = leastBy(within.keys(), (i) => literals[i].length * parts - algebra.parts(within[i])) ?? 0;
  const order = staircaseOrder(algebra, within[pivot], literals[pivot], within.toSpliced(pivot, 1));
  return algebra.sharp(region, within[pivot], order);
}

/** Each next literal is the one that leaves the fewest cubes on one of its two sides. */
function staircaseOrder(
  algebra: Algebra,
  pivot: Cube,
  literals: number[],
  others: readonly Cube[],
): number[] {
  const unplaced = new Set(literals);
  const order: number[] = [];
  let live = others;
  const inside = (variable: number): Cube[] =>
    live.filter((cube) => meetIn(algebra.domain, variable, cube, 0, pivot, 0));
  const smallerSide = (variable: number): number =>
    Math.min(
      inside(variable).length,
      live.filter((cube) => !algebra.containsIn(variable, pivot, cube)).length,
    );
  for (let next; (next = leastBy(unplaced, smallerSide)) !== undefined;) {
    order.push(next);
    unplaced.delete(next);
    live = inside(next);
  }
  return order;
}
