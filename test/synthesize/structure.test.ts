import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import type { ArrayNetwork } from '../../src/api/array.js';
import type { Spec } from '../../src/api/spec.js';
import { bypassesArrays, networkFault } from '../../src/network/invariants.js';
import { arraysOf, networkOfArray, structureOf } from '../../src/network/model.js';
import { proveNetwork } from '../../src/proof/prove.js';
import { withRunner } from '../../src/synthesize/run/runner.js';
import { draftOfCascade, findCascades } from '../../src/synthesize/structure/cascades.js';
import { estimateNetwork } from '../../src/synthesize/structure/estimate.js';
import { PlanSearch } from '../../src/synthesize/structure/plan-search.js';
import { areaOf } from '../../src/synthesize/structure/room.js';
import { proposeNetworks, type Room, synthesizeNetworks } from '../../src/synthesize/structure/search.js';
import { choosePlacing, crossingsOf } from '../../src/synthesize/structure/wiring.js';
import { synthesize, type SynthesisOptions } from '../../src/synthesize/synthesize.js';
import { randomArray, shapes } from '../support/arrays.js';
import { specOfNetwork } from '../support/networks.js';
import { adder, arrayOf, equation, pla, smallPlas, table } from './support.js';

const ROOM: Room = { isLayered: true, isClocked: false, wantsSpeed: false, mustSplit: false };
const QUICK = { effort: 'low', jobs: 1 } as const;

const rooms = fc.record({
  isLayered: fc.boolean(),
  isClocked: fc.boolean(),
  wantsSpeed: fc.boolean(),
  mustSplit: fc.boolean(),
});

function expectRight(network: ArrayNetwork, spec: Spec, room: Room) {
  expect(networkFault(network)).toBeUndefined();
  expect(proveNetwork(network, spec)).toBeUndefined();
  if (room.isClocked) expect(bypassesArrays(network)).toBe(false);
  if (!room.isLayered) expect(arraysOf(network).some(({ array }) => array.folding)).toBe(false);
}

/** Searches, and proves every proposal. */
async function search(spec: Spec, wishes: Partial<Room> = {}, options: SynthesisOptions = {}) {
  const room = { ...ROOM, ...wishes };
  const found = await synthesizeNetworks(spec, { ...QUICK, ...options, room });
  expect(found.proposals.length).toBeGreaterThan(0);
  for (const { network } of found.proposals) expectRight(network, spec, room);
  const [best] = found.proposals;
  const single = found.single();
  const gain = areaOf(best) / areaOf(estimateNetwork(networkOfArray(single.array), room));
  return { ...found, single, best, gain, arrays: arraysOf(best.network) };
}

/** Copies of a 5-input, 4-output table, each with pins of its own. */
function separateTables(count: number): Promise<Spec> {
  const bits = (value: number, width: number) => value.toString(2).padStart(width, '0');
  const rows = Array.from({ length: 32 * count }, (_, row) => {
    const [x, before] = [row % 32, row >> 5];
    const after = count - 1 - before;
    const inputs = '-----'.repeat(before) + bits(x, 5) + '-----'.repeat(after);
    return `${inputs} ${'0000'.repeat(before)}${bits(((x * x * x + 5 * x) % 37) % 16, 4)}${'0000'.repeat(after)}`;
  });
  return pla(`.i ${5 * count}\n.o ${4 * count}\n.type f\n${rows.join('\n')}`);
}

const PLAIN = { decoders: 'none', phase: 'keep' } as const;

describe('every proposal is right', () => {
  test('for any small table in any room', async () => {
    await fc.assert(
      fc.asyncProperty(smallPlas, rooms, fc.constantFrom('auto', 'none'), async (text, room, engine) => {
        await search(await pla(text), room, { engine });
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('for any given array in any room', async () => {
    await fc.assert(
      fc.asyncProperty(shapes, rooms, async (shape, room) => {
        const array = randomArray(shape);
        const spec = specOfNetwork(networkOfArray(array));
        const proposals = await proposeNetworks(array, { ...QUICK, room });
        expect(proposals.length).toBeGreaterThan(0);
        for (const { network } of proposals) expectRight(network, spec, room);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([
    ['no terms', '.i 2\n.o 1\n'],
    ['constant outputs', '.i 2\n.o 3\n-- 100\n11 010'],
    ['one input', '.i 1\n.o 1\n0 1'],
  ])('for a spec with %s', async (_, text) => {
    await search(await pla(text), { mustSplit: true });
  });

  test('after a stop', async () => {
    const { stopped } = await search(await adder(4), {}, { signal: AbortSignal.abort() });
    expect(stopped).toBe(true);
  });
});

describe('splitting', () => {
  test('functions with no pin in common get arrays with no input in common', async () => {
    const { arrays, gain } = await search(
      await separateTables(4),
      { isLayered: false },
      { ...PLAIN, fold: 'none' },
    );
    const read = arrays.flatMap(({ inputs }) => inputs);
    expect(arrays.length).toBeGreaterThan(1);
    expect(new Set(read).size).toBe(read.length);
    expect(gain).toBeLessThan(0.8);
  });

  test('a lower room gets more arrays, and a narrower one fewer', async () => {
    const spec = await separateTables(6);
    const free = await search(spec, { isLayered: false }, PLAIN);
    const narrow = await search(spec, { maxWidth: 0.5 * free.best.width }, PLAIN);
    const low = await search(spec, { maxHeight: 0.6 * narrow.best.height }, PLAIN);
    expect(narrow.best.width).toBeLessThanOrEqual(0.5 * free.best.width);
    expect(low.best.height).toBeLessThanOrEqual(0.6 * narrow.best.height);
    expect(low.arrays.length).toBeGreaterThan(narrow.arrays.length);
  });

  test('a wish for speed adds quicker networks', async () => {
    const spec = await table(7, 4, (x) => ((x * x * x + 5 * x) % 131) % 16);
    const { best, proposals } = await search(spec, { wantsSpeed: true }, PLAIN);
    expect(Math.min(...proposals.map(({ delay }) => delay))).toBeLessThan(0.85 * best.delay);
  });

  test('a function that is best as one array is split when it must be', async () => {
    const { proposals } = await search(await pla('.i 3\n.o 1\n11- 1\n0-1 1'), { mustSplit: true });
    for (const { network } of proposals) expect(structureOf(network)).toBe('split');
  });

  test('arrays that share nets are placed side by side', () => {
    const wiring = {
      nets: [],
      outputs: [],
      reaches: [
        [0, 2],
        [0, 2],
        [2, 3],
        [3, 1],
      ],
    };
    expect(crossingsOf(wiring, [0, 1, 2, 3])).toEqual([2, 3, 2]);
    expect(crossingsOf(wiring, choosePlacing(wiring, 4)).toSorted()).toEqual([1, 1, 2]);
  });
});

describe('factoring', () => {
  test('sums that rows share become gates', async () => {
    const spec = await equation({ a: 5, b: 5 }, 1, '&(a | b)');
    const { single, arrays } = await search(spec, {}, PLAIN);
    expect(single.array.terms).toHaveLength(32);
    expect(arrays.flatMap(({ array }) => array.terms).length).toBeLessThanOrEqual(8);
  });

  test('equal outputs, and the OR of two others, take no column', async () => {
    const value = (x: number) => ((x * x * x + 5 * x) % 37) % 3;
    const spec = await table(5, 4, (x) => [0b0000, 0b1101, 0b0011][value(x)]);
    const { arrays } = await search(spec, {}, PLAIN);
    expect(arrays.flatMap(({ array }) => array.inverted)).toHaveLength(2);
  });

  test('a literal that every row has leaves the array, unless the output must follow the clock', async () => {
    const spec = await table(7, 1, (x) => (x >> 6) & ((x * x * x + 5 * x) % 131));
    const readsFirstInput = async (isClocked: boolean) =>
      (await search(spec, { isClocked }, PLAIN)).arrays.some(({ inputs }) => inputs.includes(0));
    expect([await readsFirstInput(false), await readsFirstInput(true)]).toEqual([false, true]);
  });

  test('a fixed group keeps its decoder, and a fixed phase stays', async () => {
    const spec = { ...(await adder(3)), groups: [[0, 3]], inverted: [true, false, false, false] };
    const { best, arrays } = await search(spec, { isClocked: true });
    expect(arrays).toHaveLength(1);
    const [{ inputs, array }] = arrays;
    expect(array.groups.map((group) => group.map((k) => inputs[k]))).toContainEqual([0, 3]);
    expect(array.inverted).toEqual(spec.inverted);
    expect(best.network.outputs.every((literal) => literal % 2 === 0)).toBe(true);
  });
});

describe('cascades', () => {
  const shapesOf = (spec: Spec) =>
    findCascades(spec).map((stages) =>
      stages.map(({ reads, makes }) => `${reads.length}>${makes.length}`).join(' '),
    );

  test('a table is decomposed where blocks of its inputs matter by one bit each', async () => {
    const majority = (x: number) => Number([3, 5, 6, 7].includes(x & 7));
    const spec = await table(9, 1, (x) =>
      majority(4 * majority(x >> 6) + 2 * majority(x >> 3) + majority(x)),
    );
    expect(shapesOf(spec)).toEqual(['9>3 3>1']);
  });

  test('an adder is cut at its carries', async () => {
    expect(shapesOf(await adder(8))).toContain('8>5 9>5');
  });

  test.each([
    ['a + b', 7],
    ['a < b ? a : b', 6],
    ['(a == b) ^ (^a)', 1],
    ['{a[0], &a | ^b, a > b, a > b}', 4],
  ])('every cascade of %s is right', async (expression, width) => {
    const spec = await equation({ a: 6, b: 6 }, width, expression);
    const cascades = findCascades(spec);
    expect(cascades.length).toBeGreaterThan(0);
    for (const stages of cascades) {
      const arrays = await Promise.all(
        stages.map((stage) => arrayOf(stage.spec, { ...QUICK, decoders: 'none' })),
      );
      const draft = draftOfCascade(12, stages, arrays);
      const proposals = await withRunner(QUICK, (runner) =>
        new PlanSearch(runner, QUICK, ROOM).proposals([draft]),
      );
      expect(proposals.length).toBeGreaterThan(0);
      for (const { network } of proposals) expectRight(network, spec, ROOM);
    }
  });

  test('wide parity takes a fraction of its single array', async () => {
    const { gain, arrays } = await search(await equation({ a: 24 }, 1, '^a'));
    expect(arrays.length).toBeGreaterThan(1);
    expect(gain).toBeLessThan(0.4);
  });
});

test('no single array is laid out before one is asked for', async () => {
  const cost = vi.fn(() => 1);
  const spec = await equation({ a: 7, b: 7 }, 1, '&(a | b)');
  const { gain } = await search(spec, {}, { ...PLAIN, effort: 'normal', cost });
  expect(gain).toBeLessThan(0.75);
  expect(cost).not.toHaveBeenCalled();
});

test('the single array is that of `synthesize`, and a seed gives the same networks each time', async () => {
  const spec = await adder(3);
  const [first, second] = [await search(spec), await search(spec, {}, { jobs: 2 })];
  expect(first.single).toEqual(await synthesize(spec, QUICK));
  expect(second.proposals).toEqual(first.proposals);
});
