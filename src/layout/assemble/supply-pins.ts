/** How large the supply pins are. */
import type { Flows } from '../../tech/flows-schema.js';
import { flowsOf } from '../../tech/flows.js';
import { layerOf, micrometres, spaceBeside, type CmosTech } from '../../tech/tech.js';

/** A strap's cuts are given this many times their even share of the current. */
export const STRAP_CROWDING = 1.4;
/** A pin grows wider rather than ask for a strap in less than this many straps' pitches. */
const PITCHES_A_STRAP = 8.5;
/** Both pins together cover at most this share of the macro. */
const MOST_COVERED = 0.8;

const strapsOver = (tech: CmosTech): Flows['straps'] | undefined =>
  tech.power.layer >= 'metal4' ? flowsOf(tech)?.straps : undefined;

/** It holds one cut to a strap. */
export function leastUprightPin(tech: CmosTech): number {
  const { cutPitch = 0, cutSlack = 0 } = strapsOver(tech) ?? {};
  const oneCut = Math.ceil((cutPitch - cutSlack) / micrometres(tech, 1) - 1e-6);
  return Math.max(tech.power.barWidth, layerOf(tech, tech.power.layer).width ?? 0, oneCut);
}

/** The width of an upright pin, in an outline that it runs the `length` of. It is wide enough for the cuts of a few straps. */
export function uprightPinWidth(milliamps: number, length: number, across: number, tech: CmosTech): number {
  const [{ layer }, barWidth, straps] = [tech.power, leastUprightPin(tech), strapsOver(tech)];
  if (!straps) return barWidth;
  const crossings = Math.max(
    1,
    Math.floor(micrometres(tech, length) / (straps.width + straps.space) / PITCHES_A_STRAP),
  );
  const cuts = Math.ceil((STRAP_CROWDING * milliamps) / straps.cutMilliamps / crossings);
  const wanted = Math.ceil((cuts * straps.cutPitch - straps.cutSlack) / micrometres(tech, 1));
  const most = Math.floor((MOST_COVERED * across) / 2) - (layerOf(tech, layer).space ?? 0);
  return Math.max(barWidth, Math.min(most, wanted));
}

/** A level pin is so long that a strap of its supply crosses it, wherever the macro stands. */
export function leastLevelPin({ levelSupplies }: CmosTech): number {
  return levelSupplies ? levelSupplies.strapPitch + levelSupplies.strapWidth : 0;
}

/** How far the bank's fingers of one supply stop short of the other's side. */
export function fingerInset({ power, layers }: CmosTech): number {
  return power.barWidth + (layers.metal3 ? spaceBeside(layers.metal3, Infinity) : 0);
}
