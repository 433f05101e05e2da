import { describe, expect, it } from 'vitest';
import type { Rect } from '../../src/api/masks.js';
import { connect, GROUND } from '../../src/extract/connect.js';
import { masksOf } from '../../src/extract/masks.js';
import { box, type Span } from '../../src/layout/geometry/geometry.js';
import { supplyMesh } from '../../src/supply/mesh.js';
import { nodeVoltages } from '../../src/extract/solve.js';
import { cmosTech } from '../support/macros.js';

const tech = cmosTech('sky130');
const rect = (layer: string, x: Span, y: Span): Rect => ({ layer, ...box(x, y) });
const cut = (layer: string, x: number, y: number) => rect(layer, [x - 15, x + 15], [y - 15, y + 15]);

/** Feeds a milliamp into some ground wiring, at the far end of its one mcon. */
function solved(pin: Rect, ...wiring: Rect[]) {
  const pins = [
    { ...pin, name: 'VGND' },
    { ...rect('metal4', [-900, -800], [0, 100]), name: 'VPWR' },
  ];
  const masks = masksOf({ top: { name: 'top', rects: [...pins, ...wiring], instances: [] }, pins }, tech);
  const mesh = supplyMesh(connect(masks, tech), masks.labels, tech, (net) => net === GROUND);
  const { ends, ohms, passages, passageOf } = mesh;
  const fed = new Float64Array(mesh.nodeCount);
  const entry = ends[2 * passageOf.indexOf(passages.findIndex(({ role }) => role === 'via0'))];
  fed[entry] = 1;
  const millivolts = nodeVoltages(mesh, mesh.held, fed);
  const through = passages.map(() => 0);
  passageOf.forEach((passage, k) => {
    if (passage >= 0) through[passage] += (millivolts[ends[2 * k]] - millivolts[ends[2 * k + 1]]) / ohms[k];
  });
  const on = (layer: string) =>
    passages.flatMap(({ role, place }, k) =>
      role === layer ? Math.abs(through[k]) / (place.width ?? 1) : [],
    );
  return { ohms: millivolts[entry], on };
}

const entry = [cut('metal0', 50, 50), cut('via0', 50, 50)];
const [MCON, VIA, SQUARE] = [9.3, 4.5, 0.125];

describe('a supply mesh', () => {
  const wire = rect('metal1', [0, 8100], [0, 100]);
  const pin = rect('metal2', [4000, 8100], [0, 100]);
  const vias = [cut('via1', 4050, 50), cut('via1', 8050, 50)];

  it('shares a current between two vias under a pin as a hand calculation does', () => {
    const { ohms, on } = solved(pin, ...entry, wire, ...vias);
    const far = 40 * SQUARE + VIA;
    expect(on('via1')).toEqual([expect.closeTo(far / (VIA + far), 6), expect.closeTo(VIA / (VIA + far), 6)]);
    expect(ohms).toBeCloseTo(MCON + 40 * SQUARE + (VIA * far) / (VIA + far), 6);
  });

  it('counts a via that is drawn twice as one', () => {
    expect(solved(pin, ...entry, wire, vias[0], vias[0]).on('via1')).toEqual([expect.closeTo(1, 6)]);
  });

  it('takes a wire at its merged width, whatever pads and stubs slice it', () => {
    const halves = [rect('metal1', [0, 8100], [0, 30]), rect('metal1', [0, 8100], [30, 100])];
    const clutter = [rect('metal1', [1000, 1040], [-2, 103]), rect('metal1', [8100, 8200], [48, 900])];
    const { ohms, on } = solved(pin, ...entry, ...halves, ...clutter, vias[1]);
    expect(Math.max(...on('metal1'))).toBeCloseTo(1 / 100, 6);
    expect(ohms).toBeCloseTo(MCON + 80 * SQUARE + VIA, 0);
  });

  it('finds a neck in an upright wire', () => {
    const parts = [
      rect('metal1', [0, 100], [0, 1000]),
      rect('metal1', [60, 160], [1000, 2000]),
      cut('via1', 110, 1950),
    ];
    const { on } = solved(rect('metal2', [60, 160], [1900, 2000]), ...entry, ...parts);
    expect(Math.max(...on('metal1'))).toBeCloseTo(1 / 40, 6);
  });
});

it('the voltages of a grid of resistors meet the current law at every free node', () => {
  const side = 12;
  const nodes = [...Array(side * side).keys()];
  const ends = nodes.flatMap((node) => [
    ...(node % side > 0 ? [node - 1, node] : []),
    ...(node >= side ? [node - side, node] : []),
  ]);
  const ohms = Array.from({ length: ends.length / 2 }, (_, k) => 0.1 + (k % 7));
  const fed = Float64Array.from(nodes, (node) => node % 3);
  const held = new Set([0, 77]);
  const millivolts = nodeVoltages({ nodeCount: nodes.length, ends, ohms }, held, fed);
  const leaving = nodes.map(() => 0);
  ends.forEach((node, k) => (leaving[node] += (millivolts[node] - millivolts[ends[k ^ 1]]) / ohms[k >> 1]));
  for (const node of nodes) {
    if (held.has(node)) expect(millivolts[node]).toBe(0);
    else expect(leaving[node]).toBeCloseTo(fed[node], 6);
  }
});
