import type { Spec } from '../api/spec.js';
import { unattended } from '../base/control.js';
import { InputError } from '../base/errors.js';
import { Meter } from '../base/meter.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { specFunction } from '../spec/function.js';
import { TooLargeError } from '../spec/limits.js';
import { columnCount, columnNames } from '../spec/spec.js';
import { groupingOf, MOST_GROUP_INPUTS, MOST_GROUP_VALUES } from './grouping/grouping.js';
import { functionOf, type Logic, rephaseLogic, type Structure } from './logic.js';
import { prepareLogic } from './prepare.js';
import { regroupInputs } from './search/apply.js';
import { type Allowance, wideLogic } from './wide/wide-logic.js';

/** A spec's function under the structure that the search starts from, which has all that the spec fixes. */
export interface Source extends Structure {
  readonly fn: LogicFunction;
  /** Present if it had to be made anyway. */
  readonly logic?: Logic;
  /** Whether the structure depends on the allowance, as the two-level cover was too long to start from. */
  readonly isWide: boolean;
}

export function readSource(spec: Spec, allowance: Allowance): Source {
  const wide = wideLogic(spec, allowance);
  if (wide) return sourceOf(wide, true);

  const fn = specFunction(spec);
  const plain = { grouping: groupingOf(columnCount(spec.inputs)), inverted: spec.inverted.map(() => false) };
  const inverted = spec.inverted.map((fixed) => fixed === true);
  if (spec.groups.length === 0 && !inverted.includes(true)) return { ...plain, fn, isWide: false };

  // No array at all can be made without this, so no stop cuts it short.
  const logic = prepareLogic(fn, plain, unattended);
  if (!logic.off && inverted.includes(true)) {
    throw new TooLargeError('the complement that the given phases ask for is too large for a PLA', {
      file: spec.file,
    });
  }
  return sourceOf(
    spec.groups.reduce((grouped, inputs) => withGroup(grouped, inputs, spec), rephaseLogic(logic, inverted)),
    false,
  );
}

function sourceOf(logic: Logic, isWide: boolean): Source {
  return { grouping: logic.grouping, inverted: logic.inverted, fn: functionOf(logic), logic, isWide };
}

/** The group grows an input at a time, so that decomposition keeps its values few on the way. */
function withGroup(logic: Logic, inputs: readonly number[], spec: Spec): Logic {
  let grouped: Logic | undefined = inputs.length > MOST_GROUP_INPUTS ? undefined : logic;
  for (let size = 2; grouped && size <= inputs.length; size++) {
    grouped = regroupInputs(grouped, grouped.on, [inputs.slice(0, size)], new Meter())?.logic;
  }
  if (grouped) return grouped;
  const names = columnNames(spec.inputs);
  throw new InputError(
    `the group (${inputs.map((input) => names[input]).join(' ')}) is too large: a group has at most ` +
      `${MOST_GROUP_INPUTS} inputs, of which the function may tell at most ${MOST_GROUP_VALUES} values apart`,
    { file: spec.file },
  );
}
