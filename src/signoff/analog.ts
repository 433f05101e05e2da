import { buildCircuit } from '../circuit/circuit.js';
import { loadsOf } from '../circuit/loads.js';
import { spread } from '../circuit/plane.js';
import { CLOCK } from '../circuit/ports.js';
import { NOMINAL, timingOf, worstDelay } from '../circuit/timing.js';
import { specEvaluator } from '../spec/evaluate.js';
import { DONT_CARE } from '../spec/spec.js';
import type { CmosSubject } from './subject.js';
import type { Extraction } from './magic.js';
import { simulate } from './ngspice.js';
import { withParasitics } from './parasitics.js';
import { drivesOf, stepsFor } from './stimulus.js';
import type { Workspace } from './tool.js';

/** A clean level is within this share of the supply from its rail. */
const CLEAN = 0.1;
/** Each step lasts this many of the model's delays, which leaves room for the slow corner. */
const DELAYS_A_STEP = 4;
const POINTS_A_STEP = 12;
/** Steps times devices that a run may take, and the fewest vectors whatever the size. */
const [WORK, FEWEST_VECTORS] = [60_000, 16];
/** The share of one pull-up's current that counts as static, to leave room for leakage. */
const STATIC_SHARE = 0.25;

/** As many of the vectors as ngspice gets through in a minute or so. */
export function sampled({ array, ports }: CmosSubject, vectors: readonly Uint8Array[]): Uint8Array[] {
  const devices = array.terms.reduce((sum, term) => sum + 1 + term.lines.length + term.outputs.length, 1);
  const count = Math.max(FEWEST_VECTORS, Math.floor(WORK / devices / stepsFor(ports, vectors[0]).length));
  // An odd stride keeps the low inputs moving.
  return count >= vectors.length ? [...vectors] : spread(vectors, count | 1);
}

/** Simulates the extracted layout. Returns its first fault: nothing, if every level is right and clean. */
export async function checkLevels(
  { spec, array, tech, ports, options }: CmosSubject,
  extraction: Extraction,
  vectors: readonly Uint8Array[],
  corner: string,
  workspace: Workspace,
): Promise<string[]> {
  const circuit = buildCircuit(spec, array, tech, options);
  const timing = timingOf(circuit, tech, loadsOf(circuit, tech, new Map()));
  const [slewNs, loadFf] = [timing.slewsNs[NOMINAL], timing.loadsFf[NOMINAL]];
  const period = DELAYS_A_STEP * Math.max(slewNs, worstDelay(timing), timing.clock?.leastHigh ?? 0);
  const steps = vectors.flatMap((vector, k) => stepsFor(ports, vector, vectors[k - 1]));
  const traces = await simulate(
    {
      netlist: withParasitics(extraction, tech),
      drives: drivesOf(ports, steps, period),
      outputs: ports.outputs.map((port) => port.name),
      stopNs: steps.length * period,
      stepNs: period / POINTS_A_STEP,
      ...{ corner, slewNs, loadFf },
    },
    tech,
    workspace,
  );

  const expected = specEvaluator(spec);
  const clocked = ports.controls.some((port) => port.name === CLOCK);
  for (const [k, vector] of vectors.entries()) {
    const end = (((k + 1) * steps.length) / vectors.length) * period - slewNs;
    const at = `at input ${vector.join('')}`;
    for (const [output, wanted] of expected(vector).entries()) {
      const level = traces.outputs[output].at(end);
      if (Math.abs(level - (wanted === DONT_CARE ? Math.round(level) : wanted)) <= CLEAN) continue;
      const volts = (level * tech.electrical.volts).toFixed(2);
      return [
        `${ports.outputs[output].name} is at ${volts} V ${at}, and the spec says ${wanted === DONT_CARE ? '0 or 1' : wanted}`,
      ];
    }
    const microamps = clocked ? 1e6 * Math.max(traces.current.at(end), traces.current.at(end - period)) : 0;
    if (microamps > STATIC_SHARE * tech.electrical.pullUpMicroamps)
      return [`${microamps.toFixed(1)} uA of static current flows ${at}`];
  }
  return [];
}
