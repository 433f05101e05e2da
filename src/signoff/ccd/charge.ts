/**
 * Moves charge through extracted electrodes, beat by beat. A well is a bucket whose floor is its gate's
 * voltage and whose breadth is its area. Charge runs over a barrier into a deeper bucket until its surface
 * is level with the barrier or with the other side. There is no time within a beat.
 */
import type { Ports } from '../../netlist/ports.js';
import { clockVolts, READ, type Beat } from '../../tech/ccd/cycle.js';
import { CLOCKS } from '../../tech/ccd/signals.js';
import type { CcdTech } from '../../tech/tech.js';
import type { ChargeNetwork, Site } from './extract.js';
import { senseNodeOf } from './recover.js';

/** Less charge than this, in units, is none. */
const TRACE = 1e-7;

/** A well or a junction. */
interface Bucket {
  readonly site: Site;
  /** A junction on a pin is a sea: it gives and takes any amount at that pin's voltage. */
  readonly role: 'well' | 'floating' | 'driven';
  /** Units of charge for each volt. */
  readonly capacity: number;
  readonly ways: { readonly over: Site; readonly to: Bucket }[];
  charge: number;
  queued: boolean;
  listed: boolean;
}

export class ChargeSimulator {
  private readonly volts: Float64Array;
  private readonly senseNodes: readonly Bucket[];
  /** The buckets that may have charge to give. */
  private charged: Bucket[];

  constructor(
    private readonly network: ChargeNetwork,
    private readonly tech: CcdTech,
    private readonly ports: Ports,
    private readonly radix: number,
  ) {
    const { zero, full, bias, supply } = tech.volts;
    const sensed = ports.outputs.map(({ name }) => senseNodeOf(network, name));
    const driven = new Set(network.pins.values());
    for (const { name } of ports.outputs) driven.delete(network.pins.get(name) as number);
    const buckets = new Map<Site, Bucket>();
    for (const site of network.sites.filter(({ kind }) => kind !== 'barrier')) {
      const role = site.kind === 'well' ? 'well' : driven.has(site.net) ? 'driven' : 'floating';
      const floating = sensed.includes(site) ? radix - 1 : tech.electrical.stepLineWells;
      const capacity = { well: site.units, driven: Infinity, floating }[role] / (full - zero);
      const charge = role === 'driven' ? Infinity : 0;
      buckets.set(site, { site, role, capacity, ways: [], charge, queued: false, listed: role === 'driven' });
    }
    for (const over of network.sites.filter(({ kind }) => kind === 'barrier')) {
      const sides = over.neighbours.flatMap((site) => buckets.get(site) ?? []);
      for (const from of sides) for (const to of sides) if (from !== to) from.ways.push({ over, to });
    }
    this.senseNodes = sensed.flatMap((site) => buckets.get(site) ?? []);
    this.charged = [...buckets.values()].filter(({ listed }) => listed);

    // A gate that nothing drives is taken to be closed.
    this.volts = new Float64Array(network.netCount).fill(tech.volts.off);
    for (const { role, site } of buckets.values()) if (role === 'floating') this.volts[site.net] = supply;
    const steady = { vzero: zero, vfull: full, vbias: bias, [tech.power.vdd]: supply };
    for (const [pin, level] of Object.entries(steady)) this.drive(pin, level);
  }

  /** Runs a cycle from the state that the last one left. Gives the units of charge on each sense node. */
  evaluate(digits: ArrayLike<number>, cycle: readonly Beat[]): number[] {
    const { zero, full } = this.tech.volts;
    this.ports.inputs.forEach(({ name }, input) => {
      this.drive(name, zero + ((full - zero) * digits[input]) / (this.radix - 1));
    });
    let sensed: number[] = [];
    for (const { name, active } of cycle) {
      for (const clock of CLOCKS)
        this.drive(clock, clockVolts(this.tech, clock)[active.includes(clock) ? 'active' : 'idle']);
      this.settle();
      if (name === READ) sensed = this.senseNodes.map(({ charge }) => charge);
    }
    return sensed;
  }

  private drive(pin: string, level: number): void {
    this.volts[this.network.pins.get(pin) as number] = level;
  }

  private settle(): void {
    const queue = [...this.charged];
    for (const bucket of queue) bucket.queued = true;
    const wake = (bucket: Bucket): void => {
      if (bucket.queued || bucket.charge < TRACE) return;
      bucket.queued = true;
      queue.push(bucket);
    };
    for (const from of queue) {
      from.queued = false;
      let moved = false;
      for (const { over, to } of from.ways) {
        if (!this.pour(from, over, to)) continue;
        moved = true;
        if (to.role !== 'driven') wake(to);
      }
      // There is room here now for what stands behind.
      if (moved && from.role !== 'driven') for (const { to } of from.ways) if (to.role !== 'driven') wake(to);
    }
    this.charged = this.charged.filter((bucket) => (bucket.listed = bucket.charge >= TRACE));
  }

  private pour(from: Bucket, over: Site, to: Bucket): boolean {
    const { volts, tech } = this;
    const [fromFloor, toFloor] = [this.floorOf(from), this.floorOf(to)];
    if (to.role === 'driven' ? from.role === 'driven' : toFloor <= fromFloor) return false;
    const surface = from.role === 'driven' ? fromFloor : fromFloor - from.charge / from.capacity;
    const beyond = to.role === 'driven' ? toFloor : toFloor - to.charge / to.capacity;
    const sill = volts[over.net] - (over.implanted ? tech.volts.barrierShift : 0);
    if (surface >= sill) return false;
    const levelling = (beyond - surface) / (1 / from.capacity + 1 / to.capacity);
    const amount = Math.min(from.charge, (sill - surface) * from.capacity, levelling);
    if (amount < TRACE) return false;
    this.add(from, -amount);
    this.add(to, from.role === 'well' ? amount * (1 - tech.electrical.transferLoss) : amount);
    return true;
  }

  private floorOf({ role, site }: Bucket): number {
    return role === 'floating' ? this.tech.volts.supply : this.volts[site.net];
  }

  private add(bucket: Bucket, amount: number): void {
    bucket.charge += amount;
    if (bucket.role === 'floating')
      this.volts[bucket.site.net] = this.tech.volts.supply - bucket.charge / bucket.capacity;
    if (bucket.listed) return;
    bucket.listed = true;
    this.charged.push(bucket);
  }
}
