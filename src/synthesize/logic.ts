import type { Meter } from '../base/meter.js';
import { concatCovers, type Cover, emptyCover } from '../cube/cover.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { CareSet } from '../minimize/care-set.js';
import { ContainmentGrowth } from '../minimize/containment-growth.js';
import { OffSetGrowth } from '../minimize/off-set-growth.js';
import type { Problem } from '../minimize/problem.js';
import type { Grouping } from './grouping/grouping.js';
import { keepOutputs } from './outputs.js';
import { Regrouper } from './grouping/regroup.js';

/** The choices that the search makes. */
export interface Structure {
  readonly grouping: Grouping;
  /** For each output, whether the array builds its complement. */
  readonly inverted: readonly boolean[];
}

/** A structure and a correct cover for it. */
export interface Design extends Structure {
  readonly cover: Cover;
}

/**
 * What the planes of one structure have to compute. Where `off` is known the three sets are disjoint, so
 * that ON and OFF can change places, and `dc` is left out if it is long. Where `off` is too large to list,
 * the phases cannot change.
 */
export type Logic = Structure &
  (
    | { readonly on: Cover; readonly off: Cover; readonly dc?: Cover }
    | { readonly on: Cover; readonly off?: undefined; readonly dc: Cover }
  );

export function regroupLogic(logic: Logic, regrouper: Regrouper): Logic {
  const moved = { grouping: regrouper.to, inverted: logic.inverted, on: regrouper.convert(logic.on) };
  if (!logic.off) return { ...moved, dc: regrouper.convert(logic.dc) };
  return { ...moved, off: regrouper.convert(logic.off), dc: logic.dc && regrouper.convert(logic.dc) };
}

export function rephaseLogic(logic: Logic, inverted: readonly boolean[]): Logic {
  if (inverted.every((phase, output) => phase === logic.inverted[output])) return logic;
  const { on, off } = logic;
  if (!off) throw new RangeError('a phase cannot change while the OFF set is unknown');
  const flipped = (output: number): boolean => inverted[output] !== logic.inverted[output];
  return { ...logic, inverted, on: mixOutputs(on, off, flipped), off: mixOutputs(off, on, flipped) };
}

/** The same function under another structure. */
export function logicFor(base: Logic, { grouping, inverted }: Structure): Logic {
  const regrouper = new Regrouper(base.grouping, grouping, inverted.length);
  return regroupLogic(rephaseLogic(base, inverted), regrouper);
}

/** The chosen outputs from `other`, and the rest from `cover`. */
export function mixOutputs(cover: Cover, other: Cover, chosen: (output: number) => boolean): Cover {
  return concatCovers(
    keepOutputs(cover, (output) => !chosen(output)),
    keepOutputs(other, chosen),
  );
}

export function functionOf({ on, off, dc }: Logic): LogicFunction {
  const { domain } = on;
  return dc ? { domain, on, off, dc } : { domain, on, off: off ?? emptyCover(domain) };
}

/** The logic as the minimiser's steps take it. The points of `settled` need not be covered again. */
export function problemOf({ on, off, dc }: Logic, meter: Meter, settled = emptyCover(on.domain)): Problem {
  const care = dc
    ? new CareSet(concatCovers(dc, settled), undefined, meter)
    : new CareSet(settled, on, meter);
  const growth = off
    ? new OffSetGrowth(off, meter)
    : new ContainmentGrowth(concatCovers(on, dc ?? settled), meter);
  return { domain: on.domain, meter, care, growth, off };
}
