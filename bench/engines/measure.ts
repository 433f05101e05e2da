import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Effort } from '../../src/api/choices.js';
import { unattended } from '../../src/base/control.js';
import { concatCovers, type Cover, cubesOf } from '../../src/cube/cover.js';
import { findGap } from '../../src/cube/gaps.js';
import type { LogicFunction } from '../../src/cube/logic-function.js';
import { meet } from '../../src/cube/relations.js';
import { BeyondReachError } from '../../src/minimize/classic/task.js';
import type { Engine } from '../../src/minimize/engine.js';
import { givenCover } from '../../src/minimize/problem.js';
import { specFunction } from '../../src/spec/function.js';
import { loadSpec } from '../../src/spec/load.js';

export interface Reference {
  readonly name: string;
  readonly inputs: number;
  readonly outputs: number;
  /** The fewest rows published. */
  readonly best: number;
}

export function readReferences(folder: string): Reference[] {
  const [header, ...lines] = readFileSync(join(folder, 'reference.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const field = (column: string) => line.split('\t')[header.split('\t').indexOf(column)];
    const [inputs, outputs, best] = ['inputs', 'outputs', 'best_published'].map((column) =>
      Number(field(column)),
    );
    return { name: field('name'), inputs, outputs, best };
  });
}

export async function loadFunction(folder: string, name: string): Promise<LogicFunction> {
  return specFunction((await loadSpec(join(folder, 'berkeley', `${name}.pla`))).spec);
}

export interface Measurement {
  /** Undefined if the engine refused. */
  readonly rows?: number;
  readonly proven: boolean;
  readonly seconds: number;
}

/** Runs an engine for its rows and CPU time, and checks its cover. */
export function measure(engine: Engine, fn: LogicFunction, effort: Effort): Measurement {
  const began = process.cpuUsage();
  const seconds = () => Object.values(process.cpuUsage(began)).reduce((sum, micros) => sum + micros) / 1e6;
  try {
    const { cover, proven } = engine.run(fn, {
      effort,
      exact: false,
      seed: 1,
      sparse: true,
      control: unattended,
    });
    const measurement = { rows: cover.count, proven, seconds: seconds() };
    if (!computes(cover, fn)) throw new Error(`${engine.name} gave a wrong cover`);
    return measurement;
  } catch (error) {
    if (error instanceof BeyondReachError) return { proven: false, seconds: seconds() };
    throw error;
  }
}

function computes(cover: Cover, fn: LogicFunction): boolean {
  const holds = (outer: Cover, inner: Cover) => cubesOf(inner).every((cube) => !findGap(outer, cube));
  const on = givenCover(fn);
  if (fn.dc) return holds(concatCovers(cover, fn.dc), on) && holds(concatCovers(on, fn.dc), cover);
  const isClear = (cube: Int32Array) => cubesOf(fn.off).every((off) => !meet(fn.domain, cube, 0, off, 0));
  return holds(cover, on) && cubesOf(cover).every(isClear);
}
