import { dump } from 'js-yaml';
import type { Combine } from '../api/choices.js';
import type { Spec, Word } from '../api/spec.js';
import { columnNames } from '../spec/spec.js';
import { valuesOf } from './grid.js';
import type { ValuedCover } from './minimize-spec.js';
import type { Term } from './table.js';

/** Such as `2[01][3]`: the constant, then the values that each input may have. */
export function termText({ constant, box }: Term): string {
  return constant + box.map((mask) => `[${valuesOf(mask).join('')}]`).join('');
}

/** A cover as a YAML spec, which can be read and built like any other. */
export function writeTerms(spec: Spec, cover: ValuedCover, combine: Combine): string {
  const widths = (words: readonly Word[]): Record<string, number> =>
    Object.fromEntries(words.map(({ name, width }) => [name, width]));
  const terms = columnNames(spec.outputs).map((name, output) => {
    const listed = cover.outputs[output].map(termText);
    return [name, listed.length > 0 ? listed : '0'] as const;
  });
  const { name, radix } = spec;
  const bound = cover.termCount === cover.lowerBound ? ', the proven minimum' : '';
  return `# Terms: ${cover.termCount}${bound}\n${dump({
    name,
    radix,
    inputs: widths(spec.inputs),
    outputs: widths(spec.outputs),
    combine,
    terms: Object.fromEntries(terms),
  })}`;
}
