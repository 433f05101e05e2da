/** Reads the array back from the electrodes: windows from the gates' wiring, and constants from well areas. */
import type { WindowTerm } from '../../api/ccd-report.js';
import { CheckError } from '../../base/errors.js';
import type { Ports } from '../../netlist/ports.js';
import type { Step, ValuedArray } from '../../multivalued/array.js';
import type { ChargeNetwork, Site } from './extract.js';

/** How far, in units of charge, a well may be from its proper size. */
const SIZE_TOLERANCE = 0.01;

function fault(site: Site, problem: string): CheckError {
  return new CheckError(`the ${site.kind} at ${site.place} ${problem}`);
}

/** The only site beyond `site`, coming from `from`. */
function onward(from: Site, site: Site): Site {
  const others = site.neighbours.filter((other) => other !== from);
  if (others.length === 1) return others[0];
  throw fault(
    site,
    others.length === 0 ? 'leads nowhere: a gate or some channel is missing' : 'is at a fork',
  );
}

/** Follows a channel from `from` through `first` for as long as barriers and wells take turns. */
function follow(from: Site, first: Site, count = Infinity): Site[] {
  const chain = [from, first];
  while (chain.length <= count && chain[chain.length - 1].kind !== 'junction') {
    const [before, site] = chain.slice(-2);
    if ((site.kind === 'barrier') !== (chain.length % 2 === 0)) throw fault(site, 'has no barrier before it');
    const next = onward(before, site);
    if (next === from) throw fault(site, 'closes a ring');
    chain.push(next);
  }
  return chain.slice(1);
}

function junctionOn({ sites }: ChargeNetwork, net: number | undefined): Site | undefined {
  return sites.find((site) => site.kind === 'junction' && site.net === net);
}

/** The floating junction that an output's follower reads. */
export function senseNodeOf(network: ChargeNetwork, pin: string): Site {
  const follower = junctionOn(network, network.pins.get(pin))?.neighbours.at(0);
  const node = follower && junctionOn(network, follower.net);
  if (!node) throw new CheckError(`output ${pin} is not driven by a follower on a sense node`);
  return node;
}

export function recoverArray(network: ChargeNetwork, ports: Ports, radix: number): ValuedArray {
  const reader = new ArrayReader(network, ports, radix);
  const terms = ports.outputs.flatMap((_, output) => reader.termsOf(output));
  return { radix, inputCount: ports.inputs.length, outputCount: ports.outputs.length, terms };
}

class ArrayReader {
  private readonly steps = new Map<number, Step>();
  private readonly pinOn: ReadonlyMap<number, string>;

  constructor(
    private readonly network: ChargeNetwork,
    private readonly ports: Ports,
    private readonly radix: number,
  ) {
    this.pinOn = new Map([...network.pins].map(([name, net]) => [net, name]));
  }

  termsOf(output: number): WindowTerm[] {
    const node = senseNodeOf(this.network, this.ports.outputs[output].name);
    const [, sum, entry, collector] = this.upstreamOf(node, 4);
    this.demandSize(sum, this.radix - 1, 'a summing well');
    return collector.neighbours
      .filter((gate) => gate !== entry)
      .map((gate) => this.termOf(output, follow(collector, gate)));
  }

  /** `column` runs from the collector back to the input diode. */
  private termOf(output: number, column: readonly Site[]): WindowTerm {
    const top = this.radix - 1;
    if (column.length < 4) throw fault(column[0], 'has no source well behind it');
    const [transfer, source, entry, diode] = column.slice(-4);
    this.demandPins([transfer, 'transfer'], [source, 'vfull'], [entry, 'vzero'], [diode, 'inject']);
    const constant = Math.min(top, Math.max(1, Math.round(source.units)));
    this.demandSize(source, constant, 'the nearest constant');

    const windows = this.ports.inputs.map((): [number, number] => [0, top]);
    for (const gate of column.slice(0, -4).filter(({ kind }) => kind === 'barrier')) {
      if (!gate.implanted && this.pinOn.get(gate.net) === 'vbias') continue;
      if (!gate.implanted) throw fault(gate, 'is neither on vbias nor over the barrier implant');
      const { input, relation, threshold } = this.stepOf(gate);
      const [low, high] = windows[input];
      windows[input] = relation === '<' ? [Math.max(low, threshold), high] : [low, Math.min(high, threshold)];
    }
    if (windows.some(([low, high]) => low > high))
      throw fault(source, 'feeds a column that is always blocked');
    return { output, constant, windows };
  }

  private stepOf(gate: Site): Step {
    const step = this.steps.get(gate.net) ?? this.generatorOf(gate);
    this.steps.set(gate.net, step);
    return step;
  }

  private generatorOf(gate: Site): Step {
    const top = this.radix - 1;
    const node = this.pinOn.has(gate.net) ? undefined : junctionOn(this.network, gate.net);
    if (!node) throw fault(gate, 'is a blocking gate on no step line');
    const [, threshold, transfer, meter, entry, diode] = this.upstreamOf(node, 6);
    this.demandPins([transfer, 'transfer'], [diode, 'inject']);
    this.demandSize(meter, top, 'a meter well');
    const held = Math.min(top - 1, Math.floor(threshold.units));
    this.demandSize(threshold, held + 0.5, 'the nearest threshold');

    const inputOn = (site: Site): number =>
      this.ports.inputs.findIndex(({ name }) => name === this.pinOn.get(site.net));
    if (inputOn(meter) >= 0) {
      this.demandPins([entry, 'vzero']);
      return { input: inputOn(meter), relation: '>', threshold: held };
    }
    if (inputOn(entry) < 0) throw fault(meter, 'meters no input');
    this.demandPins([meter, 'vfull']);
    return { input: inputOn(entry), relation: '<', threshold: top - held };
  }

  /** The sites that feed a floating junction: a spill barrier, a well on `hold`, and so on. */
  private upstreamOf(node: Site, count: number): Site[] {
    const spill = node.neighbours.find((site) => this.pinOn.get(site.net) === 'vbias');
    const chain = spill ? follow(node, spill, count) : [];
    if (chain.length < count) throw fault(node, 'has no well that spills onto it');
    this.demandPins([chain[1], 'hold']);
    return chain;
  }

  private demandPins(...pairs: readonly (readonly [Site, string])[]): void {
    for (const [site, pin] of pairs)
      if (this.pinOn.get(site.net) !== pin) throw fault(site, `is not on ${pin}`);
  }

  private demandSize(well: Site, units: number, what: string): void {
    if (Math.abs(well.units - units) > SIZE_TOLERANCE)
      throw fault(well, `holds ${Number(well.units.toFixed(2))} units of charge, and ${what} is ${units}`);
  }
}
