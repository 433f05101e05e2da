import { dimensionsOf } from '../../tech/dimensions.js';
import { contactPads } from '../../tech/pads.js';
import type { CmosTech, Contact } from '../../tech/tech.js';
import type { RoutingProblem } from './router.js';

export interface WiringLayers extends Pick<RoutingProblem, 'costs'> {
  readonly layers: readonly string[];
  readonly vias: readonly Contact[];
}

/** With metals to spare, two run over the gates and the lowest serves only for their pins. */
export function wiringLayers(tech: CmosTech): WiringLayers {
  const costs = [
    [3, 3],
    [2, 3],
    [3, 2],
  ] as const;
  return tech.layers.metal2
    ? { layers: ['metal0', 'metal1', 'metal2'], vias: ['via0', 'via1'], costs }
    : { layers: ['poly', 'metal0', 'metal1'], vias: ['poly', 'via0'], costs };
}

/** Over the planes the columns go on, and the supplies' layer runs along rows. It is by far the cheapest way, to keep long nets out of the banks. */
export function crossingLayers(tech: CmosTech): WiringLayers {
  const { layers, vias } = wiringLayers(tech);
  const costs = [
    [3, 3],
    [6, 4],
    [12, 2],
    [2, 0],
  ] as const;
  return { layers: [...layers, 'metal3'], vias: [...vias, 'via2'], costs };
}

/** The width of the wires along the rows over the planes, how far their vias reach across them, and those rows' pitch. */
export function crossingRules(tech: CmosTech): { width: number; viaHeight: number; pitch: number } {
  const dimension = dimensionsOf(tech);
  const width = Math.max(dimension('metal3.width'), contactPads(tech, 'via2').pads[1].short);
  const viaHeight = Math.max(
    width,
    dimension('via2.width') + 2 * Math.max(...(tech.contacts.via2?.metal3 ?? [0])),
  );
  const pitch = Math.max(
    viaHeight + dimension('metal3.space'),
    dimension('metal2.padLong') + dimension('metal2.space'),
  );
  return { width, viaHeight, pitch };
}

/** Whether wires can run over the planes. Two along one row must keep their spacing with one free column between. */
export function isLayered(tech: CmosTech): boolean {
  if (!tech.layers.metal3) return false;
  const [{ width, pitch }, columnPitch] = [crossingRules(tech), dimensionsOf(tech)('columnPitch')];
  return pitch <= 2 * columnPitch && width * (width + columnPitch) >= (tech.layers.metal3.area ?? 0);
}
