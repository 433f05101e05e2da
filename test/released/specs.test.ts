import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadSpec, type Spec } from '../../src/index.js';
import { DONT_CARE, columnCount } from '../../src/spec/spec.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { released, storedJson } from './support.js';

const specs = storedJson<Record<string, { spec: Omit<Spec, 'behaviour'>; values: string }>>('specs.json');

/** The outputs for each input in counting order, so that a reader is free to hold the function another way. */
function valuesOf(spec: Spec) {
  const [evaluate, columns] = [specEvaluator(spec), columnCount(spec.inputs)];
  return Array.from({ length: spec.radix ** columns }, (_, point) => {
    const outputs = evaluate([...point.toString(spec.radix).padStart(columns, '0')].map(Number));
    return [...outputs].map((digit) => (digit === DONT_CARE ? '-' : digit)).join('');
  }).join(' ');
}

it.for(Object.entries(specs))('%s has the same pins, choices and function', async ([file, stored]) => {
  const { spec } = await loadSpec(join(released, 'specs', file));
  expect(spec).toMatchObject(stored.spec);
  expect(valuesOf(spec)).toBe(stored.values);
});
