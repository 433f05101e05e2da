// Gives the don't cares of a table their values.

import { offsetsOf, type Contents } from '../../rom/contents.js';
import { DONT_CARE } from '../../spec/spec.js';

/** Each don't care stores a 0, which is what an empty word or bit line holds. */
export function emptied({ inputCount, outputs }: Contents, inverted: readonly boolean[]): Contents {
  return {
    inputCount,
    outputs: outputs.map((values, output) =>
      values.map((value) => (value === DONT_CARE ? Number(inverted[output]) : value)),
    ),
  };
}

/** Makes words equal where they can be, and then the bit lines of each branch. What is still free is emptied. */
export function matched(
  contents: Contents,
  selects: readonly (readonly number[])[],
  inverted: readonly boolean[],
): Contents {
  const { inputCount } = contents;
  const outputs = contents.outputs.map((values) => values.slice());
  const offsetsAt = (inputs: readonly number[]): number[] => offsetsOf(inputs, inputCount);
  const words = offsetsAt([...Array(inputCount).keys()].filter((input) => !selects.flat().includes(input)));
  const empty = inverted.map(Number);
  unify(outputs, empty, words, offsetsAt(selects.flat()));
  outputs.forEach((values, output) => {
    for (const far of offsetsAt(selects[1] ?? []))
      unify(
        [values],
        [empty[output]],
        offsetsAt(selects[0] ?? []).map((near) => near + far),
        words,
      );
  });
  return emptied({ inputCount, outputs }, inverted);
}

/** Each start and its offsets are one line. A line is emptied if it can be, or else joins the first class that it agrees with. */
function unify(
  outputs: readonly Int8Array[],
  empty: readonly number[],
  starts: readonly number[],
  offsets: readonly number[],
): void {
  const classes = [
    { starts: [] as number[], values: Int8Array.from(empty.flatMap((value) => offsets.map(() => value))) },
  ];
  for (const start of starts) {
    const own = Int8Array.from(outputs.flatMap((values) => offsets.map((offset) => values[start + offset])));
    const home = classes.find(({ values }) =>
      own.every((value, k) => value === values[k] || value === DONT_CARE || values[k] === DONT_CARE),
    );
    if (!home) classes.push({ starts: [start], values: own });
    home?.starts.push(start);
    own.forEach((value, k) => home && value !== DONT_CARE && (home.values[k] = value));
  }
  for (const { starts: members, values } of classes)
    for (const start of members)
      values.forEach(
        (value, k) => (outputs[Math.floor(k / offsets.length)][start + offsets[k % offsets.length]] = value),
      );
}
