import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { testVectors } from '../../src/array/vectors.js';
import { checkFunction } from '../../src/signoff/checks/function.js';
import { parseSubcircuit } from '../../src/signoff/tools/netlist.js';
import { writeSpice } from '../../src/views/spice.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { circuitOf, cmosTech, evaluatorOf } from '../support/macros.js';

const tech = cmosTech('sky130');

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
