import type { PlaArray } from '../../api/array.js';

/** The AND plane's columns are lines, the OR plane's are outputs. */
export const AND_PLANE = 0;
export const OR_PLANE = 1;
export type Plane = typeof AND_PLANE | typeof OR_PLANE;

/** Neighbouring columns that fold as one: an output, a line, or all the lines of a decoder. */
export interface Track {
  readonly plane: Plane;
  /** The lines or the output. */
  readonly members: readonly number[];
  /** Tracks with the same owner are fed from the same edge. Owners count from 0. */
  readonly owner: number;
  /** Lines with the same source are best side by side. It is their decoder, or else the owner. */
  readonly source: number;
  /** The rows that have a device on it, ascending. */
  readonly rows: readonly number[];
}

/**
 * `decoder` keeps each decoder's lines side by side; `line` folds more, but needs more wiring. Both feed a
 * decoder's lines from one edge. With `free` each line has its own, which takes wires over the planes.
 */
export type Grain = 'line' | 'decoder' | 'free';

export function tracksOf(array: PlaArray, grain: Grain): Track[] {
  const lineRows = array.lines.map((): number[] => []);
  const outputRows = array.inverted.map((): number[] => []);
  array.terms.forEach((term, row) => {
    for (const line of term.lines) lineRows[line].push(row);
    for (const output of term.outputs) outputRows[output].push(row);
  });

  const decoders = linesByDecoder(array);
  const lineTracks = decoders.flatMap((lines, source) =>
    (grain === 'decoder' ? [lines] : lines.map((line) => [line])).map((members): Track => {
      const rows = [...new Set(members.flatMap((line) => lineRows[line]))].sort((a, b) => a - b);
      return { plane: AND_PLANE, members, owner: grain === 'free' ? members[0] : source, source, rows };
    }),
  );
  const lineOwners = grain === 'free' ? array.lines.length : decoders.length;
  const outputTracks = outputRows.map((rows, output): Track => ({
    plane: OR_PLANE,
    members: [output],
    owner: lineOwners + output,
    source: lineOwners + output,
    rows,
  }));
  return [...lineTracks, ...outputTracks];
}

/** The lines of each group, and of each plain input that has any. */
export function linesByDecoder({ lines, groups }: PlaArray): number[][] {
  const leaders = new Map(groups.flatMap((group) => group.map((input) => [input, group[0]] as const)));
  const decoders = new Map<number, number[]>();
  lines.forEach((product, line) => {
    const input = product.search(/[01]/);
    const leader = leaders.get(input) ?? input;
    decoders.set(leader, [...(decoders.get(leader) ?? []), line]);
  });
  return [...decoders.values()];
}
