import { Random } from '../../src/base/random.js';
import type { Rig } from '../../src/signoff/simulation/measure-arcs.js';
import { simulate } from '../../src/signoff/tools/ngspice.js';
import { drivesOf, stepsFor } from '../../src/signoff/simulation/stimulus.js';
import type { Workspace } from '../../src/signoff/tools/tool.js';

export interface MeasuredPower {
  readonly staticUw: number;
  readonly energyPj: number;
  /** By input, then by control pin. Not a number for one that never flipped alone. */
  readonly pinFf: readonly number[];
}

const POINTS_A_STEP = 60;
const PINS_MEASURED = 4;

/** Applies random inputs with no load on the outputs, and then flips a few pins alone. */
export async function measurePower(
  rig: Rig,
  operations: number,
  period: number,
  workspace: Workspace,
): Promise<MeasuredPower> {
  const { ports, corner, slewNs } = rig;
  const random = new Random(7);
  const vectors = Array.from({ length: operations + 1 }, () => ports.inputs.map(() => random.below(2)));
  const steps = vectors.flatMap((vector, k) => stepsFor(ports, vector, vectors[k - 1]));
  const each = steps.length / vectors.length;
  const last = steps[steps.length - Math.min(each, 2)];
  const pins = [...last.keys()].slice(-PINS_MEASURED);
  const all = [...steps, last, ...pins.flatMap((pin) => [last.with(pin, 1 - last[pin]), last])];
  const run = {
    drives: drivesOf(ports, all, period),
    outputs: ports.outputs.map(({ name }) => name),
    loadFf: 1e-3,
  };
  const { current, pinCurrents } = await simulate(
    { ...rig, ...run, stopNs: all.length * period, stepNs: period / POINTS_A_STEP },
    rig.tech,
    workspace,
  );
  const window = (step: number): [number, number] => [step * period - slewNs, (step + 1) * period - slewNs];
  const isClocked = ports.controls.some(({ use }) => use === 'clock');
  let [amperes, nanocoulombs] = [0, 0];
  for (let step = each; step < steps.length; step++) {
    const [from, to] = window(step);
    amperes += current.at(to) / (steps.length - each);
    // What still flows in a clocked macro is the end of its precharge, and no static current.
    nanocoulombs += (current.integral(from, to) - (isClocked ? 0 : current.at(to) * period)) / operations;
  }
  const chargeOf = (pin: number): number =>
    Math.abs(pinCurrents[pin].integral(...window(steps.length + 1 + 2 * pins.indexOf(pin))));
  return {
    staticUw: 1e6 * amperes * corner.volts,
    energyPj: 1e3 * nanocoulombs * corner.volts,
    pinFf: last.map((_, pin) => (pins.includes(pin) ? (1e6 * chargeOf(pin)) / corner.volts : NaN)),
  };
}
