import type { ArrayNetwork, NetworkNode } from '../api/array.js';
import { arrayFault } from '../array/invariants.js';
import { readBy, signalCount } from './evaluate.js';
import { arraysOf, firstSignals, ROM_LIMITS, signalCountOf, structureOf } from './model.js';

/** The first promise of ArrayNetwork that a network breaks, in words, or nothing. */
export function networkFault(network: ArrayNetwork): string | undefined {
  const { nodes, outputs } = network;
  if (arraysOf(network).length === 0) return 'it needs at least one array';
  const firsts = firstSignals(network);
  const isSplit = structureOf(network) === 'split';
  for (const [k, node] of nodes.entries()) {
    const fault = nodeFault(node, firsts[k], isSplit);
    if (fault) return `node ${k}: ${fault}`;
  }
  const count = signalCount(network);
  const lost = outputs.findIndex((literal) => !isBelow(literal, 2 * count));
  if (lost >= 0) return `output ${lost} is no signal's literal`;
  const isRead = new Uint8Array(count);
  for (const signal of [...nodes.flatMap(readBy), ...outputs.map((literal) => literal >> 1)])
    isRead[signal] = 1;
  const idle = nodes.findIndex(
    (node, k) => !isRead.subarray(firsts[k], firsts[k] + signalCountOf(node)).includes(1),
  );
  return idle >= 0 ? `nothing uses node ${idle}` : (placingFault(network) ?? romFault(network));
}

/** Whether some output depends on an input directly, or through gates alone. No clock would then govern it. */
export function bypassesArrays(network: ArrayNetwork): boolean {
  const isOpen = new Uint8Array(signalCount(network)).fill(1, 0, network.inputCount);
  const firsts = firstSignals(network);
  network.nodes.forEach((node, k) => {
    if (node.kind === 'gate' && readBy(node).some((signal) => isOpen[signal])) isOpen[firsts[k]] = 1;
  });
  return network.outputs.some((literal) => isOpen[literal >> 1] === 1);
}

function isBelow(value: number, end: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < end;
}

function nodeFault(node: NetworkNode, first: number, isSplit: boolean): string | undefined {
  const read = readBy(node);
  if (!read.every((signal) => isBelow(signal, first))) return 'it may read only earlier signals';
  if (new Set(read).size < read.length) return 'it reads a signal twice';
  if (node.kind === 'gate') return read.length < 2 ? 'a gate needs two or more operands' : undefined;
  const { array } = node;
  if (read.length !== array.inputCount) return 'it needs a signal for each input of its array';
  if (isSplit && array.architecture === 'three-level') return 'only a single array can have three levels';
  return arrayFault(array);
}

function placingFault(network: ArrayNetwork): string | undefined {
  const { placing } = network;
  if (!placing) return undefined;
  const count = arraysOf(network).length;
  const isOrder =
    placing.length === count && new Set(placing).size === count && placing.every((k) => isBelow(k, count));
  return isOrder ? undefined : 'the placing must name each array once';
}

function romFault(network: ArrayNetwork): string | undefined {
  const { rom, inputCount, outputs } = network;
  if (!rom) return undefined;
  if (structureOf(network) !== 'rom') return 'only a single array can be built as a ROM';
  if (rom.inverted.length !== outputs.length) return 'the ROM needs a polarity for each output';
  const selected = rom.selects.flat();
  if (new Set(selected).size < selected.length || !selected.every((input) => isBelow(input, inputCount)))
    return "the ROM's selects must be different inputs";
  const isBuildable =
    rom.selects.length <= ROM_LIMITS.selects / ROM_LIMITS.level &&
    rom.selects.every(({ length }) => length > 0 && length <= ROM_LIMITS.level) &&
    isBelow(inputCount - selected.length - 1, ROM_LIMITS.decoded) &&
    outputs.length * 2 ** inputCount <= ROM_LIMITS.bits;
  return isBuildable ? undefined : 'no ROM of that shape can be built';
}
