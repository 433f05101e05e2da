/** How much each net's wiring matters to the delay, from a count of the stages before and after it. */
import { netOf, type Circuit } from './circuit.js';
import { CAPTURE, INPUTS_KEPT, OUTPUTS_KEPT, PRECHARGE } from './nets.js';
import { CROSSING_LOAD } from './pull-ups.js';
import { romGateCounts } from './rom/core.js';
import { URGENT_NETS } from './sequencer.js';

/** In gate delays: a line and a row together, and an output wire for each device on it. */
const [LINE_AND_ROW, WIRE_A_DEVICE] = [4, 0.22];
/** A net whose longest path has less than this share of the longest of all does not matter. */
const IDLE_SHARE = 0.65;

/** The latches' enables run everywhere, whatever the placement. */
const ENABLES: readonly string[] = [PRECHARGE, INPUTS_KEPT, CAPTURE, OUTPUTS_KEPT];

interface Stage {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly delay: number;
}

/** From 0 to 1, by net. */
export function urgenciesOf(circuit: Circuit): Map<string, number> {
  const stages: Stage[] = circuit.gates.flatMap((gate) =>
    gate.kind === 'keeper'
      ? []
      : { ...gate, inputs: gate.inputs.filter((net) => !ENABLES.includes(net)), delay: 1 },
  );
  for (const { and, or, prefix } of circuit.cores) {
    const rows = `${prefix} rows`;
    stages.push({
      inputs: and.gates.map(({ net }) => netOf(circuit, net)),
      output: rows,
      delay: LINE_AND_ROW,
    });
    for (const { net, devices } of or.wires)
      stages.push({
        inputs: [rows],
        output: net,
        delay: WIRE_A_DEVICE * (devices.length + CROSSING_LOAD * or.gateSlots),
      });
  }
  if (circuit.rom) {
    const inputs = [...romGateCounts(circuit.rom).keys()].map((line) => netOf(circuit, line));
    stages.push({ inputs, output: ' bits', delay: LINE_AND_ROW });
    for (const output of circuit.rom.senses) stages.push({ inputs: [' bits'], output, delay: LINE_AND_ROW });
  }
  const before = longestPaths(
    stages.flatMap(({ inputs, output, delay }) => inputs.map((to) => ({ from: output, to, delay }))),
  );
  const after = longestPaths(
    stages.flatMap(({ inputs, output, delay }) => inputs.map((from) => ({ from, to: output, delay }))),
  );
  const nets = new Set(stages.flatMap(({ inputs, output }) => [...inputs, output]));
  const through = [...nets].map((net): [string, number] => [net, before(net) + after(net)]);
  const longest = through.reduce((most, [, delay]) => Math.max(most, delay), 1);
  const urgencies = new Map(
    through.map(([net, delay]) => [net, Math.max(0, delay / longest - IDLE_SHARE) / (1 - IDLE_SHARE)]),
  );
  if (circuit.options.style === 'synchronous') for (const net of URGENT_NETS) urgencies.set(net, 1);
  return urgencies;
}

interface Step {
  readonly from: string;
  readonly to: string;
  readonly delay: number;
}

function longestPaths(steps: readonly Step[]): (net: string) => number {
  const stepsFrom = new Map<string, Step[]>();
  for (const step of steps) stepsFrom.set(step.from, [...(stepsFrom.get(step.from) ?? []), step]);
  const known = new Map<string, number>();
  const longest = (net: string): number => {
    const found = known.get(net);
    if (found !== undefined) return found;
    // This cuts the loop of a latch.
    known.set(net, 0);
    const delay = (stepsFrom.get(net) ?? []).reduce(
      (most, step) => Math.max(most, step.delay + longest(step.to)),
      0,
    );
    known.set(net, delay);
    return delay;
  };
  return longest;
}
