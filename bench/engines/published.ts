/** The functions of the papers that can be rebuilt from a formula, and the rows that each paper reports. */
import { countBits } from '../../src/cube/bits.js';
import { coverOf, emptyCover } from '../../src/cube/cover.js';
import { cubeOf } from '../../src/cube/cube.js';
import { createDomain } from '../../src/cube/domain.js';
import type { LogicFunction } from '../../src/cube/logic-function.js';

export interface Published {
  readonly name: string;
  /** Absent for a file of the Berkeley set. */
  readonly build?: () => LogicFunction;
  readonly minimum: number;
  /** By engine. Where a paper has several settings, its best. */
  readonly rows: Readonly<Record<string, number>>;
}

/** A truth table. `value` gets the number whose digits, in this radix, are the inputs. */
function table(
  inputs: number,
  outputs: number,
  value: (x: number) => number,
  radix = 2,
): () => LogicFunction {
  return () => {
    const domain = createDomain(new Array<number>(inputs).fill(radix), outputs);
    const cubes = Array.from({ length: radix ** inputs }, (_, x) => {
      const digits = Array.from(x.toString(radix).padStart(inputs, '0'), (digit) => [Number(digit)]);
      const ones = [...new Array(outputs).keys()].filter((bit) => (value(x) >> (outputs - 1 - bit)) & 1);
      return ones.length > 0 ? [cubeOf(domain, [...digits, ones])] : [];
    });
    return { domain, on: coverOf(domain, cubes.flat()), dc: emptyCover(domain) };
  };
}

const words = (width: number, outputs: number, value: (a: number, b: number) => number) =>
  table(2 * width, outputs, (x) => value(x >> width, x % 2 ** width));
const adder = (width: number) => words(width, width + 1, (a, b) => a + b);
const multiplier = (width: number) => words(width, 2 * width, (a, b) => a * b);
const ones = (inputs: number, low: number, high: number) =>
  table(inputs, 1, (x) => Number(countBits(x) >= low && countBits(x) <= high));
const parity = (inputs: number) => table(inputs, 1, (x) => countBits(x) & 1);
const nim = table(
  5,
  1,
  (x) => Number([...x.toString(3)].reduce((sum, heap) => sum ^ Number(heap), 0) > 0),
  3,
);

/** x1x2x3 + x4x5x6 + …, whose complement has 3 to the power of `terms` cubes. */
export function achilles(terms: number): LogicFunction {
  const domain = createDomain(new Array<number>(3 * terms).fill(2), 1);
  const cubes = Array.from({ length: terms }, (_, term) =>
    cubeOf(domain, [
      ...Array.from({ length: 3 * terms }, (_, i) => (Math.floor(i / 3) === term ? [1] : [0, 1])),
      [0],
    ]),
  );
  return { domain, on: coverOf(domain, cubes), dc: emptyCover(domain) };
}

function entry(
  name: string,
  minimum: number,
  rows: Published['rows'],
  build?: Published['build'],
): Published {
  return { name, minimum, rows, build };
}

export const published: readonly Published[] = [
  entry('ADR2', 11, { mcboole: 11 }, adder(2)),
  entry('ADR3', 31, { mini: 31, submap: 32, directed: 31 }, adder(3)),
  entry('ADR4', 75, { mini: 75, tmini: 75, mcboole: 75, directed: 75 }, adder(4)),
  entry('ADR5', 167, { directed: 171 }, adder(5)),
  entry('MLP2', 7, { mcboole: 7 }, multiplier(2)),
  entry('MLP3', 30, { mini: 34, submap: 32 }, multiplier(3)),
  entry('MLP4', 121, { mini: 126, tmini: 125, mcboole: 124, submap: 145, directed: 123 }, multiplier(4)),
  entry(
    'ROT8',
    57,
    { mini: 58, tmini: 57, submap: 58 },
    table(8, 5, (x) => Math.round(Math.sqrt(x))),
  ),
  entry(
    'NRM4',
    120,
    { mini: 121, mcboole: 120, submap: 121 },
    words(4, 5, (a, b) => Math.round(Math.hypot(a, b))),
  ),
  entry(
    'SQR6',
    47,
    { mini: 49, tmini: 49, mcboole: 49, directed: 48 },
    table(6, 12, (x) => x * x),
  ),
  entry(
    'F51M',
    76,
    { mcboole: 76 },
    table(8, 8, (x) => (5 * x + 1) % 256),
  ),
  entry('WGT6', 63, { mini: 63, submap: 63 }, table(6, 3, countBits)),
  entry('WGT7', 127, { colouring: 127 }, table(7, 3, countBits)),
  entry('WGT8', 255, { mini: 255, submap: 255 }, table(8, 4, countBits)),
  entry('SYM9', 84, { mini: 85, tmini: 86, directed: 84 }, ones(9, 3, 6)),
  entry('SPL10', 10, { mini: 10, tmini: 10 }, ones(10, 1, 9)),
  entry('SPL12', 12, { mini: 12, tmini: 12 }, ones(12, 1, 11)),
  entry('SYE12', 66, { mini: 68, tmini: 66 }, ones(12, 2, 10)),
  entry('NIM', 21, { mini: 21 }, nim),
  entry('XOR10', 512, { mcboole: 512, selective: 512 }, parity(10)),
  entry('XOR12', 2048, { mcboole: 2048, selective: 2048 }, parity(12)),
  entry('ACH24', 8, { tmini: 8 }, () => achilles(8)),
  entry('alu1', 19, { mcboole: 19, selective: 19 }),
  entry('alu2', 68, { mcboole: 68 }),
  entry('alu3', 64, { mcboole: 64, selective: 66 }),
  entry('apla', 25, { mcboole: 25, selective: 25 }),
  entry('clpl', 20, { mcboole: 20, selective: 20 }),
  entry('co14', 14, { mcboole: 14, selective: 14, colouring: 14 }),
  entry('dc1', 9, { mcboole: 9, colouring: 10 }),
  entry('dc2', 39, { mcboole: 39, selective: 40 }),
  entry('dk17', 18, { mcboole: 18, selective: 18 }),
  entry('dk27', 10, { mcboole: 10, selective: 10 }),
  entry('gary', 107, { mcboole: 107, selective: 107 }),
  entry('in0', 107, { mcboole: 107, selective: 107 }),
  entry('in1', 104, { mcboole: 104, selective: 104 }),
  entry('in2', 134, { mcboole: 134, selective: 137 }),
  entry('newbyte', 8, { colouring: 8 }),
  entry('pope.rom', 59, { mcboole: 62, selective: 63 }),
  entry('t3', 33, { colouring: 33 }),
  entry('wim', 9, { colouring: 9 }),
];
