/**
 * Fits a process's timing constants to ngspice, and prints them for its tech file:
 *
 *     npx tsx bench/calibrate.ts TECH [MOST_ROWS] [--d-plane]
 *
 * The large samples take most of the time. Leaving them out gives a rougher fit.
 * With --d-plane, only the D plane's stages are fitted, on the three-level samples alone.
 */
import { parseArgs } from 'node:util';
import { dump } from 'js-yaml';
import { DelayGraph, type Direction, type Wave } from '../src/circuit/delay-graph.js';
import { loadsOf } from '../src/circuit/loads.js';
import { bankWiring } from '../src/layout/wire-lengths.js';
import { loadTech } from '../src/tech/load.js';
import { asCmos, type CmosTech } from '../src/tech/tech.js';
import type { Macro } from '../src/views/macro.js';
import { leastSquares } from './timing/least-squares.js';
import { compareWith, sampled, type Comparison, type Sample } from './timing/samples.js';
import { trainingSet } from './timing/training.js';

type Electrical = CmosTech['electrical'];
interface Tree {
  [key: string]: number | Tree;
}

const ROUNDS = 5;
/** How strongly a constant is held to its present value, and how much more an optimistic arc counts. */
const [STIFFNESS, OPTIMISM] = [0.08, 1.5];
const POINTS: readonly Sample['point'][] = [
  [0, 0],
  [1, 1],
  [2, 0],
  [0, 2],
  [1, 0],
  [2, 1],
  [0, 1],
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'd-plane': { type: 'boolean' } },
});
const tech = asCmos(loadTech(positionals[0]));
const cases: { macro: Macro; sample: Sample }[] = [];
for (const [k, { spec, choices }] of (await trainingSet()).entries()) {
  if (spec.behaviour.kind === 'rows' && spec.behaviour.rows.length > Number(positionals[1])) continue;
  if (values['d-plane'] && choices.decoders !== 'array') continue;
  const points = ({ array }: Macro): Sample['point'][] =>
    (array.terms.length < 15 ? [k, k + 2, k + 3] : [k]).map((point) => POINTS[point % POINTS.length]);
  const { macro, samples } = await sampled(String(k), spec, tech, choices, points);
  console.error(`measured ${spec.name}`);
  cases.push(...samples.map((sample) => ({ macro, sample })));
}

function compareAll(electrical: Electrical): Comparison[] {
  const trial = { ...tech, electrical };
  return cases.map(({ macro: { circuit, plan, timing }, sample }) => {
    const graph = new DelayGraph(circuit, trial, loadsOf(circuit, trial, bankWiring(plan, tech)));
    const waves = new Map<string, Wave>();
    return compareWith(sample, (key) => {
      const [from, inputEdge, to, outputEdge] = key.split(' ');
      const wave =
        waves.get(from + inputEdge) ??
        graph.launch(from, inputEdge as Direction, timing.slewsNs[sample.point[0]]);
      waves.set(from + inputEdge, wave);
      return wave.atOutput(to, outputEdge as Direction, timing.loadsFf[sample.point[1]]);
    });
  });
}

/** Applies a function to each number, in a fixed order. */
function mapped(tree: Tree, change: (value: number, key: string) => number): Tree {
  const entries = Object.entries(tree);
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      typeof value === 'number' ? change(value, key) : mapped(value, change),
    ]),
  );
}

// A pin's own capacitance is a figure of the Liberty view, so the fit may not trade it against a resistance.
const { gate, poly, ...free } = tech.electrical.capacitanceFf;
const { stages } = tech.electrical;
const start: Tree = values['d-plane']
  ? { stages: { lineRise: stages.lineRise, lineFall: stages.lineFall } }
  : { capacitanceFf: free, stages };
function constantsAt(
  changes: readonly number[],
  round = (value: number): number => value,
): Partial<Electrical> {
  let next = 0;
  const tree = mapped(start, (value, key) =>
    round(key === 'slew' ? value + changes[next++] / 5 : value * Math.exp(changes[next++])),
  );
  return {
    capacitanceFf: { gate, poly, ...free, ...(tree.capacitanceFf as Tree) },
    stages: { ...stages, ...(tree.stages as Tree) },
  };
}

const unchanged: number[] = [];
mapped(start, () => unchanged.push(0));
const logOf = (ratio: number): number => Math.log(Math.max(0.05, ratio));
const best = leastSquares(
  (changes) => [
    ...changes.map((change) => STIFFNESS * change),
    ...compareAll({ ...tech.electrical, ...constantsAt(changes) }).flatMap(
      ({ arcs, outputs, transitions, worst }) => [
        logOf(worst),
        ...outputs.map((ratio) => logOf(ratio) / Math.sqrt(outputs.length)),
        ...transitions.map((ratio) => logOf(ratio) / Math.sqrt(4 * outputs.length)),
        ...arcs.map((ratio) => (logOf(ratio) * (ratio < 1 ? 2 * OPTIMISM : 0.5)) / Math.sqrt(arcs.length)),
      ],
    ),
  ],
  unchanged,
  ROUNDS,
);

const fitted = constantsAt(best, (value) => Number(value.toPrecision(3)));
const range = (ratios: readonly number[]): string =>
  [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ');
compareAll({ ...tech.electrical, ...fitted }).forEach(({ arcs, outputs, transitions, worst }, k) => {
  const { macro, sample } = cases[k];
  console.error(
    `${macro.name} at ${sample.point}: worst ${worst.toFixed(2)}, outputs ${range(outputs)}, arcs ${range(arcs)}, transitions ${range(transitions)}`,
  );
});
console.log(dump(fitted, { flowLevel: 2 }));
