// Where chains start: Sasao's one-shot methods, and other leaps too large for a single move.

import type { Control } from '../../base/control.js';
import type { Cover } from '../../cube/cover.js';
import { minimize } from '../../minimize/minimize.js';
import type { Grouping } from '../grouping/grouping.js';
import { type Design, functionOf, type Logic, logicFor, mixOutputs, rephaseLogic } from '../logic.js';
import { choosePairs, pairInOrder } from '../grouping/pairing.js';
import { chooseFlips, doubleOutputs } from '../phases.js';
import { regroup } from '../grouping/regroup.js';

export type Leap = 'chosen pairs' | 'pairs in order' | 'chosen phases' | 'opposite phases';

export interface LeapContext {
  readonly base: Logic;
  readonly freeOutputs: readonly number[];
  /** For each minimisation. */
  readonly work: number;
  readonly control: Control;
}

export function leap(design: Design, kind: Leap, context: LeapContext): Design {
  switch (kind) {
    case 'chosen pairs':
      return regrouped(design, choosePairs(design.grouping, design.cover), context);
    case 'pairs in order':
      return regrouped(design, pairInOrder(design.grouping), context);
    case 'chosen phases':
      return flipped(design, sasaoFlips(design, context), context);
    case 'opposite phases':
      return flipped(design, context.freeOutputs, context);
  }
}

function regrouped(design: Design, grouping: Grouping, context: LeapContext): Design {
  const logic = logicFor(context.base, { grouping, inverted: design.inverted });
  return minimised(logic, regroup(design.cover, design.grouping, grouping), context);
}

function flipped(design: Design, outputs: readonly number[], context: LeapContext): Design {
  if (outputs.length === 0) return design;
  const isFlipped = (output: number): boolean => outputs.includes(output);
  const inverted = design.inverted.map((phase, output) => phase !== isFlipped(output));
  const logic = logicFor(context.base, { grouping: design.grouping, inverted });
  return minimised(logic, mixOutputs(design.cover, logic.on, isFlipped), context);
}

function sasaoFlips(design: Design, { base, freeOutputs, work, control }: LeapContext): number[] {
  if (freeOutputs.length === 0) return [];
  const logic = logicFor(base, design);
  const opposite = rephaseLogic(
    logic,
    design.inverted.map((phase) => !phase),
  );
  const on = doubleOutputs(logic.on, opposite.on);
  const off = doubleOutputs(opposite.on, logic.on);
  const dc = logic.dc && doubleOutputs(logic.dc, logic.dc);
  const start = doubleOutputs(design.cover, opposite.on);
  const { cover } = minimize(functionOf({ ...logic, on, off, dc }), {
    effort: 'low',
    start,
    budget: work,
    control,
  });
  const flips = chooseFlips(
    cover,
    design.inverted.map((_, output) => freeOutputs.includes(output)),
  );
  return freeOutputs.filter((output) => flips[output]);
}

function minimised(logic: Logic, start: Cover, { work, control }: LeapContext): Design {
  const { cover } = minimize(functionOf(logic), { effort: 'low', start, budget: work, control });
  return { grouping: logic.grouping, inverted: logic.inverted, cover };
}
