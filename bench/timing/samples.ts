import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { PlaArray } from '../../src/array/model.js';
import { spread } from '../../src/circuit/plane.js';
import type { CircuitOptions } from '../../src/circuit/circuit.js';
import type { Arrival } from '../../src/circuit/delay-graph.js';
import { transistorCount } from '../../src/circuit/transistors.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { inWorkspace } from '../../src/flow/workspace.js';
import { extractForTiming, measureArcs } from '../../src/signoff/characterize.js';
import { experimentsFor } from '../../src/signoff/sensitize.js';
import type { Spec } from '../../src/spec/spec.js';
import { synthesize, type SynthesisOptions } from '../../src/synthesize/synthesize.js';
import type { CmosTech } from '../../src/tech/tech.js';
import type { Macro } from '../../src/views/macro.js';

export type Choices = Pick<SynthesisOptions, 'decoders' | 'phase' | 'fold'> & Partial<CircuitOptions>;

/** What ngspice gave for one macro at one slew and load of its tables. */
export interface Sample {
  readonly point: readonly [slew: number, load: number];
  readonly arcs: readonly (readonly [key: string, measured: Arrival])[];
}

/** Experiments times transistors that one run may take. */
const WORK = 14_000;

/**
 * A macro and its measurements. Both are kept in out/timing, so that a change to the model can be fitted
 * and judged with no simulation. Delete that folder after a change to the layout.
 */
export async function sampled(
  label: string,
  spec: Spec,
  tech: CmosTech,
  choices: Choices,
  points: (macro: Macro) => readonly Sample['point'][],
): Promise<{ macro: Macro; samples: Sample[] }> {
  const builder = new CmosBuilder(spec, tech, circuitOptions(choices));
  const file = `out/timing/${tech.name}-${label}.json`;
  if (!existsSync(file)) {
    const options = {
      decoders: 'none',
      phase: 'keep',
      fold: 'none',
      ...choices,
      effort: 'low',
      jobs: 1,
    } as const;
    const macro = builder.macro(spec.name, await synthesize(spec, options));
    const samples = await measure(macro, points(macro));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify({ array: macro.array, samples }));
  }
  const { array, samples } = JSON.parse(readFileSync(file, 'utf8')) as { array: PlaArray; samples: Sample[] };
  return { macro: builder.macro(spec.name, { array, proven: false }), samples };
}

/** Measures all the arcs of as many inputs as the work allows, starting with the slowest input. */
async function measure(macro: Macro, points: readonly Sample['point'][]): Promise<Sample[]> {
  const all = experimentsFor(macro);
  const most = Math.max(4, Math.floor(WORK / transistorCount(macro.circuit, macro.tech)));
  const names = [...macro.ports.inputs, ...macro.ports.controls].map((port) => port.name);
  const slowest = macro.timing.arcs.reduce((a, b) => (b.delay[0][0] > a.delay[0][0] ? b : a)).from;
  const pins = [...new Set([names.indexOf(slowest), ...all.map(({ pin }) => pin).reverse()])];
  const chosen: typeof all = [];
  for (const pin of pins) {
    const own = all.filter((experiment) => experiment.pin === pin);
    if (chosen.length === 0) chosen.push(...spread(own, 2 * most));
    else if (chosen.length + own.length <= most) chosen.push(...own);
  }
  return inWorkspace({}, async (workspace) => {
    const netlist = await extractForTiming(macro, workspace);
    const samples: Sample[] = [];
    for (const point of points) {
      samples.push({ point, arcs: [...(await measureArcs(macro, netlist, chosen, point, workspace))] });
    }
    return samples;
  });
}

export interface Comparison {
  /** The model's figure divided by ngspice's, for each arc. */
  readonly arcs: readonly number[];
  /** The same for the worst arc into each output and edge, and for its transition. */
  readonly outputs: readonly number[];
  readonly transitions: readonly number[];
  /** The same for the worst arc of all. */
  readonly worst: number;
}

export function compareWith(sample: Sample, model: (key: string) => Arrival | undefined): Comparison {
  const pairs = sample.arcs.map(([key, measured]) => ({
    key,
    measured,
    modelled: model(key) ?? { time: 0, slew: 0 },
  }));
  const ratio = (list: typeof pairs, figure: keyof Arrival): number =>
    Math.max(...list.map(({ modelled }) => modelled[figure])) /
    Math.max(...list.map(({ measured }) => measured[figure]));
  const end = (key: string): string => key.split(' ').slice(2).join();
  const groups = [...new Set(pairs.map(({ key }) => end(key)))].map((name) =>
    pairs.filter(({ key }) => end(key) === name),
  );
  return {
    arcs: pairs.map((pair) => ratio([pair], 'time')),
    outputs: groups.map((group) => ratio(group, 'time')),
    transitions: groups.map((group) => ratio(group, 'slew')),
    worst: ratio(pairs, 'time'),
  };
}
