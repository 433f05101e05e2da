import type { Cover } from '../../cube/cover.js';
import { createDomain, type Domain } from '../../cube/domain.js';

/** The most inputs that are decoded together. */
export const MOST_GROUP_INPUTS = 8;

/** The most values of a group's variable, so that a set of them is one machine word. */
export const MOST_GROUP_VALUES = 32;

/**
 * Inputs that form one multiple-valued variable. A *code* is an assignment to them, the first input
 * being its top bit. Codes that leave the same function may share a value (see decompose.ts).
 */
export interface Group {
  /** Ascending. */
  readonly inputs: readonly number[];
  readonly valueOfCode: readonly number[];
  readonly valueCount: number;
}

/** A partition of all the inputs, ordered by first input. A plain input is a group of one. */
export type Grouping = readonly Group[];

/** A set of one group's values, as the bits of a signed 32-bit integer. */
export type Literal = number;

/** A group with a value for each code. */
export function fullGroup(inputs: readonly number[]): Group {
  const valueCount = 1 << inputs.length;
  return {
    inputs: inputs.toSorted((a, b) => a - b),
    valueOfCode: Array.from({ length: valueCount }, (_, code) => code),
    valueCount,
  };
}

/** These groups, with every other input plain. */
export function groupingOf(inputCount: number, groups: readonly Group[] = []): Grouping {
  const grouped = new Set(groups.flatMap((group) => group.inputs));
  const all = [...groups];
  for (let input = 0; input < inputCount; input++) if (!grouped.has(input)) all.push(fullGroup([input]));
  return sortGroups(all);
}

export function sortGroups(groups: readonly Group[]): Grouping {
  return groups.toSorted((a, b) => a.inputs[0] - b.inputs[0]);
}

export function domainOf(grouping: Grouping, outputCount: number): Domain {
  return createDomain(
    grouping.map((group) => group.valueCount),
    outputCount,
  );
}

export function inputCountOf(grouping: Grouping): number {
  return grouping.reduce((count, group) => count + group.inputs.length, 0);
}

/** For each input, the variable that holds it. */
export function variablesByInput(grouping: Grouping): number[] {
  const variables = new Array<number>(inputCountOf(grouping));
  grouping.forEach((group, variable) => group.inputs.forEach((input) => (variables[input] = variable)));
  return variables;
}

export function sameGroup(a: Group, b: Group): boolean {
  if (a === b) return true;
  return sameNumbers(a.inputs, b.inputs) && sameNumbers(a.valueOfCode, b.valueOfCode);
}

/** The literal that admits every one of so many values. */
export function fullLiteral(valueCount: number): Literal {
  return (-1 >>> (32 - valueCount)) | 0;
}

export function literalAt({ domain, data }: Cover, row: number, variable: number): Literal {
  const offset = domain.offsets[variable];
  return (data[row * domain.words + (offset >> 5)] >>> offset) & fullLiteral(domain.sizes[variable]);
}

export function setLiteral({ domain, data }: Cover, row: number, variable: number, literal: Literal): void {
  const offset = domain.offsets[variable];
  const word = row * domain.words + (offset >> 5);
  data[word] = (data[word] & ~(fullLiteral(domain.sizes[variable]) << offset)) | (literal << offset);
}

/** Whether a row excludes some value of a variable. */
export function dependsOn(cover: Cover, row: number, variable: number): boolean {
  return literalAt(cover, row, variable) !== fullLiteral(cover.domain.sizes[variable]);
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((number, position) => number === b[position]);
}
