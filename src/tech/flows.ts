import type { Flow } from '../api/choices.js';
import { InputError } from '../base/errors.js';
import type { Flows } from './flows-schema.js';
import type { CmosTech } from './tech.js';

/** Undefined where the process names none, or has lost the layer that their straps land on. */
export function flowsOf({ flows, layers }: CmosTech): Flows | undefined {
  return layers.metal4 && flows;
}

/** The process as one flow wants its macros. Tiny Tapeout's straps take the top layer, so the supply pins lie level on the one below. */
export function forFlow(tech: CmosTech, flow: Flow | undefined): CmosTech {
  const flows = flowsOf(tech);
  if (flow !== undefined && !flows?.[flow])
    throw new InputError(`--flow ${flow} does not serve ${tech.name}, whose tech file has no flows.${flow}`);
  if (flow !== 'tinytapeout' || !flows?.tinytapeout) return tech;
  const steps = (length: number): number => Math.ceil((1000 * length) / tech.gridNm - 1e-6);
  const { pitch, width } = flows.tinytapeout.straps;
  return {
    ...tech,
    power: { ...tech.power, layer: 'metal3' },
    levelSupplies: { strapPitch: steps(pitch), strapWidth: steps(width) },
  };
}

/** Rows that stay free above and below a macro, through which its pins are reached. */
const FREE_ROWS = 3;

/** The largest outline that the smallest tile holds, in micrometres. */
export function tileRoom(tech: CmosTech): { width: number; height: number } | undefined {
  const { tiles = {}, margins } = flowsOf(tech)?.tinytapeout ?? {};
  const [first] = Object.values(tiles);
  return margins && first && roomIn(first, margins, tech);
}

export function roomIn(
  [width, height]: readonly [number, number],
  margins: readonly [number, number],
  { outline, gridNm }: CmosTech,
): { width: number; height: number } {
  const rounded = (length: number): number => Number(length.toFixed(3));
  const row = (outline.site[1] * gridNm) / 1000;
  return {
    width: rounded(width - 2 * margins[0]),
    height: rounded(height - 2 * margins[1] - FREE_ROWS * row),
  };
}
