import type { PinLabel } from '../extract/masks.js';
import type { CmosTech } from '../tech/tech.js';

/**
 * Where the current enters. An upright pin is fed all along. A level one is fed only under the straps that surely cross it,
 * and these are taken as far as they can be from the bar that the current must reach: power's is on the left.
 */
export function feedPoints(
  labels: readonly PinLabel[],
  { levelSupplies, power }: CmosTech,
): readonly PinLabel[] {
  if (!levelSupplies) return labels;
  const { strapPitch, strapWidth } = levelSupplies;
  return labels.flatMap((label) => {
    const { name, shape } = label;
    if (!shape || (name !== power.vdd && name !== power.gnd)) return label;
    const length = Math.max(1, Math.floor((shape.x1 - shape.x0 - strapWidth) / strapPitch));
    return Array.from({ length }, (_, k): PinLabel => {
      const farthest = Math.min(strapPitch * (k + 1), shape.x1 - shape.x0 - strapWidth);
      const x0 = name === power.vdd ? shape.x0 + farthest : shape.x1 - strapWidth - farthest;
      return { ...label, x: x0 + (strapWidth >> 1), shape: { ...shape, x0, x1: x0 + strapWidth } };
    });
  });
}
