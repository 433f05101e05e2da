import type { PartFigures, Parts } from '../api/report.js';
import { areaOf } from '../layout/geometry/geometry.js';
import { footprintOf } from '../layout/periphery/parts.js';
import type { Gate } from '../netlist/gates.js';
import { GATES_A_LATCH, isOfLatch } from '../netlist/latches.js';
import { transistorsOf } from '../netlist/transistors.js';
import { arraysOf } from '../network/model.js';
import { gateCount } from '../network/size.js';
import { squareMicrometres } from '../tech/tech.js';
import type { Macro } from './macro.js';
import { figure } from './text.js';

/** The name of the banks, as a region of the layout and as a section of the netlist. */
const BANKS = /^buffers and decoders$/i;

export function partsOf({ network, layout, circuit, tech }: Macro): Parts {
  const sections = transistorsOf(circuit, tech);
  const part = (count: number, inBanks: boolean): PartFigures => {
    const regions = layout.regions.filter(({ name }) => BANKS.test(name) === inBanks);
    return {
      count,
      areaUm2: squareMicrometres(
        tech,
        regions.reduce((sum, region) => sum + areaOf(region), 0),
      ),
      transistors: sections
        .filter(({ title }) => BANKS.test(title) === inBanks)
        .reduce((sum, { transistors }) => sum + transistors.length, 0),
    };
  };
  const gates = part(gateCount(network), true);
  const columnsOf = (some: readonly Gate[]): number =>
    some.reduce((sum, gate) => sum + footprintOf(gate, tech).columns, 0);
  const own = circuit.gates.filter(isOfLatch);
  const latches = {
    count: own.length / GATES_A_LATCH,
    areaUm2: figure((gates.areaUm2 * columnsOf(own)) / columnsOf(circuit.gates)),
    transistors: own.reduce((sum, { inputs }) => sum + 2 * inputs.length, 0),
  };
  return { arrays: part(arraysOf(network).length, false), gates, ...(own.length > 0 && { latches }) };
}
