/**
 * An extracted macro as a timer needs it. A signal is a net that carries logic, and a path is a chain of
 * transistors that joins a signal to a supply. Nothing here or after it knows what a plane is.
 */
import { grouped, groupOf, type Grouped } from '../base/grouped.js';
import { GROUND, POWER } from '../extract/connect.js';
import { wiringTotals, type Extracted } from '../extract/extract.js';
import type { TimingData } from '../tech/timing-data.js';
import {
  currentAt,
  deviceTables,
  JUNCTION_STEPS,
  traitsOf,
  type DeviceSize,
  type DeviceTables,
} from './device-tables.js';

/** Transistors that are alike and in parallel. */
export interface Device {
  readonly size: number;
  readonly gate: number;
  readonly drain: number;
  readonly source: number;
  count: number;
  lagNs: number;
}

export interface Path {
  readonly signal: number;
  /** The supply at its other end. A path to ground conducts when all its gates are high, and one to power when all are low. */
  readonly supply: number;
  readonly devices: readonly Device[];
  /** At the typical corner, with half the supply across it. */
  readonly microamps: number;
}

/** A signal that pulls another along by a share of its own swing. */
export interface Neighbour {
  readonly net: number;
  readonly share: number;
}

export interface Network extends Omit<Extracted, 'transistors'> {
  readonly sizes: readonly DeviceSize[];
  readonly devices: readonly Device[];
  /** For each transistor in the masks, the device that it is part of. */
  readonly deviceOf: readonly Device[];
  /** By net: the devices whose gate it is, twice the number of those with a channel's end on it, and its places in `pairs`. */
  readonly gatesOn: Grouped;
  readonly channelsOn: Grouped;
  readonly pairsOn: Grouped;
  readonly isSignal: Uint8Array;
  readonly paths: readonly Path[];
  readonly pathsTo: Grouped;
  /** By net: the paths with a device that it gates, and how late that device follows it. */
  readonly gated: Grouped & { readonly lagNs: Float64Array };
  /** All that loads a net at the typical corner, with the nominal load on the outputs. */
  readonly femtofarads: Float64Array;
  readonly aggressors: readonly (readonly Neighbour[])[];
  readonly victims: readonly (readonly Neighbour[])[];
  readonly outputs: readonly number[];
  /** By corner, the typical one first. */
  readonly tables: readonly DeviceTables[];
}

/** Weaker coupling is simulated, but plays no part in choosing what to simulate. */
const NOTABLE_SHARE = 0.015;
/** Series resistances are rounded to powers of this, since each needs tables of its own. */
const OHMS_RATIO = 1.15;
const TRIFLE_FF = 4;

export function networkOf(
  extracted: Extracted,
  outputs: readonly number[],
  loadFf: number,
  { corners }: TimingData,
): Network {
  const { transistors, ...wiring } = extracted;
  const { netCount, pairs, coupling } = wiring;
  const isSignal = signalsOf(extracted);
  const { sizes, devices, deviceOf } = merged(transistors, isSignal);
  const tables = corners.map((corner) => deviceTables(sizes, corner));
  const ends = devices.flatMap(({ drain, source }) => [drain, drain === source ? -1 : source]);
  const channelsOn = grouped(ends, netCount);
  const paths = pathsOf(devices, sizes, channelsOn, isSignal, tables[0]);

  const femtofarads = wiringTotals(extracted);
  const traits = sizes.map((size) => traitsOf(size, corners[0]));
  for (const { size, count, gate, drain, source } of devices) {
    femtofarads[gate] += count * traits[size].gateFf;
    for (const end of [drain, source]) femtofarads[end] += count * traits[size].drainFf;
  }
  junctionAmounts(extracted).forEach((amounts, kind) =>
    amounts.forEach(
      (amount, net) => (femtofarads[net] += amount * tables[0].junctions[kind][JUNCTION_STEPS / 2]),
    ),
  );
  for (const output of outputs) femtofarads[output] += loadFf;
  hiddenLoads(paths, femtofarads).forEach((load, net) => (femtofarads[net] += load));
  // A bit line's neighbour may hold charge from an earlier read, and fall as far as this one rises.
  const grounded = wiring.grounded.slice();
  const isHidden = (net: number): boolean => net > POWER && !isSignal[net];
  pairs.forEach((net, k) => isHidden(net) && isHidden(pairs[k ^ 1]) && (grounded[net] += coupling[k >> 1]));

  const [aggressors, victims] = [0, 1].map(() => Array.from({ length: netCount }, (): Neighbour[] => []));
  pairs.forEach((net, k) => {
    const share = coupling[k >> 1] / femtofarads[net];
    if (share < NOTABLE_SHARE || !isSignal[net] || !isSignal[pairs[k ^ 1]]) return;
    aggressors[net].push({ net: pairs[k ^ 1], share });
    victims[pairs[k ^ 1]].push({ net, share });
  });
  for (const list of aggressors) list.sort((a, b) => b.share - a.share);

  const members = paths.flatMap((path, k) => path.devices.map((device) => ({ device, path: k })));
  const { start, items } = grouped(
    members.map(({ device }) => device.gate),
    netCount,
  );
  return {
    ...{
      ...wiring,
      grounded,
      sizes,
      devices,
      deviceOf,
      channelsOn,
      isSignal,
      paths,
      femtofarads,
      aggressors,
      victims,
      outputs,
      tables,
    },
    gatesOn: grouped(
      devices.map(({ gate }) => gate),
      netCount,
    ),
    pairsOn: grouped(pairs, netCount),
    pathsTo: grouped(
      paths.map(({ signal }) => signal),
      netCount,
    ),
    gated: {
      start,
      items: items.map((member) => members[member].path),
      lagNs: Float64Array.from(items, (member) => members[member].device.lagNs),
    },
  };
}

/** In the order of `DeviceTables.junctions`. */
export function junctionAmounts({ junctions: { n, p } }: Pick<Extracted, 'junctions'>): Float64Array[] {
  return [n.area, n.perimeter, p.area, p.perimeter];
}

/** Pins, nets that gate something, and nets that can be pulled both ways. */
function signalsOf({ netCount, transistors, pins }: Extracted): Uint8Array {
  const marks = new Uint8Array(netCount);
  const [N, P] = [1, 2];
  for (const { type, gate, drain, source } of transistors) {
    marks[gate] = N | P;
    marks[drain] |= type === 'n' ? N : P;
    marks[source] |= type === 'n' ? N : P;
  }
  for (const net of pins.values()) marks[net] = N | P;
  return marks.map((mark, net) => Number(net > POWER && mark === (N | P)));
}

function merged(
  transistors: Extracted['transistors'],
  isSignal: Uint8Array,
): Pick<Network, 'sizes' | 'devices' | 'deviceOf'> {
  const meeting = new Int32Array(isSignal.length);
  for (const { drain, source } of transistors) for (const end of [drain, source]) meeting[end]++;
  const isOpen = (net: number): boolean => net > POWER && !isSignal[net] && meeting[net] === 1;
  const sizes: DeviceSize[] = [];
  const devices = new Map<string, Device>();
  const deviceOf: Device[] = [];
  for (const {
    type,
    widthUm,
    lengthUm,
    gate,
    drain: a,
    source: b,
    lagNs,
    seriesOhms: exact,
  } of transistors) {
    const seriesOhms = OHMS_RATIO ** Math.round(Math.log(exact) / Math.log(OHMS_RATIO));
    let size = sizes.findIndex(
      (known) =>
        known.type === type &&
        known.widthUm === widthUm &&
        known.lengthUm === lengthUm &&
        known.seriesOhms === seriesOhms,
    );
    if (size < 0) size = sizes.push({ type, widthUm, lengthUm, seriesOhms }) - 1;
    // An open end follows the other one, and needs no node.
    const [drain, source] = isOpen(a) ? [b, b] : isOpen(b) ? [a, a] : [Math.max(a, b), Math.min(a, b)];
    const key = `${size} ${gate} ${drain} ${source}`;
    const device = devices.get(key) ?? { size, gate, drain, source, count: 0, lagNs: 0 };
    devices.set(key, device);
    deviceOf.push(device);
    device.lagNs += (lagNs - device.lagNs) / ++device.count;
  }
  return { sizes, devices: [...devices.values()], deviceOf };
}

/** Walking out from the supplies keeps the work linear where many signals share one switched ground. */
function pathsOf(
  devices: readonly Device[],
  sizes: readonly DeviceSize[],
  channelsOn: Grouped,
  isSignal: Uint8Array,
  typical: DeviceTables,
): Path[] {
  const microamps = sizes.map((_, size) => currentAt(typical, size, 1, 0.6));
  const paths: Path[] = [];
  const beyond = (net: number, supply: number): { device: Device; to: number }[] =>
    [...groupOf(channelsOn, net)].flatMap((end) => {
      const device = devices[end >> 1];
      const to = device.drain + device.source - net;
      return to > POWER && to !== net && (sizes[device.size].type === 'n') === (supply === GROUND)
        ? { device, to }
        : [];
    });
  for (const supply of [GROUND, POWER]) {
    // A bit line has hundreds of devices to ground, and few that lead on.
    const known = new Map<number, ReturnType<typeof beyond>>();
    const extend = (passed: readonly number[], chain: readonly Device[]): void => {
      const from = passed[passed.length - 1];
      const steps = known.get(from) ?? beyond(from, supply);
      known.set(from, steps);
      for (const { device, to } of steps) {
        if (passed.includes(to)) continue;
        const longer = [...chain, device];
        if (!isSignal[to]) extend([...passed, to], longer);
        else {
          const weakness = longer.reduce((sum, { size, count }) => sum + 1 / (count * microamps[size]), 0);
          paths.push({ signal: to, supply, devices: longer, microamps: 1 / weakness });
        }
      }
    };
    extend([supply], []);
  }
  return paths;
}

/**
 * By signal, the most capacitance within any of its paths that it must charge by itself, as a sense wire does its bit line.
 * A switched ground, which several signals share, is not counted, nor the trifle within a gate.
 */
function hiddenLoads(paths: readonly Path[], femtofarads: Float64Array): Float64Array {
  const owners = new Int32Array(femtofarads.length);
  const within = ({ supply, devices }: Path, visit: (net: number) => void): void => {
    for (let k = 0, net = supply; k + 1 < devices.length; k++)
      visit((net = devices[k].drain + devices[k].source - net));
  };
  for (const path of paths)
    within(path, (net) => (owners[net] = (owners[net] || path.signal) === path.signal ? path.signal : -1));
  const loads = new Float64Array(femtofarads.length);
  for (const path of paths) {
    let load = 0;
    within(path, (net) => (load += owners[net] === path.signal ? femtofarads[net] : 0));
    if (load > TRIFLE_FF) loads[path.signal] = Math.max(loads[path.signal], load);
  }
  return loads;
}
