/** Runs chosen changes of the pins in ngspice, and notes when the outputs move. */
import { ENABLE, type Ports } from '../../netlist/ports.js';
import type { Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';
import { arcKey, DIRECTION_TO, type Arc, type Change } from '../../timing/model.js';
import { simulate } from '../tools/ngspice.js';
import { drivesOf, type PinLevels } from './stimulus.js';
import type { Workspace } from '../tools/tool.js';

export interface MeasuredArc extends Omit<Arc, 'earliest' | 'latest'> {
  readonly firstNs: number;
  readonly lastNs: number;
  /** The longest. It is 0 where only glitches were seen. */
  readonly slewNs: number;
}

/** An extracted macro under fixed conditions. */
export interface Rig {
  readonly netlist: string;
  readonly ports: Ports;
  readonly tech: CmosTech;
  readonly corner: Corner;
  readonly slewNs: number;
  readonly loadFf: number;
}

/** Each step lasts this many of the slowest delays, so that the weakly pulled wires settle. */
export const DELAYS_A_STEP = 2.5;
const POINTS_A_STEP = 60;

/** By `arcKey`. Each change is made and undone. `slowestNs` is about the longest that the macro takes. */
export async function measureArcs(
  rig: Rig,
  changes: readonly Change[],
  slowestNs: number,
  workspace: Workspace,
): Promise<Map<string, MeasuredArc>> {
  const { ports, slewNs } = rig;
  const period = DELAYS_A_STEP * slowestNs + 2 * slewNs;
  const steps: PinLevels[] = [];
  const flips: { step: number; pin: number }[] = [];
  for (const { levels, pin } of changes) {
    const settled = [...levels];
    // Wires float while an enable pin is low, and are slowest when other inputs have left them at the wrong level.
    if (ports.controls[0]?.name === ENABLE && settled[ports.inputs.length] === 0) {
      const others = settled.map((level) => 1 - level);
      steps.push(others, others.with(ports.inputs.length, 0));
    }
    steps.push(settled, settled.with(pin, 1 - settled[pin]), settled);
    flips.push({ step: steps.length - 2, pin }, { step: steps.length - 1, pin });
  }
  const measured = new Map<string, MeasuredArc>();
  if (steps.length === 0) return measured;
  // The simulation starts with every wire empty, and takes a step more to come to rest.
  const drives = drivesOf(ports, [steps[0], ...steps], period);
  const outputs = ports.outputs.map((port) => port.name);
  const stopNs = (steps.length + 1) * period;
  const traces = await simulate(
    { ...rig, outputs, drives, stopNs, stepNs: period / POINTS_A_STEP },
    rig.tech,
    workspace,
  );

  const pins = [...ports.inputs, ...ports.controls];
  for (const { step, pin } of flips) {
    const start = (step + 1) * period;
    traces.outputs.forEach((trace, output) => {
      for (const { time, level, slew = 0 } of trace.edges(start - slewNs, start + period - slewNs)) {
        const edges = { inputEdge: DIRECTION_TO[steps[step][pin]], outputEdge: DIRECTION_TO[level] };
        const arc = { from: pins[pin].name, to: outputs[output], ...edges };
        const known = measured.get(arcKey(arc)) ?? { firstNs: Infinity, lastNs: -Infinity, slewNs: 0 };
        measured.set(arcKey(arc), {
          ...arc,
          firstNs: Math.min(known.firstNs, time - start),
          lastNs: Math.max(known.lastNs, time - start),
          slewNs: Math.max(known.slewNs, slew),
        });
      }
    });
  }
  return measured;
}
