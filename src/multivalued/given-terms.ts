import type { Literals } from '../api/choices.js';
import type { Spec } from '../api/spec.js';
import { columnCount, DONT_CARE } from '../spec/spec.js';
import { maskOf, windowMask, windowsIn, type Box } from './grid.js';
import type { Term } from './table.js';

/**
 * For each output, the terms or rows as the spec lists them. Undefined for a spec that lists neither. Rows
 * that overlap do not add up in a table as they would in a sum, so the caller has to check the result.
 */
export function givenTerms(spec: Spec, literals: Literals): Term[][] | undefined {
  const { behaviour, radix } = spec;
  const byOutput = Array.from({ length: columnCount(spec.outputs) }, (): Term[] => []);
  if (behaviour.kind === 'terms') {
    for (const { output, constant, digits } of behaviour.terms) {
      if (constant === DONT_CARE || constant === 0) continue;
      const box = digits.map(maskOf);
      for (const part of literals === 'set' ? [box] : cutIntoWindows(box))
        byOutput[output].push({ constant, box: part });
    }
  } else if (behaviour.kind === 'rows') {
    for (const row of behaviour.rows) {
      const [inputs, outputs] = row.split(' ');
      const box = [...inputs].map((entry) => (entry === '-' ? windowMask(0, radix - 1) : maskOf(entry)));
      [...outputs].forEach((entry, output) => {
        if (Number(entry) > 0) byOutput[output].push({ constant: Number(entry), box });
      });
    }
  } else {
    return undefined;
  }
  return byOutput;
}

/** The parts are disjoint, so they add up to the whole. */
function cutIntoWindows(box: Box): Box[] {
  return box.reduce<Box[]>(
    (parts, mask) => parts.flatMap((part) => windowsIn(mask).map((window) => [...part, window])),
    [[]],
  );
}
