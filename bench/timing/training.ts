import { Random } from '../../src/base/random.js';
import { parseSpec } from '../../src/spec/parse.js';
import type { Spec } from '../../src/spec/spec.js';
import type { Choices } from './samples.js';

/** Inputs, outputs, rows, the share of literals in a row and of outputs on it, and how to build it. */
type Shape = readonly [number, number, number, number, number, Choices];

const SHAPES: readonly Shape[] = [
  [2, 1, 2, 1, 1, {}],
  [4, 3, 7, 0.8, 0.4, { phase: 'auto', drive: 4 }],
  [6, 4, 14, 0.8, 0.4, { decoders: 'pairs', phase: 'auto' }],
  [6, 3, 16, 0.9, 0.5, { decoders: 'array' }],
  [8, 6, 20, 0.6, 0.3, { enable: true, phase: 'auto' }],
  [5, 20, 20, 0.9, 0.5, {}],
  [7, 36, 16, 0.7, 0.08, { pins: 'opposite' }],
  [28, 3, 16, 0.25, 0.4, {}],
  [18, 4, 14, 0.9, 0.5, { decoders: 'pairs' }],
  [14, 10, 26, 0.3, 0.1, { fold: 'columns', phase: 'auto' }],
  [9, 2, 70, 0.9, 0.6, {}],
  [9, 3, 60, 0.9, 0.4, { decoders: 'pairs', phase: 'auto' }],
  [14, 5, 140, 0.55, 0.2, {}],
  [10, 2, 150, 1, 0.6, { decoders: 'pairs' }],
  [8, 12, 45, 0.8, 0.35, { drive: 2 }],
  [3, 2, 3, 0.9, 0.6, { style: 'dynamic' }],
  [6, 4, 14, 0.8, 0.4, { style: 'dynamic', decoders: 'pairs', phase: 'auto' }],
  [5, 20, 20, 0.9, 0.5, { style: 'dynamic' }],
  [28, 3, 16, 0.25, 0.4, { style: 'dynamic', drive: 4 }],
  [18, 4, 14, 0.9, 0.5, { style: 'dynamic' }],
  [7, 36, 16, 0.7, 0.08, { style: 'dynamic' }],
  [9, 2, 70, 0.9, 0.6, { style: 'dynamic' }],
  [14, 5, 140, 0.55, 0.2, { style: 'dynamic' }],
  [8, 12, 45, 0.8, 0.35, { style: 'dynamic', phase: 'auto' }],
  [4, 2, 9, 1, 0.5, { decoders: 'array' }],
  [8, 5, 22, 0.7, 0.3, { decoders: 'array', phase: 'auto' }],
  [7, 2, 60, 1, 0.6, { decoders: 'array' }],
];

/** Random functions of many shapes. None of them is among those on which the model is then judged. */
export function trainingSet(): Promise<{ spec: Spec; choices: Choices }[]> {
  return Promise.all(
    SHAPES.map(async ([inputs, outputs, rows, literals, fanout, choices], seed) => {
      const random = new Random(seed);
      const lines = Array.from({ length: rows }, (_, row) => {
        const left = Array.from({ length: inputs }, () =>
          random.fraction() < literals ? random.below(2) : '-',
        );
        const right = Array.from({ length: outputs }, (_, k) =>
          Number(k === row % outputs || random.fraction() < fanout),
        );
        return `${left.join('')} ${right.join('')}`;
      });
      const { spec } = await parseSpec([`.i ${inputs}`, `.o ${outputs}`, ...lines].join('\n'), {
        file: `random${seed}.pla`,
      });
      return { spec, choices };
    }),
  );
}
