import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { Goal } from '../api/choices.js';
import type { CircuitOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import { CheckError, InputError } from '../base/errors.js';
import { Meter } from '../base/meter.js';
import { masksOf } from '../extract/masks.js';
import { planMacro, type Planned } from '../layout/assemble/lay-out.js';
import { drawMacro } from '../layout/assemble/macro.js';
import { milliampsOf } from '../layout/assemble/supply-fingers.js';
import { transposed } from '../layout/geometry/geometry.js';
import { bypassesArrays } from '../network/invariants.js';
import { arraysOf, networkOfArray, structureOf } from '../network/model.js';
import { deviceCount, totalOf } from '../network/size.js';
import { describeDifference, proveNetwork, romDifference, type Difference } from '../proof/prove.js';
import { withHardestContents } from '../rom/hardest.js';
import { TooLargeError } from '../spec/limits.js';
import { macroName } from '../spec/pins.js';
import { binaryCoded } from '../spec/radix.js';
import { analyseSupplies } from '../supply/analyse.js';
import type { ArrayCost, Synthesis } from '../synthesize/options.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import { timingDataOf, type TimingData } from '../tech/timing-data.js';
import { Subject } from '../timing/subject.js';
import { leastStoredLevel } from '../timing/synchronous.js';
import { estimateDelay, timeMacro } from '../timing/time-macro.js';
import type { Macro } from '../views/macro.js';
import { Margins } from './margins.js';
import { romTiming } from './rom-timing.js';

/** Crossings and devices beyond which the views outgrow what Node can hold. */
export const LAYOUT_LIMITS = { sites: 2 ** 26, devices: 2 ** 21 } as const;

/** A network that the router gave up on. Another candidate may do. */
export class UnwiredError extends InputError {}

/** In micrometres. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Turns the networks of one spec into macros, in one process and style. */
export class CmosBuilder {
  /** The spec on binary-coded digits, which a binary one is already. */
  readonly binary: Spec;
  private readonly data: TimingData;
  private readonly planned = new WeakMap<ArrayNetwork, { planned?: Planned; work: number }>();
  private readonly delays = new WeakMap<ArrayNetwork, number>();
  private readonly singles = new Map<PlaArray, ArrayNetwork>();

  constructor(
    private readonly spec: Spec,
    readonly tech: CmosTech,
    readonly options: CircuitOptions,
  ) {
    this.binary = binaryCoded(spec);
    this.data = timingDataOf(tech);
  }

  sized(sizing: CircuitOptions['sizing']): CmosBuilder {
    return sizing === this.options.sizing
      ? this
      : new CmosBuilder(this.spec, this.tech, { ...this.options, sizing });
  }

  /** The network of one array. It is the same object each time, so that its floor plan is remembered. */
  single(array: PlaArray): ArrayNetwork {
    const network = this.singles.get(array) ?? networkOfArray(array);
    this.singles.set(array, network);
    return network;
  }

  /** The single arrays that have been asked about. */
  get finalists(): PlaArray[] {
    return [...this.singles.keys()];
  }

  /** What the search for one array is to minimise. It comes from the very floor plan that would be drawn. */
  cost(goal: Goal | undefined, penalty: (size: Size) => number = () => 1): ArrayCost {
    return (array, meter) => {
      const size = this.measure(this.single(array), meter);
      if (!size) return Infinity;
      return (
        penalty(size) * (goal === 'delay' ? this.roughDelay(this.single(array)) : size.width * size.height)
      );
    };
  }

  /** Places and routes a network. Undefined if it is too large, or does not route without waste. The meter is charged even for one that is remembered. */
  measure(network: ArrayNetwork, meter?: Meter): Size | undefined {
    const plan = this.plan(network)?.plan;
    meter?.spend(this.planned.get(network)?.work ?? 0);
    if (!plan) return undefined;
    const { x0, y0, x1, y1 } = plan.isTurned ? transposed(plan.outline) : plan.outline;
    return { width: micrometres(this.tech, x1 - x0), height: micrometres(this.tech, y1 - y0) };
  }

  /** Lays a network out with no limit on the work, and remembers it. */
  persist(network: ArrayNetwork): void {
    if (excess(network)) return;
    this.planned.set(network, { planned: planMacro(this.binary, network, this.tech, this.options), work: 0 });
  }

  /** About the static current, or in a clocked style what stands for the energy, in mA. */
  roughCurrent(network: ArrayNetwork): number {
    const plan = this.plan(network)?.plan;
    return plan ? milliampsOf(plan, this.tech) : Infinity;
  }

  /** The typical delay from rehearsals alone. */
  roughDelay(network: ArrayNetwork): number {
    const [planned, { tech, options, data }] = [this.plan(network), this];
    if (!planned) return Infinity;
    const masks = (): ReturnType<typeof masksOf> => {
      const judged = network.rom?.isSwappable ? this.plan(withHardestContents(network)) : undefined;
      return masksOf(drawMacro('candidate', (judged ?? planned).plan, tech), tech);
    };
    const delay =
      this.delays.get(network) ?? estimateDelay(masks(), planned.circuit.ports, options.drive, tech, data);
    this.delays.set(network, delay);
    return delay;
  }

  /** Proves the array and the network equal to the spec, and lays the network out. */
  macro(
    wantedName: string,
    { array, rowsBefore, proven }: Omit<Synthesis, 'stopped'>,
    given = this.single(array),
  ): Macro {
    const { spec, tech, data, options } = this;
    this.check(given);
    if (array !== arraysOf(given)[0].array || structureOf(given) === 'split') this.prove(this.single(array));
    const name = macroName(wantedName, [tech.devices.n, tech.devices.p]);
    const isSwappable = given.rom?.isSwappable;
    for (const margins = new Margins(); ;) {
      const planOf = (network: ArrayNetwork): Planned => {
        const known = margins.areLeast && network === given ? this.plan(given) : undefined;
        const planned =
          known && !known.isDraft ? known : planMacro(this.binary, network, tech, options, margins.latitude);
        if (planned) return planned;
        throw new UnwiredError(
          `${network.rom ? 'this ROM' : 'these arrays'} cannot be wired in ${tech.name}. Give --structure single`,
        );
      };
      const { network, circuit, plan } = planOf(given);
      const { ports } = circuit;
      const layout = drawMacro(name, plan, tech);
      // What is said of a ROM whose contents may change must not depend on them.
      const judged = isSwappable ? drawMacro(name, planOf(withHardestContents(given)).plan, tech) : layout;
      const masks = masksOf(judged, tech);
      const subject = new Subject(masks, ports, options.drive, tech, data);
      if (margins.holdLonger(leastStoredLevel(subject))) continue;
      const supplies = analyseSupplies(masks, ports, tech, data, subject);
      if (margins.widenSupplies(supplies)) continue;
      const solved = timeMacro(masks, ports, options.drive, tech, data, subject);
      if (margins.waitLonger(solved)) continue;
      const timing = circuit.rom ? romTiming(solved, circuit.rom.rom, ports, Boolean(isSwappable)) : solved;
      if (circuit.rom) this.refuse(romDifference(circuit.rom.rom, this.binary));
      const made = { ports, circuit, plan, layout, timing, supplies, network };
      const reported = structureOf(network) === 'single' ? arraysOf(network)[0].array : array;
      return {
        name,
        spec,
        tech,
        rowsBefore,
        proven: proven && reported.terms.length === array.terms.length,
        ...made,
        array: reported,
      };
    }
  }

  private check(network: ArrayNetwork): void {
    const { file } = this.spec;
    const tooMany = excess(network);
    if (tooMany) throw new TooLargeError(`the array is too large to lay out: ${tooMany}`, { file });
    if (this.options.style === 'dynamic' && bypassesArrays(network)) {
      const problem = 'an output of this network passes no array, and so cannot follow a clock';
      throw new InputError(`${problem}. Give --structure auto or single`, { file });
    }
    this.prove(network);
  }

  private prove(network: ArrayNetwork): void {
    this.refuse(proveNetwork(network, this.binary));
  }

  private refuse(difference: Difference | undefined): void {
    if (difference)
      throw new CheckError(`the array differs from its spec: ${describeDifference(difference, this.binary)}`);
  }

  private plan(network: ArrayNetwork): Planned | undefined {
    if (!this.planned.has(network) && !excess(network)) {
      const meter = new Meter();
      const planned = planMacro(this.binary, network, this.tech, this.options, { isCandidate: true, meter });
      this.planned.set(network, { planned, work: meter.spent });
    }
    return this.planned.get(network)?.planned;
  }
}

function excess(network: ArrayNetwork): string | undefined {
  if (network.rom) return undefined;
  const sites = totalOf(
    network,
    ({ terms, lines, inverted }) => terms.length * (lines.length + inverted.length),
  );
  const devices = deviceCount(network);
  if (sites > LAYOUT_LIMITS.sites) return `${sites} crossings, and the limit is ${LAYOUT_LIMITS.sites}`;
  return devices > LAYOUT_LIMITS.devices
    ? `${devices} devices, and the limit is ${LAYOUT_LIMITS.devices}`
    : undefined;
}
