import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arraySimulator } from '../../src/array/evaluate.js';
import { DETECTED, productionTest, UNDECIDED, UNDETECTABLE } from '../../src/faults/production-test.js';
import { FaultSimulator } from '../../src/faults/simulate.js';
import { networkOfArray } from '../../src/network/model.js';
import { testVectors } from '../../src/array/vectors.js';
import { randomArray } from '../support/arrays.js';
import { withFault } from '../support/faults.js';

const shapes = fc.record({
  inputs: fc.integer({ min: 1, max: 7 }),
  outputs: fc.integer({ min: 1, max: 3 }),
  rows: fc.integer({ min: 1, max: 9 }),
  group: fc.integer({ min: 1, max: 3 }),
  density: fc.constantFrom(0.1, 0.3, 0.45),
  seed: fc.nat(),
});

test('every verdict is what evaluating the faulty array on every input gives', () => {
  const agrees = fc.property(shapes, (shape) => {
    const decoded = randomArray(shape);
    // Some of a D plane's products leave an input out, so that lines overlap.
    const shorten = (line: string, k: number) => (k % 3 === 0 ? line.replace(/[01](?=[01]{2})/, '-') : line);
    const array = { ...decoded, lines: decoded.lines.map(shorten) };
    const { vectors, verdicts } = productionTest(networkOfArray(array));
    const good = arraySimulator(array);
    const every = testVectors(array).vectors;
    const truth = Array.from(verdicts, (_, site) => {
      const faulty = arraySimulator(withFault(array, site));
      const shows = (vector: Uint8Array) => faulty(vector).outputs.join() !== good(vector).outputs.join();
      return vectors.some(shows) ? DETECTED : every.some(shows) ? 'missed' : UNDETECTABLE;
    });
    expect([...verdicts]).toEqual(truth);
    const widths = decoded.lines.map((line) => line.replaceAll('-', '').length).filter((width) => width > 1);
    const onDPlane = shape.group > 2 ? 2 * widths.reduce((a, b) => a + b, 0) : 0;
    expect(verdicts).toHaveLength(array.terms.length * (array.lines.length + shape.outputs) + onDPlane);
  });
  fc.assert(agrees, { seed: 1, numRuns: 120 });
}, 60_000);

test.each([1, 2, 4])(
  'a wide array with decoders of %i inputs is decided, with far fewer vectors than faults',
  (group) => {
    const array = randomArray({ inputs: 42, outputs: 40, rows: 30, group, density: 0.2 });
    const { vectors, verdicts } = productionTest(networkOfArray(array));
    expect(verdicts).not.toContain(UNDECIDED);
    expect(new FaultSimulator(networkOfArray(array)).run(vectors).detected).toEqual(
      verdicts.map((verdict) => Number(verdict === DETECTED)),
    );
    expect(vectors.length).toBeLessThan(verdicts.length / 4);
  },
);

test('a 16-input AND takes one vector for each input, and one more', () => {
  const lines = Array.from({ length: 16 }, (_, input) => '0'.padStart(input + 1, '-').padEnd(16, '-'));
  const terms = [{ lines: [...lines.keys()], outputs: [0] }];
  const test = productionTest(
    networkOfArray({
      inputCount: 16,
      architecture: 'two-level',
      groups: [],
      lines,
      terms,
      inverted: [false],
    }),
  );
  expect(test.vectors).toHaveLength(17);
});

test('what the work does not reach is undecided, and never called undetectable', () => {
  const array = randomArray({ inputs: 40, outputs: 4, rows: 40 });
  const [full, cut] = [productionTest(networkOfArray(array)), productionTest(networkOfArray(array), 2e5)];
  expect(cut.verdicts).toContain(UNDECIDED);
  expect(
    cut.verdicts.every((verdict, site) => verdict === UNDECIDED || verdict === full.verdicts[site]),
  ).toBe(true);
});
