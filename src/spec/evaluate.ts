import type { Network, Rows, Spec, Terms } from '../api/spec.js';
import { simulateGates } from './gates.js';
import { interpreter } from './logic/interpret.js';
import { compileLogic } from './logic/program.js';
import { rowFinder } from './row-index.js';
import { columnCount, DONT_CARE } from './spec.js';

/** From a digit for each input column to a digit, or DONT_CARE, for each output column. */
export type Evaluator = (inputs: ArrayLike<number>) => Int8Array;

/** Evaluates what the user wrote as it stands, with no cover or diagram in between. */
export function specEvaluator(spec: Spec): Evaluator {
  const { behaviour } = spec;
  switch (behaviour.kind) {
    case 'rows':
      return rowsEvaluator(behaviour, columnCount(spec.inputs), columnCount(spec.outputs));
    case 'logic':
      return interpreter(compileLogic(spec, behaviour));
    case 'network':
      return networkEvaluator(behaviour);
    case 'terms':
      return termsEvaluator(behaviour, spec.radix, columnCount(spec.outputs));
  }
}

function rowsEvaluator({ rows, unlisted }: Rows, inputCount: number, outputCount: number): Evaluator {
  const rowsAt = rowFinder(rows, inputCount);
  const UNSAID = -2;
  const fallback = unlisted === '-' ? DONT_CARE : Number(unlisted);
  return (inputs) => {
    const outputs = new Int8Array(outputCount).fill(UNSAID);
    for (const row of rowsAt(inputs)) {
      for (let output = 0; output < outputCount; output++) {
        const entry = row[inputCount + 1 + output];
        if (entry === '~' || outputs[output] === 0) continue;
        if (entry === '-') outputs[output] = DONT_CARE;
        else if (entry === '0' || outputs[output] === UNSAID) outputs[output] = Number(entry);
      }
    }
    return outputs.map((value) => (value === UNSAID ? fallback : value));
  };
}

function networkEvaluator({ gates, outputs }: Network): Evaluator {
  return (inputs) => {
    const valueOf = simulateGates(gates, inputs);
    return Int8Array.from(outputs, ({ value, dontCare }) =>
      dontCare !== undefined && valueOf(dontCare) ? DONT_CARE : valueOf(value),
    );
  };
}

function termsEvaluator({ terms, combine }: Terms, radix: number, outputCount: number): Evaluator {
  const masks = terms.map(({ digits }) =>
    digits.map((listed) => [...listed].reduce((mask, digit) => mask | (1 << Number(digit)), 0)),
  );
  return (inputs) => {
    const outputs = new Int8Array(outputCount);
    terms.forEach(({ output, constant }, term) => {
      const sofar = outputs[output];
      if (sofar === DONT_CARE || !masks[term].every((mask, column) => (mask >> inputs[column]) & 1)) return;
      if (constant === DONT_CARE) outputs[output] = DONT_CARE;
      else
        outputs[output] =
          combine === 'max' ? Math.max(sofar, constant) : Math.min(sofar + constant, radix - 1);
    });
    return outputs;
  };
}
