import { readFileSync } from 'node:fs';
import type { Process } from '../api/masks.js';
import { InputError } from '../base/errors.js';
import { labelled } from '../flow/summary.js';
import { tryTech } from '../flow/try-tech.js';
import { dimensionsOf } from '../tech/dimensions.js';
import { dataPath, defaultTech, isTechPath, loadTech, techNames } from '../tech/load.js';
import { micrometres, type CcdTech, type CmosTech } from '../tech/tech.js';
import { describeBorrowing, timingDataOf } from '../tech/timing-data.js';

export interface TechCommand {
  readonly name?: string;
  readonly yaml?: boolean;
  readonly calibrate?: boolean;
}

export async function runTech({ name, yaml, calibrate }: TechCommand): Promise<void> {
  const print = (lines: readonly string[]): unknown => process.stdout.write(`${lines.join('\n')}\n`);
  if (calibrate) {
    if (name === undefined || yaml)
      throw new InputError("--calibrate takes a process's name or a tech file, and no --yaml");
    print(await (await import('./calibrate.js')).runCalibrate(name));
  } else if (name === undefined) {
    const note = (tech: string): string =>
      tech === defaultTech(2)
        ? ' (the default)'
        : tech === defaultTech(4)
          ? ' (the default above radix 2)'
          : '';
    print(techNames().map((tech) => `${tech.padEnd(12)}${loadTech(tech).description}${note(tech)}`));
  } else if (yaml) {
    loadTech(name);
    process.stdout.write(readFileSync(dataPath('tech', name)));
  } else {
    const tech = loadTech(name);
    if (tech.kind === 'cmos' && isTechPath(name)) tryTech(tech, name);
    print([
      `${tech.name}: ${tech.description}`,
      labelled('grid', `${tech.gridNm} nm`),
      ...(tech.kind === 'ccd' ? ccdFigures(tech) : cmosFigures(tech)),
      '',
      ...layerTable(tech),
    ]);
  }
}

function cmosFigures(tech: CmosTech): string[] {
  const dimension = dimensionsOf(tech);
  const [column, wire] = ['columnPitch', 'wirePitch'].map((name) => micrometres(tech, dimension(name)));
  const { power, pins, layers, electrical } = tech;
  const data = timingDataOf(tech);
  return [
    labelled('supplies', `${power.vdd} ${power.gnd}, ${electrical.volts} V, on ${layers[power.layer]?.name}`),
    labelled('pins', `${layers[pins.layer]?.name}, on tracks ${micrometres(tech, pins.pitch)} um apart`),
    labelled('AND site', `${column} x ${wire} um`),
    labelled('OR site', `${wire} x ${wire} um`),
    labelled('pull-up', `${electrical.pullUpMicroamps} uA`),
    labelled('corners', describeBorrowing(tech, data) ?? data.corners.map(({ name }) => name).join(' ')),
  ];
}

function ccdFigures(tech: CcdTech): string[] {
  const dimension = dimensionsOf(tech, { radix: 4 });
  const um = (name: string): number => micrometres(tech, dimension(name));
  const { power, volts, electrical } = tech;
  return [
    labelled('supplies', `${power.vdd} ${power.gnd}, ${volts.supply} V`),
    labelled('inputs', `${volts.zero} V for 0, up to ${volts.full} V for the top digit`),
    labelled('unit well', `${um('devices.unitWidth')} x ${um('devices.wellLength')} um`),
    labelled('site', `${um('columnPitch')} x ${um('rowPitch')} um in radix 4`),
    labelled('loss', `${electrical.transferLoss} of a packet at each transfer`),
  ];
}

function layerTable(tech: Process): string[] {
  const um = (steps?: number): string => (steps === undefined ? '' : String(micrometres(tech, steps)));
  const rows = Object.entries(tech.layers).flatMap(([role, layer]) =>
    layer ? [[role, layer.name, layer.gds.join('/'), um(layer.width), um(layer.space)]] : [],
  );
  return [['role', 'layer', 'GDS', 'width um', 'space um'], ...rows].map((row) =>
    `  ${row.map((cell) => cell.padEnd(16)).join('')}`.trimEnd(),
  );
}
