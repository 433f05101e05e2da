import { type Bdd, type Edge, TRUE } from '../../bdd/bdd.js';

/** Fixes inputs of functions, wherever they stand in the diagram's order. Remembers its results. */
export class Cofactors {
  private readonly known = new Map<number, Edge>();

  constructor(private readonly bdd: Bdd) {}

  /** The function that is left by each code of these inputs. */
  byCode(f: Edge, inputs: readonly number[]): Edge[] {
    return inputs.reduce(
      (parts, input) => parts.flatMap((part) => [this.fix(part, input, 0), this.fix(part, input, 1)]),
      [f],
    );
  }

  private fix(f: Edge, input: number, value: 0 | 1): Edge {
    const { bdd } = this;
    if (f <= TRUE) return f;
    const top = bdd.topVariable(f);
    if (bdd.levelOf(top) > bdd.levelOf(input)) return f;
    if (top === input) return value ? bdd.high(f, input) : bdd.low(f, input);
    const key = (f * bdd.variableCount + input) * 2 + value;
    let result = this.known.get(key);
    if (result === undefined) {
      result = bdd.branch(
        top,
        this.fix(bdd.low(f, top), input, value),
        this.fix(bdd.high(f, top), input, value),
      );
      this.known.set(key, result);
    }
    return result;
  }
}
