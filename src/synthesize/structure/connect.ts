// Makes the network of a draft whose rows are dealt: the arrays, and the gates that something reads.

import type { ArrayNetwork, NetworkNode } from '../../api/array.js';
import type { Literal } from '../../api/spec.js';
import { not } from '../../spec/gates.js';
import { assembleArray } from '../lines/assemble.js';
import { ascending, type Draft, type Row } from './draft.js';
import type { Signals } from './signals.js';

/** `parts` are the rows of each array, with earlier stages first. */
export function connect(draft: Draft, signals: Signals, parts: readonly (readonly Row[])[]): ArrayNetwork {
  return new Connector(draft, signals, neededParts(draft, signals, parts)).network();
}

/** Leaves out the sums that nothing reads, as happens when a later stage does without one. */
function neededParts(draft: Draft, signals: Signals, parts: readonly (readonly Row[])[]): Parts {
  const needed = new Set<Literal>();
  const need = (literal: Literal): void => {
    if (needed.has(literal & ~1)) return;
    needed.add(literal & ~1);
    [...signals.operandsOf(literal), ...signals.extrasOf(literal)].forEach(need);
  };
  draft.outputs.forEach(need);
  const kept: Row[][] = [];
  for (const part of parts.toReversed()) {
    const rows = part
      .map(({ factors, sums }) => ({ factors, sums: sums.filter((sum) => needed.has(sum)) }))
      .filter(({ sums }) => sums.length > 0);
    for (const { factors } of rows) factors.forEach(need);
    if (rows.length > 0) kept.unshift(rows);
  }
  const fed = new Set(kept.flat().flatMap(({ sums }) => sums));
  const isEmpty = (sum: Literal): boolean =>
    signals.list[sum >> 1].kind === 'sum' && !fed.has(sum) && signals.extrasOf(sum).length === 0;
  return { rows: kept.length > 0 ? kept : [[]], needsZero: [...needed].some(isEmpty) };
}

interface Parts {
  readonly rows: readonly (readonly Row[])[];
  /** A constant is an output of the first array that no row feeds. */
  readonly needsZero: boolean;
}

class Connector {
  private readonly nodes: NetworkNode[] = [];
  private signalCount: number;
  /** The network's literal for each signal of the draft. */
  private readonly made = new Map<number, Literal>();
  /** The array outputs that make up each sum. */
  private readonly partials = new Map<Literal, Literal[]>();

  constructor(
    private readonly draft: Draft,
    private readonly signals: Signals,
    private readonly parts: Parts,
  ) {
    this.signalCount = draft.inputCount;
  }

  network(): ArrayNetwork {
    this.parts.rows.forEach((rows, array) => this.addArray(rows, array === 0 && this.parts.needsZero));
    const outputs = this.draft.outputs.map((output) => this.literalOf(output));
    return { inputCount: this.draft.inputCount, nodes: this.nodes, outputs };
  }

  private addArray(rows: readonly Row[], hasZero: boolean): void {
    const factors = ascending(rows.flatMap((row) => row.factors));
    const products = factors.map((factor) => this.productOf(not(factor)));
    const read = ascending(products.flat().map((literal) => literal >> 1));
    const groups = this.draft.fixedGroups.filter((group) => group.some((input) => read.includes(input)));
    // An array of constants still needs an input to be an array.
    const inputs = read.length > 0 ? ascending([...read, ...groups.flat()]) : [0];
    const lines = new Map(factors.map((factor, k) => [factor, lineText(products[k], inputs)]));

    const sums = ascending([...rows.flatMap((row) => row.sums), ...(hasZero ? [this.signals.zero] : [])]);
    const inverted = sums.map((sum) => this.isInverted(sum, rows));
    const array = assembleArray(
      inputs.length,
      rows.map((row) => ({
        lines: [...new Set(row.factors.flatMap((factor) => lines.get(factor) ?? []))],
        outputs: row.sums.map((sum) => sums.indexOf(sum)),
      })),
      inverted,
      groups.map((group) => group.map((input) => inputs.indexOf(input))),
    );
    this.nodes.push({ kind: 'array', inputs, array });
    sums.forEach((sum, k) => {
      const partial = 2 * this.signalCount++ + Number(inverted[k]);
      this.partials.set(sum, [...(this.partials.get(sum) ?? []), partial]);
    });
  }

  /** An array inverts only a whole output. The parts of a sum, which gates join, all stay as they are. */
  private isInverted(sum: Literal, own: readonly Row[]): boolean {
    const { signals, draft, parts } = this;
    if (!draft.outputs.includes(not(sum)) || draft.outputs.includes(sum) || signals.extrasOf(sum).length > 0)
      return false;
    const isPart = signals.list.some(
      (other) => other.kind === 'sum' && other.extras.length > 1 && other.extras.includes(sum),
    );
    return (
      !isPart && parts.rows.every((rows) => rows === own || !rows.some(({ sums }) => sums.includes(sum)))
    );
  }

  /** A decoder's line stays a product, unless two of its inputs have turned out to be one signal. */
  private productOf(line: Literal): Literal[] {
    const product = this.draft.decoded.get(line)?.map((literal) => this.literalOf(literal));
    const isSound = product && new Set(product.map((literal) => literal >> 1)).size === product.length;
    return isSound ? product : [this.literalOf(line)];
  }

  private literalOf(literal: Literal): Literal {
    const index = literal >> 1;
    const made = this.made.get(index) ?? this.make(index);
    this.made.set(index, made);
    return made ^ (literal & 1);
  }

  private make(index: number): Literal {
    const signal = this.signals.list[index];
    if (signal.kind === 'input') return 2 * index;
    if (signal.kind === 'and') return this.gate(signal.operands.map((operand) => this.literalOf(operand)));
    const terms = [
      ...(this.partials.get(2 * index) ?? []),
      ...signal.extras.map((one) => this.literalOf(one)),
    ];
    return terms.length > 0 ? not(this.gate(terms.map(not))) : this.literalOf(this.signals.zero);
  }

  private gate(literals: readonly Literal[]): Literal {
    const operands = ascending(literals);
    if (operands.length === 1) return operands[0];
    this.nodes.push({ kind: 'gate', operands });
    return 2 * this.signalCount++;
  }
}

function lineText(product: readonly Literal[], inputs: readonly number[]): string {
  const text = inputs.map(() => '-');
  for (const literal of product) text[inputs.indexOf(literal >> 1)] = literal & 1 ? '0' : '1';
  return text.join('');
}
