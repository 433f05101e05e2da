import type { SupplyPlace } from '../api/report.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Masks } from '../extract/masks.js';
import type { Ports } from '../netlist/ports.js';
import { layerOf, micrometres, type CmosTech } from '../tech/tech.js';
import type { TimingData } from '../tech/timing-data.js';
import { traitsOf } from '../timing/device-tables.js';
import { Subject } from '../timing/subject.js';
import { meanCurrents } from './currents.js';
import { feedsOf, NO_SUPPLY, strandedTransistors, suppliesOf } from './feeds.js';
import { supplyMesh, type SupplyMesh } from './mesh.js';
import { feedPoints } from './straps.js';
import { nodeVoltages } from '../extract/solve.js';

/** All are of mean currents, at the corner of most current. A switched ground counts as ground, but for its rise. */
export interface SupplyFigures {
  /** Absent where the process gives no limits. */
  readonly worstRatio?: number;
  readonly worst?: SupplyPlace;
  /** The worst ratio, by the supply's name and then the layer's. */
  readonly byLayer: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** The places of those ratios, the worst first. */
  readonly places: readonly SupplyPlace[];
  readonly powerDropMv: number;
  readonly groundRiseMv: number;
  readonly milliamps: number;
  /** Transistors that are cut off from their supply, if any are, and where the first is. The figures leave them out. */
  readonly stranded?: { readonly count: number; readonly xUm: number; readonly yUm: number };
}

/** Holds the supplies in a macro's masks to their current limits. Pass the `subject` that is timed, to extract only once. */
export function analyseSupplies(
  masks: Masks,
  ports: Ports,
  tech: CmosTech,
  data: TimingData,
  subject = new Subject(masks, ports, 1, tech, data),
): SupplyFigures {
  const { network } = subject;
  const { connections, deviceOf, sizes, paths } = network;
  const currents = meanCurrents(subject, tech.electrical.mostCurrent);
  const supplies = suppliesOf(network);
  const { drawn, switches } = feedsOf(network, supplies, currents);
  const mesh = supplyMesh(
    connections,
    feedPoints(masks.labels, tech),
    tech,
    (net) => supplies[net] !== NO_SUPPLY,
  );

  // Both supplies are fed, so that a node's voltage is how far it stands from its pin.
  const fed = new Float64Array(mesh.nodeCount);
  const [ends, ohms] = [mesh.ends.slice(), mesh.ohms.slice()];
  deviceOf.forEach((device, k) => {
    const [a, b] = [mesh.channelEnds[2 * k], mesh.channelEnds[2 * k + 1]];
    if (drawn.has(device)) fed[Math.max(a, b)] += (drawn.get(device) ?? 0) / device.count / 1000;
    if (!switches.has(device)) return;
    ends.push(a, b);
    ohms.push(traitsOf(sizes[device.size], data.corners[0]).onOhms);
  });
  const millivolts = nodeVoltages({ nodeCount: mesh.nodeCount, ends, ohms }, mesh.held, fed);

  const farthest = (supply: number): number =>
    millivolts
      .subarray(0, mesh.wireNodes)
      .reduce((most, own, node) => (mesh.netOf[node] === supply ? Math.max(most, own) : most), 0);
  const places = worstPlaces(mesh, millivolts, supplies, tech);
  const byLayer: Record<string, Record<string, number>> = {};
  for (const { net, layer, ratio } of places) byLayer[net] = { ...byLayer[net], [layer]: ratio };
  const stranded = strandedTransistors(network).map((k) => connections.devices[k]);
  return {
    ...(places.length > 0 && { worstRatio: places[0].ratio, worst: places[0] }),
    byLayer,
    places,
    powerDropMv: farthest(POWER),
    groundRiseMv: farthest(GROUND),
    milliamps:
      currents.reduce((sum, own, path) => (paths[path].supply === POWER ? sum + own : sum), 0) / 1000,
    ...(stranded.length > 0 && { stranded: { count: stranded.length, ...inMicrometres(stranded[0], tech) } }),
  };
}

function inMicrometres({ x, y }: { x: number; y: number }, tech: CmosTech): { xUm: number; yUm: number } {
  return { xUm: micrometres(tech, x), yUm: micrometres(tech, y) };
}

/** One for each supply and layer. */
function worstPlaces(
  { ends, ohms, passages, passageOf }: SupplyMesh,
  millivolts: Float64Array,
  supplies: Int8Array,
  tech: CmosTech,
): SupplyPlace[] {
  const through = new Float64Array(passages.length);
  passageOf.forEach((passage, k) => {
    if (passage >= 0) through[passage] += (millivolts[ends[2 * k]] - millivolts[ends[2 * k + 1]]) / ohms[k];
  });
  const worst = [tech.power.gnd, tech.power.vdd].map((name) => ({
    name,
    byLayer: new Map<string, SupplyPlace>(),
  }));
  passages.forEach(({ role, net, place }, k) => {
    const { name: layer, milliamps: limit = Infinity } = layerOf(tech, role);
    const { name, byLayer } = worst[supplies[net]];
    const milliamps = Math.abs(through[k]);
    const ratio = milliamps / limit / (place.width ? micrometres(tech, place.width) : 1);
    if (ratio > (byLayer.get(layer)?.ratio ?? -1))
      byLayer.set(layer, { layer, net: name, ...inMicrometres(place, tech), milliamps, ratio });
  });
  return worst.flatMap(({ byLayer }) => [...byLayer.values()]).sort((a, b) => b.ratio - a.ratio);
}
