/** The pins and equations of a programmable logic device. The macro's pins have the levels of the device's. */
import type { Literal } from '../../../api/spec.js';
import { quote } from '../../../base/messages.js';
import { GateBuilder, not } from '../../gates.js';
import { checkColumns } from '../../limits.js';
import { Signals, type Mention } from '../signals.js';
import { singleColumns, type Draft, type Source } from '../source.js';

/** One bit of logic. */
export type Formula =
  | { readonly kind: 'signal'; readonly signal: Mention }
  | { readonly kind: 'and' | 'or' | 'xor'; readonly operands: readonly Formula[] }
  | { readonly kind: 'not'; readonly operand: Formula };

export const [TRUE, FALSE]: readonly Formula[] = [
  { kind: 'and', operands: [] },
  { kind: 'or', operands: [] },
];

export const negated = (operand: Formula, isNegated = true): Formula =>
  isNegated ? { kind: 'not', operand } : operand;

export const HOLDS_STATE = 'holds state, and a PLA has none. Make the register an output and an input.';
export const FLOATS =
  "lets its pin float, and a macro's outputs are always driven. Remove it, or make the enable an output.";

export class Device {
  private readonly pins = new Map<string, Mention & { readonly isActiveLow: boolean }>();
  private readonly equations = new Map<string, { line: number; terms: Formula[]; isNegated: boolean }>();

  constructor(private readonly source: Source) {}

  addPin(pin: Mention, isActiveLow: boolean): void {
    const earlier = this.pins.get(pin.name);
    if (earlier) this.source.fail(`${quote(pin.name)} already has a pin, on line ${earlier.line}`, pin.line);
    this.pins.set(pin.name, { ...pin, isActiveLow });
  }

  /** With `mayAppend` the formula is one more term. `isNegated` is for a target that is written so. */
  define({ name, line }: Mention, formula: Formula, isNegated: boolean, mayAppend = false): void {
    const earlier = this.equations.get(name);
    if (earlier && !mayAppend)
      this.source.fail(`${quote(name)} was already defined, on line ${earlier.line}`, line);
    if (earlier && earlier.isNegated !== isNegated)
      this.source.fail(`${quote(name)} has the other polarity on line ${earlier.line}`, line);
    this.equations
      .set(name, earlier ?? { line, terms: [], isNegated })
      .get(name)
      ?.terms.push(formula);
  }

  /** An active-low pin is called `/NAME`, and so gets `_n`. */
  draft(name: string | undefined, readAs: string): Draft {
    const { source, equations } = this;
    const signals = new Signals(source, '');
    const pinName = (pin: { name: string; isActiveLow: boolean }): string =>
      pin.isActiveLow ? `/${pin.name}` : pin.name;
    const define = (target: Mention, formula: Formula): void => {
      const needs: Mention[] = [];
      visit(formula, (signal) => needs.push(signal));
      signals.define({
        ...target,
        needs,
        build: (gates, operands) => literalOf(formula, gates, operands.values()),
      });
    };
    for (const [own, { line, terms, isNegated }] of equations)
      define({ name: own, line }, negated({ kind: 'or', operands: terms }, isNegated));
    const pins = [...this.pins.values()];
    for (const pin of pins.filter(({ isActiveLow }) => isActiveLow)) {
      const [level, signal] = [{ ...pin, name: pinName(pin) }, pin];
      const [target, from] = equations.has(pin.name) ? [level, signal] : [signal, level];
      define(target, negated({ kind: 'signal', signal: from }));
    }
    const [inputs, outputs] = [false, true].map((isOutput) =>
      pins
        .filter((pin) => equations.has(pin.name) === isOutput)
        .map((pin) => ({ ...pin, name: pinName(pin) })),
    );
    checkColumns(outputs.length, 'outputs', source.at(pins.at(0)?.line ?? 1));
    checkColumns(inputs.length, 'inputs', source.at(pins.at(0)?.line ?? 1));
    const used = new Set(
      [...signals.definitions.values()].flatMap(({ needs }) => needs.map((need) => need.name)),
    );
    for (const [own, { line }] of equations)
      if (!this.pins.has(own) && !used.has(own))
        source.warn(`${quote(own)} has no pin, and nothing uses it`, line);
    const gates = new GateBuilder(inputs.length);
    const values = signals.connect(gates, inputs, outputs);
    return {
      name,
      inputs: singleColumns(
        inputs.length,
        'x',
        inputs.map((pin) => pin.name),
      ),
      outputs: singleColumns(
        outputs.length,
        'y',
        outputs.map((pin) => pin.name),
      ),
      behaviour: { kind: 'network', gates: gates.gates, outputs: values },
      readAs,
    };
  }
}

function visit(formula: Formula, note: (signal: Mention) => void): void {
  if (formula.kind === 'signal') note(formula.signal);
  else
    for (const operand of formula.kind === 'not' ? [formula.operand] : formula.operands) visit(operand, note);
}

/** `signals` come in the order in which `visit` finds them. */
function literalOf(formula: Formula, gates: GateBuilder, signals: Iterator<Literal>): Literal {
  if (formula.kind === 'signal') return signals.next().value as Literal;
  if (formula.kind === 'not') return not(literalOf(formula.operand, gates, signals));
  const operands = formula.operands.map((operand) => literalOf(operand, gates, signals));
  if (formula.kind === 'xor') return operands.reduce((a, b) => gates.xor(a, b));
  return formula.kind === 'and' ? gates.all(operands) : gates.any(operands);
}
