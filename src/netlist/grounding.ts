/** How often a plane must be grounded, so that no wire or cut passes more than the process's limit. */
import { andPlaneDimensions, innerGroundWidth } from '../tech/dimensions.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { Grounding } from './plane.js';

export interface PlaneToGround {
  /** An AND plane's ground wires are fed from one end, and the others' along their length or by few wires. */
  readonly kind: 'and' | 'or' | 'd';
  readonly wires: number;
  readonly footed: boolean;
  /** Of each wire. */
  readonly milliamps: number;
  /** Whether most of its current may pass one source line, as it does where one row is true for most inputs. */
  readonly isLopsided?: boolean;
}

const FEWEST_WIRES_A_GROUND = 8;
const FEWEST_WIRES_A_FOOT = 3;
/** The two outer ground wires share a lone span, but not evenly. Nor do the feet's wires. */
const [LONE_SPAN, FOOT_LOADING] = [1.7, 0.75];

export function groundingOf(
  { kind, wires, footed, milliamps, isLopsided }: PlaneToGround,
  tech: CmosTech,
): Grounding {
  const { groundEvery, footEvery = groundEvery } = tech.planes;
  const dimension = andPlaneDimensions(tech);
  const onWire = (width: number): number =>
    ((tech.layers.metal1.milliamps ?? Infinity) * micrometres(tech, width)) / milliamps;
  const onCut = (tech.layers.via0.milliamps ?? Infinity) / milliamps;
  // All the current of a footed plane passes the cuts of one source line.
  const isFunnelled = footed || isLopsided;
  const groundCuts =
    onCut < Infinity && (kind === 'and' || (isFunnelled && wires > FOOT_LOADING * onCut)) ? 2 : 1;
  const carried = (width: number): number =>
    Math.min(kind === 'and' ? onWire(width) : Infinity, isFunnelled ? groundCuts * onCut : Infinity);
  const most = Math.max(FEWEST_WIRES_A_GROUND, Math.floor(carried(innerGroundWidth(tech))));
  const alone = kind === 'and' ? Math.min(groundEvery, LONE_SPAN * carried(dimension('groundWidth'))) : most;
  const onFoot = Math.floor(FOOT_LOADING * Math.min(onCut, onWire(dimension('trackWidth'))));
  const widest = most < groundEvery && wires <= alone ? Math.max(most, wires) : Math.min(most, groundEvery);
  // Even spans leave no stub of a few rows. An OR plane needs no ground wire beyond a short last span.
  const isEvened = wires > widest && (kind === 'and' || most < groundEvery);
  return {
    groundCuts,
    footEvery: Math.min(footEvery, Math.max(FEWEST_WIRES_A_FOOT, onFoot)),
    groundEvery: isEvened ? Math.ceil(wires / Math.ceil(wires / widest)) : widest,
  };
}
