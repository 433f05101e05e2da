/** Loads a replica wire until it is the slowest of its plane. Loads are counted in drain contacts. */
import { drainContacts, isSource, spread, type Plane } from './plane.js';
import type { RomCore } from './rom/core.js';

/** What a device's gate adds to its drain contact, what a bare crossing weighs, and what an idle inverter does. */
const [OVERLAP, CROSSING, INVERTER] = [0.4, 0.45, 7];
/** A replica that ends a synchronous cycle has this many times the load of the heaviest wire. */
const RISING_MARGIN = 1.1;

/** `margin` is for a replica that rises. One that falls is the slowest already, through its single device. */
export function loadReplica(plane: Plane, net: string, margin?: number): Plane {
  const footed = plane.foot !== undefined;
  const most =
    margin === undefined
      ? plane.wires.reduce((count, wire) => Math.max(count, drainContacts(footed, wire).length), 0)
      : Math.ceil(wantedContacts(plane, net, margin));
  const wires = plane.wires.map((wire) => {
    if (wire.net !== net) return wire;
    const own = drainContacts(footed, wire);
    const last = plane.gates.reduce((slot, gate) => Math.max(slot, gate.slot), 0) + 1;
    const free = Array.from({ length: last }, (_, k) => k + 1).filter(
      (contact) => !isSource(footed, contact) && !own.includes(contact),
    );
    return { ...wire, loads: spread(free, most - 1) };
  });
  return { ...plane, wires };
}

function wantedContacts(plane: Plane, net: string, margin: number): number {
  const bare = CROSSING * plane.gateSlots;
  const heaviest = plane.wires
    .filter((wire) => wire.net !== net)
    .reduce(
      (most, wire) => Math.max(most, drainContacts(false, wire).length + OVERLAP * wire.devices.length),
      1,
    );
  return RISING_MARGIN * margin * (heaviest + bare) - bare;
}

/** The idle inverters that a rising replica needs beside its loads. */
export function planeBallast(plane: Plane, net: string, margin: number): number {
  const loads = plane.wires.find((wire) => wire.net === net)?.loads.length ?? 0;
  return Math.max(0, Math.round((wantedContacts(plane, net, margin) - loads - 1) / INVERTER));
}

/**
 * The same for a ROM, whose replica has every contact where a bit line has at most half. But it has no multiplexer.
 * The count does not depend on the contents of the rows.
 */
export function romBallast({ multiplexer, wordLines, senses }: RomCore, margin: number): number {
  const drains = new Map<string, number>();
  for (const { from, to } of multiplexer.switches)
    for (const net of [from ?? to, to]) drains.set(net, (drains.get(net) ?? 0) + 0.5 + OVERLAP);
  const most = (isCounted: (net: string) => boolean): number =>
    [...drains].reduce((load, [net, own]) => (isCounted(net) ? Math.max(load, own) : load), 0);
  const switches = most((net) => senses.includes(net)) + most((net) => !senses.includes(net));
  const [real, replica] = [0.5, 1].map((share) => wordLines.length * (CROSSING + share * (1 + 2 * OVERLAP)));
  return Math.max(0, Math.round((RISING_MARGIN * margin * (real + switches) - replica) / INVERTER));
}
