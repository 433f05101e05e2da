import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import type { CircuitOptions } from '../../src/netlist/circuit.js';
import { masksInGds } from '../../src/signoff/tools/gds-masks.js';
import { analyseSupplies } from '../../src/supply/analyse.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { writeGds } from '../../src/views/gds.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { CMOS, layoutOf, timingOf } from '../support/macros.js';

const small = randomArray({ inputs: 5, outputs: 3, rows: 12 });

function figuresOf(array: PlaArray, process: string, options: Partial<CircuitOptions> = {}) {
  const { masks, circuit, tech } = layoutOf(array, process, options);
  return analyseSupplies(masks, circuit.ports, tech, timingDataOf(tech));
}

it.for([{}, { enable: true }])(
  'a static macro with %o draws its static current at the worst corner',
  (options) => {
    const { masks, circuit, tech } = layoutOf(small, 'sky130', options);
    const milliampsWith = (mostCurrent?: number) =>
      analyseSupplies(
        masks,
        circuit.ports,
        { ...tech, electrical: { ...tech.electrical, mostCurrent } },
        timingDataOf(tech),
      ).milliamps;
    const timed = timingOf(small, 'sky130', options).corners.map(
      ({ power, corner }) => power.staticUw / corner.volts / 1000,
    );
    expect(milliampsWith(3) / (3 * timed[0])).toBeCloseTo(1, 1);
    expect(milliampsWith(undefined) / Math.max(...timed)).toBeCloseTo(1, 1);
  },
);

it.for(CMOS)('a dynamic macro in %s draws no more than the bound at its fastest clock', (process) => {
  const options = { style: 'dynamic' } as const;
  const timed = timingOf(small, process, options).corners.map(
    ({ power, corner, clock }) => power.energyPj / corner.volts / (clock!.leastHigh + clock!.leastLow),
  );
  const slack = figuresOf(small, process, options).milliamps / Math.max(...timed);
  expect(slack).toBeGreaterThan(1);
  expect(slack).toBeLessThan(8);
});

it("a via's ratio is its current over its limit, and only layers with a limit have one", () => {
  const { places, worst, worstRatio, byLayer, milliamps } = figuresOf(small, 'sky130');
  const via = places.find(({ layer, net }) => layer === 'via' && net === 'VPWR')!;
  expect(via.ratio).toBeCloseTo(via.milliamps / 0.29, 9);
  expect(via.milliamps).toBeGreaterThan(0);
  expect(via.milliamps).toBeLessThan(milliamps);
  expect(byLayer.VPWR.via).toBe(via.ratio);
  expect(byLayer.VGND).not.toHaveProperty('li1');
  expect(worstRatio).toBe(Math.max(...places.map(({ ratio }) => ratio)));
  expect(worst?.ratio).toBe(worstRatio);
});

it('a process without limits has a drop and no ratio', () => {
  const { worstRatio, powerDropMv, groundRiseMv } = figuresOf(small, 'scmos');
  expect(worstRatio).toBeUndefined();
  expect(Math.min(powerDropMv, groundRiseMv)).toBeGreaterThan(0.05);
});

it.for(CMOS)('the GDS file of a macro in %s gives the figures of its layout', (process) => {
  const { masks, layout, circuit, tech } = layoutOf(small, process, { style: 'dynamic' });
  const [drawn, read] = [masks, masksInGds(writeGds(layout, tech), 'pla', tech)].map((each) =>
    analyseSupplies(each, circuit.ports, tech, timingDataOf(tech)),
  );
  expect(read.groundRiseMv).toBeCloseTo(drawn.groundRiseMv, 6);
  expect(read.powerDropMv).toBeCloseTo(drawn.powerDropMv, 6);
  expect(read.worstRatio ?? 0).toBeCloseTo(drawn.worstRatio ?? 0, 6);
});

it('in any macro every transistor has its supply, and the supplies stay near their pins', () => {
  const property = fc.property(shapes, styles, fc.constantFrom(...CMOS), (shape, style, process) => {
    const array = randomArray(shape);
    const { stranded, powerDropMv, groundRiseMv } = figuresOf(
      array,
      process,
      array.folding ? { ...style, pins: 'same' } : style,
    );
    expect(stranded).toBeUndefined();
    expect(powerDropMv + groundRiseMv).toBeLessThan(400);
  });
  fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});
