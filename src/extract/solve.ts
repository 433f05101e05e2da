import { Heap } from '../base/heap.js';

/** Resistors between numbered nodes. */
export interface Resistors {
  readonly nodeCount: number;
  /** Two nodes for each of `ohms`. */
  readonly ends: readonly number[];
  readonly ohms: readonly number[];
}

/** Gives a piece that reaches no held node a voltage. It is far too weak to move any other. */
const LEAK_SIEMENS = 1e-14;

/**
 * Each node's millivolts, with some milliamps fed into the nodes and the `held` ones at zero. Nodes are eliminated
 * exactly, the least linked first. Wires are chains and narrow ladders, so that takes linear time.
 */
export function nodeVoltages(
  { nodeCount, ends, ohms }: Resistors,
  held: ReadonlySet<number>,
  milliamps: Float64Array,
): Float64Array {
  // A node's list holds a neighbour and the siemens to it, by turns.
  const links = Array.from({ length: nodeCount }, (): number[] => []);
  const toHeld = new Float64Array(nodeCount).fill(LEAK_SIEMENS);
  const isGone = new Uint8Array(nodeCount);
  for (const node of held) isGone[node] = 1;
  ends.forEach((node, k) => {
    const [other, siemens] = [ends[k ^ 1], 1 / ohms[k >> 1]];
    if (isGone[other]) toHeld[node] += siemens;
    else if (!isGone[node] && other !== node) addLink(links[node], other, siemens);
  });

  const fed = milliamps.slice();
  const totals = new Float64Array(nodeCount);
  const order: number[] = [];
  const heap = new Heap();
  links.forEach((list, node) => heap.push(list.length, node));
  while (heap.size > 0) {
    const node = heap.take();
    const own = links[node];
    if (isGone[node] || own.length > heap.key) continue;
    isGone[node] = 1;
    order.push(node);
    let total = toHeld[node];
    for (let k = 1; k < own.length; k += 2) total += own[k];
    totals[node] = total;
    for (let k = 0; k < own.length; k += 2) {
      const other = own[k];
      const share = own[k + 1] / total;
      const list = links[other];
      const before = list.length;
      toHeld[other] += share * toHeld[node];
      fed[other] += share * fed[node];
      removeLink(list, node);
      for (let j = 0; j < own.length; j += 2) if (j !== k) addLink(list, own[j], share * own[j + 1]);
      if (list.length !== before) heap.push(list.length, other);
    }
  }

  const millivolts = new Float64Array(nodeCount);
  for (const node of order.reverse()) {
    const own = links[node];
    let sum = fed[node];
    for (let k = 0; k < own.length; k += 2) sum += own[k + 1] * millivolts[own[k]];
    millivolts[node] = sum / totals[node];
  }
  return millivolts;
}

function placeOf(list: readonly number[], node: number): number {
  let at = 0;
  while (at < list.length && list[at] !== node) at += 2;
  return at;
}

function addLink(list: number[], node: number, siemens: number): void {
  const at = placeOf(list, node);
  if (at < list.length) list[at + 1] += siemens;
  else list.push(node, siemens);
}

function removeLink(list: number[], node: number): void {
  const at = placeOf(list, node);
  list[at] = list[list.length - 2];
  list[at + 1] = list[list.length - 1];
  list.pop();
  list.pop();
}
