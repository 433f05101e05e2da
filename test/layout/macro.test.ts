import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Box } from '../../src/api/masks.js';
import type { CircuitOptions } from '../../src/api/options.js';
import { allPorts } from '../../src/netlist/ports.js';
import { areaOf, cellsOf, forEachRect, shifted } from '../../src/layout/geometry/geometry.js';
import { lineUp } from '../../src/layout/periphery/line-up.js';
import { squareMicrometres } from '../../src/tech/tech.js';
import { randomArray, shapes, styles, type Shape } from '../support/arrays.js';
import { CMOS, layoutOf } from '../support/macros.js';
import { networkShapes, randomNetwork } from '../support/networks.js';

const laidOut = (name: string, shape: Shape, options: Partial<CircuitOptions> = {}) =>
  layoutOf(randomArray(shape), name, options);

const holds = (outer: Box, inner: Box) =>
  outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 && outer.y1 >= inner.y1;

describe.each(CMOS)('a layout in %s', (name) => {
  it('is on the grids, inside its outline, with one pin a port on a track and on the edge', () => {
    const property = fc.property(fc.oneof(shapes, networkShapes), styles, (shape, options) => {
      const given = 'arrays' in shape ? randomNetwork({ ...shape, noBypass: true }) : randomArray(shape);
      const pinned = 'arrays' in shape ? { ...options, pins: 'same' as const } : options;
      const { tech, circuit, plan, layout } = layoutOf(given, name, pinned);
      const { width, height, pins } = layout;
      expect(areaOf(plan.outline)).toBe(width * height);
      expect([width % tech.outline.site[0], height % tech.outline.site[1]]).toEqual([0, 0]);
      const strays: Box[] = [];
      forEachRect(layout.top, (rect, x, y) => {
        const placed = shifted(rect, x, y);
        const whole = [placed.x0, placed.y0, placed.x1, placed.y1].every(Number.isInteger);
        if (!whole || !holds({ x0: 0, y0: 0, x1: width, y1: height }, placed)) strays.push(placed);
      });
      expect(strays).toEqual([]);
      expect(pins.map((pin) => pin.name).sort()).toEqual(
        allPorts(circuit.ports)
          .map((port) => port.name)
          .sort(),
      );
      for (const pin of pins) expect(pin.y0 === 0 || pin.y1 === height).toBe(true);
      for (const pin of pins.slice(0, -2))
        expect(((pin.x0 + pin.x1) / 2) % tech.pins.pitch).toBe(tech.pins.offset);
      for (const cell of cellsOf(layout.top)) expect(cell.name).toMatch(/^pla(_|$)/);
    });
    fc.assert(property, { seed: 2, numRuns: ['scmos', 'sg13g2'].includes(name) ? 8 : 20 });
  });

  it.each([
    [16, 32, 32],
    [16, 41, 41],
    [17, 59, 33],
    [20, 32, 250],
  ])('keeps planes of %i inputs, %i outputs and %i rows within the area target', (inputs, outputs, rows) => {
    for (const style of ['static', 'dynamic'] as const) {
      const { tech, layout } = laidOut(name, { inputs, outputs, rows }, { style });
      const planes = layout.regions.filter((region) => region.sites);
      expect(planes).toHaveLength(2);
      for (const plane of planes) {
        const perSite = areaOf(plane) / plane.sites!;
        // A tall dynamic plane needs more ground wires for the current of its feet.
        const most = style === 'dynamic' && rows > 100 ? 0.51 : 0.5;
        if (name === 'sky130') expect(squareMicrometres(tech, perSite)).toBeLessThanOrEqual(most);
        else if (name === 'sg13g2')
          expect(squareMicrometres(tech, perSite)).toBeLessThanOrEqual(style === 'static' ? 0.385 : 0.43);
        else expect(perSite).toBeLessThanOrEqual(80);
      }
    }
  });

  it('wires an edge that its pins fill', () => {
    const [inputs, outputs] = [60, 20];
    const lines = Array.from({ length: inputs }, (_, k) => '0'.padStart(k + 1, '-').padEnd(inputs, '-'));
    const terms = Array.from({ length: outputs }, (_, k) => ({
      lines: [3 * k, 3 * k + 1, 3 * k + 2],
      outputs: [k],
    }));
    const array = {
      inputCount: inputs,
      architecture: 'two-level' as const,
      groups: [],
      lines,
      terms,
      inverted: terms.map(() => false),
    };
    const [bank] = layoutOf(array, name).plan.banks;
    expect(new Set(bank.exits.values()).size).toBe(inputs + outputs);
    expect(bank.tiers.length).toBeLessThanOrEqual(4);
  });

  it('gives the D plane a region of its own on each edge, with a trace for each of its lines', () => {
    const { layout, circuit } = laidOut(name, { inputs: 6, outputs: 4, rows: 12, group: 3, folded: true });
    const regions = layout.regions.filter((region) => region.name === 'D plane');
    expect(regions).toHaveLength(2);
    const inside = layout.traces.filter((trace) => regions.some((region) => holds(region, trace)));
    expect(inside.filter(({ net }) => net.startsWith('_line'))).toHaveLength(
      circuit.cores[0].and.gates.length,
    );
  });

  it('puts the outputs on the edge asked for', () => {
    const shape = { inputs: 4, outputs: 3, rows: 8 };
    const edges = (pins: 'same' | 'opposite', prefix: string) =>
      new Set(
        laidOut(name, shape, { pins }).layout.pins.flatMap((pin) =>
          pin.name.startsWith(prefix) ? pin.y0 === 0 : [],
        ),
      );
    expect([edges('same', 'y'), edges('opposite', 'y'), edges('opposite', 'x')]).toEqual([
      new Set([true]),
      new Set([false]),
      new Set([true]),
    ]);
  });
});

it('covers every sky130 wiring shape with a pin or an obstruction that is clear of the pins', () => {
  const { tech, layout } = laidOut('sky130', { inputs: 8, outputs: 6, rows: 14, folded: true });
  const bare: Box[] = [];
  forEachRect(layout.top, (rect, x, y) => {
    const covers = [...layout.pins, ...layout.obstructions].filter((cover) => cover.layer === rect.layer);
    if (rect.layer.startsWith('metal') && !covers.some((cover) => holds(cover, shifted(rect, x, y))))
      bare.push(rect);
  });
  expect(bare).toEqual([]);
  for (const pin of layout.pins) {
    const block = layout.obstructions.find((rect) => rect.layer === pin.layer)!;
    const gap = Math.max(block.x0 - pin.x1, pin.x0 - block.x1, block.y0 - pin.y1, pin.y0 - block.y1);
    expect(gap).toBeGreaterThanOrEqual(tech.layers[pin.layer]!.wideSpace!);
  }
});

it('lines colliding items up around the mean of their wishes, inside the row', () => {
  const wishes = (...places: number[]) => places.map((at) => ({ at, width: 2 }));
  expect(lineUp(wishes(5, 5, 5, 15), 20)).toEqual([3, 5, 7, 15]);
  expect(lineUp(wishes(-3, 0, 30), 10)).toEqual([0, 2, 8]);
});
