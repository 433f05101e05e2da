// Proposes changes of structure. The present cover says which are promising.

import type { Random } from '../../base/random.js';
import { dependsOn, literalAt, variablesByInput } from '../grouping/grouping.js';
import type { Design } from '../logic.js';
import { feeds } from '../outputs.js';

/** What a search may change. */
export interface Freedom {
  /** The outputs whose phase is open. */
  readonly outputs: readonly number[];
  /** The inputs that may change groups. With any input, this has the others of its group. */
  readonly inputs: readonly number[];
  readonly largestGroup: number;
}

/** A move's `key` names its intention, so that the search can learn which are hopeless. */
export type Move = { readonly key: string } & (
  | { readonly kind: 'flip'; readonly outputs: readonly number[] }
  /** The groups that take the place of all those that held their inputs. */
  | { readonly kind: 'regroup'; readonly groups: readonly (readonly number[])[] }
);

/** Rows that are compared in looking for a near twin of one. */
const TWIN_SAMPLES = 12;
/** The share of flips that take several outputs, and of regroupings that the cover suggests. */
const JOINT_FLIP_SHARE = 0.25;
const GUIDED_SHARE = 0.6;

export class MoveMaker {
  private readonly isFreeInput: ReadonlySet<number>;

  /** With `thrifty`, a group has a price, so moves may leave inputs plain. */
  constructor(
    private readonly freedom: Freedom,
    private readonly thrifty: boolean,
    private readonly random: Random,
  ) {
    this.isFreeInput = new Set(freedom.inputs);
  }

  /** May give nothing, when chance leads to a move that changes nothing or is not allowed. */
  propose(design: Design): Move | undefined {
    const { outputs, inputs } = this.freedom;
    const flipWeight = outputs.length;
    const regroupWeight = inputs.length < 2 ? 0 : 2 * inputs.length;
    if (flipWeight + regroupWeight === 0 || design.cover.count === 0) return undefined;
    return this.random.fraction() * (flipWeight + regroupWeight) < flipWeight
      ? this.flip(design)
      : this.regroup(design);
  }

  /** Outputs that share rows tend to lose by flipping alone, so some moves flip them together. */
  private flip({ cover }: Design): Move {
    const { random } = this;
    const first = this.pick(this.freedom.outputs);
    let outputs = [first];
    if (random.fraction() < JOINT_FLIP_SHARE) {
      const rows = indicesWhere(cover.count, (row) => feeds(cover, row, first));
      const shared = (output: number): number => rows.filter((row) => feeds(cover, row, output)).length;
      const least = Math.max(1, rows.length * random.fraction());
      outputs = this.freedom.outputs.filter((output) => output === first || shared(output) >= least);
      if (outputs.length === 1) outputs = [...new Set([first, this.pick(this.freedom.outputs)])];
    }
    return { kind: 'flip', outputs, key: `flip ${outputs.join()}` };
  }

  private regroup(design: Design): Move | undefined {
    const { random, thrifty } = this;
    const { inputs, largestGroup } = this.freedom;
    const [a, b] = (random.fraction() < GUIDED_SHARE && this.telling(design)) || [
      this.pick(inputs),
      this.pick(inputs),
    ];
    if (!this.isFreeInput.has(a) || !this.isFreeInput.has(b)) return undefined;
    const variables = variablesByInput(design.grouping);
    const [home, away] = [a, b].map((input) => design.grouping[variables[input]].inputs);
    const without = (group: readonly number[], input: number): number[] =>
      group.filter((other) => other !== input);
    const move = (groups: readonly (readonly number[])[]): Move | undefined =>
      groups.some((group) => group.length > largestGroup)
        ? undefined
        : {
            kind: 'regroup',
            groups: groups.filter((group) => group.length > 0),
            key: groups[0].toSorted((x, y) => x - y).join(),
          };

    if (home === away || (thrifty && random.below(6) === 0)) {
      return thrifty && home.length > 1 ? move([without(home, a), [a]]) : undefined;
    }
    const rest = [...without(home, a), ...without(away, b)];
    if (largestGroup === 2) {
      return thrifty && random.below(2)
        ? move([[a, b], ...rest.map((input) => [input])])
        : move([[a, b], rest]);
    }
    const displaced = home.length > 1 ? this.pick(without(home, a)) : undefined;
    switch (random.below(4)) {
      case 0:
        return move([[...home, ...away]]);
      case 1:
        return move([[a, b], without(home, a), without(away, b)]);
      case 2:
        if (displaced !== undefined)
          return move([
            [...without(home, displaced), b],
            [...without(away, b), displaced],
          ]);
    }
    return move([[...home, b], without(away, b)]);
  }

  /** Two inputs in which a row differs from a near twin. Decoding them together may make the two one. */
  private telling({ cover, grouping }: Design): [number, number] | undefined {
    const row = this.random.below(cover.count);
    const output = this.pick(indicesWhere(cover.domain.outputCount, (other) => feeds(cover, row, other)));
    const siblings = indicesWhere(cover.count, (other) => other !== row && feeds(cover, other, output));
    let nearest = indicesWhere(grouping.length, (variable) => dependsOn(cover, row, variable));
    for (let sample = 0; sample < Math.min(TWIN_SAMPLES, siblings.length); sample++) {
      const twin = this.pick(siblings);
      const differing = indicesWhere(
        grouping.length,
        (variable) => literalAt(cover, row, variable) !== literalAt(cover, twin, variable),
      );
      if (differing.length >= 2 && (sample === 0 || differing.length < nearest.length)) nearest = differing;
    }
    if (nearest.length < 2) return undefined;
    const [first, second] = this.random.shuffle(nearest);
    return [this.pick(grouping[first].inputs), this.pick(grouping[second].inputs)];
  }

  private pick(items: readonly number[]): number {
    return items[this.random.below(items.length)];
  }
}

function indicesWhere(count: number, holds: (index: number) => boolean): number[] {
  const indices: number[] = [];
  for (let index = 0; index < count; index++) if (holds(index)) indices.push(index);
  return indices;
}
