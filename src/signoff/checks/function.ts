import { Random } from '../../base/random.js';
import { CLOCK, ENABLE, type Ports } from '../../netlist/ports.js';
import type { Evaluator } from '../../spec/evaluate.js';
import { DONT_CARE } from '../../spec/spec.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Subcircuit } from '../tools/netlist.js';
import { SwitchSimulator } from './switch-level.js';

const LANES = 32;

/**
 * Runs a netlist at switch level against the spec. Returns its first fault: nothing, if it has none. With `holdsOutputs`
 * it starts from random states, and its outputs must outlast a change of all inputs and the clock's fall.
 */
export function checkFunction(
  netlist: Subcircuit,
  tech: CmosTech,
  ports: Ports,
  vectors: readonly Uint8Array[],
  expected: Evaluator,
  holdsOutputs = false,
): string[] {
  const has = (control: string): boolean => ports.controls.some((port) => port.name === control);
  const simulator = new SwitchSimulator(netlist, tech, has(CLOCK));
  const untied = netlist.devices.find(
    ({ type, bulk }) => bulk !== (type === 'n' ? tech.power.gnd : tech.power.vdd),
  );
  if (untied) return [`a transistor's bulk is on ${untied.bulk}, not on its supply`];

  for (let first = 0; first < vectors.length; first += LANES) {
    const batch = vectors.slice(first, first + LANES);
    const at = (lane: number): string => `at input ${batch[Math.min(lane, batch.length - 1)].join('')}`;
    const apply = (flip: number): void =>
      ports.inputs.forEach(({ name }, input) => {
        simulator.drive(name, flip ^ batch.reduce((word, vector, lane) => word | (vector[input] << lane), 0));
      });
    apply(0);
    if (holdsOutputs && first === 0) {
      // In half the lanes the clock is high as the power comes.
      simulator.drive(CLOCK, 0x55555555);
      if (!simulator.powerUp(new Random(1))) return ['the circuit does not settle after power-up'];
    }
    for (const level of has(CLOCK) || has(ENABLE) ? [0, -1] : [-1]) {
      for (const { name } of ports.controls) simulator.drive(name, level);
      if (!simulator.settle()) return [`the circuit does not settle ${at(0)}`];
      const mayDraw = level !== 0 && !has(CLOCK);
      if (!mayDraw && simulator.staticCurrent !== 0) {
        return [`static current flows ${at(31 - Math.clz32(simulator.staticCurrent))}`];
      }
      // Gates after the arrays could make anything of their idle levels.
      if (level !== 0 || !has(ENABLE)) continue;
      const awake = ports.outputs.find(({ name }) => simulator.read(name).high !== 0);
      if (awake) return [`${awake.name} is not 0 while ${ENABLE} is low`];
    }
    if (holdsOutputs) {
      apply(-1);
      for (const level of [-1, 0]) {
        simulator.drive(CLOCK, level);
        if (!simulator.settle() || simulator.staticCurrent !== 0)
          return [`the circuit does not rest ${at(0)}`];
      }
    }
    const results = ports.outputs.map(({ name }) => simulator.read(name));
    for (const [lane, vector] of batch.entries()) {
      const wanted = expected(vector);
      for (const [output, { high, unknown }] of results.entries()) {
        const found = (unknown >>> lane) & 1 ? 'undefined' : (high >>> lane) & 1;
        if (found === wanted[output] || (wanted[output] === DONT_CARE && found !== 'undefined')) continue;
        const should = wanted[output] === DONT_CARE ? '0 or 1' : wanted[output];
        return [`${ports.outputs[output].name} is ${found} ${at(lane)}, and the spec says ${should}`];
      }
    }
  }
  return [];
}
