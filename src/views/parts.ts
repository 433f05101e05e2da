import { areaOf } from '../layout/geometry/geometry.js';
import { transistorsOf } from '../netlist/transistors.js';
import { arraysOf } from '../network/model.js';
import { gateCount } from '../network/size.js';
import { squareMicrometres } from '../tech/tech.js';
import type { Macro } from './macro.js';

export interface PartFigures {
  /** The network's nodes of this kind. */
  readonly count: number;
  readonly areaUm2: number;
  readonly transistors: number;
}

export interface Parts {
  /** The planes, with their links and pull-ups. */
  readonly arrays: PartFigures;
  /** Area and transistors take in the buffers and decoders, which share the banks with the network's gates. */
  readonly gates: PartFigures;
}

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
  return { arrays: part(arraysOf(network).length, false), gates: part(gateCount(network), true) };
}
