import type { PlaArray } from '../api/array.js';

/** The 0 or 1 on every wire of an array. */
export interface ArrayState {
  readonly lines: Uint8Array;
  readonly terms: Uint8Array;
  /** At the pins, after any inversion. */
  readonly outputs: Uint8Array;
}

/** Prepares an array once, for many input vectors. */
export function arraySimulator(array: PlaArray): (inputs: ArrayLike<number>) => ArrayState {
  const literals = array.lines.map((line) =>
    [...line].flatMap((entry, input) => (entry === '-' ? [] : [{ input, value: Number(entry) }])),
  );
  return (inputs) => {
    const lines = new Uint8Array(literals.length);
    literals.forEach((product, line) => {
      lines[line] = Number(product.every(({ input, value }) => inputs[input] === value));
    });
    const isHigh = (line: number): boolean => lines[line] === 1;
    const terms = new Uint8Array(array.terms.length);
    const outputs = Uint8Array.from(array.inverted, Number);
    array.terms.forEach((term, row) => {
      if (term.lines.some(isHigh)) return;
      terms[row] = 1;
      for (const output of term.outputs) outputs[output] = array.inverted[output] ? 0 : 1;
    });
    return { lines, terms, outputs };
  };
}

/** The outputs for one input vector. For many, `arraySimulator` is quicker. */
export function evaluateArray(array: PlaArray, inputs: ArrayLike<number>): Uint8Array {
  return arraySimulator(array)(inputs).outputs;
}
