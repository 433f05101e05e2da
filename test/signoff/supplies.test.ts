import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Layout, Rect } from '../../src/api/masks.js';
import { verify } from '../../src/flow/verify.js';
import { forEachRect, shifted } from '../../src/layout/geometry/geometry.js';
import { checkSupplies } from '../../src/signoff/checks/supplies.js';
import { analyseSupplies } from '../../src/supply/analyse.js';
import { micrometres } from '../../src/tech/tech.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { writeGds } from '../../src/views/gds.js';
import { randomArray } from '../support/arrays.js';
import { ADDER, built, layoutOf, scratch } from '../support/macros.js';

type Drawn = ReturnType<typeof layoutOf>;

const small = (process: string) => layoutOf(randomArray({ inputs: 4, outputs: 2, rows: 6 }), process);

function redrawn(layout: Layout, edit: (rects: Rect[]) => Rect[]): Layout {
  const rects: Rect[] = [];
  forEachRect(layout.top, (rect, x, y) => rects.push(shifted(rect, x, y)));
  return { ...layout, top: { ...layout.top, rects: edit(rects), instances: [] } };
}

function checked({ layout, tech, circuit: { ports, options } }: Drawn) {
  return checkSupplies({ name: 'pla', tech, ports, options, gds: writeGds(layout, tech) });
}

it('one missing via is caught by what the others must then carry', async () => {
  const drawn = layoutOf(randomArray({ inputs: 5, outputs: 2, rows: 80 }), 'sky130');
  const { masks, circuit, tech: stock } = drawn;
  const { places } = analyseSupplies(masks, circuit.ports, stock, timingDataOf(stock));
  const busiest = places.find(({ layer }) => layer === 'via')!;
  // Here only that layer has a limit, and the whole macro just meets it.
  const layers = Object.entries(stock.layers).map(([role, layer]) => [
    role,
    { ...layer, milliamps: role === 'via1' ? 1.001 * busiest.milliamps : undefined },
  ]);
  const tech = { ...stock, layers: Object.fromEntries(layers) };
  expect(await checked({ ...drawn, tech })).toMatchObject({ status: 'passed' });

  const isBusiest = ({ layer, x0, y0, x1, y1 }: Rect) =>
    layer === 'via1' &&
    micrometres(tech, (x0 + x1) >> 1) === busiest.xUm &&
    micrometres(tech, (y0 + y1) >> 1) === busiest.yUm;
  const layout = redrawn(drawn.layout, (rects) => rects.filter((rect) => !isBusiest(rect)));
  const { status, details } = await checked({ ...drawn, tech, layout });
  expect(status).toBe('failed');
  expect(details[0]).toMatch(
    /^via of V\w+ at \([\d.]+, [\d.]+\) um carries [\d.]+ mA, [\d.]+ times its limit$/,
  );
});

it.for([
  ['sky130', 'via2'],
  ['scmos', 'via0'],
])('in %s, transistors are cut off once %s is missing', async ([process, via]) => {
  const drawn = small(process);
  expect((await checked(drawn)).status).toBe('passed');
  const layout = redrawn(drawn.layout, (rects) => rects.filter(({ layer }) => layer !== via));
  expect(await checked({ ...drawn, layout })).toMatchObject({
    status: 'failed',
    details: [expect.stringMatching(/^transistors are cut off from their supply: \d+, the first at \(/)],
  });
});

it('shorted supplies and a missing pin fail', async () => {
  const drawn = small('sky130');
  const { width, height, pins } = drawn.layout;
  const lid = { layer: drawn.tech.power.layer, x0: 0, y0: 0, x1: width, y1: height };
  const shorted = redrawn(drawn.layout, (rects) => [...rects, lid]);
  expect((await checked({ ...drawn, layout: shorted })).details).toEqual(['VPWR and VGND are shorted']);
  const unnamed = { ...drawn.layout, pins: pins.filter(({ name }) => name !== 'x0') };
  expect((await checked({ ...drawn, layout: unnamed })).details).toEqual(['the masks have no pin x0']);
});

it('verify says to rebuild a macro that is over its limits', async () => {
  const { folder } = await built(ADDER, { decoders: 'none', phase: 'keep', fold: 'none' });
  const strict = 'format: 1\nextends: sky130\nname: strict\nlayers:\n  via1: { milliamps: 0.001 }\n';
  const tech = join(scratch({ 'strict.yaml': strict }), 'strict.yaml');
  const { passed, checks } = await verify(folder, { tech });
  const { status, details } = checks.find(({ name }) => name === 'supplies')!;
  expect([passed, status]).toEqual([false, 'failed']);
  expect(details[0]).toMatch(/^via of /);
  expect(details.at(-1)).toContain('from its report: plagen build adder.json');
});
