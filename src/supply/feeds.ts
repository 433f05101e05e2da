/** Which nets carry supply current, and where the transistors draw it from them. */
import { groupOf } from '../base/grouped.js';
import { GROUND, POWER } from '../extract/connect.js';
import type { Device, Network } from '../timing/network.js';

export const NO_SUPPLY = -1;

/** By net, the supply that it is. A net that several signals reach a supply through is that supply, switched. */
export function suppliesOf({ netCount, paths }: Network): Int8Array {
  const supplies = new Int8Array(netCount).fill(NO_SUPPLY);
  for (const supply of [GROUND, POWER]) supplies[supply] = supply;
  const served = new Int32Array(netCount);
  for (const { signal, supply, devices } of paths) {
    let net = supply;
    for (const { drain, source } of devices.slice(0, -1)) {
      net = drain + source - net;
      if ((served[net] ||= signal) !== signal) supplies[net] = supply;
    }
  }
  return supplies;
}

/**
 * `drawn` has the microamps of each device by which a path leaves the supplies. `switches` are those before it, such as
 * the feet of a switched ground, whose shares depend on the wires between them.
 */
export function feedsOf(
  { paths }: Network,
  supplies: Int8Array,
  currents: Float64Array,
): { drawn: Map<Device, number>; switches: Set<Device> } {
  const [drawn, switches] = [new Map<Device, number>(), new Set<Device>()];
  paths.forEach(({ devices }, path) => {
    for (const device of devices) {
      if (supplies[device.drain] === NO_SUPPLY || supplies[device.source] === NO_SUPPLY) {
        drawn.set(device, (drawn.get(device) ?? 0) + currents[path]);
        break;
      }
      switches.add(device);
    }
  });
  return { drawn, switches };
}

/** The transistors, by number, with a channel that ends on a net which no supply or pin can reach. */
export function strandedTransistors(network: Network): number[] {
  const { devices, deviceOf, channelsOn, isSignal, pins } = network;
  const reached = new Set([GROUND, POWER, ...pins.values()]);
  for (const net of reached) {
    for (const end of isSignal[net] ? [] : groupOf(channelsOn, net))
      reached.add(devices[end >> 1].drain).add(devices[end >> 1].source);
  }
  return [...deviceOf.keys()].filter(
    (k) => !reached.has(deviceOf[k].drain) || !reached.has(deviceOf[k].source),
  );
}
