import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Bdd, BddLimitError, type Edge, FALSE, TRUE } from '../../src/bdd/bdd.js';
import { listCubes, sumOfProducts } from '../../src/bdd/sum-of-products.js';

const COUNT = 5;
const POINTS = [...Array(2 ** COUNT).keys()];
/** A function of five variables is a 32-bit truth table. */
const tables = fc.integer();
const orders = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: COUNT });

function fromTable(bdd: Bdd, table: number): Edge {
  const minterm = (point: number) =>
    bdd.cube(Array.from({ length: COUNT }, (_, at) => 2 * at + 1 - ((point >> at) & 1)));
  return POINTS.reduce((sum, point) => ((table >> point) & 1 ? bdd.or(sum, minterm(point)) : sum), FALSE);
}

function tableOfCube(cube: string): number {
  const holds = (point: number) =>
    [...cube].every((entry, at) => entry === '-' || Number(entry) === ((point >> at) & 1));
  return POINTS.reduce((table, point) => table | (Number(holds(point)) << point), 0);
}

/** x0 x(n) + x1 x(n+1) + ...: exponential in counting order, linear when interleaved. */
function farPairs(bdd: Bdd, n: number): Edge {
  return Array.from({ length: n }, (_, at) => bdd.cube([2 * at, 2 * (at + n)])).reduce((a, b) =>
    bdd.or(a, b),
  );
}

describe('a diagram', () => {
  test('is the same edge however its function was made', () => {
    const holds = fc.property(orders, tables, tables, (order, a, b) => {
      const bdd = new Bdd(order);
      const [f, g] = [fromTable(bdd, a), fromTable(bdd, b)];
      expect([bdd.and(f, g), bdd.xor(f, g), bdd.not(f)]).toEqual(
        [a & b, a ^ b, ~a].map((table) => fromTable(bdd, table)),
      );
    });
    fc.assert(holds, { seed: 1 });
  });

  test('keeps its meaning through collecting and sifting, and never grows', () => {
    const holds = fc.property(orders, fc.array(tables, { maxLength: 4 }), (order, all) => {
      const bdd = new Bdd(order);
      const roots = all.map((table) => fromTable(bdd, table));
      bdd.collect(roots);
      const size = bdd.size;
      bdd.sift(roots);
      expect(bdd.size).toBeLessThanOrEqual(size);
      expect(all.map((table) => fromTable(bdd, table))).toEqual(roots);
    });
    fc.assert(holds, { seed: 1 });
  });

  test('is sifted from exponential to linear size', () => {
    const bdd = new Bdd([...Array(24).keys()]);
    const root = farPairs(bdd, 12);
    expect(bdd.size).toBeGreaterThan(2 ** 12);
    bdd.sift([root]);
    expect([bdd.size, farPairs(bdd, 12)]).toEqual([24, root]);
  });

  test('gives a point that satisfies it', () => {
    const bdd = new Bdd([2, 0, 1]);
    expect(bdd.satisfy(bdd.cube([0, 3, 4]))).toEqual(Uint8Array.of(1, 0, 1));
    expect([bdd.satisfy(FALSE), bdd.satisfy(TRUE)?.length]).toEqual([undefined, 3]);
  });

  test.each([
    { nodes: 1000, steps: Infinity },
    { nodes: Infinity, steps: 1000 },
  ])('stops at the limits %o', (limits) => {
    expect(() => farPairs(new Bdd([...Array(24).keys()], limits), 12)).toThrow(BddLimitError);
  });
});

test('a sum of products lies within its bounds, and needs every cube and literal', () => {
  const holds = fc.property(orders, tables, tables, (order, a, b) => {
    const [lower, upper] = [a & b, a];
    const bdd = new Bdd(order);
    const sum = sumOfProducts(bdd, fromTable(bdd, lower), fromTable(bdd, upper));
    const cubes = listCubes(sum, COUNT);
    const union = (some: string[]) => some.reduce((table, cube) => table | tableOfCube(cube), 0);
    expect([lower & ~union(cubes), union(cubes) & ~upper, cubes.length]).toEqual([0, 0, sum.cubeCount]);
    for (const cube of cubes) {
      expect(lower & ~union(cubes.filter((other) => other !== cube))).not.toBe(0);
      for (const { index } of cube.matchAll(/[01]/g)) {
        expect(tableOfCube(`${cube.slice(0, index)}-${cube.slice(index + 1)}`) & ~upper).not.toBe(0);
      }
    }
  });
  fc.assert(holds, { seed: 1 });
});
