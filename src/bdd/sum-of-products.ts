import { type Bdd, type Edge, FALSE, TRUE } from './bdd.js';

/** A cover held as a shared graph, so that its size is known before any cube is listed. */
export interface SumOfProducts {
  /** The function that the cubes cover. */
  readonly edge: Edge;
  readonly cubeCount: number;
  /** The cubes in which a variable is 0, is 1, and does not appear. Absent for a constant. */
  readonly split?: {
    readonly variable: number;
    readonly zero: SumOfProducts;
    readonly one: SumOfProducts;
    readonly either: SumOfProducts;
  };
}

const NO_CUBES: SumOfProducts = { edge: FALSE, cubeCount: 0 };
const FULL_CUBE: SumOfProducts = { edge: TRUE, cubeCount: 1 };
/** More than any edge, so that two edges make one exact key. */
const EDGE_SPAN = 2 ** 26;

/** Minato and Morreale's irredundant cover by primes of some function between `lower` and `upper`. */
export function sumOfProducts(bdd: Bdd, lower: Edge, upper: Edge): SumOfProducts {
  const known = new Map<number, SumOfProducts>();
  const cover = (must: Edge, may: Edge): SumOfProducts => {
    if (must === FALSE) return NO_CUBES;
    if (may === TRUE) return FULL_CUBE;
    const key = must * EDGE_SPAN + may;
    let result = known.get(key);
    if (result) return result;
    const variable = bdd.firstVariable(must, may);
    const [must0, must1] = [bdd.low(must, variable), bdd.high(must, variable)];
    const [may0, may1] = [bdd.low(may, variable), bdd.high(may, variable)];
    const zero = cover(bdd.and(must0, bdd.not(may1)), may0);
    const one = cover(bdd.and(must1, bdd.not(may0)), may1);
    const left = bdd.or(bdd.and(must0, bdd.not(zero.edge)), bdd.and(must1, bdd.not(one.edge)));
    const either = cover(left, bdd.and(may0, may1));
    result = {
      edge: bdd.branch(variable, bdd.or(zero.edge, either.edge), bdd.or(one.edge, either.edge)),
      cubeCount: zero.cubeCount + one.cubeCount + either.cubeCount,
      split: { variable, zero, one, either },
    };
    known.set(key, result);
    return result;
  };
  return cover(lower, upper);
}

/** The cubes, as 0/1/- strings over all the variables. */
export function listCubes(sum: SumOfProducts, variableCount: number): string[] {
  const cubes: string[] = [];
  const cube = new Array<string>(variableCount).fill('-');
  const visit = ({ cubeCount, split }: SumOfProducts): void => {
    if (cubeCount === 0) return;
    if (!split) return void cubes.push(cube.join(''));
    cube[split.variable] = '0';
    visit(split.zero);
    cube[split.variable] = '1';
    visit(split.one);
    cube[split.variable] = '-';
    visit(split.either);
  };
  visit(sum);
  return cubes;
}
