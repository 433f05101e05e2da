// The search's own idea of an array's size. It only has to rank arrays roughly: the caller's cost decides
// among the finalists. Lengths are in pitches of a line's column, in the proportions of a NOR-NOR macro.

import type { PlaArray } from '../../api/array.js';
import type { Cover } from '../../cube/cover.js';
import {
  allCodes,
  type CodeSet,
  codesOfLiteral,
  codesOfProduct,
  literalCount,
  productsOf,
} from '../grouping/codes.js';
import { fullLiteral, type Group, type Literal, literalAt } from '../grouping/grouping.js';
import type { Design } from '../logic.js';

export const OUTPUT_WIDTH = 1.25;
const ROW_HEIGHT = 1.25;
const MARGIN_WIDTH = 9;
const MARGIN_HEIGHT = 9;
const INVERTER_AREA = 9.5;
const GATE_AREA = 14;
/** What drivers on a second edge add to the height. */
const SECOND_EDGE_HEIGHT = 7;

/** What a block of the D plane has beside its wires, and above and below its literals. */
const BLOCK_MARGIN = { width: 4, height: 8 };

/** The D plane's blocks are all as high as the largest group's. */
function dPlaneArea(groups: readonly { readonly inputs: number; readonly lines: number }[]): number {
  const height = groups.reduce((most, { inputs }) => Math.max(most, 2 * inputs + BLOCK_MARGIN.height), 0);
  return groups.reduce((sum, { lines }) => sum + height * (OUTPUT_WIDTH * lines + BLOCK_MARGIN.width), 0);
}

/** The area without the gates that drive the lines and the pins. */
export function planeArea(rows: number, lineColumns: number, outputColumns: number): number {
  return widthOf(lineColumns, outputColumns) * (ROW_HEIGHT * rows + MARGIN_HEIGHT);
}

/** The area of the gates that make a line of so many literals. */
export function driverArea(literals: number): number {
  return literals <= 1 ? 0 : GATE_AREA * (literals - 1);
}

/** Stands in for the laid-out area when the caller gives no cost. */
export function estimateArea(array: PlaArray): number {
  const { lines, terms, inverted, inputCount, folding } = array;
  const [lineColumns, outputColumns] = folding
    ? [folding.lines.length, folding.outputs.length]
    : [lines.length, inverted.length];
  const literalsOf = (line: string): number => line.replaceAll('-', '').length;
  const linesOf = (group: readonly number[]): number =>
    lines.filter((line) => group.some((input) => line[input] !== '-')).length;
  const drivers =
    array.architecture === 'three-level'
      ? dPlaneArea(array.groups.map((group) => ({ inputs: group.length, lines: linesOf(group) })))
      : lines.reduce((sum, line) => sum + driverArea(literalsOf(line)), 0);
  const secondEdge = folding ? SECOND_EDGE_HEIGHT * widthOf(lineColumns, outputColumns) : 0;
  return (
    planeArea(terms.length, lineColumns, outputColumns) +
    drivers +
    bufferArea(inputCount, inverted) +
    secondEdge
  );
}

const WORK_PER_CODE = 200;

interface DecoderSize {
  readonly lines: number;
  readonly area: number;
}

/** Estimates designs whose lines are not yet chosen. Most groups outlive many moves, so it remembers them. */
export class DesignEstimator {
  /** The work done so far, in the units of the minimiser's meter. */
  work = 0;
  private readonly known = new WeakMap<Group, Map<string, DecoderSize>>();

  constructor(private readonly onDPlane = false) {}

  /** `rowArea` is what one more row would add. */
  area({ grouping, inverted, cover }: Design): { area: number; rowArea: number } {
    let lines = 0;
    let area = 0;
    const blocks: { inputs: number; lines: number }[] = [];
    grouping.forEach((group, variable) => {
      const decoder = this.decoder(group, distinctLiterals(cover, variable));
      lines += decoder.lines;
      const inputs = group.inputs.length;
      const isBlock = this.onDPlane && inputs > 1;
      if (isBlock) blocks.push({ inputs, lines: decoder.lines });
      area += isBlock ? 2 * INVERTER_AREA * inputs : decoder.area;
    });
    area += dPlaneArea(blocks) + planeArea(cover.count, lines, inverted.length) + bufferArea(0, inverted);
    return { area, rowArea: ROW_HEIGHT * widthOf(lines, inverted.length) };
  }

  private decoder(group: Group, literals: readonly Literal[]): DecoderSize {
    if (group.inputs.length === 1) return { lines: literals.length, area: 2 * INVERTER_AREA };
    const sizes = this.known.get(group) ?? new Map<string, DecoderSize>();
    this.known.set(group, sizes);
    const key = literals.join();
    let size = sizes.get(key);
    if (!size) {
      sizes.set(key, (size = estimateDecoder(group, literals)));
      this.work += WORK_PER_CODE * group.valueOfCode.length * (literals.length + size.lines);
    }
    return size;
  }
}

/** The cheaper of two sets of lines: products for each literal, or for each cell that the literals cut out. */
function estimateDecoder(group: Group, literals: readonly Literal[]): DecoderSize {
  const width = group.inputs.length;
  const excluded = literals.map((literal) => allCodes(width) & ~codesOfLiteral(group, literal));
  const cells = excluded.reduce(
    (parts, set) => parts.flatMap((part) => [part & set, part & ~set]).filter((part) => part !== 0n),
    [excluded.reduce((union, set) => union | set, 0n)],
  );
  const [byLiteral, byCell] = [excluded, cells].map((sets) => sizeOfLines(sets, width));
  return byCell.lines < byLiteral.lines ? byCell : byLiteral;
}

/** A product that smaller ones add up to needs no line of its own. */
function sizeOfLines(sets: readonly CodeSet[], width: number): DecoderSize {
  const literalsByCodes = new Map<CodeSet, number>();
  for (const product of sets.flatMap((set) => productsOf(set, width))) {
    literalsByCodes.set(codesOfProduct(product, width), literalCount(product));
  }
  const products = [...literalsByCodes].map(([codes, literals]) => ({ codes, literals }));
  const lines = products.filter(({ codes }) => {
    const parts = products.filter((other) => other.codes !== codes && (other.codes & ~codes) === 0n);
    return parts.reduce((union, part) => union | part.codes, 0n) !== codes;
  });
  const area = lines.reduce((sum, { literals }) => sum + driverArea(literals), 2 * INVERTER_AREA * width);
  return { lines: lines.length, area };
}

function distinctLiterals(cover: Cover, variable: number): Literal[] {
  const literals = new Set<Literal>();
  for (let row = 0; row < cover.count; row++) literals.add(literalAt(cover, row, variable));
  literals.delete(fullLiteral(cover.domain.sizes[variable]));
  return [...literals].sort((a, b) => a - b);
}

function widthOf(lineColumns: number, outputColumns: number): number {
  return lineColumns + OUTPUT_WIDTH * outputColumns + MARGIN_WIDTH;
}

function bufferArea(inputCount: number, inverted: readonly boolean[]): number {
  return INVERTER_AREA * (2 * inputCount + inverted.length + inverted.filter(Boolean).length);
}
