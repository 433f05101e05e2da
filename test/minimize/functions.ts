/** Functions for the minimiser's tests, and the check that a cover computes one. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { Random } from '../../src/base/random.js';
import { concatCovers, type Cover, emptyCover } from '../../src/cube/cover.js';
import { binaryDomain, type Domain } from '../../src/cube/domain.js';
import type { LogicFunction } from '../../src/cube/logic-function.js';
import { coverFromRows } from '../../src/cube/text.js';
import {
  allPrimes,
  coverOfPoints,
  coversIn,
  fewestSets,
  type Points,
  pointsOf,
  pointsOfCube,
  pointsOutside,
  upTo,
} from '../cube/brute-force.js';

export interface Sample {
  readonly fn: LogicFunction;
  readonly on: Points;
  readonly off: Points;
}

function sample(on: Cover, dc: Cover, given: 'on dc' | 'on off' | 'off dc' | 'all'): Sample {
  const { domain } = on;
  const free = pointsOf(dc);
  const points = {
    on: new Set([...pointsOf(on)].filter((point) => !free.has(point))),
    off: pointsOutside(concatCovers(on, dc)),
  };
  const off = coverOfPoints(domain, points.off);
  const forms: Record<typeof given, LogicFunction> = {
    'on dc': { domain, on, dc },
    'on off': { domain, on: coverOfPoints(domain, points.on), off },
    'off dc': { domain, off: concatCovers(off, dc), dc },
    all: { domain, on, dc, off },
  };
  return { fn: forms[given], ...points };
}

/** Overlapping cubes, or a table filled at random, given in each of the four ways. */
export function samplesIn(domains: fc.Arbitrary<Domain>): fc.Arbitrary<Sample> {
  const table = (domain: Domain, seed: number, freeShare: number): Cover[] => {
    const random = new Random(seed);
    const points = random.shuffle(pointsOfCube(domain, domain.full)).slice(0, 150);
    const free = points.splice(0, points.length * freeShare);
    return [coverOfPoints(domain, points.slice(0, points.length * 0.7)), coverOfPoints(domain, free)];
  };
  const covers = domains.chain((domain) =>
    fc.oneof(
      fc.tuple(coversIn(domain, 8), coversIn(domain, 2)),
      fc.tuple(fc.nat(), fc.constantFrom(0, 0.1, 0.5)).map(([seed, share]) => table(domain, seed, share)),
    ),
  );
  return fc
    .tuple(covers, fc.constantFrom('on dc', 'on off', 'off dc', 'all'))
    .map(([[on, dc], given]) => sample(on, dc, given));
}

export function expectCorrect(cover: Cover, { on, off }: Pick<Sample, 'on' | 'off'>) {
  const held = pointsOf(cover);
  expect([...on].filter((point) => !held.has(point))).toEqual([]);
  expect([...held].filter((point) => off.has(point))).toEqual([]);
}

export function minimumRows({ fn: { domain }, on, off }: Sample): number {
  return fewestSets(
    [...on],
    allPrimes(domain, off).map((prime) => new Set(pointsOfCube(domain, prime))),
  );
}

/** The truth table of a function on unsigned words. */
export function tableOf(inputs: number, outputs: number, value: (x: number) => number) {
  const domain = binaryDomain(inputs, outputs);
  const bits = (word: number, width: number) => word.toString(2).padStart(width, '0');
  const rows = upTo(2 ** inputs).map((x) => ({ inputs: bits(x, inputs), outputs: bits(value(x), outputs) }));
  return { domain, on: coverFromRows(domain, rows), dc: emptyCover(domain) };
}

export function multiplier(width: number) {
  return tableOf(2 * width, 2 * width, (x) => (x >> width) * (x % 2 ** width));
}

export function expectSamePoints(cover: Cover, fn: { on: Cover }) {
  expect([...pointsOf(cover)].sort()).toEqual([...pointsOf(fn.on)].sort());
}
