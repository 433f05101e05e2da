/** The ON, don't-care and OFF sets of a function, of which a file lists two. */
import { Meter } from '../../base/meter.js';
import { complement } from '../../cube/complement.js';
import { concatCovers, type Cover, cubesOf, emptyCover } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { findGap } from '../../cube/gaps.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { TooLargeError } from '../../spec/limits.js';
import { keepOutputs } from '../../synthesize/outputs.js';

const COMPLEMENT_WORK = 2e10;

function outside(first: Cover, second: Cover, what: string): Cover {
  const meter = new Meter();
  const rest = meter.attempt(COMPLEMENT_WORK, () => complement(concatCovers(first, second), meter));
  if (rest) return rest;
  throw new TooLargeError(`the ${what} set, which is all that the rows leave out, is too large to list`);
}

export const onSet = (fn: LogicFunction): Cover => fn.on ?? outside(fn.off, fn.dc, 'ON');

export const dontCareSet = (fn: LogicFunction): Cover => fn.dc ?? outside(fn.on, fn.off, "don't-care");

export const offSet = (fn: LogicFunction): Cover => fn.off ?? outside(onSet(fn), dontCareSet(fn), 'OFF');

/** The function with the ON and OFF sets of the inverted outputs swapped. */
export function withPhases(fn: LogicFunction, inverted: readonly boolean[]): LogicFunction {
  if (!inverted.includes(true)) return fn;
  const mixed = (kept: Cover, swapped: Cover): Cover =>
    concatCovers(
      keepOutputs(kept, (output) => !inverted[output]),
      keepOutputs(swapped, (output) => inverted[output]),
    );
  const [{ domain, dc }, on, off] = [fn, onSet(fn), offSet(fn)];
  return dc ? { domain, on: mixed(on, off), dc } : { domain, on: mixed(on, off), off: mixed(off, on) };
}

/** The function in which every other output is 0. */
export function onlyOutput(fn: LogicFunction, output: number): LogicFunction {
  const { domain } = fn;
  const own = (cover: Cover): Cover => keepOutputs(cover, (other) => other === output);
  if (fn.dc) return { domain, on: own(onSet(fn)), dc: own(fn.dc) };
  const others = keepOutputs({ domain, count: 1, data: domain.full }, (other) => other !== output);
  return { domain, on: own(fn.on), off: concatCovers(own(fn.off), others) };
}

/** Whether the cover holds every ON point of the function, and no OFF point. */
export function implementsFunction(cover: Cover, fn: LogicFunction): boolean {
  const holds = (outer: Cover, inner: Cover): boolean =>
    cubesOf(inner).every((cube) => findGap(outer, cube) === undefined);
  const dc = fn.dc ?? emptyCover(fn.domain);
  if (!holds(concatCovers(cover, dc), onSet(fn))) return false;
  if (fn.dc) return holds(concatCovers(onSet(fn), dc), cover);
  const off = new CubeIndex(fn.off, new Meter());
  return cubesOf(cover).every((cube) => off.meeting(cube, 0) === 0);
}
