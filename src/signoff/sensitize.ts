import { arraySimulator, type ArrayState } from '../array/evaluate.js';
import { inputsOf, randomVector, satisfy } from '../array/vectors.js';
import { Random } from '../base/random.js';
import type { Direction } from '../circuit/delay-graph.js';
import type { Macro } from '../views/macro.js';
import { stepsFor, type PinLevels } from './stimulus.js';

/** Levels to settle at, and the one pin that is then flipped, and flipped back. */
export interface Experiment {
  readonly setUp: readonly PinLevels[];
  readonly pin: number;
}

const TRIES_A_TERM = 6;
/** How much a neighbouring row that swings the other way slows a row, by coupling. */
const COUPLING = 0.2;

export function arcKey(from: string, inputEdge: Direction, to: string, outputEdge: Direction): string {
  return [from, inputEdge, to, outputEdge].join(' ');
}

/** For every arc that some input change can exercise, an experiment that is likely to be its slowest. */
export function experimentsFor(macro: Macro): Experiment[] {
  const { array, ports } = macro;
  const random = new Random(1);
  const simulate = arraySimulator(array);
  const slowest = new Map<string, { score: number; experiment: Experiment }>();
  const offer = (key: string, score: number, experiment: Experiment): void => {
    if (score > (slowest.get(key)?.score ?? -Infinity)) slowest.set(key, { score, experiment });
  };
  const termsOf = array.inverted.map((_, output) =>
    array.terms.flatMap((term, k) => (term.outputs.includes(output) ? [k] : [])),
  );
  const weights = array.terms.map(
    (term) => array.lines.length / 2 + term.lines.length + 2 * term.outputs.length,
  );

  array.terms.forEach((term, row) => {
    const support = new Set(term.lines.flatMap((line) => inputsOf(array.lines[line])));
    for (let attempt = 0; attempt < TRIES_A_TERM; attempt++) {
      const vector = randomVector(array.inputCount, random);
      if (!satisfy(array, row, vector, random)) continue;
      const on = simulate(vector);
      if (ports.controls.length > 0) {
        // With few terms true, each sum falls through a single device.
        const experiment = { setUp: stepsFor(ports, vector), pin: array.inputCount };
        for (const output of term.outputs)
          offer(`control ${output}`, -termsOf[output].filter((k) => on.terms[k]).length, experiment);
      }
      for (const input of macro.timing.clock ? [] : support) {
        const off = simulate(vector.map((value, k) => (k === input ? value ^ 1 : value)));
        const experiment = { setUp: stepsFor(ports, vector), pin: input };
        for (const output of term.outputs.filter((k) => on.outputs[k] !== off.outputs[k])) {
          const times = termsOf[output]
            .filter((k) => on.terms[k])
            .map((k) => weights[k] * coupled(k, on, off));
          // A sum falls with its first term to rise, and rises after its last to fall.
          offer(`${input} ${vector[input]} ${output} falls`, Math.min(...times) / times.length, experiment);
          offer(
            `${input} ${vector[input]} ${output} rises`,
            Math.max(...times) * sumCoupled(output, macro, on, off),
            experiment,
          );
        }
      }
    }
  });
  return [...new Set([...slowest.values()].map(({ experiment }) => experiment))];
}

function coupled(row: number, on: ArrayState, off: ArrayState): number {
  return (
    1 + COUPLING * [row - 1, row + 1].reduce((sum, k) => sum + ((off.terms[k] ?? 0) - (on.terms[k] ?? 0)), 0)
  );
}

function sumCoupled(output: number, { array }: Macro, on: ArrayState, off: ArrayState): number {
  const swing = (k: number): number =>
    ((off.outputs[k] ?? 0) - (on.outputs[k] ?? 0)) * (array.inverted[k] ? -1 : 1);
  return 1 + 2 * COUPLING * (swing(output - 1) + swing(output + 1));
}
