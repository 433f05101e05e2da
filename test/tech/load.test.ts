import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/flow/verify.js';
import { dimensionsOf } from '../../src/tech/dimensions.js';
import { parseFormula } from '../../src/tech/formula.js';
import { techJsonSchema } from '../../src/tech/json-schema.js';
import { loadTech, techNames } from '../../src/tech/load.js';
import { micrometres } from '../../src/tech/tech.js';
import { ADDER, built, cmosTech, requireCheckers, root, scratch } from '../support/macros.js';

const HEAD = 'format: 1\nextends: scmos\nname: mine\n';
const load = (text: string, others = {}) =>
  loadTech(join(scratch({ 'mine.yaml': text, ...others }), 'mine.yaml'));
const template = readFileSync(join(root, 'templates/nor-nor.yaml'), 'utf8');

describe('a tech file', () => {
  it('comes with plagen for each process', () => {
    expect(techNames().map((name) => loadTech(name).name)).toEqual([
      'ccd',
      'scmos',
      'scmos-180',
      'sg13g2',
      'sky130',
    ]);
  });

  it.each([
    ['scmos', 1.6, 1.6],
    ['scmos-180', 0.8, 0.8],
    ['sky130', 0.55, 0.69],
    ['sg13g2', 0.57, 0.57],
  ])('gives %s the site that its rules allow', (name, column, wire) => {
    const tech = cmosTech(name);
    expect(['columnPitch', 'wirePitch'].map((key) => micrometres(tech, dimensionsOf(tech)(key)))).toEqual([
      column,
      wire,
    ]);
  });

  it.each([
    ['rules:\n  gateEndcap: wide', /mine.yaml:5: rules.gateEndcap: /],
    ['rules:\n  gateEndcpa: 2', /mine.yaml:5: rules.gateEndcpa: unknown key.*gateEndcap/],
    ['rules:\n  gateEndcap: null', /rules.gateEndcap: this key is missing/],
    ['layers:\n  poly:\n    width: 2.5', /mine.yaml:6: layers.poly.width: 2.5 is off the grid/],
    ['power: { layer: metal3 }', /layers.metal2: is needed/],
    ['power: { gnd: VDD }', /power.gnd: must differ/],
    ['devices: { planeWidth: 2 }', /devices.planeWidth: must be 4 or more/],
    ['template: nor-nr', /mine.yaml:4: template: .*nor-nor/],
    ['rules: [', /mine.yaml:\d+: /],
  ])('with %j is refused by its key', (text, message) => {
    expect(() => load(HEAD + text)).toThrow(message);
  });

  it('has all its faults named at once, in the order of its lines', () => {
    const text = `${HEAD}power: { gnd: vdd }\ndevices: { planeWidth: 2 }\nrules: { gateEndcap: 2.5 }\n`;
    expect(() => load(text)).toThrow(/:4: power.gnd.*\n.*:5: devices.planeWidth.*\n.*:6: rules.gateEndcap/);
  });

  it('may not extend itself', () => {
    expect(() => load('extends: mine.yaml')).toThrow(/extend each other/);
  });

  it('suggests the nearest name', () => {
    expect(() => loadTech('sky13')).toThrow(/sky130/);
  });

  it("of a user's own, with wider rules and devices, gives a clean macro", async (context) => {
    requireCheckers(context, 'scmos');
    const text = `${HEAD}devices: { planeWidth: 6, pWidth: 12 }\npower: { vdd: VCC, gnd: VSS }\n`;
    const { folder, report } = await built(ADDER, {
      tech: join(scratch({ 'mine.yaml': text }), 'mine.yaml'),
    });
    expect(report.tech).toBe('mine');
    expect((await verify(folder)).checks.filter((check) => check.status !== 'passed')).toEqual([]);
  });

  it('has a JSON Schema that is up to date', () => {
    expect(JSON.parse(readFileSync(join(root, 'schemas/tech.schema.json'), 'utf8'))).toEqual(
      techJsonSchema(),
    );
  });
});

describe('a template', () => {
  it.each([
    ['2 + 3 * 4', 14],
    ['max(1, a.b, 3) - min(4, 2)', 5],
    ['-5 / 2', -3],
    ['roundUp(9, 4) + even(3)', 16],
    ['a.b > 6 ? !0 : 9', 1],
  ])('computes %s', (text, value) => {
    expect(parseFormula(text)(() => 7)).toBe(value);
  });

  it.each(['1.5', 'exit(1)', 'a[0]', '"text"', '1 +', 'a % 2'])('refuses the formula %s', (text) => {
    expect(() => parseFormula(text)).toThrow();
  });

  it.each([
    [
      'halfGate: devices.length / 2',
      'halfGate: halfGate',
      /dimensions.halfGate: is defined in terms of itself/,
    ],
    ['halfGate: devices.length / 2', 'halfGate: devices.lenght', /devices.lenght: is used but not defined/],
    ['{ tile: source }', '{ tile: drain }', /tiles.drain: contains itself/],
    ['{ contact: poly }', '{ contact: glue }', /no contact glue/],
  ])('is refused when %s becomes %s', async (before, after, message) => {
    const folder = scratch({
      'mine.yaml': `${HEAD}template: tiles.yaml`,
      'tiles.yaml': template.replace(before, after),
    });
    await expect(built(ADDER, { tech: join(folder, 'mine.yaml') })).rejects.toThrow(message);
  });
});
