import { expect, it } from 'vitest';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { pointsOf } from '../../src/timing/latest.js';
import { arcKey, DIRECTION_TO } from '../../src/timing/model.js';
import { Subject } from '../../src/timing/subject.js';
import { timeMacro } from '../../src/timing/time-macro.js';
import { Trials } from '../../src/timing/trials.js';
import { randomArray } from '../support/arrays.js';
import { layoutOf } from '../support/macros.js';

it.each([2, 3])('where glitches are slowest, the arcs hold at every slew and load: %i', (seed) => {
  const array = randomArray({ inputs: 4, outputs: 6, rows: 9, density: 0.5, seed });
  const { circuit, masks, tech } = layoutOf(array, 'sg13g2');
  const data = timingDataOf(tech);
  const { corners } = timeMacro(masks, circuit.ports, 1, tech, data);
  const subject = new Subject(masks, circuit.ports, 1, tech, data);
  const trials = new Trials(subject, 'inputs');
  for (let change = 0; change < 64; change++) {
    const levels = Uint8Array.from(subject.pins, (_, pin) => (change >> pin) & 1);
    trials.run({ levels, pin: change >> 4 }, pointsOf(subject));
  }
  const ratios = pointsOf(subject).flatMap((point) => {
    const arcs = new Map(
      corners[point.corner].arcs.map((arc) => [arcKey(arc), arc.latest.delay[point.slew]]),
    );
    return trials
      .at(point)
      .flatMap(({ sightings }) => sightings)
      .flatMap(({ pin, pinLevel, output, level, firstNs, lastNs }) => {
        const key = arcKey({
          from: subject.names[pin],
          to: circuit.ports.outputs[output].name,
          inputEdge: DIRECTION_TO[pinLevel],
          outputEdge: DIRECTION_TO[level],
        });
        return lastNs.flatMap((time, load) => (firstNs[load] > 0 ? time / (arcs.get(key)?.[load] ?? 0) : []));
      });
  });
  expect(ratios.length).toBeGreaterThan(500);
  expect(Math.max(...ratios)).toBeLessThan(1.03);
});
