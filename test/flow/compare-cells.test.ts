import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import type { Figures } from '../../src/api/comparison.js';
import type { CellOptions } from '../../src/api/options.js';
import { cellFigures, checkCellOptions } from '../../src/flow/compare-cells.js';
import { synthesize } from '../../src/synthesize/synthesize.js';
import { loadTech } from '../../src/tech/load.js';
import { asCmos } from '../../src/tech/tech.js';
import { read } from '../spec/support.js';
import { tinyLibrary } from '../support/liberty.js';
import { requireTools } from '../support/requires.js';

const folder = mkdtempSync(join(tmpdir(), 'plagen-cells-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, text: string): string {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

const tech = asCmos(loadTech('sky130'));
const [TYPICAL, SLOW] = [tinyLibrary(), tinyLibrary({ name: 'tiny_slow', slowness: 2 })];
const liberty = saved('typical.lib', TYPICAL);

/** A process kit that holds these libraries where the tech file looks for them. */
function kit(name: string, typical: string, slow?: string): string {
  const named = tech.signoff.cells!;
  saved(named.liberty.replace('$PDK_ROOT', name), typical);
  if (slow) saved(named.slowLiberty!.replace('$PDK_ROOT', name), slow);
  return join(folder, name);
}

/** An AND is a NAND into 10 fF, for 0.11 ns, and then an inverter into 50 fF, for 0.15 ns. */
async function figuresOf(options: CellOptions, logic = 'a & b'): Promise<Figures> {
  const spec = await read('f.yaml', `inputs: [a, b]\noutputs: [y]\nlogic: { y: ${logic} }`);
  const { array } = await synthesize(spec, { decoders: 'none', fold: 'none', effort: 'low', jobs: 1 });
  return (await cellFigures({ spec, arrays: [array], slewNs: 0.1, loadFf: 50 }, tech, options)) as Figures;
}

describe('the standard cells', () => {
  beforeEach((context) => requireTools(context, 'yosys-abc', 'sta'));

  it("are timed by both of the process's libraries, and powered by the typical one", async () => {
    const figures = await figuresOf({ pdkRoot: kit('whole', TYPICAL, SLOW) });
    expect(figures).toMatchObject({
      delayNs: 0.26,
      slowDelayNs: 0.52,
      energyIsLowerBound: false,
      cells: { count: 2, slowLibrary: 'tiny_slow' },
      notes: [],
    });
    expect(figures.energyPj).toBeCloseTo(0.0225, 3);
    expect(figures.staticUw).toBeCloseTo(0.006, 4);
  });

  it('say which slow library the kit lacks', async () => {
    expect(await figuresOf({ pdkRoot: kit('partial', TYPICAL) })).toMatchObject({
      delayNs: 0.26,
      slowDelayNs: undefined,
      notes: [expect.stringMatching(/no slow delay: .*ss_100C_1v60.lib is missing/)],
    });
  });

  it("never set the process's slow library beside a user's typical one", async () => {
    expect(await figuresOf({ liberty, pdkRoot: kit('whole', TYPICAL, SLOW) })).toMatchObject({
      slowDelayNs: undefined,
      notes: [expect.stringContaining('give --slow-liberty')],
    });
  });

  it("take a user's slow library, in its own units and encoding", async () => {
    const text = tinyLibrary({ slowness: 3, smallUnits: true }).replaceAll('\n', '\r\n');
    const { slowDelayNs } = await figuresOf({ liberty, slowLiberty: saved('slow.lib', `\ufeff${text}`) });
    expect(slowDelayNs).toBe(0.78);
  });

  it.each([
    ['cell', SLOW.replace('(nand2)', '(other)')],
    ['pin', SLOW.replaceAll(/\bB\b/g, 'C')],
  ])('get no delay from a slow library that lacks a %s', async (what, text) => {
    expect(await figuresOf({ liberty, slowLiberty: saved(`${what}.lib`, text) })).toMatchObject({
      slowDelayNs: undefined,
      notes: [expect.stringContaining('"tiny_slow" has no gate "nand2"')],
    });
  });

  it("are timed without the library's default wires", async () => {
    const wires = `wire_load (long) { capacitance : 1; resistance : 0; slope : 1; fanout_length (1, 1); }
      default_wire_load : "long"; default_wire_load_mode : top;`;
    const wired = saved('wired.lib', TYPICAL.replace('cell (inv)', `${wires}\ncell (inv)`));
    expect((await figuresOf({ liberty: wired })).delayNs).toBe(0.26);
  });

  it('say when their energy is switching energy alone', async () => {
    const figures = await figuresOf({ pdkRoot: kit('bare', tinyLibrary({ internalPower: false }), SLOW) });
    expect(figures).toMatchObject({
      energyIsLowerBound: true,
      notes: [expect.stringContaining('switching energy alone, a lower bound')],
    });
    expect(figures.energyPj).toBeCloseTo(0.0075, 3);
  });

  it('draw nothing, and have no delay, for a constant', async () => {
    expect(await figuresOf({ liberty }, '0')).toMatchObject({
      delayNs: undefined,
      energyPj: 0,
      staticUw: 0,
      notes: [],
    });
  });

  it("are left out, with the line at fault, when the process's library is malformed", async () => {
    expect(await figuresOf({ pdkRoot: kit('broken', TYPICAL.replace('1ns', 'fast')) })).toEqual({
      architecture: 'standard cells',
      reason: expect.stringContaining('.lib:3: time_unit'),
    });
  });
});

it.each(['liberty', 'slowLiberty'])('a malformed %s is refused before any work', (option) => {
  const file = saved('bad.lib', TYPICAL.replace('1ns', 'fast'));
  expect(() => checkCellOptions({ [option]: file })).toThrow(`${file}:3: time_unit`);
});
