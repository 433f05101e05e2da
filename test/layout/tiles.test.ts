import { expect, it } from 'vitest';
import { deviceWidths } from '../../src/netlist/gates.js';
import { Sketch } from '../../src/layout/geometry/sketch.js';
import { Tiles } from '../../src/layout/geometry/tiles.js';
import { runMagic } from '../../src/signoff/tools/magic.js';
import { parseSubcircuit } from '../../src/signoff/tools/netlist.js';
import { dimensionsOf } from '../../src/tech/dimensions.js';
import { writeGds } from '../../src/views/gds.js';
import { CMOS, cmosTech, requireCheckers, scratch } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';

/** What only a tile's surroundings can give it: a tap, and the rest of its well, implant or wire. */
const NEEDS_NEIGHBOURS = /LU\.|nwell\.4|well width|area/i;

it.for(CMOS)('every tile of %s is rule-clean by itself, and has its transistors', async (name, context) => {
  requireCheckers(context, name);
  const tech = cmosTech(name);
  const dimension = dimensionsOf(tech);
  const pitch = dimension('columnPitch');
  const { n, p } = deviceWidths(tech, 2);
  const [nRail, pRail] = [dimension('nInner') + n, dimension('pInner') + p].map(
    (y) => y + dimension('railToDiffusion'),
  );
  const parameters = {
    n,
    p,
    nRail,
    pRail,
    side: 1,
    level: 0,
    last: pitch,
    gatePitch: pitch,
    before: pitch / 2,
    after: pitch / 2,
  };
  const [tiles, sheet] = [new Tiles(tech, 'sheet'), new Sketch(tech)];
  Object.keys(tech.template.tiles).forEach((tile, k) =>
    sheet.place(tiles.get(tile, parameters), 12 * pitch * k, 0),
  );
  const label = {
    name: 'label',
    layer: tech.pins.layer,
    x0: 0,
    x1: 4 * pitch,
    y0: 20 * pitch,
    y1: 24 * pitch,
  };
  sheet.rect(label.layer, [label.x0, label.x1], [label.y0, label.y1]);

  const layout = {
    top: sheet.cell('sheet'),
    width: 0,
    height: 0,
    pins: [label],
    obstructions: [],
    regions: [],
    traces: [],
  };
  const { violations, devices } = await runMagic(writeGds(layout, tech), 'sheet', tech, {
    folder: scratch(),
    pdkRoot,
  });
  expect(violations.filter(({ rule }) => !NEEDS_NEIGHBOURS.test(rule))).toEqual([]);
  // A site, a pull-up, a keeper, an inverter, and three tiles with two inputs.
  expect(parseSubcircuit(devices, tech).devices).toHaveLength(1 + 1 + 1 + 2 + 3 * 4);
});
