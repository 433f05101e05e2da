import type { Ports } from '../netlist/ports.js';
import type { Masks } from '../extract/masks.js';
import type { CmosTech } from '../tech/tech.js';
import { describeBorrowing, type TimingData } from '../tech/timing-data.js';
import { timeArcs, type TimedArcs } from './arcs.js';
import { clockTimings } from './clock.js';
import { energiesOf, pinCapacitances } from './energy.js';
import { pointsOf } from './latest.js';
import type { CornerTiming, Timing } from './model.js';
import { staticPowers } from './static-power.js';
import { Subject } from './subject.js';
import { survey, type Source } from './survey.js';
import { togetherFactor } from './together.js';

/**
 * Times the transistors and wires in a macro's masks, at each corner of the data. `drive` scales the tables' loads.
 * A caller that has extracted the masks already passes their `subject`.
 */
export function timeMacro(
  masks: Masks,
  ports: Ports,
  drive: number,
  tech: CmosTech,
  data: TimingData,
  subject = new Subject(masks, ports, drive, tech, data),
): Timing {
  const outputs = ports.outputs.map(({ name }) => name);
  const sources: Source[] = subject.isClocked
    ? ['control']
    : ports.controls.length > 0
      ? ['inputs', 'control']
      : ['inputs'];
  const timed = sources.map((source) => timeArcs(subject, source, outputs, tech));
  const clocks = subject.isClocked ? clockTimings(subject, timed[0]) : [];
  const [powers, energies, capacitances] = [
    staticPowers(subject),
    energiesOf(subject),
    pinCapacitances(subject),
  ];
  return {
    source: 'model',
    slewsNs: subject.slewsNs,
    loadsFf: subject.loadsFf,
    corners: data.corners.map(({ key, name, volts, celsius }, k): CornerTiming => ({
      corner: { key, name, volts, celsius },
      arcs: timed.flatMap(({ arcs }) => arcs[k]),
      inputFf: capacitances[k],
      clock: clocks[k],
      power: { ...powers[k], energyPj: energies[k].energyPj },
      pinPj: energies[k].pinPj,
    })),
    witnesses: timed.flatMap(({ witnesses }) => witnesses),
    togetherFactor: subject.isClocked ? 1 : togetherFactor(subject, timed[0], outputs),
    warnings: [describeBorrowing(tech, data) ?? [], failuresOf(subject, timed, outputs, data)].flat(),
  };
}

/** The first output, if any, that coupling or a weak pull-down left at the wrong level. */
function failuresOf(
  subject: Subject,
  timed: readonly TimedArcs[],
  outputs: readonly string[],
  data: TimingData,
): string[] {
  const failures = pointsOf(subject).flatMap((point) =>
    timed
      .flatMap(({ latest }) => latest.trials.at(point))
      .flatMap(({ wrong, change }) =>
        wrong.map((output) => {
          const vector = change.levels.slice(0, subject.inputCount).join('');
          return `${outputs[output]} may come out wrong at ${data.corners[point.corner].name}, around input ${vector}. Run plagen verify --corners all`;
        }),
      ),
  );
  return failures.slice(0, 1);
}

/** Millions of steps. */
const ESTIMATE_BUDGET = 3;

/** The typical delay from rehearsals alone, for a search to rank candidates by. */
export function estimateDelay(
  masks: Masks,
  ports: Ports,
  drive: number,
  tech: CmosTech,
  data: TimingData,
): number {
  const subject = new Subject(masks, ports, drive, tech, { ...data, corners: data.corners.slice(0, 1) });
  const { slowest } = survey(subject, subject.isClocked ? 'control' : 'inputs', ESTIMATE_BUDGET);
  const counted = slowest.filter((_, target) => !subject.isClocked || target % 2 === 1);
  return counted.reduce((most, list) => Math.max(most, list[0]?.rehearsedNs ?? 0), 0);
}
