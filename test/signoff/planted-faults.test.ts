import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Cell, Layout, Rect } from '../../src/api/masks.js';
import { verify } from '../../src/flow/verify.js';
import { box } from '../../src/layout/geometry/geometry.js';
import { cmosDeck } from '../../src/signoff/checks/deck.js';
import { runKlayout } from '../../src/signoff/tools/klayout.js';
import { writeGds } from '../../src/views/gds.js';
import { ADDER, built, macroOf, plagen, requireCheckers, scratch } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';

const plain = { decoders: 'none', phase: 'keep', fold: 'none' } as const;

function edited(layout: Layout, edit: (cell: Cell) => Partial<Cell>): Layout {
  const visit = (cell: Cell): Cell => {
    const changed = { ...cell, ...edit(cell) };
    return {
      ...changed,
      instances: changed.instances.map((instance) => ({ ...instance, cell: visit(instance.cell) })),
    };
  };
  return { ...layout, top: visit(layout.top) };
}
const added = (layout: Layout, ...rects: Rect[]) => ({
  ...layout,
  top: { ...layout.top, rects: [...layout.top.rects, ...rects] },
});
const without = (layout: Layout, layer: string) =>
  edited(layout, ({ rects }) => ({ rects: rects.filter((rect) => rect.layer !== layer) }));

/** The checks that fail once a built adder's masks or files are tampered with. */
async function failing(
  tech: string,
  masks: (layout: Layout) => Layout,
  files?: [string, (text: string) => string],
  ngspice = false,
) {
  const { folder } = await built(ADDER, { ...plain, tech });
  const macro = await macroOf(ADDER, tech, plain);
  writeFileSync(join(folder, 'adder.gds'), writeGds(masks(macro.layout), macro.tech));
  if (files) writeFileSync(join(folder, files[0]), files[1](readFileSync(join(folder, files[0]), 'utf8')));
  const { checks, passed } = await verify(folder, { pdkRoot, ngspice });
  expect(passed).toBe(false);
  return checks.filter((check) => check.status === 'failed').map((check) => check.name);
}

describe.each(['scmos', 'sky130'])('in %s', (tech) => {
  it('both rule checkers catch a sliver of metal', async (context) => {
    requireCheckers(context, tech);
    const sliver = (layout: Layout) => added(layout, { layer: 'metal1', ...box([-200, -199], [0, 100]) });
    expect(await failing(tech, sliver)).toEqual(['Magic DRC', 'KLayout DRC']);
  });

  it('LVS and both simulators catch a missing transistor', async (context) => {
    requireCheckers(context, tech, 'ngspice');
    const lose = (layout: Layout) =>
      edited(layout, ({ name, instances }) =>
        name.includes('or_plane') ? { instances: instances.slice(1) } : {},
      );
    expect(await failing(tech, lose, undefined, true)).toEqual(
      expect.arrayContaining(['netgen LVS', 'switch level', expect.stringMatching(/^ngspice/)]),
    );
  });

  it('LVS catches a wrong width', async (context) => {
    requireCheckers(context, tech);
    expect(
      await failing(tech, (layout) => layout, ['adder.spice', (text) => text.replace(/w=0/, 'w=1')]),
    ).toEqual(['netgen LVS']);
  });

  it('LVS and the switch level catch two swapped pins', async (context) => {
    requireCheckers(context, tech);
    const other: Record<string, string> = { 'sum[0]': 'sum[2]', 'sum[2]': 'sum[0]' };
    const swap = (layout: Layout) => ({
      ...layout,
      pins: layout.pins.map((pin) => ({ ...pin, name: other[pin.name] ?? pin.name })),
    });
    expect(await failing(tech, swap)).toEqual(['netgen LVS', 'switch level']);
  });
});

it('the switch level goes by the spec, not by the array', async (context) => {
  requireCheckers(context, 'scmos');
  expect(
    await failing('scmos', (layout) => layout, ['adder.json', (text) => text.replace('a + b', 'a - b')]),
  ).toEqual(['switch level']);
});

it('a GDS without the cell is no pass', async (context) => {
  requireCheckers(context, 'scmos');
  expect(
    await failing('scmos', (layout) => ({ ...layout, top: { ...layout.top, name: 'other' } })),
  ).toContain('Magic DRC');
});

describe("the generated deck catches what Magic's misses", () => {
  const far = (layer: string, x: [number, number], y: [number, number]) => ({
    layer,
    ...box([x[0] - 9000, x[1] - 9000], y),
  });
  const longGate = [
    far('poly', [0, 30], [-30, 4000]),
    far('diffusion', [-60, 90], [0, 84]),
    far('nImplant', [-90, 120], [-30, 114]),
  ];
  it.for<[string, (layout: Layout) => Layout]>([
    ['npc past licon1', (layout) => without(layout, 'polyOpening')],
    ['diffusion without the right implant', (layout) => without(layout, 'nImplant')],
    ['via exact size', (layout) => added(layout, far('via1', [0, 40], [0, 40]))],
    [
      'met1 past mcon, on two opposite sides',
      (layout) => added(layout, far('via0', [0, 34], [0, 34]), far('metal1', [-6, 90], [-6, 90])),
    ],
    ['poly antenna ratio', (layout) => added(layout, ...longGate)],
    ['met2 off the grid', (layout) => added(layout, far('metal2', [0, 100.2], [0, 100]))],
  ])('%s', async ([rule, tamper], context) => {
    requireCheckers(context, 'sky130');
    const { layout, tech } = await macroOf(ADDER, 'sky130');
    const violations = await runKlayout(writeGds(tamper(layout), tech), 'adder', cmosDeck(tech), {
      folder: scratch(),
    });
    expect(violations.map((violation) => violation.rule)).toContain(rule);
  });
});

it('a missing tool is named with its install command, and is no pass', async () => {
  const { folder } = await built(ADDER, { tech: 'scmos' });
  const { status, stdout } = plagen(folder, ['verify', '.'], { PATH: scratch() });
  expect(status).toBe(1);
  expect(stdout).toMatch(/Magic DRC +NOT RUN .*apt-get install/);
  expect(stdout).toMatch(/KLayout DRC +NOT RUN .*apt-get install klayout/);
  expect(stdout.match(/^.*?(?= +passed)/gm)).toEqual(['supplies']);
});
