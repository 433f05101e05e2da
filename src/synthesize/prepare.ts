import type { Control } from '../base/control.js';
import { Meter } from '../base/meter.js';
import { complement } from '../cube/complement.js';
import { concatCovers, type Cover, cubeAt, emptyCover } from '../cube/cover.js';
import { CubeIndex } from '../cube/cube-index.js';
import { mergeAlong } from '../cube/cube-set.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { minimize } from '../minimize/minimize.js';
import { givenCover } from '../minimize/problem.js';
import type { Logic, Structure } from './logic.js';

const COMPLEMENT_WORK = 1e9;
const COMPACTION_WORK = 5e8;

/** A complement this many times longer than the cover, and then some, would only slow the search. */
const LONGEST_COMPLEMENT = { perRow: 30, extra: 5000 };

/** Finds the sets that a function leaves unsaid, and makes each short, since every move of the search reads them. */
export function prepareLogic(fn: LogicFunction, structure: Structure, control: Control): Logic {
  const meter = new Meter(control);
  const outside = (a: Cover, b: Cover): Cover | undefined =>
    meter.attempt(COMPLEMENT_WORK, () => complement(concatCovers(a, b), meter));
  if (!fn.dc) return { ...structure, on: mergeEverywhere(fn.on), off: mergeEverywhere(fn.off) };

  const { dc } = fn;
  const given = givenCover(fn);
  const knownOff = fn.on || dc.count === 0 ? fn.off : undefined;
  const off = knownOff ?? outside(given, dc);
  const on = off && overlap(given, dc) ? outside(off, dc) : given;
  if (!on || !off) return { ...structure, on: given, dc };

  const shortOn = compact(on, concatCovers(off, dc), control);
  const shortOff = compact(off, concatCovers(shortOn, dc), control);
  if (shortOff.count > LONGEST_COMPLEMENT.perRow * shortOn.count + LONGEST_COMPLEMENT.extra) {
    return { ...structure, on: shortOn, dc };
  }
  const shortDc = mergeEverywhere(dc);
  const isShort = 4 * shortDc.count <= shortOn.count + shortOff.count;
  return { ...structure, on: shortOn, off: shortOff, dc: isShort ? shortDc : undefined };
}

/** A shorter cover of exactly the same points. */
function compact(cover: Cover, rest: Cover, control: Control): Cover {
  const { domain } = cover;
  const fn = { domain, on: cover, off: rest, dc: emptyCover(domain) };
  return minimize(fn, { effort: 'low', budget: COMPACTION_WORK, sparse: false, control }).cover;
}

function mergeEverywhere(cover: Cover): Cover {
  return [...cover.domain.sizes.keys()].reverse().reduce<Cover>(mergeAlong, cover);
}

function overlap(a: Cover, b: Cover): boolean {
  const index = new CubeIndex(a, new Meter());
  for (let row = 0; row < b.count; row++) if (index.meeting(cubeAt(b, row), 0) > 0) return true;
  return false;
}
