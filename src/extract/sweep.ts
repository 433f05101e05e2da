import type { Boxes } from './masks.js';

/** A level line that moves up through boxes, and lists those that it cuts from left to right. */
export class Sweep {
  /** The offsets of the cut boxes. The first `count` hold. */
  cut: Int32Array;
  count = 0;
  /** The next height at which the list changes. */
  next: number;
  private spare: Int32Array;
  private readonly order: Int32Array;
  private started = 0;

  constructor(private readonly boxes: Boxes) {
    this.order = fromLowerLeft(boxes);
    this.cut = new Int32Array(this.order.length);
    this.spare = new Int32Array(this.order.length);
    this.next = this.order.length > 0 ? boxes[this.order[0] + 1] : Infinity;
  }

  /** Moves to just above `next`. */
  advance(): void {
    const { boxes, order, cut, spare, count, next: y } = this;
    let { started } = this;
    let kept = 0;
    let lowestTop = Infinity;
    for (let k = 0; ;) {
      const starts = started < order.length && boxes[order[started] + 1] === y;
      if (!starts && k === count) break;
      const box =
        starts && (k === count || boxes[order[started]] < boxes[cut[k]]) ? order[started++] : cut[k++];
      if (boxes[box + 3] <= y) continue;
      spare[kept++] = box;
      if (boxes[box + 3] < lowestTop) lowestTop = boxes[box + 3];
    }
    [this.cut, this.spare, this.count, this.started] = [spare, cut, kept, started];
    this.next = Math.min(lowestTop, started < order.length ? boxes[order[started] + 1] : Infinity);
  }
}

const DIGIT_BITS = 11;

/** The boxes' offsets by bottom and then by left side. A radix sort keeps the time linear. */
function fromLowerLeft(boxes: Boxes): Int32Array {
  let order = new Int32Array(boxes.length / 4).map((_, k) => 4 * k);
  let sorted = new Int32Array(order.length);
  const digits = 1 << DIGIT_BITS;
  for (const axis of [0, 1]) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < boxes.length; at += 4) {
      if (boxes[at] < low) low = boxes[at];
      if (boxes[at] > high) high = boxes[at];
    }
    for (let shift = 0; 2 ** shift <= high - low; shift += DIGIT_BITS) {
      const starts = new Int32Array(digits + 1);
      for (let at = axis; at < boxes.length; at += 4)
        starts[(((boxes[at] - low) >> shift) & (digits - 1)) + 1]++;
      for (let digit = 1; digit < digits; digit++) starts[digit] += starts[digit - 1];
      for (let k = 0; k < order.length; k++)
        sorted[starts[((boxes[order[k] + axis] - low) >> shift) & (digits - 1)]++] = order[k];
      [order, sorted] = [sorted, order];
    }
  }
  return order;
}
