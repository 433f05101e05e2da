// Carries a cover through a change of structure, so that minimising starts warm.

import type { Meter } from '../../base/meter.js';
import { concatCovers, type Cover, emptyCover } from '../../cube/cover.js';
import { decomposeGroup, deriveGroup } from '../grouping/decompose.js';
import { dependsOn, type Grouping, MOST_GROUP_VALUES, sortGroups } from '../grouping/grouping.js';
import { type Logic, mixOutputs, regroupLogic, rephaseLogic } from '../logic.js';
import { keepOutputs } from '../outputs.js';
import { Regrouper } from '../grouping/regroup.js';
import type { Draft } from './reshape.js';

/** Work for each literal that a regrouping copies or merges. */
const REGROUP_WORK = 25;
/** And for each code that it handles, which matters once groups are wider than pairs. */
const CODE_WORK = 40;

export function flipOutputs(logic: Logic, cover: Cover, outputs: readonly number[]): Draft {
  const flipped = (output: number): boolean => outputs.includes(output);
  const next = rephaseLogic(
    logic,
    logic.inverted.map((phase, output) => phase !== flipped(output)),
  );
  const mixed = mixOutputs(cover, next.on, flipped);
  // Only a row that reads some input of the flipped outputs can come to share in them.
  const touched = concatCovers(keepOutputs(next.on, flipped), keepOutputs(cover, flipped));
  const support = [...logic.grouping.keys()].filter((variable) => anyDepends(touched, variable));
  const firstNew = keepOutputs(cover, (output) => !flipped(output)).count;
  const isLoose = (row: number): boolean =>
    row >= firstNew || support.some((variable) => dependsOn(mixed, row, variable));
  return { logic: next, cover: mixed, isLoose };
}

/** Gives nothing if a group would have too many values. */
export function regroupInputs(
  logic: Logic,
  cover: Cover,
  groups: readonly (readonly number[])[],
  meter: Meter,
): Draft | undefined {
  const moved = groups.flat();
  const made = groups.map((inputs) => deriveGroup(logic.grouping, inputs));
  if (made.some((group) => group.valueCount > MOST_GROUP_VALUES)) return undefined;
  const kept = logic.grouping.filter((group) => !moved.includes(group.inputs[0]));
  let next = changeGrouping(logic, cover, sortGroups([...kept, ...made]), meter);

  const { grouping } = next.logic;
  const changed = made.map((group) => grouping.indexOf(group));
  if (made.some((group) => group.inputs.length > 2)) {
    const decomposed = grouping.map((group, variable) =>
      changed.includes(variable) && group.inputs.length > 2
        ? decomposeGroup(next.logic, variable, meter)
        : group,
    );
    next = changeGrouping(next.logic, next.cover, decomposed, meter);
  }
  return { ...next, isLoose: (row) => changed.some((variable) => dependsOn(next.cover, row, variable)) };
}

export function changeGrouping(
  logic: Logic,
  cover: Cover,
  grouping: Grouping,
  meter: Meter,
): { logic: Logic; cover: Cover } {
  const regrouper = new Regrouper(logic.grouping, grouping, logic.inverted.length);
  const moved = regrouper.convert(cover);
  // With no don't cares the cover is the ON set, which saves converting that too.
  const isExact = logic.dc?.count === 0;
  const regrouped = regroupLogic(isExact ? { ...logic, on: emptyCover(cover.domain) } : logic, regrouper);
  const next = { logic: isExact ? { ...regrouped, on: moved } : regrouped, cover: moved };
  const rows =
    cover.count + (isExact ? 0 : logic.on.count) + (logic.off?.count ?? 0) + (logic.dc?.count ?? 0);
  meter.spend(REGROUP_WORK * (rows + 200) * (grouping.length / 2 + 4 * regrouper.changed.length));
  if (grouping.some((group) => group.inputs.length > 2)) meter.spend(CODE_WORK * regrouper.codesHandled);
  return next;
}

function anyDepends(cover: Cover, variable: number): boolean {
  for (let row = 0; row < cover.count; row++) if (dependsOn(cover, row, variable)) return true;
  return false;
}
