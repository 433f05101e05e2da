import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { romCoreOf } from '../../src/netlist/rom/core.js';
import { circuitOptions } from '../../src/flow/options.js';
import { networkFault } from '../../src/network/invariants.js';
import { networkOfArray } from '../../src/network/model.js';
import { romOf } from '../../src/rom/compact.js';
import { arrayOfContents, contentsOfNetwork, contentsOfSpec, type Contents } from '../../src/rom/contents.js';
import { bitLinesOf, readBack } from '../../src/rom/model.js';
import { isBeyondCovers } from '../../src/synthesize/rom/disorder.js';
import { proposeRoms } from '../../src/synthesize/rom/search.js';
import { cmosTech } from '../support/macros.js';
import { randomWords, tableSpec } from '../support/tables.js';

const contentsOf = (
  inputCount: number,
  width: number,
  bit: (address: number, output: number) => number,
): Contents => ({
  inputCount,
  outputs: Array.from({ length: width }, (_, output) =>
    Int8Array.from({ length: 2 ** inputCount }, (_, address) => bit(address, output)),
  ),
});

const cases = fc
  .record({
    inputs: fc.integer({ min: 1, max: 8 }),
    width: fc.integer({ min: 1, max: 7 }),
    onesIn: fc.constantFrom(1, 2, 8, 60),
    ignored: fc.nat(255),
    isSwappable: fc.boolean(),
    isClocked: fc.boolean(),
    seed: fc.nat(),
  })
  .map(({ inputs, width, onesIn, ignored, isSwappable, isClocked, seed }) => {
    const random = new Random(seed);
    const bits = contentsOf(inputs, width, () => Number(random.below(onesIn) === 0));
    const contents = contentsOf(
      inputs,
      width,
      (address, output) => bits.outputs[output][address & ~(ignored & seed)],
    );
    const selected = random.shuffle([...Array(inputs).keys()]).slice(0, random.below(Math.min(inputs, 7)));
    const selects = [selected.slice(0, 3), selected.slice(3)].filter(({ length }) => length > 0);
    const inverted = contents.outputs.map(() => random.below(2) === 1);
    return { contents, shape: { selects, inverted, isSwappable }, isClocked };
  });

describe('any contents in any shape', () => {
  it('are read back from their ROM, and from their one array', () => {
    fc.assert(
      fc.property(cases, ({ contents, shape, isClocked }) => {
        expect(readBack(romOf(contents, shape, isClocked))).toEqual(contents);
        const network = {
          ...networkOfArray(arrayOfContents(contents, shape.selects.flat(), shape.inverted)),
          rom: shape,
        };
        expect(networkFault(network)).toBeUndefined();
        expect(contentsOfNetwork(network)).toEqual(contents);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('put at most half the contacts on a bit line, and no two wires on one contact of the multiplexer', () => {
    fc.assert(
      fc.property(cases, ({ contents, shape }) => {
        const rom = romOf(contents, shape, false);
        const { ties, multiplexer } = romCoreOf(
          rom,
          { hasTwoEdges: true, pullUpGate: 'gnd' },
          circuitOptions({}),
          cmosTech('sky130'),
        );
        for (const row of ties)
          if (row) expect(2 * row.reduce((a, b) => a + b)).toBeLessThanOrEqual(row.length);
        const nets = new Map<string, string | undefined>();
        for (const { row, from, to, fromContact, toContact } of multiplexer.switches) {
          for (const [contact, net] of [
            [fromContact, from],
            [toContact, to],
          ] as const) {
            if (nets.has(`${row} ${contact}`))
              expect(nets.get(`${row} ${contact}`)).toBe(net ?? 'a spare shares none');
            nets.set(`${row} ${contact}`, net);
          }
        }
      }),
      { seed: 2, numRuns: 100 },
    );
  });
});

describe('a ROM has nothing for', () => {
  const random = new Random(3);
  const noise = contentsOf(8, 8, () => random.below(2)).outputs;
  const shape = { selects: [[5, 6, 7]], inverted: Array(8).fill(false) };
  const sizeOf = (bit: (address: number, output: number) => number) => {
    const rom = romOf(contentsOf(8, 8, bit), shape, false);
    return [rom.wordLines.length, bitLinesOf(rom).length, rom.columns.length];
  };

  it('empty words', () =>
    expect(sizeOf((at, output) => (at < 160 ? noise[output][at] : 0))).toEqual([20, 64, 8]));
  it('a word that stands twice', () =>
    expect(sizeOf((at, output) => noise[output][at % 128])).toEqual([16, 64, 8]));
  it('empty bit lines', () =>
    expect(sizeOf((at, output) => (at % 8 < 5 ? noise[output][at] : 0))).toEqual([32, 40, 8]));
  it('equal bit lines', () =>
    expect(sizeOf((at, output) => noise[output][at % 8 > 3 ? at | 3 : at])).toEqual([32, 40, 8]));
  it('an output that equals another, or is a short product', () =>
    expect(sizeOf((at, output) => (output === 7 ? Number(at % 4 === 1) : noise[output % 6][at]))).toEqual([
      32, 48, 6,
    ]));
});

describe('the search', () => {
  const room = {
    isLayered: true,
    isClocked: false,
    wantsSpeed: false,
    mustSplit: false,
    rom: { wordPitch: 0.8, rowPitch: 1.25 },
  };
  const best = (contents: Contents) => {
    const [{ network }] = proposeRoms(contents, {
      room,
      phases: contents.outputs.map(() => null),
      isSwappable: false,
    });
    return { network, rom: romOf(contentsOfNetwork(network), network.rom!, false) };
  };
  const random = new Random(4);
  const noise = contentsOf(9, 8, () => random.below(2)).outputs;

  it('inverts the outputs of a table that is mostly erased to ones', () => {
    const { network, rom } = best(contentsOf(9, 8, (at, output) => (at < 200 ? noise[output][at] : 1)));
    expect(network.rom!.inverted).toEqual(Array(8).fill(true));
    expect(rom.wordLines.length * bitLinesOf(rom).length).toBeLessThan(0.45 * 4096);
  });

  it("uses don't cares, and keeps what is asked for", () => {
    const wanted = contentsOf(9, 8, (at, output) => (at >> 8 === (at & 1) ? noise[output][at] : -1));
    const { rom } = best(wanted);
    expect(rom.wordLines.length * bitLinesOf(rom).length).toBeLessThan(0.6 * 4096);
    readBack(rom).outputs.forEach((values, output) =>
      expect(values.every((bit, at) => wanted.outputs[output][at] !== 1 - bit)).toBe(true),
    );
  });

  it('tells a random table from a product or a sum', async () => {
    const listed = async (words: number[]) => isBeyondCovers(contentsOfSpec(await tableSpec(words, 8)));
    const of = (word: (a: number, b: number) => number) =>
      Array.from({ length: 1024 }, (_, at) => word(at >> 5, at & 31) & 255);
    expect([
      await listed(randomWords(1024, 8)),
      await listed(of((a, b) => a + b)),
      await listed(of((a, b) => a * b)),
    ]).toEqual([true, false, false]);
  });
});
