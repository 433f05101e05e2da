/**
 * Turns the periphery's logic into inverters, NANDs and NORs. A product is built in one polarity, as a NOR or as a
 * NAND, and an inverter makes the other where that is wanted too. Polarities are chosen for the least width.
 */
import type { Literal } from '../api/spec.js';
import type { GateKind, UnsizedGate } from './gates.js';
import type { Logic, Product } from './logic.js';

export interface LineToDrive {
  readonly net: string;
  readonly literal: Literal;
  /** In units of what the smallest driver handles. */
  readonly load: number;
}

export interface Demands {
  readonly lines: readonly LineToDrive[];
  readonly outputs: readonly { readonly pin: string; readonly literal: Literal }[];
  /** Literals that must be on some net. */
  readonly others: readonly Literal[];
  /** The size of the outputs' drivers. */
  readonly drive: number;
}

export interface Mapped {
  /** In topological order. */
  readonly gates: UnsizedGate[];
  /** The net of each line that has no driver to itself. */
  readonly aliases: Map<string, string>;
  netOf(literal: Literal): string;
}

/** The load of lines that a gate drives itself while it may also feed other gates, and that a pin does. */
const [LIGHT_LOAD, PIN_LOAD] = [1.5, 0.5];
/** Above this size a driver would slow the weakly pulled wire, or the pin, that feeds it. */
export const LARGEST_FIRST_STAGE = 2;

/** How one node's wants are met. Its own net has the polarity that it is built in. */
interface Fanout {
  readonly drivesPin: boolean;
  readonly hasInverse: boolean;
  /** The lines of its own polarity hang on its net, or on one buffer, or each on its own. */
  readonly ownLines: 'tied' | 'together' | 'apart';
  readonly tiesInverseLines: boolean;
  readonly inverters: number;
}

export function mapGates(logic: Logic, demands: Demands): Mapped {
  const mapper = new Mapper(logic, demands);
  mapper.choosePolarities();
  return mapper.emit();
}

class Mapper {
  /** These three are by literal. */
  private readonly readers: Int32Array;
  private readonly lines: LineToDrive[][];
  private readonly pins: string[][];
  /** By node: 1 for a NAND. */
  private readonly negated: Uint8Array;
  private readonly live: number[] = [];

  constructor(
    private readonly logic: Logic,
    private readonly demands: Demands,
  ) {
    const length = 2 * logic.nodes.length;
    this.readers = new Int32Array(length);
    this.lines = Array.from({ length }, () => []);
    this.pins = Array.from({ length }, () => []);
    this.negated = new Uint8Array(logic.nodes.length);
    for (const line of demands.lines) this.lines[line.literal].push(line);
    for (const { pin, literal } of demands.outputs) this.pins[literal].push(pin);
    for (const literal of demands.others) this.readers[literal]++;
    for (let node = logic.nodes.length - 1; node >= 0; node--) {
      const wants = [2 * node, 2 * node + 1].map((literal) => this.wants(literal));
      if (wants[0] + wants[1] === 0) continue;
      this.live.push(node);
      this.negated[node] = Number(this.isFree(node) && wants[1] > wants[0]);
      for (const input of this.inputsOf(node)) this.readers[input]++;
    }
    this.live.reverse();
  }

  /** Flips a product, alone or with those under it, for as long as that saves an inverter. */
  choosePolarities(): void {
    const free = this.live.filter((node) => this.isFree(node));
    const below = (node: number): number[] => this.inputsOf(node).map((literal) => literal >> 1);
    const tryFlipping = (nodes: readonly number[]): boolean => {
      const touched = [...new Set([...nodes, ...nodes.flatMap(below)])];
      const cost = (): number => touched.reduce((sum, node) => sum + this.fanoutOf(node).inverters, 0);
      const before = cost();
      nodes.forEach((node) => this.flip(node));
      if (cost() < before) return true;
      nodes.forEach((node) => this.flip(node));
      return false;
    };
    for (let improved = true; improved;) {
      improved = false;
      for (const node of free) {
        const under = below(node).filter((other) => this.isFree(other));
        if (tryFlipping([node]) || (under.length > 0 && tryFlipping([node, ...under]))) improved = true;
      }
    }
  }

  emit(): Mapped {
    const { drive } = this.demands;
    const gates: UnsizedGate[] = [];
    const aliases = new Map<string, string>();
    const nets = new Map<Literal, string>();
    const netOf = (literal: Literal): string => nets.get(literal) as string;
    const add = (kind: GateKind, inputs: string[], output: string, size?: number): string => {
      gates.push({ kind, inputs, output, size });
      return output;
    };
    const invert = (input: string, output: string, size?: number): string =>
      add('inverter', [input], output, size);
    for (const node of this.live) {
      const [made, own] = [this.logic.nodes[node], 2 * node + this.negated[node]];
      const { drivesPin, hasInverse, ownLines, tiesInverseLines } = this.fanoutOf(node);
      const inputs = this.inputsOf(node).map(netOf);
      const kind = inputs.length === 1 ? 'inverter' : this.negated[node] ? 'nand' : 'nor';
      if (drivesPin) {
        nets.set(own, add(kind, inputs, this.pins[own][0], drive));
        continue;
      }
      const net = 'net' in made ? made.net : add(kind, inputs, `_gate${node}`);
      const inverse = hasInverse ? invert(net, `_not${node}`) : '';
      nets.set(own, net).set(own ^ 1, inverse);
      const shared = ownLines === 'together' ? invert(inverse, `_buffered${node}`) : net;
      for (const line of this.lines[own]) {
        if (ownLines === 'apart') invert(inverse, line.net);
        else aliases.set(line.net, shared);
      }
      for (const line of this.lines[own ^ 1]) {
        if (tiesInverseLines) aliases.set(line.net, inverse);
        else invert(net, line.net);
      }
      for (const pin of this.pins[own]) invert(inverse, pin, drive);
      this.pins[own ^ 1].forEach((pin, k) => {
        const needsStages = 'net' in made && drive > LARGEST_FIRST_STAGE;
        const stem = `_out${node}_${k}`;
        invert(needsStages ? invert(invert(net, `${stem}a`), `${stem}b`) : net, pin, drive);
      });
    }
    return { gates, aliases, netOf };
  }

  private fanoutOf(node: number): Fanout {
    const [made, own] = [this.logic.nodes[node], 2 * node + this.negated[node]];
    const [same, other] = [this.lines[own], this.lines[own ^ 1]];
    const loadOf = (lines: readonly LineToDrive[]): number => lines.reduce((sum, { load }) => sum + load, 0);
    const drivesPin =
      'operands' in made &&
      this.pins[own].length === 1 &&
      this.wants(own) + this.wants(own ^ 1) === 1 &&
      this.demands.drive <= (made.operands.length === 1 ? LARGEST_FIRST_STAGE : 1);
    const isTied =
      same.length === 0 ||
      ('net' in made
        ? !made.isWeak && same.length === 1 && other.length <= 1 && loadOf(same) <= PIN_LOAD
        : loadOf(same) <= LIGHT_LOAD);
    // Of the two polarities, only one is led from array to array.
    const ownLines = isTied ? 'tied' : same.length > 1 && other.length <= 1 ? 'together' : 'apart';
    const tiesInverseLines = other.length > 1 || loadOf(other) <= LIGHT_LOAD;
    const hasInverse =
      this.readers[own ^ 1] > 0 ||
      !isTied ||
      (other.length > 0 && tiesInverseLines) ||
      (this.pins[own].length > 0 && !drivesPin);
    const inverters =
      Number(hasInverse) +
      { tied: 0, together: 1, apart: same.length }[ownLines] +
      (tiesInverseLines ? 0 : other.length) -
      Number(drivesPin);
    return { drivesPin, hasInverse, ownLines, tiesInverseLines, inverters };
  }

  private wants(literal: Literal): number {
    return this.readers[literal] + this.lines[literal].length + this.pins[literal].length;
  }

  private isFree(node: number): boolean {
    const made = this.logic.nodes[node];
    return 'operands' in made && !made.isNor;
  }

  /** A NAND reads the operands, and a NOR their complements. */
  private inputsOf(node: number): Literal[] {
    const { operands = [] } = this.logic.nodes[node] as Partial<Product>;
    return operands.map((literal) => literal ^ this.negated[node] ^ 1);
  }

  private flip(node: number): void {
    for (const input of this.inputsOf(node)) this.readers[input]--;
    this.negated[node] ^= 1;
    for (const input of this.inputsOf(node)) this.readers[input]++;
  }
}
