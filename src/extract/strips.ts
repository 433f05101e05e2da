import Flatbush from 'flatbush';
import { IntList, type Boxes } from './masks.js';
import { Sweep } from './sweep.js';

/** A layer's area as boxes that do not overlap, each as wide as it can be and then as tall. */
export interface Strips {
  readonly boxes: Boxes;
  /** Pairs of strips, by number, of which the second stands on the first. */
  readonly joints: Int32Array;
}

/** The area that `boxes` cover, or the part of it inside or outside some `others`. */
export function stripsOf(
  boxes: Boxes,
  part?: 'inside' | 'outside',
  others: Boxes = new Int32Array(),
): Strips {
  const [own, other] = [new Sweep(boxes), new Sweep(others)];
  const [strips, joints] = [new IntList(), new IntList()];
  let ownRuns: number[] = [];
  let otherRuns: number[] = [];
  let below: number[] = [];
  let belowStrips: number[] = [];
  for (let y = Math.min(own.next, other.next); y < Infinity; y = Math.min(own.next, other.next)) {
    if (own.next === y) ownRuns = nextRuns(own, boxes);
    if (other.next === y) otherRuns = nextRuns(other, others);
    const runs = part ? clipped(ownRuns, otherRuns, part === 'inside') : ownRuns;
    const numbers: number[] = [];
    for (const strip of belowStrips) strips.set(4 * strip + 3, y);
    for (let k = 0, first = 0; k < runs.length; k += 2) {
      while (first < below.length && below[first + 1] <= runs[k]) first += 2;
      if (first < below.length && below[first] === runs[k] && below[first + 1] === runs[k + 1]) {
        numbers.push(belowStrips[first >> 1]);
        continue;
      }
      const strip = strips.length >> 2;
      numbers.push(strip);
      strips.push(runs[k], y);
      strips.push(runs[k + 1], y);
      for (let at = first; at < below.length && below[at] < runs[k + 1]; at += 2)
        joints.push(belowStrips[at >> 1], strip);
    }
    [below, belowStrips] = [runs, numbers];
  }
  return { boxes: strips.array, joints: joints.array };
}

/** Advances a sweep, and gives the starts and ends of what it then covers. */
function nextRuns(sweep: Sweep, boxes: Boxes): number[] {
  sweep.advance();
  const runs: number[] = [];
  for (let k = 0, last = -1; k < sweep.count; k++) {
    const box = sweep.cut[k];
    if (last < 0 || boxes[box] > runs[last]) last = runs.push(boxes[box], boxes[box + 2]) - 1;
    else if (boxes[box + 2] > runs[last]) runs[last] = boxes[box + 2];
  }
  return runs;
}

function clipped(runs: readonly number[], others: readonly number[], inside: boolean): number[] {
  const kept: number[] = [];
  for (let k = 0, passed = 0; k < runs.length; k += 2) {
    for (let x = runs[k]; x < runs[k + 1];) {
      while (passed < others.length && others[passed] <= x) passed++;
      const end = passed < others.length ? Math.min(others[passed], runs[k + 1]) : runs[k + 1];
      if ((passed % 2 === 1) === inside) kept.push(x, end);
      x = end;
    }
  }
  return kept;
}

/** There must be at least one box. */
export function indexOf(boxes: Boxes): Flatbush {
  const index = new Flatbush(boxes.length / 4, 8, Int32Array);
  for (let at = 0; at < boxes.length; at += 4)
    index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  return index;
}

/** Finds the number of a box that holds a point, or -1. */
export function finderOf(boxes: Boxes): (x: number, y: number) => number {
  if (boxes.length === 0) return () => -1;
  const index = indexOf(boxes);
  return (x, y) => index.search(x, y, x, y)[0] ?? -1;
}
