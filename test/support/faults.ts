import { faultAt } from '../../src/array/faults/sites.js';
import type { PlaArray } from '../../src/array/model.js';

/** The array with one crossing's device taken away, or put in. */
export function withFault(array: PlaArray, site: number): PlaArray {
  const { kind, term, plane, column } = faultAt(array, site);
  const key = plane === 'and' ? 'lines' : 'outputs';
  const old = array.terms[term][key];
  const changed = kind === 'missing' ? old.filter((other) => other !== column) : [...old, column];
  return { ...array, terms: array.terms.with(term, { ...array.terms[term], [key]: changed }) };
}
