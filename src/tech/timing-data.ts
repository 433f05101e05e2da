/** Finds a process's calibration. Without one of its own it borrows a typical corner from the process most like it. */
import {
  premisesOf,
  readCalibration,
  type Calibration,
  type CornerData,
  type DeviceData,
} from './calibration.js';
import { signOffCorners, type Corner } from './corners.js';
import { loadTech, techNames } from './load.js';
import { topMetalOf, micrometres, type CmosTech } from './tech.js';

export interface TimingData {
  readonly wires: Calibration['wires'];
  /** The typical one first. */
  readonly corners: readonly (Corner & CornerData)[];
  /** Why the process counts as not calibrated, and what stands in. */
  readonly borrowed?: { readonly reason: string; readonly from: string };
}

export function timingDataOf(tech: CmosTech): TimingData {
  if (!tech.calibration) return borrowedData(tech, 'has no calibration');
  const { madeFor, wires, corners } = readCalibration(tech.calibration);
  const wanted = signOffCorners(tech);
  const changed =
    premisesOf(tech).find((premise) => !madeFor.includes(premise)) ??
    wanted.find(({ key }) => !Object.hasOwn(corners, key))?.key;
  if (changed)
    return borrowedData(tech, `has a calibration that was not made for ${changed.split(', of')[0]}`);
  return { wires, corners: wanted.map((corner) => ({ ...corner, ...corners[corner.key] })) };
}

export function describeBorrowing({ name, source }: CmosTech, { borrowed }: TimingData): string | undefined {
  return (
    borrowed &&
    `${name} ${borrowed.reason}, so it has only a typical corner, scaled from ${borrowed.from}'s. Run: plagen tech ${source} --calibrate`
  );
}

const lengthUm = (tech: CmosTech): number => micrometres(tech, tech.devices.length);

/** It must have every metal that `tech` uses. */
export function likestProcess(tech: CmosTech): CmosTech {
  const distance = (other: CmosTech): number =>
    Math.abs(Math.log(lengthUm(other) / lengthUm(tech))) + Number(other.devices.n !== tech.devices.n);
  return techNames()
    .map(loadTech)
    .filter((other) => other.kind === 'cmos')
    .filter((other) => topMetalOf(other) >= topMetalOf(tech))
    .reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

/** Scales by the few figures under `electrical` that both tech files give. */
function borrowedData(tech: CmosTech, reason: string): TimingData {
  const model = likestProcess(tech);
  const ratio = (figure: (process: CmosTech) => number | undefined): number =>
    (figure(tech) ?? NaN) / (figure(model) ?? NaN) || 1;
  const size = ratio(lengthUm);
  const drive = (width: 'nWidth' | 'pWidth', stage: 'gateFall' | 'gateRise'): number =>
    ratio(
      ({ electrical: { stages }, devices }) =>
        devices.length / devices[width] / (stages?.[stage]?.kilohms ?? NaN),
    );
  const pullUp = ratio(
    ({ electrical, devices }) =>
      (electrical.pullUpMicroamps * devices.pullUpLength) / devices.planeWidth / electrical.volts,
  );
  const gate = ratio(({ electrical }) => electrical.capacitanceFf?.gate);
  const wire = ratio(({ electrical }) => electrical.capacitanceFf?.bankWire);

  const times = (factor: number) => (row: readonly number[]) => row.map((value) => value * factor);
  const scaled = (device: DeviceData): DeviceData => {
    const isPullUp = device.lengthUm > lengthUm(model);
    const current = isPullUp
      ? pullUp
      : device.type === 'n'
        ? drive('nWidth', 'gateFall')
        : drive('pWidth', 'gateRise');
    const attofarads = Object.entries(device.attofarads).map(([key, rows]) => [
      key,
      rows.map(times(gate * size)),
    ]);
    return {
      ...device,
      widthUm: device.widthUm * size,
      lengthUm: device.lengthUm * size,
      microsiemens: device.microsiemens.map(times(current)),
      attofarads: Object.fromEntries(attofarads) as DeviceData['attofarads'],
    };
  };
  const { wires, corners } = readCalibration(model.calibration ?? '');
  const { devices, junctions } = corners[signOffCorners(model)[0].key];
  const features = Object.entries(wires.attofarads).map(([name, value]) => {
    const dimensions = name.includes(' area ') ? 2 : name.includes(' edge ') ? 1 : 0;
    return [name, value * wire * size ** (1 - dimensions)] as const;
  });
  return {
    wires: { haloUm: wires.haloUm * size, attofarads: Object.fromEntries(features) },
    corners: [{ ...signOffCorners(tech)[0], devices: devices.map(scaled), junctions }],
    borrowed: { reason, from: model.name },
  };
}
