// Multiple-valued decomposition (Sasao): codes of a group that leave the same function are one value.
// The fewest rows stay the same, and a group of many inputs can still be a small variable.

import type { Meter } from '../../base/meter.js';
import { lowestBit } from '../../cube/bits.js';
import { type Cover, cubeAt } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { raiseField } from '../../cube/relations.js';
import { dependsOn, fullGroup, type Group, type Grouping, literalAt } from './grouping.js';
import type { Logic } from '../logic.js';

/** A group of any of the inputs. Codes share a value where no present group can tell them apart. */
export function deriveGroup(grouping: Grouping, chosen: readonly number[]): Group {
  if (chosen.length <= 2) return fullGroup(chosen);
  const inputs = chosen.toSorted((a, b) => a - b);
  const sources = grouping.filter((group) => group.inputs.some((input) => inputs.includes(input)));
  const residues = sources.map((source) => residuesOf(source, inputs));
  return numberValues(inputs, (code) => residues.map((residue) => residue(code)).join());
}

/** Joins the values of one variable that leave the same ON, OFF and don't-care sets. */
export function decomposeGroup(logic: Logic, variable: number, meter: Meter): Group {
  const { on, off, dc, grouping } = logic;
  const group = grouping[variable];
  // Without all three sets, a difference between two values could go unnoticed.
  if (!off || !dc) return group;
  const differing = new Int32Array(group.valueCount);
  markDifferences(on, off, variable, differing, meter);
  markDifferences(dc, on, variable, differing, meter);
  markDifferences(dc, off, variable, differing, meter);
  return numberValues(group.inputs, (code) => lowestBit(~differing[group.valueOfCode[code]]));
}

/** Two values differ when a row of each cover holds one of them at the same point of the other variables. */
function markDifferences(a: Cover, b: Cover, variable: number, differing: Int32Array, meter: Meter): void {
  if (a.count === 0) return;
  const { domain } = a;
  const index = new CubeIndex(b, meter);
  const mark = (values: number, others: number): void => {
    for (let rest = values; rest !== 0; rest &= rest - 1) differing[lowestBit(rest)] |= others;
  };
  for (let row = 0; row < a.count; row++) {
    if (!dependsOn(a, row, variable)) continue;
    const shadow = cubeAt(a, row).slice();
    raiseField(domain, variable, shadow, 0, domain.full, 0);
    let opposed = 0;
    for (let hit = index.meeting(shadow, 0) - 1; hit >= 0; hit--)
      opposed |= literalAt(b, index.hits[hit], variable);
    mark(literalAt(a, row, variable), opposed);
    mark(opposed, literalAt(a, row, variable));
  }
}

/** For a code of `inputs`, names what is left of the source's values once those inputs are fixed. */
function residuesOf(source: Group, inputs: readonly number[]): (code: number) => number {
  const bits = source.inputs.map((input) =>
    inputs.includes(input) ? 1 << (inputs.length - 1 - inputs.indexOf(input)) : 0,
  );
  const left = new Map<number, string>();
  source.valueOfCode.forEach((value, sourceCode) => {
    const code = bits.reduce(
      (sum, bit, position) => ((sourceCode >> (bits.length - 1 - position)) & 1 ? sum | bit : sum),
      0,
    );
    left.set(code, `${left.get(code) ?? ''} ${value}`);
  });
  const names = [...left.values()];
  const shared = bits.reduce((sum, bit) => sum | bit);
  return (code) => names.indexOf(left.get(code & shared) ?? '');
}

/** Codes of the same class share a value, and values are numbered as they first appear. */
function numberValues(inputs: readonly number[], classOf: (code: number) => string | number): Group {
  const values = new Map<string | number, number>();
  const valueOfCode = Array.from({ length: 1 << inputs.length }, (_, code) => {
    const key = classOf(code);
    const value = values.get(key) ?? values.size;
    values.set(key, value);
    return value;
  });
  return { inputs, valueOfCode, valueCount: values.size };
}
