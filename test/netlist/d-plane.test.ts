import { describe, expect, it } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { transistorsOf } from '../../src/netlist/transistors.js';
import { worstDelay } from '../../src/timing/model.js';
import { randomArray } from '../support/arrays.js';
import { circuitOf, cmosTech, timingOf } from '../support/macros.js';

const tech = cmosTech('sky130');
const SHAPE = { inputs: 7, outputs: 2, rows: 12, group: 3 };
const array = randomArray(SHAPE);
const withGates: PlaArray = { ...array, architecture: 'wide-decoders' };

function figuresOf(subject: PlaArray, options = {}) {
  const [timing] = timingOf(subject, 'sky130', options).corners;
  return { timing, delay: worstDelay(timing), ...timing.power };
}

describe('the D plane', () => {
  it('has a device for each literal of a product, and leaves plain inputs to their buffers', () => {
    const circuit = circuitOf(array, 'sky130');
    const [section] = transistorsOf(circuit, tech);
    expect(section.title).toBe('D plane');
    expect(section.transistors).toHaveLength(16 * 3);
    expect(circuit.gates.every(({ kind }) => kind === 'inverter')).toBe(true);
    expect(circuitOf(withGates, 'sky130').d).toEqual([]);
  });

  it("is block diagonal, with two tracks for each of a group's inputs", () => {
    const sizes = circuitOf(array, 'sky130').d.map(({ gateSlots, wireSlots }) => [gateSlots, wireSlots]);
    expect(sizes).toEqual([
      [6, 8],
      [6, 8],
    ]);
  });

  it('splits a group of many lines, and lets small groups share a block', () => {
    const wires = (subject: PlaArray) => circuitOf(subject, 'sky130').d.map((block) => block.wires.length);
    expect(wires(randomArray({ inputs: 5, outputs: 1, rows: 20, group: 5 }))).toEqual([16, 16]);
    const lines = ['1111----', '0000----', '----11--', '------11'];
    const groups = [
      [0, 1, 2, 3],
      [4, 5],
      [6, 7],
    ];
    const terms = [{ lines: [0, 1, 2, 3], outputs: [0] }];
    expect(wires({ ...array, inputCount: 8, lines, groups, terms })).toEqual([2, 2]);
  });

  it('drives short static lines itself, and long or precharged ones through buffers', () => {
    const direct = (rows: number, options = {}) =>
      circuitOf(randomArray({ ...SHAPE, rows }), 'sky130', options).d.flatMap(({ wires }) =>
        wires.filter(({ net }) => net.startsWith('_line')),
      ).length;
    expect([direct(12), direct(400), direct(12, { style: 'dynamic' })]).toEqual([16, 0, 0]);
  });

  it('is slowed by long lines more than gates are, and draws static power', () => {
    const [plane, gates] = [figuresOf(array), figuresOf(withGates)];
    const long = randomArray({ ...SHAPE, rows: 80 });
    const [longPlane, longGates] = [figuresOf(long), figuresOf({ ...long, architecture: 'wide-decoders' })];
    expect(longPlane.delay - plane.delay).toBeGreaterThan(longGates.delay - gates.delay);
    expect((plane.staticMostUw - gates.staticMostUw) / (16 * 24 * 1.8)).toBeCloseTo(1, 1);
  });

  it('is timed by the clock in the dynamic style, where it draws no static current', () => {
    const [plane, gates] = [array, withGates].map((subject) => figuresOf(subject, { style: 'dynamic' }));
    expect(new Set(plane.timing.arcs.map((arc) => arc.from))).toEqual(new Set(['clk']));
    expect(plane.delay).toBeGreaterThan(gates.delay);
    expect(plane.staticUw).toBeLessThan(0.1);
  });
});
