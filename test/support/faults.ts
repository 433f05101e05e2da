import type { PlaArray } from '../../src/api/array.js';
import { dSites, faultAt, firstDSite } from '../../src/faults/sites.js';

/** The array with one crossing's device taken away, or put in. */
export function withFault(array: PlaArray, site: number): PlaArray {
  if (site >= firstDSite(array)) {
    const { line, input, entry } = dSites(array)[site - firstDSite(array)];
    const product = [...array.lines[line]];
    // With both literals of an input, the line is never high.
    if (product[input] !== entry && product[input] !== '-') {
      const without = (lines: readonly number[]) => lines.filter((other) => other !== line);
      return { ...array, terms: array.terms.map((term) => ({ ...term, lines: without(term.lines) })) };
    }
    const changed = product.with(input, product[input] === entry ? '-' : entry).join('');
    return { ...array, lines: array.lines.with(line, changed) };
  }
  const { kind, term, plane, column } = faultAt(array, site);
  const key = plane === 'and' ? 'lines' : 'outputs';
  const old = array.terms[term][key];
  const changed = kind === 'missing' ? old.filter((other) => other !== column) : [...old, column];
  return { ...array, terms: array.terms.with(term, { ...array.terms[term], [key]: changed }) };
}
