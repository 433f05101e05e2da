import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCalibration } from '../../src/tech/calibration.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { ADDER, built, CMOS, cmosTech, plagen, requireCheckers, root, scratch } from '../support/macros.js';

const techFile = (text: string, others = {}) =>
  join(scratch({ 'mine.yaml': `format: 1\nname: mine\n${text}`, ...others }), 'mine.yaml');
const shipped = (name: string) => join(root, 'tech', `${name}.calibration.json`);

describe('a process', () => {
  it.each(CMOS)('%s comes calibrated', (name) => {
    expect(timingDataOf(cmosTech(name)).borrowed).toBeUndefined();
  });

  it("keeps its parent's corners while it keeps its transistors", () => {
    const { corners, borrowed } = timingDataOf(
      cmosTech(techFile('extends: sky130\ndevices: { pWidth: 800 }')),
    );
    expect([borrowed, corners.map(({ key }) => key)]).toEqual([undefined, ['tt', 'ss', 'ff']]);
  });

  it.each([
    ['electrical: { volts: 1.7 }', /not made for corner tt at 1.7 V/],
    ['devices: { pullUpLength: 600 }', /not made for lengths 0.15 and 0.6 um/],
    ['calibration: null', /has no calibration/],
  ])('with %j has only a typical corner, and is told so', async (change, reason) => {
    const { report, summary, companions } = await built(ADDER, {
      tech: techFile(`extends: sky130\n${change}`),
    });
    expect(report.corners).toHaveLength(1);
    expect(companions!('liberty')).toEqual([]);
    expect(summary.join('\n')).toMatch(reason);
    expect(summary.join('\n')).toMatch(/only a typical corner.*--calibrate/);
  });

  it('without a calibration is timed by its own figures', async () => {
    const figures = async (change: string) =>
      (await built(ADDER, { tech: techFile(`extends: scmos\ncalibration: null\n${change}`) })).report;
    const [own, same, weak] = [
      (await built(ADDER, { tech: 'scmos' })).report,
      await figures(''),
      await figures('electrical: { pullUpMicroamps: 35 }'),
    ];
    expect(same.timing.delayNs).toBe(own.timing.delayNs);
    expect(weak.power.staticUw / own.power.staticUw).toBeCloseTo(0.5, 2);
    expect(weak.timing.delayNs).toBeGreaterThan(1.2 * own.timing.delayNs);
  });

  it.each([
    ['{ "format": 2 }', /mine.calibration.json: this calibration has format 2/],
    ['{ "format": 1, ', /mine.calibration.json: this calibration is damaged/],
    [readFileSync(shipped('scmos'), 'utf8').replace(/"haloUm": [\d.]+/, '"haloUm": "far"'), /wires.haloUm/],
  ])('refuses a bad calibration by name (%#)', (text, message) => {
    expect(() =>
      timingDataOf(cmosTech(techFile('extends: scmos', { 'mine.calibration.json': text }))),
    ).toThrow(message);
  });

  it('refuses a calibration that is not there, on its line', () => {
    expect(() => cmosTech(techFile('extends: scmos\ncalibration: lost.json'))).toThrow(
      /mine.yaml:4: calibration: there is no file/,
    );
  });
});

describe('plagen tech --calibrate', () => {
  it('makes the data that comes with plagen, in the working folder, where a build finds it', (context) => {
    requireCheckers(context, 'scmos-180', 'ngspice');
    const folder = scratch({ 'adder.yaml': ADDER });
    const { status, stderr } = plagen(folder, ['tech', 'scmos-180', '--calibrate']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('measuring transistors')]);
    const file = join(folder, 'scmos-180.calibration.json');
    const [made, known] = [file, shipped('scmos-180')].map(readCalibration);
    const current = (data: typeof made) =>
      data.corners.generic.devices.map(({ microsiemens }) => microsiemens[6][16]);
    expect(current(made)).toEqual(current(known).map((value) => expect.closeTo(value, 0)));
    expect(made.wires.attofarads['metal1 side'] / known.wires.attofarads['metal1 side']).toBeCloseTo(1, 1);

    const delay = () =>
      Number(
        /delay +([\d.]+)/.exec(
          plagen(folder, ['build', 'adder.yaml', '--effort', 'low', '--tech', 'scmos-180.yaml']).stdout,
        )![1],
      );
    const before = delay();
    for (const device of made.corners.generic.devices)
      device.microsiemens = device.microsiemens.map((row) => row.map((value) => value / 2));
    writeFileSync(file, JSON.stringify(made));
    expect(delay() / before).toBeGreaterThan(1.5);
  });

  it('names the models that it lacks, and writes nothing', () => {
    const folder = scratch();
    expect(plagen(folder, ['tech', 'sky130', '--calibrate'], { PDK_ROOT: '' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('set PDK_ROOT'),
    });
    expect(plagen(folder, ['tech', 'sky130.yaml']).stderr).toContain('cannot be read');
  });

  it.each([[['tech', '--calibrate']], [['tech', 'ccd', '--calibrate']], [['tech', 'scmos', '--calibrate']]])(
    'refuses %j',
    (args) => {
      expect(plagen(scratch({ 'scmos.yaml': 'mine' }), args).status).toBe(2);
    },
  );
});
