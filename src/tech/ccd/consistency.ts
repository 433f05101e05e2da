import type { CcdTech, Demand } from '../tech.js';
import { CONTROLS } from './signals.js';

/** What the template and the clocking take for granted. */
export function checkCcdConsistency({ layers, rules, devices, volts, power }: CcdTech, demand: Demand): void {
  const numbers = Object.values(layers).map((layer) => layer?.gds.join());
  Object.keys(layers).forEach((role, k) =>
    demand(numbers.indexOf(numbers[k]) === k, `layers.${role}.gds`, 'is the number of another layer too'),
  );
  demand(layers.cut.width % 2 === 0, 'layers.cut.width', 'must be an even number of grid steps');
  demand(devices.wellLength % 2 === 0, 'devices.wellLength', 'must be an even number of grid steps');
  demand(devices.unitWidth % 4 === 0, 'devices.unitWidth', 'must be a multiple of four grid steps');
  demand(
    devices.unitWidth >= 2 * layers.channel.width,
    'devices.unitWidth',
    'must be twice layers.channel.width or more, as the smallest well holds half a unit',
  );
  demand(
    devices.wellLength - 2 * rules.polyOverlap >=
      Math.max(layers.poly2.space, layers.channel.space, layers.cut.width + 2 * rules.cutToPoly),
    'devices.wellLength',
    'leaves too little room between the barriers on either side',
  );

  const rising = ['off', 'inject', 'zero', 'full', 'bias', 'clockHigh', 'supply'] as const;
  rising.slice(1).forEach((key, k) => {
    demand(volts[key] > volts[rising[k]], `volts.${key}`, `must be above volts.${rising[k]}`);
  });
  demand(volts.clockLow < volts.bias, 'volts.clockLow', 'must be below volts.bias');
  demand(
    Math.abs(volts.clockHigh - volts.bias - (volts.full - volts.zero)) < 1e-9,
    'volts.clockHigh',
    'must be as far above volts.bias as volts.full is above volts.zero, so that equal wells hold equal charge',
  );

  const taken = new Set<string>(CONTROLS);
  for (const key of ['vdd', 'gnd'] as const) {
    demand(!taken.has(power[key].toLowerCase()), `power.${key}`, 'is the name of another pin');
    taken.add(power[key].toLowerCase());
  }
}
