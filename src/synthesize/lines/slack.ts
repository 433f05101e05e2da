import type { Control } from '../../base/control.js';
import { Meter } from '../../base/meter.js';
import { concatCovers, type Cover, cubeAt } from '../../cube/cover.js';
import { blankCube } from '../../cube/cube.js';
import { CubeIndex } from '../../cube/cube-index.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { createProblem, type Problem } from '../../minimize/problem.js';
import { allCodes, type CodeSet, codesOfLiteral, listCodes } from '../grouping/codes.js';
import {
  dependsOn,
  fullLiteral,
  type Grouping,
  type Literal,
  literalAt,
  setLiteral,
} from '../grouping/grouping.js';
import type { Need } from './fewest-lines.js';

const SLACK_WORK = 2e9;

/**
 * How far the literals of a cover can move. A literal may grow until it meets the OFF set, and shrink to the
 * points that no other row holds, and that freedom saves lines. Variables are taken one at a time: `loosen`,
 * then `settle` for each of the rows that it names.
 */
export class Slack {
  private readonly meter: Meter;
  /** Absent once the work has run out, after which literals stay as they are. */
  private problem?: Problem;
  /** Lines may exclude only some codes of a value. `least` counts such a value out, and `most` counts it in. */
  private readonly least: CubeIndex;
  private readonly most: Cover;

  constructor(
    fn: LogicFunction,
    private readonly grouping: Grouping,
    cover: Cover,
    control: Control,
  ) {
    this.meter = new Meter(control, SLACK_WORK);
    this.least = new CubeIndex(cover, this.meter);
    this.most = concatCovers(cover);
    if (grouping.some((group) => group.inputs.length > 1)) {
      this.problem = this.meter.attempt(Infinity, () => createProblem(fn, cover, this.meter));
    }
  }

  /** What each row that depends on the variable asks of its lines. */
  loosen(variable: number): Map<number, Need> {
    const group = this.grouping[variable];
    const excluded = (literal: Literal): CodeSet =>
      allCodes(group.inputs.length) & ~codesOfLiteral(group, literal);
    const needs = new Map<number, Need>();
    for (const row of this.least.ids()) {
      if (!dependsOn(this.most, row, variable)) continue;
      const { problem } = this;
      const range = problem && this.meter.attempt(Infinity, () => this.rangeOf(problem, row, variable));
      if (!range) this.problem = undefined;
      const literal = literalAt(this.most, row, variable);
      const [smallest, largest] = range ?? [literal, literal];
      this.setLeast(row, variable, smallest);
      needs.set(row, { must: excluded(largest), may: excluded(smallest) });
    }
    return needs;
  }

  /** Records the codes that a row's lines exclude. */
  settle(row: number, variable: number, excluded: CodeSet): void {
    const { inputs, valueOfCode, valueCount } = this.grouping[variable];
    const valuesOf = (codes: CodeSet): Literal =>
      listCodes(codes).reduce((literal, code) => literal | (1 << valueOfCode[code]), 0);
    this.setLeast(row, variable, fullLiteral(valueCount) & ~valuesOf(excluded));
    setLiteral(this.most, row, variable, valuesOf(allCodes(inputs.length) & ~excluded));
  }

  private rangeOf({ care, growth, domain }: Problem, row: number, variable: number): [Literal, Literal] {
    growth.begin(this.most.data, row * domain.words, domain.full);
    const largest = literalAt({ domain, count: 1, data: growth.limit }, 0, variable);
    const hull = blankCube(domain);
    const isNeeded = care.encloseOwnPoints(this.least, row, hull);
    return [
      literalAt(isNeeded ? { domain, count: 1, data: hull } : this.most, isNeeded ? 0 : row, variable),
      largest,
    ];
  }

  private setLeast(row: number, variable: number, literal: Literal): void {
    const { domain, cubes } = this.least;
    const data = cubeAt(cubes, row).slice();
    setLiteral({ domain, count: 1, data }, 0, variable, literal);
    this.least.replace(row, data, 0);
  }
}
