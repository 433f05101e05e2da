import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { box, centred, shifted } from '../../src/layout/geometry/geometry.js';
import { parseSpec } from '../../src/spec/parse.js';
import { synthesize } from '../../src/synthesize/synthesize.js';
import { forFlow } from '../../src/tech/flows.js';
import { reportOf } from '../../src/views/report.js';
import { cmosCompanions } from '../../src/views/views.js';
import { ADDER, built, cmosTech, plagen, requireCheckers, root, run, scratch } from '../support/macros.js';
import { requireTools } from '../support/requires.js';
import { randomWords } from '../support/tables.js';
import { CORE, runPdn, strapsOn, type Kit, type Strap } from './pdngen.js';
import { crossingsOf, faultsUnder, steps, type ChipStrap } from './strapped.js';

const ROW = 2.72;
const TABLE = `.i 8\n.o 3\n${randomWords(160, 3)
  .map(
    (word, address) => `${address.toString(2).padStart(8, '0')} ${(word | 1).toString(2).padStart(3, '0')}`,
  )
  .join('\n')}`;
const SHAPES = {
  smallest: { text: '.i 2\n.o 1\n11 1\n', turned: undefined },
  thirstiest: { text: TABLE, turned: undefined },
  turned: { text: TABLE, turned: true },
} as const;
/** Magic takes long over IHP's large macros, so each flow has one of them. */
const shapesIn = (kit: Kit, large: keyof typeof SHAPES) =>
  kit === 'sky130' ? (Object.keys(SHAPES) as (keyof typeof SHAPES)[]) : (['smallest', large] as const);

async function macroFor(
  shape: keyof typeof SHAPES,
  flow: 'librelane' | 'orfs' | 'tinytapeout',
  kit: Kit = 'sky130',
) {
  const { text, turned } = SHAPES[shape];
  const { spec } = await parseSpec(text, { file: 'pla' });
  const builder = new CmosBuilder(spec, forFlow(cmosTech(kit), flow), circuitOptions({ flow }));
  const synthesis = await synthesize(spec, {
    engine: 'none',
    jobs: 1,
    fold: 'none',
    decoders: 'none',
    phase: 'keep',
  });
  return builder.macro('pla', synthesis, { ...builder.single(synthesis.array), turned });
}

const leastGap = (straps: readonly Strap[]) => {
  const ys = straps.map(({ y }) => y).sort((a, b) => a - b);
  return Math.min(...ys.slice(1).map((y, k) => y - ys[k] - straps[0].width));
};

describe.each([
  ['sky130', 'librelane', 'openlane', ROW, 57, 1.6],
  ['sky130', 'orfs', 'orfs', ROW, 10, 1.6],
  ['sg13g2', 'librelane', 'openlane', 3.78, 20, 2],
  ['sg13g2', 'orfs', 'orfs', 3.78, 20, 2],
] as const)("in %s, %s's straps", (kit, flow, view, rowHeight, rowsInPitch, space) => {
  const shapes = shapesIn(kit, flow === 'orfs' ? 'turned' : 'thirstiest');
  it.for(shapes)('feed the %s macro in any row, and are clean in the worst', async (shape, context) => {
    requireCheckers(context, kit, 'tclsh');
    const macro = await macroFor(shape, flow, kit);
    const { size, supplies } = reportOf(macro);
    const script = cmosCompanions(macro, view).find(({ ending }) => ending === '.pdn.tcl')!;
    const folder = scratch({ 'pla.pdn.tcl': script.content });
    const stock = runPdn(folder, 'pla.pdn.tcl', flow, [], {}, kit).straps;
    const [worst] = Array.from({ length: rowsInPitch }, (_, row) => {
      const placed = { name: 'pla', y: CORE.bottom + row * rowHeight, height: size.heightUm };
      const { straps, error } = runPdn(folder, 'pla.pdn.tcl', flow, [placed], {}, kit);
      expect(error).toBe('');
      expect(straps.filter(({ isStock }) => isStock)).toEqual(stock);
      expect(leastGap(straps)).toBeGreaterThan(space - 0.001);
      const counts = [0, 1].map((k) => strapsOn(straps, placed).filter(({ supply }) => supply === k).length);
      expect(Math.min(...counts)).toBeGreaterThanOrEqual(supplies!.straps!);
      const offCentre = strapsOn(straps, placed).reduce(
        (sum, { y }) => sum + y - placed.y - placed.height / 2,
        0,
      );
      return { placed, straps, rank: counts[0] + counts[1] - Math.abs(offCentre) / 1e4 };
    }).sort((a, b) => a.rank - b.rank);

    const near = strapsOn(worst.straps, {
      ...worst.placed,
      y: worst.placed.y - 5,
      height: size.heightUm + 10,
    });
    const drawn = near.map(({ supply, y, width }): ChipStrap => ({
      ...{ run: 'level', supply },
      ...box([steps(-5), steps(size.widthUm + 5)], centred(steps(y - worst.placed.y), steps(width))),
    }));
    expect(await faultsUnder(macro, drawn)).toEqual([]);
  });
});

describe.each([
  ['sky130', { width: 1.6, gap: 3.3, site: 0.46 }],
  ['sg13g2', { width: 2.2, gap: 6.2, site: 0.48 }],
] as const)("in %s, Tiny Tapeout's straps", (kit, grid) => {
  const upright = (left: number, { width, height }: { width: number; height: number }) =>
    Array.from({ length: 2 * Math.ceil(width / steps(38.87) + 2) }, (_, k): ChipStrap => {
      const x = steps(38.87 * ((k >> 1) - 1) + grid.gap * (k % 2) - left);
      return {
        run: 'upright',
        supply: k % 2,
        ...box(centred(x, steps(grid.width)), [steps(-5), height + steps(5)]),
      };
    });

  it.for(shapesIn(kit, 'thirstiest'))(
    'feed the %s macro at any site, and are clean at the worst',
    async (shape, context) => {
      requireCheckers(context, kit);
      const macro = await macroFor(shape, 'tinytapeout', kit);
      expect(macro.layout.top.rects.filter(({ layer }) => layer === 'metal4' || layer === 'via3')).toEqual(
        [],
      );
      const [worst] = Array.from({ length: 85 }, (_, site) => {
        const straps = upright(grid.site * site, macro.layout);
        const crossings = crossingsOf(macro, straps);
        const counts = [0, 1].map((k) => crossings.filter(({ strap }) => strap.supply === k).length);
        return { straps, least: Math.min(...counts), all: crossings.length };
      }).sort((a, b) => a.least - b.least || a.all - b.all);
      expect(worst.least).toBeGreaterThan(0);
      expect(await faultsUnder(macro, worst.straps)).toEqual([]);
    },
  );

  it('leave a macro unfed where only one crosses it', async (context) => {
    requireCheckers(context, kit);
    const macro = await macroFor('smallest', 'tinytapeout', kit);
    const aside = upright(20, macro.layout).map((strap) =>
      strap.supply === 0 ? strap : shifted(strap, 0, steps(50)),
    );
    expect(await faultsUnder(macro, aside)).toContain('VGND is open');
  });
});

it("a user's own pitch stays, and adds no strap where it is enough", async (context) => {
  requireTools(context, 'tclsh');
  const { folder, report } = await built(ADDER);
  const placed = [{ name: 'adder', y: 27.2, height: report.size.heightUm }];
  expect(readFileSync(join(folder, 'adder.openlane.yaml'), 'utf8')).not.toMatch(/PITCH/);
  const { straps } = runPdn(folder, 'adder.pdn.tcl', 'librelane', placed, { PDN_HPITCH: '6.6' });
  expect(straps.filter(({ isStock }) => !isStock)).toEqual([]);
  expect(straps.length).toBeGreaterThan(200);
  expect(runPdn(folder, 'adder.pdn.tcl', 'librelane', placed, { PDN_MULTILAYER: '0' }).error).toContain(
    '--flow tinytapeout',
  );
});

it('plagen handoff joins a macro and a state machine, for either flow', async (context) => {
  requireTools(context, 'tclsh', 'make');
  const macros = [
    await built(ADDER),
    await built(readFileSync(join(root, 'examples/traffic_light.yaml'), 'utf8'), { style: 'synchronous' }),
  ];
  const folder = scratch({
    Makefile:
      'include both/macros.orfs.mk\nall:\n\t@ls $(ADDITIONAL_LEFS) $(ADDITIONAL_GDS) $(ADDITIONAL_LIBS) $(SS_LIB_FILES) $(VERILOG_FILES) $(PDN_TCL) $(POST_FINAL_REPORT_TCL)\n',
  });
  const handOff = (...more: string[]) =>
    plagen(folder, ['handoff', ...macros.map((macro) => macro.folder), '--out', 'both', ...more]);
  expect(handOff().status).toBe(0);
  const text = readFileSync(join(folder, 'both/macros.openlane.yaml'), 'utf8');
  for (const [, file] of text.matchAll(/dir::([\w.]+)/g))
    expect(readFileSync(join(folder, 'both', file))).not.toHaveLength(0);
  const { MACROS, PDN_MACRO_CONNECTIONS } = load(text) as {
    MACROS: Record<string, { instances: Record<string, { location: number[] }> }>;
    PDN_MACRO_CONNECTIONS: string[];
  };
  expect(PDN_MACRO_CONNECTIONS.map((line: string) => line.split(' ')[0])).toEqual([
    'u_adder',
    'u_traffic_light._macro',
  ]);
  const placed = macros.map(({ report: { name, size } }) => {
    const [{ location }] = Object.values<{ location: number[] }>(MACROS[name].instances);
    return { name, y: location[1], height: size.heightUm };
  });
  expect(placed[1].y).toBeGreaterThan(placed[0].y + placed[0].height + 2 * ROW);
  const { straps } = runPdn(folder, 'both/macros.pdn.tcl', 'librelane', placed);
  expect(leastGap(straps)).toBeGreaterThan(1.599);
  for (const macro of placed)
    expect(new Set(strapsOn(straps, macro).map(({ supply }) => supply)).size).toBe(2);

  expect(handOff('--flow', 'orfs').status).toBe(0);
  const listed = run(folder, 'make', ['-s']);
  expect([listed.status, listed.stdout.trim().split('\n').length]).toEqual([0, 11]);
  expect(plagen(folder, ['handoff', macros[0].folder, macros[0].folder]).stderr).toContain('another --name');
});

it("IHP's platform of OpenROAD-flow-scripts keeps its cells' libraries, and gets a grid for the macro", async (context) => {
  requireTools(context, 'tclsh', 'make');
  const { folder, report } = await built(ADDER, { tech: 'sg13g2', flow: 'orfs' });
  // The platform's settings are read after the design's.
  const makefile = [
    'include adder.orfs.mk',
    'SLOW_LIB_FILES ?= cells.lib $(ADDITIONAL_SLOW_LIBS)',
    'all:',
    '\t@echo $(notdir $(SLOW_LIB_FILES))',
  ];
  expect(run(folder, 'make', ['-sf', '-'], {}, makefile.join('\n')).stdout).toBe(
    'cells.lib adder__slow_1p08V_125C.lib\n',
  );
  const placed = [{ name: 'adder', y: 37.8, height: report.size.heightUm }];
  const { log } = runPdn(folder, 'adder.pdn.tcl', 'orfs', placed, {}, 'sg13g2');
  expect(log).toContain('add_pdn_connect -grid plagen -layers {TopMetal1 TopMetal2}');
});
