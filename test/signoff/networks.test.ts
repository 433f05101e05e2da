import { describe, expect, it } from 'vitest';
import type { BuildOptions } from '../../src/api/options.js';
import { buildFromReport } from '../../src/index.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { verify } from '../../src/flow/verify.js';
import { writeViews } from '../../src/flow/write.js';
import { cmosDeck } from '../../src/signoff/checks/deck.js';
import { runKlayout } from '../../src/signoff/tools/klayout.js';
import { writeGds } from '../../src/views/gds.js';
import { reportOf } from '../../src/views/report.js';
import { randomArray } from '../support/arrays.js';
import { cmosTech, CMOS, layoutOf, requireCheckers, scratch } from '../support/macros.js';
import { arrayOfNetwork, randomNetwork, specOfNetwork, type NetworkShape } from '../support/networks.js';
import { pdkRoot } from '../support/requires.js';
import { analyseSupplies } from '../../src/supply/analyse.js';
import { timingDataOf } from '../../src/tech/timing-data.js';

async function faults(
  shape: NetworkShape,
  tech: string,
  options: BuildOptions,
  corners?: string[],
  turned?: boolean,
) {
  const network = { ...randomNetwork(shape), turned };
  const builder = new CmosBuilder(specOfNetwork(network), cmosTech(tech), circuitOptions(options));
  const report = reportOf(builder.macro('pla', { array: arrayOfNetwork(network), proven: false }, network));
  const folder = scratch();
  writeViews(await buildFromReport(JSON.parse(JSON.stringify(report))), folder, [
    'report',
    'gds',
    'spice',
    'liberty',
  ]);
  return (await verify(folder, { pdkRoot, corners })).checks.filter((check) => check.status !== 'passed');
}

const FOLDED = { inputs: 6, outputs: 4, arrays: 3, rows: 12, folded: true, cascade: true };

describe.each(CMOS)('in %s, every check passes on folded arrays in cascade', (tech) => {
  it('with an enable', async (context) => {
    requireCheckers(context, tech);
    expect(await faults(FOLDED, tech, { enable: true })).toEqual([]);
  });

  it('in the dynamic style', async (context) => {
    requireCheckers(context, tech);
    expect(await faults({ ...FOLDED, noBypass: true }, tech, { style: 'dynamic' })).toEqual([]);
  });

  it('in the synchronous style', async (context) => {
    requireCheckers(context, tech);
    expect(await faults(FOLDED, tech, { style: 'synchronous' })).toEqual([]);
  });
});

it('a sparse line beside a full one gets room for its antenna dummies', async (context) => {
  requireCheckers(context, 'sky130');
  const terms = Array.from({ length: 30 }, (_, row) => ({ lines: row === 0 ? [0, 1] : [0], outputs: [0] }));
  const array = {
    inputCount: 2,
    architecture: 'two-level',
    groups: [],
    lines: ['1-', '-1'],
    terms,
    inverted: [false],
  } as const;
  const { layout, tech, circuit } = layoutOf(array, 'sky130');
  expect(circuit.cores[0].and.gateSlots).toBe(4);
  expect(
    await runKlayout(writeGds(layout, tech), 'pla', cmosDeck(tech), { folder: scratch(), pdkRoot }),
  ).toEqual([]);
});

it('every check passes on a macro that lies on its side', async (context) => {
  requireCheckers(context, 'sky130');
  expect(await faults({ ...FOLDED, outputs: 12 }, 'sky130', {}, undefined, true)).toEqual([]);
});

it.for([
  [{ sizing: 'fast' }, ['ss', 'fs_hot']],
  [{ style: 'dynamic' }, ['ff']],
] as const)('two arrays in cascade work in ngspice with %o', async ([options, corners], context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const shape = { inputs: 3, outputs: 2, arrays: 2, rows: 5, cascade: true, noBypass: true };
  expect(await faults(shape, 'sky130', options, [...corners])).toEqual([]);
});

it.for([
  [{ inputs: 6, outputs: 4, rows: 255 }, {}],
  [{ inputs: 10, outputs: 30, rows: 60 }, {}],
  [{ inputs: 6, outputs: 4, rows: 100 }, { style: 'dynamic' }],
] as const)('the supplies of %o are within their limits as first drawn', ([shape, options]) => {
  const { masks, circuit, tech } = layoutOf(randomArray(shape), 'sky130', options);
  const { worstRatio } = analyseSupplies(masks, circuit.ports, tech, timingDataOf(tech));
  expect(worstRatio).toBeGreaterThan(0.3);
  expect(worstRatio).toBeLessThanOrEqual(1);
});
