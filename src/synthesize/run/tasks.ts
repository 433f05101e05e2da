// The units of work. Each is a pure function of plain data, so it gives the same result on any thread.

import type { PlaArray } from '../../api/array.js';
import type { Spec } from '../../api/spec.js';
import type { Control } from '../../base/control.js';
import { Meter } from '../../base/meter.js';
import type { Cover } from '../../cube/cover.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { BeyondReachError } from '../../minimize/classic/task.js';
import { minimize, type MinimizeOptions } from '../../minimize/minimize.js';
import { foldArray, type FoldRequest } from '../fold/fold.js';
import { designArray } from '../lines/design-array.js';
import { type Design, functionOf, type Logic, logicFor } from '../logic.js';
import { prepareLogic } from '../prepare.js';
import { anneal, type AnnealRequest, type Scored } from '../search/anneal.js';
import { dissolveIdlePairs } from '../search/dissolve.js';
import { leap, type Leap } from '../search/starts.js';
import { readSource, type Source } from '../source.js';
import { findCascades } from '../structure/cascades.js';
import { realise, type Trial } from '../structure/realise.js';
import type { Proposal } from '../structure/room.js';

import type { Stage } from '../structure/stages.js';
import type { Allowance } from '../wide/wide-logic.js';

/** A design that has been minimised with full effort, and its array. */
export interface Finalist {
  readonly design: Design;
  readonly array: PlaArray;
  readonly proven: boolean;
}

interface Finishing {
  readonly options: Omit<MinimizeOptions, 'control' | 'start'>;
  readonly fixedGroups: Spec['groups'];
}

interface Signatures {
  read: { input: { spec: Spec; allowance: Allowance }; output: Source };
  prepare: { input: Source; output: Logic };
  search: { input: AnnealRequest & { leaps: readonly Leap[]; leapWork: number }; output: Scored };
  finishSource: { input: Finishing & { source: Source }; output: Finalist };
  finishDesign: { input: Finishing & { base: Logic; design: Design }; output: Finalist };
  fold: { input: FoldRequest; output: PlaArray | undefined };

  findCascades: { input: Spec; output: Stage[][] };
  realise: { input: Trial; output: Proposal[] };
}

export type TaskName = keyof Signatures;
export type TaskInput<Name extends TaskName> = Signatures[Name]['input'];
export type TaskOutput<Name extends TaskName> = Signatures[Name]['output'];

/** A design that is beyond the chosen engine's reach keeps the cover that the search gave it. */
function polished(
  fn: LogicFunction,
  options: MinimizeOptions & { start: Cover },
): { cover: Cover; proven: boolean } {
  try {
    return minimize(fn, options);
  } catch (error) {
    if (error instanceof BeyondReachError) return { cover: options.start, proven: false };
    throw error;
  }
}

const tasks: { [Name in TaskName]: (input: TaskInput<Name>, control: Control) => TaskOutput<Name> } = {
  read: ({ spec, allowance }) => readSource(spec, allowance),
  prepare: ({ fn, grouping, inverted }, control) => prepareLogic(fn, { grouping, inverted }, control),
  search(request, control) {
    const context = {
      base: request.base,
      freeOutputs: request.freedom.outputs,
      work: request.leapWork,
      control,
    };
    const start = request.leaps.reduce(
      (design, kind) => (control.shouldStop() ? design : leap(design, kind, context)),
      request.start,
    );
    return anneal({ ...request, start }, control);
  },
  finishSource({ source: { fn, grouping, inverted }, options, fixedGroups }, control) {
    const { cover, proven } = minimize(fn, { ...options, control });
    const design = { grouping, inverted, cover };
    return { design, array: designArray(design, fn, fixedGroups, control), proven };
  },
  finishDesign({ base, design, options, fixedGroups }, control) {
    const logic = logicFor(base, design);
    const { cover, proven } = polished(functionOf(logic), { ...options, start: design.cover, control });
    // The design keeps its idle pairs, which a later search may yet put to use.
    const lean = dissolveIdlePairs(logic, cover, fixedGroups.flat(), new Meter(control));
    const array = designArray(
      { ...lean.logic, cover: lean.cover },
      functionOf(lean.logic),
      fixedGroups,
      control,
    );
    return { design: { ...design, cover }, array, proven };
  },
  fold: foldArray,
  findCascades,
  realise,
};

export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  control: Control,
): TaskOutput<Name> {
  return tasks[name](input, control);
}
