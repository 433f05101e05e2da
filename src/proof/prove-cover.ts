import type { PlaArray } from '../api/array.js';
import type { Spec } from '../api/spec.js';
import { CheckError } from '../base/errors.js';
import type { Row } from '../cube/text.js';
import { columnCount } from '../spec/spec.js';
import { isPaintedAlike } from './painted.js';
import { describeDifference, proveArray } from './prove.js';

/**
 * Throws a CheckError unless the rows compute the spec. It works from their text, so it takes nothing
 * about packed covers on trust. The column of an `inverted` output holds its complement.
 */
export function proveCover(rows: readonly Row[], spec: Spec, inverted: readonly boolean[] = []): void {
  if (isPaintedAlike(rows, spec, inverted)) return;
  const inputCount = columnCount(spec.inputs);
  const array: PlaArray = {
    inputCount,
    architecture: 'two-level',
    groups: [],
    // A term is the NOR of its lines, so a row's 0 needs the line that is high on 1.
    lines: Array.from({ length: 2 * inputCount }, (_, line) =>
      (line % 2 ? '0' : '1').padStart((line >> 1) + 1, '-').padEnd(inputCount, '-'),
    ),
    terms: rows.map(({ inputs, outputs }) => ({
      lines: placesWithout(inputs, '-').map((input) => 2 * input + Number(inputs[input])),
      outputs: placesWithout(outputs, '0'),
    })),
    inverted: Array.from({ length: columnCount(spec.outputs) }, (_, output) => inverted[output] ?? false),
  };
  const difference = proveArray(array, spec);
  if (difference) throw new CheckError(`the cover is wrong: ${describeDifference(difference, spec)}`);
}

function placesWithout(text: string, entry: string): number[] {
  const places: number[] = [];
  for (let place = 0; place < text.length; place++) if (text[place] !== entry) places.push(place);
  return places;
}
