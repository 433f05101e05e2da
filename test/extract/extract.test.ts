import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { transistorsOf } from '../../src/netlist/transistors.js';
import { capacitancesOf } from '../../src/extract/capacitance.js';
import { connect } from '../../src/extract/connect.js';
import { extract, wiringTotals } from '../../src/extract/extract.js';
import { stripsOf } from '../../src/extract/strips.js';
import { sampleWires } from '../../src/signoff/calibrate/wires.js';
import { masksInGds } from '../../src/signoff/tools/gds-masks.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { traitsOf } from '../../src/timing/device-tables.js';
import { writeGds } from '../../src/views/gds.js';
import { randomArray, shapes, styles } from '../support/arrays.js';
import { CMOS, layoutOf, requireCheckers, scratch } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';

const extracted = ({ masks, tech }: ReturnType<typeof layoutOf>) => {
  const { wires, corners } = timingDataOf(tech);
  return extract(masks, tech, wires, (size) => traitsOf(size, corners[0]));
};

it('strips cover each point of their boxes once, inside or outside some others', () => {
  const side = fc.integer({ min: 1, max: 6 });
  const boxes = fc
    .array(fc.tuple(fc.nat(9), fc.nat(9), side, side), { maxLength: 8 })
    .map((all) => Int32Array.from(all.flatMap(([x, y, width, height]) => [x, y, x + width, y + height])));
  const cover = (list: Int32Array) =>
    Array.from({ length: 256 }, (_, cell) => {
      const [x, y] = [cell % 16, cell >> 4];
      return list.filter(
        (x0, k) => k % 4 === 0 && x0 <= x && list[k + 1] <= y && list[k + 2] > x && list[k + 3] > y,
      ).length;
    });
  const property = fc.property(boxes, boxes, fc.constantFrom('inside', 'outside'), (own, others, part) => {
    const mask = cover(others);
    const wanted = cover(own).map((count, cell) =>
      Number(count > 0 && mask[cell] > 0 === (part === 'inside')),
    );
    expect(cover(stripsOf(own, part, others).boxes)).toEqual(wanted);
  });
  fc.assert(property, { seed: 1 });
});

it('two wires couple by their length over their distance, and a crossing by its area and edges', () => {
  const level = (role: string, nets: number[], ...boxes: number[][]) => ({
    role,
    nets: Int32Array.from(nets),
    boxes: Int32Array.from(boxes.flat()),
  });
  const levels = [level('low', [2, 3], [0, 0, 10, 1], [0, 3, 10, 4]), level('high', [4], [4, -2, 6, 2])];
  const attofarads = {
    'low side': 1000,
    'high area low': 100,
    'high edge low': 10,
    'high area substrate': 1,
  };
  const { pairs, coupling, grounded } = capacitancesOf(levels, 5, { haloUm: 3, attofarads }, 1000);
  const found = Object.fromEntries(
    [...coupling].map((value, k) => [`${pairs[2 * k]} ${pairs[2 * k + 1]}`, value]),
  );
  expect(found).toEqual({ '2 3': expect.closeTo(5), '2 4': expect.closeTo(0.22, 4) });
  expect(grounded[4]).toBeCloseTo(0.006, 5);
});

describe('the masks', () => {
  it('hold the transistors of the reference netlist, on as many nets', () => {
    const property = fc.property(shapes, styles, fc.constantFrom(...CMOS), (shape, options, process) => {
      const { masks, tech, circuit } = layoutOf(randomArray(shape), process, options);
      const { devices, netOf } = connect(masks, tech);
      const reference = transistorsOf(circuit, tech).flatMap(({ transistors }) => transistors);
      const sizes = (all: { type: string; width: number; length: number }[]) =>
        all.map(({ type, width, length }) => `${type} ${width} ${length}`).sort();
      expect(sizes([...devices])).toEqual(sizes(reference));
      const netsOf = (all: { drain: unknown; gate: unknown; source: unknown }[]) =>
        all.flatMap(({ drain, gate, source }) => [drain, gate, source]);
      expect(new Set(netsOf([...devices]).map((strip) => netOf[strip as number])).size).toBe(
        new Set(netsOf(reference)).size,
      );
    });
    fc.assert(property, { seed: 2, numRuns: 12 });
  });

  it('give the same from their GDS file', () => {
    const drawn = layoutOf(randomArray({ inputs: 4, outputs: 3, rows: 9 }), 'sky130');
    const masks = masksInGds(writeGds(drawn.layout, drawn.tech), 'pla', drawn.tech);
    expect(extracted({ ...drawn, masks }).transistors).toEqual(extracted(drawn).transistors);
  });

  it('delay a gate by the square of its poly line, until straps cut the line short', () => {
    const lag = (rows: number) =>
      Math.max(
        ...extracted(layoutOf(randomArray({ inputs: 3, outputs: 1, rows }), 'sky130')).transistors.map(
          ({ lagNs }) => lagNs,
        ),
      );
    expect(lag(80) / lag(40)).toBeGreaterThan(3.2);
    expect(lag(80) / lag(40)).toBeLessThan(4.8);
    expect(lag(240)).toBeLessThan(2 * lag(115));
  });

  it("weaken a plane's feet by the wire that they share", () => {
    const resistances = (options = {}) =>
      extracted(
        layoutOf(randomArray({ inputs: 4, outputs: 2, rows: 36 }), 'sky130', options),
      ).transistors.map(({ seriesOhms }) => seriesOhms);
    expect(Math.max(...resistances())).toBe(0);
    expect(Math.max(...resistances({ style: 'dynamic' }))).toBeGreaterThan(100);
  });

  it.for(CMOS)('have the capacitance that Magic finds, in %s', async (process, context) => {
    requireCheckers(context, process);
    const drawn = layoutOf(randomArray({ inputs: 7, outputs: 6, rows: 30, folded: true, seed: 9 }), process);
    const { totals } = await sampleWires(drawn.layout, drawn.tech, { folder: scratch(), pdkRoot });
    const ratios = [...wiringTotals(extracted(drawn))].flatMap((ours, net) =>
      net > 1 && totals[net] > 3 ? ours / totals[net] : [],
    );
    expect(ratios.length).toBeGreaterThan(10);
    expect(Math.min(...ratios)).toBeGreaterThan(0.9);
    expect(Math.max(...ratios)).toBeLessThan(1.08);
  });
});
