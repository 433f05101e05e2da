import type { GateKind, UnsizedGate } from './gates.js';
import type { Edge } from './plane.js';

export interface LineToDrive {
  readonly net: string;
  /** A 0/1/- string over the inputs. */
  readonly product: string;
  /** In units of what the smallest driver handles. */
  readonly load: number;
}

interface Literal {
  readonly input: number;
  readonly positive: boolean;
}

/** Up to this load a NOR drives its line itself, and a line may also feed other gates. */
const LIGHT_LOAD = 1.5;

/**
 * The gates that make one edge's lines from the pins, in topological order: input buffers, 2-bit
 * decoders and wider products. A product is the NOR of its halves' complements, and halves are shared.
 * For each of `planeProducts` it only makes the complements of the literals, and gives their nets.
 */
export function lineDrivers(
  lines: readonly LineToDrive[],
  planeProducts: readonly string[],
  pins: readonly string[],
  ground: string,
  edge: Edge,
): { gates: UnsizedGate[]; complements: string[][] } {
  const gates: UnsizedGate[] = [];
  const made = new Map<string, string>();
  const add = (kind: GateKind, inputs: string[], output: string): string => {
    gates.push({ kind, inputs, output, edge });
    return output;
  };
  const once = (name: string, make: (name: string) => string): string => {
    const net = made.get(name) ?? make(name);
    made.set(name, net);
    return net;
  };
  const lightLines = new Map(
    lines.filter(({ load }) => load <= LIGHT_LOAD).map(({ net, product }) => [key(literalsOf(product)), net]),
  );

  const product = (literals: readonly Literal[]): string => {
    const [{ input, positive }] = literals;
    if (literals.length === 1 && positive) return pins[input];
    return once(`_and${key(literals)}`, (name) => {
      const net = lightLines.get(key(literals)) ?? name;
      return literals.length === 1
        ? add('inverter', [pins[input]], net)
        : add('nor', halves(literals).map(complement), net);
    });
  };
  const complement = (literals: readonly Literal[]): string => {
    if (literals.length === 0) return ground;
    if (literals.length === 1) return product([{ ...literals[0], positive: !literals[0].positive }]);
    return once(`_nand${key(literals)}`, (name) => add('nand', halves(literals).map(product), name));
  };

  for (const line of lines) {
    const literals = literalsOf(line.product);
    const needsGate = literals.length > 1 || (literals.length === 1 && !literals[0].positive);
    if (needsGate && line.load <= LIGHT_LOAD) product(literals);
    else add('inverter', [complement(literals)], line.net);
  }
  const complements = planeProducts.map((text) => literalsOf(text).map((literal) => complement([literal])));
  return { gates, complements };
}

function literalsOf(product: string): Literal[] {
  const literals: Literal[] = [];
  for (let input = 0; input < product.length; input++) {
    if (product[input] !== '-') literals.push({ input, positive: product[input] === '1' });
  }
  return literals;
}

function key(literals: readonly Literal[]): string {
  return literals.map(({ input, positive }) => `${input}${positive ? 't' : 'f'}`).join('');
}

function halves(literals: readonly Literal[]): Literal[][] {
  const middle = Math.ceil(literals.length / 2);
  return [literals.slice(0, middle), literals.slice(middle)];
}
