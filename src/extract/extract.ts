import type { WireCoefficients } from '../tech/calibration.js';
import { micrometres, squareMicrometres, type CmosTech } from '../tech/tech.js';
import { capacitancesOf, levelsOf, type Capacitances } from './capacitance.js';
import { connect, POWER, type Connections } from './connect.js';
import { elmoreDelays, sharedOut } from './elmore.js';
import { laddersOf, type Ladder } from './ladders.js';
import type { Masks } from './masks.js';
import { meshOf } from './resistance.js';
import { seriesOhms } from './shared-feet.js';

/** A transistor between nets. */
export interface Transistor {
  readonly type: 'n' | 'p';
  readonly widthUm: number;
  readonly lengthUm: number;
  readonly gate: number;
  readonly drain: number;
  readonly source: number;
  /** How far its gate trails the net's driver, through the wire's resistance. */
  readonly lagNs: number;
  /** What a wire that it shares with its like adds to its drain. */
  readonly seriesOhms: number;
}

/** By net, in micrometres. */
export interface Junctions {
  readonly area: Float64Array;
  readonly perimeter: Float64Array;
}

/** The transistors and wires of some masks. */
export interface Extracted extends Capacitances {
  readonly netCount: number;
  readonly pins: ReadonlyMap<string, number>;
  /** In the order of the devices in `connections`. */
  readonly transistors: readonly Transistor[];
  readonly connections: Connections;
  readonly ladders: ReadonlyMap<number, Ladder>;
  readonly junctions: Readonly<Record<'n' | 'p', Junctions>>;
}

/** What the wires need to know of a transistor of some size. */
export type Traits = (size: Pick<Transistor, 'type' | 'widthUm' | 'lengthUm'>) => {
  readonly gateFf: number;
  readonly onOhms: number;
};

export function extract(masks: Masks, tech: CmosTech, wires: WireCoefficients, traitsOf: Traits): Extracted {
  const connections = connect(masks, tech);
  const { netOf, netCount, devices } = connections;
  const capacitances = capacitancesOf(levelsOf(connections), netCount, wires, tech.gridNm);
  const mesh = meshOf(connections, tech, (net) => net > POWER);
  const wiring = sharedOut(mesh, wiringTotals(capacitances));
  const um = (steps: number): number => micrometres(tech, steps);
  const known = new Map<string, ReturnType<Traits>>();
  const traits = devices.map(({ type, width, length }) => {
    const key = `${type} ${width} ${length}`;
    if (!known.has(key)) known.set(key, traitsOf({ type, widthUm: um(width), lengthUm: um(length) }));
    return known.get(key) as ReturnType<Traits>;
  });
  const gates = new Float64Array(wiring.length);
  traits.forEach(({ gateFf }, k) => mesh.terminals[3 * k] >= 0 && (gates[mesh.terminals[3 * k]] += gateFf));
  const inSeries = seriesOhms(mesh, connections, (k) => traits[k].onOhms);
  const delays = elmoreDelays(
    mesh,
    connections,
    wiring.map((load, node) => load + gates[node]),
  );
  return {
    ...capacitances,
    netCount,
    connections,
    pins: new Map([...connections.pins].map(([name, { strip }]) => [name, netOf[strip]])),
    ladders: laddersOf(mesh, delays, wiring, gates),
    junctions: junctionsOf(connections, tech),
    transistors: devices.map(({ type, width, length, gate, drain, source }, k) => ({
      type,
      widthUm: um(width),
      lengthUm: um(length),
      gate: netOf[gate],
      drain: netOf[drain],
      source: netOf[source],
      lagNs: delays[mesh.terminals[3 * k]] ?? 0,
      seriesOhms: inSeries[k],
    })),
  };
}

/** Each net's wiring capacitance while all others stand still. */
export function wiringTotals({ grounded, pairs, coupling }: Capacitances): Float64Array {
  const totals = grounded.slice();
  pairs.forEach((net, k) => (totals[net] += coupling[k >> 1]));
  return totals;
}

function junctionsOf(
  { conductors, devices, netOf, netCount }: Connections,
  tech: CmosTech,
): Extracted['junctions'] {
  const [{ boxes, joints }] = conductors;
  const isP = new Uint8Array(boxes.length / 4);
  for (const { type, drain, source } of devices) if (type === 'p') isP[drain] = isP[source] = 1;
  for (let k = 0; k < joints.length; k += 2) isP[joints[k + 1]] = isP[joints[k]] |= isP[joints[k + 1]];
  const [n, p] = [0, 1].map(() => ({
    area: new Float64Array(netCount),
    perimeter: new Float64Array(netCount),
  }));
  isP.forEach((kind, strip) => {
    const [width, height] = [0, 1].map((axis) => boxes[4 * strip + 2 + axis] - boxes[4 * strip + axis]);
    (kind ? p : n).area[netOf[strip]] += squareMicrometres(tech, width * height);
    (kind ? p : n).perimeter[netOf[strip]] += micrometres(tech, 2 * (width + height));
  });
  for (let k = 0; k < joints.length; k += 2) {
    const [a, b] = [4 * joints[k], 4 * joints[k + 1]];
    const shared = Math.min(boxes[a + 2], boxes[b + 2]) - Math.max(boxes[a], boxes[b]);
    (isP[joints[k]] ? p : n).perimeter[netOf[joints[k]]] -= micrometres(tech, 2 * shared);
  }
  return { n, p };
}
