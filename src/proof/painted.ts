/** The quick proof for a cover of a long table: both are painted from their text onto every address, and compared. */
import type { Spec } from '../api/spec.js';
import type { Row } from '../cube/text.js';
import { columnCount } from '../spec/spec.js';

const [DASH, ZERO, ONE] = [45, 48, 49];
/** The cells that may be listed, and those that may be listed or painted for each row. */
const [MOST_CELLS, CELLS_A_ROW] = [2 ** 24, 2048];

class Canvas {
  /** For each entry, by 32 outputs and then by address, the outputs that some row gives it. */
  readonly ones: Int32Array;
  readonly zeros: Int32Array;
  readonly dashes: Int32Array;

  constructor(
    private readonly inputCount: number,
    private readonly outputCount: number,
    private cellsLeft: number,
  ) {
    const layer = (): Int32Array => new Int32Array(Math.ceil(outputCount / 32) << inputCount);
    [this.ones, this.zeros, this.dashes] = [layer(), layer(), layer()];
  }

  /** The outputs stand in `outputs` from `at` on. False once too much has been painted. */
  paint(inputs: string, outputs: string, at: number): boolean {
    const { inputCount, outputCount } = this;
    let base = 0;
    let free = 0;
    for (let input = 0; input < inputCount; input++) {
      const entry = inputs.charCodeAt(input);
      if (entry === DASH) free |= 1 << input;
      else if (entry === ONE) base |= 1 << input;
    }
    for (let first = 0; first < outputCount; first += 32, base += 1 << inputCount) {
      let ones = 0;
      let zeros = 0;
      let dashes = 0;
      for (let output = Math.min(outputCount, first + 32) - 1; output >= first; output--) {
        const entry = outputs.charCodeAt(at + output);
        if (entry === ONE) ones |= 1 << output;
        else if (entry === ZERO) zeros |= 1 << output;
        else if (entry === DASH) dashes |= 1 << output;
      }
      for (let offset = free; this.cellsLeft-- > 0; offset = (offset - 1) & free) {
        this.ones[base | offset] |= ones;
        this.zeros[base | offset] |= zeros;
        this.dashes[base | offset] |= dashes;
        if (offset === 0) break;
      }
    }
    return this.cellsLeft >= 0;
  }
}

/** True only if the rows are right. False also where the table does not suit this proof. */
export function isPaintedAlike(rows: readonly Row[], spec: Spec, inverted: readonly boolean[]): boolean {
  const { behaviour } = spec;
  if (behaviour.kind !== 'rows' || spec.radix !== 2) return false;
  const [inputCount, outputCount] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  const allowance = CELLS_A_ROW * behaviour.rows.length;
  if (2 ** inputCount * Math.ceil(outputCount / 32) > Math.min(MOST_CELLS, allowance)) return false;
  const [wanted, found] = [0, 1].map(() => new Canvas(inputCount, outputCount, allowance));
  if (!behaviour.rows.every((row) => wanted.paint(row, row, inputCount + 1))) return false;
  if (!rows.every(({ inputs, outputs }) => found.paint(inputs, outputs, 0))) return false;

  const [real, flips] = [0, 1].map(() => new Int32Array(Math.ceil(outputCount / 32)));
  for (let output = 0; output < outputCount; output++) {
    real[output >> 5] |= 1 << output;
    if (inverted[output]) flips[output >> 5] |= 1 << output;
  }
  const { ones, zeros, dashes } = wanted;
  const [unlistedZero, unlistedOne] = ['0', '1'].map((entry) => (behaviour.unlisted === entry ? -1 : 0));
  let wrong = 0;
  for (let cell = 0; cell < ones.length; cell++) {
    const unlisted = ~(ones[cell] | zeros[cell] | dashes[cell]);
    const mustBeZero = zeros[cell] | (unlisted & unlistedZero);
    const mustBeOne = (ones[cell] & ~zeros[cell] & ~dashes[cell]) | (unlisted & unlistedOne);
    const value = found.ones[cell] ^ flips[cell >> inputCount];
    wrong |= ((value & mustBeZero) | (~value & mustBeOne)) & real[cell >> inputCount];
  }
  return wrong === 0;
}
