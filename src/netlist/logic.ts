import type { Literal } from '../api/spec.js';
import { inputsOf } from '../array/vectors.js';

/** A net that the periphery is given: a pin, or a plane's wire or a latch, which are too weak to drive a line. */
export interface Source {
  readonly net: string;
  readonly isWeak: boolean;
}

export interface Product {
  /** One or two. */
  readonly operands: readonly Literal[];
  /** It must be the NOR of its operands' complements, which are then never inverted. */
  readonly isNor?: boolean;
}

/** The periphery's function, as shared products of two literals. A literal is twice a node's number, plus one if negated. */
export class Logic {
  readonly nodes: (Source | Product)[] = [];
  private readonly shared = new Map<string, Literal>();

  add(node: Source | Product): Literal {
    return 2 * (this.nodes.push(node) - 1);
  }

  /** A balanced tree, so that products which agree in a half share it. */
  all(operands: readonly Literal[]): Literal {
    if (operands.length === 1) return operands[0];
    const middle = Math.ceil(operands.length / 2);
    const [a, b] = [this.all(operands.slice(0, middle)), this.all(operands.slice(middle))];
    if (a === b) return a;
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    const literal = this.shared.get(key) ?? this.add({ operands: [a, b] });
    this.shared.set(key, literal);
    return literal;
  }

  /** How many products lie on the longest way to a literal, and the sources that it depends on. */
  cone(literals: readonly Literal[]): { depth: number; sources: Source[] } {
    const depths = new Map<number, number>();
    const depthOf = (literal: Literal): number => {
      const node = this.nodes[literal >> 1];
      const depth =
        depths.get(literal >> 1) ?? ('net' in node ? 0 : 1 + Math.max(...node.operands.map(depthOf)));
      depths.set(literal >> 1, depth);
      return depth;
    };
    const depth = literals.reduce((most, literal) => Math.max(most, depthOf(literal)), 0);
    return { depth, sources: [...depths.keys()].map((k) => this.nodes[k]).filter((node) => 'net' in node) };
  }
}

/** The literals of a line, given those of the array's inputs. */
export function literalsOf(line: string, inputs: readonly Literal[]): Literal[] {
  return inputsOf(line).map((input) => inputs[input] ^ Number(line[input] === '0'));
}
