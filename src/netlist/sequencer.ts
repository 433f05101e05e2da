/**
 * The synchronous style's cycle, in which each step waits for the one before:
 *
 *     clk rises ► inputs latched, planes start ► replicas done ► outputs captured ► precharge, inputs open
 */
import type { Planes } from './arrange.js';
import { chain, planeStart, type SelfTimed } from './control.js';
import type { GateKind, UnsizedGate } from './gates.js';
import {
  AND_FOOT,
  CAPTURE,
  INPUTS_KEPT,
  OR_PULL_UPS_OFF,
  OUTPUTS_KEPT,
  PRECHARGE,
  PULL_UPS_OFF,
  REPLICA,
  ROM_REST,
} from './nets.js';
import { CLOCK } from './ports.js';
import { CROSSING_LOAD } from './pull-ups.js';

/** What the cycle waits for. */
export interface Evaluation {
  /** High once every replica has risen. */
  readonly done: string;
  /** The most gates between a plane and an output's latch. */
  readonly gatesAfter: number;
}

export interface Delays {
  /** A cycle waits this many times as long as the planes are expected to take. */
  readonly timingMargin: number;
  /** The pairs of inverters by which the rows' pull-ups stay on longer than is expected to be needed. */
  readonly longerHold: number;
}

/** The nets just before the latches' enables, on which the hold time and the delay wait. */
export const URGENT_NETS = [CLOCK, '_unfired', '_unready', '_ready'];

/** The gate inputs that one smallest gate drives on a latch's enable. Those of the inputs set the hold time. */
const FANOUT = { inputs: 3.2, outputs: 5 };
const MOST_ON_LATCH = 10;
/** Unloaded inverters that take as long as one gate with its wire. The first gate is within the capture's own delay. */
const INVERTERS_A_GATE = 3;
/** In plane devices: the row that has fallen by the time that its pull-up's driver has switched, and what two more inverters allow for. */
const [QUICK_ROW, ROW_A_PAIR] = [18, 10];

const gate = (kind: GateKind, output: string, ...inputs: string[]): UnsizedGate => ({ kind, inputs, output });

/** The smallest gates in parallel, which keep a tier low. */
function twins(one: UnsizedGate, count: number): UnsizedGate[] {
  return Array.from({ length: Math.max(1, Math.round(count)) }, () => ({ ...one, size: 1 }));
}

/** A net that follows another, so many pairs of inverters later. */
function delayed(net: string, pairs: number): { net: string; gates: UnsizedGate[] } {
  const late = `${net}Late`;
  return pairs > 0 ? { net: late, gates: chain('inverter', [net], late, 2 * pairs - 1) } : { net, gates: [] };
}

/** `others` are all the macro's other gates. `margin` scales every delay that stands for something else. */
export function sequencer(
  { done, gatesAfter }: Evaluation,
  others: readonly UnsizedGate[],
  { drive, margin }: { readonly drive: number; readonly margin: number },
): UnsizedGate[] {
  const readersOf = (net: string): number => others.filter(({ inputs }) => inputs.includes(net)).length;
  const valid = delayed(
    done,
    Math.ceil((INVERTERS_A_GATE * (margin * gatesAfter - 1)) / 2 + 2 * (margin - 1)),
  );
  const opening = readersOf(PRECHARGE) / FANOUT.inputs;
  const keeping = (readersOf(INPUTS_KEPT) + opening) / FANOUT.inputs;
  // Loaded with more, the busy latch might not have turned over by the end of the pulse that resets it.
  const isHeavy = keeping > MOST_ON_LATCH;
  const capturing = readersOf(CAPTURE) / FANOUT.outputs;
  // Strong output drivers slow the latches.
  const released = delayed(OUTPUTS_KEPT, drive > 2 ? 2 : 1);
  return [
    // The inverter sharpens a slow edge, on which the two gates that read it might disagree.
    gate('inverter', '_clockLow', CLOCK),
    // An edge is spent once it has started a cycle, and until the clock falls.
    gate('nor', '_fire', '_clockLow', '_spent'),
    gate('nor', '_unspent', '_busy', '_spent'),
    gate('nor', '_spent', '_clockLow', '_unspent'),
    gate('nor', '_busy', '_idle', '_finish'),
    gate('nor', '_idle', '_fire', '_busy'),
    // A short cut for the hold time. A NAND sees the clock high only after an inverter does, and low before.
    ...twins(gate('nand', '_unfired', '_unspent', CLOCK), keeping / FANOUT.inputs),
    ...(isHeavy ? twins(gate('inverter', '_resting', '_busy'), keeping / FANOUT.outputs) : []),
    ...twins(gate('nand', INPUTS_KEPT, isHeavy ? '_resting' : '_idle', '_unfired'), keeping),
    ...twins(gate('nand', PRECHARGE, '_unfinished', INPUTS_KEPT), opening),

    ...valid.gates,
    gate('nand', '_unready', '_untaken', valid.net),
    gate('inverter', '_ready', '_unready'),
    ...twins(gate('nand', CAPTURE, OUTPUTS_KEPT, '_unready'), capturing),
    ...twins(gate('nand', OUTPUTS_KEPT, '_ready', CAPTURE), capturing),
    ...released.gates,
    gate('nand', '_taken', '_untaken', released.net),
    gate('nand', '_untaken', valid.net, '_taken'),
    // Nothing may disturb the result until the latches have closed.
    gate('nor', '_finish', '_untaken', CAPTURE),
    gate('inverter', '_unfinished', '_finish'),
  ];
}

/**
 * An array's AND plane starts as in the dynamic style. Its pull-ups stay on only while the false rows fall and drag
 * the true ones. The OR plane has no foot: the precharged rows hold it low, and its pull-ups come on as they fall.
 */
export function arraySteps(
  array: SelfTimed,
  { and, or }: Planes,
  ground: string,
  { timingMargin, longerHold }: Delays,
): UnsizedGate[] {
  const named = (net: string): string => array.prefix + net;
  const outputsOf = new Map(or.gates.map(({ net, devices }) => [net, devices.length]));
  const heaviest =
    and.wires.reduce(
      (most, { net, devices }) => Math.max(most, devices.length + (outputsOf.get(net) ?? 0)),
      0,
    ) +
    CROSSING_LOAD * (and.gateSlots + or.wireSlots);
  const fallen = delayed(
    named(AND_FOOT.gate),
    longerHold + Math.max(0, Math.round((heaviest - QUICK_ROW) / ROW_A_PAIR)),
  );
  return [
    ...chain('inverter', [ground], named(REPLICA.line), 0),
    ...planeStart(
      { ...array, gatesBetween: Math.ceil(timingMargin * array.gatesBetween) },
      named(AND_FOOT.gate),
    ),
    ...fallen.gates,
    ...chain('inverter', [fallen.net], named(OR_PULL_UPS_OFF), 0),
    ...chain('inverter', [named(OR_PULL_UPS_OFF)], named(PULL_UPS_OFF), 0),
  ];
}

/** Between cycles a further word line holds every bit line low, and the pull-ups are off. */
export function romSteps(): UnsizedGate[] {
  return [
    ...chain('inverter', [PRECHARGE], '_reading', 0),
    ...[ROM_REST, PULL_UPS_OFF].map((net) => gate('inverter', net, '_reading')),
  ];
}

/** Idle inverters, whose gates slow a replica that its plane cannot load enough. */
export function ballast(net: string, length: number): UnsizedGate[] {
  return Array.from({ length }, () => ({ ...gate('inverter', `${net}Load`, net), size: 1 }));
}
