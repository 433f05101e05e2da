/** All the gates of a macro: those of its network, and those that join its arrays to the pins and the control. */
import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { CircuitOptions } from '../api/options.js';
import type { Literal } from '../api/spec.js';
import { hasDPlane, isOnDPlane } from '../array/d-array.js';
import { inputsOf } from '../array/vectors.js';
import { prefixOf } from '../network/model.js';
import { isAlwaysJoined } from '../rom/model.js';
import type { SelfTimed } from './control.js';
import type { DWire } from './d-plane.js';
import { depthBetween, type UnsizedGate } from './gates.js';
import { inputLatches, latchedInput, outputLatches } from './latches.js';
import { literalsOf, Logic } from './logic.js';
import { slowJoins } from './long-nets.js';
import { mapGates, type LineToDrive } from './map-gates.js';
import { dWireNet, lineNet, OR_PULL_UPS_OFF, PULL_UPS_OFF, REPLICA, ROM_GO, sumNet } from './nets.js';
import type { Ports } from './ports.js';
import type { RomCore } from './rom/core.js';
import { romLines } from './rom/decoder.js';
import type { Evaluation } from './sequencer.js';

export interface Periphery {
  /** In topological order, but for the keepers and the latches. */
  readonly gates: readonly UnsizedGate[];
  readonly aliases: ReadonlyMap<string, string>;
  readonly selfTimed: readonly SelfTimed[];
  /** The wires of the D plane, by group. */
  readonly dGroups: readonly (readonly DWire[])[];
  /** In the synchronous style. */
  readonly evaluation?: Evaluation;
}

/** Up to this load a wire of the D plane is itself the line, which its weak pull-up raises in good time. */
const MOST_DIRECT_LOAD = 2;

/** The share of the heaviest output wire's load from which wires that several arrays share get buffers. */
const BUFFERED_FROM = { thrifty: Infinity, balanced: 0.75, fast: 0.4 };

/** `loadOf` counts in units of what the smallest driver handles. */
export function peripheryOf(
  network: ArrayNetwork,
  ports: Ports,
  options: CircuitOptions,
  loadOf: (net: string) => number,
  rom?: RomCore,
): Periphery {
  const dynamic = options.style === 'dynamic';
  const isLatched = options.style === 'synchronous';
  const isPrecharged = dynamic || isLatched;
  const logic = new Logic();
  const control = (net: string): Literal => logic.add({ net, isWeak: false });
  const signals = ports.inputs.map(({ name }, input) =>
    isLatched ? logic.add({ net: latchedInput(input), isWeak: true }) : control(name),
  );
  const on = options.enable ? control(PULL_UPS_OFF) ^ 1 : undefined;
  const slow = slowJoins(network, BUFFERED_FROM[options.sizing]);
  const signalOf = (literal: Literal): Literal => signals[literal >> 1] ^ (literal & 1);
  const lines: LineToDrive[] = [];
  const selfTimed: SelfTimed[] = [];
  /** By sum wire: its array's prefix, and its first gate's literal. */
  const sums = new Map<string, { prefix: string; literal: Literal }>();
  let dPlane: { array: PlaArray; inputs: Literal[] } | undefined;

  /** By prefix, in the synchronous style: the literal of its replica having risen. */
  const finished = new Map<string, Literal>();
  const finishOf = (prefix: string): unknown => {
    const replica = logic.add({ net: prefix + REPLICA.sum, isWeak: true });
    // Among several, each has an inverter beside it, so that it need not reach the gate that joins them.
    return finished.set(prefix, prefix ? logic.add({ operands: [replica ^ 1], isNor: true }) ^ 1 : replica);
  };

  /** `floatsUnder` is the control that turns off the pull-up of a wire which nothing then holds low. */
  const sumOn = (net: string, prefix: string, isSlow: boolean, floatsUnder?: string): Literal => {
    const low = logic.add({ net, isWeak: true }) ^ 1;
    // A wire that floats while the pull-ups are off must meet a blocked gate, and a keeper needs an inverter.
    // For speed, an inverter also spares it the way to the gate that joins several arrays.
    const powered = isLatched && floatsUnder ? control(floatsUnder) ^ 1 : on;
    const operands = powered === undefined ? [low] : [powered, low];
    const literal = dynamic || powered !== undefined || isSlow ? logic.add({ operands, isNor: true }) : low;
    sums.set(net, { prefix, literal });
    return literal;
  };

  if (rom) {
    const gating = dynamic ? { words: control(ROM_GO), selects: control(PULL_UPS_OFF) ^ 1 } : undefined;
    const inputs = [...signals];
    lines.push(...romLines(rom, logic, inputs, loadOf, gating));
    const sensed = rom.rom.columns.flatMap((_, column) =>
      rom.senses[column] === REPLICA.sum
        ? []
        : sumOn(rom.senses[column], '', false, isAlwaysJoined(rom.rom, column) ? undefined : PULL_UPS_OFF),
    );
    if (isLatched) finishOf('');
    for (const output of rom.rom.outputs) {
      const literal =
        'column' in output ? sensed[output.column] : logic.all(literalsOf(output.product, inputs));
      signals.push(literal ^ Number(output.isInverted));
    }
  }
  for (const node of rom ? [] : network.nodes) {
    if (node.kind === 'gate') {
      signals.push(logic.all(node.operands.map(signalOf)));
      continue;
    }
    const { array } = node;
    const prefix = prefixOf(network, selfTimed.length);
    const inputs = node.inputs.map((signal) => signals[signal]);
    const own = array.lines.flatMap((text, line): LineToDrive[] => {
      const net = prefix + lineNet(line);
      return isOnDPlane(array, line)
        ? []
        : [{ net, literal: logic.all(literalsOf(text, inputs)), load: loadOf(net) }];
    });
    lines.push(...own);
    if (hasDPlane(array)) dPlane = { array, inputs };
    const { depth, sources } = logic.cone(own.map(({ literal }) => literal));
    const after = [...new Set(sources.flatMap(({ net }) => sums.get(net)?.prefix ?? []))];
    selfTimed.push({ prefix, hasDPlane: hasDPlane(array), after, gatesBetween: depth });
    if (isLatched) finishOf(prefix);
    const pulled = new Set(array.terms.flatMap((term) => term.outputs));
    array.inverted.forEach((inverted, output) => {
      const floatsUnder = pulled.has(output) ? undefined : prefix + OR_PULL_UPS_OFF;
      const sum = sumOn(prefix + sumNet(output), prefix, slow.has(signals.length), floatsUnder);
      signals.push(sum ^ Number(inverted));
    });
  }

  const whileOff = levelsWhileOff(logic, on);
  const outputs = network.outputs.map(signalOf).map((literal, k) => ({
    pin: ports.outputs[k].name,
    literal:
      on === undefined || whileOff(literal) === 0
        ? literal
        : logic.add({ operands: [on, literal], isNor: true }),
  }));
  const dLines = dPlane ? linesOnDPlane(dPlane.array, dPlane.inputs) : [];
  const awaited = [...new Set(selfTimed.flatMap(({ after }) => after))];
  const done = isLatched ? logic.all([...finished.values()]) : undefined;
  const others = [
    ...dLines.flatMap(({ complements }) => complements),
    ...awaited.flatMap((prefix) => finished.get(prefix) ?? []),
    ...(done === undefined ? [] : [done, ...outputs.map(({ literal }) => literal ^ 1)]),
  ];
  const { drive } = options;
  const { gates, aliases, netOf } = mapGates(logic, {
    lines,
    outputs: isLatched ? [] : outputs,
    others,
    drive,
  });

  const groups = new Map<unknown, DWire[]>();
  if (isPrecharged && dPlane)
    groups.set(undefined, [{ net: REPLICA.dWire, gates: [REPLICA.line], feeds: REPLICA.dWire }]);
  for (const { line, group, complements } of dLines) {
    const feeds = lineNet(line);
    // A precharged line would be dragged down by the rows that it discharges.
    const isDirect = !isPrecharged && loadOf(feeds) <= MOST_DIRECT_LOAD;
    const net = isDirect ? feeds : dWireNet(line);
    if (!isDirect) gates.push(...lineBuffer(net, feeds, options.enable));
    groups.set(group, [...(groups.get(group) ?? []), { net, gates: complements.map(netOf), feeds }]);
  }
  // Neighbours that fall drag a long precharged wire down by coupling, further than its pull-up restores
  // before it is turned off. A keeper, fed back from the wire's inverter, finishes the job.
  for (const [output, { literal }] of dynamic ? sums : [])
    if (netOf(literal)) gates.push({ kind: 'keeper', inputs: [netOf(literal)], output, size: 1 });
  const doneNet = (prefix: string): string => {
    const literal = finished.get(prefix);
    return literal === undefined ? prefix + PULL_UPS_OFF : netOf(literal);
  };
  const made = {
    aliases,
    selfTimed: selfTimed.map((array) => ({ ...array, after: array.after.map(doneNet) })),
    dGroups: [...groups.values()],
  };
  if (done === undefined) return { ...made, gates };

  const latched = outputs.map(({ pin, literal }) => ({ pin, complement: netOf(literal ^ 1) }));
  const gatesAfter = depthBetween(
    gates,
    new Set(sums.keys()),
    latched.map(({ complement }) => complement),
  );
  gates.push(...outputLatches(latched, drive));
  const read = new Set([...gates.flatMap(({ inputs }) => inputs), ...others.map(netOf)]);
  gates.unshift(
    ...inputLatches(
      ports.inputs.map(({ name }) => name),
      read,
    ),
  );
  return { ...made, gates, evaluation: { done: netOf(done), gatesAfter } };
}

function linesOnDPlane(
  array: PlaArray,
  inputs: readonly Literal[],
): { line: number; group: unknown; complements: Literal[] }[] {
  return array.lines.flatMap((text, line) => {
    if (!isOnDPlane(array, line)) return [];
    const group = array.groups.find((members) => members.includes(inputsOf(text)[0]));
    return [{ line, group, complements: literalsOf(text, inputs).map((literal) => literal ^ 1) }];
  });
}

/** With `gated`, a wire that floats while the pull-ups are off costs no current. */
function lineBuffer(wire: string, line: string, gated: boolean): UnsizedGate[] {
  const inner = `${wire}_1`;
  return [
    gated
      ? { kind: 'nor', inputs: [PULL_UPS_OFF, wire], output: inner }
      : { kind: 'inverter', inputs: [wire], output: inner },
    { kind: 'inverter', inputs: [inner], output: line },
  ];
}

/** A literal's level while the enable pin is low, or not a number if it depends on the inputs. */
function levelsWhileOff({ nodes }: Logic, on: Literal | undefined): (literal: Literal) => number {
  const levels: number[] = [];
  const levelOf = (literal: Literal): number => Math.abs(levels[literal >> 1] - (literal & 1));
  nodes.forEach((node, k) => {
    if ('net' in node) return levels.push(2 * k + 1 === on ? 1 : NaN);
    const operands = node.operands.map(levelOf);
    return levels.push(operands.includes(0) ? 0 : Math.min(...operands));
  });
  return levelOf;
}
