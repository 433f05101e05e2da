import { andPlaneDimensions } from '../tech/dimensions.js';
import type { CmosTech } from '../tech/tech.js';
import { drainContacts, drainOf, spanOf, spread, type Plane } from './plane.js';

/**
 * A long gate line with few devices collects too much charge for them while the poly is etched, and no
 * diode or metal jumper helps at that stage. Spare devices add gate area, where the process has such a rule.
 */
export function addAntennaDummies(plane: Plane, tech: CmosTech): Plane {
  const mostLength = lengthPerDevice(tech);
  if (mostLength === Infinity) return plane;
  const lengthOf = gateLengths(plane, tech);

  const footed = plane.foot !== undefined;
  const taken = Array.from({ length: plane.wireSlots }, () => new Set<number>());
  for (const wire of plane.wires) {
    for (const contact of [...drainContacts(footed, wire), ...wire.loads]) taken[wire.slot].add(contact);
  }
  const gates = plane.gates.map((gate) => {
    const span = spanOf(gate, plane.wireSlots);
    const missing = Math.ceil(lengthOf(span) / mostLength) - gate.devices.length;
    if (span === 0 || missing <= 0) return gate;
    const drain = drainOf(footed, gate.slot);
    const first = gate.reversed ? plane.wireSlots - span : 0;
    const free = Array.from({ length: span }, (_, k) => first + k).filter((slot) => !taken[slot].has(drain));
    const dummies = spread(free, missing);
    for (const slot of dummies) taken[slot].add(drain);
    return { ...gate, dummies };
  });
  return { ...plane, gates };
}

/** The drain contact of a gate line that still lacks devices, since its neighbour has that contact in too many rows. */
export function crowdedDrain(plane: Plane, tech: CmosTech): number | undefined {
  const [lengthOf, mostLength] = [gateLengths(plane, tech), lengthPerDevice(tech)];
  const lacking = plane.gates.find((gate) => {
    const [span, devices] = [spanOf(gate, plane.wireSlots), gate.devices.length + gate.dummies.length];
    return span > devices && lengthOf(span) > devices * mostLength;
  });
  return lacking && drainOf(plane.foot !== undefined, lacking.slot);
}

/** The length of gate line that one device can bear. */
export function lengthPerDevice(tech: CmosTech): number {
  const { antenna, thickness } = tech.layers.poly;
  if (antenna === undefined) return Infinity;
  const { length, planeWidth } = tech.devices;
  if (thickness === undefined) return antenna * planeWidth;
  return (antenna * length * planeWidth * tech.gridNm) / (2 * thickness * tech.unitNm);
}

/** An upper bound on the length of a gate line that passes so many wires. */
function gateLengths(plane: Plane, tech: CmosTech): (span: number) => number {
  const dimension = andPlaneDimensions(tech);
  const pitch = dimension('wirePitch');
  const inserts = dimension('groundInsert') + dimension('strapInsert');
  const feed = dimension('planeToPullUp') + dimension('pullUpRail') + dimension('poly.padLong');
  return (span) =>
    feed +
    span * pitch +
    Math.floor(span / plane.groundEvery) * inserts +
    Math.floor(span / plane.footEvery) * dimension('footInsert') +
    Math.min(span, plane.cuts.length) * dimension('cutInsert');
}
