import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { testVectors } from '../../src/array/vectors.js';
import { loadsOf } from '../../src/circuit/loads.js';
import { timingOf, worstDelay } from '../../src/circuit/timing.js';
import { checkFunction } from '../../src/signoff/function.js';
import { parseSubcircuit } from '../../src/signoff/netlist.js';
import { writeSpice } from '../../src/views/spice.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { ADDER, built, circuitOf, cmosTech, evaluatorOf } from '../support/macros.js';

const tech = cmosTech('sky130');
const timing = (rows: number, options = {}) => {
  const circuit = circuitOf(randomArray({ inputs: 8, outputs: 4, rows }), 'sky130', options);
  return timingOf(circuit, tech, loadsOf(circuit, tech, new Map()));
};

describe('the reference netlist', () => {
  it('computes its array, in every architecture and style', () => {
    const property = fc.property(shapes, styles, (shape, options) => {
      const array = randomArray(shape);
      const circuit = circuitOf(array, 'sky130', options);
      const netlist = parseSubcircuit(writeSpice('pla', circuit, tech), tech);
      expect(
        checkFunction(netlist, tech, circuit.ports, testVectors(array).vectors, evaluatorOf(array)),
      ).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('has larger line drivers for longer lines', () => {
    const size = (rows: number) =>
      circuitOf(randomArray({ inputs: 4, outputs: 1, rows }), 'sky130').gates.find(
        (gate) => gate.output === '_line0',
      )!.size;
    expect([size(10), size(200), size(1000)]).toEqual([1, 2, 12]);
  });

  it('has output drivers of the strength asked for', () => {
    const { gates } = circuitOf(randomArray({ inputs: 4, outputs: 3, rows: 6 }), 'sky130', { drive: 6 });
    expect(gates.filter((gate) => gate.output.startsWith('y')).map((gate) => gate.size)).toEqual([6, 6, 6]);
  });
});

describe('the timing model', () => {
  it('is slower for more rows, and for more load', () => {
    expect(worstDelay(timing(150))).toBeGreaterThan(1.5 * worstDelay(timing(10)));
    for (const { delay } of timing(10).arcs)
      for (const row of delay) expect(row).toEqual(row.toSorted((a, b) => a - b));
  });

  it('times the dynamic style from its clock alone, and holds the inputs until the outputs are valid', () => {
    const dynamic = timing(20, { style: 'dynamic' });
    expect(new Set(dynamic.arcs.map((arc) => arc.from))).toEqual(new Set(['clk']));
    expect(dynamic.clock!.hold[1]).toBeGreaterThan(0.8 * worstDelay(dynamic));
    expect(dynamic.clock!.setup.size).toBe(8);
  });

  it('states static power, which the dynamic style does without', async () => {
    const [always, clocked] = [await built(ADDER), await built(ADDER, { style: 'dynamic' })];
    expect(always.report.power.staticMostUw).toBeCloseTo((always.report.terms.length + 3) * 24 * 1.8, 0);
    expect(clocked.report.power.staticUw).toBeLessThan(0.01);
  });
});
