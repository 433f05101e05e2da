import { Random } from '../base/random.js';
import { CLOCK, type Ports } from '../netlist/ports.js';
import { extract } from '../extract/extract.js';
import type { Masks } from '../extract/masks.js';
import type { CmosTech } from '../tech/tech.js';
import type { TimingData } from '../tech/timing-data.js';
import { traitsOf } from './device-tables.js';
import { disturbedSignals } from './disturbance.js';
import { excerptOf } from './excerpt.js';
import { latchesOf, type Latches } from './latches.js';
import { NOMINAL } from './model.js';
import { networkOf, type Network } from './network.js';
import { StageGraph } from './reach.js';
import { Rehearsal } from './rehearsal.js';
import { SLEW_SHARE, Transient } from './transient.js';

/** A macro's masks as they are timed. Pins are numbered with the inputs first, and then any control pin. */
export class Subject {
  readonly network: Network;
  readonly graph: StageGraph;
  readonly rehearsal: Rehearsal;
  readonly random = new Random(1);
  readonly names: readonly string[];
  readonly pins: readonly number[];
  readonly inputCount: number;
  readonly isClocked: boolean;
  /** In the synchronous style. */
  readonly latches?: Latches;
  readonly slewsNs: readonly number[];
  readonly loadsFf: readonly number[];

  constructor(masks: Masks, ports: Ports, drive: number, tech: CmosTech, data: TimingData) {
    const extracted = extract(masks, tech, data.wires, (size) => traitsOf(size, data.corners[0]));
    const netOf = (name: string): number => extracted.pins.get(name) as number;
    this.slewsNs = tech.electrical.slewsNs;
    this.loadsFf = tech.electrical.loadsFf.map((load) => load * drive);
    this.names = [...ports.inputs, ...ports.controls].map(({ name }) => name);
    this.pins = this.names.map(netOf);
    this.inputCount = ports.inputs.length;
    this.isClocked = ports.controls.some(({ name }) => name === CLOCK);
    this.network = networkOf(
      extracted,
      ports.outputs.map(({ name }) => netOf(name)),
      this.loadsFf[NOMINAL],
      data,
    );
    this.latches = this.isClocked ? latchesOf(this.network, this.pins.slice(0, this.inputCount)) : undefined;
    this.graph = new StageGraph(this.network, this.slewsNs[NOMINAL] / SLEW_SHARE);
    this.rehearsal = new Rehearsal(this.network, this.slewsNs[NOMINAL] / SLEW_SHARE);
  }

  /** A limit on the work of one step of the timing, in millions for a small macro. It grows in step with a large one. */
  budget(millions: number): number {
    return millions * (1e6 + 20 * this.network.devices.length);
  }

  /** Random inputs, under which they reach the outputs: with an enable pin high, and with a clock low. */
  randomLevels(random = this.random): Uint8Array {
    return Uint8Array.from(this.pins, (_, pin) =>
      pin < this.inputCount ? random.below(2) : Number(!this.isClocked),
    );
  }

  /** Brings the rehearsal to some levels of the pins. What floats while an enable pin is low has the farthest to go. */
  stand(levels: Uint8Array): void {
    const { rehearsal, pins, inputCount } = this;
    const isDisabled = !this.isClocked && levels[inputCount] === 0;
    rehearsal.set(pins.map((net, pin) => [net, isDisabled && pin === inputCount ? 1 : levels[pin]]));
    if (!isDisabled) return;
    const ends = rehearsal.levels.slice();
    rehearsal.set([[pins[inputCount], 0]]);
    rehearsal.misplace(ends);
  }

  /** The part that flipping some pins can disturb, from where the rehearsal stands, up to so many stages on. */
  transient(flipped: readonly number[], loadsFf: readonly number[], stages = Infinity): Transient {
    const nets = flipped.map((pin) => this.pins[pin]);
    const { network, rehearsal } = this;
    // The clock only closes and opens the inputs' latches.
    const latched = flipped.includes(this.inputCount) ? (this.latches?.inputs ?? []) : [];
    const frozen = new Set(latched.map(({ value }) => value));
    const signals = disturbedSignals(network, rehearsal, nets, stages, frozen);
    return new Transient(excerptOf(network, rehearsal, signals, nets.length, loadsFf), network.isSignal);
  }
}
