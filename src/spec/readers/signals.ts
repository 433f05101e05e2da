import type { Literal, NetworkOutput } from '../../api/spec.js';
import { dependencyOrder } from '../dependency-order.js';
import type { GateBuilder } from '../gates.js';
import { checkLimit, LIMITS } from '../limits.js';
import { describeLoop, quote, unknown } from '../../base/messages.js';
import type { Source } from './source.js';

/** A signal's name, and the line on which it stands. */
export interface Mention {
  readonly name: string;
  readonly line: number;
}

export interface Definition extends Mention {
  readonly needs: readonly Mention[];
  /** Gets one literal for each of `needs`. */
  build(gates: GateBuilder, operands: readonly Literal[]): Literal;
}

/** Named signals that may be defined in any order, as in equations and BLIF. */
export class Signals {
  readonly definitions = new Map<string, Definition>();

  /** An output is don't care wherever it depends on the signal called `undefinedName`. */
  constructor(
    private readonly source: Source,
    private readonly undefinedName: string,
  ) {}

  define(definition: Definition): void {
    const { name, line } = definition;
    const earlier = this.definitions.get(name);
    if (earlier) this.source.fail(`${quote(name)} was already defined, on line ${earlier.line}`, line);
    checkLimit(this.definitions.size + 1, LIMITS.gates, 'signals', this.source.at(line));
    this.definitions.set(name, definition);
  }

  /** Makes the gates that the outputs depend on. */
  connect(gates: GateBuilder, inputs: readonly Mention[], outputs: readonly Mention[]): NetworkOutput[] {
    const { source, definitions, undefinedName } = this;
    const values = new Map<string, Literal>();
    inputs.forEach(({ name, line }, column) => {
      if (values.has(name)) source.fail(`the input ${quote(name)} is listed twice`, line);
      const definition = definitions.get(name);
      if (definition) source.fail(`${quote(name)} is an input, so it takes no logic`, definition.line);
      values.set(name, gates.input(column));
    });
    let usesUndefined = false;
    const find = ({ name, line }: Mention): Definition[] => {
      if (values.has(name)) return [];
      if (name === undefinedName) {
        usesUndefined = true;
        return [];
      }
      const known = (): string[] => [...values.keys(), ...definitions.keys()];
      return [definitions.get(name) ?? source.fail(unknown('signal', name, known()), line)];
    };
    const order = dependencyOrder(
      outputs.flatMap(find),
      (definition) => definition.needs.flatMap(find),
      (loop) => source.fail(describeLoop(loop.map(({ name }) => name)), loop[0].line),
    );

    const valueOf = ({ name }: Mention): Literal => values.get(name) ?? gates.zero;
    const buildWith = (undefinedValue: Literal): Literal[] => {
      if (usesUndefined) values.set(undefinedName, undefinedValue);
      for (const definition of order) {
        values.set(definition.name, definition.build(gates, definition.needs.map(valueOf)));
      }
      return outputs.map(valueOf);
    };
    const low = buildWith(gates.zero);
    const high = usesUndefined ? buildWith(gates.one) : low;
    return outputs.map(({ name, line }, output) => ({
      value: low[output],
      ...(low[output] === high[output] ? {} : { dontCare: gates.xor(low[output], high[output]) }),
      line: definitions.get(name)?.line ?? line,
    }));
  }
}
