import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { POWER } from '../../src/extract/connect.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { arcKey, DIRECTION_TO, NOMINAL, slowCorner, worstDelay } from '../../src/timing/model.js';
import { SparseSystem } from '../../src/timing/sparse-system.js';
import { Subject } from '../../src/timing/subject.js';
import { Trials } from '../../src/timing/trials.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { CMOS, layoutOf, timingOf } from '../support/macros.js';

const array = (rows: number) => randomArray({ inputs: 8, outputs: 4, rows, density: 0.4 });

it('a system with a tree and loose links is solved', () => {
  const matrix = [
    [9, -4, -3, 0],
    [-4, 8, 0, -1],
    [-2, 0, 7, 0],
    [0, -1, 0.5, 5],
  ];
  const wanted = [1, -2, 3, 0.5];
  const system = new SparseSystem(6, 2);
  const slots = matrix.map((row, i) => row.map((_, j) => system.slot(2 + i, 2 + j)));
  system.close([2, 3, 2, 4]);
  matrix.forEach((row, i) => {
    row.forEach((value, j) => (system.values[slots[i][j]] = value));
    system.rightSide[2 + i] = row.reduce((sum, value, j) => sum + value * wanted[j], 0);
  });
  system.solve(1e-9);
  expect([...system.solution.slice(2)]).toEqual(wanted.map((value) => expect.closeTo(value, 6)));
});

describe('the timing of a macro', () => {
  it('has a number everywhere, and no earliest time after a latest one', () => {
    const small = shapes.filter(({ rows }) => rows < 20);
    const property = fc.property(small, styles, fc.constantFrom(...CMOS), (shape, options, tech) => {
      const { corners, warnings } = timingOf(randomArray(shape), tech, options);
      expect(warnings).toEqual([]);
      for (const { arcs, power, inputFf, pinPj, clock } of corners) {
        const figures = [
          power,
          [...inputFf.values()],
          [...pinPj.values()],
          clock && [clock, [...clock.setup.values()]],
          arcs,
        ];
        expect(JSON.stringify(figures.filter(Boolean))).not.toContain('null');
        for (const { earliest, latest } of arcs) {
          const late = latest.delay.flat();
          expect(earliest.delay.flat().every((time, k) => time <= late[k])).toBe(true);
        }
      }
    });
    fc.assert(property, { seed: 3, numRuns: 14 });
  });

  it('is slower at the slow corner, for more rows and for more load, and quicker at the fast corner', () => {
    const timing = timingOf(array(10), 'sky130');
    const [typical, slow, fast] = timing.corners.map(worstDelay);
    expect(slowCorner(timing)!.corner.name).toBe('ss_100C_1v60');
    expect(slow / typical).toBeGreaterThan(1.6);
    expect(fast / typical).toBeLessThan(0.75);
    expect(worstDelay(timingOf(array(150), 'sky130').corners[0])).toBeGreaterThan(1.5 * typical);
    for (const { latest } of timing.corners[0].arcs)
      expect(latest.delay[NOMINAL]).toEqual(latest.delay[NOMINAL].toSorted((a, b) => a - b));
  });

  it('covers every change of its inputs, by little', () => {
    const subjectArray = randomArray({ inputs: 5, outputs: 5, rows: 14, density: 0.35, seed: 4 });
    const { masks, circuit, tech } = layoutOf(subjectArray, 'sky130');
    const subject = new Subject(masks, circuit.ports, 1, tech, timingDataOf(tech));
    const [trials, point] = [new Trials(subject, 'inputs'), { corner: 1, slew: NOMINAL }];
    for (let change = 0; change < 5 * 32; change++)
      trials.run(
        { levels: Uint8Array.from({ length: 5 }, (_, bit) => (change >> bit) & 1), pin: change >> 5 },
        [point],
      );
    const timed = timingOf(subjectArray, 'sky130').corners[1];
    const arcs = new Map(timed.arcs.map((arc) => [arcKey(arc), arc]));
    const sightings = trials
      .at(point)
      .flatMap((trial) => trial.sightings)
      .filter(({ firstNs }) => firstNs[NOMINAL] > 0);
    for (const { pin, pinLevel, output, level, firstNs, lastNs } of sightings) {
      const arc = arcs.get(`x${pin} ${DIRECTION_TO[pinLevel]} y${output} ${DIRECTION_TO[level]}`)!;
      expect(arc.latest.delay[NOMINAL][NOMINAL]).toBeGreaterThan(lastNs[NOMINAL]);
      expect(arc.earliest.delay[NOMINAL][NOMINAL]).toBeLessThan(firstNs[NOMINAL]);
    }
    expect(worstDelay(timed) / Math.max(...sightings.map(({ lastNs }) => lastNs[NOMINAL]))).toBeLessThan(1.1);
  });

  it('leaves out a row that can never decide its output', () => {
    // The second row is the first with more devices on it, so it is the slower, and is true only while the first is.
    const lines = Array.from({ length: 30 }, (_, input) => '0'.padStart(input + 1, '-').padEnd(30, '-'));
    const [short, long] = [[0], [...lines.keys()]].map((own) => ({ lines: own, outputs: [0] }));
    const lastFall = (terms: (typeof short)[]) => {
      const { arcs } = timingOf(
        { inputCount: 30, architecture: 'two-level', groups: [], lines, terms, inverted: [false] },
        'scmos',
      ).corners[0];
      return arcs.find(({ from, outputEdge }) => from === 'x0' && outputEdge === 'rise')!.latest.delay[
        NOMINAL
      ][NOMINAL];
    };
    expect(lastFall([short, long])).toBeLessThan(0.9 * lastFall([long, long]));
  });

  it('is from the clock alone in the dynamic style, which holds the inputs until the outputs are valid', () => {
    const [typical, slow] = timingOf(array(20), 'sky130', { style: 'dynamic' }).corners;
    expect(new Set(typical.arcs.map((arc) => arc.from))).toEqual(new Set(['clk']));
    expect(typical.clock!.hold[NOMINAL][NOMINAL]).toBeGreaterThan(worstDelay(typical));
    expect(typical.clock!.setup.size).toBe(8);
    expect(slow.clock!.leastLow).toBeGreaterThan(1.3 * typical.clock!.leastLow);
    expect(typical.power.staticUw).toBeLessThan(0.1);
  });

  it('charges each low wire its pull-up, and the pins with all the energy', () => {
    const [{ power, pinPj }] = timingOf(array(10), 'sky130', { sizing: 'thrifty' }).corners;
    expect(power.staticMostUw / ((10 + 4) * 24 * 1.8)).toBeCloseTo(1, 1);
    expect(power.staticUw).toBeLessThan(power.staticMostUw);
    expect([...pinPj.values()].reduce((sum, { rise, fall }) => sum + (rise + fall) / 4, 0)).toBeCloseTo(
      power.energyPj,
      6,
    );
  });

  it('draws no current through a gate whose path is blocked elsewhere', () => {
    const paired = randomArray({ inputs: 8, outputs: 4, rows: 10, density: 0.4, group: 2 });
    const { masks, circuit, tech } = layoutOf(paired, 'sky130', { style: 'dynamic' });
    const subject = new Subject(masks, circuit.ports, 1, tech, timingDataOf(tech));
    const charges = Array.from({ length: 32 }, (_, k) => {
      subject.stand(subject.randomLevels());
      const transient = subject.transient([k % 8], [0]);
      transient.rest(subject.network.tables[0]);
      return transient.flip(1.5).charge(POWER);
    });
    expect(Math.min(...charges)).toBeGreaterThan(-15);
    expect(Math.max(...charges)).toBeGreaterThan(20);
  });

  it('says how much later outputs can be when unrelated neighbours change together', () => {
    const lines = Array.from({ length: 8 }, (_, input) => '0'.padStart(input + 1, '-').padEnd(8, '-'));
    const terms = Array.from({ length: 40 }, (_, row) => ({ lines: [row % 8], outputs: [row % 8] }));
    const apart = {
      inputCount: 8,
      architecture: 'two-level',
      groups: [],
      lines,
      terms,
      inverted: Array(8).fill(false),
    } as const;
    expect(timingOf(apart, 'sky130').togetherFactor).toBeGreaterThan(1.1);
  });
});
