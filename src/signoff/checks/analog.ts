/** The checks of `verify` that run ngspice. */
import type { Check } from '../../api/results.js';
import { spread } from '../../netlist/plane.js';
import { CLOCK } from '../../netlist/ports.js';
import { networkOfArray } from '../../network/model.js';
import { deviceCount } from '../../network/size.js';
import { specEvaluator } from '../../spec/evaluate.js';
import { DONT_CARE } from '../../spec/spec.js';
import type { Corner } from '../../tech/corners.js';
import { timingDataOf } from '../../tech/timing-data.js';
import { NOMINAL, type Timing } from '../../timing/model.js';
import { timeMacro } from '../../timing/time-macro.js';
import { slowestNs } from '../simulation/characterize.js';
import { attempt } from './check.js';
import { checkTiming } from './timing.js';
import type { Extraction } from '../tools/magic.js';
import type { Rig } from '../simulation/measure-arcs.js';
import { modelsAt, type Models } from '../tools/models.js';
import { simulate } from '../tools/ngspice.js';
import { withParasitics } from '../simulation/parasitics.js';
import { masksInGds } from '../tools/gds-masks.js';
import { statedTiming } from './stated-timing.js';
import { drivesOf, stepsFor } from '../simulation/stimulus.js';
import type { CmosSubject } from './subject.js';
import type { Workspace } from '../tools/tool.js';

/** A clean level is within this share of the supply from its rail. */
const CLEAN = 0.1;
/** Each step lasts this many of the longest delays at any corner that is timed. One that is not may be slower still. */
const [DELAYS_A_STEP, UNTIMED_DELAYS_A_STEP] = [2, 5];
const POINTS_A_STEP = 12;
/** Steps times devices that a run may take, and the fewest vectors whatever the size. */
const [WORK, FEWEST_VECTORS] = [60_000, 16];
/** A latch and its share of the sequencer switch in every cycle, and take as long to simulate as so many devices. */
const DEVICES_A_LATCH = 80;
/** Timing takes finer steps, and so gets this share of those vectors as changes, and as cycles. */
const [CHANGES_SHARE, CYCLES_SHARE] = [1 / 4, 1 / 2];
const [MOST_CHANGES, MOST_CYCLES] = [24, 12];
const HARDEST_VECTORS = 3;
/** The share of one pull-up's current that counts as static, to leave room for leakage. */
const STATIC_SHARE = 0.25;
/** Leakage differs by up to this factor from one input to another. */
const LEAKAGE_SPREAD = 2;

/** For each corner a check of the levels, and of its Liberty file if it has one. */
export async function* checkAnalog(
  subject: CmosSubject,
  extracted: () => Extraction,
  corners: readonly Corner[],
  vectors: readonly Uint8Array[],
  extentOf: (count: number) => string,
  workspace: Workspace,
): AsyncGenerator<Check> {
  const { name, tech, ports, gds, spec, options } = subject;
  const count = affordable(subject);
  // An odd stride keeps the low inputs moving.
  const few = count >= vectors.length ? vectors : spread(vectors, count | 1);
  let prepared: { netlist: string; timing: Timing } | undefined;
  const prepare = (): { netlist: string; timing: Timing } =>
    (prepared ??= {
      netlist: withParasitics(extracted(), gds, name, tech),
      timing: timeMacro(masksInGds(gds, name, tech), ports, options.drive, tech, timingDataOf(tech)),
    });
  // Few vectors make true the rows that lose most charge.
  const withHardest = (): readonly Uint8Array[] => {
    if (options.style !== 'synchronous' || few === vectors) return few;
    const hardest = prepare().timing.witnesses.slice(0, HARDEST_VECTORS);
    return [
      ...hardest.map(({ levels }) => levels.slice(0, ports.inputs.length)),
      ...few.slice(hardest.length),
    ];
  };

  for (const corner of corners) {
    const liberty = subject.libertyAt(corner);
    // Missing models are the first check's fault to report.
    let models: Models['kind'] | undefined;
    const isJudged = (): boolean => models === 'own' || !tech.signoff.spice?.corners;
    const remark = (): string => {
      if (liberty && !isJudged()) return `. These ${models} models cannot judge its Liberty`;
      const used = tech.signoff.spice?.standIn
        ? `, with the ${models === 'own' ? "foundry's" : models} models`
        : '';
      return used + (liberty === null ? '. It has no Liberty file to check' : '');
    };
    yield attempt(
      `ngspice ${corner.key}`,
      () => {
        models = modelsAt(tech, corner, workspace).kind;
        return checkLevels(subject, prepare(), withHardest(), corner, workspace);
      },
      () => `clean levels on ${extentOf(few.length)}${remark()}`,
    );
    if (!liberty || !isJudged()) continue;
    let extent = '';
    const check = async (): Promise<string[]> => {
      const { netlist, timing } = prepare();
      const stated = statedTiming(liberty.text, liberty.file);
      const changes = timing.witnesses.slice(0, Math.min(MOST_CHANGES, count * CHANGES_SHARE));
      const cases = {
        changes,
        vectors: spread(few, Math.min(MOST_CYCLES, count * CYCLES_SHARE) | 1),
        expected: specEvaluator(spec),
      };
      const outcome = await checkTiming(
        { netlist, ports, tech, corner, ...stated },
        stated,
        cases,
        workspace,
      );
      extent = outcome.extent;
      return outcome.faults;
    };
    yield attempt(`Liberty ${corner.key}`, check, () => extent);
  }
}

/** As many vectors as ngspice gets through in a minute or so. */
function affordable({ array, network = networkOfArray(array), ports, options }: CmosSubject): number {
  const latches = options.style === 'synchronous' ? ports.inputs.length + ports.outputs.length : 0;
  const devices = 1 + deviceCount(network) + DEVICES_A_LATCH * latches;
  return Math.max(FEWEST_VECTORS, Math.floor(WORK / devices / stepsFor(ports, []).length));
}

/** Returns the first fault: nothing, if every level is right and clean. */
async function checkLevels(
  { spec, tech, ports }: CmosSubject,
  { netlist, timing }: { readonly netlist: string; readonly timing: Timing },
  vectors: readonly Uint8Array[],
  corner: Corner,
  workspace: Workspace,
): Promise<string[]> {
  const rig: Rig = {
    netlist,
    ports,
    tech,
    corner,
    slewNs: timing.slewsNs[NOMINAL],
    loadFf: timing.loadsFf[NOMINAL],
  };
  const { slewNs } = rig;
  const isTimed = !timing.warnings.length && timing.corners.some((timed) => timed.corner.key === corner.key);
  const slowest = Math.max(slewNs, ...timing.corners.map((timed) => slowestNs(timed, NOMINAL, NOMINAL)));
  const period = (isTimed && timing.corners.length > 1 ? DELAYS_A_STEP : UNTIMED_DELAYS_A_STEP) * slowest;
  const steps = vectors.flatMap((vector, k) => stepsFor(ports, vector, vectors[k - 1]));
  const outputs = ports.outputs.map((port) => port.name);
  const drives = drivesOf(ports, steps, period);
  const stopNs = steps.length * period;
  const traces = await simulate(
    { ...rig, drives, outputs, stopNs, stepNs: period / POINTS_A_STEP },
    tech,
    workspace,
  );

  const expected = specEvaluator(spec);
  const clocked = ports.controls.some((port) => port.name === CLOCK);
  const endOf = (k: number): number => (((k + 1) * steps.length) / vectors.length) * period - slewNs;
  // Nothing says what a corner that is not timed leaks, so there the least current of the run stands for it.
  const leakage = isTimed ? 0 : 1e6 * Math.min(...vectors.map((_, k) => traces.current.at(endOf(k))));
  for (const [k, vector] of vectors.entries()) {
    const end = endOf(k);
    const at = `at input ${vector.join('')}`;
    for (const [output, wanted] of expected(vector).entries()) {
      const level = traces.outputs[output].at(end);
      if (Math.abs(level - (wanted === DONT_CARE ? Math.round(level) : wanted)) <= CLEAN) continue;
      const volts = (level * corner.volts).toFixed(2);
      return [
        `${outputs[output]} is at ${volts} V ${at}, and the spec says ${wanted === DONT_CARE ? '0 or 1' : wanted}`,
      ];
    }
    const microamps = clocked ? 1e6 * Math.max(traces.current.at(end), traces.current.at(end - period)) : 0;
    if (microamps > STATIC_SHARE * tech.electrical.pullUpMicroamps + LEAKAGE_SPREAD * leakage)
      return [`${microamps.toFixed(1)} uA of static current flows ${at}`];
  }
  return [];
}
