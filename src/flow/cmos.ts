import type { PlaArray } from '../array/model.js';
import { describeDifference, proveArray } from '../proof/prove.js';
import { CheckError } from '../base/errors.js';
import { buildCircuit, type Circuit, type CircuitOptions } from '../netlist/circuit.js';
import { masksOf } from '../extract/masks.js';
import { planFloor, type FloorPlan } from '../layout/assemble/floor-plan.js';
import { areaOf } from '../layout/geometry/geometry.js';
import { drawMacro } from '../layout/assemble/macro.js';
import { networkOfArray } from '../network/model.js';
import { TooLargeError } from '../spec/limits.js';
import { macroName } from '../spec/pins.js';
import { binaryCoded } from '../spec/radix.js';
import type { Spec } from '../spec/spec.js';
import type { ArrayCost, Goal, Synthesis } from '../synthesize/options.js';
import { squareMicrometres, type CmosTech } from '../tech/tech.js';
import { timingDataOf, type TimingData } from '../tech/timing-data.js';
import { estimateDelay, timeMacro } from '../timing/time-macro.js';
import type { Macro } from '../views/macro.js';

/** Crossings and devices beyond which the views outgrow what Node can hold. */
export const LAYOUT_LIMITS = { sites: 2 ** 26, devices: 2 ** 21 } as const;

/** Turns the arrays of one spec into macros, in one process and style. */
export class CmosBuilder {
  /** The spec on binary-coded digits, which a binary one is already. */
  readonly binary: Spec;
  private readonly data: TimingData;
  private readonly planned = new WeakMap<PlaArray, { circuit: Circuit; plan: FloorPlan }>();

  constructor(
    private readonly spec: Spec,
    private readonly tech: CmosTech,
    private readonly options: CircuitOptions,
  ) {
    this.binary = binaryCoded(spec);
    this.data = timingDataOf(tech);
  }

  /** What the search is to minimise. It comes from the very floor plan that would be drawn. */
  cost(goal: Goal | undefined): ArrayCost {
    return (array) => {
      if (excess(array)) return Infinity;
      const { circuit, plan } = this.plan(array);
      if (goal !== 'delay') return squareMicrometres(this.tech, areaOf(plan.outline));
      const masks = masksOf(drawMacro('candidate', circuit, plan, this.tech), this.tech);
      return estimateDelay(masks, circuit.ports, this.options.drive, this.tech, this.data);
    };
  }

  /** Proves the array equal to the spec, then lays it out. */
  macro(wantedName: string, { array, rowsBefore, proven }: Omit<Synthesis, 'stopped'>): Macro {
    const { spec, tech } = this;
    const tooMany = excess(array);
    if (tooMany)
      throw new TooLargeError(`the array is too large to lay out: ${tooMany}`, { file: spec.file });
    const difference = proveArray(array, this.binary);
    if (difference) {
      throw new CheckError(`the array differs from its spec: ${describeDifference(difference, this.binary)}`);
    }
    const name = macroName(wantedName, [tech.devices.n, tech.devices.p]);
    const { circuit, plan } = this.plan(array);
    const layout = drawMacro(name, circuit, plan, tech);
    const timing = timeMacro(masksOf(layout, tech), circuit.ports, this.options.drive, tech, this.data);
    return {
      name,
      spec,
      array,
      network: networkOfArray(array),
      tech,
      ports: circuit.ports,
      circuit,
      plan,
      layout,
      timing,
      rowsBefore,
      proven,
    };
  }

  private plan(array: PlaArray): { circuit: Circuit; plan: FloorPlan } {
    const known = this.planned.get(array);
    if (known) return known;
    const circuit = buildCircuit(this.binary, array, this.tech, this.options);
    const made = { circuit, plan: planFloor(circuit, this.tech) };
    this.planned.set(array, made);
    return made;
  }
}

function excess({ terms, lines, inverted }: PlaArray): string | undefined {
  const sites = terms.length * (lines.length + inverted.length);
  const devices = terms.reduce((sum, term) => sum + term.lines.length + term.outputs.length, 0);
  if (sites > LAYOUT_LIMITS.sites) return `${sites} crossings, and the limit is ${LAYOUT_LIMITS.sites}`;
  return devices > LAYOUT_LIMITS.devices
    ? `${devices} devices, and the limit is ${LAYOUT_LIMITS.devices}`
    : undefined;
}
