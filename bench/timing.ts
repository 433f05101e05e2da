/**
 * Judges the Liberty tables against ngspice on the extracted layout, on varied benchmarks:
 *
 *     npx tsx bench/timing.ts FOLDER [TECH]
 *
 * Each figure is the model's delay divided by ngspice's, so that one below 1 is optimistic.
 */
import { join } from 'node:path';
import { arcKey } from '../src/signoff/sensitize.js';
import { loadSpec } from '../src/spec/load.js';
import { defaultTech, loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';
import { compareWith, sampled, type Choices, type Sample } from './timing/samples.js';

const CASES: readonly (readonly [string, Choices, Sample['point']])[] = [
  ['newcwp', {}, [0, 0]],
  ['adr4', { decoders: 'pairs', phase: 'auto' }, [1, 1]],
  ['rd73', { decoders: 'array' }, [2, 1]],
  ['risc', { phase: 'auto', fold: 'columns' }, [1, 2]],
  ['misj', { pins: 'opposite', drive: 4 }, [1, 1]],
  ['luc', {}, [0, 1]],
  ['mlp4', {}, [1, 0]],
  ['dc1', { style: 'dynamic' }, [2, 2]],
  ['sqr6', { style: 'dynamic', decoders: 'pairs', phase: 'auto' }, [1, 1]],
  ['rd73', { style: 'dynamic' }, [0, 1]],
  ['rd53', { style: 'dynamic', decoders: 'array' }, [1, 1]],
];

const [folder, techName = defaultTech(2)] = process.argv.slice(2);
if (!folder) throw new Error('name the folder that holds the specs');
const tech = asCmos(loadTech(techName));
const range = (ratios: readonly number[]): string =>
  `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;

console.log(
  ['spec', 'options', 'rows', 'arcs run', 'slowest path', 'by output', 'by arc', 'transitions'].join('\t'),
);
for (const [name, choices, point] of CASES) {
  const { spec } = await loadSpec(join(folder, `${name}.pla`));
  const { macro, samples } = await sampled(
    [name, ...Object.values(choices)].join('-'),
    spec,
    tech,
    choices,
    () => [point],
  );
  const [sample] = samples;
  const [slew, load] = point;
  const tables = new Map(
    macro.timing.arcs.map(({ from, inputEdge, to, outputEdge, delay, transition }) => [
      arcKey(from, inputEdge, to, outputEdge),
      { time: delay[slew][load], slew: transition[slew][load] },
    ]),
  );
  const { worst, outputs, arcs, transitions } = compareWith(sample, (key) => tables.get(key));
  const facts = [name, Object.values(choices).join(' '), macro.array.terms.length, arcs.length];
  console.log([...facts, worst.toFixed(2), range(outputs), range(arcs), range(transitions)].join('\t'));
}
