/** The worked examples of the papers. */
import { describe, expect, it } from 'vitest';
import { unattended } from '../../../src/base/control.js';
import { Meter } from '../../../src/base/meter.js';
import { type Cover, coverOf, cubesOf } from '../../../src/cube/cover.js';
import type { Cube } from '../../../src/cube/cube.js';
import { binaryDomain, createDomain, type Domain } from '../../../src/cube/domain.js';
import { coverFromRows, formatCube, parseCube, rowsFromCover } from '../../../src/cube/text.js';
import { Algebra } from '../../../src/minimize/classic/algebra.js';
import { splitImplicants } from '../../../src/minimize/classic/colouring/nodes.js';
import { preExpand, settleEssentials } from '../../../src/minimize/classic/essentials.js';
import { primesBySplitting } from '../../../src/minimize/classic/mcboole/primes.js';
import { disjointComplement } from '../../../src/minimize/classic/mini/complement.js';
import { reshapePair } from '../../../src/minimize/classic/mini/reshape.js';
import { submapOf } from '../../../src/minimize/classic/submap.js';
import { Task } from '../../../src/minimize/classic/task.js';
import { pointsOf, pointsOfCube, pointsOutside } from '../../cube/brute-force.js';
import { expectCorrect, multiplier, tableOf } from '../functions.js';
import { run } from './run.js';

const words = (text: string) => text.split(' ').filter(Boolean);

/** Cubes in positional notation, whose last field is the outputs. */
function positional(text: string) {
  const sizes = words(text)[0]
    .split('-')
    .map((field) => field.length);
  const domain = createDomain(sizes.slice(0, -1), sizes.at(-1)!);
  const cubes = words(text).map((cube) => parseCube(domain, cube));
  return { domain, cubes, on: coverOf(domain, cubes), dc: coverOf(domain, []) };
}

/** Rows as `inputs:outputs`, or just the inputs where there is one output. */
function binary(on: string, dc = '') {
  const rows = (text: string) =>
    words(text).map((row) => ({ inputs: row.split(':')[0], outputs: row.split(':')[1] ?? '1' }));
  const [{ inputs, outputs }] = rows(on);
  const domain = binaryDomain(inputs.length, outputs.length);
  return { domain, on: coverFromRows(domain, rows(on)), dc: coverFromRows(domain, rows(dc)) };
}

type Example = ReturnType<typeof binary>;

const algebraOf = (domain: Domain) => new Algebra(domain, new Meter());
const show = (domain: Domain, cubes: readonly Cube[]) => cubes.map((cube) => formatCube(domain, cube)).sort();
const inputsOf = (cover: Cover) =>
  rowsFromCover(cover)
    .map((row) => row.inputs)
    .sort();

function taskOf(fn: Example) {
  const options = { effort: 'low', exact: false, seed: 1, sparse: false, control: unattended } as const;
  return new Task('example', fn, fn.on, options, new Meter());
}

function essentialsOf(fn: Example) {
  const task = taskOf(fn);
  const cover = task.index(fn.on);
  settleEssentials(task, cover, preExpand(task, cover));
  return task.settled;
}

const reshaping = positional('11-0110-01 10-1001-01 01-0110-10');
const kuo = positional('10-10-11-011 11-10-10-110 10-11-01-011');
const earlyEssentials = binary('0000 0001 0101 0111 1110 1111');
const umini = positional('1011-1000 1101-0100 0100-0010 0010-0001');
const cycle = binary('001 010 011 100 101 110');
const twoOutputs = binary('010-:10 -111:11 11-0:01 1101:01 0110:10', '-011:10 0101:01');
const dueck: [Example, number][] = [
  [cycle, 3],
  [binary('0001 0011 0101 0110 0111 1000 1001 1010 1101 1110'), 4],
  [binary('0001 0100 0101 1001 1010 1011 1100', '0111 1000 1110 1111'), 3],
  [binary('0-00 -1-1 0110 1--1 100-'), 3],
  [binary('11010 -0011 --111 -11-1 0000-', '-01-0'), 4],
  [binary('1011:110 110-:111 1110:101 1111:111 0-11:011'), 4],
  [positional('0001-0100-0010 0100-1010-1100 0110-0100-0110 0010-1000-1000 0010-0010-0100'), 4],
];

const minima: Record<string, [Example, number][]> = {
  mini: [
    [reshaping, 2],
    [binary('01--:010 10--:011 -000:100 -011:101', '-000:001 -011:010'), 4],
  ],
  tmini: [[positional('01-010-1010 01-100-1110 10-010-1110 10-100-0110'), 3]],
  cup: [[earlyEssentials, 3]],
  mcboole: [[cycle, 3]],
  selective: [
    [twoOutputs, 3],
    [binary('--10:100 1-11:011 100-:010 -100:010 01-1:010 -11-:100'), 6],
  ],
  colouring: [
    [umini, 3],
    [binary('0000 0011 0100 1101 1111 1011'), 3],
    // Pairwise compatible, but not all together: PALMINI as printed makes one wrong row of these.
    [binary('011 101 110 001 010 100 111'), 3],
  ],
  submap: [
    [cycle, 3],
    [positional('1000-0010 0100-0110 0010-0100'), 2],
  ],
  directed: dueck,
  rcm: [...dueck, [positional('110-11 011-11'), 1]],
};

it.each(Object.keys(minima))('%s reaches the minimum of its worked examples at low effort', (name) => {
  for (const [fn, rows] of minima[name]) {
    const { cover } = run(name, fn, { effort: 'low' });
    const free = pointsOf(fn.dc);
    const on = new Set([...pointsOf(fn.on)].filter((point) => !free.has(point)));
    const off = new Set([...pointsOutside(fn.on)].filter((point) => !free.has(point)));
    expectCorrect(cover, { on, off });
    expect(cover.count).toBe(rows);
  }
});

describe('MINI', () => {
  it('cuts a disjoint sharp in the order of its variables', () => {
    const { domain, cubes } = positional('1101-10-11 0101-11-01');
    const sharp = (order: number[]) => show(domain, algebraOf(domain).sharp(cubes[0], cubes[1], order));
    expect(sharp([0, 1, 2])).toEqual(['0101-10-10', '1000-10-11']);
    expect(sharp([1, 2, 0])).toEqual(['1000-10-01', '1101-10-10']);
  });

  it('reshapes two cubes so that one merges with a third', () => {
    const { domain, cubes } = reshaping;
    const [grown, trimmed] = reshapePair(algebraOf(domain), cubes[0], cubes[1])!;
    expect(show(domain, [grown, trimmed])).toEqual(['01-0110-01', '10-1111-01']);
    expect(show(domain, reshapePair(algebraOf(domain), trimmed, cubes[2])!)).toEqual(['01-0110-11']);
  });

  it("complements Sasao's example into six disjoint cubes", () => {
    const { domain, on } = positional('10-010-0101 01-101-0110 11-011-0100');
    const cubes = cubesOf(disjointComplement(algebraOf(domain), on));
    expect(cubes).toHaveLength(6);
    expect(cubes.flatMap((cube) => pointsOfCube(domain, cube)).sort()).toEqual([...pointsOutside(on)].sort());
  });

  it('complements all ones and all zeros into 2n - 2 cubes', () => {
    const { domain, on } = binary('0000000 1111111');
    expect(disjointComplement(algebraOf(domain), on).count).toBe(12);
  });
});

describe('essential primes', () => {
  it("are exact for Kuo's overlapping cubes", () => {
    expect(show(kuo.domain, cubesOf(essentialsOf(kuo)))).toEqual(['10-11-01-011', '11-10-10-110']);
  });

  it('are found before any greedy expansion', () => {
    expect(inputsOf(essentialsOf(earlyEssentials))).toEqual(['000-', '111-']);
  });
});

it.each([
  ['a 4-bit adder', tableOf(8, 5, (x) => (x >> 4) + (x & 15)), 397],
  ['a 4-bit multiplier', multiplier(4), 606],
  ["UMini's example", umini, 5],
])('McBOOLE finds every prime of %s', (_, { domain, on }, primes) => {
  expect(primesBySplitting(algebraOf(domain), on).count).toBe(primes);
});

it('UMini splits only the cubes that neighbours can share out', () => {
  expect(show(umini.domain, splitImplicants(taskOf(umini)))).toEqual(
    words('0010-0001 0010-1000 0100-0010 0100-0100 1001-0100 1001-1000'),
  );
});

it('a submap widens only towards higher neighbours', () => {
  const { domain, cubes } = positional('0100-0110 0111-0100 0110-0001');
  const submap = (neighbours: Cube[]) =>
    formatCube(domain, submapOf(algebraOf(domain), cubes[0], neighbours));
  expect([submap([cubes[1]]), submap(cubes.slice(1))]).toEqual(['1100-1110', '1100-1111']);
});
