// What folding does to the wiring: the nets that have to pass from one edge to the other, and the pins on each.

import type { PlaArray } from '../../api/array.js';
import type { Tie } from '../fold/ties.js';
import type { Terminal, Wiring } from './wiring.js';

/** The terminals that gates join to each pin or inner signal. A net crosses the planes if they are on both edges. */
export interface Cone {
  readonly terminals: readonly Terminal[];
  readonly isPin: boolean;
}

export function conesOf({ nets, outputs }: Wiring): Cone[] {
  const driven = nets.map(({ lines }) => new Set(lines));
  for (let net = nets.length - 1; net >= 0; net--) {
    const { source } = nets[net];
    if (source.kind !== 'gate') continue;
    for (const operand of source.operands) for (const line of driven[net]) driven[operand].add(line);
  }
  const joined: Terminal[][] = [];
  const cones: Cone[] = [];
  nets.forEach(({ source }, net) => {
    if (source.kind === 'gate')
      joined.push([...new Set(source.operands.flatMap((operand) => joined[operand]))]);
    else joined.push(source.kind === 'array' ? [source.terminal] : []);
    const isPin = source.kind === 'input';
    if (isPin || (source.kind === 'array' && driven[net].size > 0))
      cones.push({ terminals: [...joined[net], ...driven[net]], isPin });
  });
  return [...cones, ...outputs.map((net) => ({ terminals: joined[net], isPin: true }))];
}

/** For each cone, whether it has terminals on the top edge, and on the bottom one, among the given arrays. */
function edgesOf(cones: readonly Cone[], arrays: readonly PlaArray[]): { top: boolean; bottom: boolean }[] {
  const tops = arrays.map(({ folding }) => ({
    lines: new Set(folding?.lines.map(({ top }) => top)),
    outputs: new Set(folding?.outputs.map(({ top }) => top)),
  }));
  return cones.map(({ terminals }) => {
    const known = terminals.filter(({ array }) => array < arrays.length);
    const onTop = known.filter(({ array, plane, index }) => tops[array][plane].has(index)).length;
    return { top: onTop > 0, bottom: onTop < known.length };
  });
}

/** The nets that cross from edge to edge, and the pins of the fuller edge. A pin is at the bottom if it can be. */
export function edgeLoads(
  cones: readonly Cone[],
  arrays: readonly PlaArray[],
): { risers: number; pins: number } {
  const edges = edgesOf(cones, arrays);
  const pins = edges.filter((_, cone) => cones[cone].isPin);
  const topPins = pins.filter(({ top, bottom }) => top && !bottom).length;
  return {
    risers: edges.filter(({ top, bottom }) => top && bottom).length,
    pins: Math.max(topPins, pins.length - topPins),
  };
}

/** What the next array has to mind in folding, after those whose edges are settled. */
export function tiesAfter(cones: readonly Cone[], settled: readonly PlaArray[]): Tie[] {
  return edgesOf(cones, settled).flatMap(({ top, bottom }, cone) => {
    const own = cones[cone].terminals.filter(({ array }) => array === settled.length);
    const inPlane = (plane: Terminal['plane']): number[] =>
      own.filter((one) => one.plane === plane).map(({ index }) => index);
    if ((top && bottom) || own.length === 0) return [];
    return { lines: inPlane('lines'), outputs: inPlane('outputs'), isOnTop: top || bottom ? top : undefined };
  });
}
