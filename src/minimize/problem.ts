import { type Control, unattended } from '../base/control.js';
import { CheckError, InputError } from '../base/errors.js';
import { Meter } from '../base/meter.js';
import { complement } from '../cube/complement.js';
import { concatCovers, type Cover, emptyCover, filterCubes } from '../cube/cover.js';
import { CubeIndex } from '../cube/cube-index.js';
import { mergeAlong } from '../cube/cube-set.js';
import type { Domain } from '../cube/domain.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { CareSet } from './care-set.js';
import { ContainmentGrowth } from './containment-growth.js';
import type { Growth } from './growth.js';
import { OffSetGrowth } from './off-set-growth.js';

/** The work allowed for the OFF set, for each word of the cover, before doing without it. */
const COMPLEMENT_WORK_PER_WORD = 10_000;
/** The work allowed for finding the ON set of a function that is given by its OFF set. */
const ON_SET_WORK = 5e9;
/** The work that a step which every result needs may do in spite of a stop or a spent budget. */
export const GRACE_WORK = 2e8;

/** A function in the form that the minimisers ask their questions of. */
export interface Problem {
  readonly domain: Domain;
  readonly meter: Meter;
  readonly care: CareSet;
  readonly growth: Growth;
  /** Absent when it is too large to list. */
  readonly off?: Cover;
}

/** A cover of every ON point and no OFF point. There is no result without one, so no budget applies. */
export function givenCover(fn: LogicFunction, control: Control = unattended): Cover {
  if (fn.on) return fn.on;
  const meter: Meter = new Meter({
    ...control,
    shouldStop: () => meter.spent > GRACE_WORK && control.shouldStop(),
  });
  const on = meter.attempt(ON_SET_WORK, () => complement(concatCovers(fn.off, fn.dc), meter));
  if (meter.stopped) throw new CheckError('stopped before any cover was found');
  if (!on) throw new InputError('the ON set, which is all that the rows leave out, is too large for a PLA');
  return on;
}

/** `on` is any correct cover of the function, and `method` is `containment` to do without the OFF set. */
export function createProblem(
  fn: LogicFunction,
  on: Cover,
  meter: Meter,
  method: 'auto' | 'containment' = 'auto',
): Problem {
  const { domain } = fn;
  if (!fn.dc) {
    const care = new CareSet(emptyCover(domain), fn.on, meter);
    return { domain, meter, care, growth: new OffSetGrowth(fn.off, meter), off: fn.off };
  }
  const allowed = mergeAlong(concatCovers(on, fn.dc), domain.inputCount);
  const allowance = COMPLEMENT_WORK_PER_WORD * (allowed.count + 10) * domain.words;
  // Without an ON cover, `off` may overlap the don't cares.
  const knownOff = fn.on || fn.dc.count === 0 ? fn.off : undefined;
  const off =
    method === 'auto' ? (knownOff ?? meter.attempt(allowance, () => complement(allowed, meter))) : undefined;
  const growth = off ? new OffSetGrowth(off, meter) : new ContainmentGrowth(allowed, meter);
  return { domain, meter, care: createCareSet(fn.on ?? on, fn.dc, meter), growth, off };
}

function createCareSet(on: Cover, dontCare: Cover, meter: Meter): CareSet {
  if (dontCare.count * 2 <= on.count) return new CareSet(dontCare, undefined, meter);
  const index = new CubeIndex(on, meter);
  const overlapping = filterCubes(
    dontCare,
    (cube) => index.meeting(dontCare.data, cube * on.domain.words) > 0,
  );
  if (overlapping.count * 2 > dontCare.count) return new CareSet(dontCare, undefined, meter);
  return new CareSet(overlapping, on, meter);
}
