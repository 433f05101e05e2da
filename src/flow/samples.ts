/** Small random macros, by which a process is tried and calibrated. */
import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { Layout } from '../api/masks.js';
import type { CircuitOptions } from '../api/options.js';
import type { Word } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { Random } from '../base/random.js';
import { planMacro } from '../layout/assemble/lay-out.js';
import { drawMacro } from '../layout/assemble/macro.js';
import { networkOfArray } from '../network/model.js';
import type { CmosTech } from '../tech/tech.js';
import { circuitOptions } from './options.js';

/** Inputs, outputs and rows, and how they are built. */
export type Sample = readonly [
  number,
  number,
  number,
  PlaArray['architecture'],
  Partial<CircuitOptions> & { readonly copies?: number; readonly isRom?: boolean },
];

/** Between them these have every kind of wire. */
export const WIRE_SAMPLES: readonly Sample[] = [
  [10, 8, 24, 'two-level', { drive: 4 }],
  [8, 12, 20, 'pairs', { style: 'dynamic' }],
  [8, 3, 12, 'three-level', { enable: true, pins: 'opposite' }],
  [4, 3, 136, 'two-level', {}],
  [8, 4, 20, 'two-level', { copies: 3 }],
];

/** And these every kind of shape. They are quick to lay out. */
export const SHAPE_SAMPLES: readonly Sample[] = [
  [4, 3, 6, 'two-level', { drive: 4, copies: 2 }],
  [4, 2, 6, 'three-level', { style: 'dynamic', pins: 'opposite' }],
  [2, 2, 3, 'two-level', { style: 'synchronous' }],
  [3, 2, 130, 'two-level', { enable: true }],
  [5, 2, 12, 'two-level', { isRom: true }],
];

export function sampleLayout(sample: Sample, tech: CmosTech, name = 'sample'): Layout {
  const [inputCount, outputs, , , options] = sample;
  const array = sampleArray(sample);
  const network = options.isRom
    ? { ...networkOfArray(array), rom: { selects: [[0, 1]], inverted: array.inverted } }
    : sideBySide(array, options.copies);
  const words = (prefix: string, length: number): Word[] =>
    Array.from({ length }, (_, k) => ({ name: `${prefix}${k}`, width: 1 }));
  const pins = { inputs: words('x', inputCount), outputs: words('y', outputs) };
  const planned = planMacro(pins, network, tech, circuitOptions(options));
  if (!planned) throw new InputError(`a sample layout cannot be wired in ${tech.name}`);
  return drawMacro(name, planned.plan, tech);
}

function sampleArray([inputCount, outputs, rows, architecture]: Sample): PlaArray {
  const random = new Random(rows);
  const width = architecture === 'two-level' ? 1 : 2;
  const groups = Array.from({ length: inputCount / width }, (_, k) =>
    Array.from({ length: width }, (_, bit) => k * width + bit),
  );
  const lines = groups.flatMap(([first]) =>
    Array.from({ length: 2 ** width }, (_, value) =>
      ('-'.repeat(first) + value.toString(2).padStart(width, '0')).padEnd(inputCount, '-'),
    ),
  );
  const some = (count: number, row: number): number[] =>
    [...Array(count).keys()].filter((k) => k % rows === row || random.fraction() < 0.3);
  return {
    inputCount,
    architecture,
    groups: width > 1 ? groups : [],
    lines,
    terms: Array.from({ length: rows }, (_, row) => ({
      lines: some(lines.length, row),
      outputs: some(outputs, row),
    })),
    inverted: Array.from({ length: outputs }, (_, k) => k % 2 === 0),
  };
}

/** Copies of an array on the same inputs, with their outputs joined. */
function sideBySide(array: PlaArray, copies = 1): ArrayNetwork {
  const single = networkOfArray(array);
  if (copies === 1) return single;
  const [{ inputCount }, count] = [array, array.inverted.length];
  const joins = single.outputs.map((literal) => ({
    kind: 'gate' as const,
    operands: Array.from({ length: copies }, (_, copy) => (literal + 2 * count * copy) ^ 1),
  }));
  const nodes = [...Array.from({ length: copies }, () => single.nodes[0]), ...joins];
  return { inputCount, nodes, outputs: joins.map((_, k) => 2 * (inputCount + copies * count + k) + 1) };
}
