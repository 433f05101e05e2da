/** The gates that switch the planes: an enable pin's buffer, and the dynamic style's self-timing. */
import type { GateKind, UnsizedGate } from './gates.js';
import { LARGEST_FIRST_STAGE } from './map-gates.js';
import { AND_FOOT, D_GO, OR_FOOT, PRECHARGE, PULL_UPS_OFF, REPLICA, ROM_GO } from './nets.js';
import { CLOCK, ENABLE } from './ports.js';

/** A line's buffer has two stages. The rest are the margin by which the AND plane waits longer. */
const LINE_MARGIN_INVERTERS = 4;
const ROM_MARGIN_INVERTERS = 6;

/** In units of what the smallest driver handles. */
type LoadOf = (net: string) => number;

/** A gate followed by inverters, on the bottom edge. */
export function chain(kind: GateKind, inputs: string[], output: string, inverters: number): UnsizedGate[] {
  return Array.from({ length: inverters + 1 }, (_, stage) => ({
    kind: stage === 0 ? kind : 'inverter',
    inputs: stage === 0 ? inputs : [`${output}_${stage}`],
    output: stage === inverters ? output : `${output}_${stage + 1}`,
    edge: 'bottom',
  }));
}

export function enableBuffer(loadOf: LoadOf): UnsizedGate[] {
  return chain('inverter', [ENABLE], PULL_UPS_OFF, loadOf(PULL_UPS_OFF) > LARGEST_FIRST_STAGE ? 2 : 0);
}

export interface SelfTimed {
  readonly prefix: string;
  readonly hasDPlane: boolean;
  /** For each array that it reads a net that rises once that is done, and the most gates between those and its lines. */
  readonly after: readonly string[];
  readonly gatesBetween: number;
}

/**
 * The clock grounds an AND plane, the slow term's fall grounds its OR plane, and the slow sum's fall turns the
 * pull-ups off. Until then they hold the high wires against coupling and charge sharing. With a D plane the clock
 * grounds that first, and an array in cascade waits for those that it reads. The arrays are in topological order.
 */
export function selfTiming(arrays: readonly SelfTimed[], ground: string, loadOf: LoadOf): UnsizedGate[] {
  const own = (array: SelfTimed): UnsizedGate[] => {
    const named = (net: string): string => array.prefix + net;
    const orGo = named(OR_FOOT.gate);
    return [
      ...chain('inverter', [ground], named(REPLICA.line), 0),
      ...planeStart(array, named(AND_FOOT.gate)),
      ...chain('nor', [PRECHARGE, named(REPLICA.term)], orGo, loadOf(orGo) > 1 ? 2 : 0),
      ...chain('nor', [PRECHARGE, named(REPLICA.sum)], named(PULL_UPS_OFF), 2),
    ];
  };
  return [...chain('inverter', [CLOCK], PRECHARGE, 0), ...arrays.flatMap(own)];
}

/**
 * The clock lets a ROM's word line rise. Its last column holds only ones, and once that has fallen the pull-ups and the
 * word line go off, and the sense wires are cut from the bit lines.
 */
export function romTiming(): UnsizedGate[] {
  return [
    ...chain('inverter', [CLOCK], PRECHARGE, 0),
    ...chain('nor', [PRECHARGE, REPLICA.sum], PULL_UPS_OFF, ROM_MARGIN_INVERTERS),
    ...chain('nor', [PRECHARGE, PULL_UPS_OFF], ROM_GO, 2),
  ];
}

/** The gates that raise `go`, which grounds an array's AND plane. */
export function planeStart({ hasDPlane, after, gatesBetween }: SelfTimed, go: string): UnsizedGate[] {
  if (hasDPlane) {
    return [
      ...chain('inverter', [PRECHARGE], D_GO, 0),
      ...chain('nor', [PRECHARGE, REPLICA.dWire], go, LINE_MARGIN_INVERTERS),
    ];
  }
  if (after.length === 0) return chain('inverter', [PRECHARGE], go, 0);
  const gates: UnsizedGate[] = [];
  const allDone = after.reduce((some, next, k) => {
    gates.push(...chain('nand', [some, next], `${go}_done${k}`, 1));
    return `${go}_done${k}`;
  });
  // The last gate sees the precharge itself, so that the plane is let go as soon as the others are.
  return [
    ...gates,
    ...chain('inverter', [allDone], `${go}_wait`, LINE_MARGIN_INVERTERS + 4 * gatesBetween),
    ...chain('nor', [PRECHARGE, `${go}_wait`], go, 0),
  ];
}
