import type { Ports } from '../netlist/ports.js';
import type { Masks } from '../extract/masks.js';
import type { CmosTech } from '../tech/tech.js';
import { describeBorrowing, type TimingData } from '../tech/timing-data.js';
import { timeArcs } from './arcs.js';
import { clockTimings } from './clock.js';
import { energiesOf, pinCapacitances } from './energy.js';
import { pointsOf } from './latest.js';
import type { CornerTiming, Timed, Timing } from './model.js';
import { staticPowers } from './static-power.js';
import { Subject } from './subject.js';
import { survey, type Source } from './survey.js';
import { timeCycles } from './synchronous.js';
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
  const { latches } = subject;
  const { arcs, clocks, failures, ...found } = latches
    ? timeCycles(subject, latches, outputs, tech)
    : timeEdges(subject, outputs, tech);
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
      arcs: arcs[k],
      inputFf: capacitances[k],
      clock: clocks[k],
      power: { ...powers[k], energyPj: energies[k].energyPj },
      pinPj: energies[k].pinPj,
    })),
    togetherFactor: 1,
    ...found,
    warnings: [
      describeBorrowing(tech, data) ?? [],
      failures.slice(0, 1).map(({ wrong: [output], corner, levels }) => {
        const vector = levels.slice(0, subject.inputCount).join('');
        return `${outputs[output]} may come out wrong at ${data.corners[corner].name}, around input ${vector}. Run plagen verify --corners all`;
      }),
    ].flat(),
  };
}

/** For the styles whose outputs follow their pins' edges. */
function timeEdges(
  subject: Subject,
  outputs: readonly string[],
  tech: CmosTech,
): Timed & Pick<Timing, 'togetherFactor'> {
  const sources: Source[] = subject.isClocked
    ? ['control']
    : subject.pins.length > subject.inputCount
      ? ['inputs', 'control']
      : ['inputs'];
  const timed = sources.map((source) => timeArcs(subject, source, outputs, tech));
  return {
    arcs: subject.network.tables.map((_, corner) => timed.flatMap(({ arcs }) => arcs[corner])),
    clocks: subject.isClocked ? clockTimings(subject, timed[0]) : [],
    witnesses: timed.flatMap(({ witnesses }) => witnesses),
    togetherFactor: subject.isClocked ? 1 : togetherFactor(subject, timed[0], outputs),
    failures: pointsOf(subject).flatMap((point) =>
      timed
        .flatMap(({ latest }) => latest.trials.at(point))
        .flatMap(({ wrong, change }) => (wrong.length > 0 ? { ...point, wrong, levels: change.levels } : [])),
    ),
  };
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
