import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Cell, Rect } from '../../src/api/masks.js';
import { checkCcd, type BuiltCcd } from '../../src/flow/ccd.js';
import { storedMacro } from '../../src/flow/stored.js';
import { CcdTiles } from '../../src/layout/ccd/tiles.js';
import { box } from '../../src/layout/geometry/geometry.js';
import { ccdDeck } from '../../src/signoff/ccd/deck.js';
import { runKlayout } from '../../src/signoff/tools/klayout.js';
import { requireTools } from '../support/requires.js';
import { adder, built, ccd, editedTech, gdsOf, temporaryFolder, verdicts } from './support.js';

const CONSTANTS = 'radix: 4\ninputs: { a: 1 }\noutputs: { none: 1, two: 1 }\nlogic: { none: 0, two: 2 }';
const OTHER_RULES = `
grid: 0.5
layers: { metal: { width: 5, space: 4.5 }, poly2: { space: 5 }, cut: { width: 3 }, barrier: { width: 7 } }
rules: { cutToPoly: 2.5, gateEndcap: 3, polyOverlap: 1.5, implantPastChannel: 2, polyToChannel: 2 }
devices: { unitWidth: 6, wellLength: 11 }`;
const passed = [expect.stringMatching(/^passed/), expect.stringMatching(/^passed/)];

async function violations(build: BuiltCcd, gds = gdsOf(build)): Promise<string[]> {
  const found = await runKlayout(gds, build.name, ccdDeck(build.macro.tech), { folder: temporaryFolder() });
  return found.map(({ rule }) => rule);
}

/** Replaces, or with no replacement removes, one of the instances of a tile. */
function swapped(tile: string, position: number, replacement?: Cell): (top: Cell) => Cell {
  return (top) => {
    const target = top.instances.filter(({ cell }) => cell.name === `t_${tile}`).at(position)!;
    const others = top.instances.filter((instance) => instance !== target);
    return { ...top, instances: replacement ? [...others, { ...target, cell: replacement }] : others };
  };
}

describe('a CCD macro', () => {
  test('passes every check from its report and its GDS', async (context) => {
    requireTools(context, 'klayout');
    const build = await built(adder(4));
    const stored = storedMacro(JSON.parse(build.view('report') as string), 't.json');
    const checks = [];
    for await (const check of checkCcd(stored, ccd, (view) => build.view(view) as Uint8Array, {
      folder: temporaryFolder(),
    }))
      checks.push(`${check.name} ${check.status}`);
    expect(checks).toEqual(['KLayout DRC passed', 'recovered array passed', 'charge transfer passed']);
  });

  test.for([
    ['radix 3', adder(3), ''],
    ['radix 8', adder(8), ''],
    ['constant outputs', CONSTANTS, ''],
    ['radix 3 on other rules', adder(3), OTHER_RULES],
    ['radix 6 on other rules', adder(6), OTHER_RULES],
  ])('is clean and works with %s', async ([, spec, changes], context) => {
    const build = await built(spec, editedTech(changes));
    expect(await verdicts(build)).toEqual(passed);
    requireTools(context, 'klayout');
    expect(await violations(build)).toEqual([]);
  });

  test('works for any list of terms', async () => {
    const specs = fc.integer({ min: 3, max: 6 }).chain((radix) => {
      const digit = fc.nat(radix - 1);
      const window = fc.tuple(digit, digit).map((ends) => `[${ends.sort().join('-')}]`);
      const term = fc.tuple(digit, window, window).map((parts) => parts.join(''));
      const sum = fc.array(term, { minLength: 1, maxLength: 6 }).map((terms) => `"${terms.join(' + ')}"`);
      return fc
        .tuple(sum, sum)
        .map(([f, g]) => `radix: ${radix}\ninputs: [a, b]\noutputs: [f, g]\nterms: { f: ${f}, g: ${g} }`);
    });
    await fc.assert(
      fc.asyncProperty(specs, async (spec) => {
        expect(await verdicts(await built(spec, ccd, { engine: 'none' }))).toEqual(passed);
      }),
      { seed: 6, numRuns: 20 },
    );
  });

  test.each([0.001, 0.01])(
    'has in simulation the margin that its report gives for a loss of %d',
    async (loss) => {
      const build = await built(adder(4), editedTech(`electrical: { transferLoss: ${loss} }`));
      expect((await verdicts(build))[1]).toContain(
        `${build.report.margin.levels.toFixed(3)} of a level to spare`,
      );
    },
  );

  test.each([
    ['loses too much charge', 'electrical: { transferLoss: 0.02 }'],
    ['has too weak a barrier implant', 'volts: { barrierShift: 1 }'],
    ['has step lines that half a unit cannot pull down', 'electrical: { stepLineWells: 2 }'],
  ])('fails in simulation alone if its process %s', async (_, changes) => {
    const build = await built(adder(4), editedTech(changes));
    expect(await verdicts(build)).toEqual([passed[0], expect.stringMatching(/^failed: y\[\d\] senses/)]);
  });
});

describe('a planted fault is caught by the recovery and by the simulation:', () => {
  const tiles = new CcdTiles(ccd, 4, 't');
  const well = (halves: number) => tiles.get('well', { halves });
  const without = (layer: string): Cell => {
    const { rects } = tiles.get('blockingGate');
    return { name: 't_damaged', rects: rects.filter((rect) => rect.layer !== layer), instances: [] };
  };
  const narrow: Cell = {
    name: 't_narrow',
    rects: [{ layer: 'channel', ...box([-3, 2], [-6, 6]) }],
    instances: [],
  };

  test.each([
    ['a missing gate', swapped('blockingGate', 0), /leads nowhere/],
    [
      'a pass gate for a blocking gate',
      swapped('blockingGate', 0, tiles.get('passGate')),
      /in the masks but not in the report/,
    ],
    [
      'a blocking gate too many',
      swapped('passGate', -1, tiles.get('blockingGate')),
      /spec says|always blocked/,
    ],
    [
      'a gate with no implant',
      swapped('blockingGate', 0, without('barrier')),
      /neither on vbias nor over the barrier/,
    ],
    ['a gate with no contact', swapped('blockingGate', 0, without('cut')), /on no step line/],
    [
      'a source well of another constant',
      swapped('well_2', 0, well(4)),
      /y\[1\] is 2 at input \d\d, and the spec says 1/,
    ],
    ['a source well of no constant', swapped('well_4', 0, narrow), /holds 1.25 units/],
    [
      'a small summing well',
      swapped('well_6', -1, well(4)),
      /holds 2 units of charge, and a summing well is 3/,
    ],
    [
      'a wrong threshold well',
      swapped('well_3_t', 0, tiles.transposed('well', { halves: 5 })),
      /spec says|always blocked/,
    ],
  ])('%s', async (_, edit, message) => {
    const build = await built(adder(4));
    const [recovery, simulation] = await verdicts(build, gdsOf(build, edit));
    expect(recovery).toMatch(/^failed/);
    expect(recovery).toMatch(message);
    expect(simulation).toMatch(/^failed: y\[\d\] senses/);
  });

  test('a short between pins', async () => {
    const build = await built(adder(4));
    const [a, b] = ['a', 'b'].map((name) => build.macro.layout.pins.find((pin) => pin.name === name)!);
    const gds = gdsOf(build, (top) => ({ ...top, rects: [...top.rects, { ...a, x1: b.x1 }] }));
    expect(await verdicts(build, gds)).toEqual(new Array(2).fill('failed: pins a and b are shorted'));
  });

  test('a file that is cut short', async () => {
    const build = await built(adder(4));
    for (const verdict of await verdicts(build, gdsOf(build).subarray(0, 999)))
      expect(verdict).toMatch(/^failed: the GDS file cannot be read/);
  });
});

test('the deck finds a breach of each CCD rule', async (context) => {
  requireTools(context, 'klayout');
  // Each is a small layout of its own: layer, left, bottom, right, top.
  const breaches: Record<string, string> = {
    'channel with neither a gate nor an implant': 'channel 0 0 4 4',
    'overlap of the implants': 'nImplant 0 0 4 4, pImplant 2 0 6 4',
    'nImplant past channel': 'channel 0 0 4 4, nImplant 0 0 4 4',
    'pImplant past channel': 'channel 0 0 4 4, pImplant 0 0 4 4',
    'barrier implant past gate': 'channel 2 2 6 6, poly2 0 0 8 8, barrier 2 2 6 6',
    'barrier implant under no gate': 'barrier 0 0 4 4',
    'poly past channel': 'channel 1 2 5 6, poly1 0 0 8 8',
    'poly2 over poly1': 'channel 2 2 14 6, poly1 0 0 8 8, poly2 8 0 16 8',
    'metal past contact': 'cut 1 1 3 3, poly1 0 0 4 4',
    'contact on nothing': 'cut 1 1 3 3, metal 0 0 4 4',
    'poly1 past contact': 'cut 1 1 3 3, metal 0 0 4 4, poly1 1 0 5 4',
    'poly2 past contact': 'cut 1 1 3 3, metal 0 0 4 4, poly2 1 0 5 4',
    'junction past contact': 'cut 1 1 3 3, metal 0 0 4 4, channel 1 0 5 4, nImplant 0 -1 6 5',
    'contact to poly1': 'cut 1 1 3 3, metal 0 0 4 4, poly2 0 0 4 4, poly1 4 0 8 4',
    'contact to poly2': 'cut 1 1 3 3, metal 0 0 4 4, poly1 0 0 4 4, poly2 4 0 8 4',
    'contact to poly': 'cut 1 1 3 3, metal 0 0 4 4, channel 0 0 6 4, nImplant -1 -1 7 5, poly1 4 -2 8 6',
    'poly contact to channel': 'cut 1 1 3 3, metal 0 0 4 4, poly1 0 -2 10 6, channel 4 0 8 4',
    'poly to channel': 'poly1 0 0 4 4, channel 5 0 9 4, nImplant 4 -1 10 5',
    'metal space': 'metal 0 0 4 4, metal 5 0 9 4',
  };
  const rects = Object.values(breaches).flatMap((shapes, k) =>
    shapes.split(', ').map((shape): Rect => {
      const [layer, ...corners] = shape.split(' ');
      const [x0, y0, x1, y1] = corners.map(Number);
      return { layer, ...box([x0 + 40 * k, x1 + 40 * k], [y0, y1]) };
    }),
  );
  const build = await built(adder(3), editedTech('rules: { polyToChannel: 2 }'));
  const found = await violations(
    build,
    gdsOf(build, (top) => ({ ...top, rects, instances: [] })),
  );
  expect(found.sort()).toEqual(Object.keys(breaches).sort());
});
