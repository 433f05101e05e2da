import { STRAP_CROWDING } from '../../layout/assemble/supply-pins.js';
import { flowsOf } from '../../tech/flows.js';
import { micrometres } from '../../tech/tech.js';
import type { Macro } from '../macro.js';

/** How many of a flow's straps must cross each supply pin, for its current. Undefined where no flow is known. */
export function strapsWanted({ tech, layout, supplies }: Macro): number | undefined {
  const flows = flowsOf(tech);
  const pin = layout.pins.find(({ name }) => name === tech.power.vdd);
  if (!flows || !pin) return undefined;
  const { cutPitch, cutSlack, cutMilliamps } = flows.straps;
  const cuts = Math.max(1, Math.floor((micrometres(tech, pin.x1 - pin.x0) + cutSlack) / cutPitch + 1e-6));
  const each = tech.levelSupplies ? (flows.tinytapeout?.straps.milliamps ?? Infinity) : cuts * cutMilliamps;
  return Math.max(1, Math.ceil((STRAP_CROWDING * supplies.milliamps) / each));
}

/** That the flow cannot bring the macro its current, if so. */
export function strapShortage(macro: Macro): string[] {
  const { tech, layout } = macro;
  const [flows, wanted = 0] = [flowsOf(tech), strapsWanted(macro)];
  if (!flows) return [];
  const level = tech.levelSupplies;
  const crossings = (supply: string): number =>
    layout.pins
      .filter(({ name }) => name === supply)
      .reduce(
        (sum, { x0, x1 }) => sum + (level ? Math.floor((x1 - x0 - level.strapWidth) / level.strapPitch) : 0),
        0,
      );
  const room = level
    ? Math.min(crossings(tech.power.vdd), crossings(tech.power.gnd))
    : Math.floor(micrometres(tech, layout.height) / (2 * (flows.straps.width + flows.straps.space)));
  return wanted > Math.max(1, room)
    ? [
        `its current needs ${wanted} straps on each supply, and ${room} can cross it. --style synchronous draws far less`,
      ]
    : [];
}
