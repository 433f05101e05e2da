import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { testVectors } from '../../src/array/vectors.js';
import { evaluateNetwork } from '../../src/network/evaluate.js';
import { networkOfArray } from '../../src/network/model.js';
import { checkFunction } from '../../src/signoff/checks/function.js';
import { parseSubcircuit } from '../../src/signoff/tools/netlist.js';
import { writeSpice } from '../../src/views/spice.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { circuitOf, cmosTech, evaluatorOf } from '../support/macros.js';
import { everyVector, networkShapes, randomNetwork } from '../support/networks.js';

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

  it('computes its network, with gates before, between and after the arrays', () => {
    const property = fc.property(networkShapes, styles, (shape, options) => {
      const network = randomNetwork({ ...shape, noBypass: shape.noBypass || options.style === 'dynamic' });
      const circuit = circuitOf(network, 'sky130', options);
      const netlist = parseSubcircuit(writeSpice('pla', circuit, tech), tech);
      const expected = (inputs: ArrayLike<number>) => Int8Array.from(evaluateNetwork(network, inputs));
      expect(checkFunction(netlist, tech, circuit.ports, everyVector(shape.inputs), expected)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('is a register that rests without current in the synchronous style, from any state at power-up', () => {
    const networks = fc.oneof(
      shapes.map((shape) => networkOfArray(randomArray(shape))),
      networkShapes.map(randomNetwork),
    );
    const property = fc.property(networks, (network) => {
      const circuit = circuitOf(network, 'sky130', { style: 'synchronous' });
      const netlist = parseSubcircuit(writeSpice('pla', circuit, tech), tech);
      const expected = (inputs: ArrayLike<number>) => Int8Array.from(evaluateNetwork(network, inputs));
      const vectors = everyVector(network.inputCount);
      expect(checkFunction(netlist, tech, circuit.ports, vectors, expected, true)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('is no register in the dynamic style', () => {
    const array = randomArray({ inputs: 4, outputs: 2, rows: 6 });
    const circuit = circuitOf(array, 'sky130', { style: 'dynamic' });
    const netlist = parseSubcircuit(writeSpice('pla', circuit, tech), tech);
    expect(
      checkFunction(netlist, tech, circuit.ports, everyVector(4), evaluatorOf(array), true),
    ).toHaveLength(1);
  });

  it('lets a pin drive a short line itself', () => {
    const pinsOnLines = (rows: number) =>
      [
        ...circuitOf(randomArray({ inputs: 4, outputs: 1, rows, density: 0.6 }), 'sky130').aliases.values(),
      ].filter((net) => net.startsWith('x'));
    expect([pinsOnLines(16).length, pinsOnLines(200).length]).toEqual([4, 0]);
  });

  it('has stronger pull-ups for heavier wires, unless it is thrifty or dynamic', () => {
    const lengths = (rows: number, options = {}) => {
      const [{ and, or }] = circuitOf(randomArray({ inputs: 4, outputs: 2, rows }), 'sky130', options).cores;
      return [and, or].map(({ pullUp }) => pullUp.length * tech.gridNm);
    };
    expect([lengths(2), lengths(60), lengths(60, { sizing: 'fast' })]).toEqual([
      [500, 500],
      [500, 250],
      [250, 250],
    ]);
    for (const options of [{ sizing: 'thrifty' }, { style: 'dynamic' }])
      expect(lengths(60, options)).toEqual([500, 500]);
  });

  it('has larger line drivers for longer lines', () => {
    const size = (rows: number) =>
      Math.max(
        ...circuitOf(randomArray({ inputs: 4, outputs: 1, rows }), 'sky130').gates.map((gate) => gate.size),
      );
    expect([size(10), size(200), size(1000)]).toEqual([1, 3, 12]);
  });

  it('has output drivers of the strength asked for', () => {
    const { gates } = circuitOf(randomArray({ inputs: 4, outputs: 3, rows: 6 }), 'sky130', { drive: 6 });
    expect(gates.filter((gate) => gate.output.startsWith('y')).map((gate) => gate.size)).toEqual([6, 6, 6]);
  });
});
