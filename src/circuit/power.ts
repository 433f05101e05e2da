import { arraySimulator } from '../array/evaluate.js';
import type { PlaArray } from '../array/model.js';
import { Random } from '../base/random.js';
import type { CmosTech } from '../tech/tech.js';
import { planesOf, type Circuit } from './circuit.js';
import type { Loads } from './loads.js';
import { dWireNet, lineNet, PULL_UPS_OFF, sumNet, termNet } from './nets.js';
import { NOMINAL, type Timing } from './timing.js';
import { transistorCount } from './transistors.js';

export interface Power {
  /** With the pull-ups on: the mean over random inputs, and a bound with every wire low. */
  readonly staticUw: number;
  readonly staticMostUw: number;
  /** With the pull-ups off, or between the clock's edges. */
  readonly leakageUw: number;
  /** For a change from one random input to another, or for a clock cycle. The outputs' loads are left out. */
  readonly energyPj: number;
}

const SAMPLES = 64;

export function powerOf(
  array: PlaArray,
  circuit: Circuit,
  tech: CmosTech,
  loads: Loads,
  timing: Timing,
): Power {
  const { volts, pullUpMicroamps, leakagePicoamps } = tech.electrical;
  const high = chancesOfHigh(array);
  const wires = planesOf(circuit).flatMap((plane) => plane.wires.map((wire) => wire.net));
  const low = (net: string): number => 1 - (high.get(net) ?? 0);
  const wireUw = volts * pullUpMicroamps;
  const drawnUw = wireUw * wires.reduce((sum, net) => sum + low(net), 0);
  const leakageUw = transistorCount(circuit, tech) * leakagePicoamps * volts * 1e-6;

  // A precharged wire is charged once for each cycle in which it falls, and any other net once for each rise.
  const precharged = new Set(timing.clock ? wires : []);
  const clocked = new Set([PULL_UPS_OFF, ...planesOf(circuit).map((plane) => plane.foot?.gate)]);
  let femtofarads = 0;
  for (const [net, load] of loads.femtofarads) {
    if (net === tech.power.gnd) continue;
    const chance = high.get(net) ?? 0.5;
    const rises = clocked.has(net) ? Number(timing.clock !== undefined) : chance * (1 - chance);
    femtofarads += load * (precharged.has(net) ? low(net) : rises);
  }
  const switchingPj = (femtofarads * volts ** 2) / 1000;
  if (!timing.clock) {
    const staticMostUw = wireUw * wires.length + leakageUw;
    return { staticUw: drawnUw + leakageUw, staticMostUw, leakageUw, energyPj: switchingPj };
  }
  // The pull-ups fight the planes from about halfway through an evaluation until the self-timer ends it.
  const fightPj = (drawnUw * timing.clock.hold[NOMINAL]) / 2 / 1000;
  return { staticUw: leakageUw, staticMostUw: leakageUw, leakageUw, energyPj: switchingPj + fightPj };
}

function chancesOfHigh(array: PlaArray): Map<string, number> {
  const simulate = arraySimulator(array);
  const random = new Random(1);
  const states = Array.from({ length: SAMPLES }, () =>
    simulate(Uint8Array.from({ length: array.inputCount }, () => random.below(2))),
  );
  const share = (isHigh: (state: (typeof states)[number]) => unknown): number =>
    states.filter(isHigh).length / SAMPLES;
  return new Map([
    ...array.lines.flatMap((_, k) =>
      [lineNet(k), dWireNet(k)].map((net) => [net, share(({ lines }) => lines[k])] as const),
    ),
    ...array.terms.map((_, k) => [termNet(k), share(({ terms }) => terms[k])] as const),
    ...array.inverted.map(
      (inverted, k) => [sumNet(k), share(({ outputs }) => outputs[k] === Number(inverted))] as const,
    ),
  ]);
}
