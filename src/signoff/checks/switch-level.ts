import type { Random } from '../../base/random.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Device, Subcircuit } from '../tools/netlist.js';

/** The gate and the two channel ends of each transistor, those on the supply first. */
interface Network {
  readonly supply: number;
  readonly switches: Int32Array;
}

/** The supplies are the first two nodes. */
const [GROUND, POWER] = [0, 1];
/** A step passes one gate, and arrays in cascade can put hundreds in a row. */
const MOST_STEPS = 2000;

/**
 * A unit-delay, three-valued switch-level simulator that runs 32 vectors at once, one to each bit of a
 * word. A long-channel p device is weak and loses to any path to ground. Any other fight gives unknown.
 */
export class SwitchSimulator {
  private readonly nodes: Map<string, number>;
  private readonly down: Network;
  private readonly up: Network;
  private readonly weak: Network;
  private readonly driven: Uint8Array;
  /** A node is unknown where both are set. */
  private readonly mayBeLow: Int32Array;
  private readonly mayBeHigh: Int32Array;
  /** The vectors in which the last settled state passes current from supply to supply. */
  staticCurrent = 0;

  /** With `storesCharge`, a node that nothing drives keeps its value. Otherwise it is unknown. */
  constructor(
    circuit: Subcircuit,
    tech: CmosTech,
    private readonly storesCharge: boolean,
  ) {
    const terminals = circuit.devices.flatMap(({ drain, gate, source }) => [drain, gate, source]);
    const names = new Set([tech.power.gnd, tech.power.vdd, ...circuit.ports, ...terminals]);
    this.nodes = new Map([...names].map((name, node) => [name, node]));
    const isWeak = (device: Device): boolean => device.lengthNm > tech.devices.length * tech.gridNm;
    const where = (test: (device: Device) => boolean): Device[] => circuit.devices.filter(test);
    this.down = this.network(
      GROUND,
      where(({ type }) => type === 'n'),
    );
    this.up = this.network(
      POWER,
      where((device) => device.type === 'p' && !isWeak(device)),
    );
    this.weak = this.network(
      POWER,
      where((device) => device.type === 'p' && isWeak(device)),
    );
    this.driven = new Uint8Array(names.size);
    this.mayBeLow = new Int32Array(names.size).fill(-1);
    this.mayBeHigh = new Int32Array(names.size).fill(-1);
    this.drive(tech.power.gnd, 0);
    this.drive(tech.power.vdd, -1);
  }

  drive(name: string, word: number): void {
    const node = this.nodes.get(name);
    if (node === undefined) return;
    this.driven[node] = 1;
    this.mayBeHigh[node] = word;
    this.mayBeLow[node] = ~word;
  }

  read(name: string): { high: number; unknown: number } {
    const node = this.nodes.get(name);
    if (node === undefined) return { high: 0, unknown: -1 };
    return { high: this.mayBeHigh[node], unknown: this.mayBeHigh[node] & this.mayBeLow[node] };
  }

  /** Gives every node a random level in each lane, and lets the nodes follow each other in random order, as at power-up. */
  powerUp(random: Random): boolean {
    const word = (): number => (random.below(1 << 16) << 16) | random.below(1 << 16);
    this.driven.forEach((isDriven, node) => {
      if (!isDriven) this.mayBeLow[node] = ~(this.mayBeHigh[node] = word());
    });
    for (let step = 0; step < MOST_STEPS; step++) if (!this.step(word)) return true;
    return false;
  }

  /** Steps until nothing changes. Returns false if the circuit oscillates. */
  settle(): boolean {
    for (let step = 0; step < MOST_STEPS; step++) if (!this.step()) return true;
    return false;
  }

  /** `lanes` gives, for each node that would change, the lanes in which it does. */
  private step(lanes = (): number => -1): boolean {
    const { mayBeLow, mayBeHigh } = this;
    const [surelyHigh, surelyLow] = [mayBeLow.map((word) => ~word), mayBeHigh.map((word) => ~word)];
    const [low, maybeLow] = [reach(this.down, surelyHigh), reach(this.down, mayBeHigh)];
    const [high, maybeHigh] = [reach(this.up, surelyLow), reach(this.up, mayBeLow)];
    const [held, maybeHeld] = [reach(this.weak, surelyLow), reach(this.weak, mayBeLow)];
    let changed = false;
    this.staticCurrent = 0;
    for (let node = 0; node < mayBeLow.length; node++) {
      if (this.driven[node]) continue;
      const floating = ~(low[node] | high[node] | held[node]);
      const [wasLow, wasHigh] = this.storesCharge ? [mayBeLow[node], mayBeHigh[node]] : [-1, -1];
      const nextLow = maybeLow[node] | (floating & wasLow);
      const nextHigh = maybeHigh[node] | (maybeHeld[node] & ~low[node]) | (floating & wasHigh);
      if (nextLow !== mayBeLow[node] || nextHigh !== mayBeHigh[node]) {
        const moving = lanes();
        mayBeLow[node] ^= moving & (mayBeLow[node] ^ nextLow);
        mayBeHigh[node] ^= moving & (mayBeHigh[node] ^ nextHigh);
        changed = true;
      }
      this.staticCurrent |= maybeLow[node] & (maybeHigh[node] | maybeHeld[node]);
    }
    return changed;
  }

  private network(supply: number, devices: readonly Device[]): Network {
    const node = (name: string): number => this.nodes.get(name) ?? 0;
    const triples = devices.map(({ gate, drain, source }) => [node(gate), node(drain), node(source)]);
    const first = triples.filter((triple) => triple.includes(supply, 1));
    const others = triples.filter((triple) => !triple.includes(supply, 1));
    return { supply, switches: Int32Array.from([...first, ...others].flat()) };
  }
}

/** For each node, the vectors in which switches whose gates are `closed` join it to the supply. */
function reach({ supply, switches }: Network, closed: Int32Array): Int32Array {
  const joined = new Int32Array(closed.length);
  joined[supply] = -1;
  for (let spread = true; spread;) {
    spread = false;
    for (let k = 0; k < switches.length; k += 3) {
      const a = switches[k + 1];
      const b = switches[k + 2];
      const passed = (joined[a] ^ joined[b]) & closed[switches[k]];
      if (passed === 0) continue;
      joined[a] |= passed;
      joined[b] |= passed;
      spread = true;
    }
  }
  return joined;
}
