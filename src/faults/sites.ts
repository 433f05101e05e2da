import { dGroups } from '../array/d-array.js';
import type { PlaArray } from '../array/model.js';

/** A crossing that lacks the device it should have, or has one that it should not. */
export interface Fault {
  readonly kind: 'missing' | 'extra';
  readonly term: number;
  readonly plane: 'and' | 'or';
  /** A line in the AND plane, an output in the OR plane. */
  readonly column: number;
}

/** Each crossing has exactly one fault, so both are numbered alike: term by term, lines before outputs. */
export function sitesPerTerm({ lines, inverted }: PlaArray): number {
  return lines.length + inverted.length;
}

/** A crossing of the D plane. It has a device if the line's product has `entry` at that input. */
export interface DSite {
  readonly line: number;
  readonly input: number;
  readonly entry: '0' | '1';
}

/** The D plane's sites are numbered after those of the terms. */
export function firstDSite(array: PlaArray): number {
  return array.terms.length * sitesPerTerm(array);
}

export function dSites(array: PlaArray): DSite[] {
  return dGroups(array).flatMap(({ inputs, lines }) =>
    lines.flatMap((line) =>
      inputs.flatMap((input) => (['0', '1'] as const).map((entry) => ({ line, input, entry }))),
    ),
  );
}

export function faultAt(array: PlaArray, site: number): Fault {
  const term = Math.floor(site / sitesPerTerm(array));
  const place = site % sitesPerTerm(array);
  const inAnd = place < array.lines.length;
  const column = inAnd ? place : place - array.lines.length;
  const hasDevice = array.terms[term][inAnd ? 'lines' : 'outputs'].includes(column);
  return { kind: hasDevice ? 'missing' : 'extra', term, plane: inAnd ? 'and' : 'or', column };
}
