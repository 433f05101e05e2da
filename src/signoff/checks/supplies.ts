import type { SupplyPlace } from '../../api/report.js';
import type { Check } from '../../api/results.js';
import { CheckError } from '../../base/errors.js';
import { GROUND } from '../../extract/connect.js';
import { analyseSupplies, type SupplyFigures } from '../../supply/analyse.js';
import { timingDataOf } from '../../tech/timing-data.js';
import { Subject } from '../../timing/subject.js';
import { masksInGds } from '../tools/gds-masks.js';
import { attempt } from './check.js';
import type { CmosSubject } from './subject.js';

type Supplied = Pick<CmosSubject, 'name' | 'tech' | 'ports' | 'options' | 'gds'>;

/** Holds the supplies' cuts and wires in the GDS to their limits of mean current. It needs no outside tool. */
export function checkSupplies(macro: Supplied): Promise<Check> {
  let figures: SupplyFigures;
  return attempt(
    'supplies',
    () => faultsOf((figures = figuresOf(macro)), macro),
    () => {
      const { worst, milliamps, powerDropMv, groundRiseMv } = figures;
      const limits = worst
        ? `at most ${worst.ratio.toFixed(2)} of a limit, in ${worst.layer}`
        : `${macro.tech.name} gives no current limits`;
      return `${limits}. At ${milliamps.toFixed(2)} mA, power drops ${powerDropMv.toFixed(0)} mV and ground rises ${groundRiseMv.toFixed(0)} mV`;
    },
  );
}

function figuresOf({ name, tech, ports, options, gds }: Supplied): SupplyFigures {
  const masks = masksInGds(gds, name, tech);
  const missing = [...ports.inputs, ...ports.controls, ...ports.outputs].find(
    (port) => !masks.labels.some((label) => label.name === port.name),
  );
  if (missing) throw new CheckError(`the masks have no pin ${missing.name}`);
  const data = timingDataOf(tech);
  const subject = new Subject(masks, ports, options.drive, tech, data);
  if (subject.network.pins.get(tech.power.gnd) !== GROUND)
    throw new CheckError(`${tech.power.vdd} and ${tech.power.gnd} are shorted`);
  return analyseSupplies(masks, ports, tech, data, subject);
}

const placeOf = ({ xUm, yUm }: Pick<SupplyPlace, 'xUm' | 'yUm'>): string =>
  `(${xUm.toFixed(2)}, ${yUm.toFixed(2)}) um`;

function faultsOf({ places, stranded }: SupplyFigures, { name, options }: Supplied): string[] {
  if (stranded)
    return [
      `transistors are cut off from their supply: ${stranded.count}, the first at ${placeOf(stranded)}`,
    ];
  // Under a clock the figure is a bound.
  const carries = options.style === 'static' ? 'carries' : 'may carry';
  const excesses = places
    .filter(({ ratio }) => ratio > 1)
    .map(
      (place) =>
        `${place.layer} of ${place.net} at ${placeOf(place)} ${carries} ${place.milliamps.toFixed(2)} mA, ${place.ratio.toFixed(2)} times its limit`,
    );
  if (excesses.length === 0) return [];
  return [
    ...excesses,
    `An older plagen did not size supplies for their current. Rebuild the macro from its report: plagen build ${name}.json`,
  ];
}
